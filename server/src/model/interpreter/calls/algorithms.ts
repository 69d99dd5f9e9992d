// `std::copy`, `std::fill` and their kin over plain pointers, and the `std::begin` and `std::end` that give those.
import { edgeGivenBy } from "../../../catalog/classes";
import { ALGORITHMS } from "../../../catalog/algorithms";
import type { CallExpr } from "../../../syntax/ast";
import { acrossRows, checkAccess } from "../evaluation/accesses";
import { steppedBy, strideOf } from "../evaluation/arithmetic";
import type { Result } from "../evaluation/conversions";
import { product } from "../evaluation/products";
import { LinearExpr } from "../../../semantics/linear";
import type { Machine } from "../machine";
import type { Callee } from "./callee";
import { decayed } from "../../../semantics/arithmetic";
import { opensNamespace } from "../../../semantics/typing/using-directives";

/** Checks the bounds only. What the call changes is left to the rules for any unknown function. */
export function checkAlgorithm(m: Machine, expr: CallExpr, callee: Callee, args: readonly Result[]): void {
  const algorithm = ALGORITHMS.get(callee.name);
  if (algorithm?.arity !== args.length || !isStandard(m, expr, callee)) return;
  const counted = algorithm.count === "range" ? undefined : args[algorithm.count]?.value;
  const count = counted ? (counted.kind === "integer" ? counted.amount : undefined) : lengthOfRange(m, args);
  if (!count) return;
  for (const [direction, arg] of [
    ["read", args[algorithm.source ?? -1]],
    ["write", args[algorithm.destination]],
  ] as const) {
    const elementSize = arg && strideOf(m, arg.type);
    if (!elementSize || arg.value.kind !== "pointer") continue;
    checkAccess(m, {
      direction,
      pointer: acrossRows(arg.value),
      length: product(m, count, elementSize),
      elementSize,
      expr: arg.expr,
    });
  }
}

export function edgeOfArray(
  m: Machine,
  expr: CallExpr,
  callee: Callee,
  [array, second]: readonly Result[],
): Result | undefined {
  if (
    array?.type.kind !== "array" ||
    array.value.kind !== "pointer" ||
    second ||
    !edgeGivenBy(callee.name) ||
    !isStandard(m, expr, callee)
  )
    return undefined;
  const offset = edgeGivenBy(callee.name) === "end" ? array.type.length : LinearExpr.ZERO;
  return offset && { expr, type: decayed(array.type), value: steppedBy(m, array.value, array.type, offset) };
}

/** Without its qualifier, such a common name is more likely a function of the project's own. */
function isStandard(m: Machine, { callee }: CallExpr, { declarations }: Callee): boolean {
  if (callee.kind !== "name" || m.env.unit.language === "c") return false;
  return (
    callee.qualifier.at(-1) === "std" ||
    (callee.qualifier.length === 0 &&
      declarations.length === 0 &&
      m.names.path.length === 0 &&
      opensNamespace(m.env.unit, "std"))
  );
}

function lengthOfRange(m: Machine, [first, last]: readonly Result[]): LinearExpr | undefined {
  if (first?.value.kind !== "pointer" || last?.value.kind !== "pointer" || first.value.buffer !== last.value.buffer)
    return undefined;
  const stride = strideOf(m, first.type)?.value;
  return stride ? last.value.offset.minus(first.value.offset).dividedBy(stride) : undefined;
}
