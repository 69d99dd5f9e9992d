// What the rounds of a bulk fix have done so far, as changes to the original files.
import { composeEdits } from "../fixes/edit/compose-edits";
import type { Grade } from "../fixes/fix";
import type { RuleId } from "../rules/rule";
import { offsetAfter, type TextEdit } from "../source/edits";
import type { Span } from "../source/span";
import { appendTo, cached } from "../syntax/collections";
import type { TakenFix } from "./fix-round";
import type { ChosenFix } from "./fix-selection";

export interface FileChange {
  readonly path: string;
  readonly before: string;
  readonly after: string;
  /** Against `before`, in order. */
  readonly edits: TextEdit[];
  /** The number of fixes applied for findings in this file. */
  readonly rewritten: number;
}

/** A fix of the grade `review` that was applied. */
export interface ReviewFix {
  readonly path: string;
  /** Where its finding stood, in the text after the changes. */
  readonly span: Span;
  readonly rule: RuleId;
  readonly title: string;
}

/** A fix that was applied, in the form by which `FixSelection.only` can choose it again. */
export interface AppliedFix extends Required<ChosenFix> {
  readonly path: string;
  readonly grade: Grade;
  /** Every file that it changes. */
  readonly paths: readonly string[];
}

export interface Drafted {
  readonly changes: FileChange[];
  /** The changed files, in sets that must be written together or not at all. */
  readonly groups: string[][];
  readonly rewritten: number;
  readonly reviews: ReviewFix[];
  readonly applied: AppliedFix[];
}

/** What one round does to one file. */
type Step = Omit<FileChange, "rewritten">;

/** An applied fix with its finding's span, in the text that its round started from. */
type RecordedFix = AppliedFix & { readonly span: Span };

export class Drafts {
  private readonly changes = new Map<string, Step>();
  private readonly rounds: {
    readonly taken: readonly RecordedFix[];
    readonly edits: ReadonlyMap<string, TextEdit[]>;
  }[] = [];

  changeOf(path: string): Step | undefined {
    return this.changes.get(path);
  }

  /** Gives the way to take this round back, which holds until the next is recorded. */
  record(taken: readonly TakenFix[], steps: readonly Step[]): () => void {
    const earlier = steps.map(({ path }) => [path, this.changes.get(path)] as const);
    this.rounds.push({
      taken: taken.map(({ fix: { title, grade, edits }, ...place }) => ({
        ...place,
        title,
        grade,
        paths: [...new Set(edits.map(({ path }) => path))],
      })),
      edits: new Map(steps.map(({ path, edits }) => [path, edits])),
    });
    for (const { path, before, after, edits } of steps) {
      const change = this.changes.get(path);
      const composed = composeEdits(change?.edits ?? [], edits, after);
      this.changes.set(path, { path, before: change?.before ?? before, after, edits: composed });
    }
    return () => {
      this.rounds.pop();
      for (const [path, change] of earlier) {
        if (change) this.changes.set(path, change);
        else this.changes.delete(path);
      }
    };
  }

  /** `paths` are the files that were fixed, in the order to list their review fixes in. */
  result(paths: readonly string[]): Drafted {
    const applied = this.rounds.flatMap(({ taken }) =>
      taken.map(({ path, start, rule, title, grade, paths: changed }) => ({
        path,
        start,
        rule,
        title,
        grade,
        paths: changed,
      })),
    );
    const counts = new Map<string, number>();
    for (const { path, paths: changed } of applied) {
      const counted = changed.includes(path) ? path : (changed[0] ?? path);
      counts.set(counted, (counts.get(counted) ?? 0) + 1);
    }
    const changes = [...this.changes.values()]
      .filter(({ before, after }) => before !== after)
      .map((change) => ({ ...change, rewritten: counts.get(change.path) ?? 0 }))
      .sort((a, b) => (a.path < b.path ? -1 : 1));
    const reviews = this.reviewsByFile();
    return {
      changes,
      groups: groupsOf(
        changes.map(({ path }) => path),
        applied,
      ),
      rewritten: changes.reduce((sum, { rewritten }) => sum + rewritten, 0),
      reviews: paths.flatMap((path) => reviews.get(path)?.sort((a, b) => a.span.start - b.span.start) ?? []),
      applied,
    };
  }

  private reviewsByFile(): Map<string, ReviewFix[]> {
    const reviews = new Map<string, ReviewFix[]>();
    for (const { taken, edits } of this.rounds) {
      for (const { path, span, rule, title, grade } of taken)
        if (grade === "review") appendTo(reviews, path, { path, span, rule, title });
      for (const [path, own] of edits) {
        const moved = (review: ReviewFix): ReviewFix => {
          const start = offsetAfter(own, review.span.start);
          return { ...review, span: { start, end: start } };
        };
        reviews.set(path, reviews.get(path)?.map(moved) ?? []);
      }
    }
    return reviews;
  }
}

function groupsOf(changed: readonly string[], applied: readonly AppliedFix[]): string[][] {
  const groups = new Map<string, Set<string>>();
  const groupOf = (path: string): Set<string> => cached(groups, path, () => new Set([path]));
  for (const { path, paths } of applied) {
    for (const other of paths) {
      const [a, b] = [groupOf(path), groupOf(other)];
      const [smaller, larger] = a.size < b.size ? [a, b] : [b, a];
      if (a !== b) for (const member of smaller) groups.set(member, larger.add(member));
    }
  }
  const isChanged = new Set(changed);
  return [...new Set(changed.map(groupOf))].map((group) => [...group].filter((path) => isChanged.has(path)).sort());
}
