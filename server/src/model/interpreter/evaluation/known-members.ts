// What the catalog knows of a member that the function has not set.
import { structFacts, type StructFacts } from "../../../catalog/members";
import { someAmount } from "../../../semantics/symbolic";
import { type CType, elementOf, UNKNOWN_TYPE } from "../../../semantics/types";
import { findMember } from "../../../semantics/typing/records";
import { type AbstractValue, pointerTo, Region } from "../../domain/region";
import { knownValue, valueOf } from "../../domain/values";
import type { Machine } from "../machine";
import { memberRegion } from "./locations";
import { CLASS_MEMBERS, MEMBER_ACCESSORS } from "../../../catalog/classes";
import { findType } from "../../../semantics/typing/names";
import type { Expr } from "../../../syntax/ast";

/** What the members of a struct from the system point to. */
const SYSTEM_OWNED = new WeakSet<Region>();

const factsOf = (struct: Region | undefined): StructFacts | undefined =>
  struct?.type.kind === "record" ? structFacts(struct.type.name) : undefined;

const nameOf = ({ origin }: Region): string =>
  (origin.kind === "declared" ? origin.declaration?.name : undefined) ?? "";

/** The value of a region, with whatever its struct's contract adds to an unknown one. */
export function valueWithContract(m: Machine, region: Region): AbstractValue {
  const facts = region.isMember ? factsOf(region.parent) : undefined;
  const contents = facts && m.state.readValue(region);
  if (!facts || !contents || knownValue(contents, region)) return valueOf(m.state, region);
  const value = stated(m, region, facts) ?? valueOf(m.state, region);
  (region.unknownValues ??= new Map()).set(contents.version, value);
  if (value.kind === "pointer" && facts.isFromSystem) SYSTEM_OWNED.add(value.buffer);
  if (value.kind === "pointer" && isFromOutside(region)) markCountedText(region, value.buffer);
  return value;
}

/** Notes on `text` that its member has a length beside it in place of a NUL. */
export function markCountedText(member: Region, text = member): void {
  const counted = factsOf(member.parent)?.countedText;
  if (counted?.text === nameOf(member)) text.countedBy = counted.length;
}

/** A counted string that the program keeps for itself is mostly made from terminated text. */
function isFromOutside({ parent: struct }: Region): boolean {
  const { origin } = struct ?? {};
  if (origin?.kind === "declared" && origin.storage === "member") return origin.declaration?.path === "";
  return struct?.parent !== undefined && (struct.parent.origin.kind === "parameter" || SYSTEM_OWNED.has(struct.parent));
}

function stated(m: Machine, member: Region, facts: StructFacts): AbstractValue | undefined {
  const name = nameOf(member);
  const range = facts.ranges?.[name];
  if (range && member.type.kind === "integer") {
    const { min, max, reached } = range;
    return {
      kind: "integer",
      amount: someAmount({ min, max, minKnown: false, maxKnown: reached }, { label: member.name }),
    };
  }
  if (facts.byteCounts?.includes(name)) {
    const value = valueOf(m.state, member);
    return value.kind === "integer" ? { ...value, unit: "bytes", isOfWideText: true } : undefined;
  }
  return requestedBuffer(m, member, facts);
}

/** The buffer that a control asks its owner to fill, or that comes in a caller's struct whose size the function looks at. */
function requestedBuffer(m: Machine, member: Region, facts: StructFacts): AbstractValue | undefined {
  const { parent: struct, type } = member;
  const carried = facts.buffers?.find(({ buffer }) => buffer === nameOf(member));
  const record = struct?.type.kind === "record" ? struct.type.definition : undefined;
  const character = elementOf(type);
  if (!struct || !record || !carried || character?.kind !== "integer" || member.root.fresh) return undefined;
  const isRequest = facts.isRequest ?? factsOf(struct.parent)?.isRequest;
  const isGiven = struct.parent?.origin.kind === "parameter" && m.handle?.mentions((word) => word === carried.size);
  if (!isRequest && !isGiven) return undefined;
  const label = member.name.replace(carried.buffer, carried.size);
  const size = valueOf(m.state, memberRegion(m, struct, carried.size, findMember(m, record, carried.size), label));
  if (size.kind !== "integer" || !m.takesStatedSize(`'${label}' is the size of '${member.name}'`)) return undefined;
  const origin = { kind: "unknown", reason: "whoever set up the struct owns it" } as const;
  const bytes = size.amount.times(carried.unit === "bytes" ? 1 : character.size);
  return pointerTo(new Region(member.name, origin, UNKNOWN_TYPE, bytes, undefined), true);
}

/** `dialog.GetOFN()` is `dialog.m_ofn`. */
export function withoutAccessor(object: Expr): Expr {
  if (object.kind !== "call" || object.args.length > 0) return object;
  const { callee } = object;
  if (callee.kind !== "member" && callee.kind !== "name") return object;
  const name = MEMBER_ACCESSORS.get(callee.name);
  return name === undefined ? object : { ...callee, name };
}

/** The type of a member of a library class that is not in sight. */
export function typeOfClassMember(m: Machine, name: string): CType {
  const struct = CLASS_MEMBERS.get(name);
  return (struct === undefined ? undefined : findType(m, struct, [])) ?? UNKNOWN_TYPE;
}
