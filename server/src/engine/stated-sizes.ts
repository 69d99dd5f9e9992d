// Faults inside a function that show only if a buffer has the size that is stated for it, as in `f(char *text, size_t size)`.
import type { FunctionFacts } from "../model/facts";
import { type Finding, isLouder, type RuleId, type RuleOptions } from "../rules/rule";
import { sameSpan } from "../source/span";

const ABOUT_SIZES: ReadonlySet<RuleId> = new Set([
  "overflow",
  "over-read",
  "size-mismatch",
  "size-unit",
  "unterminated",
]);

const isAtSamePlace = (a: Finding, b: Finding): boolean => sameSpan(a.call ?? a.span, b.call ?? b.span);

const isDefect = ({ rule, severity }: Finding): boolean => rule !== "unsafe-call" && isLouder(severity, "info");

/** Those of `stated` that the ordinary run missed, as warnings that name the guess. */
export function faultsIfStated(
  ordinary: readonly Finding[],
  stated: readonly Finding[],
  runs: readonly FunctionFacts[],
  { severities }: RuleOptions,
): Finding[] {
  const guesses = runs.flatMap(({ statedSizes }) => statedSizes);
  return stated
    .filter(
      (finding) =>
        ABOUT_SIZES.has(finding.rule) &&
        (isDefect(finding) || severities[finding.rule] !== undefined) &&
        !ordinary.some((other) => isDefect(other) && isAtSamePlace(other, finding)),
    )
    .map((finding) => {
      const { rule, message } = finding;
      const buffer = /'[^']+'/.exec(message)?.[0] ?? "";
      const guess = guesses.find((each) => each.includes(buffer)) ?? guesses[0];
      const severity = severities[rule] === undefined ? "warning" : finding.severity;
      const risk = severity === "error" ? finding.risk : "medium";
      return { ...finding, severity, risk, message: `${message} This assumes that ${guess}.` };
    });
}

/** `unsafe-call` yields to a finding that says how the call goes wrong. */
export function withFaults(ordinary: readonly Finding[], faults: readonly Finding[]): Finding[] {
  const stays = (finding: Finding): boolean =>
    finding.rule !== "unsafe-call" || !faults.some((fault) => isAtSamePlace(fault, finding));
  return [...ordinary.filter(stays), ...faults];
}
