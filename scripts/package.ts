// Packs the last build as a .vsix in the root.
import { ROOT } from "./lib/paths";
import { runScript } from "./lib/run";
import { packageExtension } from "./lib/vsix";

runScript(async () => void (await packageExtension(ROOT)));
