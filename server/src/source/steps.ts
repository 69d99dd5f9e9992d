// Long work in steps, so that the editor can attend to a keystroke between two of them, or drop the rest.

export type Steps<Result = void> = Generator<void, Result>;

export function runToEnd<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

const ATTEMPT_MS = 4;
const PAUSE = new Error("The search was paused");

/** `skips` grows with each attempt, so every attempt gets further than the last. */
let attempt: { readonly deadline: number; readonly skips: number; passed: number } | undefined;

/** Marks a place in a search at which all the dear work so far is remembered, and nothing is half changed. */
export function pausePoint(): void {
  if (attempt && ++attempt.passed > attempt.skips && performance.now() > attempt.deadline) throw PAUSE;
}

/** Turns a recursive search into steps: it is left at a `pausePoint`, and begun again. It must catch only errors that it knows. */
export function* inAttempts<Result>(search: () => Result): Steps<Result> {
  for (let skips = 0; ;) {
    yield;
    attempt = { deadline: performance.now() + ATTEMPT_MS, skips, passed: 0 };
    try {
      return search();
    } catch (error) {
      if (error !== PAUSE) throw error;
      skips = attempt.passed;
    } finally {
      attempt = undefined;
    }
  }
}
