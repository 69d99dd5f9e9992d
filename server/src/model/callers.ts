// What the callers in a file pass to a function.
import { isCount, elementOf } from "../semantics/types";
import type { Unit } from "../catalog/types";
import type { CallExpr } from "../syntax/ast";
import type { FunctionHandle } from "../syntax/types";
import { withinLimits } from "../syntax/limits";
import type { CallerSizes, CallFact, FileModel, FunctionFacts, Variable } from "./facts";
import { callersOf } from "./call-graph";
import { roomBehind } from "./value-queries";
import type { LinearExpr } from "../semantics/linear";

interface Site {
  readonly facts: FunctionFacts;
  readonly call: CallFact;
}

export function findCalls(model: FileModel, name: string): Site[][] {
  const callers = new Set(
    model.unit
      .occurrences(name)
      .map(({ start }) => model.functionAt(start))
      .filter((handle) => handle !== undefined),
  );
  const byPlace = new Map<string, Site[]>();
  const keyOf = ({ start, end }: CallExpr, repeat: number): string => `${start}-${end}-${repeat}`;
  for (const facts of [...callers].flatMap((handle) => withinLimits(() => model.analyze(handle)) ?? [])) {
    // One macro invocation may hold several calls.
    const seen = new Set<string>();
    for (const call of facts.calls.filter((candidate) => candidate.name === name)) {
      let repeat = 0;
      while (seen.has(keyOf(call.node, repeat))) repeat++;
      const key = keyOf(call.node, repeat);
      seen.add(key);
      byPlace.set(key, [...(byPlace.get(key) ?? []), { facts, call }]);
    }
  }
  return [...byPlace.values()];
}

export function measureCallers(model: FileModel, handle: FunctionHandle, parameterIndex: number): CallerSizes {
  const sites = model.callsTo(handle.name).flat();
  const [own] = withinLimits(() => model.analyze(handle)) ?? [];
  const complete = own !== undefined && seesAllCallers(model, handle);
  const rooms = sites.map(({ call }) => roomBehind(call.args[parameterIndex]?.value));
  const constants = rooms.map((room) => room?.value ?? NaN);
  const room =
    constants.length > 0 && !constants.some(Number.isNaN)
      ? { min: Math.min(...constants), max: Math.max(...constants) }
      : undefined;
  return {
    complete,
    room,
    sizeParameter: own && sizeParameterOf(own.parameters, parameterIndex, sites, rooms),
  };
}

/** The callers of a public function are in other files, which are not opened for this. Overloads share their name's calls. */
function seesAllCallers(model: FileModel, handle: FunctionHandle): boolean {
  const { unit } = model;
  return (
    unit.lookup(handle.name).some(({ role, storage }) => role === "function" && storage === "static") &&
    unit.definitionsOf(handle.name).length === 1 &&
    callersOf(model, handle).doubt() === undefined
  );
}

function sizeParameterOf(
  parameters: readonly Variable[],
  bufferIndex: number,
  sites: readonly Site[],
  rooms: readonly (LinearExpr | undefined)[],
): CallerSizes["sizeParameter"] {
  if (sites.length === 0) return undefined;
  const candidates = parameters
    .filter(({ type }) => isCount(type))
    .flatMap((variable) =>
      (["characters", "bytes"] as const).flatMap((unit) => {
        const spares = sites.map((site, at) => spareRoom(site, rooms[at], variable, unit, bufferIndex));
        const fits = spares.every((spare, at) => spare && sites[at]?.call.point.proves(spare));
        return fits ? [{ variable, unit, exact: spares.every((spare) => spare?.value === 0) }] : [];
      }),
    );
  // Any flag or index is less than the room, so a smaller number counts only when it was measured from something.
  const isMeasured = ({ variable }: { variable: Variable }): boolean =>
    sites.every(({ call }) => {
      const value = call.args[variable.parameterIndex ?? -1]?.value;
      return value?.kind === "integer" && value.unit !== undefined;
    });
  return candidates.find(({ exact }) => exact) ?? candidates.find(isMeasured);
}

/** In bytes: the room, less what the argument for `variable` says of it. */
function spareRoom(
  { call }: Site,
  room: LinearExpr | undefined,
  variable: Variable,
  unit: Unit,
  bufferIndex: number,
): LinearExpr | undefined {
  const size = call.args[variable.parameterIndex ?? -1]?.value;
  const buffer = call.args[bufferIndex];
  const element = buffer && elementOf(buffer.type);
  const width = unit === "bytes" ? 1 : element?.kind === "integer" ? element.size : undefined;
  return room && width && size?.kind === "integer" ? room.minus(size.amount.times(width)) : undefined;
}
