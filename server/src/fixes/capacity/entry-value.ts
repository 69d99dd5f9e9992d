// Whether a parameter that holds a size still has the value that the function was called with.
import type { CallFact, FunctionFacts, Variable } from "../../model/facts";
import type { LocalVariable } from "../../semantics/body/events";
import type { Expr } from "../../syntax/ast";
import type { TranslationUnit } from "../../syntax/types";
import { stripCasts, type SyntaxNode } from "../../syntax/walk";
import { BINDS, type Code, atom } from "../edit/code";
import { callFactOf } from "./fact-index";
import { wholeWritesOf } from "./origins";

/** `size`, or `*size` for one that is passed by address. */
export const amountIn = ({ name, type }: Variable): Code =>
  type.kind === "pointer" ? { text: `*${name}`, binding: BINDS.unary } : atom(name);

/** The variable of the resolved body that stands for a parameter. */
export const inBody = ({ body }: FunctionFacts, { parameterIndex }: Variable): LocalVariable | undefined =>
  body.variables.find((variable) => parameterIndex !== undefined && variable.parameterIndex === parameterIndex);

/** The nearest node around an expression that is neither a bracket nor a cast. */
export function userOf({ body }: FunctionFacts, expr: SyntaxNode): SyntaxNode | undefined {
  let parent = body.parentOf(expr);
  while (parent?.kind === "paren" || parent?.kind === "cast") parent = body.parentOf(parent);
  return parent;
}

/** Whether this use of a pointer may let other code, or another name, write through it. */
function handsOn(facts: FunctionFacts, use: Expr): boolean {
  const user = userOf(facts, use);
  if (user?.kind === "call") return callFactOf(facts, user)?.library?.function.operation !== "read";
  if (user?.kind === "binary") return user.operator === "+" || user.operator === "-" || user.operator === ",";
  if (user?.kind === "conditional") return stripCasts(user.condition) !== use;
  return user?.kind !== "unary" && user?.kind !== "index" && user?.kind !== "if" && user?.kind !== "loop";
}

/** In C++, `Shrink(size)` and `input >> size` may assign it. */
function mayBindReference(facts: FunctionFacts, use: Expr): boolean {
  const user = facts.body.parentOf(use);
  if (user?.kind === "paren") return mayBindReference(facts, user);
  if (user?.kind === "call") return !callFactOf(facts, user)?.library;
  return user?.kind === "binary" && user.operator === ">>" && user.right === use;
}

/** The same may happen to what a pointer points to, as in `Shrink(*size)` and `input >> size[0]`. */
function mayBindTarget(facts: FunctionFacts, use: Expr): boolean {
  const user = userOf(facts, use);
  return (user?.kind === "index" || (user?.kind === "unary" && user.operator === "*")) && mayBindReference(facts, user);
}

/** `call` is where the value is wanted. What that call itself does with the parameter comes too late to matter. */
export function hasEntryValue(
  { language }: TranslationUnit,
  facts: FunctionFacts,
  { point, node: call }: CallFact,
  variable: Variable,
): boolean {
  const local = inBody(facts, variable);
  if (!local || point.lookup(variable.name)?.declaration !== variable.declaration) return false;
  const isUntouched = (text: string, isOutOfReach: boolean): boolean => {
    const expr = point.evaluateText(text)?.expr;
    const found = expr && point.writesTo(expr);
    return found?.writes.length === 0 && (!found.unseen || isOutOfReach);
  };
  // The model forgets all that a call could change, but no call reaches what the function never lets out.
  const mayRepeat =
    facts.body.ancestorsOf(call).some(({ kind }) => kind === "loop") ||
    facts.body.events.some((event) => event.kind === "jump" && event.node.start > call.end);
  const mayPrecede = ({ node }: { node: SyntaxNode }): boolean => mayRepeat || node.start < call.start;
  const isKept = !wholeWritesOf(local).some(mayPrecede) && !facts.escapedByReference.has(variable.name);
  const mayBeBound =
    language === "cpp" && local.uses.some((use) => mayPrecede(use) && mayBindReference(facts, use.node));
  if (!isUntouched(variable.name, isKept && !mayBeBound)) return false;
  if (variable.type.kind !== "pointer") return true;
  const { text } = amountIn(variable);
  const letsOut = (use: Expr): boolean => handsOn(facts, use) || (language === "cpp" && mayBindTarget(facts, use));
  const isPrivate =
    !local.writes.some(mayPrecede) &&
    !facts.escapedByReference.has(text) &&
    !local.uses.some((use) => mayPrecede(use) && letsOut(use.node));
  return isUntouched(text, isPrivate);
}
