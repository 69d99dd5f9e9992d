// New blocks of memory.
import { soundsLikeResizer } from "../../../catalog/allocator-names";
import type { LibraryFunction, Unit } from "../../../catalog/types";
import type { CallExpr, Declaration, Expr, NewExpr } from "../../../syntax/ast";
import { asAmount, type Result } from "../evaluation/conversions";
import { evaluate, unknownResult } from "../evaluation/expressions";
import { evaluateAndLose } from "../evaluation/initializers";
import { escapeToConstructor } from "../evaluation/references";
import { product } from "../evaluation/products";
import type { BufferOrigin, ProgramPoint } from "../../facts";
import { LinearExpr } from "../../../semantics/linear";
import type { Frame, Machine } from "../machine";
import { Region } from "../../domain/region";
import { Point } from "../point";
import { type CType, type FunctionType, UNKNOWN_TYPE } from "../../../semantics/types";
import { sizeOf } from "../../../semantics/typing/layout";
import { resolveType } from "../../../semantics/typing/resolve";
import type { Callee } from "./callee";
import { statesAllocation } from "../../../catalog/sal";

export interface BlockRequest {
  readonly site: CallExpr | NewExpr;
  readonly size: LinearExpr | undefined;
  readonly factors: readonly Expr[];
  readonly unit: Unit;
  readonly point: ProgramPoint;
}

export function newBlock(m: Machine, { size, ...site }: BlockRequest): Region {
  const { caller } = m.frame;
  const origin: BufferOrigin = caller
    ? {
        kind: "allocated",
        site: caller.call,
        factors: factorsAmong(m, caller.args, size),
        unit: "bytes",
        point: caller.point,
      }
    : { kind: "allocated", ...site };
  const block = new Region("", origin, UNKNOWN_TYPE, size && (size.value ?? 0) >= 0 ? size : undefined, undefined);
  block.anonymous = true;
  return block;
}

export function allocateWithNew(m: Machine, expr: NewExpr): Result {
  const element = resolveType(m, expr.type, m.env.unit.path);
  const type: CType = { kind: "pointer", target: element };
  const count = expr.count ? asAmount(evaluate(m, expr.count)) : LinearExpr.ONE;
  const point = new Point(m, expr.start);
  // `new (__FILE__, __LINE__) char[n]` is a debug heap's form, and places nothing.
  const notesLine = expr.placement.some(
    (arg) => arg.macro === "__LINE__" || (arg.kind === "name" && arg.name === "__LINE__"),
  );
  const placement = notesLine ? [] : expr.placement.filter((arg) => arg.kind !== "name" || arg.name !== "nothrow");
  for (const arg of [...placement, ...(expr.args ?? [])]) evaluateAndLose(m, arg);
  escapeToConstructor(m, element, expr.args ?? []);
  const constructs = element.kind === "record" || element.kind === "unknown";
  if (constructs) m.state.invalidateEscaped();
  if (placement.length > 0) return unknownResult(expr, type);
  const stride = sizeOf(m, element);
  const block = newBlock(m, {
    site: expr,
    size: stride && product(m, count, stride),
    factors: expr.count ? [expr.count] : [],
    unit: "characters",
    point,
  });
  if (constructs || expr.args) m.state.invalidate(block, !constructs && expr.args?.length === 0 ? "zero" : "unknown");
  return {
    expr,
    type,
    value: { kind: "pointer", buffer: block, offset: LinearExpr.ZERO, base: undefined, maybeNull: true },
  };
}

/** A function whose prototype says `alloc_size`. */
export function annotatedAllocator({ name, declarations, type }: Callee): LibraryFunction | undefined {
  for (const declaration of declarations.filter(statesAllocation)) {
    const [index, times] = sizePositions(declaration, type) ?? [];
    if (index === undefined) continue;
    const resizes = soundsLikeResizer(name) ? 0 : undefined;
    return {
      name,
      library: "project",
      operation: "allocate",
      width: "narrow",
      size: { index, times, unit: "bytes" },
      resizes,
      result: "other",
    };
  }
  return undefined;
}

/** A macro that spells the attribute for some compilers loses its arguments, which leaves no doubt when there is only one number. */
function sizePositions(
  { annotations }: Declaration,
  type: FunctionType | undefined,
): (number | undefined)[] | undefined {
  const written = annotations.find(({ name }) => name === "alloc_size");
  if (written) return written.args.map((arg) => (arg.kind === "number" ? arg.value - 1 : undefined));
  if (type?.returns.kind !== "pointer") return undefined;
  const numbers = type.parameters.flatMap((parameter, at) => (parameter.type.kind === "pointer" ? [] : [at]));
  return numbers.length === 1 ? numbers : undefined;
}

/** The arguments of a wrapper whose product is the size of its block. */
function factorsAmong(m: Machine, args: NonNullable<Frame["caller"]>["args"], size: LinearExpr | undefined): Expr[] {
  const numbers = args.flatMap(({ expr, value }) => (value.kind === "integer" ? [{ expr, amount: value.amount }] : []));
  const sole = numbers.find(({ amount }) => size?.equals(amount));
  if (sole) return [sole.expr];
  const [a, b] = numbers.slice(-2);
  return a && b && size?.equals(product(m, a.amount, b.amount)) ? [a.expr, b.expr] : [];
}
