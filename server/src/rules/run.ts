import type { FileModel, FunctionFacts } from "../model/facts";
import { buffersOf, contextFor } from "./shared/buffers";
import { acrossBuilds } from "./builds";
import { RULES } from "./index";
import { acrossLayouts } from "./layouts";
import { mergeSightings, type Sighting } from "./merge";
import { withoutGeneralWarnings, withoutSymptoms } from "./precedence";
import { type Finding, isKnown, type Rule, type RuleContext, type RuleId, type RuleOptions } from "./rule";

/** Told of a rule that threw. The other rules still run. */
export type FaultHandler = (rule: RuleId, error: unknown) => void;

/** The findings of one function, in order of position. */
export function checkFunction(
  model: FileModel,
  runs: readonly FunctionFacts[],
  options: RuleOptions,
  onFault: FaultHandler,
): Finding[] {
  const judged = runs.map((facts) => {
    const calls = facts.calls.filter(isKnown);
    const buffers = [...facts.calls, ...facts.exits]
      .filter(({ reachable }) => reachable)
      .flatMap((call) => buffersOf(call, facts));
    const sightings = runRules(model, options, facts.charset, onFault, (rule, context) => {
      if (rule.checkCall)
        for (const call of calls) if (call.reachable || rule.checksDeadCode) rule.checkCall(call, context, facts);
      if (rule.checkBuffer) for (const call of buffers) rule.checkBuffer(call, contextFor(call, context), facts);
      rule.checkFunction?.(facts, context);
    });
    return { facts, sightings };
  });
  const sightings = acrossLayouts(model, acrossBuilds(model.unit, judged));
  return withCallees(conclude(model, sightings, options), runs);
}

function withCallees(findings: Finding[], runs: readonly FunctionFacts[]): Finding[] {
  if (findings.length === 0) return findings;
  const names = new Map<string, string>();
  // The calls that one macro expands to share its span, and the one that writes is then the one meant.
  for (const { node, name, library } of runs.flatMap(({ calls }) => calls))
    if (library?.destination || !names.has(`${node.start} ${node.end}`)) names.set(`${node.start} ${node.end}`, name);
  return findings.map((finding) => {
    const callee = finding.call && names.get(`${finding.call.start} ${finding.call.end}`);
    return callee ? { ...finding, callee } : finding;
  });
}

/** The findings that lie outside functions. */
export function checkFile(model: FileModel, options: RuleOptions, onFault: FaultHandler): Finding[] {
  return conclude(
    model,
    runRules(model, options, undefined, onFault, (rule, context) => rule.checkFile?.(context)),
    options,
  );
}

function runRules(
  model: FileModel,
  options: RuleOptions,
  charset: Sighting["charset"],
  onFault: FaultHandler,
  run: (rule: Rule, context: RuleContext) => void,
): Sighting[] {
  const sightings: Sighting[] = [];
  for (const rule of RULES) {
    const setting = options.severities[rule.id];
    if (setting === "off" || (setting === undefined && rule.optIn)) continue;
    try {
      run(rule, { model, options, report: (report) => sightings.push({ rule, report, charset }) });
    } catch (error) {
      onFault(rule.id, error);
    }
  }
  return sightings;
}

function conclude({ unit }: FileModel, sightings: readonly Sighting[], { severities }: RuleOptions): Finding[] {
  if (sightings.length === 0) return [];
  const findings = withoutSymptoms(mergeSightings(unit, sightings)).map((finding) => {
    const severity = severities[finding.rule];
    return severity === undefined || severity === "off" || finding.severity === "hint"
      ? finding
      : { ...finding, severity };
  });
  return withoutGeneralWarnings(findings).sort((a, b) => a.span.start - b.span.start);
}
