// What some edits have made worse in a file: its syntax, or its errors and warnings.
import { type Finding, isLouder } from "../../rules/rule";
import { offsetBefore, type TextEdit } from "../../source/edits";
import type { Span } from "../../source/span";
import { countWhile } from "../../syntax/collections";
import { type FunctionHandle, LimitError, type TranslationUnit } from "../../syntax/types";
import { isAdvisory } from "../fix-selection";
import { type ResolvedBody, resolvedBodyOf } from "../../semantics/body/resolved-body";

export interface Flaw {
  /** In the text before the edits. */
  readonly span: Span;
  /** What is wrong, as the title of a review fix says it. Absent when the result does not parse. */
  readonly caveat?: string;
}

export const DOES_NOT_PARSE = "The rewritten code did not parse, so it was left as it was.";

const LONGEST_QUOTE = 40;

export const meets = (a: Span, b: Span): boolean => a.start <= b.end && b.start <= a.end;

/** A banned call is no worse for a fix that leaves it in place. */
export const isLoud = (finding: Finding): boolean =>
  isLouder(finding.severity, "info") && !isAdvisory(finding) && finding.rule !== "banned-call";

export function parseErrorsIn(handle: FunctionHandle): number {
  try {
    const variants = handle.parse();
    return variants.length === 0 ? Infinity : Math.max(...variants.map(({ parseErrors }) => parseErrors));
  } catch (error) {
    if (error instanceof LimitError) return Infinity;
    throw error;
  }
}

const namesFromOutside = ({ events }: ResolvedBody): Set<string> =>
  new Set(events.flatMap((event) => (event.kind === "use" && !event.variable ? event.node.name : [])));

/** Whether the new function names one of its own variables before its declaration or outside its block. */
function namesOutOfScope(old: FunctionHandle, fresh: FunctionHandle): boolean {
  return fresh.parse().some((definition) => {
    const body = resolvedBodyOf(definition);
    const outside = namesFromOutside(body);
    const strays = body.variables.map(({ declaration }) => declaration.name).filter((name) => outside.has(name));
    return strays.some((name) => !old.parse().some((each) => namesFromOutside(resolvedBodyOf(each)).has(name)));
  });
}

/** Whether a compiler would reject the edited function, as far as its syntax and its own names show. */
export function isBroken(old: FunctionHandle, fresh: FunctionHandle): boolean {
  const errors = parseErrorsIn(fresh);
  return errors > parseErrorsIn(old) || (errors === 0 && namesOutOfScope(old, fresh));
}

/** The positions, among the unit's functions, of those that the edits change. */
export function functionsTouched({ functions }: TranslationUnit, edits: readonly Span[]): Set<number> {
  const touched = new Set<number>();
  for (const edit of edits) {
    const position = countWhile(functions, ({ end }) => end <= edit.start);
    if ((functions[position]?.start ?? Infinity) < edit.end) touched.add(position);
  }
  return touched;
}

function caveatFor({ rule, severity, span }: Finding, text: string): string {
  if (rule === "truncation") return "the text is certain to be cut";
  const code = text.slice(span.start, span.end).replace(/\s+/g, " ");
  const quoted = code.length > LONGEST_QUOTE ? `${code.slice(0, LONGEST_QUOTE)}…` : code;
  return `it brings the ${severity} ${rule} at '${quoted}'`;
}

/** The errors and warnings of `after`, on the edited `text`, that stand for none of `before`. The edits are in order. */
export function newFindings(
  before: readonly Finding[],
  after: readonly Finding[],
  edits: readonly TextEdit[],
  text: string,
): Flaw[] {
  const unmatched = new Set(before.filter(isLoud));
  return after.filter(isLoud).flatMap((finding) => {
    const { start, end } = finding.call ?? finding.span;
    const span = { start: offsetBefore(edits, start), end: offsetBefore(edits, Math.max(start, end - 1)) };
    for (const old of unmatched) {
      if (old.rule !== finding.rule || isLouder(finding.severity, old.severity)) continue;
      if (meets(old.call ?? old.span, span) && unmatched.delete(old)) return [];
    }
    return [{ span, caveat: caveatFor(finding, text) }];
  });
}
