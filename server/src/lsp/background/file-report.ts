import { libraryFunctions } from "../../catalog/functions";
import type { Analysis } from "../../engine/analysis";
import { isFixedInBulk } from "../../engine/fix-selection";
import { countMigratedCalls } from "../../engine/progress";
import type { CallFact, FileModel } from "../../model/facts";
import type { Finding } from "../../rules/rule";
import { LineIndex } from "../../source/lines";
import { sameSpan, type Span } from "../../source/span";
import type { FunctionHandle } from "../../syntax/types";
import { stripCasts } from "../../syntax/walk";
import { withinLimits } from "../../syntax/limits";
import type { FileReport, ReportedFinding } from "../protocol";
import { rangeOf } from "../ranges";
import { uriOf } from "../uris";

const LONGEST_NAME = 60;

export const emptyReport = (path: string, skipped: readonly string[] = []): FileReport => ({
  uri: uriOf(path),
  migrated: 0,
  unlisted: 0,
  findings: [],
  skipped,
});

/** `mayChange` is the test that a bulk fix makes of each file, so that the view and the fix agree. */
export function fileReport(analysis: Analysis, mayChange: (path: string) => boolean): FileReport {
  const { input, model, findings, skipped } = analysis;
  const lines = new LineIndex(input.text);
  const calls = model.unit.functions
    .filter((handle) => handle.mentions(isLegacyName))
    .flatMap((handle) => callsIn(model, handle));
  const listed = new Set(findings.map(({ call }) => call?.start));
  return {
    uri: uriOf(input.path),
    migrated: countMigratedCalls(model),
    unlisted: countDistinct(calls.filter((call) => isLegacyWrite(call) && !listed.has(call.node.start))),
    findings: findings.map((finding) => reportedFinding(analysis, lines, finding, mayChange)),
    skipped: skipped.map(({ reason }) => reason),
  };
}

function reportedFinding(
  analysis: Analysis,
  lines: LineIndex,
  finding: Finding,
  mayChange: (path: string) => boolean,
): ReportedFinding {
  const { rule, severity, risk, message, callee, span } = finding;
  const { fixes, noFixReason } = analysis.fixesFor(finding);
  const unattended = fixes.find(
    ({ grade, manual, edits }) => grade === "safe" && !manual && edits.every(({ path }) => mayChange(path)),
  );
  const fix = unattended ?? fixes[0];
  const calls = callsOf(analysis.model, finding);
  return {
    rule,
    severity,
    risk,
    message,
    callee,
    callStart: finding.call?.start,
    subject: subjectOf(analysis.input.text, finding, calls),
    range: rangeOf(lines, span),
    // One fault gives one finding, so an overflowing strcpy has no `unsafe-call` and still waits to be migrated.
    legacyCall: rule === "unsafe-call" || calls.some(({ library }) => library?.function.replacedBy !== undefined),
    fix: fix && { title: fix.title, grade: unattended ? "safe" : "review" },
    fixable: unattended !== undefined && isFixedInBulk(finding, analysis.input.settings),
    noFixReason,
  };
}

/** A finding's call and buffer as the source spells them, since that is what a reader searches for. */
function subjectOf(text: string, { span, call }: Finding, calls: readonly CallFact[]): string {
  const written = ({ start, end }: Span): string =>
    text.slice(start, Math.min(end, start + LONGEST_NAME)).replace(/\s+/g, " ");
  if (!call) return written(span);
  const name = written(call).split("(", 1)[0]?.trim() ?? "";
  const fact = calls.find(({ library }) => library?.destination) ?? calls[0];
  const row = fact?.library?.function;
  const argument = fact?.node.args[row?.destination ?? row?.source ?? -1];
  if (argument && argument.origin !== "inside-macro") return `${name} → ${written(stripCasts(argument))}`;
  return span.start > call.start ? `${name} → ${written(span)}` : written(call);
}

/** The facts of a finding's call: one for each character set, and for each call that one macro expands to. */
function callsOf(model: FileModel, { call }: Finding): CallFact[] {
  const handle = call && model.functionAt(call.start);
  return call && handle ? callsIn(model, handle).filter(({ node }) => sameSpan(node, call)) : [];
}

const replacesWrite = (replacedBy: string | undefined): boolean => replacedBy !== undefined && replacedBy !== "Length";

const isLegacyName = (name: string): boolean =>
  libraryFunctions(name).some(({ replacedBy }) => replacesWrite(replacedBy));

/** `_snprintf(NULL, 0, …)` only measures. */
const isLegacyWrite = ({ library, args }: CallFact): boolean =>
  replacesWrite(library?.function.replacedBy) && args[library?.function.destination ?? -1]?.value.kind !== "null";

const countDistinct = (calls: readonly CallFact[]): number => new Set(calls.map(({ node }) => node.start)).size;

function callsIn(model: FileModel, handle: FunctionHandle): CallFact[] {
  return withinLimits(() => model.analyze(handle))?.flatMap(({ calls }) => calls) ?? [];
}
