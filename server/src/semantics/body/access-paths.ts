// The way from a name to the memory that an expression stands for, so that two spellings of it compare equal.
import type { Expr } from "../../syntax/ast";
import { stripCasts } from "../../syntax/walk";

/** A name, then members and steps through a pointer. `p->a[i]` and `*((*p).a + 1)` are both p, *, a, *. */
type AccessPath = readonly string[];

const THROUGH_POINTER = "*";

/** A conditional has one path for each arm. `&x` and `s.c_str()` count as `x` and `s`, to which they lead. */
function pathsOf(written: Expr): AccessPath[] {
  const expr = stripCasts(written);
  const from = (object: Expr, ...steps: string[]): AccessPath[] => pathsOf(object).map((path) => [...path, ...steps]);
  switch (expr.kind) {
    case "name":
      return [[expr.name]];
    case "member":
      if (stripCasts(expr.object).kind === "this") return [[expr.name]];
      return expr.arrow ? from(expr.object, THROUGH_POINTER, expr.name) : from(expr.object, expr.name);
    case "index":
      return from(expr.object, THROUGH_POINTER);
    case "unary":
      return expr.operator === "*"
        ? from(expr.operand, THROUGH_POINTER)
        : expr.operator === "&"
          ? from(expr.operand)
          : [];
    case "update":
      return from(expr.operand);
    case "binary":
      return expr.operator === "+" || expr.operator === "-" ? from(expr.left) : [];
    case "conditional":
      return [...from(expr.whenTrue ?? expr.condition), ...from(expr.whenFalse)];
    case "call":
      return expr.callee.kind === "member" ? from(expr.callee.object) : [];
    default:
      return [];
  }
}

/** Whether `part` is `whole`, lies in it or is reached through it. Any two subscripts count as equal. */
export function leadsTo(whole: Expr, part: Expr): boolean {
  const parts = pathsOf(part);
  return pathsOf(whole).some((start) => parts.some((path) => start.every((step, at) => step === path[at])));
}

export const mayShareMemory = (a: Expr, b: Expr): boolean => leadsTo(a, b) || leadsTo(b, a);
