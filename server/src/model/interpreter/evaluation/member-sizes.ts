// How much room a member has, which for the last one depends on the memory that its struct lies in.
import { soundsLikeAnyLength } from "../../../catalog/size-names";
import type { Declaration, Expr } from "../../../syntax/ast";
import { unparen } from "../../../syntax/walk";
import { LinearExpr } from "../../../semantics/linear";
import type { Machine } from "../machine";
import type { Region } from "../../domain/region";
import type { CType } from "../../../semantics/types";
import { offsetOf, sizeOf } from "../../../semantics/typing/layout";
import { isTrailing, type Member } from "../../../semantics/typing/records";
import { LONGEST_PLACEHOLDER } from "./overruns";
import { resolveType } from "../../../semantics/typing/resolve";

/** A struct that is laid over too few bytes has less room in its members. Only then does an inner struct have a size. */
export function sizeOfMember(m: Machine, type: CType, member: Member, object: Region): LinearExpr | undefined {
  if (type.kind === "array" && isFlexible(m, type.length, member, object)) return restOfBlock(m, member, object);
  const own = type.kind === "array" ? sizeOf(m, type) : undefined;
  const { parent, offsetInParent } = object;
  const room = (
    offsetInParent ? (parent === object.root ? parent.size?.minus(offsetInParent) : undefined) : parent && object.size
  )?.value;
  const offset = room !== undefined && room > 0 ? offsetOf(m, member.owner, member) : undefined;
  if (room === undefined || offset === undefined) return own;
  return room - offset < ((own ?? sizeOf(m, type))?.value ?? 0) ? LinearExpr.of(Math.max(0, room - offset)) : own;
}

/** A last member of one element, or of any length in a block that was made longer than its struct, has no fixed size. */
function isFlexible(m: Machine, length: LinearExpr | undefined, member: Member, object: Region): boolean {
  if (!length || length.value === 0) return true;
  if (!isTrailing(member)) return false;
  const placeholder = length.value === undefined ? soundsLikeAnyLength(length.describe() ?? "") : length.value === 1;
  const block = object.root;
  // A variable of the struct's own type has nothing behind it.
  if (block === object && block.origin.kind === "declared" && member.owner.keyword !== "union") return false;
  if (
    ((length.value ?? Infinity) <= LONGEST_PLACEHOLDER && isLaidOverMore(m, object)) ||
    ((!block.size || object.isMember) && isAsLongAsWord(member))
  )
    return true;
  if (placeholder || block.origin.kind !== "allocated" || !block.size) return placeholder;
  let whole = object;
  while (whole.parent && whole.parent !== block) whole = whole.parent;
  const one = sizeOf(m, whole.type);
  if (one?.value === undefined && countsStructs(m, block.origin.factors, whole.type)) return false;
  const isSum =
    block.origin.factors.map(unparen).some((factor) => factor.kind === "binary" && factor.operator === "+") &&
    block.origin.factors.length === 1 &&
    block.origin.unit === "bytes";
  return !one || (!one.equals(block.size) && (isSum || one.value === undefined || !block.size.dividedBy(one.value)));
}

/** `malloc(n * sizeof(Row))` and `calloc(n, sizeof(Row))` make whole rows, whatever the size of one is. */
function countsStructs(m: Machine, factors: readonly Expr[], struct: CType): boolean {
  return factors
    .map(unparen)
    .flatMap((factor) => (factor.kind === "binary" && factor.operator === "*" ? [factor.left, factor.right] : [factor]))
    .map(unparen)
    .some((operand) => {
      const type = operand.kind === "sizeof" && operand.type ? resolveType(m, operand.type) : undefined;
      return type?.kind === "record" && struct.kind === "record" && type.definition === struct.definition;
    });
}

/** The struct is a cast of a larger array of bytes or words, or shares a union with one. */
function isLaidOverMore(m: Machine, { parent, type, offsetInParent }: Region): boolean {
  const isCast = offsetInParent && parent?.type.kind === "array" && parent.type.element.kind === "integer";
  const isInUnion = !offsetInParent && parent?.type.kind === "record" && parent.type.definition?.keyword === "union";
  const holdsBytes = ({ type: written }: Declaration): boolean => written.kind === "array-type";
  const room =
    isCast || (isInUnion && parent.type.kind === "record" && parent.type.definition?.members.some(holdsBytes))
      ? parent.size?.minus(offsetInParent ?? 0)
      : undefined;
  const own = room && sizeOf(m, type);
  return room !== undefined && own !== undefined && !m.state.constraints.atMost(room, own);
}

/** `UCHAR Data[sizeof(ULONG)]` only keeps the struct aligned. */
function isAsLongAsWord({ declarations: [{ type }] }: Member): boolean {
  const length = type.kind === "array-type" && type.size ? unparen(type.size) : undefined;
  return length?.kind === "sizeof" && (!length.operand || unparen(length.operand).kind === "name");
}

function restOfBlock(m: Machine, member: Member, object: Region): LinearExpr | undefined {
  const block = object.parent;
  const offset =
    object.offsetInParent?.value === 0 && (block?.origin.kind === "allocated" || isLaidOverMore(m, object))
      ? offsetOf(m, member.owner, member)
      : undefined;
  return offset === undefined || !isTrailing(member) ? undefined : block?.size?.minus(offset);
}
