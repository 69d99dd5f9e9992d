// Applies fixes to a copy of their file, parses and analyses it again, and finds the fixes that made it worse.
import { EditSet } from "../../fixes/edit/edit-set";
import type { Fix } from "../../fixes/fix";
import type { Model } from "../../model/file-model";
import type { Finding, RuleOptions } from "../../rules/rule";
import { applyEdits } from "../../source/edits";
import { runToEnd, type Steps } from "../../source/steps";
import { cached } from "../../syntax/collections";
import type { FunctionHandle } from "../../syntax/types";
import { checkOneFunction } from "../check-function";
import { type Flaw, functionsTouched, isBroken, isLoud, meets, newFindings } from "./flaws";
import { affectedByEdits } from "./reach";

export interface Candidate {
  readonly finding: Finding;
  readonly fix: Fix;
}

export interface TrialHost {
  readonly model: Model;
  /** The model of the same file with another text. */
  modelOfText(text: string): Model;
  /** The names of the functions whose bodies the findings of the function at this position rest on. */
  dependenciesAt(position: number): ReadonlySet<string>;
}

/** A rule that the settings turn off, or make an error, says just as much about a fix. */
const EVERY_RULE: RuleOptions = { severities: {}, reportLength: false, banned: [] };

/** For one function. Once they are spent, every fix that may be at fault is taken to be. */
const MOST_TRIALS = 16;

export class Trials {
  private readonly touched = new Map<Candidate, ReadonlySet<number>>();
  private readonly oldFindings = new Map<FunctionHandle, readonly Finding[]>();

  constructor(private readonly host: TrialHost) {}

  /** The candidates that spoil the result. All are tried together, and a function's are tried apart only if that fails. */
  *rejected(candidates: readonly Candidate[]): Steps<Map<Candidate, Flaw>> {
    const rejected = new Map<Candidate, Flaw>();
    for (let waiting = candidates; waiting.length > 0;) {
      const edits = new EditSet();
      const together = new Set(waiting.filter(({ fix }) => edits.offer(fix.edits) !== "collides"));
      waiting = waiting.filter((candidate) => !together.has(candidate));
      for (const [position, flaws] of yield* this.run([...together], this.affectedBy([...together]))) {
        const suspects = [...together].filter((each) => !rejected.has(each) && this.bearsOn(each, position));
        const isCurrent = ![...rejected.keys()].some((each) => this.bearsOn(each, position));
        this.sift(position, suspects, isCurrent ? flaws : this.flawsAt(position, suspects), rejected);
      }
    }
    return rejected;
  }

  *isSoundAlone(candidate: Candidate): Steps<boolean> {
    return (yield* this.run([candidate], this.affectedBy([candidate]))).size === 0;
  }

  /** Rejects suspects until the function at a position has no flaw. */
  private sift(position: number, suspects: Candidate[], first: Flaw[], rejected: Map<Candidate, Flaw>): void {
    let trialsLeft = MOST_TRIALS;
    const flawsWith = (chosen: readonly Candidate[]): Flaw[] => (trialsLeft--, this.flawsAt(position, chosen));
    let standing = suspects;
    for (let flaws = first; flaws[0]; flaws = flawsWith(standing)) {
      const [flaw] = flaws;
      const own = standing.flatMap((candidate) => {
        const { call, span } = candidate.finding;
        const found = flaws.find((each) => each.caveat !== undefined && meets(each.span, call ?? span));
        return found ? [[candidate, found] as const] : [];
      });
      for (const [candidate, found] of own) rejected.set(candidate, found);
      if (trialsLeft <= 0) for (const each of standing) rejected.set(each, rejected.get(each) ?? flaw);
      else if (own.length === 0) rejected.set(culpritOf(flaw, standing, flawsWith), flaw);
      standing = standing.filter((candidate) => !rejected.has(candidate));
    }
  }

  private touchedBy(candidate: Candidate): ReadonlySet<number> {
    const { unit } = this.host.model;
    // A fix in a macro's definition changes the function that its finding is in.
    return cached(this.touched, candidate, () =>
      functionsTouched(unit, [candidate.finding.span, ...candidate.fix.edits.filter(({ path }) => path === unit.path)]),
    );
  }

  private bearsOn(candidate: Candidate, position: number): boolean {
    const { functions } = this.host.model.unit;
    const touched = this.touchedBy(candidate);
    const dependencies = this.host.dependenciesAt(position);
    return touched.has(position) || [...touched].some((at) => dependencies.has(functions[at]?.name ?? ""));
  }

  /** The functions that the candidates change, and those whose findings rest on one of them. */
  private affectedBy(candidates: readonly Candidate[]): number[] {
    const { functions } = this.host.model.unit;
    const touched = new Set(candidates.flatMap((candidate) => [...this.touchedBy(candidate)]));
    const names = new Set([...touched].map((at) => functions[at]?.name));
    return [...functions.keys()].filter(
      (at) => touched.has(at) || [...this.host.dependenciesAt(at)].some((name) => names.has(name)),
    );
  }

  private flawsAt(position: number, candidates: readonly Candidate[]): Flaw[] {
    return candidates.length === 0 ? [] : (runToEnd(this.run(candidates, [position])).get(position) ?? []);
  }

  /** Tries the candidates, and gives the flaws of each function that has any, by its position. */
  private *run(candidates: readonly Candidate[], positions: readonly number[]): Steps<Map<number, Flaw[]>> {
    const { model } = this.host;
    const { path, text, functions } = model.unit;
    const gathered = new EditSet();
    for (const { fix } of candidates) gathered.offer(fix.edits.filter((edit) => edit.path === path));
    const edits = gathered.byFile().get(path) ?? [];
    const flawed = new Map<number, Flaw[]>();
    if (edits.length === 0 || positions.length === 0) return flawed;
    const result = this.host.modelOfText(applyEdits(text, edits));
    const { unit } = result;
    const touched = new Set(candidates.flatMap((candidate) => [...this.touchedBy(candidate)]));
    const isAffected = affectedByEdits(model, result, touched);
    for (const position of positions) {
      const [old, fresh] = [functions[position], unit.functions[position]];
      if (!old || !isAffected(position)) continue;
      yield;
      if (fresh?.name !== old.name || isBroken(old, fresh)) {
        flawed.set(position, [{ span: old }]);
        continue;
      }
      const loud = checkOneFunction(result, fresh, EVERY_RULE).findings.filter(isLoud);
      if (loud.length === 0) continue;
      yield;
      const before = cached(this.oldFindings, old, () => checkOneFunction(model, old, EVERY_RULE).findings);
      const flaws = newFindings(before, loud, edits, unit.text);
      if (flaws.length > 0) flawed.set(position, flaws);
    }
    return flawed;
  }
}

/** Takes suspects away, the nearest before the flaw first, and gives the one with which the flaw goes. */
function culpritOf(
  flaw: Flaw,
  suspects: readonly Candidate[],
  flawsWith: (chosen: readonly Candidate[]) => Flaw[],
): Candidate {
  const distance = ({ finding: { span } }: Candidate): number =>
    span.start <= flaw.span.start ? flaw.span.start - span.start : span.start + flaw.span.start;
  const ordered = suspects.toSorted((a, b) => distance(a) - distance(b));
  const staysWithout = (count: number): boolean =>
    flawsWith(ordered.slice(count)).some(({ span }) => meets(span, flaw.span));
  let [tooFew, enough] = [0, ordered.length];
  // The nearest is most often the one.
  for (let count = 1; tooFew + 1 < enough; count = (tooFew + enough) >> 1) {
    if (staysWithout(count)) tooFew = count;
    else enough = count;
  }
  return ordered[tooFew] as Candidate;
}
