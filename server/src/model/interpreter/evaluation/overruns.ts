// Leaving an array on purpose, into memory that belongs to the same table or struct. C forbids it, but it is no proven defect.
import type { LinearExpr } from "../../../semantics/linear";
import { characterKindOf, elementOf } from "../../../semantics/types";
import { sizeOf } from "../../../semantics/typing/layout";
import { fieldsOf, findMember, isTrailing } from "../../../semantics/typing/records";
import { movedTo, type Pointer, type Region } from "../../domain/region";
import type { Verdict } from "../../facts";
import type { Machine } from "../machine";
import { type AccessRequest, acrossRows } from "./accesses";
import type { Judgement } from "./verdicts";

/** A last member that is no longer than this often stands for one of any length. */
export const LONGEST_PLACEHOLDER = 8;

/** The verdict on an access that passes the end of its buffer, given what may lie behind that. */
export function allowingOverrun(
  m: Machine,
  { pointer, call, text, expr, proof, elementSize }: AccessRequest,
  judgement: Judgement,
): Verdict {
  const { verdict, side, start, end } = judgement;
  const { buffer } = pointer;
  if ((verdict !== "certain" && verdict !== "possible") || side === "before" || !buffer.parent || !buffer.size)
    return verdict;
  const { constraints } = m.state;
  const isNextElement = constraints.range(start.minus(buffer.size)).max <= 0;
  const isWholeCopy = start.value === 0 || (m.frame.caller !== undefined && m.loops.length > 0);
  if ((!text || proof === "size") && isWholeCopy && coversStruct(m, buffer, end)) return "unknown";
  const isCast = !call && !sizeOf(m, elementOf(buffer.type) ?? buffer.type)?.equals(elementSize);
  if (!text && mayBePlaceholder(m, buffer, isCast)) return isNextElement && !isCast ? "possible" : "unknown";
  // One element too far is a slip. A walk that goes on is meant.
  const isOneOfMany = m.loops.some(({ iteration }) => !iteration || buffer.isRow);
  if (call || (isNextElement && !isOneOfMany)) return verdict;
  const isByCursor = m.loops.length > 0 && pointer.base !== undefined && pointer.base.end <= expr.start;
  const table = tableThrough(pointer, end);
  // A loop whose count is that of the whole table was written for it.
  if (table && m.loops.length > 0 && constraints.range(end.minus(table)).max === 0) return "unknown";
  const staysInTable = table !== undefined && !constraints.below(table, end);
  return staysInTable || (isByCursor && staysInStruct(m, buffer, end)) ? "possible" : verdict;
}

/** The size of the table, when the pointer is in its first row, as with `cells[0][i]`. */
function tableThrough(pointer: Pointer, end: LinearExpr): LinearExpr | undefined {
  const { buffer, offset } = acrossRows(movedTo(pointer, end));
  return pointer.buffer.isRow && offset.equals(end) ? buffer.size : undefined;
}

/** `fread(header->magic, sizeof *header, 1, file)` reaches a whole struct through its first member. */
function coversStruct(m: Machine, { parent, origin }: Region, end: LinearExpr): boolean {
  const record = parent?.type.kind === "record" ? parent.type.definition : undefined;
  if (!parent || !record || origin.kind !== "declared" || fieldsOf(record)[0] !== origin.declaration) return false;
  return sizeOf(m, parent.type)?.equals(end) === true;
}

/** A pointer that starts at a table of numbers and goes on over the members behind it. */
function staysInStruct(m: Machine, { parent, isMember, type }: Region, end: LinearExpr): boolean {
  const whole = isMember && parent && characterKindOf(type) === undefined ? sizeOf(m, parent.type) : undefined;
  return whole !== undefined && m.state.constraints.atMost(end, whole);
}

/**
 * The last member of a struct whose own size is not known, as in `struct { int count; POINT points[4]; } *shape`.
 * Where another type is laid over that member, the struct may also have been given room inside a larger one.
 */
function mayBePlaceholder(m: Machine, { type, parent, root, origin }: Region, isCast: boolean): boolean {
  const record = parent?.type.kind === "record" ? parent.type.definition : undefined;
  const name = origin.kind === "declared" ? origin.declaration?.name : undefined;
  const isShort = type.kind === "array" && (type.length?.value ?? Infinity) <= LONGEST_PLACEHOLDER;
  const isOpen = !root.size && parent?.parent === root && parent.offsetInParent?.value === 0;
  if (!isShort || !record || !name || !(isOpen || (isCast && parent?.isMember))) return false;
  const member = findMember(m, record, name);
  return member !== undefined && record.keyword !== "union" && isTrailing(member);
}
