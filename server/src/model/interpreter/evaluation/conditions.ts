// Splits the state on a condition, and narrows each side by what the condition says.
import type { BinaryExpr, ComparisonOperator, Expr } from "../../../syntax/ast";
import { judgeByLateTest } from "./late-tests";
import { localRegion } from "./variables";
import { LinearExpr } from "../../../semantics/linear";
import type { Machine } from "../machine";
import { join, joinOutcomes } from "../../domain/join";
import { integer, NULL, type Pointer } from "../../domain/region";
import type { State } from "../../domain/state";
import { characterKindOf } from "../../../semantics/types";
import { BOOL, INT } from "../../../semantics/builtin-types";
import { asAmount, convert, isPointerLike, type Result } from "./conversions";
import { evaluate } from "./expressions";
import { arithmeticType } from "../../../semantics/arithmetic";

export type Branches = [whenTrue: State, whenFalse: State];

const LARGEST_CHAR = 127;

const OPPOSITE: Readonly<Record<ComparisonOperator, ComparisonOperator>> = {
  "==": "!=",
  "!=": "==",
  "<": ">=",
  ">=": "<",
  ">": "<=",
  "<=": ">",
};

const isComparison = (operator: BinaryExpr["operator"]): operator is ComparisonOperator => operator in OPPOSITE;

export function branch(m: Machine, expr: Expr): Branches {
  if (expr.kind === "paren") return branch(m, expr.inner);
  if (expr.kind === "unary" && expr.operator === "!") {
    const [whenTrue, whenFalse] = branch(m, expr.operand);
    return [whenFalse, whenTrue];
  }
  if (expr.kind === "binary") {
    if (isComparison(expr.operator)) return compare(m, expr.operator, evaluate(m, expr.left), evaluate(m, expr.right));
    if (expr.operator === "&&" || expr.operator === "||") return shortCircuit(m, expr);
  }
  const tested = evaluate(m, expr);
  return compare(m, "!=", tested, { expr, type: INT, value: integer(LinearExpr.ZERO) });
}

/** A condition as a value. Testing that value later brings back what the condition said. */
export function truthValue(m: Machine, expr: Expr, split: () => Branches = (): Branches => branch(m, expr)): Result {
  return m.rejoining(() => {
    const [whenTrue, whenFalse] = split();
    const { state, value } = joinOutcomes(
      { state: whenTrue, value: integer(LinearExpr.ONE) },
      { state: whenFalse, value: integer(LinearExpr.ZERO) },
      () => "",
    );
    m.state = state;
    return { expr, type: BOOL, value };
  });
}

export function compare(m: Machine, operator: ComparisonOperator, left: Result, right: Result): Branches {
  const sides: Branches = [m.state.copy(), m.state];
  const [whenTrue, whenFalse] = sides;
  let guards = true;
  let difference: LinearExpr | undefined;
  const pointer = left.value.kind === "pointer" ? left.value : right.value.kind === "pointer" ? right.value : undefined;
  if (pointer && (isNull(left) || isNull(right))) {
    if (isObject(pointer) && (operator === "==" || operator === "!="))
      (operator === "==" ? whenTrue : whenFalse).ruleOut();
    else if (operator === "==" || operator === "!=")
      learnNull(m, operator === "==" ? whenTrue : whenFalse, left.value === pointer ? left : right);
    if (pointer.presence && (operator === "==" || operator === "!=")) {
      difference = pointer.presence;
      narrow(m, whenTrue, operator, difference, LinearExpr.ZERO, false);
      narrow(m, whenFalse, OPPOSITE[operator], difference, LinearExpr.ZERO, false);
    }
    // An allocation is expected to succeed, so testing it guards nothing. A fatal call on its failure is that test's doing.
    if (pointer.buffer.origin.kind === "allocated") {
      guards = false;
      const [failed, succeeded] = operator === "==" ? sides : [whenFalse, whenTrue];
      failed.addTest();
      if (pointer.blockPresence && (operator === "==" || operator === "!="))
        succeeded.assume(pointer.blockPresence.minus(1), false);
    }
  } else {
    const operands = comparable(m, operator, left, right);
    if (operands) {
      difference = operands[0].minus(operands[1]);
      narrow(m, whenTrue, operator, ...operands);
      narrow(m, whenFalse, OPPOSITE[operator], ...operands);
    }
  }
  if (guards && whenTrue.reach === whenFalse.reach) {
    addGuard(whenTrue, operator, difference);
    addGuard(whenFalse, OPPOSITE[operator], difference);
    // A macro tests whatever it is given, so its test says nothing of this index.
    // `count = last + 1; if (count)` asks whether there is anything, and not whether `last` is -1.
    const asksForAny = isNull(right) && difference?.constant !== 0 && (operator === "==" || operator === "!=");
    if (difference && m.state.unchecked && !asksForAny && isWrittenHere(left.expr) && isWrittenHere(right.expr))
      judgeByLateTest(m, difference, sides);
  }
  return sides;
}

const isWrittenHere = ({ origin, inMacroArgument }: Expr): boolean => origin !== "inside-macro" && !inMacroArgument;

function addGuard(state: State, operator: ComparisonOperator, difference: LinearExpr | undefined): void {
  if (operator === "==" || operator === "!=") return state.addGuard(difference, operator);
  state.addGuard(difference?.times(operator.startsWith("<") ? -1 : 1).minus(operator.endsWith("=") ? 0 : 1), ">=");
}

/** Only strings are worth it: the rules ask whether a null one is passed. */
function learnNull(m: Machine, state: State, { expr, type }: Result): void {
  const region = expr.kind === "name" && characterKindOf(type) ? localRegion(m, expr.name) : undefined;
  if (region?.type.kind === "pointer") state.setValue(region, NULL, state.definitionOf(region));
}

function shortCircuit(m: Machine, expr: BinaryExpr): Branches {
  const [leftTrue, leftFalse] = branch(m, expr.left);
  const both = expr.operator === "&&";
  m.state = both ? leftTrue : leftFalse;
  const [rightTrue, rightFalse] = branch(m, expr.right);
  return both ? [rightTrue, join(leftFalse, rightFalse)] : [join(leftTrue, rightTrue), rightFalse];
}

const isNull = ({ value }: Result): boolean =>
  value.kind === "null" || (value.kind === "integer" && value.amount.value === 0);

/** The address of a member is as null as the pointer that it came from. */
const isObject = ({ maybeNull, buffer }: Pointer): boolean =>
  !maybeNull && buffer.root.origin.kind !== "unknown" && buffer.root.origin.kind !== "parameter";

/** The two amounts to compare, and whether C compares them without sign. */
function comparable(
  m: Machine,
  operator: ComparisonOperator,
  left: Result,
  right: Result,
): [LinearExpr, LinearExpr, boolean] | undefined {
  if (left.value.kind === "pointer" && right.value.kind === "pointer") {
    const mayDifferByNull = (operator === "==" || operator === "!=") && left.value.maybeNull !== right.value.maybeNull;
    return left.value.buffer === right.value.buffer && !mayDifferByNull
      ? [left.value.offset, right.value.offset, false]
      : undefined;
  }
  if (isNull(left) && isNull(right)) return [LinearExpr.ZERO, LinearExpr.ZERO, false];
  if (
    left.value.kind !== "integer" ||
    right.value.kind !== "integer" ||
    isPointerLike(left.type) ||
    isPointerLike(right.type)
  )
    return undefined;
  const type = arithmeticType(left.type, right.type);
  if (type.kind !== "integer") return [left.value.amount, right.value.amount, false];
  const amountOf = (operand: Result): LinearExpr => asAmount({ ...operand, value: convert(m, operand, type) });
  return [amountOf(left), amountOf(right), !type.signed];
}

function narrow(
  m: Machine,
  state: State,
  operator: ComparisonOperator,
  left: LinearExpr,
  right: LinearExpr,
  unsigned: boolean,
): void {
  const [small, large] = operator === ">" || operator === ">=" ? [right, left] : [left, right];
  const gap = large.minus(small);
  if (operator === "==" || operator === "!=") {
    // An amount that we hold as negative is a large number here, and may equal one.
    const mayWrap = unsigned && !(state.constraints.proves(left) && state.constraints.proves(right));
    if (mayWrap && [left, right].some((amount) => state.constraints.range(amount).min >= 2 ** 31)) return;
    if (operator === "!=") return exclude(m, state, gap);
    state.assume(gap, !m.asserting);
    state.assume(gap.times(-1), !m.asserting);
    return;
  }
  if (unsigned) {
    const stopsAtZero =
      (operator === "<" || operator === ">") && state.constraints.proves(small) && countsDown(m, state, large);
    if (!stopsAtZero && !state.constraints.proves(large)) return;
    if (state.constraints.range(large).min < 2 ** 31) state.assume(small, false);
  }
  const fact = operator === "<" || operator === ">" ? gap.minus(1) : gap;
  state.assume(fact, !m.asserting && statesLimit(state, fact) && !skipsValues(m, fact));
}

/** Whether a test that gives `fact >= 0` shows that the code expects its very edge. */
function statesLimit({ constraints }: State, { terms, constant }: LinearExpr): boolean {
  const [only, second] = terms;
  if (!only) return true;
  // `i += 2` meets `i < size` at its edge only if the size happens to be odd.
  if (second)
    return terms.every(
      ({ symbol, factor }) => symbol.origin !== "iteration" || terms.every((other) => other.factor % factor === 0),
    );
  const { symbol, factor } = only;
  // For a byte, `n < 255` rules out a marker.
  if (factor === -1 && !symbol.range.maxKnown && constant === symbol.range.max - 1 && constant > LARGEST_CHAR)
    return false;
  // `n >= 0` and `n > 0` ask for a sign, or whether there is anything.
  const isSignTest =
    (factor === 1 || (factor === -1 && symbol.origin === "lost")) &&
    (constant === 0 || constant === -1) &&
    symbol.origin !== "iteration";
  return symbol.origin !== "constant" && (!isSignTest || constraints.rangeOf(symbol).minKnown);
}

/** A counter that doubles, or whose steps are all long, need not meet the edge of its loop's condition. */
function skipsValues({ loops }: Machine, { terms }: LinearExpr): boolean {
  const [only, second] = terms;
  const iteration = loops.at(-1)?.inCondition ? loops.at(-1)?.iteration : undefined;
  if (!only || second || !iteration || only.symbol.id < iteration.id) return false;
  const { origin, atLeast, entryAt } = only.symbol;
  return origin === "lost" ? !entryAt : origin === "distance" && (atLeast?.[0]?.factorOf(iteration) ?? 0) > 1;
}

/** In a loop's condition, an amount that starts at zero or more and falls by one in each iteration. */
function countsDown(m: Machine, state: State, amount: LinearExpr): boolean {
  const loop = m.loops.at(-1);
  return (
    loop?.iteration !== undefined &&
    loop.inCondition &&
    amount.factorOf(loop.iteration) === -1 &&
    state.constraints.proves(amount.substitute(loop.iteration, LinearExpr.ZERO))
  );
}

/** Narrows by `gap != 0`, which says something only at the edge of its range. */
function exclude(m: Machine, state: State, gap: LinearExpr): void {
  const loop = m.loops.at(-1);
  const step = loop?.iteration && loop.inCondition ? gap.factorOf(loop.iteration) : 0;
  if (loop?.iteration && step !== 0) {
    // A loop that counts towards the value that ends it never passes that value.
    const remaining = gap.times(-Math.sign(step));
    const atStart = remaining.substitute(loop.iteration, LinearExpr.ZERO);
    if (atStart.dividedBy(Math.abs(step)) && state.constraints.proves(atStart))
      return state.assume(remaining.minus(Math.abs(step)));
  }
  if (state.constraints.proves(gap)) state.assume(gap.minus(1), false);
  else if (state.constraints.proves(gap.times(-1))) state.assume(gap.times(-1).minus(1), false);
  else if (gap.terms.length === 1) {
    state.narrowTo(state.constraints.excluding(gap));
    if (gap.constant === 0) assumeNonZero(state, gap);
  }
}

/** A signed character that is not NUL has no range to show for it, but implies as much as a positive one. */
function assumeNonZero(state: State, amount: LinearExpr): void {
  const implications = amount.terms[0]?.symbol.implications ?? [];
  for (const fact of implications.find(({ min, max }) => min === 1 && max === Infinity)?.facts ?? [])
    state.assume(fact);
}
