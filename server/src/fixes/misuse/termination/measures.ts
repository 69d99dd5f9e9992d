// Finds the expressions that measure a local array, as their values change when it grows.
import type { Unit } from "../../../catalog/types";
import type { FunctionFacts, ProgramPoint } from "../../../model/facts";
import type { ResolvedBody } from "../../../semantics/body/resolved-body";
import type { Declaration, Expr } from "../../../syntax/ast";
import type { TranslationUnit } from "../../../syntax/types";
import { countsAnArray, type Refusal } from "../../capacity/destination";
import { textAt } from "../../edit/code";

export interface Measure {
  readonly expr: Expr;
  readonly unit: Unit;
}

/** A local array, the size of its characters, and the point just after its declaration. */
export interface MeasuredArray {
  readonly declaration: Declaration;
  readonly width: number;
  readonly point: ProgramPoint;
}

/** The expression with all the brackets around it. */
function withBrackets(body: ResolvedBody, expr: Expr): Expr {
  const parent = body.parentOf(expr);
  return parent?.kind === "paren" ? withBrackets(body, parent) : expr;
}

/** `sizeof b` is in bytes. `sizeof b / sizeof *b` and a count macro are in characters. */
function measureAround(body: ResolvedBody, use: Expr, { width, point }: MeasuredArray): Measure | undefined {
  const user = body.parentOf(withBrackets(body, use));
  if (user?.kind === "call") return countsAnArray(user, point) ? { expr: user, unit: "characters" } : undefined;
  if (user?.kind !== "sizeof") return undefined;
  const dividend = withBrackets(body, user);
  const quotient = body.parentOf(dividend);
  if (quotient?.kind === "binary" && quotient.operator === "/" && quotient.left === dividend) {
    const { value } = point.evaluate(quotient.right);
    if (value.kind === "integer" && value.amount.value === width) return { expr: quotient, unit: "characters" };
  }
  return { expr: user, unit: "bytes" };
}

/** A measure that fills a macro's brackets is edited as that macro. */
function asWritten(body: ResolvedBody, expr: Expr): Expr {
  const parent = expr.origin === "inside-macro" ? body.parentOf(expr) : undefined;
  return parent?.kind === "paren" ? asWritten(body, parent) : expr;
}

export function measuresOf(unit: TranslationUnit, { body }: FunctionFacts, array: MeasuredArray): Measure[] | Refusal {
  const refusal = (obstacle: string): Refusal => ({
    reason: `'${array.declaration.name}' ${obstacle}, so not all of its uses can be converted.`,
  });
  const variable = body.variables.find(({ declaration }) => declaration === array.declaration);
  if (!variable || variable.isDeclaredTwice) return refusal("is declared twice");
  if (variable.writes.some(({ how, node }) => how === "unseen" && node.kind !== "loop"))
    return refusal("is named in a statement that did not parse");
  const measures = variable.uses
    .flatMap(({ node }) => measureAround(body, node, array) ?? [])
    .map((measure) => ({ ...measure, expr: asWritten(body, measure.expr) }));
  const hidden = measures.find(({ expr }) => expr.origin === "inside-macro");
  return hidden ? refusal(`is measured inside the macro ${textAt(unit, hidden.expr).replace(/\W[^]*/, "")}`) : measures;
}
