// What is published for an open document. Where that is slow to work out, drafts come first: the findings of a part of
// the file, the findings with provisional risks and traces, or those that the disk cache has for the very same text.
import type { Diagnostic } from "vscode-languageserver";
import type { Analysis } from "../engine/analysis";
import type { FileAnalysis } from "../engine/file-analysis";
import { chosenTarget } from "../model/platform";
import type { ResultCache } from "../project/cache/result-cache";
import { skipFor } from "../project/skips";
import type { Steps } from "../source/steps";
import { findingDiagnostic, skippedDiagnostic, suppressionDiagnostic } from "./diagnostics";
import type { FileStatus } from "./protocol";
import type { Positions } from "./ranges";
import type { Session } from "./session";
import { Stages } from "./stages";

export interface Outcome {
  readonly diagnostics: Diagnostic[];
  readonly status: FileStatus;
}

export interface Draft extends Outcome {
  /** What follows: the next stage at once, or the complete outcome after a pause in typing. Absent when it is complete. */
  readonly next?: "stage" | "completion";
}

/** Plain data, for the cache. */
type Verdict = Pick<Analysis, "findings" | "skipped" | "suppressionFaults"> &
  Pick<FileStatus, "target" | "targetReason" | "characterSet">;

/** In characters. A shorter file is complete at once, and is not worth a place in the cache. */
const SHORTEST_DRAFTED = 20_000;
/** After an edit, a short file's risks may take this long before they too are left for a pause. */
const ASSESSING_MS = 20;
/** In characters, of the functions that rest on an edited one. In a long file, more than this is left for a pause. */
const MOST_AWAITED = 5_000;

function verdictOf(
  { model }: Analysis,
  { findings, skipped, suppressionFaults }: Pick<Verdict, "findings" | "skipped" | "suppressionFaults">,
): Verdict {
  const { target, reason: targetReason } = chosenTarget(model);
  return { findings, skipped, suppressionFaults, target, targetReason, characterSet: model.characterSet };
}

const withFindings = (analysis: Analysis, findings: Verdict["findings"]): Verdict => ({
  ...verdictOf(analysis, analysis),
  findings,
});

const partial = ({ diagnostics, status }: Outcome, next: Draft["next"]): Draft => ({
  diagnostics,
  status: { ...status, isPartial: true },
  next,
});

/** The caller must drop the steps of either kind when anything changes between two of them. */
export class Outcomes {
  /** The text with which each document was opened, until its verdict is cached. That text is likely to be opened again. */
  private readonly uncached = new Map<string, string>();
  /** For as long as a document has shown only a part of its findings, and is not edited. */
  private readonly staged = new Map<string, { readonly analysis: Analysis; readonly stages: Stages }>();

  constructor(private readonly session: Session) {}

  /** Call it again for the next stage. */
  *first(path: string, isNew: boolean): Steps<Draft> {
    const document = this.documentToJudge(path);
    if (!document) return this.unjudged(path);
    const isLong = document.getText().length >= SHORTEST_DRAFTED;
    try {
      const known = isNew && isLong ? this.cache?.get(path) : undefined;
      if (known) return { ...this.outcomeOf(path, document, known.result), next: "completion" };
      if (isNew && isLong) this.uncached.set(path, document.getText());
      const analysis = this.analyze(path);
      if (isNew) this.staged.set(path, { analysis, stages: new Stages() });
      const staged = this.staged.get(path);
      if (staged?.analysis === analysis && (yield* staged.stages.next(analysis))) {
        // Whether a suppression comment is needless is not known yet.
        const verdict = verdictOf(analysis, { ...analysis.draft, suppressionFaults: [] });
        return partial(this.outcomeOf(path, document, verdict), "stage");
      }
      this.staged.delete(path);
      const { results } = analysis;
      const { outdated } = results;
      if (isLong && results.lengthOf(outdated) > MOST_AWAITED) {
        yield* results.checkAll(results.unchecked.filter((position) => !outdated.includes(position)));
        return partial(this.outcomeOf(path, document, verdictOf(analysis, analysis.draft)), "completion");
      }
      yield* results.checkAll();
      const steps = analysis.assessRisks();
      const deadline = isLong ? 0 : isNew ? Infinity : performance.now() + ASSESSING_MS;
      let step = steps.next();
      for (; !step.done && performance.now() < deadline; step = steps.next()) yield;
      const verdict = withFindings(analysis, step.done ? step.value : analysis.findings);
      const next = step.done && !this.uncached.has(path) ? undefined : "completion";
      return { ...this.outcomeOf(path, document, verdict), next };
    } catch (error) {
      return this.failed(path, document, error);
    }
  }

  /** After a partial draft, the whole list goes out before its risks are worked out. Call it again for those. */
  *complete(path: string, wasPartial: boolean): Steps<Draft> {
    const document = this.documentToJudge(path);
    if (!document) return this.unjudged(path);
    try {
      const analysis = this.analyze(path);
      yield* analysis.results.checkAll();
      if (wasPartial) return { ...this.outcomeOf(path, document, verdictOf(analysis, analysis)), next: "completion" };
      const verdict = withFindings(analysis, yield* analysis.assessRisks());
      if (this.uncached.get(path) === document.getText()) this.store(path, verdict);
      this.uncached.delete(path);
      return this.outcomeOf(path, document, verdict);
    } catch (error) {
      return this.failed(path, document, error);
    }
  }

  forget(path: string): void {
    this.uncached.delete(path);
    this.staged.delete(path);
  }

  private get cache(): ResultCache<Verdict> | undefined {
    return this.session.project.cache?.of<Verdict>("open document");
  }

  private store(path: string, verdict: Verdict): void {
    const { project } = this.session;
    const { record, isSound } = project.report(path, () => verdict);
    if (isSound) this.cache?.set(path, verdict, record);
    project.cache?.saveAndPrune();
  }

  private documentToJudge(path: string): ReturnType<Session["analysedDocument"]> {
    return this.session.project.isExcluded(path) ? undefined : this.session.analysedDocument(path);
  }

  private analyze(path: string): FileAnalysis {
    const analysis = this.session.analyze(path);
    this.session.keptFactsOf(path).keep(analysis);
    return analysis;
  }

  private outcomeOf(path: string, positions: Positions, verdict: Verdict): Outcome {
    const { session } = this;
    const { findings, skipped, suppressionFaults, target, targetReason, characterSet } = verdict;
    return {
      diagnostics: [
        ...findings.map((finding) => findingDiagnostic(session, positions, finding)),
        ...skipped.map((part) => skippedDiagnostic(positions, part)),
        ...suppressionFaults.map((fault) => suppressionDiagnostic(positions, fault)),
      ],
      status: {
        uri: session.uriOf(path),
        target,
        targetReason,
        characterSet,
        skipped: skipped.map(({ reason }) => reason),
        misread: session.misreadEncoding(path),
      },
    };
  }

  private unjudged(path: string): Outcome {
    return { diagnostics: [], status: { uri: this.session.uriOf(path), skipped: [] } };
  }

  private failed(path: string, positions: Positions, error: unknown): Outcome {
    const skip = skipFor(error);
    if (skip.internal) this.session.logFault(`Analysing ${path}`, error);
    return {
      diagnostics: [skippedDiagnostic(positions, skip)],
      status: { uri: this.session.uriOf(path), skipped: [skip.reason] },
    };
  }
}
