import type { CallFact, FileModel, FunctionFacts } from "../model/facts";
import type { OtherFiles } from "../program/view";
import type { Finding, RuleOptions } from "../rules/rule";
import type { TextEdit } from "../source/edits";

export type Grade = "safe" | "review";

export interface FileEdit extends TextEdit {
  readonly path: string;
}

export interface Fix {
  /** Plain text. The title of a review fix says what may change. */
  readonly title: string;
  readonly grade: Grade;
  /** All or none are applied. Identical edits from different fixes, such as the include, merge. */
  readonly edits: readonly FileEdit[];
  /** An alternative that only a person should pick, such as an added error path. Bulk fixing never applies it. */
  readonly manual?: boolean;
}

/** The fixes of one finding, the preferred first, or why there is none. */
export interface FixOutcome {
  readonly fixes: readonly Fix[];
  readonly noFixReason?: string;
}

export const FAILURE_MODES = ["ignore", "discard", "handle", "empty"] as const;
export type FailureMode = (typeof FAILURE_MODES)[number];

export interface FixOptions extends Pick<RuleOptions, "banned"> {
  readonly sizeUnit: "cch" | "cb";
  /** What a rewrite does with the result of a call that can fail. */
  readonly onFailure: FailureMode;
  /** Absent: the file's own, or one that is sure to be defined. */
  readonly countMacro?: string;
}

/** The other files of the project, for changes that cross files. */
export type ProjectView = OtherFiles<FileModel>;

export interface FixRequest {
  readonly finding: Finding;
  readonly model: FileModel;
  readonly options: FixOptions;
  readonly project: ProjectView;
  /** The finding's call in every character set and `#if` variant. A fix must be right in all of them. */
  readonly sites: readonly { readonly facts: FunctionFacts; readonly call: CallFact }[];
}

/** Offers the fixes of one kind. An outcome with neither fixes nor a reason means that the kind does not apply. */
export type FixProvider = (request: FixRequest) => FixOutcome;

export const NO_FIXES: FixOutcome = { fixes: [] };
