import type { FixOutcome, FixRequest, ProjectView } from "../fixes/fix";
import { fixesFor } from "../fixes/index";
import type { FunctionFacts } from "../model/facts";
import type { Model } from "../model/file-model";
import { withBansMerged } from "../rules/banned-call";
import { withoutRepeatedCauses } from "../rules/repeats";
import type { Finding } from "../rules/rule";
import { checkFile } from "../rules/run";
import { suppressionFaults } from "../rules/suppression-faults";
import { applySuppressions } from "../rules/suppressions";
import { contains, type Span } from "../source/span";
import { runToEnd, type Steps } from "../source/steps";
import { timed } from "../source/timing";
import { LimitError } from "../syntax/types";
import type { Analysis, AnalysisInput, HiddenCall, OpenedSource, Skipped } from "./analysis";
import type { FunctionResult } from "./carry-over";
import { doubtsAround, doubtsInOtherFile, unreadableParts } from "./unreadable-text";
import { failure, messageOf } from "./failures";
import { FunctionResults } from "./function-results";
import { appendTo, cached, joined } from "../syntax/collections";
import { CheckedFixes } from "./result-check/checked-fixes";
import { guessesOf, withoutGuessing } from "./guesses";
import { findHiddenCalls } from "./hidden-calls/index";

type Outcome = Pick<Analysis, "findings" | "skipped" | "suppressionFaults">;
type Site = FixRequest["sites"][number];

const keyOf = ({ start, end }: Span): string => `${start}-${end}`;

/** Makes the model of a file with any text: the analysed file, or another of the project. */
export interface Models {
  readonly modelOfText: (text: string) => Model;
  readonly modelOfOther: (source: OpenedSource, text: string) => Model;
}

export class FileAnalysis implements Analysis {
  private outcome: Outcome | undefined;
  private readonly fixes = new Map<Finding, FixOutcome>();
  private readonly failedFixes = new Map<Finding, Skipped>();
  private hidden: readonly HiddenCall[] | undefined;
  private headerDoubts: readonly string[] | undefined;
  private readonly sites = new Map<readonly FunctionFacts[], Map<string, Site[]>>();
  private readonly project: ProjectView;
  private readonly checked: CheckedFixes;
  /** The file with its safe fixes. Once they are applied, the next analysis starts from its facts. */
  private firstTrial: Model | undefined;
  /** The results that `findings` was made from. */
  private firstResults: readonly FunctionResult[] | undefined;
  private defersRisks = false;
  readonly model: Model;
  readonly results: FunctionResults;
  readsOtherFiles = false;

  constructor(
    readonly input: AnalysisInput,
    private readonly models: Models,
    previous: Analysis | undefined,
  ) {
    const { modelOfText } = models;
    const tried = previous instanceof FileAnalysis ? previous.firstTrial : undefined;
    this.model = tried?.unit.text === input.text ? tried : modelOfText(input.text);
    const earlier = previous instanceof FileAnalysis ? previous.results.snapshot : undefined;
    this.results = new FunctionResults(this.model, input.settings, earlier);
    const modelOf: ProjectView["modelOf"] = (path) => {
      this.readsOtherFiles ||= path !== input.path;
      return input.project.modelOf(path);
    };
    this.project = { ...input.project, modelOf };
    this.checked = new CheckedFixes({
      model: this.model,
      modelOf,
      modelOfText: (text) => {
        const model = modelOfText(text);
        this.firstTrial ??= model;
        return model;
      },
      hostOf: (path) => {
        const source = input.linked?.open(path);
        if (!source) return undefined;
        const modelWith = (text: string): Model => models.modelOfOther(source, text);
        return { model: modelWith(source.unit.text), modelOfText: modelWith, dependenciesAt: () => new Set() };
      },
      findings: () => this.findings,
      proposed: (finding) => this.proposedFixesFor(finding),
      dependenciesAt: (position) => this.results.soFar[position]?.dependencies ?? new Set(),
    });
  }

  get findings(): readonly Finding[] {
    return (this.outcome ??= this.check()).findings;
  }

  get skipped(): readonly Skipped[] {
    return joined((this.outcome ??= this.check()).skipped, [...this.failedFixes.values()]);
  }

  get suppressionFaults(): Analysis["suppressionFaults"] {
    return (this.outcome ??= this.check()).suppressionFaults;
  }

  /** It checks no function, and takes the latest result that each has. */
  get draft(): Outcome {
    return this.outcome ?? this.outcomeOf(this.results.latest);
  }

  fixesFor(finding: Finding): FixOutcome {
    try {
      return timed("fixes", () => this.checked.inBulk(finding));
    } catch (error) {
      // The check of the whole file's fixes failed, which may be for the sake of another function's.
      this.noFix(finding, error);
      return this.quickFixesFor(finding);
    }
  }

  quickFixesFor(finding: Finding): FixOutcome {
    return runToEnd(this.quickFixesInSteps(finding));
  }

  *quickFixesInSteps(finding: Finding): Steps<FixOutcome> {
    try {
      return yield* this.checked.onRequest(finding);
    } catch (error) {
      return this.noFix(finding, error);
    }
  }

  /** As the providers grade them. None is checked on its result, so none may be applied or called safe. */
  proposedFixesFor(finding: Finding): FixOutcome {
    return cached(this.fixes, finding, () => this.withoutDoubts(finding, this.computeFixes(finding)));
  }

  /** Whether `quickFixesFor` has nothing left to work out. */
  knowsQuickFixesFor(finding: Finding): boolean {
    const proposed = this.fixes.get(finding);
    return proposed !== undefined && this.checked.isJudgedOnRequest(proposed);
  }

  get hiddenCalls(): readonly HiddenCall[] {
    const { model, project, input, models } = this;
    return (this.hidden ??= findHiddenCalls({
      model,
      project,
      settings: input.settings,
      modelOfText: models.modelOfText,
    })
      .map(({ finding, outcome }) => ({ finding, outcome: this.withoutDoubts(finding, outcome) }))
      .filter(({ outcome }) => outcome.fixes.length > 0));
  }

  deferRisks(): void {
    this.defersRisks = true;
  }

  /** Works out the deferred risks, and ends with the findings as they would have been. */
  *assessRisks(): Steps<readonly Finding[]> {
    const { findings } = this;
    yield* this.results.assessAll();
    const results = this.allResults();
    return results.every((result, at) => result === this.firstResults?.[at])
      ? findings
      : this.outcomeOf(results).findings;
  }

  private noFix(finding: Finding, error: unknown): FixOutcome {
    if (error instanceof LimitError) return { fixes: [], noFixReason: `A limit was passed: ${error.message}.` };
    this.failedFixes.set(finding, failure(`a fix of ${finding.rule} failed`, error, finding.span));
    return { fixes: [], noFixReason: `Internal error: ${messageOf(error)}` };
  }

  private check(): Outcome {
    return this.outcomeOf((this.firstResults = this.allResults()));
  }

  private allResults(): FunctionResult[] {
    return this.model.unit.functions.map((_, position) => this.results.check(position, !this.defersRisks));
  }

  private outcomeOf(results: readonly FunctionResult[]): Outcome {
    const { model } = this;
    const { unit } = model;
    const skipped: Skipped[] = [
      ...unit.notes.map((reason) => ({ reason, internal: false })),
      ...unreadableParts(unit.text),
      ...results.flatMap((result) => result.skipped),
    ];
    const outside = checkFile(model, this.input.settings, (rule, error) =>
      skipped.push(failure(`the rule ${rule} failed`, error)),
    );
    const findings = [...outside, ...results.flatMap((result) => result.findings)].sort(
      (a, b) => a.span.start - b.span.start,
    );
    const { kept, silenced } = applySuppressions(unit, findings);
    const unjudged = skipped.map(({ span }) => span ?? { start: 0, end: unit.text.length });
    return {
      findings: withBansMerged(unit.text, withoutRepeatedCauses(unit.path, kept)),
      skipped,
      suppressionFaults: suppressionFaults(unit, silenced, this.input.settings, unjudged),
    };
  }

  /** No fix is offered that rests on text, or changes text, whose meaning hangs on a guessed code page. */
  private withoutDoubts({ span }: Finding, outcome: FixOutcome): FixOutcome {
    if (outcome.fixes.length === 0) return outcome;
    const { model, input } = this;
    const doubtIn = (path: string): string[] => doubtsInOtherFile(path, input.headers.read(path) ?? "");
    const edits = outcome.fixes.flatMap((fix) => fix.edits);
    const others = new Set(edits.map(({ path }) => path).filter((path) => path !== input.path));
    const [doubt] = [
      ...doubtsAround(model, [span, ...edits.filter(({ path }) => path === input.path)]),
      ...(this.headerDoubts ??= model.unit.headers.flatMap(doubtIn)),
      ...[...others].flatMap(doubtIn),
    ];
    return doubt === undefined ? outcome : { fixes: [], noFixReason: doubt };
  }

  private computeFixes(finding: Finding): FixOutcome {
    const { model } = this;
    try {
      const outcome = this.fixesIn(model, finding);
      const hidden = finding.rule === "banned-call" && outcome.fixes.length === 0 ? this.hiddenAt(finding) : undefined;
      if (hidden) return hidden.outcome;
      const handle = outcome.fixes.some(({ grade }) => grade === "safe")
        ? model.functionAt(finding.span.start)
        : undefined;
      const guesses = handle ? guessesOf(model, handle) : [];
      return guesses.length > 0 ? withoutGuessing(outcome, this.fixesIn(model.proven, finding), guesses) : outcome;
    } catch (error) {
      return this.noFix(finding, error);
    }
  }

  private hiddenAt({ call, span }: Finding): HiddenCall | undefined {
    const isRun = this.sitesAt(this.model, call ?? span).length > 0;
    return isRun ? undefined : this.hiddenCalls.find(({ finding }) => contains(finding.span, span));
  }

  private fixesIn(model: Model, finding: Finding): FixOutcome {
    const sites = finding.call ? this.sitesAt(model, finding.call) : [];
    return fixesFor({ finding, model, options: this.input.settings, project: this.project, sites }, (error) =>
      this.noFix(finding, error),
    );
  }

  private sitesAt(model: Model, span: Span): FixRequest["sites"] {
    const handle = model.functionAt(span.start);
    if (!handle) return [];
    const runs = model.analyze(handle);
    const sites = cached(this.sites, runs, () => {
      const byCall = new Map<string, Site[]>();
      for (const facts of runs) for (const call of facts.calls) appendTo(byCall, keyOf(call.node), { facts, call });
      return byCall;
    });
    return sites.get(keyOf(span)) ?? [];
  }
}
