// Things that the old function puts up with and its replacement does not.
import { basename } from "node:path";
import type { PointerValue } from "../../model/facts";
import { factsAbout, firstUseAfter } from "../capacity/fact-index";
import type { Refusal } from "../capacity/destination";
import { addedByHand } from "./added-by-hand";
import type { LegacyCall, LibrarySite } from "./legacy-call";
import { spilling } from "./spilling";
import { passedBack } from "./passed-back";

export type Hazard = Refusal | { readonly caveat: string };

/** The strings that the call reads from its own destination's buffer. */
function sourcesInBuffer({ call, library }: LibrarySite): PointerValue[] {
  const { destination, function: called } = library;
  return call.args.flatMap(({ value }, index) =>
    index !== called.destination && value.kind === "pointer" && value.buffer === destination?.buffer ? [value] : [],
  );
}

function liesApart(
  { call: { point }, library: { destination, write, width } }: LibrarySite,
  source: PointerValue,
): boolean {
  const start = write?.start ?? destination?.offset;
  const end = source.offset.plus(point.stringAt(source, width).length.plus(1).times(width));
  return (
    start !== undefined &&
    (point.proves(start.minus(end)) || (write !== undefined && point.proves(source.offset.minus(write.end))))
  );
}

function overlap(legacy: LegacyCall): Hazard | undefined {
  const overlapping = legacy.sites.flatMap((site) =>
    sourcesInBuffer(site)
      .filter((source) => !liesApart(site, source))
      .map((source) => ({ site, source })),
  );
  const [first] = overlapping;
  if (!first) return undefined;
  const { name } = first.source.buffer;
  if (legacy.function.operation === "format")
    return { reason: `It formats '${name}' into itself, which is undefined. Use a second buffer.` };
  const isCertain = overlapping.some(
    ({ site, source }) => site.library.destination?.offset.minus(source.offset).value !== undefined,
  );
  return isCertain
    ? { reason: `It copies within '${name}' over its own source, which is undefined. Use memmove.` }
    : { caveat: `the source is in '${name}' too, and must not overlap what is written` };
}

/** `_mbsnbcpy` drops a lead byte that its count would part from its trail byte. Under _MBCS, `_tcsncpy` is that function. */
function doubleByteCut(legacy: LegacyCall): string | undefined {
  const { unit, written, sites, function: called } = legacy;
  const isMultibyte =
    called.multibyte === true ||
    (called.width === "generic-crt" && unit.macroAt("_MBCS", written.node.start) !== undefined);
  const mayCut = ({ call, library: { count, width } }: LibrarySite): boolean => {
    const source = call.args[called.source ?? -1]?.value;
    const length = source?.kind === "pointer" ? call.point.stringAt(source, width).length : undefined;
    return width === 1 && !(count && length && call.point.proves(count.amount.minus(length)));
  };
  return isMultibyte && called.count && sites.some(mayCut)
    ? "a count that splits a double-byte character now leaves half of it"
    : undefined;
}

/** `_TCHAR` follows _UNICODE, and the generic names of strsafe follow UNICODE. */
function splitCharacterSets({ unit, written, form, characterType, function: called }: LegacyCall): string | undefined {
  const isDefined = (name: string): boolean => unit.macroAt(name, written.node.start)?.conditional === false;
  const isOpen = form === "generic" && called.width === "generic-crt" && characterType === "_TCHAR";
  return isOpen && isDefined("UNICODE") && !unit.macroAt("_UNICODE", written.node.start)
    ? "UNICODE is defined, and _UNICODE must be too"
    : undefined;
}

/** gets leaves its buffer alone at the end of the input, so a default, or the last line of a loop, can still be read. */
export function emptiesAtEndOfInput({ family, sites }: LegacyCall): boolean {
  const keepsText = ({ facts, call, library: { destination, width } }: LibrarySite): boolean => {
    const { statement } = call;
    if (destination && call.point.stringAt(destination, width).text) return true;
    const next =
      statement.kind === "loop" && destination
        ? firstUseAfter(factsAbout(facts, destination.buffer), statement.end)
        : undefined;
    return next !== undefined && next.kind !== "write";
  };
  return family === "Gets" && sites.some(keepsText);
}

function stringised({ unit, written: { node }, first }: LegacyCall): Hazard | undefined {
  if (!node.inMacroArgument) return undefined;
  const invoked = unit.text.slice(first.call.statement.start, node.start).match(/\w+(?=\s*\()/g) ?? [];
  const quoting = invoked.find((name) => /(?<!#)#(?!#)/.test(unit.macroAt(name, node.start)?.body ?? ""));
  return quoting === undefined ? undefined : { caveat: `'${quoting}' also turns the call into text, which changes` };
}

/** A macro of the function's own name that was not expanded: only some builds have it. */
function standIn({ unit, written: { node }, function: { name } }: LegacyCall): Hazard | undefined {
  const macro = (node.macro ?? node.callee.macro) === undefined ? unit.macroAt(name, node.start) : undefined;
  return macro?.conditional
    ? { caveat: `some builds replace ${name} with a macro, which may behave differently` }
    : undefined;
}

/** Versions of a bounded function disagree on whether the bound counts the NUL, so the program's own may mean another thing. */
function ownVersion({ model, function: { name, count, size } }: LegacyCall): string | undefined {
  const definer = count || size ? model.linked.definerOf(name, model) : undefined;
  return definer && "unit" in definer
    ? `${basename(definer.unit.path)} defines its own ${name}, which may behave differently`
    : undefined;
}

/** The hazards that hold whatever the call is rewritten to. */
export function hazardsOf(legacy: LegacyCall): Hazard[] {
  const caveats = [
    doubleByteCut(legacy),
    splitCharacterSets(legacy),
    addedByHand(legacy),
    spilling(legacy),
    passedBack(legacy),
    ownVersion(legacy),
  ].flatMap((caveat) => (caveat ? [{ caveat }] : []));
  const hazards = [legacy.selfAppend ? undefined : overlap(legacy), stringised(legacy), standIn(legacy)];
  return [...hazards.filter((hazard) => hazard !== undefined), ...caveats];
}
