// Where a new #include goes: after the other headers, outside `extern "C"` and outside an unrelated #if.
import { isTestOfWindows } from "../../../catalog/platform-macros";
import { contains } from "../../../source/span";
import type { Branch, Directive, TranslationUnit } from "../../../syntax/types";
import { commentAt, nextCodeAt } from "../../../syntax/comments";
import { bareLineStopAt, lineStartAt, lineStopAt } from "../layout";
import { remembered } from "../remembered";
import { guardedWindowsIncludes, implies, isInScope } from "./reach";

/** New lines go after the line that stops at `offset`, or before the line that starts there. */
export interface Placement {
  readonly offset: number;
  readonly side: "after" | "before";
  /** Other systems compile this place, though not the code that it is for. */
  readonly isShared?: boolean;
}

function* matchesOutsideComments(unit: TranslationUnit, pattern: RegExp, from: number): Generator<RegExpExecArray> {
  const search = new RegExp(pattern, "gm");
  search.lastIndex = from;
  for (let match = search.exec(unit.text); match; match = search.exec(unit.text)) {
    if (!commentAt(unit, match.index + match[0].length - 1)) yield match;
  }
}

/** The end of the first closing token that nothing from `from` on has opened. */
function closingAfter(unit: TranslationUnit, from: number, tokens: RegExp, closing: string): number | undefined {
  let depth = 1;
  for (const match of matchesOutsideComments(unit, tokens, from)) {
    depth += match[0].endsWith(closing) ? -1 : 1;
    if (depth === 0) return match.index + match[0].length;
  }
  return undefined;
}

const endOfGroup = (unit: TranslationUnit, inside: number): number | undefined =>
  closingAfter(unit, inside, /^[ \t]*#[ \t]*(if|endif)/, "endif");

/** The end of the first line from a directive on that is outside braces and under no branches but `allowed`. */
function lineStopOutside(unit: TranslationUnit, directive: Directive, allowed: readonly Branch[]): number | undefined {
  let offset = directive.inBraces ? closingAfter(unit, directive.end, /[{}]/, "}") : directive.end;
  let conditions = directive.inBraces && offset !== undefined ? unit.conditionsAt(offset - 1) : directive.conditions;
  for (; offset !== undefined && !implies(allowed, conditions); conditions = conditions.slice(0, -1))
    offset = endOfGroup(unit, offset);
  return offset === undefined ? undefined : bareLineStopAt(unit, unit.text[offset] === ";" ? offset + 1 : offset);
}

function lastPlaceAfter(
  unit: TranslationUnit,
  directives: readonly Directive[],
  allowed: readonly Branch[],
  limit: number,
): number | undefined {
  for (const directive of directives.toReversed()) {
    const stop = directive.end <= limit ? lineStopOutside(unit, directive, allowed) : undefined;
    if (stop !== undefined && stop <= limit && !unit.items.some((item) => contains(item, directive))) return stop;
  }
  return undefined;
}

/** One place that serves every function of the file and of its fragments, so that the include is written once. */
export const placementFor = remembered((unit: TranslationUnit): Placement => {
  const fragment = unit.includes.find((include) => isInScope(unit, include));
  return placementBefore(unit, Math.min(unit.functions[0]?.start ?? Infinity, fragment?.start ?? unit.text.length));
});

export function placementBefore(unit: TranslationUnit, limit: number): Placement {
  const aroundLast = unit.conditionsAt(unit.functions.at(-1)?.start ?? limit);
  const aroundAll = unit.conditionsAt(limit).filter((branch) => aroundLast.some(({ start }) => start === branch.start));
  const firstCode = Math.min(unit.items[0]?.start ?? limit, limit);
  const preamble = unit.directives.filter(
    ({ name, inBraces }) => (name === "define" || name === "pragma") && !inBraces,
  );
  const offset =
    lastPlaceAfter(unit, unit.includes, aroundAll, limit) ?? lastPlaceAfter(unit, preamble, aroundAll, firstCode);
  return offset === undefined ? { offset: topOf(unit), side: "before" } : { offset, side: "after" };
}

/** The start of the file, or the line after the comment that heads it. */
function topOf(unit: TranslationUnit): number {
  const { text } = unit;
  const start = text.startsWith("\uFEFF") ? 1 : 0;
  const gap = [...text.slice(0, nextCodeAt(unit, start)).matchAll(/\n[ \t]*\r?\n/g)].find(
    ({ index }) => !commentAt(unit, index),
  );
  return gap ? lineStartAt(text, gap.index + gap[0].length) : start;
}

/** Whether some branches hold wherever the code at an offset is compiled, or are a plain test for Windows. */
const isAsWide = (unit: TranslationUnit, branches: readonly Branch[], offset: number): boolean =>
  implies(unit.conditionsAt(offset), branches) || branches.every(({ text }) => isTestOfWindows(text));

/** For Windows-only code in a file that other systems build too: beside the file's own Windows headers. */
export function windowsPlacementFor(unit: TranslationUnit, offset: number): Placement | undefined {
  const windows = guardedWindowsIncludes(unit).findLast(
    ({ end, conditions }) => end <= offset && isAsWide(unit, conditions.slice(0, 1), offset),
  );
  const branch = windows?.conditions[0];
  const last = branch && unit.includes.findLast((include) => contains(branch, include) && include.end <= offset);
  const stop = last && lineStopOutside(unit, last, [branch]);
  return stop === undefined ? undefined : { offset: lineStopAt(unit.text, stop), side: "after" };
}
