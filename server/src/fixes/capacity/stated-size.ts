// Memory whose owner can be asked for its size, or was told it: a locked handle, a mapped view, a vector or a string.
import { ASKED_SIZES, OWNERS, RESERVES, SIZE_OF_HANDLE } from "../../catalog/owners";
import type { Unit } from "../../catalog/types";
import type { Expr, NamedTypeNode } from "../../syntax/ast";
import { stripCasts, unparen } from "../../syntax/walk";
import { BINDS, atom, bracketed, codeOf, shifted, textAt } from "../edit/code";
import { type Capacity, type Destination, type RoomContext, declarationOf, isRepeatable } from "./destination";
import { localOf } from "./origins";
import { splitPointer } from "./pointers";

export interface StatedSize extends Capacity {
  /** What the text reads, and so what must not have changed when it is used later. */
  readonly operand: Expr;
}

/** How a pointer is taken from an object. The method of `&v[0]` is `[]`. */
interface Access {
  readonly object: Expr;
  readonly method: string;
  readonly argument?: Expr;
}

const WHOLE_PAGES = "the rest of the last page is no longer written";

/** The library class of an object. A class of the project's own may have the name and mean something else. */
function libraryClassOf(destination: Destination, object: Expr): NamedTypeNode | undefined {
  const declared = declarationOf(destination.call.point, object)?.type;
  const type = declared?.kind === "reference-type" ? declared.target : declared;
  return type?.kind === "named-type" && destination.unit.lookupTag(type.name).length === 0 ? type : undefined;
}

function elementNameOf({ name, templateArguments: [element] = [] }: NamedTypeNode): string | undefined {
  return (
    OWNERS.get(name)?.element ?? (element?.kind === "named-type" || element?.kind === "name" ? element.name : undefined)
  );
}

function unitOfElement({ destinations }: RoomContext, name: string | undefined): Unit | undefined {
  const sizes = destinations.map(({ call, width }) => {
    const value = name === undefined ? undefined : call.point.evaluateText(`sizeof(${name})`)?.value;
    return { width, size: value?.kind === "integer" ? value.amount.value : undefined };
  });
  return sizes.every(({ size, width }) => size === width)
    ? "characters"
    : sizes.every(({ size }) => size === 1)
      ? "bytes"
      : undefined;
}

function lockedSize({ model: { unit }, destinations: [{ call }] }: RoomContext, value: Expr): StatedSize | undefined {
  const measure =
    value.kind === "call" && value.callee.kind === "name" && value.args.length === 1
      ? SIZE_OF_HANDLE.get(value.callee.name)
      : undefined;
  const handle = value.kind === "call" && value.args[0];
  const code = measure !== undefined && handle && isRepeatable(handle, call.point) ? codeOf(unit, handle) : undefined;
  return code && handle ? { ...atom(`${measure}(${code.text})`), unit: "bytes", operand: handle } : undefined;
}

function askedSize({ destinations }: RoomContext, value: Expr): StatedSize | undefined {
  const [
    {
      unit,
      call: { point },
    },
  ] = destinations;
  const asked = value.kind === "call" && value.callee.kind === "name" ? ASKED_SIZES.get(value.callee.name) : undefined;
  const operand = asked && value.kind === "call" ? value.args[asked.index] : undefined;
  const code = operand && isRepeatable(operand, point) ? codeOf(unit, operand) : undefined;
  // A view of size 0 is the whole mapping.
  if (
    !asked ||
    !operand ||
    !code ||
    code.text === "0" ||
    (asked.unit === "characters" && destinations.some(({ width }) => width !== 2))
  )
    return undefined;
  return { ...shifted(code, asked.extra), unit: asked.unit, caveat: asked.inPages ? WHOLE_PAGES : undefined, operand };
}

/** Whether the call writes, from the buffer's start, no more characters than a constant. More room would then change nothing. */
function fitsIn({ call: { library, point }, argument }: Destination, count: Expr | undefined): boolean {
  const { value } = (count && point.evaluate(count)) ?? {};
  const isAtStart =
    splitPointer(stripCasts(argument.expr)).terms.length === 0 &&
    (library?.destination ? library.destination.offset.value === 0 : true);
  const spare =
    value?.kind === "integer" && value.amount.value !== undefined
      ? library?.wantedLength?.times(-1).plus(value.amount)
      : undefined;
  return isAtStart && !library?.function.pads && spare !== undefined && point.proves(spare);
}

function countOf(
  destination: Destination,
  type: NamedTypeNode,
  { object, method, argument }: Access,
): Omit<StatedSize, "unit"> | undefined {
  const { unit, call } = destination;
  const [owner, code] = [OWNERS.get(type.name), codeOf(unit, object)];
  if (!code || !owner?.lenders.includes(method)) return undefined;
  if (owner.measuredBy === "size") {
    const size = shifted(atom(`${bracketed(code, BINDS.postfix)}.size()`), owner.extra);
    const caveat = mayBeReserved(destination, object) ? "room that is only reserved is no longer written" : undefined;
    return { ...size, operand: object, caveat };
  }
  // `s.GetBufferSetLength(s.GetLength() + 1)` changes what its own argument reads.
  if (argument && method !== owner.atLeast && textAt(unit, argument).includes(code.text)) return undefined;
  const least = argument && isRepeatable(argument, call.point) ? codeOf(unit, argument) : undefined;
  const caveat =
    method === owner.atLeast && !fitsIn(destination, argument)
      ? `the string may already have had more room than ${method} asks for`
      : undefined;
  return least && argument && least.text !== "0"
    ? { ...shifted(least, owner.extra), operand: argument, caveat }
    : undefined;
}

/** A container that outlives the function may have been given its room anywhere in the file. */
function mayBeReserved({ unit, facts, call }: Destination, object: Expr): boolean {
  const local = localOf(facts, call.point, object);
  if (!local || local.parameterIndex !== undefined) return unit.occurrences(RESERVES).length > 0;
  return local.uses.some(({ node }) => {
    const parent = facts.body.parentOf(node);
    return parent?.kind === "member" && parent.name === RESERVES;
  });
}

/** `v.data()`, `&v.front()` and `&v[0]` as their object and method. */
function accessOf(value: Expr): Access | undefined {
  const addressed = value.kind === "unary" && value.operator === "&" ? unparen(value.operand) : undefined;
  if (addressed?.kind === "index")
    return addressed.index.kind === "number" && addressed.index.value === 0
      ? { object: unparen(addressed.object), method: "[]" }
      : undefined;
  const call = addressed ?? value;
  if (
    call.kind !== "call" ||
    call.callee.kind !== "member" ||
    call.callee.arrow ||
    (call.callee.name === "front") !== (addressed !== undefined)
  )
    return undefined;
  return { object: unparen(call.callee.object), method: call.callee.name, argument: call.args[0] };
}

export function sizeOfContainer(context: RoomContext, access: Access): StatedSize | undefined {
  const [destination] = context.destinations;
  const { object } = access;
  const type = destination.unit.language === "cpp" ? libraryClassOf(destination, object) : undefined;
  const unit = type && unitOfElement(context, elementNameOf(type));
  const count = unit && isRepeatable(object, destination.call.point) ? countOf(destination, type, access) : undefined;
  return count && unit && { ...count, unit };
}

/** The size of the memory that starts at a value, as text that is true where the value is written. */
export function statedSize(context: RoomContext, start: Expr): StatedSize | undefined {
  const value = stripCasts(start);
  const access = accessOf(value);
  return access ? sizeOfContainer(context, access) : (lockedSize(context, value) ?? askedSize(context, value));
}
