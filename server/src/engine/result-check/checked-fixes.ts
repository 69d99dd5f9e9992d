// A fix is called safe only once its result has been parsed and analysed again.
import type { FileEdit, Fix, FixOutcome } from "../../fixes/fix";
import { inOrder } from "../../fixes/index";
import { withCaveat } from "../../fixes/rewrite/graded";
import type { FileModel } from "../../model/facts";
import type { Finding } from "../../rules/rule";
import { runToEnd, type Steps } from "../../source/steps";
import { cached } from "../../syntax/collections";
import { DOES_NOT_PARSE, type Flaw } from "./flaws";
import { breaksGrammar } from "./grammar";
import { type Candidate, type TrialHost, Trials } from "./trials";
import { OtherFileTrials } from "./other-files";

export interface CheckHost extends TrialHost {
  findings(): readonly Finding[];
  /** The fixes as the providers grade them. */
  proposed(finding: Finding): FixOutcome;
  modelOf(path: string): FileModel | undefined;
  /** The means to try edits in another file. */
  hostOf(path: string): TrialHost | undefined;
}

type Verdicts = Map<Fix, Flaw | "sound">;

const AGAINST_GRAMMAR = "tree-sitter finds a new syntax error in the result";

const isSafe = ({ grade }: Fix): boolean => grade === "safe";

export class CheckedFixes {
  private readonly trials: Trials;
  private readonly otherFiles: OtherFileTrials;
  private wholeFile: Verdicts | undefined;
  private readonly outcomes = new Map<Finding, FixOutcome>();
  private readonly requested: Verdicts = new Map();

  constructor(private readonly host: CheckHost) {
    this.trials = new Trials(host);
    const isInBody = ({ path, start }: FileEdit): boolean =>
      start > (host.modelOf(path)?.functionAt(start)?.bodySpan.start ?? Infinity);
    this.otherFiles = new OtherFileTrials(host.model.unit.path, (path) => host.hostOf(path), isInBody);
  }

  /** Judged as bulk fixing applies them: with the safe fixes of every other finding in the file. */
  inBulk(finding: Finding): FixOutcome {
    const outcome = this.host.proposed(finding);
    if (!outcome.fixes.some((fix) => isSafe(fix) && !fix.manual)) return outcome;
    const verdicts = (this.wholeFile ??= runToEnd(this.judge(this.host.findings())));
    return cached(this.outcomes, finding, () => regraded(outcome, verdicts));
  }

  /** Each safe alternative is tried alone, which is quick. A step runs about one function. */
  *onRequest(finding: Finding): Steps<FixOutcome> {
    const outcome = this.host.proposed(finding);
    for (const fix of outcome.fixes.filter(isSafe)) {
      // Editors ask at every move of the cursor.
      if (this.requested.has(fix)) continue;
      yield;
      const candidate = { finding, fix };
      const flaw =
        this.flawBeforeTrial(candidate) ??
        ((yield* this.trials.isSoundAlone(candidate)) ? undefined : yield* this.flawAmongNeighbours(candidate));
      this.requested.set(fix, flaw ?? "sound");
    }
    return outcome.fixes.some(isSafe) ? regraded(outcome, this.requested) : outcome;
  }

  isJudgedOnRequest({ fixes }: FixOutcome): boolean {
    return fixes.every((fix) => !isSafe(fix) || this.requested.has(fix));
  }

  /** A bounded `strcpy` gives the `strcat` after it a witness. Bulk fixing mends both, so that is no fault of the first fix. */
  private *flawAmongNeighbours(candidate: Candidate): Steps<Flaw | undefined> {
    const { host } = this;
    const handle = host.model.functionAt(candidate.finding.span.start);
    const neighbours = host.findings().filter(({ span }) => host.model.functionAt(span.start) === handle);
    const verdicts = yield* this.judge(neighbours);
    const verdict = verdicts.get(candidate.fix);
    if (verdict) return verdict === "sound" ? undefined : verdict;
    const others = neighbours.flatMap((other) => {
      const fix = host.proposed(other).fixes.find((each) => verdicts.get(each) === "sound");
      return fix && other !== candidate.finding ? [{ finding: other, fix }] : [];
    });
    return (yield* this.trials.rejected([candidate, ...others])).get(candidate);
  }

  /** Tries each finding's preferred safe fix, and where that fails the other safe ones in turn. */
  private *judge(findings: readonly Finding[]): Steps<Verdicts> {
    for (const finding of findings) {
      this.host.proposed(finding);
      yield;
    }
    const verdicts: Verdicts = new Map();
    for (let open = findings; open.length > 0;) {
      const candidates = open.flatMap((finding) => {
        const safe = this.host.proposed(finding).fixes.filter(isSafe);
        const fix = safe[0]?.manual ? undefined : safe.find((each) => !verdicts.has(each));
        return fix ? [{ finding, fix }] : [];
      });
      for (const candidate of candidates) verdicts.set(candidate.fix, this.flawBeforeTrial(candidate) ?? "sound");
      const wellFormed = candidates.filter(({ fix }) => verdicts.get(fix) === "sound");
      for (const [{ fix }, flaw] of yield* this.trials.rejected(wellFormed)) verdicts.set(fix, flaw);
      open = candidates
        .filter(({ fix }) => fix.manual === true || verdicts.get(fix) !== "sound")
        .map(({ finding }) => finding);
    }
    return verdicts;
  }

  private flawBeforeTrial(candidate: Candidate): Flaw | undefined {
    const { finding, fix } = candidate;
    const { host } = this;
    const modelOf = (path: string): FileModel | undefined =>
      path === host.model.unit.path ? host.model : host.modelOf(path);
    return breaksGrammar(fix, modelOf)
      ? { span: finding.span, caveat: AGAINST_GRAMMAR }
      : this.otherFiles.flawOf(candidate);
  }
}

function regraded(outcome: FixOutcome, verdicts: Verdicts): FixOutcome {
  const fixes = outcome.fixes.flatMap((fix) => {
    const verdict = verdicts.get(fix) ?? "sound";
    if (verdict === "sound") return [fix];
    return verdict.caveat === undefined ? [] : [withCaveat(fix, verdict.caveat)];
  });
  const lostAll = fixes.length < outcome.fixes.length && fixes.every(({ manual }) => manual);
  return { fixes: inOrder(fixes), noFixReason: lostAll ? DOES_NOT_PARSE : outcome.noFixReason };
}
