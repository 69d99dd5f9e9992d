// Finds the memory that an expression designates.
import type { Expr, IndexExpr, MemberExpr, NameExpr, RecordDefinition } from "../../../syntax/ast";
import { lengthsReturnedBy } from "../../../catalog/text-lengths";
import { ownedBlock } from "../calls/containers";
import { textOfLengths } from "../calls/unknown-callee";
import type { Access } from "../../facts";
import { LinearExpr } from "../../../semantics/linear";
import type { Machine } from "../machine";
import { type AbstractValue, movedTo, Region, type Pointer, pointerTo } from "../../domain/region";
import { tick } from "../../../semantics/symbolic";
import { valueOf } from "../../domain/values";
import { type CType, elementOf, heldBy, UNKNOWN_TYPE } from "../../../semantics/types";
import { offsetOf, sizeOf } from "../../../semantics/typing/layout";
import { findName, undeclaredConstant } from "../../../semantics/typing/names";
import { findMember, type Member, memberType, typeOfMember } from "../../../semantics/typing/records";
import { acrossRows, checkAccess } from "./accesses";
import { noteStep, steppedBy } from "./arithmetic";
import { asAmount, asPointer, isPointerLike, type Result } from "./conversions";
import { evaluate } from "./expressions";
import { initializerOfPart } from "./initializers";
import { sizeOfMember } from "./member-sizes";
import { probeLocation } from "./probe";
import { print } from "./print";
import { load } from "./storage";
import { entriesOf, fieldOfEach } from "./tables";
import { regionOfVariable } from "./variables";
import { checkSubscript, type Subscript, subscriptOf } from "./subscripts";
import { typeOfClassMember, withoutAccessor } from "./known-members";

/** A struct need not have a name. */
const RECORD_SHAPES = new WeakMap<RecordDefinition, string>();

/** What is about to be done with the memory. Taking an address touches nothing. */
export type Intent = Access["direction"] | "address";

export interface Location {
  readonly expr: Expr;
  readonly type: CType;
  readonly pointer: Pointer;
  /** `named` is always inside its buffer. A `subscript` of an array must stay in that very row. */
  readonly reached: "named" | "subscript" | "pointer";
  /** Present for an element whose size is not known. */
  readonly subscript?: Subscript;
}

/** An expression that designates no memory, such as an enumerator, gives its value instead. */
export function locate(m: Machine, expr: Expr, intent: Intent): Location | Result {
  switch (expr.kind) {
    case "name":
      return locateName(m, expr);
    case "paren":
      return locate(m, expr.inner, intent);
    case "member":
      return locateMember(m, expr, intent);
    case "index":
      return locateElement(m, expr, intent);
    default:
      return expr.kind === "unary" && expr.operator === "*"
        ? dereference(m, expr, evaluate(m, expr.operand))
        : evaluate(m, expr);
  }
}

export const isLocation = (found: Location | Result): found is Location => "pointer" in found;

export function dereference(m: Machine, expr: Expr, pointer: Result): Location {
  return { expr, type: heldBy(pointer.type) ?? UNKNOWN_TYPE, pointer: asPointer(m, pointer), reached: "pointer" };
}

/** Checks that `length` bytes, `offset` into the location, lie in its buffer. */
export function touch(
  m: Machine,
  location: Location,
  intent: Intent,
  offset = 0,
  length?: LinearExpr,
): Access | undefined {
  if (location.reached === "named" || intent === "address" || !location.pointer.buffer.size) return undefined;
  if (location.subscript) return checkSubscript(m, location.pointer.buffer, location.subscript, intent, location.expr);
  const size = sizeOf(m, location.type);
  if (!size) return undefined;
  const pointer = location.reached === "pointer" ? acrossRows(location.pointer) : location.pointer;
  const part = offset === 0 ? pointer : movedTo(pointer, pointer.offset.plus(offset));
  return checkAccess(m, {
    direction: intent,
    pointer: part,
    length: length ?? size,
    elementSize: length ?? size,
    expr: location.expr,
  });
}

/** The region that holds a location's value: the buffer itself, or one element of it. */
export function regionOf(m: Machine, { pointer, type, reached, expr }: Location): Region {
  const { buffer } = pointer;
  if (reached === "named" || (pointer.offset.value === 0 && sameShape(buffer.type, type))) return buffer;
  const offset = m.state.constraints.simplify(pointer.offset);
  const shape = shapeOf(type);
  const key = `${offset.key}:${shape}`;
  const known = buffer.parts?.get(key);
  if (known) return known;
  const [sibling] = buffer.parts?.values() ?? [];
  if (sibling && (!sibling.offsetInParent || shapeOf(sibling.type) !== shape)) buffer.overlapping = true;
  if (offset.value === undefined) buffer.anyElement ??= new Region("", buffer.origin, UNKNOWN_TYPE, undefined, buffer);
  const declaration = buffer.origin.kind === "declared" ? buffer.origin.declaration : undefined;
  const size = type.kind === "array" ? sizeOf(m, type) : undefined;
  const element = buffer.addPart(
    key,
    new Region(() => print(expr), { kind: "declared", storage: "row", declaration }, type, size, buffer),
  );
  element.offsetInParent = offset;
  if (buffer.initializer && sameShape(elementOf(buffer.type) ?? UNKNOWN_TYPE, type)) {
    const stride = sizeOf(m, type)?.value;
    if (stride && offset.value !== undefined)
      element.initializer = initializerOfPart(buffer.initializer, offset.value / stride);
    else if (buffer.initializer.kind === "list") element.candidates = entriesOf(buffer.initializer, buffer.type);
  }
  // A write through a cast pointer changes the variable itself.
  if (buffer.type.kind !== "array" && buffer.type.kind !== "unknown") buffer.overlapping = true;
  return element;
}

export function memberRegion(
  m: Machine,
  object: Region,
  name: string,
  member: Member | undefined,
  label: string | (() => string),
): Region {
  let parent = object;
  let record = object.type.kind === "record" ? object.type.definition : undefined;
  for (const anonymous of member?.through ?? []) {
    const type: CType = record ? memberType(m, anonymous, record) : UNKNOWN_TYPE;
    const key = `@${anonymous.start}`;
    if (record?.keyword === "union") parent.overlapping = true;
    parent =
      parent.parts?.get(key) ??
      parent.addPart(key, new Region(label, { kind: "declared", storage: "member" }, type, undefined, parent));
    record = type.kind === "record" ? type.definition : undefined;
  }
  const known = parent.parts?.get(name);
  if (known) return known;
  if (member?.owner.keyword === "union") parent.overlapping = true;
  if (!member) {
    const origin = {
      kind: "unknown",
      reason: "the struct that holds it is not declared in this file or its headers",
    } as const;
    return parent.addPart(name, new Region(label, origin, typeOfClassMember(m, name), undefined, parent));
  }
  const type = typeOfMember(m, member);
  const size = type.kind === "array" || type.kind === "record" ? sizeOfMember(m, type, member, parent) : undefined;
  return parent.addPart(
    name,
    new Region(label, { kind: "declared", storage: "member", declaration: member.declarations[0] }, type, size, parent),
  );
}

/** The first member and its struct, or a variable and a cast of it, are told apart by this. */
function shapeOf(type: CType): string {
  if (type.kind === "integer") return `${type.signed ? "i" : "u"}${type.size}`;
  if (type.kind === "array") return `${type.length?.key}*${shapeOf(type.element)}`;
  if (type.kind !== "record") return type.kind;
  if (!type.definition) return `record ${type.name}`;
  let shape = RECORD_SHAPES.get(type.definition);
  if (!shape) RECORD_SHAPES.set(type.definition, (shape = `record ${tick()}`));
  return shape;
}

function sameShape(a: CType, b: CType): boolean {
  return a.kind === b.kind && a.kind !== "unknown" && shapeOf(a) === shapeOf(b);
}

function locateName(m: Machine, expr: NameExpr): Location | Result {
  const binding = findName(m, expr.name, expr.qualifier);
  let found: Location | Result;
  if (!binding) found = undeclared(m, expr);
  else if (binding.kind === "variable") found = named(m, expr, regionOfVariable(m, binding));
  else if (binding.kind === "constant") found = { expr, type: binding.type, value: binding.value };
  else
    found = {
      expr,
      type: UNKNOWN_TYPE,
      value: binding.kind === "function" ? addressOfFunction(m, expr) : { kind: "unknown" },
    };
  if (m.probe)
    probeLocation(
      m,
      found,
      expr,
      binding?.kind === "variable"
        ? binding.variable.declaration
        : binding?.kind === "constant"
          ? binding.declaration
          : undefined,
    );
  return found;
}

function addressOfFunction(m: Machine, name: NameExpr): Pointer {
  const code = Region.symbol(name.name, "it is a function");
  code.constant = true;
  code.function = name;
  code.home = m.env;
  return pointerTo(code);
}

/** A name that nothing declares is a constant of some header, or else a global. */
function undeclared(m: Machine, expr: NameExpr): Location | Result {
  const lengths = expr.name.startsWith("__") ? lengthsReturnedBy(expr.name) : undefined;
  if (lengths) return textOfLengths(m, expr, expr.name, lengths);
  const constant = undeclaredConstant(m, expr);
  if (constant) return { expr, ...constant };
  const name = print({ ...expr, origin: "source" });
  let region = m.undeclared.get(name);
  if (!region) {
    const origin = { kind: "unknown", reason: "it is not declared in this file or its headers" } as const;
    m.undeclared.set(name, (region = new Region(name, origin, typeOfClassMember(m, name), undefined, undefined)));
  }
  return named(m, expr, region);
}

export function named(m: Machine, expr: Expr, region: Region): Location {
  const { type } = region;
  if (type.kind !== "reference") return { expr, type, pointer: pointerTo(region), reached: "named" };
  const value: AbstractValue = valueOf(m.state, region);
  return { expr, type: type.target, pointer: asPointer(m, { expr, type, value }), reached: "pointer" };
}

function locateMember(m: Machine, expr: MemberExpr, intent: Intent): Location | Result {
  const found = expr.arrow
    ? dereference(m, expr.object, evaluate(m, expr.object))
    : locate(m, withoutAccessor(expr.object), intent);
  const object = isLocation(found) ? found : temporary(found);
  const record = object.type.kind === "record" ? object.type.definition : undefined;
  const member = record && findMember(m, record, expr.name);
  const declaration = member?.declarations[0];
  if (declaration && (declaration.role !== "variable" || declaration.storage === "static")) {
    return m.inContext({ ...m.names, scope: undefined, records: record ? [record] : [] }, () =>
      locateName(m, { ...expr, kind: "name", qualifier: [] }),
    );
  }
  const region = memberRegion(m, regionOf(m, object), expr.name, member, () => print(expr));
  if (object.subscript) touch(m, { ...object, expr }, intent);
  else if (record && member && object.pointer.buffer.size)
    touchMember(m, { ...object, expr }, offsetOf(m, record, member), region.type, intent);
  if (record && region.parent?.initializer)
    region.initializer ??= initializerOfPart(region.parent.initializer, expr.name, record);
  if (record && region.parent?.candidates)
    region.candidates ??= fieldOfEach(region.parent.candidates, expr.name, record);
  const isCutShort = region.type.kind === "record" && region.size !== undefined;
  const location: Location = isCutShort
    ? { expr, type: region.type, pointer: pointerTo(region), reached: "pointer" }
    : named(m, expr, region);
  if (m.probe) probeLocation(m, location, expr.nameSpan, declaration);
  return location;
}

/** A block may be made just long enough for the members in use, so only the member itself is checked there. */
function touchMember(m: Machine, object: Location, offset: number | undefined, type: CType, intent: Intent): void {
  if (object.reached === "subscript") touch(m, object, intent);
  else if (offset !== undefined && type.kind !== "array" && type.kind !== "record")
    touch(m, object, intent, offset, sizeOf(m, type));
  else if (object.pointer.offset.value !== 0) touch(m, object, intent, 0, LinearExpr.ONE);
}

function temporary({ expr, type }: Result): Location {
  return {
    expr,
    type,
    pointer: pointerTo(Region.symbol(() => print(expr), "it is part of a temporary object")),
    reached: "named",
  };
}

function locateElement(m: Machine, expr: IndexExpr, intent: Intent): Location {
  const found = locate(m, expr.object, intent);
  const isArray = isLocation(found) && found.type.kind === "array";
  if (isArray) touch(m, found, intent);
  let base = isLocation(found) ? (ownedBlock(m, found) ?? load(m, found)) : found;
  let index = evaluate(m, expr.index);
  if (isPointerLike(index.type)) [base, index] = [index, base];
  if (base.type.kind === "record" || (base.type.kind === "unknown" && m.env.unit.language === "cpp")) {
    // An overloaded operator, through which a string may be changed.
    if (intent !== "read" && isLocation(found) && found.type.kind === "unknown") m.state.overwrite(regionOf(m, found));
    return { ...temporary({ expr, type: heldBy(base.type) ?? UNKNOWN_TYPE, value: base.value }), reached: "pointer" };
  }
  noteStep(m, expr, base, index);
  const [start, amount] = [asPointer(m, base), asAmount(index)];
  return {
    expr,
    type: elementOf(base.type) ?? UNKNOWN_TYPE,
    pointer: steppedBy(m, start, base.type, amount),
    reached: isArray ? "subscript" : "pointer",
    subscript: subscriptOf(m, start, base.type, amount),
  };
}
