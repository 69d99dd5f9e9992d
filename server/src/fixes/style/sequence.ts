// Whether a part of a statement can be taken out and run just before it.
import type { FunctionFacts } from "../../model/facts";
import type { Expr, Statement } from "../../syntax/ast";
import { type SyntaxNode, childrenOf, hasSideEffects, pathTo } from "../../syntax/walk";

const STATEMENT_KINDS = ["expression", "declaration", "return", "if", "loop", "switch", "case", "unparsed"] as const;

const holdsExpressions = (node: SyntaxNode): node is Statement => (STATEMENT_KINDS as readonly string[]).includes(node.kind);

/** Whether `parent` always evaluates `child`, and has no other part whose effects could come first. */
function evaluatesFirst(parent: SyntaxNode, child: SyntaxNode): boolean {
  switch (parent.kind) {
    case "if":
      return child === parent.condition && !parent.init;
    case "conditional":
      return child === parent.condition;
    case "declaration":
      return child === parent.declarations[0]?.initializer;
    case "binary":
      if (["&&", "||", ","].includes(parent.operator)) return child === parent.left;
      break;
    case "sizeof":
    case "opaque":
    case "list":
    case "loop":
    case "switch":
    case "case":
    case "unparsed":
      return false;
  }
  return childrenOf(parent).every((other) => other === child || !hasSideEffects(other as Expr) || isQuietCall(other as Expr));
}

/** A call without arguments that only hands out a handle, such as GetProcessHeap(). */
const isQuietCall = (expr: Expr): boolean => expr.kind === "call" && expr.args.length === 0 && expr.callee.kind === "name" && /^Get\w*Heap$/.test(expr.callee.name);

/** The statement that holds `expr`, when it stands in a block and `expr` can run in a new statement before it. */
export function statementToPrecede(facts: FunctionFacts, expr: Expr): Statement | undefined {
  const ancestors = pathTo(facts.definition.body, expr);
  const depth = ancestors.findLastIndex(holdsExpressions);
  const statement = ancestors[depth];
  const holder = ancestors[depth - 1];
  if (!statement || !holdsExpressions(statement) || !standsInBlock(statement, holder, ancestors[depth - 2])) return undefined;
  if (statement.kind === "declaration" && statement.declarations[0]?.storage) return undefined;
  const chain = [...ancestors.slice(depth), expr];
  const isMovable = chain.every((node, at) => {
    const child = chain[at + 1];
    return !node.inMacroArgument && (!child || (node.origin === "source" && evaluatesFirst(node, child)));
  });
  return isMovable ? statement : undefined;
}

/** Whether a second statement can stand beside this one without braces. */
export function standsInBlock(statement: Statement, holder: SyntaxNode | undefined, outer: SyntaxNode | undefined): boolean {
  const block = holder?.kind === "alternatives" ? outer : holder;
  return statement.origin === "source" && block?.kind === "block" && block.origin === "source";
}
