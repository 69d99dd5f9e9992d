// Runs statements, in the order written, on the state of one path.
import { soundsLikeAssertion } from "../../../catalog/callee-names";
import { promisesNul } from "../../../catalog/sal";
import type { LibraryFunction } from "../../../catalog/types";
import { touches } from "../../../source/span";
import type {
  AlternativesStatement,
  CallExpr,
  Expr,
  IfStatement,
  ReturnStatement,
  Statement,
  TryStatement,
} from "../../../syntax/ast";
import { stripCasts } from "../../../syntax/walk";
import type { Text } from "../../domain/text";
import { eitherTrail, lastTests } from "../../domain/trail";
import { isModelled } from "../calls/callee";
import { logUse, readString } from "../evaluation/accesses";
import { branch } from "../evaluation/conditions";
import { convert } from "../evaluation/conversions";
import { evaluate } from "../evaluation/expressions";
import { evaluateAndLose } from "../evaluation/initializers";
import { designatedBy } from "../evaluation/references";
import type { Machine } from "../machine";
import { join, joinAll } from "../../domain/join";
import { type AbstractValue, NOTHING_KNOWN, type Region } from "../../domain/region";
import type { State } from "../../domain/state";
import { markEscaped } from "../../domain/values";
import { Point } from "../point";
import { UNKNOWN_TYPE } from "../../../semantics/types";
import type { Scope } from "../../../semantics/typing/scope";
import { forgetChanges, forgetNames } from "./changes";
import { declare, hoistDeclarations, runDestructors } from "./declarations";
import { arrive, jumpAway, reachLabel } from "./jumps";
import { runLoop } from "./loops";
import { macroOf } from "./macro-statements";
import { reachCase, runSwitch } from "./switches";

export function runStatement(m: Machine, statement: Statement): void {
  m.step();
  const outer = m.statement;
  m.statement = statement;
  if (m.probe && m.probing && touches(statement, m.probe.offset)) m.probe.before = new Point(m, m.probe.offset);
  const macro = m.asserting ? undefined : macroOf(m, statement);
  if (macro !== undefined && soundsLikeAssertion(macro)) m.asAssertion(() => execute(m, statement));
  else execute(m, statement);
  m.statement = outer;
}

function execute(m: Machine, statement: Statement): void {
  const { targets, gotos } = m.frame;
  switch (statement.kind) {
    case "expression":
      // Dead code is walked for its calls' facts, which are not kept inside a callee.
      if (statement.expression && (m.state.live || !m.frame.caller)) runExpression(m, statement.expression);
      return;
    case "declaration":
      for (const declaration of statement.declarations) declare(m, declaration);
      return;
    case "block":
      return m.inScope(() => {
        runAll(m, statement.body, statement);
        runDestructors(m);
      });
    case "if":
      return scoped(m, statement.init, () => runIf(m, statement));
    case "loop":
      return m.inScope(() => m.rejoining(() => runLoop(m, statement)));
    case "switch":
      return scoped(m, statement.init, () => runSwitch(m, statement));
    case "case":
      return reachCase(m, statement);
    case "label":
      return reachLabel(m, statement);
    case "goto":
      return void gotos.push({ label: statement.name, state: jumpAway(m) });
    case "break":
    case "continue":
    case "leave": {
      const state = jumpAway(m);
      return void targets[`${statement.kind}s`]?.push(state);
    }
    case "return":
      return runReturn(m, statement);
    case "try":
      return m.rejoining(() => runTry(m, statement));
    case "alternatives":
      return m.rejoining(() => runAlternatives(m, statement));
    case "unparsed":
      forgetNames(m, statement.names);
      for (const part of statement.parts) evaluateAndLose(m, part);
      return forgetNames(m, statement.names);
  }
}

/** An assertion whose macro is not in sight proves nothing, but values that fail it are no witness. */
function runExpression(m: Machine, expr: Expr): void {
  const condition = expr.kind === "call" ? expr.args[0] : undefined;
  const name =
    condition?.kind === "binary" && expr.kind === "call" && expr.callee.kind === "name" ? expr.callee.name : "";
  if (!condition || name === "" || m.asserting || !soundsLikeAssertion(name) || isModelled(name))
    return void evaluate(m, expr);
  m.asAssertion(() => evaluate(m, expr));
  const failing = m.quietly(() => branch(m, condition)[1]);
  if (failing.live && failing.tests !== m.state.tests)
    m.state.doubts = eitherTrail(lastTests(failing.tests), m.state.doubts);
}

function runAll(m: Machine, statements: readonly Statement[], whole: Statement): void {
  const probe = m.probe && m.probing && touches(whole, m.probe.offset) ? m.probe : undefined;
  for (const statement of statements) {
    if (m.probe && isPastProbe(m, statement, m.probe.offset)) return;
    runStatement(m, statement);
    if (probe && statement.end < probe.offset) probe.before = new Point(m, probe.offset);
  }
}

/** Outside loops, what comes after the place of a question cannot change its answer. */
const isPastProbe = ({ loops, frame }: Machine, { start }: Statement, offset: number): boolean =>
  start > offset && loops.length === 0 && !frame.caller;

function scoped(m: Machine, init: Statement | undefined, run: () => void): void {
  if (!init) return m.rejoining(run);
  m.inScope(() => {
    runStatement(m, init);
    m.rejoining(run);
  });
}

function runIf(m: Machine, statement: IfStatement): void {
  const ends: State[] = [];
  // A long `else if` chain is a list, not a nest.
  let next: Statement | undefined = statement;
  while (next?.kind === "if" && (next === statement || !next.init)) {
    m.statement = next;
    const [whenTrue, whenFalse] = branch(m, next.condition);
    m.state = whenTrue;
    runStatement(m, next.then);
    ends.push(m.state);
    m.state = whenFalse;
    next = next.else;
  }
  if (next) runStatement(m, next);
  m.state = joinAll(m.state, ends);
}

function runReturn(m: Machine, { value: expr }: ReturnStatement): void {
  const { returnType, returns, caller } = m.frame;
  let value: AbstractValue = NOTHING_KNOWN;
  if (expr) {
    if (m.recordsSites && m.state.live && expr.kind !== "number")
      m.log.returned.push({ expr, point: new Point(m, expr.start) });
    const result = evaluate(m, expr);
    value = convert(m, result, returnType);
    if (caller && returnType.kind === "reference")
      for (const region of designatedBy(m, expr)) markEscaped(m.state, region);
    if (result.value.kind === "pointer" && !caller) {
      const { buffer } = result.value;
      const text = m.state.readText(buffer).content;
      const returnsString =
        returnType.kind !== "pointer" ||
        (returnType.target.kind === "integer" && returnType.target.name !== "unsigned char");
      if (text && returnsString && !isLeftToCaller(m, buffer, text)) readString(m, result.value, text.width, expr);
      logUse(m, buffer, expr, "escape");
    }
  }
  const state = jumpAway(m);
  if (caller) returns.push({ state, value });
}

/** A function that copies bytes into its caller's buffer, fills a field of fixed width, or only passes its own arguments on, promises no NUL. */
function isLeftToCaller({ log, frame }: Machine, { origin, size }: Region, { culprits }: Text): boolean {
  if (origin.kind === "parameter" && origin.annotation && size?.value !== undefined)
    if (!promisesNul(origin.annotation.name)) return true;
  const isParameter = (arg: Expr): boolean => {
    const inner = stripCasts(arg);
    return (
      inner.kind === "name" &&
      (frame.definition?.declaration.type.parameters.some(({ name }) => name === inner.name) ?? false)
    );
  };
  const rowOf = (write: CallExpr): LibraryFunction | undefined =>
    log.calls.findLast(({ node }) => node === write)?.library?.function;
  // A block that is read from a file is as often data as text.
  const readsData = (row?: LibraryFunction): boolean =>
    row?.terminates === "never" && row.operation === "fill" && !row.size?.byPointer;
  if (culprits?.map(rowOf).every(readsData)) return true;
  const promisesNoNul = (write: CallExpr): boolean =>
    write.args.every(isParameter) || rowOf(write)?.operation.endsWith("memory") === true;
  return origin.kind === "parameter" && (culprits?.every(promisesNoNul) ?? false);
}

function runTry(m: Machine, statement: TryStatement): void {
  const entry = m.state.copy();
  const outer = m.frame.targets;
  const leaves: State[] = [];
  m.frame.targets = { ...outer, leaves };
  runStatement(m, statement.body);
  m.frame.targets = outer;
  arrive(m, leaves);
  let end = m.state;
  m.state = entry;
  forgetChanges(m, statement.body);
  entry.addGuard();
  for (const { parameter, body } of statement.handlers) {
    m.state = entry.copy();
    m.inScope(() => {
      if (parameter) declare(m, parameter, UNKNOWN_TYPE);
      runStatement(m, body);
    });
    end = join(end, m.state);
  }
  // A termination handler also runs when the body jumps out.
  m.state = statement.finally && !end.live ? entry : end;
  if (statement.finally) runStatement(m, statement.finally);
  if (!end.live) m.state.reach = end.reach;
}

/** Leaves out the arms for another character set or pointer size than that of this run. */
function branchesTaken(m: Machine, { branches, start }: AlternativesStatement): AlternativesStatement["branches"] {
  const truths = branches.map(([first]) => first && m.env.takesArmsAt({ path: m.path, start: first.start }, start));
  const isDecided = truths.includes(true);
  return branches.filter((_, at) => truths[at] ?? !isDecided);
}

function runAlternatives(m: Machine, statement: AlternativesStatement): void {
  const entry = m.state;
  const ends: State[] = [];
  const scopes: Scope[] = [];
  const branches = branchesTaken(m, statement);
  for (const statements of branches) {
    m.state = entry.copy();
    if (branches.length > 1) m.state.addGuard();
    m.inScope(() => {
      runAll(m, statements, statement);
      if (m.names.scope) scopes.push(m.names.scope);
    });
    ends.push(m.state);
  }
  m.state = joinAll(ends[0] ?? entry, ends.slice(1));
  hoistDeclarations(m, scopes);
}
