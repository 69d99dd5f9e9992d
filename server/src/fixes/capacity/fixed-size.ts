// A pointer that is only ever given buffers of one constant size.
import type { ProgramPoint } from "../../model/facts";
import type { CharacterSet } from "../../model/options";
import type { LinearExpr } from "../../semantics/linear";
import { characterKindOf } from "../../semantics/types";
import type { Expr } from "../../syntax/ast";
import { stripCasts, unparen, walk } from "../../syntax/walk";
import { atom, codeOf } from "../edit/code";
import type { Anchor } from "./anchors";
import { type Capacity, type Destination, type RoomContext, provenCapacity } from "./destination";

import { type GivenBuffer, contextBuffers } from "./callback-context";
import { originsOf } from "./origins";

export const charsetAt = ({ model }: RoomContext, { facts }: Destination): CharacterSet =>
  facts.charset ?? model.characterSet ?? "ansi";

export const placeOf = (given: GivenBuffer | undefined): string => (given?.handle ? ` in '${given.handle.name}'` : "");

/** The expressions that say how large a block is, the count of characters before the whole product. */
function sizeExpressions({ buffer: { origin, type }, model }: GivenBuffer): Expr[] {
  const declared = type.kind === "array" && type.sizeExpr?.path === model.unit.path ? [type.sizeExpr.expr] : [];
  return (origin.kind === "allocated" ? origin.factors : declared)
    .map(stripCasts)
    .flatMap((factor) =>
      factor.kind === "binary" && factor.operator === "*"
        ? [unparen(factor.left), unparen(factor.right), factor]
        : [factor],
    );
}

/** A local at the destination could have the size by chance. */
function namesVariable(point: ProgramPoint, expr: Expr): boolean {
  let found = false;
  walk(expr, (node) => {
    found ||= node.kind === "name" && ["local", "parameter"].includes(point.lookup(node.name)?.kind ?? "");
  });
  return found;
}

/** `name` is the pointer's, and `buffersAt` lists what it is given in one character set. */
export function fixedCapacity(
  { destinations }: RoomContext,
  name: string,
  buffersAt: (destination: Destination) => readonly GivenBuffer[],
): Capacity | undefined {
  const buffers = new Map(destinations.map((each) => [each, buffersAt(each)]));
  const commonSize = (each: Destination): LinearExpr | undefined => {
    const [size, ...others] = buffers.get(each)?.map((given) => given.size) ?? [];
    return size?.value !== undefined && others.every((other) => other.value === size.value) ? size : undefined;
  };
  const [destination] = destinations;
  const [first] = buffers.get(destination) ?? [];
  const length = commonSize(destination)?.dividedBy(destination.width)?.value;
  if (!first || length === undefined) return undefined;
  const written = sizeExpressions(first).filter((expr) => !namesVariable(destination.call.point, expr));
  for (const code of [...written.map((expr) => codeOf(first.model.unit, expr)), atom(length)]) {
    const capacity = provenCapacity(destinations, code, commonSize);
    if (capacity)
      return { ...capacity, caveat: `assumes that '${name}' always has the size that it is given${placeOf(first)}` };
  }
  return undefined;
}

/** The capacity of a callback's context, or of a local that is set to it. */
export function contextCapacity(context: RoomContext, { expr, code }: Anchor): Capacity | undefined {
  // A context is a number or a `void *`, so a parameter that is declared as text is none.
  const { origin } = context.destinations[0].pointer.buffer;
  if (origin.kind === "parameter" && characterKindOf(origin.variable.type)) return undefined;
  return fixedCapacity(context, code.text, (destination) => {
    const { facts, call } = destination;
    const { assignments = [], fromEntry } = originsOf(facts, call.point, expr, call.node) ?? {};
    const values = [...(fromEntry ? [expr] : []), ...assignments.map(({ value }) => value)];
    const given = values.map((value) => contextBuffers(context, facts.handle, value, charsetAt(context, destination)));
    return given.every((each) => each !== undefined) ? given.flat() : [];
  });
}
