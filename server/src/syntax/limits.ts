// The bounds that keep time, memory and stack depth in check on any input.
import { LimitError } from "./types";

export const LIMITS = {
  /** Characters in one file. */
  fileSize: 32_000_000,
  /** Levels of blocks, brackets, operators, classes or `#if`. */
  nesting: 400,
  /** Arms of one `else if` chain. */
  elseIfChain: 1_000,
  /** Tokens that macros may produce in one function or declaration, beyond `expansionFactor` for each written token. */
  expandedTokens: 500_000,
  expansionFactor: 20,
  /** Levels of `#include`. */
  includeDepth: 64,
  /** Readings of a function that undecided `#if`s split. */
  variants: 4,
  /** Items of an initialiser list that are lowered; a longer list is only counted. */
  listItems: 1_024,
} as const;

export function checkFileSize(text: string): void {
  if (text.length > LIMITS.fileSize) {
    throw new LimitError(`The file has ${text.length} characters, above the limit of ${LIMITS.fileSize}`);
  }
}

export function checkNesting(depth: number, what: string): void {
  if (depth > LIMITS.nesting)
    throw new LimitError(`${what} are nested deeper than the limit of ${LIMITS.nesting} levels`);
}

export function withinStack<T>(run: () => T): T {
  try {
    return run();
  } catch (error) {
    throw error instanceof RangeError && error.message.includes("call stack")
      ? new LimitError("it is nested too deeply to analyse")
      : error;
  }
}

/** Undefined for code that is past a limit. The check of that code reports it as skipped. */
export function withinLimits<Result>(compute: () => Result): Result | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
