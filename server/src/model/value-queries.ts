// Small questions about a value, which the interpreter, the rules and the fixes all ask.
import type { LinearExpr } from "../semantics/linear";
import type { Value } from "./facts";

/** NULL, 0 and the NUL character are one value in C. */
export const isZero = (value: Value | undefined): boolean =>
  value?.kind === "null" || (value?.kind === "integer" && value.amount.value === 0);

/** The bytes from a pointer to the end of its buffer. */
export const roomBehind = (value: Value | undefined): LinearExpr | undefined =>
  value?.kind === "pointer" ? value.buffer.size?.minus(value.offset) : undefined;
