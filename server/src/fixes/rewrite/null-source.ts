// lstrcpy and lstrcat survive a NULL pointer, and their replacements do not.
import { stripCasts } from "../../syntax/walk";
import { remembered } from "../edit/remembered";
import type { Wrapping } from "./call-edits";
import type { LegacyCall, LibrarySite } from "./legacy-call";
import { showsNull } from "./null-evidence";
import { underTest } from "./result-use";

function mayBeNull({ model, project, sites, function: called }: LegacyCall, index: number | undefined): boolean {
  const role = index === called.destination ? "destination" : "source";
  const meetsNull = ({ facts, call: { point, node } }: LibrarySite): boolean => {
    const expr = node.args[index ?? -1];
    return expr !== undefined && showsNull(project, { model, facts, point, expr }, role);
  };
  return called.toleratesNull === true && called.operation !== "length" && sites.some(meetsNull);
}

/** Whether the code shows that the source is NULL on some run, which the old function survives. */
export const toleratesNullSource = remembered((legacy: LegacyCall): boolean =>
  mayBeNull(legacy, legacy.function.source),
);

export const toleratesNullDestination = remembered((legacy: LegacyCall): boolean =>
  mayBeNull(legacy, legacy.function.destination),
);

/** `if (pointer)` before a call that is a statement of its own, for the arguments that may be NULL. */
export function nullGuard(legacy: LegacyCall, positions: readonly number[]): Wrapping | undefined {
  const { written, function: called } = legacy;
  const names = positions.map((at) =>
    ["name", "member", "index"].includes(stripCasts(written.args[at] ?? written.node).kind)
      ? legacy.repeatable(at)?.text
      : undefined,
  );
  const skipsNoEffect = [called.destination, called.source, called.size?.index].every(
    (at) => at === undefined || legacy.repeatable(at),
  );
  return names.length === 0 || names.includes(undefined) || !skipsNoEffect
    ? undefined
    : underTest(legacy, names.join(" && "));
}

/** The positions of the arguments that may be NULL. */
export const nullPositions = (legacy: LegacyCall): number[] => [
  ...(toleratesNullDestination(legacy) ? [legacy.bufferIndex] : []),
  ...(toleratesNullSource(legacy) ? [legacy.function.source ?? -1] : []),
];

export const NULL_NOT_TOLERATED = "a NULL pointer is no longer tolerated";
