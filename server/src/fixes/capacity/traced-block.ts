// The block that an assigned value is, found by evaluating the value again where it stands.
import { soundsLikeAllocator, soundsLikeFlags, soundsLikeResizer } from "../../catalog/allocator-names";
import type { Buffer, CallFact, Evaluated, ProgramPoint } from "../../model/facts";
import { roomBehind } from "../../model/value-queries";
import { LinearExpr } from "../../semantics/linear";
import { UNKNOWN_TYPE, elementOf } from "../../semantics/types";
import type { CallExpr, Expr } from "../../syntax/ast";
import { stripCasts, unparen } from "../../syntax/walk";
import { isRepeatable } from "./destination";

export interface TracedBlock {
  readonly block: Buffer;
  readonly caveat?: string;
}

/** A call, with the point just before it. */
export type Allocating = Pick<CallFact, "node" | "args" | "point" | "library">;

/** The name of the function, or of the member that points to it. */
export function calleeNameOf({ callee }: CallExpr): string {
  const called = unparen(callee);
  const named = called.kind === "unary" ? unparen(called.operand) : called;
  return named.kind === "name" || named.kind === "member" ? named.name : "";
}

const amountOf = ({ value }: Evaluated): LinearExpr | undefined =>
  value.kind === "integer" ? value.amount : undefined;

const isSizeof = ({ expr }: Evaluated): boolean => stripCasts(expr).kind === "sizeof";

/** The arguments that may be a size: no flags, no zeros, and not the place that a debug form is told. */
const numbersOf = ({ args }: Allocating): Evaluated[] =>
  args.filter(
    ({ value, type, expr }) =>
      value.kind === "integer" &&
      value.amount.value !== 0 &&
      type.kind !== "pointer" &&
      expr.macro !== "__LINE__" &&
      !soundsLikeFlags(expr.macro ?? (expr.kind === "name" ? expr.name : "")),
  );

function productOf(factors: readonly Evaluated[]): LinearExpr | undefined {
  const [first, second = LinearExpr.ONE] = factors.map(amountOf);
  if (second.value !== undefined) return first?.times(second.value);
  return first?.value === undefined ? undefined : second.times(first.value);
}

/** The operands whose product is the size: a count beside a `sizeof`, the only number, or the only measured one. */
function likelyFactors(call: Allocating, countsBytes: boolean): Evaluated[] | undefined {
  const numbers = numbersOf(call);
  if (numbers.length === 2 && numbers.filter(isSizeof).length === 1) return numbers;
  const unitOf = ({ value }: Evaluated): string | undefined => (value.kind === "integer" ? value.unit : undefined);
  const measured = numbers.filter((number) => unitOf(number) !== undefined);
  // Beside a constant, as in `TagMalloc(strlen(s) + 1, 2)`, the size may be a product.
  const isPlain = (number: Evaluated): boolean => number.expr.kind === "number" && number.expr.origin === "source";
  const candidates = soundsLikeResizer(calleeNameOf(call.node))
    ? numbers.slice(-1)
    : numbers.length === 1 || numbers.some(isPlain)
      ? numbers
      : measured;
  const [size, other] = candidates;
  return size && !other && (unitOf(size) === "bytes" || countsBytes) ? [size] : undefined;
}

function blockOf({ node, point }: Allocating, factors: readonly Evaluated[]): Buffer {
  const exprs = factors.map(({ expr }) => expr);
  return {
    name: calleeNameOf(node),
    origin: { kind: "allocated", site: node, factors: exprs, unit: "bytes", point },
    type: UNKNOWN_TYPE,
    size: productOf(factors),
    parent: undefined,
  };
}

/** A call that only its name and its arguments show to be an allocation. */
function blockByName(call: Allocating, result: Evaluated, width: number): TracedBlock | undefined {
  const name = calleeNameOf(call.node);
  const returned = elementOf(result.type);
  const countsBytes = width === 1 || returned?.kind === "void";
  const factors = !call.library && soundsLikeAllocator(name) ? likelyFactors(call, countsBytes) : undefined;
  const givesBytes =
    !returned ||
    returned.kind === "void" ||
    returned.kind === "unknown" ||
    (returned.kind === "integer" && returned.character === "narrow");
  if (!factors || !givesBytes) return undefined;
  const block = blockOf(call, factors);
  // Where the body is in sight and its block has a size, that must bear the guess out.
  const spare = block.size && roomBehind(result.value)?.minus(block.size);
  if (spare && call.point.proves(spare.times(-1).minus(1))) return undefined;
  if (result.value.kind === "pointer" && result.value.buffer.origin.kind === "declared") return undefined;
  return { block, caveat: `${name} is taken for an allocator by its name; list it in the allocators setting if it is` };
}

/** A wrapper that gives just what it is asked for, but behind a header or from one of several allocators. */
function blockFromWrapper(call: Allocating, { value }: Evaluated): TracedBlock | undefined {
  const room =
    value.kind === "pointer" && ["allocated", "unknown"].includes(value.buffer.origin.kind)
      ? roomBehind(value)
      : undefined;
  const numbers = call.args.filter((arg) => amountOf(arg) && isRepeatable(arg.expr, call.point));
  const choices = [...numbers.map((number) => [number]), numbers.slice(-2)];
  const factors = room && choices.find((each) => productOf(each)?.equals(room));
  return factors && { block: blockOf(call, factors) };
}

/** `site` is a call or a `new`, and `point` is just before it. `width` is the size of the characters to be stored. */
export function tracedBlock(point: ProgramPoint, site: Expr, width: number, known?: CallFact): TracedBlock | undefined {
  if (site.kind !== "call" && site.kind !== "new") return undefined;
  const result = point.evaluate(site);
  const { value } = result;
  if (value.kind === "pointer" && value.offset.value === 0 && value.buffer.origin.kind === "allocated") {
    const { name, origin, type, size } = value.buffer;
    // The second evaluation repeated the effects of the operands, so its size is not the block's.
    const isTrue = origin.factors.every((factor) => isRepeatable(factor, point));
    const block = { name, origin, type, size: isTrue ? size : undefined, parent: undefined };
    if (origin.factors.length > 0 || site.kind === "new" || known?.library) return { block };
  }
  if (site.kind === "new") return undefined;
  const call = known ?? { node: site, point, args: site.args.map((arg) => point.evaluate(arg)) };
  return blockFromWrapper(call, result) ?? blockByName(call, result, width);
}
