import type { FileModel, FunctionFacts } from "../model/facts";
import type { Location, Span } from "../source/span";

export const RULE_IDS = [
  "unsafe-call", "overflow", "over-read", "size-mismatch", "size-unit", "sizeof-pointer", "unterminated", "truncation",
  "unchecked-result", "result-misuse", "overlap", "null-argument", "invalid-flags", "invalid-size", "charset-mismatch",
  "include-order", "size-plus-one",
] as const;
export type RuleId = (typeof RULE_IDS)[number];

/** From the most severe. */
export const SEVERITIES = ["error", "warning", "info", "hint"] as const;
export type Severity = (typeof SEVERITIES)[number];

/** Plain data, so that it can be kept across edits and sent between threads. */
export interface Finding {
  readonly rule: RuleId;
  readonly severity: Severity;
  /** What to underline. */
  readonly span: Span;
  /** Plain text. */
  readonly message: string;
  readonly cwe: number;
  readonly related: readonly (Location & { readonly message: string })[];
  /** The call that it is about, by which fixes find its facts. */
  readonly call?: Span;
}

export interface RuleOptions {
  /** Overrides of the default severities. Naming `size-plus-one` turns it on. */
  readonly severities: Readonly<Partial<Record<RuleId, Severity | "off">>>;
  /** Report strlen and its kin as `unsafe-call`. */
  readonly reportLength: boolean;
}

/** The rule's page and `explain` text, in Markdown. The examples are C, and are tested. */
export interface RuleText {
  readonly summary: string;
  readonly severity: string;
  readonly fault: string;
  readonly bad: string;
  readonly good: string;
  readonly fixes: string;
  readonly suppress: string;
}

export interface RuleContext {
  readonly model: FileModel;
  readonly options: RuleOptions;
  report(finding: Omit<Finding, "rule" | "cwe" | "related"> & Partial<Pick<Finding, "cwe" | "related">>): void;
}

export interface Rule {
  readonly id: RuleId;
  readonly cwe: number;
  readonly text: RuleText;
  /** Runs once for each set of facts. */
  checkFunction?(facts: FunctionFacts, context: RuleContext): void;
  checkFile?(context: RuleContext): void;
}
