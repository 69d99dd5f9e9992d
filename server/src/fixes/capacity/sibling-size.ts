// A member or a global whose name says that it holds the size of the pointer beside it.
import { isCount } from "../../semantics/types";
import { relationOf, statesCapacity } from "../../catalog/size-names";
import type { Declaration } from "../../syntax/ast";
import { type Code, atom } from "../edit/code";
import type { Anchor } from "./anchors";
import { type Capacity, type Destination, type RoomContext, evaluateAsArgument, recordBehind } from "./destination";
import { unitOfName } from "./parameters";
import { structFacts } from "../../catalog/members";
import { namesOf } from "./longer-structs";

/** The members beside a pointer that is one itself, each as it is written at the destination. */
export function membersBeside(
  { unit, facts, call }: Destination,
  { expr: pointer, code }: Anchor,
): Map<Declaration, Code> {
  const isMember = pointer.kind === "member" && pointer.object.kind !== "this";
  const name = pointer.kind === "member" || pointer.kind === "name" ? pointer.name : "";
  const ownClass = call.point.lookup(name)?.kind === "member" ? facts.definition.declaration.scope.at(-1) : undefined;
  const record = isMember
    ? recordBehind(call.point.evaluate(pointer.object).type)?.definition
    : unit.lookupTag(ownClass ?? "")[0];
  const prefix = code.text.slice(0, -name.length);
  const members = code.text.endsWith(name) ? (record?.members.filter(({ role }) => role === "variable") ?? []) : [];
  return new Map(members.map((member) => [member, atom(prefix + member.name)]));
}

/** For `item.pszText`, the member beside it that reads as its size: `item.cchTextMax`. */
export function siblingCapacity({ destinations }: RoomContext, anchor: Anchor): Capacity | undefined {
  const [destination] = destinations;
  const pointer = anchor.expr;
  if (pointer.kind !== "member" && pointer.kind !== "name") return undefined;
  const record =
    pointer.kind === "member" ? recordBehind(destination.call.point.evaluate(pointer.object).type) : undefined;
  const carried = (record ? namesOf(record) : [])
    .flatMap((name) => structFacts(name)?.buffers ?? [])
    .find(({ buffer }) => buffer === pointer.name);
  for (const [{ name }, code] of membersBeside(destination, anchor)) {
    if (name === carried?.size && evaluateAsArgument(destination, code.text))
      return { ...code, unit: carried.unit, caveat: `assumes that '${name}' is set to the size of '${pointer.name}'` };
    // A member such as `name_len` is as likely to hold the text's length, so only a word for capacity counts.
    if (!statesCapacity(name) || relationOf(name, pointer.name) !== "named") continue;
    const type = evaluateAsArgument(destination, code.text)?.type;
    const unit = type && isCount(type) ? unitOfName(name, destination.call.point.evaluate(pointer).type) : undefined;
    if (unit) return { ...code, unit, caveat: `'${name}' is taken for the size by its name alone` };
  }
  return undefined;
}
