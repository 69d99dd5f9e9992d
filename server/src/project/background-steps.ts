/** How long one step in the background may take. */
export const BACKGROUND_STEP_MS = 5;

/** The server needs about this many turns of the event loop to read a request and answer it. An idle turn takes microseconds. */
const FREE_TURNS = 32;

/** Runs a step late enough that a request need not wait for a further one at each of its turns. */
export function afterFreeTurns(step: () => void, turns = FREE_TURNS): void {
  setImmediate(() => (turns > 0 ? afterFreeTurns(step, turns - 1) : step()));
}
