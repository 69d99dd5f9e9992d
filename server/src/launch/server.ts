// dist/server.js. The extension runs it, and the command line loads it for `startServer`.
import { startServer } from "./language-server";

export { startServer };

if (require.main === module) startServer(__dirname);
