import { setImmediate as nextTurn } from "node:timers/promises";
import { type ConnectionOptions, Message } from "vscode-languageserver/node";
import type { Steps } from "../source/steps";

/** The connection reads one message, and hands over one, every turn or two of the event loop. A turn takes microseconds. */
const QUIET_TURNS = 4;
/** Enough to read past the few messages that lie between a request and its cancellation. */
const READ_AHEAD_TURNS = 24;
/** Long work lets messages in after the first step that ends later than this. */
const SLICE_MS = 4;

/** The client's messages that have arrived and are not yet handled. Looking at them first spares work that is already stale. */
export class Backlog {
  private activity = 0;
  /** Ends with the work that was begun for requests so far. */
  private answering: Promise<unknown> = Promise.resolve();

  /** Messages keep their order, so a request that is not cancelled is answered for the text that it was about. */
  readonly connectionOptions: ConnectionOptions = {
    maxParallelism: 1,
    messageStrategy: {
      handleMessage: async (message, handle) => {
        for (let turn = 0; Message.isRequest(message) && turn < READ_AHEAD_TURNS; turn++) {
          this.activity++;
          await nextTurn();
        }
        this.activity++;
        // Not awaited, since a scan must not hold up what follows it.
        void handle(message);
      },
    },
  };

  /** Ends once no message is waiting. It sets no timer. */
  async cleared(): Promise<void> {
    for (let quiet = 0; quiet < QUIET_TURNS;) {
      const before = this.activity;
      await nextTurn();
      quiet = this.activity === before ? quiet + 1 : 0;
    }
  }

  /** Runs steps, and lets messages go first between them. Undefined when one of those has made the work needless. */
  perform<Result>(steps: Steps<Result>, isWanted: () => boolean): Promise<Result | undefined> {
    return this.inSlices(steps, isWanted, () => this.cleared());
  }

  /** Like `perform`, for a request. It also goes before `performWhenIdle`. */
  answer<Result>(steps: Steps<Result>, isWanted: () => boolean): Promise<Result | undefined> {
    const result = this.perform(steps, isWanted);
    this.answering = Promise.allSettled([this.answering, result]).then(() => undefined);
    return result;
  }

  /** Like `perform`, for work that nobody waits for. */
  performWhenIdle<Result>(steps: Steps<Result>, isWanted: () => boolean): Promise<Result | undefined> {
    return this.inSlices(steps, isWanted, async () => {
      await this.cleared();
      await this.answering;
    });
  }

  private async inSlices<Result>(
    steps: Steps<Result>,
    isWanted: () => boolean,
    pause: () => Promise<void>,
  ): Promise<Result | undefined> {
    do {
      const deadline = performance.now() + SLICE_MS;
      do {
        const step = steps.next();
        if (step.done) return step.value;
      } while (performance.now() < deadline);
      await pause();
    } while (isWanted());
    return undefined;
  }
}
