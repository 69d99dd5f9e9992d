import { Worker } from "node:worker_threads";
import type { Skipped } from "../../engine/analysis";
import type { SettingsProblem } from "../../project/settings/problem";
import { addTimings } from "../../source/timing";
import { type FileReport, skippedFile } from "./report";
import type { Batch, WorkerMessage, WorkerOrder } from "./work-queue";
import { tuneHeaps } from "../../engine/tuning";

const WORKER_MEMORY_MB = 1024;
/** Room for most of what one file allocates, which then dies without being copied. */
const SEMI_SPACE_MB = 32;
const WORKER_NURSERY_MB = 3 * SEMI_SPACE_MB;
/** As deep as the main thread's stack, and more, so that a file gives the same result on either. */
const WORKER_STACK_MB = 4;

export interface WorkerListener {
  onReport(report: FileReport): void;
  onProblems(problems: readonly SettingsProblem[]): void;
}

/** Runs a worker to the end of the queue. If it dies, the file that it was on is skipped and another takes over. */
export async function runWorker(script: string, order: WorkerOrder, listener: WorkerListener): Promise<void> {
  tuneHeaps(SEMI_SPACE_MB);
  for (let own = order.own; ;) {
    const { unfinished, error } = await runOnce(script, { ...order, own }, listener);
    const [fatal, ...rest] = unfinished;
    // With no file in hand it is done, or cannot start. The main thread empties the queue in any case.
    if (fatal === undefined) return;
    listener.onReport(skippedFile(fatal, reasonForDeath(error)));
    own = rest;
  }
}

function runOnce(
  script: string,
  order: WorkerOrder,
  listener: WorkerListener,
): Promise<{ unfinished: Batch; error?: Error }> {
  const resourceLimits = {
    maxOldGenerationSizeMb: WORKER_MEMORY_MB,
    maxYoungGenerationSizeMb: WORKER_NURSERY_MB,
    stackSizeMb: WORKER_STACK_MB,
  };
  const worker = new Worker(script, { workerData: order, resourceLimits });
  let unfinished = order.own;
  let error: Error | undefined;
  worker.on("message", (message: WorkerMessage) => {
    if (message.kind === "started") unfinished = message.batch;
    else if (message.kind === "timings") addTimings(message.timings);
    else if (message.kind === "problems") listener.onProblems(message.problems);
    else {
      unfinished = unfinished.slice(1);
      listener.onReport(message.report);
    }
  });
  worker.on("error", (thrown: Error) => (error = thrown));
  return new Promise((resolve) => worker.on("exit", () => resolve({ unfinished, error })));
}

function reasonForDeath(error: NodeJS.ErrnoException | undefined): Skipped {
  if (error?.code === "ERR_WORKER_OUT_OF_MEMORY")
    return { reason: `it needs more memory than the limit of ${WORKER_MEMORY_MB} MB`, internal: false };
  return { reason: error?.message ?? "its thread stopped", internal: true, stack: error?.stack };
}
