// Checks a parameter that only its name marks as a buffer's size against what the callers pass in it.
import type { Unit } from "../../catalog/types";
import { stripCasts } from "../../syntax/walk";
import { roomBehind } from "../../model/value-queries";
import type { ProjectView } from "../fix";
import { sizeParameterByName } from "../capacity/parameters";
import { isRefusal } from "../capacity/destination";
import type { Site } from "../capacity/room";
import { amountPassed, type BufferParameter, keyOf, widthAt } from "./buffer-parameter";
import { familyOf, placeOf } from "./family";
import { PerAnalysis } from "./per-analysis";

const refutations = new PerAnalysis<string | undefined>();

/** Why the parameter that reads as the size is something else, such as the length of the source. A clause. */
export function refutedSize(project: ProjectView, buffer: BufferParameter): string | undefined {
  const { model, facts, variable } = buffer;
  const named = sizeParameterByName(facts, variable);
  if (!named) return undefined;
  return refutations.get(project, model, keyOf(buffer), () => {
    const family = familyOf(project, model, facts.definition.declaration);
    const index = named.variable.parameterIndex ?? -1;
    const witness = isRefusal(family)
      ? undefined
      : family.calls.find(({ sites }) => sites.every((site) => passesSomethingElse(buffer, site, index, named.unit)));
    return witness && `the call at ${placeOf(witness)} does not pass the size in '${named.variable.name}'`;
  });
}

function passesSomethingElse(buffer: BufferParameter, site: Site, index: number, unit: Unit): boolean {
  const { args, point } = site.call;
  const [pointer, passed] = [args[buffer.index]?.value, amountPassed(site, index)];
  const room =
    pointer?.kind === "pointer" && pointer.buffer.origin.kind !== "literal" ? roomBehind(pointer) : undefined;
  if (!room || passed?.value.kind !== "integer") return false;
  const width = widthAt(buffer, site);
  const spare = room.minus(passed.value.amount.times(unit === "bytes" ? 1 : width));
  if (spare.value !== undefined && spare.value >= 0 && spare.value <= width) return false;
  // A named constant may be a limit that the caller chose, or one that is not in sight.
  const written = stripCasts(passed.expr);
  const isNamedConstant = written.origin !== "source" || (written.kind === "name" && !point.lookup(written.name));
  if (isNamedConstant || room.value === undefined) return point.proves(spare.times(-1).minus(1));
  return passed.value.unit === undefined || passed.value.amount.value === undefined || !point.proves(spare);
}
