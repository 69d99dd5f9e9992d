// On Windows, a virus scanner, an indexer or a compiler keeps others from a file for as long as it has it open.
import { IS_WINDOWS } from "./paths";

/** The waits between attempts, about a second and a half in all. */
const WAITS_MS = [10, 20, 50, 100, 200, 400, 800];

/**
 * Repeats an operation while the file is in use.
 * @param busyCodes the errors that mean so. Windows refuses to replace an open file as if access were denied.
 * @throws the operation's error, with the code EBUSY if the file stayed in use
 */
export function whenFree<Result>(operation: () => Result, busyCodes: readonly string[] = ["EBUSY"]): Result {
  for (let attempt = 0; ; attempt++) {
    try {
      return operation();
    } catch (error) {
      const failure = error as NodeJS.ErrnoException;
      if (!IS_WINDOWS || !busyCodes.includes(failure.code ?? "")) throw error;
      const wait = WAITS_MS[attempt];
      if (wait === undefined) throw Object.assign(failure, { code: "EBUSY" });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)), 0, 0, wait);
    }
  }
}
