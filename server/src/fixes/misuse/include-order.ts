// Moves `#include <strsafe.h>` below the last header that it must follow.
import { isPrecompiledHeader, mustPrecedeStrsafe } from "../../catalog/headers";
import { configuresStrsafe, isStrsafeName } from "../../catalog/strsafe";
import { sameSpan, type Span } from "../../source/span";
import type { Directive, Include, TranslationUnit } from "../../syntax/types";
import { someWord } from "../../syntax/preprocess/lexer";
import type { FixProvider, ProjectView } from "../fix";
import { placementFor } from "../edit/include/placement";
import { implies } from "../edit/include/reach";
import { gradedFix } from "../rewrite/graded";
import { textAt } from "../edit/code";
import { insertion } from "../edit/declarations";
import { bareLineStopAt, lineEndAt, lineStartAt } from "../edit/layout";
import { outcomeOf, replacement } from "./misused-call";

const usesStrsafe = (text: string, span: Span = { start: 0, end: text.length }): boolean =>
  someWord(text, span, isStrsafeName);

export const includeOrderFixes: FixProvider = ({ finding, model: { unit }, project }) => {
  const strsafe = unit.includes.find((include) => sameSpan(include, finding.span));
  const last = strsafe && lastHeaderToFollow(unit, strsafe);
  const target = last && placeAfter(unit, strsafe, last);
  const lines = strsafe && linesOf(unit, strsafe);
  if (!last || !lines || target === undefined) return { fixes: [] };
  if (usesStrsafe(unit.text, { start: lines.end, end: target })) {
    return outcomeOf([{ reason: `Code above ${last.header} already uses strsafe.h. Move ${last.header} up instead.` }]);
  }
  const passed = unit.includes.filter(({ start }) => lines.end < start && start < target);
  const dependent = passed.find((include) => mayUseStrsafe(project, include));
  const lineEnd = lineEndAt(unit.text, lines.end);
  const edits = [
    replacement(unit, { start: lines.start, end: lines.end + lineEnd.length }, ""),
    insertion(unit, target, lineEnd + textAt(unit, lines)),
  ];
  return outcomeOf([
    gradedFix(
      `Move strsafe.h below ${last.header}`,
      edits,
      [dependent && `${dependent.header} may rely on it`],
      dependent !== undefined,
    ),
  ]);
};

function lastHeaderToFollow(unit: TranslationUnit, strsafe: Include): Include | undefined {
  const seen = new Set<string>();
  let last: Include | undefined;
  for (const include of unit.includes) {
    const fresh = [...unit.reachedBy(include)].filter((header) => !seen.has(header));
    for (const header of fresh) seen.add(header);
    if (
      include.start > strsafe.start &&
      fresh.some((header) => mustPrecedeStrsafe(header) || isPrecompiledHeader(header))
    )
      last = include;
  }
  return last;
}

/** The end of a line from `last` on that is compiled exactly when the include is. */
function placeAfter(unit: TranslationUnit, strsafe: Include, last: Include): number | undefined {
  const { offset, side } = placementFor(unit);
  const candidates = [
    last.inBraces ? undefined : bareLineStopAt(unit, last.end),
    side === "after" && offset >= last.end ? offset : undefined,
  ];
  return candidates.find((stop) => {
    const conditions = stop === undefined ? undefined : unit.conditionsAt(stop);
    return (
      conditions !== undefined && implies(conditions, strsafe.conditions) && implies(strsafe.conditions, conditions)
    );
  });
}

/** The include's line, and the lines just above it that configure the header. It ends before the last line end. */
function linesOf(unit: TranslationUnit, strsafe: Include): Span | undefined {
  const { text, directives } = unit;
  const configures = ({ name, argument }: Directive): boolean => name === "define" && configuresStrsafe(argument);
  let start = lineStartAt(text, strsafe.start);
  for (const directive of directives.filter(({ end }) => end <= strsafe.start).reverse()) {
    if (!configures(directive) || text.slice(directive.end, start).trim() !== "") break;
    start = lineStartAt(text, directive.start);
  }
  const end = bareLineStopAt(unit, strsafe.end);
  return end === undefined ? undefined : { start: text[start] === "\uFEFF" ? start + 1 : start, end };
}

/** A precompiled header cannot, as MSVC skips what stands above it. */
function mayUseStrsafe(project: ProjectView, { header, angled, resolved }: Include): boolean {
  if (isPrecompiledHeader(header.toLowerCase())) return false;
  const own = resolved === undefined ? undefined : project.modelOf(resolved)?.unit;
  if (!own) return !angled && !mustPrecedeStrsafe(header.toLowerCase());
  return [own.text, ...own.headers.map((path) => project.modelOf(path)?.unit.text ?? "")].some((text) =>
    usesStrsafe(text),
  );
}
