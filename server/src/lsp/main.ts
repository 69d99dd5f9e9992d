// The entry point of dist/server.js. The extension runs it; the command line loads it for `startServer`.
import { startServer } from "./server";

export { startServer };

if (require.main === module) startServer(__dirname);
