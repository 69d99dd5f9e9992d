// Pointers that are measured as if they were arrays, outside the size of any call.
import { intrinsicOf } from "../../catalog/intrinsics";
import type { FunctionFacts } from "../../model/facts";
import { print } from "../../model/interpreter/evaluation/print";
import type { CType } from "../../semantics/types";
import { spanOf } from "../../source/span";
import type { Expr } from "../../syntax/ast";
import { stripCasts, type SyntaxNode, unparen, walk } from "../../syntax/walk";
import type { RuleContext } from "../rule";
import { relatedAt } from "./locations";

export const isArrayParameter = (type: CType): boolean => type.kind === "pointer" && type.decayedFrom !== undefined;

export const kindOf = (type: CType): string =>
  type.kind !== "pointer"
    ? "an object that keeps its contents elsewhere"
    : isArrayParameter(type)
      ? "an array parameter, which is a pointer"
      : "a pointer";

/** Finds the first place where each pointer is taken for an array, unless a call already showed that. */
export function checkVariables(
  { parameters, body, charset }: FunctionFacts,
  reported: Set<string>,
  { model, report }: RuleContext,
): void {
  walk(body.definition.body, (node) => {
    if (node.kind === "sizeof" && isShiftedText(node.operand)) {
      const message =
        "This measures a pointer into the text, which is 4 or 8 bytes. The number belongs after the parenthesis.";
      report({ span: spanOf(node), severity: "warning", message });
    }
    const counted = countedBy(node) ?? walkedUpToOwnSize(node);
    const operand = counted ?? (node.kind === "sizeof" ? node.operand : undefined);
    const name = operand && unparen(operand);
    const variable = name?.kind === "name" ? body.variableOf(name) : undefined;
    // `RTL_CONSTANT_STRING(entry->name)`. Asking for a type costs a run, so the commoner ways to count an array are not asked about.
    if (
      counted &&
      !variable &&
      node.kind === "binary" &&
      node.operator === "-" &&
      stripCasts(counted).kind !== "string"
    ) {
      const { type } = model.pointAt(node.start, charset ?? "unicode").evaluate(counted);
      const message = `'${print(counted)}' is a pointer, so this measures its 4 or 8 bytes and not the buffer.`;
      if (type.kind === "pointer") report({ span: spanOf(node), severity: "warning", message });
    }
    if (!variable) return true;
    const { declaration, parameterIndex = -1 } = variable;
    const type = parameters[parameterIndex]?.type;
    const isPointer = type ? type.kind === "pointer" : declaration.type.kind === "pointer-type";
    if (!isPointer || reported.has(`'${declaration.name}'`) || !(counted ?? (type && isArrayParameter(type))))
      return true;
    reported.add(`'${declaration.name}'`);
    report({
      span: spanOf(node.kind === "loop" ? (node.condition ?? node) : node),
      severity: "warning",
      message: `'${declaration.name}' is ${type ? kindOf(type) : "a pointer"}, so this measures its 4 or 8 bytes and not the buffer.`,
      related: relatedAt(declaration.path, declaration.nameSpan, `'${declaration.name}' is declared here.`),
    });
    return false;
  });
}

/** `sizeof("text" - 1)` */
function isShiftedText(operand: Expr | undefined): boolean {
  const sum = operand && unparen(operand);
  return sum?.kind === "binary" && "+-".includes(sum.operator) && unparen(sum.left).kind === "string";
}

/** The `p` of `for (i = 0; i < sizeof p; i++) p[i]`. */
function walkedUpToOwnSize(node: SyntaxNode): Expr | undefined {
  const test = node.kind === "loop" && node.condition ? unparen(node.condition) : undefined;
  if (test?.kind !== "binary" || test.operator !== "<") return undefined;
  const [counter, limit] = [stripCasts(test.left), stripCasts(test.right)];
  const pointer = limit.kind === "sizeof" && limit.operand ? unparen(limit.operand) : undefined;
  if (counter.kind !== "name" || pointer?.kind !== "name") return undefined;
  const isNamed = (expr: Expr, name: string): boolean => expr.kind === "name" && expr.name === name;
  let isIndexed = false;
  walk(node, (part) => {
    isIndexed ||= part.kind === "index" && isNamed(part.object, pointer.name) && isNamed(part.index, counter.name);
  });
  return isIndexed ? pointer : undefined;
}

/** The operand of a count macro, of `sizeof a / sizeof a[0]`, or of `sizeof a - sizeof a[0]` as in RTL_CONSTANT_STRING. */
function countedBy(node: SyntaxNode): Expr | undefined {
  if (node.kind === "call")
    return node.callee.kind === "name" && intrinsicOf(node.callee.name) === "count" ? node.args[0] : undefined;
  if (node.kind !== "binary" || (node.operator !== "/" && node.operator !== "-")) return undefined;
  const [whole, part] = [unparen(node.left), unparen(node.right)];
  const element = part.kind === "sizeof" && part.operand ? unparen(part.operand) : undefined;
  return whole.kind === "sizeof" && (element?.kind === "index" || element?.kind === "unary")
    ? whole.operand
    : undefined;
}
