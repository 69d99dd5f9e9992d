// What in the code shows that a pointer is NULL on some run. The model does not narrow a pointer by a test for NULL.
import { libraryFunctions } from "../../catalog/functions";
import { mayReturnNull } from "../../catalog/replacements";
import { calleesOf } from "../../model/call-graph";
import type { FunctionFacts } from "../../model/facts";
import { contains } from "../../source/span";
import type { Expr, NameExpr } from "../../syntax/ast";
import type { FunctionHandle, TranslationUnit } from "../../syntax/types";
import { stripCasts } from "../../syntax/walk";
import { codeIn } from "../../syntax/comments";
import { resolvedBodyOf } from "../../semantics/body/resolved-body";
import { textAt } from "../edit/code";
import { remembered } from "../edit/remembered";
import type { ProjectView } from "../fix";
import { type Origin, originsOf } from "./origins";
import { consumerOf } from "./result-use";

const MOST_CALLING_FILES = 16;
const MOST_EARLIER_USES = 32;

const exitsOf = remembered(({ body, calls }: FunctionFacts) => [
  ...body.exits,
  ...calls.filter(({ library }) => library?.function.operation === "exit").map(({ node }) => node),
]);

/** `if (!p) puts("none");` lets a NULL pass. A test around the use does not, nor does one that leaves or sets the pointer. */
function keepsNullFrom(facts: FunctionFacts, test: NameExpr, use: NameExpr): boolean {
  const statement = facts.body.ancestorsOf(test).findLast(({ kind }) => kind === "if");
  if (statement?.kind !== "if" || !contains(statement.condition, test) || contains(statement, use)) return true;
  const isSet = facts.body
    .variableOf(use)
    ?.writes.some(({ node, isWhole }) => isWhole && node.start > test.end && node.end <= use.start);
  return isSet === true || exitsOf(facts).some((exit) => contains(statement, exit));
}

function careIn(facts: FunctionFacts, node: Expr): "test" | "read" | undefined {
  const { parent, child } = consumerOf(facts, node);
  switch (parent?.kind) {
    case "if":
    case "loop":
    case "conditional":
      return parent.condition === child ? "test" : undefined;
    case "assign":
      return parent.target === child ? careIn(facts, parent) : undefined;
    case "unary":
      return parent.operator === "!" ? "test" : parent.operator === "*" ? "read" : undefined;
    case "binary":
      return ["==", "!=", "&&", "||"].includes(parent.operator) ? "test" : undefined;
    default:
      return parent?.kind === "index" && parent.object === child ? "read" : undefined;
  }
}

/** `cared-for`: it was read through, or tested so that no NULL gets here. `doubted`: it was tested, and a NULL goes on. */
function careBefore(facts: FunctionFacts, name: NameExpr): "cared-for" | "doubted" | undefined {
  const uses = facts.body.variableOf(name)?.uses ?? [];
  let care: "doubted" | undefined;
  for (const { node } of uses.slice(0, MOST_EARLIER_USES).filter((use) => use.node.start < name.start)) {
    const kind = careIn(facts, node);
    if (kind === "read" || (kind === "test" && keepsNullFrom(facts, node, name))) return "cared-for";
    if (kind === "test") care = "doubted";
  }
  return care;
}

/** Whether a condition around a member, an element or a global names it. */
function isUnderItsTest({ model: { unit }, facts, expr }: Origin): boolean {
  const text = textAt(unit, expr);
  return facts.body.ancestorsOf(expr).some((node) => {
    const condition =
      node.kind === "if" || node.kind === "loop" || node.kind === "conditional" ? node.condition : undefined;
    return condition !== undefined && textAt(unit, condition).includes(text);
  });
}

/** Whether the search ends here: the pointer is known to be NULL or an object's, or the code has tested it. */
function isSettled(origin: Origin): boolean {
  const { facts, point, expr } = origin;
  if (expr.kind !== "name" && expr.kind !== "member" && expr.kind !== "index") return false;
  const { value } = point.evaluate(expr);
  if (value.kind === "null") return true;
  if (value.kind === "pointer" && !value.maybeNull && !["parameter", "unknown"].includes(value.buffer.origin.kind))
    return true;
  return expr.kind === "name" && facts.body.variableOf(expr)
    ? careBefore(facts, expr) !== undefined
    : isUnderItsTest(origin);
}

const mayFindNothing = (name: string): boolean =>
  mayReturnNull(name) ||
  libraryFunctions(name).some(({ operation, neverNull }) => operation === "search" && !neverNull);

const isNullLiteral = (expr: Expr): boolean => expr.kind === "null" || (expr.kind === "number" && expr.value === 0);

function isWrittenNull(written: Expr | undefined): boolean {
  const expr = written && stripCasts(written);
  if (expr?.kind === "conditional") return isWrittenNull(expr.whenTrue) || isWrittenNull(expr.whenFalse);
  if (expr?.kind === "call") return expr.callee.kind === "name" && mayFindNothing(expr.callee.name);
  return expr !== undefined && isNullLiteral(expr);
}

/** Whether a function of the project has a `return NULL`, or returns the result of a search as it is. */
const returnsNull = remembered((handle: FunctionHandle): boolean =>
  handle.parse().some((definition) => resolvedBodyOf(definition).returnValues.some(isWrittenNull)),
);

function callGivesNull({ model, point, expr }: Origin): boolean {
  if (expr.kind !== "call" || expr.callee.kind !== "name") return false;
  const { name } = expr.callee;
  if (mayFindNothing(name)) return true;
  const { value } = point.evaluate(expr);
  const kind = value.kind === "pointer" ? value.buffer.origin.kind : undefined;
  // A failed allocation is no answer that the code counts on.
  if (kind === "allocated") return false;
  return value.kind === "pointer" && kind === "literal"
    ? value.maybeNull
    : calleesOf(model, name).handles.some(returnsNull);
}

/** A global that this file defines as NULL, or a member that a constructor sets to it, when the function tests neither. */
function startsAsNull(origin: Origin): boolean {
  const { model, facts, point, expr } = origin;
  const variable = expr.kind === "name" ? point.lookup(expr.name) : undefined;
  if (variable?.type.kind !== "pointer" || variable.kind === "local" || variable.kind === "parameter") return false;
  const { name, declaration, kind } = variable;
  const isTested = facts.body.events.some(
    (event) =>
      event.kind === "use" && event.node.name === name && event.node.start < expr.start && careIn(facts, event.node),
  );
  if (isTested || point.writesTo(expr).writes.length > 0) return false;
  if (kind !== "member")
    return declaration.initializer ? isWrittenNull(declaration.initializer) : declaration.storage === "static";
  const constructors = model.unit.definitionsOf(declaration.scope.at(-1) ?? "").flatMap((handle) => handle.parse());
  return [declaration.initializer, ...constructors.map(({ memberValues }) => memberValues?.get(name))].some(
    isWrittenNull,
  );
}

function isNull(origin: Origin, role: Role): boolean {
  const { facts, point, expr } = origin;
  if (expr.kind !== "call" && (isNullLiteral(expr) || point.evaluate(expr).value.kind === "null")) return true;
  // A destination that comes from a call or lasts between calls is an allocated block, as a rule.
  if (role === "destination") return false;
  if (expr.kind !== "name") return callGivesNull(origin);
  const isPointer = point.lookup(expr.name)?.type.kind === "pointer";
  return isPointer && (careBefore(facts, expr) === "doubted" || startsAsNull(origin));
}

const codeOfFile = remembered((unit: TranslationUnit) => codeIn(unit).replace(/\s+/g, " "));
const NULL_ARGUMENT = /(?:^|,)\s*0\s*[,)]|\b(?:NULL|nullptr)\b/;

/** Callers in the function's own file cost little to run. Others must be written with NULL, or with a call that may give it. */
const mayBePassedNull = remembered((project: ProjectView) =>
  remembered(({ name, path }: FunctionHandle): boolean => {
    const files = project.filesMentioning(name);
    if (files.every((file) => file === path)) return true;
    const call = new RegExp(`\\b${name.replace(/\W/g, "")}\\s*\\(([^;{]{0,400})`, "g");
    return (files.length > MOST_CALLING_FILES ? [path] : files).some((file) => {
      const unit = project.modelOf(file)?.unit;
      return [...(unit ? codeOfFile(unit) : "").matchAll(call)].some(
        ([, rest = ""]) => NULL_ARGUMENT.test(rest) || rest.split(/\W+/).some(mayFindNothing),
      );
    });
  }),
);

type Role = "source" | "destination";

export function showsNull(project: ProjectView, pointer: Origin, role: Role): boolean {
  const isWorthFollowing = ({ facts }: Origin): boolean => mayBePassedNull(project)(facts.handle);
  return originsOf(pointer, { isFinal: isSettled, isWorthFollowing }).found.some((origin) => isNull(origin, role));
}
