// What the code does with a call's result, and how to give it the same value when the new function returns another.
import type { FunctionFacts } from "../../model/facts";
import type { Expr, Statement } from "../../syntax/ast";
import { type SyntaxNode, pathTo, stripCasts, unparen } from "../../syntax/walk";
import type { FileEdit } from "../fix";
import { BINDS, type Code, bracketed } from "../style/code";
import { bodyAround, characterTypeName, declareAtTop, freshName } from "../style/declarations";
import { statementBreakAt } from "../style/layout";
import { remembered } from "../style/remembered";
import { statementToPrecede } from "../style/sequence";
import type { Wrapping } from "./call-edits";
import type { LegacyCall, LibrarySite } from "./legacy-call";

/** `test` is the whole expression that asks whether the call worked, and `means` what it is true for. */
export type ResultUse =
  | { readonly kind: "unused" | "value" }
  | { readonly kind: "tested"; readonly test: Expr; readonly means: "success" | "failure" };

/** The node that uses an expression, brackets aside, and the bracketed expression as that node sees it. */
export function consumerOf(facts: FunctionFacts, expr: Expr): { readonly parent: SyntaxNode | undefined; readonly child: Expr } {
  const ancestors = pathTo(facts.definition.body, expr);
  let child = expr;
  for (let parent = ancestors.at(-1); parent?.kind === "paren"; parent = ancestors.at(-1)) {
    child = parent;
    ancestors.pop();
  }
  return { parent: ancestors.at(-1), child };
}

export function isUnused(facts: FunctionFacts, expr: Expr): boolean {
  const { parent, child } = consumerOf(facts, expr);
  switch (parent?.kind) {
    case "expression":
      return true;
    case "loop":
      return parent.step === child;
    case "cast":
      return parent.type.kind === "named-type" && parent.type.name === "void";
    case "binary":
      if (parent.operator === "," && parent.left === child) return true;
      return [",", "&&", "||"].includes(parent.operator) && parent.right === child && isUnused(facts, parent);
    default:
      return false;
  }
}

function constantOf(expr: Expr): number | undefined {
  const inner = stripCasts(expr);
  if (inner.kind === "unary" && inner.operator === "-" && inner.operand.kind === "number") return -inner.operand.value;
  return inner.kind === "null" ? 0 : inner.kind === "number" ? inner.value : undefined;
}

const POINTER_TESTS: Readonly<Record<string, "success" | "failure">> = { "!= 0": "success", "== 0": "failure" };
const LENGTH_TESTS: Readonly<Record<string, "success" | "failure">> = { ">= 0": "success", "!= -1": "success", "< 0": "failure", "== -1": "failure" };

function testOf({ facts, call, library }: LibrarySite): ResultUse | undefined {
  const { parent, child } = consumerOf(facts, call.node);
  const isPointer = library.function.result === "destination";
  if (parent?.origin !== "source" || child.origin === "inside-macro") return undefined;
  if (parent.kind === "binary" && parent.operator !== "&&" && parent.operator !== "||") {
    const isReversible = parent.operator === "==" || parent.operator === "!=";
    const other = parent.left === child ? parent.right : isReversible ? parent.left : undefined;
    const means = other && (isPointer ? POINTER_TESTS : LENGTH_TESTS)[`${parent.operator} ${constantOf(other)}`];
    return means && { kind: "tested", test: parent, means };
  }
  if (!isPointer) return undefined;
  if (parent.kind === "unary" && parent.operator === "!") return { kind: "tested", test: parent, means: "failure" };
  const isCondition = (parent.kind === "if" || parent.kind === "loop" || (parent.kind === "conditional" && parent.whenTrue)) && parent.condition === child;
  return isCondition || parent.kind === "binary" ? { kind: "tested", test: call.node, means: "success" } : undefined;
}

export function resultUseOf({ sites }: LegacyCall): ResultUse {
  if (sites.every(({ facts, call }) => isUnused(facts, call.node))) return { kind: "unused" };
  const tests = sites.map(testOf);
  return (tests.every((test) => test !== undefined) ? tests[0] : undefined) ?? { kind: "value" };
}

/** C89 allows no statement before a declaration, so one can be split only where the file already mixes them. */
function mayPrecede({ unit, first: { facts } }: LegacyCall, statement: Statement): boolean {
  if (statement.kind !== "declaration" || unit.language === "cpp") return true;
  const block = pathTo(facts.definition.body, statement).at(-1);
  return block?.kind === "block" && block.body.slice(0, block.body.indexOf(statement)).some(({ kind }) => kind === "expression");
}

/** For `int n = call(…);` as the last declaration of its block: `int n;`, and the assignment that replaces the initialiser. */
function splitDeclaration({ unit, first: { facts }, written }: LegacyCall, statement: Statement): { declaration: string; assignment: string } | undefined {
  const block = pathTo(facts.definition.body, statement).at(-1);
  const [only, ...others] = statement.kind === "declaration" ? statement.declarations : [];
  if (!only?.initializer || others.length > 0 || block?.kind !== "block" || unparen(only.initializer) !== written.node) return undefined;
  const declaration = unit.text.slice(statement.start, only.nameSpan.end);
  const isLast = block.body.slice(block.body.indexOf(statement) + 1).every(({ kind }) => kind !== "declaration" && kind !== "alternatives");
  return isLast && !/const|auto/i.test(declaration) ? { declaration, assignment: unit.text.slice(only.nameSpan.start, written.node.start) } : undefined;
}

/**
 * Runs `setUp` and the new call, then gives `value` where the old result was used. They become statements of their own
 * where they can, and a comma expression elsewhere. `lead` replaces the text before the call in its statement.
 */
export function yielding(legacy: LegacyCall, value: Code, setUp?: string, lead?: { readonly text: string; readonly value: Code }): Wrapping {
  const { unit, written: { node }, sites } = legacy;
  const statements = sites.map(({ facts, call }) => statementToPrecede(facts, call.node));
  const statement = statements.every((each) => each?.start === statements[0]?.start) ? statements[0] : undefined;
  const split = statement && !mayPrecede(legacy, statement) ? splitDeclaration(legacy, statement) : undefined;
  if (!statement || (!split && !mayPrecede(legacy, statement))) {
    return { outer: node, prefix: setUp ? `(${setUp}, ` : "(", suffix: `, ${bracketed(value, BINDS.conditional)})` };
  }
  const gap = `;${statementBreakAt(unit.text, statement.start)}`;
  const { parent, child } = consumerOf(legacy.first.facts, node);
  const standsAlone = child !== node || ["assign", "return", "declaration", "call", "if"].includes(parent?.kind ?? "");
  const before = lead?.text ?? split?.assignment ?? unit.text.slice(statement.start, node.start);
  return {
    outer: { start: statement.start, end: node.end },
    prefix: [split?.declaration, setUp].map((line) => (line ? line + gap : "")).join(""),
    suffix: gap + before + bracketed(lead?.value ?? value, standsAlone ? BINDS.conditional : BINDS.postfix),
  };
}

/** For each call that strsafe replaces and whose result is used, a key that it shares with the calls that can share its variable. */
const variableKeys = remembered((facts: FunctionFacts): ReadonlyMap<Expr, string> => {
  const counts = new Map<Statement, number>();
  const keys = new Map<Expr, string>();
  for (const { node, library, statement, args } of facts.calls) {
    const called = library?.function;
    if (!called?.replacedBy || called.result === "destination" || isUnused(facts, node)) continue;
    const rank = counts.get(statement) ?? 0;
    counts.set(statement, rank + 1);
    const type = args[called.destination ?? -1]?.type;
    keys.set(node, called.operation === "length" ? `length ${rank}` : `${called.width} ${type && characterTypeName(type)} ${rank}`);
  }
  return keys;
});

/** A variable for a result. Calls in one statement, and calls of different widths, each get their own. */
export function resultVariable({ unit, first: { facts, call } }: LegacyCall, type: string, stem: string): { name: string; edit: FileEdit } | undefined {
  const keys = variableKeys(facts);
  const own = keys.get(call.node) ?? "";
  const isLength = (key: string): boolean => key.startsWith("length");
  const rank = [...new Set(keys.values())].filter((key) => isLength(key) === isLength(own)).indexOf(own);
  const name = freshName(unit, facts, stem, Math.max(rank, 0));
  const edit = declareAtTop(unit, bodyAround(facts, call.node), `${type}${type.endsWith("*") ? "" : " "}${name};`);
  return edit && { name, edit };
}
