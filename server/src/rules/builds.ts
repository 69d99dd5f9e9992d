// Weighs what a rule saw in one build of a function against that function's other builds.
import type { CallFact, FunctionFacts } from "../model/facts";
import { characterKindOf } from "../semantics/types";
import { sameSpan } from "../source/span";
import { walk } from "../syntax/walk";
import type { Run } from "./layouts";
import type { Sighting } from "./merge";
import { isLouder, type Severity } from "./rule";

const placeOf = ({ report }: Sighting): Sighting["report"]["span"] => report.call ?? report.span;

const isTwin = (a: Sighting, b: Sighting): boolean =>
  sameSpan(placeOf(a), placeOf(b)) && !isLouder(a.report.severity, b.report.severity);

const atMost = (sighting: Sighting, severity: Severity): Sighting =>
  isLouder(sighting.report.severity, severity) ? { ...sighting, report: { ...sighting.report, severity } } : sighting;

export function acrossBuilds(runs: readonly Run[]): readonly Run[] {
  if (runs.length < 2) return runs;
  return runs.map((run) => ({
    ...run,
    sightings: run.sightings.map((sighting) => {
      if (sighting.rule.id === "unsafe-call" || !isLouder(sighting.report.severity, "info")) return sighting;
      if (isOfNoBuild(sighting, run, runs)) return atMost(sighting, "info");
      return isOfOneVariant(sighting, run, runs) ? atMost(sighting, "warning") : sighting;
    }),
  }));
}

/** A function that gives plain `char` to functions of TCHAR is ANSI code, whatever its sizes would do in a UNICODE build. */
function isOfNoBuild(sighting: Sighting, { facts }: Run, runs: readonly Run[]): boolean {
  const others = runs.filter((other) => other.facts.charset !== facts.charset);
  if (sighting.rule.id === "charset-mismatch" || facts.charset !== "unicode" || others.length === 0) return false;
  if (
    others.some(({ sightings }) => sightings.some((other) => other.rule === sighting.rule && isTwin(sighting, other)))
  )
    return false;
  return facts.calls.some(mixesText) && !others.some((other) => other.facts.calls.some(mixesText));
}

/** Whether a function of TCHAR gets text whose type says that it has the other width. */
function mixesText({ library, args, reachable }: CallFact): boolean {
  if (!library || !reachable || !library.function.width.startsWith("generic")) return false;
  const { destination, source, sourceWidth, format, readsStrings = [], size } = library.function;
  const written = size?.unit === "bytes" ? undefined : destination;
  return [written, sourceWidth ? undefined : source, format, ...readsStrings].some((index) => {
    const type = args[index ?? -1]?.type;
    const kind = type && characterKindOf(type);
    return kind === (library.width === 1 ? "wide" : "narrow");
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
