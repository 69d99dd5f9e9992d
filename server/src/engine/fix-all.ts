// Applies every fix that needs no person, round after round, until nothing more changes.
import type { Fix, FixOutcome } from "../fixes/fix";
import type { Finding, RuleId } from "../rules/rule";
import { applyEdits, offsetBefore } from "../source/edits";
import type { Span } from "../source/span";
import type { Analysis } from "./analysis";
import { type Drafted, Drafts } from "./fix-drafts";
import { type FindingPlace, Round, type TakenFix } from "./fix-round";
import { changesSignature, chosenFixes, type FixSelection, isFixedInBulk, selectFindings } from "./fix-selection";
import { DOES_NOT_PARSE, type Flaw } from "./result-check/flaws";
import { flawsSince, type Standing, standingOf, WHOLE_FILE } from "./result-check/round-check";

export type { AppliedFix, FileChange, ReviewFix } from "./fix-drafts";

export interface FixAllOptions {
  readonly paths: readonly string[];
  readonly includeReview: boolean;
  /** Leave out fixes that would change any other file. */
  readonly onlyTheseFiles?: boolean;
  /** Leave out fixes that would change a file which fails this test. */
  mayChange?(path: string): boolean;
  /** Findings outside it are neither fixed nor listed as left. */
  readonly selection?: FixSelection;
  /** Undefined for a file that cannot be read. */
  analyze(path: string): Analysis | undefined;
  /** Puts new text where `analyze` will see it. */
  update(path: string, text: string): void;
  onProgress?(done: number, total: number): void;
  /** With it, a fault of ours costs only the remaining fixes of one file. Without it, the fault is thrown. */
  onFault?(path: string, error: unknown): void;
}

export interface LeftFinding {
  readonly path: string;
  /** Where it stands in the text after the changes. */
  readonly span: Span;
  readonly rule: RuleId;
  readonly reason: string;
  /** It would have been fixed with `includeReview`. */
  readonly needsReview: boolean;
}

export interface FixAllResult extends Drafted {
  readonly left: LeftFinding[];
}

/** Fixes that collide wait for a later round, and so do those that a change to another file unlocks. */
const MOST_ROUNDS = 16;
const MOST_PASSES = 4;

const NOT_CHOSEN = "Its fix was not chosen.";

class Run {
  private readonly drafts = new Drafts();
  private readonly left = new Map<string, LeftFinding[]>();
  /** Why a fix was taken back, by `keyOf`. */
  private readonly barred = new Map<string, string>();
  /** The files with a finding left for a reason that may lie in another file. */
  private readonly waiting = new Set<string>();
  /** The files with a fix that changes other files too. */
  private readonly reaching = new Set<string>();
  /** How each file stood when its current text was last analysed. */
  private readonly standings = new Map<string, Standing>();
  /** The files that were looked at since the last change to any. */
  private readonly upToDate = new Set<string>();
  private readonly faulty = new Set<string>();
  private readonly wanted: ReadonlySet<string>;

  constructor(private readonly options: FixAllOptions) {
    this.wanted = new Set(options.paths);
  }

  finish(): FixAllResult {
    const { paths } = this.options;
    paths.forEach((path, done) => {
      this.guarded(path, () => this.settleAlone(path));
      this.options.onProgress?.(done + 1, paths.length);
    });
    // These go together, as a header or a caller that many fixes change would be analysed again for each.
    let origins = paths.filter((path) => this.reaching.has(path));
    for (let pass = 0; pass < MOST_PASSES && origins.length > 0; pass++) {
      const changed = this.settleTogether(origins);
      // A change can unlock a fix in a file that was looked at before it.
      origins = changed.size === 0 ? [] : paths.filter((path) => this.waiting.has(path) && !this.upToDate.has(path));
    }
    return { ...this.drafts.result(paths), left: paths.flatMap((path) => this.left.get(path) ?? []) };
  }

  private guarded(path: string, work: () => unknown): void {
    if (this.faulty.has(path)) return;
    try {
      work();
    } catch (error) {
      if (!this.options.onFault) throw error;
      this.faulty.add(path);
      this.options.onFault(path, error);
    }
  }

  /** Applies a file's fixes for as long as all of them stay within it. */
  private settleAlone(path: string): void {
    let round = this.gathered([path]);
    for (let count = 0; count < MOST_ROUNDS && round.taken.length > 0 && !this.reaching.has(path); count++)
      round = this.apply(round, [path]).next;
  }

  /** Gives the files that it changed. */
  private settleTogether(origins: readonly string[]): Set<string> {
    const changed = new Set<string>();
    let [round, involved] = [this.gathered(origins), origins];
    for (let count = 0; count < MOST_ROUNDS && round.taken.length > 0; count++) {
      const { next, paths } = this.apply(round, involved);
      for (const path of paths) changed.add(path);
      [round, involved] = [next, [...next.origins]];
    }
    return changed;
  }

  private gathered(paths: readonly string[]): Round {
    const round = new Round();
    for (const path of paths) this.guarded(path, () => this.gather(path, this.options.analyze(path), round));
    return round;
  }

  /** Offers a round the fix of each finding in a file, and notes every finding as left until a later look finds it gone. */
  private gather(path: string, analysis: Analysis | undefined, round: Round): void {
    if (!analysis) return;
    const { includeReview } = this.options;
    const taken = round.taken.length;
    const left = this.offer(analysis, analysis.findings, (finding) => analysis.fixesFor(finding), round);
    // They come last, as they take another analysis and must find the includes that the other fixes add.
    if (includeReview && round.taken.length === taken) {
      const hidden = new Map(analysis.hiddenCalls.map(({ finding, outcome }) => [finding, outcome]));
      this.offer(analysis, [...hidden.keys()], (finding) => hidden.get(finding) ?? { fixes: [] }, round);
    }
    this.left.set(path, left);
    this.upToDate.add(path);
    if (left.length > 0 && analysis.readsOtherFiles) this.waiting.add(path);
    else this.waiting.delete(path);
    if (round.origins.has(path)) this.standings.set(path, standingOf(analysis, !includeReview));
  }

  private offer(
    { input }: Analysis,
    findings: readonly Finding[],
    fixesFor: (finding: Finding) => FixOutcome,
    round: Round,
  ): LeftFinding[] {
    const { selection = {}, includeReview } = this.options;
    const { path } = input;
    const earlier = this.drafts.changeOf(path);
    const left: LeftFinding[] = [];
    for (const finding of selectFindings(findings, input, selection, earlier)) {
      if (!isFixedInBulk(finding, input.settings)) continue;
      const { rule, span } = finding;
      const place = { path, rule, start: offsetBefore(earlier?.edits ?? [], span.start) };
      const outcome = this.withinSelection(fixesFor(finding));
      const only = selection.only && {
        fixes: chosenFixes(outcome.fixes, place, selection.only[path]),
        noFixReason: NOT_CHOSEN,
      };
      const choice = this.choose(place, only ?? outcome);
      const needsReview = !includeReview && outcome.fixes.find(({ manual }) => !manual)?.grade === "review";
      const reason = typeof choice === "string" ? choice : "Its fix kept colliding with another.";
      left.push({ path, span, rule, reason, needsReview });
      if (typeof choice === "string") continue;
      round.offer({ ...place, span, fix: choice });
      if (choice.edits.some((edit) => edit.path !== path)) this.reaching.add(path);
    }
    return left;
  }

  private withinSelection(outcome: FixOutcome): FixOutcome {
    if (!this.options.selection?.keepSignatures) return outcome;
    const fixes = outcome.fixes.filter((fix) => !changesSignature(fix, (path) => this.options.analyze(path)?.model));
    const lostAutomatic = outcome.fixes.some((fix) => !fix.manual && !fixes.includes(fix));
    return { fixes, noFixReason: lostAutomatic ? "Its fix changes a signature." : outcome.noFixReason };
  }

  /** The fix to apply, or why there is none. */
  private choose(place: FindingPlace, outcome: FixOutcome): Fix | string {
    const { includeReview, onlyTheseFiles } = this.options;
    const graded = outcome.fixes.filter(({ manual, grade }) => !manual && (includeReview || grade === "safe"));
    const mayChange = (path: string): boolean =>
      (!onlyTheseFiles || this.wanted.has(path)) && (this.options.mayChange?.(path) ?? true);
    const allowed = graded.filter(({ edits }) => edits.every(({ path }) => mayChange(path)));
    const [preferred] = allowed;
    if (!preferred) return graded.length > 0 ? "Its fix also changes other files." : whyNotAutomatic(outcome);
    const whyBarred = (fix: Fix): string | undefined => this.barred.get(keyOf(place, fix));
    return allowed.find((fix) => whyBarred(fix) === undefined) ?? whyBarred(preferred) ?? preferred;
  }

  /**
   * Applies a round to every file that it touches, or to none if any of them is the worse for it. The analyses that
   * check it also give the next round, for those files and for the `origins` of this one.
   */
  private apply(round: Round, origins: readonly string[]): { readonly next: Round; readonly paths: readonly string[] } {
    const { options, drafts } = this;
    const steps = [...round.edits.byFile()].map(([path, edits]) => {
      const analysis = this.standings.has(path) ? undefined : options.analyze(path);
      const standing = analysis ? standingOf(analysis, !options.includeReview) : this.standings.get(path);
      const before = standing?.text ?? "";
      return { path, edits, before, after: standing ? applyEdits(before, edits) : "", standing };
    });
    const readable = steps.filter(({ standing }) => standing);
    const undo = drafts.record(round.taken, readable);
    const next = new Round();
    let isSound = false;
    try {
      this.standings.clear();
      this.upToDate.clear();
      for (const { path, after } of readable) options.update(path, after);
      const flawed = steps.filter(({ path, edits, standing }) => {
        const analysis = options.analyze(path);
        const flaws = standing ? flawsSince(standing, analysis, edits) : [WHOLE_FILE];
        for (const flaw of flaws) this.bar(round.suspectsOf(path, flaw.span, standing?.functions ?? []), flaw);
        if (flaws.length === 0 && this.wanted.has(path)) this.guarded(path, () => this.gather(path, analysis, next));
        return flaws.length > 0;
      });
      isSound = flawed.length === 0;
    } finally {
      if (!isSound) {
        undo();
        this.standings.clear();
        for (const { path, before } of readable) options.update(path, before);
      }
    }
    const paths = steps.map(({ path }) => path);
    if (!isSound)
      return {
        next: this.gathered([...new Set([...origins, ...paths])].filter((path) => this.wanted.has(path))),
        paths: [],
      };
    for (const path of origins)
      if (!this.upToDate.has(path)) this.guarded(path, () => this.gather(path, options.analyze(path), next));
    return { next, paths };
  }

  private bar(suspects: readonly TakenFix[], { caveat }: Flaw): void {
    const reason = caveat === undefined ? DOES_NOT_PARSE : `Its fix was taken back, because ${caveat}.`;
    for (const taken of suspects) this.barred.set(keyOf(taken, taken.fix), reason);
  }
}

const keyOf = ({ path, start, rule }: FindingPlace, { title }: Fix): string => `${path}:${start}:${rule}:${title}`;

function whyNotAutomatic({ fixes, noFixReason }: FixOutcome): string {
  const forReview = fixes.find(({ manual }) => !manual);
  if (forReview) return `Its fix needs review: ${forReview.title}.`;
  return noFixReason ?? `Its fix is a choice that only a person can make: ${fixes[0]?.title}.`;
}

export function fixAll(options: FixAllOptions): FixAllResult {
  return new Run(options).finish();
}
