// Weighs what a rule saw in one build of a function against that function's other builds.
import type { CallFact, FunctionFacts } from "../model/facts";
import type { CharacterSet } from "../model/options";
import { characterKindOf, elementOf } from "../semantics/types";
import { sameSpan } from "../source/span";
import type { TranslationUnit } from "../syntax/types";
import { walk } from "../syntax/walk";
import type { Run } from "./layouts";
import type { Sighting } from "./merge";
import { isLouder, type Severity } from "./rule";
import { charsetRequiredAt } from "./shared/conditions";

const placeOf = ({ report }: Sighting): Sighting["report"]["span"] => report.call ?? report.span;

const isTwin = (a: Sighting, b: Sighting): boolean =>
  sameSpan(placeOf(a), placeOf(b)) && !isLouder(a.report.severity, b.report.severity);

const atMost = (sighting: Sighting, severity: Severity): Sighting =>
  isLouder(sighting.report.severity, severity) ? { ...sighting, report: { ...sighting.report, severity } } : sighting;

const isDefect = ({ rule, report }: Sighting): boolean =>
  rule.id !== "unsafe-call" && isLouder(report.severity, "info");

export function acrossBuilds(unit: TranslationUnit, runs: readonly Run[]): readonly Run[] {
  if (runs.length < 2 || !runs.some(({ sightings }) => sightings.some(isDefect))) return runs;
  const weighed = runs.map((run) => ({
    ...run,
    sightings: run.sightings.map((each) => (isOfOneVariant(each, run, runs) ? atMost(each, "warning") : each)),
  }));
  return isAnsiCode(runs) ? asAnsiCode(unit, weighed) : weighed;
}

/** Whether the function mixes `char` and TCHAR, so that only its ANSI build makes sense. */
function isAnsiCode(runs: readonly Run[]): boolean {
  const mixesIn = (charset: CharacterSet): boolean[] =>
    runs.filter(({ facts }) => facts.charset === charset).map(({ facts }) => facts.calls.some(mixesText));
  return mixesIn("unicode").includes(true) && mixesIn("ansi").includes(false);
}

/** A warning of the ANSI build needs no "In an ANSI build", and a fault of the other alone is of little weight. */
function asAnsiCode(unit: TranslationUnit, runs: readonly Run[]): Run[] {
  const inAnsi = runs.flatMap(({ facts, sightings }) => (facts.charset === "ansi" ? sightings : []));
  const weigh = (sighting: Sighting): Sighting | [] => {
    if (!isDefect(sighting) || sighting.rule.id === "charset-mismatch") return sighting;
    const twin = inAnsi.find((other) => other.rule === sighting.rule && sameSpan(placeOf(other), placeOf(sighting)));
    // Text under `#ifdef UNICODE` was written for that build.
    if (!twin) return charsetRequiredAt(unit, sighting.report.span.start) ? sighting : atMost(sighting, "info");
    if (twin.report.severity !== "warning") return sighting;
    return sighting.charset === "ansi" ? { ...sighting, charset: undefined } : [];
  };
  return runs.map((run) => ({ ...run, sightings: run.sightings.flatMap(weigh) }));
}

/** Whether a library function gets text of the other width, where one of the two follows the character set. */
function mixesText({ library, args, reachable }: CallFact): boolean {
  if (!library || !reachable || library.function.operation.endsWith("memory")) return false;
  const { width, destination, source, sourceWidth, format, readsStrings = [], size } = library.function;
  const written = size?.unit === "bytes" ? undefined : destination;
  const foreign = width.startsWith("generic") ? (library.width === 1 ? "wide" : "narrow") : undefined;
  return [written, sourceWidth ? undefined : source, format, ...readsStrings].some((index) => {
    const type = args[index ?? -1]?.type;
    const kind = type && characterKindOf(type);
    if (kind !== "generic") return kind !== undefined && kind === foreign;
    const character = type && elementOf(type);
    return !foreign && character?.kind === "integer" && character.size !== library.width;
  });
}

/** An `#if` inside a statement, such as an `enum`, gives variants of the function, and the project may not build this one. */
function isOfOneVariant(sighting: Sighting, { facts }: Run, runs: readonly Run[]): boolean {
  return (
    sighting.report.severity === "error" &&
    runs.some(
      (other) =>
        other.facts.definition !== facts.definition &&
        other.facts.charset === facts.charset &&
        !other.sightings.some((each) => isTwin(sighting, each)) &&
        holdsCode(other.facts, sighting),
    )
  );
}

function holdsCode({ definition }: FunctionFacts, sighting: Sighting): boolean {
  let found = false;
  walk(definition.body, (node) => void (found ||= sameSpan(node, placeOf(sighting))));
  return found;
}
