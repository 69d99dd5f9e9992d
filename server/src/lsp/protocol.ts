// What the server adds to LSP. This is the only server file that the client may import.
import { createHash } from "node:crypto";
import type { Position, Range, TextEdit, WorkDoneProgressParams } from "vscode-languageserver";
import type { Grade } from "../fixes/fix";
import type { CharacterSet, Target } from "../model/options";
import type { Risk, RuleId, Severity } from "../rules/rule";
import type { DecodedText } from "../source/encoding";

export const SETTINGS_SECTION = "strsafeLens";
export const DIAGNOSTIC_SOURCE = "strsafe-lens";
export const FIX_ALL_KIND = "source.fixAll.strsafeLens";

/** Notification with a `FileStatus`, sent when an open document's status changes. */
export const STATUS_METHOD = "strsafeLens/status";
/** Request with `WorkDoneProgressParams`. It ends after the last of its reports was sent. */
export const SCAN_METHOD = "strsafeLens/scan";
/** Notification with `Reports`: during a scan, and from then on whenever a scanned file's report may have changed. */
export const REPORTS_METHOD = "strsafeLens/reports";
/** Request with `FixAllParams`, answered with a `FixPlan`. */
export const FIX_ALL_METHOD = "strsafeLens/fixAll";
/** Request with `WriteParams`, answered with a `WriteResult`. It changes files on disk, and no byte outside the edits. */
export const WRITE_METHOD = "strsafeLens/write";
/** Request with `{ uri }`, answered with the text that a plan's edits are for, or null. */
export const TEXT_METHOD = "strsafeLens/text";
/** Request with `TextDocumentPositionParams`, answered with what `strsafe-lens explain FILE:LINE` prints, or null. */
export const EXPLAIN_METHOD = "strsafeLens/explain";

/**
 * A command of the client, with a `FixPlan` as its argument. A client that names it under `experimental.commands` in its
 * capabilities gets it in place of every quick fix that changes several files, or one that the editor might damage.
 */
export const APPLY_PLAN_COMMAND = "strsafeLens.applyPlan";

export type Encoding = DecodedText["encoding"];

export interface FileStatus {
  readonly uri: string;
  /** Absent when the file is excluded or could not be analysed. */
  readonly target?: Target | "secure-crt";
  /** Why it is that one, as a clause that follows "because". */
  readonly targetReason?: string;
  /** Absent until the project settles it. */
  readonly characterSet?: CharacterSet;
  /** Why the file, or parts of it, were not analysed. */
  readonly skipped: readonly string[];
  /** The file's encoding, when the editor reads it in another and would destroy characters on saving. */
  readonly misread?: Encoding;
  /** Some functions are still to be checked. Until then they have no diagnostics, or those from before the last edits. */
  readonly isPartial?: true;
}

export interface ReportedFinding {
  readonly rule: RuleId;
  readonly severity: Severity;
  readonly risk: Risk;
  readonly message: string;
  /** The call and the buffer in a few characters, such as `strcpy → name`. */
  readonly subject: string;
  /** The called function, after macro expansion. */
  readonly callee?: string;
  /** The offset of its call, which is the same for all findings about one call. */
  readonly callStart?: number;
  readonly range: Range;
  /** It is about a call that strsafe replaces, so it counts in the migration. */
  readonly legacyCall: boolean;
  /** Its best fix. Only a safe one is applied unattended. */
  readonly fix?: { readonly title: string; readonly grade: Grade };
  /** A bulk fix of the safe fixes takes it. */
  readonly fixable: boolean;
  readonly noFixReason?: string;
}

/** Replaces the file's earlier report. A file that is gone gets an empty one. */
export interface FileReport {
  readonly uri: string;
  /** The number of calls that write with a checked function, such as those of strsafe. */
  readonly migrated: number;
  /** The number of calls that strsafe replaces and that have no finding, as their rule is off or they are suppressed. */
  readonly unlisted: number;
  readonly findings: readonly ReportedFinding[];
  readonly skipped: readonly string[];
}

export interface Reports {
  readonly reports: readonly FileReport[];
  /** More are being worked out, so the ones that the client has may be stale. */
  readonly pending: boolean;
}

export interface FixAllParams extends WorkDoneProgressParams {
  /** The one file to fix. No other changes. Without this and `within`: the whole workspace. */
  readonly uri?: string;
  /** Files and folders whose findings are fixed. Their fixes may change other files too. */
  readonly within?: readonly string[];
  readonly rules?: readonly RuleId[];
  /** The called functions. A name without A or W stands for those forms too. */
  readonly functions?: readonly string[];
  readonly keepSignatures?: boolean;
  /** The only fixes to make, such as some of an earlier plan's. Any subset leaves whole code. */
  readonly only?: readonly FixChoice[];
  readonly includeReview: boolean;
}

/** A fix, by the start of its finding. Without a title, whichever fix the finding has. */
export interface FixChoice {
  readonly uri: string;
  readonly position: Position;
  readonly rule: RuleId;
  readonly title?: string;
}

export interface PlannedFix extends Required<FixChoice> {
  readonly grade: Grade;
  /** The start of its line, or on a long line the text from `position` on. */
  readonly excerpt: string;
  /** Every file that it changes. */
  readonly uris: readonly string[];
}

/** What an editor does to a file by saving it: destroy characters, unify its line ends, or add a byte-order mark. */
export type Hazard = "misread" | "line-ends" | "byte-order-mark";

export interface PlannedFile {
  readonly uri: string;
  /** The `textDigest` of the text that the edits are for. A closed file has no version to check instead. */
  readonly digest: string;
  readonly edits: readonly TextEdit[];
  /** The encoding of the file on disk. */
  readonly encoding?: Encoding;
  /** The edits are for a text that only the editor has. */
  readonly unsaved?: boolean;
  readonly hazard?: Hazard;
}

/** Files that belong together and were all left alone, because of one of them. */
export interface Refusal {
  readonly uris: readonly string[];
  readonly culprit: string;
  /** A clause about the culprit, such as "the file is read-only". */
  readonly reason: string;
}

export interface FixPlan {
  /** The files of a group must be changed together or not at all. */
  readonly groups: readonly (readonly PlannedFile[])[];
  readonly fixes: readonly PlannedFix[];
  /** What was left out of `groups` and `fixes`, since no way of making it keeps the file whole. */
  readonly refusals: readonly Refusal[];
  readonly rewritten: number;
  readonly left: number;
  /** The number of files that could not be analysed in full. */
  readonly skipped: number;
}

export type WriteParams = Pick<FixPlan, "groups">;

export interface WriteResult {
  /** For each group that was written, the edits that take it back. */
  readonly undo: FixPlan["groups"];
  readonly refusals: readonly Refusal[];
}

export const CHANGED_SINCE_PLAN = "it changed after the fixes were worked out";
export const UNSAVED_AND_MISREAD =
  "the editor reads it in the wrong encoding, and saving would destroy characters. " +
  "Undo your changes to it, then reopen it in its own encoding";

/** Finishes "saving it …". */
export const HAZARD_EFFECTS: Readonly<Record<Hazard, string>> = {
  misread: "destroys the characters that the editor misreads",
  "line-ends": "unifies its mixed line ends",
  "byte-order-mark": "may add a byte-order mark",
};

export const unifyLineEnds = (text: string): string => text.replace(/\r\n?/g, "\n");

/** Line ends do not count, since editors unify them and positions do not depend on them. */
export const textDigest = (text: string): string => createHash("sha256").update(unifyLineEnds(text)).digest("base64");
