// Brings a function, its literals and its format specifiers to the width of its buffers.
import { libraryFunctions } from "../../catalog/functions";
import { SUFFIXES } from "../../catalog/strsafe";
import type { Evaluated } from "../../model/facts";
import { parseFormat, textWidthOf } from "../../model/format-string";
import { type CharacterKind, characterKindOf } from "../../semantics/types";
import { limitOf, printedStrings } from "../../rules/shared/arguments";
import { applyEdits, type TextEdit } from "../../source/edits";
import type { Expr } from "../../syntax/ast";
import { stripCasts } from "../../syntax/walk";
import type { FileEdit } from "../fix";
import { callEdits } from "../rewrite/call-edits";
import { gradedFix } from "../rewrite/graded";
import { elementSizeAt, isRefusal, type Refusal } from "../capacity/destination";
import { roomOf, type Site } from "../capacity/room";
import { textAt } from "../edit/code";
import { isSpeltOut, literalAs, readsAlikeInAnyWidth } from "../edit/literals";
import {
  allArguments,
  type Attempt,
  forCall,
  kindOf,
  type KnownSite,
  type MisusedCall,
  replacement,
} from "./misused-call";

const LITERAL_FORMS: Readonly<Record<CharacterKind, string>> = {
  narrow: "a narrow literal",
  wide: "a wide literal",
  generic: "a TEXT literal",
};

/** One part of the fix, with the words that the title has for it. */
interface Step {
  readonly words: string;
  readonly edits: readonly FileEdit[];
}

export const charsetFixes = forCall((misused) => [matchWidths(misused)]);

const isLiteral = ({ expr }: Evaluated): boolean => stripCasts(expr).kind === "string";

function matchWidths(misused: MisusedCall): Attempt {
  const { called, sites, written } = misused;
  const { args } = sites[0].call;
  const positions = [called.destination, called.source, called.format, ...(called.readsStrings ?? [])].filter(
    (index) => index !== undefined,
  );
  const kinds = new Set(
    positions.flatMap((index) =>
      args[index] && !isLiteral(args[index]) ? (characterKindOf(args[index].type) ?? []) : [],
    ),
  );
  const [kind = kindOf(called), ...others] = kinds;
  if (others.some((other) => sites.some((site) => isWide(misused, site, other) !== isWide(misused, site, kind))))
    return undefined;

  const renaming = sites.every((site) => isWide(misused, site, kind) === site.call.library.width > 1)
    ? []
    : rename(misused, kind);
  const specifiers = specifierEdits(misused, kind);
  if (!renaming || !specifiers) return undefined;
  if (isRefusal(renaming)) return renaming;
  const steps = [...renaming];
  for (const index of positions) {
    const argument = written.args[index];
    const step =
      argument &&
      args[index] &&
      isLiteral(args[index]) &&
      literalStep(misused, argument, kind, index === called.format ? specifiers : []);
    if (step && isRefusal(step)) return step;
    if (step) steps.push(step);
  }
  if (steps.length === 0) return undefined;
  // A finding about one build of two leaves the other exactly as it was.
  const keepsWorkingBuild = sites.some((site) => !hasMismatch(misused, site));
  const title = `Use ${[...new Set(steps.map(({ words }) => words))].join(" and ")}`;
  // Outside strsafe, a project with one build has no reason to want this done in bulk.
  return gradedFix(
    title,
    steps.flatMap(({ edits }) => edits),
    [keepsWorkingBuild ? undefined : "the text is no longer garbled"],
    !called.strsafe,
  );
}

function isWide({ model }: MisusedCall, { facts }: KnownSite, kind: CharacterKind): boolean {
  return kind === "generic" ? (facts.charset ?? model.characterSet) === "unicode" : kind === "wide";
}

function hasMismatch(misused: MisusedCall, { call }: KnownSite): boolean {
  const { destination, source, format } = misused.called;
  const { width } = call.library;
  const sizeOf = ({ expr }: Evaluated): number | undefined =>
    elementSizeAt(call.point, call.point.evaluate(stripCasts(expr)).type);
  const own = [destination, source, format].flatMap((index) => call.args[index ?? -1] ?? []);
  const isMisread = printedStrings(call).some(
    ({ conversion, argument }) => (textWidthOf(conversion, width > 1, false) === "wide") !== (sizeOf(argument) !== 1),
  );
  return isMisread || own.some((argument) => (sizeOf(argument) ?? width) !== width);
}

function rename(misused: MisusedCall, kind: CharacterKind): Step[] | Refusal | undefined {
  const { unit, called, written } = misused;
  const stem = called.width === "generic" ? called.name : called.name.replace(/[AW]$/, "");
  const name = stem + SUFFIXES[kind];
  if (!libraryFunctions(name).some(({ width }) => width === kind)) return undefined;
  const size = sizeAfterRenaming(misused, kind);
  if (isRefusal(size)) return size;
  return [{ words: name, edits: [...callEdits(unit, written, name, allArguments(misused)), ...size] }];
}

/** The same number promises twice the room once the function counts wide characters. */
function sizeAfterRenaming(misused: MisusedCall, kind: CharacterKind): readonly FileEdit[] | Refusal {
  const { unit, model, project, options, called, written, sites } = misused;
  const { size, destination } = called;
  if (size?.unit !== "characters" || destination === undefined) return [];
  const widthAt = ({ call }: Site): number =>
    (call.args[destination] && elementSizeAt(call.point, call.args[destination].type)) ?? 1;
  const isStillInside = sites.every((site) => {
    const {
      point,
      library: { room, width },
    } = site.call;
    const limit = limitOf(site.call)?.value;
    if (!isWide(misused, site, kind) || width > 1) return true;
    return (
      limit !== undefined &&
      (room ? point.proves(room.minus(limit.amount.times(widthAt(site)))) : limit.unit !== "bytes")
    );
  });
  if (isStillInside) return [];
  const room = roomOf({ model, project, options, sites, argument: destination, unit: "characters", widthAt });
  const argument = written.args[size.index];
  if (isRefusal(room)) return room;
  if (!argument || size.byPointer || room.caveat)
    return { reason: "The wide function would take the size for more room than there is." };
  return [...room.edits, replacement(unit, argument, room.text)];
}

/** Against the text of the format as written. Undefined when no specifier can print some argument in every build. */
function specifierEdits(misused: MisusedCall, kind: CharacterKind): TextEdit[] | undefined {
  const { unit, model, called, written, sites } = misused;
  const { call } = sites[0];
  const isIso =
    !called.formatDialect &&
    (model.target === "portable" || unit.macroAt("_CRT_STDIO_ISO_WIDE_SPECIFIERS", call.node.start) !== undefined);
  const format = written.args[called.format ?? -1];
  const conversionsIn = (text: string): ReturnType<typeof parseFormat> =>
    parseFormat(text).filter((piece) => piece.kind === "conversion" && "sS".includes(piece.type));
  const spelt = conversionsIn(format ? textAt(unit, format) : "");
  const printed = printedStrings(call);
  const edits: TextEdit[] = [];
  for (const [at, { conversion, argument }] of printed.entries()) {
    const own = characterKindOf(
      call.point.evaluate(isLiteral(argument) ? stripCasts(argument.expr) : argument.expr).type,
    );
    const prints = (form: { size: string; type: string }): boolean =>
      own === undefined ||
      sites.every(
        (site) => (textWidthOf(form, isWide(misused, site, kind), isIso) === "wide") === isWide(misused, site, own),
      );
    if (prints(conversion)) continue;
    const size = ["", "h", "l"].find((each) => prints({ size: each, type: "s" }));
    const place = spelt[at];
    if (size === undefined || place?.kind !== "conversion" || spelt.length !== printed.length) return undefined;
    edits.push({ start: place.end - place.size.length - 1, end: place.end, text: `${size}s` });
  }
  return edits;
}

function literalStep(
  misused: MisusedCall,
  argument: Expr,
  kind: CharacterKind,
  specifiers: readonly TextEdit[],
): Step | Refusal | undefined {
  const { unit, sites } = misused;
  const literal = stripCasts(argument);
  if (literal.kind !== "string") return undefined;
  const own = literal.width === "narrow" || literal.width === "generic" ? literal.width : "wide";
  const differs = sites.some((site) => isWide(misused, site, own) !== isWide(misused, site, kind));
  if (!differs && specifiers.length === 0) return undefined;
  if (!isSpeltOut(textAt(unit, literal))) return { reason: "The literal is not written out in the call." };
  if (differs && !readsAlikeInAnyWidth(literal.value))
    return { reason: "The literal is not plain ASCII, so it would mean something else in another width." };
  const corrected = applyEdits(textAt(unit, argument), specifiers).slice(
    literal.start - argument.start,
    literal.end - argument.end || undefined,
  );
  const words = [...(differs ? [LITERAL_FORMS[kind]] : []), ...specifiers.map(({ text }) => `%${text}`)].join(" and ");
  // A cast on a literal was only there to hide its width.
  return {
    words,
    edits: [
      differs ? replacement(unit, argument, literalAs(unit, corrected, kind)) : replacement(unit, literal, corrected),
    ],
  };
}
