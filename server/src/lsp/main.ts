// The entry point of dist/server.js. The extension runs it, the command line loads it for `startServer`, and the server runs it as its worker.
import { parentPort, workerData } from "node:worker_threads";
import { serveJobs } from "./background/worker";
import { startServer } from "./server";

export { startServer };

if (parentPort) void serveJobs(parentPort, workerData as string);
else if (require.main === module) startServer(__dirname);
