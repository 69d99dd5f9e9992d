// An element whose size is not known, as when its struct comes from a header that is missing, is judged by its index alone.
import { LinearExpr } from "../../../semantics/linear";
import { type CType, UNKNOWN_TYPE } from "../../../semantics/types";
import type { Expr } from "../../../syntax/ast";
import { movedTo, type Pointer, pointerTo, Region } from "../../domain/region";
import type { Access } from "../../facts";
import type { Machine } from "../machine";
import { checkAccess } from "./accesses";
import { strideOf } from "./arithmetic";
import { LONGEST_PLACEHOLDER } from "./overruns";

export interface Subscript {
  readonly index: LinearExpr;
  /** How many elements the buffer has. */
  readonly length: LinearExpr;
}

/** Any size will do, since the index and the length are both scaled by it. */
const NOMINAL_SIZE = LinearExpr.of(4);

/** Undefined where the size of an element is a number, so that bytes can be compared. */
export function subscriptOf(
  m: Machine,
  { buffer, offset }: Pointer,
  type: CType,
  index: LinearExpr,
): Subscript | undefined {
  if (!buffer.size || buffer.size.value !== undefined || offset.value !== 0 || buffer.isRow) return undefined;
  const stride = strideOf(m, type);
  const [unit] = stride?.terms ?? [];
  if (!stride || !unit) return undefined;
  const count = buffer.size.factorOf(unit.symbol) / unit.factor;
  const isWhole = Number.isInteger(count) && stride.times(count).equals(buffer.size);
  const declared = type.kind === "array" && buffer.type === type ? type.length : undefined;
  const length = isWhole ? LinearExpr.of(count) : declared;
  // A short member of a struct whose own size is not known may stand for one of any length.
  const mayBeLonger = buffer.isMember && !buffer.root.size && (length?.value ?? Infinity) <= LONGEST_PLACEHOLDER;
  return length && !(mayBeLonger && isLastMember(buffer)) ? { index, length } : undefined;
}

function isLastMember({ parent, origin }: Region): boolean {
  const record = parent?.type.kind === "record" ? parent.type.definition : undefined;
  return !record || origin.kind !== "declared" || record.members.at(-1) === origin.declaration;
}

export function checkSubscript(
  m: Machine,
  { name, origin }: Region,
  { index, length }: Subscript,
  direction: Access["direction"],
  expr: Expr,
): Access | undefined {
  const size = NOMINAL_SIZE.constant;
  const standIn = new Region(name, origin, UNKNOWN_TYPE, length.times(size), undefined);
  const pointer = movedTo(pointerTo(standIn), index.times(size));
  return checkAccess(m, { direction, pointer, length: NOMINAL_SIZE, elementSize: NOMINAL_SIZE, expr });
}
