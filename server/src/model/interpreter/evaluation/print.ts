import type { Expr } from "../../../syntax/ast";
import { stripCasts, unparen } from "../../../syntax/walk";

/** A short name for an expression, for messages. It needs no source text, so it also works in headers and macros. */
export function print(expr: Expr): string {
  if (expr.origin === "macro" && expr.macro && (expr.kind === "number" || expr.kind === "name")) return expr.macro;
  switch (expr.kind) {
    case "name":
      return expr.qualifier.length === 0 ? expr.name : [...expr.qualifier, expr.name].join("::");
    case "number":
      return String(expr.value);
    case "this":
      return "this";
    case "paren":
      return /^(?:name|member|index|call)$/.test(stripCasts(expr).kind) ? print(expr.inner) : `(${print(expr.inner)})`;
    case "conditional":
      return `${print(expr.condition)} ? ${expr.whenTrue ? print(expr.whenTrue) : ""} : ${print(expr.whenFalse)}`;
    case "sizeof":
      return `sizeof(${expr.operand ? print(unparen(expr.operand)) : expr.type?.kind === "named-type" ? expr.type.name : "…"})`;
    case "member":
      return `${print(expr.object)}${expr.arrow ? "->" : "."}${expr.name}`;
    case "index":
      return `${print(expr.object)}[${print(expr.index)}]`;
    case "unary":
      return expr.operator + print(expr.operand);
    case "update":
      return expr.prefix ? expr.operator + print(expr.operand) : print(expr.operand) + expr.operator;
    case "binary":
      return `${print(expr.left)} ${expr.operator} ${print(expr.right)}`;
    case "cast":
      return print(expr.operand);
    case "call":
      return `${print(expr.callee)}(${expr.args.length > 0 ? "…" : ""})`;
    default:
      return "…";
  }
}
