// Checks one function: the prefilter, the run, the rules, and further runs without guesses and with stated sizes.
import { libraryFunctions } from "../catalog/functions";
import type { FunctionFacts } from "../model/facts";
import type { Model } from "../model/file-model";
import type { Finding, RuleOptions } from "../rules/rule";
import { checkFunction } from "../rules/run";
import { sameSpan, spanOf } from "../source/span";
import { inAttempts, runToEnd, type Steps } from "../source/steps";
import { timed } from "../source/timing";
import { type FunctionHandle, LimitError } from "../syntax/types";
import type { Skipped } from "./analysis";
import type { FunctionResult } from "./carry-over";
import { failure } from "./failures";
import { describeGuesses, guessesOf } from "./guesses";
import { faultsIfStated, withFaults } from "./stated-sizes";
import { assess } from "../rules/risk/assess";
import { Neighbours } from "../rules/risk/neighbours";

const measuresText = (name: string): boolean =>
  libraryFunctions(name).some(({ replacedBy }) => replacedBy === "Length");

/** Assessing risks runs callers and callees, often in other files. Without it, risks and traces are provisional. */
export const checkOneFunction = (
  model: Model,
  handle: FunctionHandle,
  options: RuleOptions,
  assesses = false,
): FunctionResult => runToEnd(checking(model, handle, options, assesses ? "at once" : undefined));

/** Checks a function and works out its risks. A step runs about one function. */
export const assessInSteps = (model: Model, handle: FunctionHandle, options: RuleOptions): Steps<FunctionResult> =>
  checking(model, handle, options, "in steps");

function* checking(
  model: Model,
  handle: FunctionHandle,
  options: RuleOptions,
  assesses: "at once" | "in steps" | undefined,
): Steps<FunctionResult> {
  const skipped: Skipped[] = [];
  const fail = (cost: string, error: unknown): void => void skipped.push(failure(cost, error, spanOf(handle)));
  const check = (judged: Model, runs = judged.analyze(handle)): Finding[] =>
    timed("rules", () =>
      checkFunction(judged, runs, options, (rule, error) => fail(`the rule ${rule} failed in ${handle.name}`, error)),
    );
  const traced = { bodies: new Set<string>(), uses: new Set<string>() };
  function* assessed(found: readonly Finding[], facts: readonly FunctionFacts[]): Steps<readonly Finding[]> {
    if (!assesses) return found;
    const done: Finding[] = [];
    for (const finding of found) {
      const search = (): Finding => timed("rules", () => assess(finding, facts, new Neighbours(model, traced)));
      done.push(assesses === "at once" ? search() : yield* inAttempts(search));
    }
    return done;
  }
  let findings: readonly Finding[];
  try {
    if (timed("parsing", () => handle.parse()).length === 0)
      fail(`${handle.name} was not analysed`, new LimitError("its header could not be parsed"));
    const isChecked =
      timed("prefilter", () => model.isCandidate(handle)) || (options.reportLength && handle.mentions(measuresText));
    const runs = isChecked ? model.analyze(handle) : [];
    findings = check(model, runs);
    const guesses = findings.some(({ severity }) => severity === "error") ? guessesOf(model, handle) : [];
    if (guesses.length > 0) findings = confirmed(findings, check(model.proven), guesses, options);
    findings = yield* assessed(findings, runs);
    if (runs.some(({ statedSizes }) => statedSizes.length > 0)) {
      const stated = model.analyzeAsStated(handle);
      const faults = faultsIfStated(findings, check(model, stated), stated, options);
      findings = withFaults(findings, yield* assessed(faults, stated));
    }
  } catch (error) {
    findings = [];
    fail(`${handle.name} was not analysed`, error);
  }
  return {
    findings,
    skipped,
    dependencies: new Set(model.dependenciesOf(handle)),
    assessed: assesses || findings.length === 0 ? traced : undefined,
  };
}

/** An error that is gone once nothing is guessed is a warning, unless the settings chose its severity. */
function confirmed(
  findings: readonly Finding[],
  proven: readonly Finding[],
  guesses: readonly string[],
  { severities }: RuleOptions,
): Finding[] {
  return findings.map((finding) => {
    const { rule, span, call, severity, message } = finding;
    const isSame = (other: Finding): boolean =>
      other.severity === "error" && sameSpan(other.call ?? other.span, call ?? span);
    if (severity !== "error" || severities[rule] !== undefined || proven.some(isSame)) return finding;
    return {
      ...finding,
      severity: "warning",
      risk: "medium",
      message: `${message} This assumes that ${describeGuesses(guesses)}.`,
    };
  });
}
