import type { FixOutcome, ProjectView } from "../fixes/fix";
import type { FileModel } from "../model/facts";
import type { Model } from "../model/file-model";
import type { ModelOptions } from "../model/options";
import type { SymbolIndex } from "../program/linked-files";
import type { Finding } from "../rules/rule";
import type { SuppressionFault } from "../rules/suppression-faults";
import type { Span } from "../source/span";
import type { TranslationUnit, UnitInput } from "../syntax/types";
import type { Settings } from "./settings";

/** All that one file's unit is made from. */
export interface SourceInput extends Omit<UnitInput, "defines" | "forcedIncludes" | "buildMacros"> {
  readonly settings: Settings;
  /** Absent: nothing is known of the file's build. */
  readonly build?: ModelOptions["build"];
}

/** A file that is scanned, and can be given a model. */
export interface OpenedSource {
  readonly unit: TranslationUnit;
  readonly settings: Settings;
  readonly build: ModelOptions["build"];
}

export interface LinkedInput extends SymbolIndex {
  open(path: string): OpenedSource | undefined;
  /** A model of another file that several analyses draw on. It must not draw on shared models itself. */
  share?(path: string): Model | undefined;
}

export interface AnalysisInput extends SourceInput {
  /** The same file as it was already scanned. It is used if its text is the same. */
  readonly scanned?: TranslationUnit;
  /** The kept model of `scanned`. This analysis runs its functions there, so that those who read callers share the facts. */
  readonly twin?: Model;
  /** The other sources, as findings need them. Absent: there are none. */
  readonly linked?: LinkedInput;
  /** The other files, as fixes need them. */
  readonly project: ProjectView;
}

/** A function, or the whole file, that was not analysed in full. */
export interface Skipped {
  readonly span?: Span;
  readonly reason: string;
  /** A fault of ours, as opposed to a stated limit. */
  readonly internal: boolean;
  /** The stack of an internal error, for a bug report. */
  readonly stack?: string;
}

/** A call that no run of the file shows as it is written: in inactive code, or in the body of a macro. */
export interface HiddenCall {
  /** It is not among the file's findings. */
  readonly finding: Finding;
  /** Its fixes are for review. */
  readonly outcome: FixOutcome;
}

/** One version of one file. Findings and fixes are computed on first use. */
export interface Analysis {
  readonly input: AnalysisInput;
  readonly model: FileModel;
  /** In order of position, with the settings' severities and without the suppressed ones. */
  readonly findings: readonly Finding[];
  /** A fix that fails adds to it, so read it after the fixes. */
  readonly skipped: readonly Skipped[];
  /** The suppression comments that do nothing. */
  readonly suppressionFaults: readonly SuppressionFault[];
  /** Those that can be rewritten. Reading it analyses the file again, if it has any. */
  readonly hiddenCalls: readonly HiddenCall[];
  /** A fix worked out so far has read another file's model. */
  readonly readsOtherFiles: boolean;
  /** Graded as bulk fixing would: the first call checks the safe fixes of the whole file on their result. */
  fixesFor(finding: Finding): FixOutcome;
  /** For a person who is about to pick one. Only its function is checked, but with every alternative. */
  quickFixesFor(finding: Finding): FixOutcome;
  /** Call it before the findings are read. Their risks and traces are then provisional, which is much quicker. */
  deferRisks(): void;
}
