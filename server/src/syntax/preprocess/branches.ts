// The structure of `#if` groups, and three-valued truth over them.

/** Undefined when it depends on something that is not known. */
export type Truth = boolean | undefined;

export interface Group {
  readonly start: number;
  /** Infinite until its `#endif` is read. */
  end: number;
  readonly arms: Arm[];
  /** The depth of braces at its `#if`, and at the end of its first arm that was scanned. */
  readonly braceDepth: number;
  braceDepthAfter: number | undefined;
}

/** One branch of a group. */
export interface Arm {
  readonly group: Group;
  readonly parent: Arm | undefined;
  readonly directive: string;
  readonly argument: string;
  readonly start: number;
  end: number;
  /** Whether it is taken, as far as the file was known when it was scanned. */
  truth: Truth;
  /** `default`: `#ifndef X` that defines X and has no other arm. `guard`: such an arm around the whole file. */
  role: "plain" | "default" | "guard";
}

/** Whether an arm is taken: its own condition holds and none before it does. */
export function armTruth(arm: Arm, conditionOf: (arm: Arm) => Truth): Truth {
  let earlierMayHold = false;
  for (const earlier of arm.group.arms) {
    if (earlier === arm) break;
    const truth = earlier.truth === false ? false : conditionOf(earlier);
    if (truth) return false;
    earlierMayHold ||= truth === undefined;
  }
  const own = conditionOf(arm);
  return own && earlierMayHold ? undefined : own;
}

/** The name whose absence an arm tests for, in either spelling. */
export function absentName({ directive, argument }: Arm): string | undefined {
  if (directive === "ifndef") return /^\w+/.exec(argument)?.[0];
  return directive === "if" ? /^!\s*defined\b\s*\(?\s*(\w+)\s*\)?$/.exec(argument)?.[1] : undefined;
}

/** Whether an arm, or one around it, is undecided. Guards and defaults count as taken. */
export function isUndecided(arm: Arm | undefined, truthOf: (arm: Arm) => Truth = (each) => each.truth): boolean {
  for (let level = arm; level; level = level.parent) {
    if (level.role === "plain" && truthOf(level) === undefined) return true;
  }
  return false;
}

export function isDead(arm: Arm | undefined, truthOf: (arm: Arm) => Truth): boolean {
  for (let level = arm; level; level = level.parent) {
    if (truthOf(level) === false) return true;
  }
  return false;
}

export const not = (truth: Truth): Truth => (truth === undefined ? undefined : !truth);
