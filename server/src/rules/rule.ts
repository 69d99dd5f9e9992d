import type { Access, CallFact, FileModel, FunctionFacts, Handover, LibraryCall } from "../model/facts";
import type { Location, Span } from "../source/span";

export const RULE_IDS = [
  "unsafe-call",
  "overflow",
  "over-read",
  "size-mismatch",
  "size-unit",
  "sizeof-pointer",
  "unterminated",
  "truncation",
  "unchecked-result",
  "result-misuse",
  "overlap",
  "null-argument",
  "invalid-flags",
  "invalid-size",
  "charset-mismatch",
  "include-order",
  "size-plus-one",
  "banned-call",
] as const;
export type RuleId = (typeof RULE_IDS)[number];

/** The severities, from the most severe. */
export const SEVERITIES = ["error", "warning", "info", "hint"] as const;
export type Severity = (typeof SEVERITIES)[number];

export const isLouder = (severity: Severity, than: Severity): boolean =>
  SEVERITIES.indexOf(severity) < SEVERITIES.indexOf(than);

/** The risks, from the highest. A risk orders findings and never changes a verdict. */
export const RISKS = ["high", "medium", "low"] as const;
export type Risk = (typeof RISKS)[number];

/** A place in any file, with what happens there. */
export interface Note extends Location {
  readonly message: string;
}

/** Plain data, so that it can be kept across edits and sent between threads. */
export interface Finding {
  readonly rule: RuleId;
  readonly severity: Severity;
  /** What to underline. */
  readonly span: Span;
  /** Plain text. */
  readonly message: string;
  readonly cwe: number;
  readonly related: readonly Note[];
  readonly risk: Risk;
  /** The steps from the cause to the fault. The last one is the finding's own place. */
  readonly trace: readonly Note[];
  /** The call that it is about, by which fixes find its facts. */
  readonly call?: Span;
  /** The function that `call` calls, after macro expansion. */
  readonly callee?: string;
  /** The project's function that is at fault, when this caller does nothing wrong. */
  readonly sharedCause?: string;
  /** It is the finding of a call that the settings ban, whatever its rule. */
  readonly banned?: boolean;
  /** What only a name suggests, finishing "This assumes that …". No fix of such a finding is safe. */
  readonly guess?: string;
  /** The underlined argument says how much data there is, so the size of the buffer cannot stand in for it. */
  readonly isAboutAmount?: boolean;
}

export interface RuleOptions {
  /** Overrides of the default severities; a hint stays a hint. Naming a rule that is `optIn` turns it on. */
  readonly severities: Readonly<Partial<Record<RuleId, Severity | "off">>>;
  /** Report strlen and its kin as `unsafe-call`. */
  readonly reportLength: boolean;
  /** Names of functions, "sdl" for that list, and exemptions that start with "!". */
  readonly banned: readonly string[];
}

/** Whether `--rule` and its like select a finding. `banned-call` takes every banned call, so that a ban has no hole. */
export const isOfRule = ({ rule, banned }: Pick<Finding, "rule" | "banned">, rules: readonly RuleId[]): boolean =>
  rules.includes(rule) || (banned === true && rules.includes("banned-call"));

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

/** What a rule says about one set of facts. Character sets, `#if` variants and settings decide what becomes of it. */
export interface Report
  extends
    Pick<Finding, "severity" | "span" | "message" | "call">,
    Partial<Pick<Finding, "cwe" | "related" | "guess" | "isAboutAmount" | "sharedCause">> {
  /** The destination has the wrong character width, so a size that is wrong in the same build is only a symptom. */
  readonly explainsSizes?: boolean;
}

export interface RuleContext {
  readonly model: FileModel;
  readonly options: RuleOptions;
  readonly report: (report: Report) => void;
}

/** A call to a function of the catalog or the settings. */
export type KnownCall = CallFact & { readonly library: LibraryCall };

/** One buffer of a call, with its size. `fault` is what running the callee showed of that buffer. */
export type SizedCall = KnownCall & Partial<Handover> & { readonly fault?: Access };

export const isKnown = (call: CallFact): call is KnownCall => call.library !== undefined;

export interface Rule {
  readonly id: RuleId;
  readonly cwe: number;
  readonly text: RuleText;
  /** It runs only when the settings give it a severity. */
  readonly optIn?: boolean;
  /** The most that a fault in only one of two possible builds weighs. By default a warning. */
  readonly inOneCharset?: Severity;
  /** It is about the call as written, so it also runs on code that cannot be reached. */
  readonly checksDeadCode?: boolean;
  /** Runs for each call to a library function, in each set of facts. */
  checkCall?(call: KnownCall, context: RuleContext, facts: FunctionFacts): void;
  /** Runs for each buffer that a call is given with a size, whatever it calls. */
  checkBuffer?(call: SizedCall, context: RuleContext, facts: FunctionFacts): void;
  /** Runs once for each set of facts. */
  checkFunction?(facts: FunctionFacts, context: RuleContext): void;
  checkFile?(context: RuleContext): void;
}
