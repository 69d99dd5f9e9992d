// What the code does with a call's result, and how to give it the same value when the new function returns another.
import type { FunctionFacts, ProgramPoint } from "../../model/facts";
import type { CType } from "../../semantics/types";
import type { BlockStatement, Expr, Statement } from "../../syntax/ast";
import { type SyntaxNode, stripCasts, unparen, walk } from "../../syntax/walk";
import { codeIn } from "../../syntax/comments";
import type { FileEdit } from "../fix";
import { type Refusal, countsAnArray, isRefusal } from "../capacity/destination";
import type { Site } from "../capacity/room";
import { BINDS, type Code, atom, bracketed, cast } from "../edit/code";
import { bodyAround, characterTypeName, declareAtTop, addedName, insertion } from "../edit/declarations";
import { bodyBreakAt, ifOpening, statementBreakAt } from "../edit/layout";
import { remembered } from "../edit/remembered";
import { isUnbracedBody, standsInBlock, statementStartingWith } from "../edit/sequence";
import { type Wrapping, inBraces } from "./call-edits";
import type { LegacyCall } from "./legacy-call";

/** `test` is the whole expression that asks whether the call worked, and `means` what it is true for. */
export type ResultUse =
  | { readonly kind: "unused" | "value" }
  | { readonly kind: "tested"; readonly test: Expr; readonly means: "success" | "failure" };

/** The node that uses an expression, brackets aside, and the bracketed expression as that node sees it. */
export function consumerOf(
  facts: FunctionFacts,
  expr: Expr,
): { readonly parent: SyntaxNode | undefined; readonly child: Expr } {
  const parent = facts.body.parentOf(expr);
  return parent?.kind === "paren" ? consumerOf(facts, parent) : { parent, child: expr };
}

export const isUnused = (facts: FunctionFacts, expr: Expr): boolean =>
  facts.body.resultOf(expr) !== "used" && !isArmOfChoice(facts, expr);

/** In `c ? strcpy(…) : p` the value is dropped, but its type must still match the other arm's. */
function isArmOfChoice(facts: FunctionFacts, expr: Expr): boolean {
  const { parent, child } = consumerOf(facts, expr);
  if (parent?.kind === "cast") return !(parent.type.kind === "named-type" && parent.type.name === "void");
  return (
    parent?.kind === "conditional" ||
    (parent?.kind === "binary" && parent.right === child && isArmOfChoice(facts, parent))
  );
}

function constantOf(expr: Expr): number | undefined {
  const inner = stripCasts(expr);
  if (inner.kind === "unary" && inner.operator === "-" && inner.operand.kind === "number") return -inner.operand.value;
  return inner.kind === "null" ? 0 : inner.kind === "number" ? inner.value : undefined;
}

const POINTER_TESTS: Readonly<Record<string, "success" | "failure">> = { "!= 0": "success", "== 0": "failure" };
const LENGTH_TESTS: Readonly<Record<string, "success" | "failure">> = {
  ">= 0": "success",
  "!= -1": "success",
  "< 0": "failure",
  "== -1": "failure",
};

type Test = ResultUse & { readonly kind: "tested" };

/** The test of a result that is 0 or NULL on failure. */
export const testOfSuccess = (site: Site): Test | undefined => testOf(site, true);

function testOf({ facts, call }: Site, isPointer: boolean): Test | undefined {
  const { parent, child } = consumerOf(facts, call.node);
  if (parent?.origin !== "source" || child.origin === "inside-macro") return undefined;
  if (parent.kind === "binary" && parent.operator !== "&&" && parent.operator !== "||") {
    const isReversible = parent.operator === "==" || parent.operator === "!=";
    const other = parent.left === child ? parent.right : isReversible ? parent.left : undefined;
    const means = other && (isPointer ? POINTER_TESTS : LENGTH_TESTS)[`${parent.operator} ${constantOf(other)}`];
    return means && { kind: "tested", test: parent, means };
  }
  if (!isPointer) return undefined;
  if (parent.kind === "unary" && parent.operator === "!") return { kind: "tested", test: parent, means: "failure" };
  const isCondition =
    (parent.kind === "if" || parent.kind === "loop" || (parent.kind === "conditional" && parent.whenTrue)) &&
    parent.condition === child;
  return isCondition || parent.kind === "binary" ? { kind: "tested", test: call.node, means: "success" } : undefined;
}

export function resultUseOf({ sites }: LegacyCall): ResultUse {
  if (sites.every(({ facts, call }) => isUnused(facts, call.node))) return { kind: "unused" };
  const tests = sites.map((site) => testOf(site, site.library.function.result === "destination"));
  return (tests.every((test) => test !== undefined) ? tests[0] : undefined) ?? { kind: "value" };
}

const layoutOf = remembered(({ body }: BlockStatement) => {
  const first = body.findIndex(({ kind }) => kind === "expression");
  return {
    firstStatement: first < 0 ? body.length : first,
    lastDeclaration: body.findLastIndex(({ kind }) => kind === "declaration" || kind === "alternatives"),
  };
});

/** C89 allows no statement before a declaration, so one can be split only where the file already mixes them. */
function mayPrecede({ unit, first: { facts } }: LegacyCall, statement: Statement): boolean {
  if (statement.kind !== "declaration" || unit.language === "cpp") return true;
  const position = facts.body.positionInBlock(statement);
  return position !== undefined && layoutOf(position.block).firstStatement < position.index;
}

/** For `int n = call(…);` as the last declaration of its block: `int n;`, and the assignment that replaces the initialiser. */
function splitDeclaration(
  { unit, first: { facts }, written }: LegacyCall,
  statement: Statement,
): { declaration: string; assignment: string } | undefined {
  const position = facts.body.positionInBlock(statement);
  const [only, ...others] = statement.kind === "declaration" ? statement.declarations : [];
  if (!only?.initializer || others.length > 0 || !position || unparen(only.initializer) !== written.node)
    return undefined;
  const declaration = unit.text.slice(statement.start, only.nameSpan.end);
  const isLast = layoutOf(position.block).lastDeclaration === position.index;
  return isLast && !/const|auto/i.test(codeIn(unit, { start: statement.start, end: only.nameSpan.start }))
    ? { declaration, assignment: unit.text.slice(only.nameSpan.start, written.node.start) }
    : undefined;
}

/**
 * Runs `setUp` and the new call, then gives `value` where the old result was used. They become statements of their own
 * where they can, and a comma expression elsewhere. `lead` replaces the text before the call in its statement.
 */
export function yielding(
  legacy: LegacyCall,
  value: Code,
  setUp?: string,
  lead?: { readonly text: string; readonly value: Code },
): Wrapping {
  const {
    unit,
    written: { node },
    sites,
  } = legacy;
  const statements = sites.map(({ facts, call }) => statementStartingWith(facts, call.node));
  const statement = statements.every((each) => each?.start === statements[0]?.start) ? statements[0] : undefined;
  const split = statement && !mayPrecede(legacy, statement) ? splitDeclaration(legacy, statement) : undefined;
  const needsBraces = statement !== undefined && isUnbracedBody(legacy.first.facts, statement);
  if (
    !statement ||
    !(needsBraces || standsInBlock(legacy.first.facts, statement)) ||
    (!split && !mayPrecede(legacy, statement))
  ) {
    return { outer: node, prefix: setUp ? `((${setUp}), ` : "(", suffix: `, ${bracketed(value, BINDS.conditional)})` };
  }
  const gap = `;${statementBreakAt(unit.text, statement.start)}`;
  const { parent, child } = consumerOf(legacy.first.facts, node);
  const standsAlone = child !== node || ["assign", "return", "declaration", "call", "if"].includes(parent?.kind ?? "");
  const isOperand =
    parent?.kind === "binary" || parent?.kind === "conditional" || (parent?.kind === "index" && parent.index === node);
  const before = lead?.text ?? split?.assignment ?? unit.text.slice(statement.start, node.start);
  const prefix = [split?.declaration, setUp].map((line) => (line ? line + gap : "")).join("");
  const suffix =
    gap +
    before +
    bracketed(lead?.value ?? value, standsAlone ? BINDS.conditional : isOperand ? BINDS.unary : BINDS.postfix);
  if (!needsBraces) return { outer: { start: statement.start, end: node.end }, prefix, suffix };
  return inBraces(unit, statement, prefix, suffix + unit.text.slice(node.end, statement.end));
}

/** `if (test)` before a call that is a statement of its own, in braces where that is the body of an `if` or a loop. */
export function underTest({ unit, first: { facts, call } }: LegacyCall, test: string): Wrapping | undefined {
  const { statement, node } = call;
  if (statement.kind !== "expression" || statement.expression !== node) return undefined;
  const prefix = `${ifOpening(unit)}${test})${bodyBreakAt(unit, statement.start)}`;
  if (standsInBlock(facts, statement)) return { outer: node, prefix, suffix: "" };
  return isUnbracedBody(facts, statement) ? inBraces(unit, statement, prefix, ";") : undefined;
}

/** Hands out variables: one for each type, and as many of a type as one statement needs. */
class Ranking {
  private readonly counts = new Map<Statement, number>();
  private readonly ranks = new Map<string, number>();

  next(statement: Statement, type: string): number {
    const position = this.counts.get(statement) ?? 0;
    const key = `${type} ${position}`;
    const rank = this.ranks.get(key) ?? this.ranks.size;
    this.counts.set(statement, position + 1);
    this.ranks.set(key, rank);
    return rank;
  }
}

/** For each call that strsafe replaces and whose result is used, a rank that it shares with the calls that can share its variable. */
const variableRanks = remembered((facts: FunctionFacts): ReadonlyMap<Expr, number> => {
  const [lengths, ends] = [new Ranking(), new Ranking()];
  const ranks = new Map<Expr, number>();
  for (const { node, library, statement, args } of facts.calls) {
    const called = library?.function;
    if (!called?.replacedBy || isUnused(facts, node)) continue;
    const type = args[called.destination ?? -1]?.type;
    ranks.set(
      node,
      called.operation === "length"
        ? lengths.next(statement, "")
        : ends.next(statement, `${called.width} ${type && characterTypeName(type)}`),
    );
  }
  return ranks;
});

export interface NamedDestination extends Code {
  readonly edits: readonly FileEdit[];
  /** It has its value only once the call's arguments are evaluated. */
  readonly isSetByCall: boolean;
}

/** Whether a pointer is found from text, as `b + strlen(b)` and `b + b[0]` are, so that writing the text moves it. */
function dependsOnText(pointer: Expr, point: ProgramPoint): boolean {
  let depends = false;
  walk(pointer, (node) => {
    if (node.kind === "call") depends ||= node.args.length > 0 && !countsAnArray(node, point);
    else if (node.kind === "index" || node.kind === "unary")
      depends ||= isCharacter(point.evaluate(node).type) && node !== addressed(pointer);
    return node.kind !== "sizeof" && node.kind !== "call";
  });
  return depends;
}

const isCharacter = (type: CType): boolean => type.kind === "integer" && type.character !== undefined;

/** The `b[n]` of `&b[n]`, which is not read. */
function addressed(pointer: Expr): Expr | undefined {
  const inner = stripCasts(pointer);
  return inner.kind === "unary" && inner.operator === "&" ? unparen(inner.operand) : undefined;
}

/**
 * The destination as a pointer of the type that the old function returned, to be used after the call. One that would not
 * be the same then is stored in a new variable on its way into the call.
 */
export function namedDestination(legacy: LegacyCall, alsoInto?: string): NamedDestination | Refusal {
  const { unit, written, bufferIndex, function: called } = legacy;
  const argument = written.args[bufferIndex];
  const code =
    argument && !dependsOnText(argument, legacy.first.call.point) ? legacy.repeatable(bufferIndex) : undefined;
  const isTyped = legacy.hasCharacterType(bufferIndex) || called.multibyte;
  if (code) return { ...(isTyped ? code : cast(`${legacy.characterType} *`, code)), edits: [], isSetByCall: false };
  const variable = called.multibyte ? undefined : resultVariable(legacy, `${legacy.characterType} *`, "destination");
  if (!argument || !variable)
    return { reason: "Its result is used, and giving the same result would evaluate the destination twice." };
  const store = insertion(unit, argument.start, `${variable.name} = ${alsoInto ? `${alsoInto} = ` : ""}`);
  return { ...atom(variable.name), edits: [variable.edit, store], isSetByCall: true };
}

/** Gives the result of a copy or an append, which was its destination. A test of that has one answer, and says so. */
export function yieldingDestination(legacy: LegacyCall): { edits: readonly FileEdit[]; wrapping: Wrapping } | Refusal {
  const use = resultUseOf(legacy);
  if (use.kind === "tested")
    return { edits: [], wrapping: { outer: use.test, prefix: "(", suffix: `, ${use.means === "success" ? 1 : 0})` } };
  const destination = namedDestination(legacy);
  return isRefusal(destination) ? destination : { edits: destination.edits, wrapping: yielding(legacy, destination) };
}

/** A variable for a result. Calls in one statement, and calls of different widths, each get their own. */
export function resultVariable(
  { unit, first: { facts, call } }: LegacyCall,
  type: string,
  role: "end" | "destination" | "length",
): { name: string; edit: FileEdit } | undefined {
  const name = addedName(unit, facts, role, variableRanks(facts).get(call.node));
  const edit = declareAtTop(unit, bodyAround(facts, call.node), `${type}${type.endsWith("*") ? "" : " "}${name};`);
  return edit && { name, edit };
}
