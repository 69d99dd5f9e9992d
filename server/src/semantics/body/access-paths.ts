// The way from a name to the memory that an expression stands for, so that two spellings of it compare equal.
import type { Expr } from "../../syntax/ast";
import { stripCasts, type SyntaxNode } from "../../syntax/walk";
import type { Write } from "./events";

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
function leadsTo(whole: Expr, part: Expr): boolean {
  const parts = pathsOf(part);
  return pathsOf(whole).some((start) => parts.some((path) => start.every((step, at) => step === path[at])));
}

export const mayShareMemory = (a: Expr, b: Expr): boolean => leadsTo(a, b) || leadsTo(b, a);

/** Whether a node stands for memory, which a write may change. */
export const isRead = (node: SyntaxNode): node is Expr =>
  node.kind === "name" ||
  node.kind === "member" ||
  node.kind === "index" ||
  (node.kind === "unary" && node.operator === "*");

/** Whether a write may change what is read. Two pointers may lead to one struct, so a member goes by its name. */
export function mayChange({ target, name }: Write, read: Expr): boolean {
  if (!target) return read.kind === "name" && read.name === name;
  return leadsTo(target, read) || (target.kind === "member" && read.kind === "member" && target.name === read.name);
}
