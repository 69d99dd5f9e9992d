// The steps inside a function by which a fault's index, count or text came to be what it is.
import type { Buffer, FunctionFacts, ProgramPoint, Value } from "../../model/facts";
import { contains, spanOf } from "../../source/span";
import type { Expr, NameExpr } from "../../syntax/ast";
import { type SyntaxNode, walk } from "../../syntax/walk";
import type { Note } from "../rule";
import { callIndexOf } from "./call-index";

const MOST_STEPS = 6;
const DEEPEST_WRITE = 2;

/** `operands` are the expressions that decide how far the fault reaches. The old text of `replaced` plays no part. */
export function historyOf(
  facts: FunctionFacts,
  point: ProgramPoint,
  fault: Expr,
  operands: readonly Expr[],
  replaced?: Buffer,
): Note[] {
  const { body, handle } = facts;
  const notes = new Map<SyntaxNode, Note>();
  const note = (node: SyntaxNode, message: string): void =>
    void notes.set(node, { path: handle.path, ...spanOf(node), message });
  const tests = body
    .ancestorsOf(fault)
    .flatMap((node) => ((node.kind === "if" || node.kind === "loop") && node.condition) || []);
  const follow = (expr: Expr, at: ProgramPoint, depth: number): void => {
    for (const name of namesIn(expr)) {
      const { value, type } = at.evaluate(name);
      const filler =
        value.kind === "pointer" &&
        value.buffer !== replaced &&
        callIndexOf(facts)
          .fillersOf(value.buffer)
          .findLast(
            ({ call }) => call.library && call.node.end <= name.start && !areAlternatives(facts, call.node, fault),
          );
      if (filler) note(filler.call.node, `${filler.call.name} writes '${name.name}' here.`);
      if (type.kind === "array") continue;
      for (const write of at.writesTo(name).writes.slice(0, MOST_STEPS)) {
        if (notes.has(write.node) || (write.node.start <= fault.start && fault.end <= write.node.end)) continue;
        note(write.node, `'${name.name}' ${describeWrite(write.node, write.value)}.`);
        if (depth > 0) follow(write.node.kind === "assign" ? write.node.value : write.node, write.point, depth - 1);
      }
      const isTested = (test: Expr): boolean =>
        test.end <= fault.start && namesIn(test).some((other) => other.name === name.name);
      const test = value.kind === "integer" ? tests.findLast(isTested) : undefined;
      if (!test || notes.has(test)) continue;
      note(test, `This test limits '${name.name}'.`);
      if (depth > 0) follow(test, at, 0);
    }
  };
  for (const operand of operands) follow(operand, point, DEEPEST_WRITE);
  return [...notes.values()].slice(0, MOST_STEPS).sort((a, b) => a.start - b.start);
}

/** Whether they stand in the two arms of one `if`, or a `case` lies between them. */
function areAlternatives({ body }: FunctionFacts, earlier: Expr, later: Expr): boolean {
  const around = body.ancestorsOf(earlier).filter((node) => contains(node, later));
  const shared = around.reduce((a, b) => (contains(a, b) ? b : a), body.definition.body);
  if (shared.kind === "if") return contains(shared.then, earlier);
  const isBetween = ({ kind, start }: SyntaxNode): boolean =>
    kind === "case" && earlier.end <= start && start <= later.start;
  return shared.kind === "block" && shared.body.some(isBetween);
}

function describeWrite(node: Expr, value: Value): string {
  if (node.kind === "update" || (node.kind === "assign" && node.operator)) return "changes here";
  if (value.kind === "pointer")
    return value.buffer.origin.kind === "declared" ? `points into '${value.buffer.name}' from here` : "is set here";
  const amount = value.kind === "integer" ? value.amount.describe() : undefined;
  return amount === undefined ? "is set here" : `is set to ${amount} here`;
}

/** The variables that an expression reads. */
function namesIn(expr: Expr): NameExpr[] {
  const names: NameExpr[] = [];
  const callees = new Set<SyntaxNode>();
  walk(expr, (node) => {
    if (node.kind === "call") callees.add(node.callee);
    if (node.kind === "name" && node.origin === "source" && !callees.has(node)) names.push(node);
    return node.kind !== "sizeof" && node.kind !== "lambda";
  });
  return names;
}
