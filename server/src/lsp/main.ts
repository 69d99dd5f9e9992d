// The entry point of the server's bundle. A launcher calls `startServer`, and the server runs the bundle as its worker.
import { parentPort, workerData } from "node:worker_threads";
import { serveJobs } from "./background/worker";

export { startServer } from "./server";

if (parentPort) void serveJobs(parentPort, workerData as string);
