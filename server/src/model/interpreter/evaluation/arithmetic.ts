import type { ArithmeticOperator, Expr } from "../../../syntax/ast";
import { unparen } from "../../../syntax/walk";
import { LinearExpr } from "../../../semantics/linear";
import type { Machine } from "../machine";
import { type Integer, integer, movedTo, NOTHING_KNOWN, type Pointer } from "../../domain/region";
import { ANY, looseRange, rangeOfType, someAmount } from "../../../semantics/symbolic";
import { type CType, elementOf, isWideCharacter, UNKNOWN_TYPE } from "../../../semantics/types";
import { LONG_LONG } from "../../../semantics/builtin-types";
import { sizeOf } from "../../../semantics/typing/layout";
import { asAmount, asPointer, isPointerLike, type Result } from "./conversions";
import { product, quotient } from "./products";
import { arithmeticType, decayed, folded, promoted, unitOf, wrapped } from "../../../semantics/arithmetic";

/** Longer sums prove nothing and cost much. */
const MOST_TERMS = 12;

export function arithmetic(m: Machine, expr: Expr, operator: ArithmeticOperator, left: Result, right: Result): Result {
  if (operator === "+" || operator === "-") {
    const leftPoints = points(left);
    if (leftPoints && points(right)) {
      const isWideCount = isWideCharacter(elementOf(left.type));
      return { expr, type: LONG_LONG, value: { kind: "integer", amount: distance(m, left, right), isWideCount } };
    }
    if (leftPoints) noteStep(m, expr, left, right);
    if (leftPoints) return advanced(m, expr, left, asAmount(right).times(operator === "+" ? 1 : -1));
    if (points(right) && operator === "+") return advanced(m, expr, right, asAmount(left));
  }
  const type = operator === "<<" || operator === ">>" ? promoted(left.type) : arithmeticType(left.type, right.type);
  if (type.kind === "float") return { expr, type, value: NOTHING_KNOWN };
  const a = left.value.kind === "integer" ? left.value : integer(asAmount(left));
  const b = right.value.kind === "integer" ? right.value : integer(asAmount(right));
  const exact = compute(m, expr, operator, a, b, type);
  const constant = exact?.value;
  let amount =
    exact && exact.terms.length <= MOST_TERMS
      ? exact
      : someAmount(rangeOfType(type), { derivedFrom: [a.amount, b.amount] });
  if (constant !== undefined && type.kind === "integer") amount = wrapped(constant, type);
  return {
    expr,
    type,
    value: {
      kind: "integer",
      amount,
      unit: unitOf(operator, a, b),
      pointerSize: a.pointerSize ?? b.pointerSize,
      isOfWideText: keepsWideBytes(operator, a, b),
      isWideCount: keepsWideCount(operator, a, b),
    },
  };
}

/** `length + sizeof(WCHAR)` mixes units, and is not known to be bytes. */
function keepsWideBytes(operator: ArithmeticOperator, a: Integer, b: Integer): boolean {
  if (!(a.isOfWideText || b.isOfWideText) || unitOf(operator, a, b) !== "bytes") return false;
  return operator === "*" || [a, b].every(({ unit, amount }) => unit === "bytes" || amount.value !== undefined);
}

/** `n + n` is a way to write the number of bytes. */
function keepsWideCount(operator: ArithmeticOperator, a: Integer, b: Integer): boolean {
  const isNumber = ({ amount, unit }: Integer): boolean => amount.value !== undefined && unit !== "bytes";
  return (
    (operator === "+" || operator === "-") && (a.isWideCount ? isNumber(b) : b.isWideCount === true && isNumber(a))
  );
}

/** How many calls may stand between the one that takes a number as bytes and a step by that number. */
const FARTHEST_BACK = 4;

/** Whether a recent call took this very amount as the bytes that it moves to or from the buffer. */
function wasByteCount({ log }: Machine, { value: pointer }: Result, amount: LinearExpr): boolean {
  if (pointer.kind !== "pointer" || amount.value !== undefined) return false;
  return log.calls.slice(-FARTHEST_BACK).some(({ library, args }) => {
    if (library?.function.operation !== "move-memory" || library.function.count?.unit !== "bytes") return false;
    const isAboutIt = args.some(({ value }) => value.kind === "pointer" && value.buffer === pointer.buffer);
    return isAboutIt && !library.count?.isWideCount && library.count?.amount.equals(amount);
  });
}

/** Logs a step through wide characters by a number of their bytes. */
export function noteStep(m: Machine, node: Expr, pointer: Result, { value, expr }: Result): void {
  if (value.kind !== "integer" || !m.recordsSites || !m.state.live || !isWideCharacter(elementOf(pointer.type))) return;
  if (value.isOfWideText || wasByteCount(m, pointer, value.amount))
    m.log.byteSteps.push({ node, pointer: pointer.expr, count: expr });
}

/** The size of what a pointer or an array holds. `void *` steps by bytes, as in GNU C. */
export function strideOf(m: Machine, type: CType): LinearExpr | undefined {
  const element = elementOf(type);
  return element?.kind === "void" ? LinearExpr.ONE : element && sizeOf(m, element);
}

export function steppedBy(m: Machine, pointer: Pointer, type: CType, count: LinearExpr): Pointer {
  if (count.value === 0) return pointer;
  const stride = strideOf(m, type);
  const offset = stride && pointer.offset.plus(product(m, count, stride));
  return movedTo(pointer, offset && offset.terms.length <= MOST_TERMS ? offset : someAmount(ANY));
}

const points = (operand: Result): boolean => isPointerLike(operand.type) || operand.value.kind === "pointer";

function advanced(m: Machine, expr: Expr, pointer: Result, count: LinearExpr): Result {
  return { expr, type: decayed(pointer.type), value: steppedBy(m, asPointer(m, pointer), pointer.type, count) };
}

function distance(m: Machine, left: Result, right: Result): LinearExpr {
  const a = asPointer(m, left);
  const b = asPointer(m, right);
  const stride = strideOf(m, left.type)?.value;
  if (!stride) return someAmount(ANY);
  if (a.buffer === b.buffer) return quotient(m, a.offset.minus(b.offset), stride);
  // Two parameters such as `begin` and `end` are the same distance apart each time it is asked.
  const key = `${a.buffer.id}-${b.buffer.id}/${stride}`;
  const apart = m.amounts.get(key) ?? someAmount(ANY);
  m.amounts.set(key, apart);
  return apart.plus(quotient(m, a.offset.minus(b.offset), stride));
}

function compute(
  m: Machine,
  expr: Expr,
  operator: ArithmeticOperator,
  left: Integer,
  right: Integer,
  type: CType,
): LinearExpr | undefined {
  const a = left.amount;
  const b = right.amount;
  // With an operand this large, such as `(size_t)-1`, the result is meant to wrap around.
  const mayWrap =
    (operator === "+" || operator === "-" || operator === "*") && (a.value === undefined || b.value === undefined);
  if (mayWrap && (isHuge(a) || isHuge(b))) return undefined;
  if (operator === "+") return a.plus(b);
  if (operator === "-") return a.minus(b);
  if (operator === "*") return product(m, a, b);
  if (operator === "/" && left.measures && sizeOf(m, left.measures.element)?.equals(b)) return left.measures.length;
  const unsigned = type.kind === "integer" && !type.signed;
  if (a.value !== undefined && b.value !== undefined) return folded(operator, a.value, b.value, type);
  const natural = m.state.constraints.proves(a);
  switch (operator) {
    case "/":
      if (b.value === undefined || b.value <= 0) return undefined;
      return natural || !unsigned || a.dividedBy(b.value) ? quotient(m, a, b.value) : shrunk(type, b.value);
    case "<<":
      return isShiftCount(b.value) ? a.times(2 ** b.value) : undefined;
    case ">>":
      if (!isShiftCount(b.value)) return undefined;
      return natural || a.dividedBy(2 ** b.value) ? quotient(m, a, 2 ** b.value) : shrunk(type, 2 ** b.value);
    case "%":
      return remainder(m, a, b, natural || unsigned);
    case "&":
      return masked(m, a, b, picksField(expr)) ?? masked(m, b, a, picksField(expr));
    default:
      return undefined;
  }
}

export const isHuge = ({ value, terms }: LinearExpr): boolean => (value ?? terms[0]?.symbol.range.min ?? 0) >= 2 ** 31;

/** Any value of a type, divided and rounded down. */
function shrunk(type: CType, divisor: number): LinearExpr {
  const { min, max } = rangeOfType(type);
  return someAmount(looseRange(Math.floor(min / divisor), Math.floor(max / divisor)));
}

const isShiftCount = (count: number | undefined): count is number => count !== undefined && count >= 0 && count < 32;

function remainder(m: Machine, a: LinearExpr, b: LinearExpr, natural: boolean): LinearExpr | undefined {
  const { constraints } = m.state;
  if (constraints.proves(a) && constraints.below(a, b)) return a;
  if (b.value === undefined)
    return natural && constraints.proves(b) ? someAmount(looseRange(0, Infinity), { atMost: [b.minus(1)] }) : undefined;
  const most = Math.abs(b.value) - 1;
  return most < 0
    ? undefined
    : someAmount({ min: natural ? 0 : -most, max: most, minKnown: false, maxKnown: true }, { derivedFrom: [a] });
}

/** A mask inside a macro, or after a shift, takes a field out of a packed word. */
function picksField(expr: Expr): boolean {
  const operand = expr.kind === "binary" ? unparen(expr.left) : undefined;
  return expr.origin !== "source" || (operand?.kind === "binary" && operand.operator === ">>");
}

function masked(m: Machine, amount: LinearExpr, mask: LinearExpr, isField: boolean): LinearExpr | undefined {
  const bits = mask.value;
  if (bits === undefined || bits < 0) return undefined;
  const range = m.state.constraints.range(amount);
  const keepsAll = Number.isInteger(Math.log2(bits + 1));
  const isEven = amount.dividedBy(2) !== undefined;
  // `case 0x40: case 0x41:` leaves the higher bits one value, which the mask only takes away.
  const higher = range.min - (range.min % (bits + 1));
  if (range.min >= 0 && range.max - higher <= bits && keepsAll) return amount.minus(higher);
  // A field often has fewer values than its mask allows, and so has a byte, so their bounds predict nothing.
  const max = range.min >= 0 ? Math.min(bits, range.max) : bits;
  return someAmount(
    {
      min: 0,
      max,
      minKnown: false,
      maxKnown:
        !isField &&
        !isEven &&
        !amount.terms.some(({ symbol }) => symbol.origin === "lost" || symbol.label === "") &&
        keepsAll &&
        max === bits &&
        bits < 0xff,
    },
    { derivedFrom: [amount] },
  );
}

export function negated(expr: Expr, operator: "-" | "+" | "~", operand: Result): Result {
  const type = promoted(operand.type);
  if (operand.value.kind !== "integer")
    return { expr, type: type.kind === "float" ? type : UNKNOWN_TYPE, value: NOTHING_KNOWN };
  if (operator === "+") return { expr, type, value: operand.value };
  const amount = operand.value.amount.times(-1).minus(operator === "~" ? 1 : 0);
  if (type.kind !== "integer") return { expr, type, value: integer(amount) };
  if (amount.value !== undefined) return { expr, type, value: integer(wrapped(amount.value, type)) };
  return { expr, type, value: integer(type.signed ? amount : someAmount(rangeOfType(type))) };
}
