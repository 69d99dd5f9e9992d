// How the numbers and pointers of a loop move from one iteration to the next.
import { greatestCommonDivisor, LinearExpr, type Range, type SymbolicInt } from "../../../semantics/linear";
import { ANY, looseRange, newSymbol, someAmount } from "../../../semantics/symbolic";
import { characterKindOf, type CType, elementOf } from "../../../semantics/types";
import type { AssignExpr, Expr, UpdateExpr } from "../../../syntax/ast";
import { type AbstractValue, movedTo, type Region } from "../../domain/region";
import { isHuge, strideOf } from "../evaluation/arithmetic";
import type { Machine } from "../machine";

/** How far a number, or a pointer's offset in bytes, moves in one iteration. */
export interface Step {
  readonly min: number;
  readonly max: number;
  /** Every step is a multiple of this. */
  readonly unit: number;
  /** Some path through the body takes the least step. */
  readonly minKnown?: boolean;
  /** It adds up all the assignments, though they may stand in different branches. */
  readonly isSum?: boolean;
}

export const exactStep = (distance: number): Step => ({ min: distance, max: distance, unit: Math.abs(distance) });

export function guessStep(
  m: Machine,
  region: Region,
  assignments: readonly (AssignExpr | UpdateExpr)[],
  first: AbstractValue | undefined,
): Step | undefined {
  if (first?.kind !== "integer" && first?.kind !== "pointer") return undefined;
  if (first.kind === "integer" && assignments.every((node) => keepsValue(node, first.amount.value)))
    return exactStep(0);
  const isCursor =
    first.kind === "pointer" &&
    characterKindOf(region.type) !== undefined &&
    first.buffer.root.origin.kind !== "unknown";
  const forwards = { min: 0, max: Infinity, unit: characterSizeOf(region.type) };
  const stride = first.kind === "pointer" ? (strideOf(m, region.type)?.value ?? NaN) : 1;
  let total = 0;
  for (const node of assignments) {
    if (node.kind === "update") total += node.operator === "++" ? stride : -stride;
    else if ((node.operator !== "+" && node.operator !== "-") || addsItself(node))
      return isCursor ? forwards : undefined;
    else total += node.value.kind === "number" ? (node.operator === "+" ? stride : -stride) * node.value.value : NaN;
  }
  if (!Number.isNaN(total)) return { ...exactStep(total), isSum: assignments.length > 1 };
  return assignments.every(({ operator }) => operator === "+" || operator === "++")
    ? forwards
    : { ...forwards, min: -Infinity };
}

/** `n += n` doubles. */
const addsItself = ({ target, value }: AssignExpr): boolean => isSameName(target, value);

const isSameName = (a: Expr, b: Expr): boolean => a.kind === "name" && b.kind === "name" && a.name === b.name;

/** A flag that starts out clear and is only ever cleared stays so. */
export function keepsValue(node: AssignExpr | UpdateExpr, value: number | undefined): boolean {
  if (node.kind !== "assign") return false;
  const { target, value: given } = node;
  if (!node.operator && given.kind === "binary" && given.operator === "&&")
    return value === 0 && isSameName(target, given.left);
  return node.operator
    ? node.operator === "&" && value === 0
    : node.value.kind === "number" && node.value.value === value;
}

/** A cursor in text moves by whole characters. */
export function characterSizeOf(type: CType): number {
  const element = elementOf(type);
  return element?.kind === "integer" && element.character ? element.size : 1;
}

/** A step that takes in the one seen. An exact step may become a range once. After that only the direction is kept, so that the passes end. */
export function widened(step: Step, { min, max, minKnown }: Range, distance: LinearExpr): Step {
  if (step.isSum) return { min, max, minKnown, unit: distance.commonFactor(distance.constant) };
  const exact = step.min === step.max;
  return {
    min: min >= step.min ? step.min : exact ? min : min >= 0 ? 0 : -Infinity,
    max: max <= step.max ? step.max : exact ? max : max <= 0 ? 0 : Infinity,
    unit: greatestCommonDivisor(step.unit, distance.commonFactor(distance.constant)),
    minKnown: exact && minKnown && min <= step.min,
  };
}

/** The sum of uneven steps before an iteration, in their unit. */
export function newDistance({ min, max, unit, minKnown }: Step, iteration: SymbolicInt): SymbolicInt {
  const iterations = LinearExpr.from(iteration);
  return newSymbol(looseRange(min >= 0 ? 0 : -Infinity, max <= 0 ? 0 : Infinity), {
    atMost: max < Infinity ? [iterations.times(max / unit)] : undefined,
    atLeast: min > -Infinity ? [iterations.times(min / unit)] : undefined,
    loose: minKnown && min > 0 ? "above" : true,
    origin: "distance",
  });
}

export function moved(value: AbstractValue, step: Step, distance: LinearExpr): AbstractValue | undefined {
  // A cursor that jumps by uneven steps may come from a search, which can fail.
  if (value.kind === "pointer")
    return { ...movedTo(value, value.offset.plus(distance)), maybeNull: value.maybeNull || step.min !== step.max };
  if (value.kind !== "integer") return undefined;
  // A counter that starts at `(unsigned)-1` wraps around, so one more than it may well be 0.
  const wraps = step.max > 0 && isHuge(value.amount);
  return {
    kind: "integer",
    amount: wraps ? someAmount(ANY, { origin: "lost" }) : value.amount.plus(distance),
    unit: value.unit,
  };
}

/** A number, or a pointer's offset. */
export const positionOf = (value: AbstractValue | undefined): LinearExpr | undefined =>
  value?.kind === "integer" ? value.amount : value?.kind === "pointer" ? value.offset : undefined;

export function distanceBetween(
  first: AbstractValue | undefined,
  next: AbstractValue | undefined,
): LinearExpr | undefined {
  if (first?.kind === "integer" && next?.kind === "integer") return next.amount.minus(first.amount);
  return first?.kind === "pointer" && next?.kind === "pointer" && first.buffer === next.buffer
    ? next.offset.minus(first.offset)
    : undefined;
}

/** The variables that move by multiples of one amount, as in `done += n; left -= n;`, if one of them counts down. */
export function inLockstep(steps: ReadonlyMap<Region, LinearExpr>): Map<Region, number> | undefined {
  for (const step of steps.values()) {
    const base = step.terms.length > 0 ? step.dividedBy(-step.commonFactor(step.constant)) : undefined;
    const lead = base?.terms[0];
    if (!base || !lead || lead.factor < 0) continue;
    const factors = new Map<Region, number>();
    for (const [region, other] of steps) {
      const factor = other.factorOf(lead.symbol) / lead.factor;
      if (factor !== 0 && Number.isInteger(factor) && base.times(factor).equals(other)) factors.set(region, factor);
    }
    if (factors.size > 1) return factors;
  }
  return undefined;
}
