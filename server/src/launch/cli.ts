// dist/cli.js.
import { Bundle } from "./bundles";
import { startServer } from "./language-server";

const [command, ...options] = process.argv.slice(2);
const isForEditor = (option: string): boolean => /^--(?:stdio$|clientProcessId\b)|^\d+$/.test(option);

// An editor waits for the server, which needs nothing of the command line's bundle.
if (command === "lsp" && options.every(isForEditor)) startServer(__dirname);
else new Bundle(__dirname, "cli").run({ mayCompile: false });
