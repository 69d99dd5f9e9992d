// After an edit inside one function's body, the results of the functions that do not depend on it still hold.
// The store of dependencies has already found that nothing outside the file changed. This compares two texts of the file.
import type { FileModel } from "../model/facts";
import type { Target } from "../model/options";
import type { Consulted } from "../rules/risk/neighbours";
import type { Finding, Note } from "../rules/rule";
import type { Span } from "../source/span";
import type { FunctionHandle, Language, TranslationUnit } from "../syntax/types";
import type { Skipped } from "./analysis";

export interface FunctionResult {
  readonly findings: readonly Finding[];
  readonly skipped: readonly Skipped[];
  /** The names of the functions whose bodies it depends on. */
  readonly dependencies: ReadonlySet<string>;
  /** What its findings' risks and traces rest on besides. Absent while those are provisional. */
  readonly assessed?: Consulted;
}

/** Plain data, so that it keeps no earlier version's model alive. */
export interface Snapshot {
  readonly text: string;
  readonly target: Target;
  readonly language: Language;
  readonly directives: string;
  readonly functions: readonly Pick<FunctionHandle, "name" | "start" | "end" | "bodySpan">[];
  /** By the position of their function. It fills as the functions are checked. */
  readonly results: (FunctionResult | undefined)[];
  /** The last results of the functions that were not edited themselves, but rest on one that was. They serve drafts only. */
  readonly outdated: readonly (FunctionResult | undefined)[];
}

const CHUNK = 1024;

/** A snapshot of a file that has no results yet. */
export function snapshotOf({ unit, target }: FileModel): Snapshot {
  const functions = unit.functions.map(({ name, start, end, bodySpan }) => ({ name, start, end, bodySpan }));
  const results = functions.map(() => undefined);
  const { text, language } = unit;
  return { text, target, language, directives: directivesOf(unit), functions, results, outdated: [] };
}

/** `now` with the results of `old` that still hold. `unit` is the one that `now` was taken of. */
export function carryOver(old: Snapshot, now: Snapshot, unit: TranslationUnit): Snapshot {
  const { text, functions } = now;
  if (old.target !== now.target || old.language !== now.language || old.functions.length !== functions.length)
    return now;
  if (old.text === text) return { ...now, results: [...old.results], outdated: old.outdated };
  const changed = changedSpan(old.text, text);
  const growth = text.length - old.text.length;
  const edited = old.functions.find(({ bodySpan }) => bodySpan.start < changed.start && changed.end < bodySpan.end);
  if (!edited || old.directives !== now.directives) return now;
  const shift = (offset: number): number => (offset >= changed.end ? offset + growth : Math.min(offset, changed.start));
  const isSame = ({ name, start: from, end: to }: Snapshot["functions"][number], at: number): boolean =>
    functions[at]?.name === name && functions[at].start === shift(from) && functions[at].end === shift(to);
  if (!old.functions.every(isSame)) return now;

  const editedNow = unit.functions[old.functions.indexOf(edited)];
  const isMentioned = mentionTest(editedNow);
  const isUntouched = ({ bodies, uses }: Consulted): boolean =>
    !bodies.has(edited.name) && ![...uses].some(isMentioned);
  const moved = ({ start, end }: Span): Span => ({ start: shift(start), end: shift(end) });
  const movedNote = (note: Note): Note =>
    note.path === unit.path && note.end > changed.start
      ? { path: note.path, start: shift(note.start), end: shift(note.end), message: note.message }
      : note;
  const movedResult = (result: FunctionResult): FunctionResult => {
    if (result.findings.length === 0 && result.skipped.length === 0) return result;
    return {
      dependencies: result.dependencies,
      assessed: result.assessed && isUntouched(result.assessed) ? result.assessed : undefined,
      skipped: result.skipped.map((skipped) => ({ ...skipped, span: skipped.span && moved(skipped.span) })),
      findings: result.findings.map((finding) => ({
        ...finding,
        span: moved(finding.span),
        ...(finding.call && { call: moved(finding.call) }),
        related: finding.related.map(movedNote),
        trace: finding.trace.map(movedNote),
      })),
    };
  };
  const results = old.results.map((result, at) =>
    result && old.functions[at] !== edited && !result.dependencies.has(edited.name) ? movedResult(result) : undefined,
  );
  const outdated = old.results.map((result, at) => {
    const last = results[at] || old.functions[at] === edited ? undefined : (result ?? old.outdated[at]);
    return last && movedResult(last);
  });
  return { ...now, results, outdated };
}

/** Reads the function once, for any number of names. */
function mentionTest(handle: FunctionHandle | undefined): (name: string) => boolean {
  const names = new Set<string>();
  // It is true despite the test only where a macro pastes a name together, which may be any.
  const mayBeAny = handle?.mentions((name) => !names.add(name)) ?? true;
  return (name) => mayBeAny || names.has(name);
}

/** Those inside braces, which an edit in a function's body can change, hide or reveal. */
function directivesOf({ directives }: TranslationUnit): string {
  return directives
    .filter(({ inBraces }) => inBraces)
    .map(({ name, argument }) => `${name} ${argument}`)
    .join("\n");
}

/** The part of `before` that differs from `after`. */
function changedSpan(before: string, after: string): Span {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start + CHUNK <= shorter && before.slice(start, start + CHUNK) === after.slice(start, start + CHUNK))
    start += CHUNK;
  while (start < shorter && before[start] === after[start]) start++;
  const tail = (text: string, same: number): string => text.slice(text.length - same - CHUNK, text.length - same);
  let same = 0;
  while (start + same + CHUNK <= shorter && tail(before, same) === tail(after, same)) same += CHUNK;
  while (start + same < shorter && before[before.length - 1 - same] === after[after.length - 1 - same]) same++;
  return { start, end: before.length - same };
}
