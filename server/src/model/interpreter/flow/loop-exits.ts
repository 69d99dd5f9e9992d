// What one iteration, which stands for all, says about where the loop stops.
import { type Fact, LinearExpr, type SymbolicInt } from "../../../semantics/linear";
import { LARGEST_INT, tick } from "../../../semantics/symbolic";
import type { Constraints } from "../../domain/constraints";
import { dependsOn, isLost, isNameless, resolved, withRecalledTests } from "../../domain/obstacles";
import type { State } from "../../domain/state";
import { textOf } from "../../domain/text";
import { testsOn } from "../../domain/trail";
import type { Access } from "../../facts";
import type { ActiveLoop } from "../machine";
import type { LoopPlan } from "./loop-plan";

/** A character at a moving position which must not be NUL for the loop to go on. */
type Scan = ActiveLoop["characters"][number];

export function scansOf({ characters }: ActiveLoop, again: State): Scan[] {
  return characters.filter(
    ({ code: { terms } }) => again.live && terms[0] && again.constraints.isNonZero(terms[0].symbol),
  );
}

/** The last iteration, when a test in the body, or the NUL of a text, ends the loop before its count does. */
export function lastIterationByBody(
  iteration: SymbolicInt,
  admitted: Constraints,
  { top, again }: { readonly top: State; readonly again: State },
  scans: readonly Scan[],
): Fact | undefined {
  const counted = admitted.range(LinearExpr.from(iteration)).max;
  const { max, maxKnown } = again.constraints.range(LinearExpr.from(iteration));
  if (top.live && !again.live && counted > 0) return { amount: LinearExpr.ZERO, known: true };
  if (again.live && maxKnown && max + 1 < counted) return { amount: LinearExpr.of(max + 1), known: true };
  for (const { pointer, width } of scans) {
    const first = pointer.offset.dividedBy(width)?.minus(LinearExpr.from(iteration)).value;
    if (first === undefined || top.readText(pointer.buffer).version !== again.readText(pointer.buffer).version)
      continue;
    const { length, terminated } = textOf(top, pointer.buffer, width);
    const longest = top.constraints.range(length.minus(first));
    if (terminated === "yes" && longest.min >= 0 && longest.max < counted)
      return { amount: LinearExpr.of(longest.max), known: longest.maxKnown };
  }
  return undefined;
}

/** A fault on a late iteration has no witness if a test that the model cannot follow may end the loop before that. */
export function mayStopBefore(
  fault: Access,
  { iteration, presumed, characters }: ActiveLoop,
  again: State,
  scans: readonly Scan[],
): boolean {
  const { verdict, side, start, end, buffer, elementSize, point } = fault;
  if (!iteration || verdict !== "possible") return false;
  const excess = side === "before" ? start.times(-1) : end.minus(buffer.size ?? 0);
  const grows = excess.terms.some(
    ({ symbol, factor }) =>
      factor > 0 && (symbol === iteration || (symbol.origin === "distance" && symbol.id > iteration.id)),
  );
  if (!grows && !presumed.includes(fault)) return false;
  const stopsAtNul = ({ pointer, width }: Scan): boolean =>
    pointer.buffer === buffer && textOf(again, pointer.buffer, width).terminated !== "maybe-not";
  const tests = testsOn(again.tests, iteration.id);
  // A list of strings ends at two NULs, so no single character is known not to be one.
  const isTestedForNul = ({ code }: Scan): boolean =>
    tests.some(({ amount, relation }) => relation === "!=" && amount?.equals(code));
  if (fault.direction === "read" && side === "after")
    if ([...scans, ...characters.filter(isTestedForNul)].some(stopsAtNul)) return true;

  const missesByOne = point.range(excess).max <= (elementSize.value ?? 1);
  // Text that is compared or converted as it is read ends the loop at its NUL in ways that are not followed.
  const isDecidedByData = tests.some(
    ({ amount, counts }) =>
      !counts && amount?.terms.some(({ symbol }) => isNameless(symbol) || symbol.origin === "result"),
  );
  if (fault.direction === "read" && side === "after" && !missesByOne && isDecidedByData && characters.some(stopsAtNul))
    return true;
  const counter = new Set([iteration]);
  return withRecalledTests(again.constraints, tests).some(({ amount, relation, counts }) => {
    const tested = amount && !counts ? resolved(again.constraints, amount) : LinearExpr.ZERO;
    const symbols = tested.terms.map(({ symbol }) => symbol);
    // A sentinel in a table, or a number that is divided down, ends the loop long before a generous count does.
    const seeksMarker = symbols.length === 1 && Math.abs(tested.constant) <= 1 && !missesByOne;
    if (symbols.includes(iteration) && (relation === "!=" || symbols.some(isLost))) return true;
    return symbols.some(
      (symbol) => (symbol.origin !== "result" && dependsOn(symbol, counter)) || (isLost(symbol) && seeksMarker),
    );
  });
}

/**
 * Bounds that hold before the first iteration and at the end of each, and so wherever the loop is left. After
 * `total += read(in, p, size - total)`, the total is at most the size, and input decides that it gets there.
 */
export function boundsOfDistances(plan: LoopPlan, again: State, tested: readonly Fact[]): Fact[] {
  if (!again.live) return [];
  return plan.distances.flatMap(({ symbol, step, values }) => {
    const isInput = step.terms.length > 0 && step.terms.every((term) => term.symbol.label !== "");
    const candidates = [...values, ...values.map((value) => value.times(-1)), ...tested.map(({ amount }) => amount)];
    return candidates.flatMap((candidate) => {
      const first = candidate.substitute(symbol, LinearExpr.ZERO);
      if (candidate.factorOf(symbol) >= 0 || !plan.isInvariant(first)) return [];
      const { min, minKnown } = again.constraints.range(candidate.addScaled(step, candidate.factorOf(symbol)));
      return min > -LARGEST_INT / 2 && plan.entry.constraints.proves(first.minus(min))
        ? [{ amount: candidate.minus(min), known: minKnown && isInput }]
        : [];
    });
  });
}

/** A scan by uneven steps, or one that edits its text, still ends where that text did if nothing else stops it. */
export function expectEndOfText(entry: State, { pointer, width }: Scan): void {
  const at = pointer.offset.dividedBy(width);
  const moving = at?.terms.at(-1);
  if (!at || moving?.factor !== 1 || (moving.symbol.origin !== "distance" && moving.symbol.origin !== "iteration"))
    return;
  const { length, terminated } = textOf(entry, pointer.buffer, width);
  const rest = length.minus(at.substitute(moving.symbol, LinearExpr.ZERO));
  if ((terminated === "yes" || terminated === "assumed") && entry.constraints.proves(rest))
    moving.symbol.expected = { amount: rest, since: tick() };
}
