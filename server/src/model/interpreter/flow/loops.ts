// A loop's body is run for one iteration that stands for all of them. A short loop is then also unrolled.
import type { Expr, LoopStatement } from "../../../syntax/ast";
import { unparen } from "../../../syntax/walk";
import { type Branches, branch } from "../evaluation/conditions";
import { evaluate, typeOf } from "../evaluation/expressions";
import { evaluateAndLose } from "../evaluation/initializers";
import { isWritableReference, escapeByReference, designatedBy } from "../evaluation/references";
import { escapeAndInvalidate } from "../evaluation/storage";
import { MOST_UNROLLED_ITERATIONS } from "../../limits";
import { type Fact, LinearExpr, type SymbolicInt } from "../../../semantics/linear";
import type { ActiveLoop, Frame, Machine } from "../machine";
import { larger } from "../../domain/amounts";
import { Reach, type State } from "../../domain/state";
import { NATURAL, newSymbol } from "../../../semantics/symbolic";
import { heldBy, UNKNOWN_TYPE } from "../../../semantics/types";
import { changesOf, forgetNames } from "./changes";
import { declare } from "./declarations";
import { arrive } from "./jumps";
import { boundsOfDistances, expectEndOfText, lastIterationByBody, mayStopBefore, scansOf } from "./loop-exits";
import { LoopPlan } from "./loop-plan";
import { runStatement } from "./statements";

const MOST_PASSES = 8;

/** How one iteration ends: at the top of the next, by the condition, or by `break`. */
interface IterationEnds {
  readonly again: State;
  readonly done: State;
  readonly breaks: readonly State[];
}

export function runLoop(m: Machine, statement: LoopStatement): void {
  const { init, condition, form } = statement;
  if (form === "do" && condition && isZero(condition)) return runOnce(m, statement);
  if (form !== "each" && init) runStatement(m, init);
  if (form === "each" && init && condition) {
    evaluateAndLose(m, condition);
    if (init.kind === "declaration" && init.declarations.some(isWritableReference)) escapeByReference(m, condition);
  }
  const changes = changesOf(m, statement);
  const entry = m.state;
  const undoJumps = jumpCheckpoint(m);
  const plans = m.loops.length > 0 && m.loops.every(({ iteration }) => iteration) ? plansOf(m.frame) : undefined;
  const plan = new LoopPlan(m, entry, changes, plans?.get(statement));
  plans?.set(statement, plan);
  const { iterations, doubtful, overruns } = runAnyIteration(m, statement, plan);
  const isWorthUnrolling = !overruns && (doubtful || (iterations <= MOST_UNROLLED_ITERATIONS && !plan.forgets));
  if (!isWorthUnrolling || m.unrollBudget <= 0 || !entry.live || changes.hasLabels || m.recording === "nothing") return;
  const general = { state: m.state, redoJumps: undoJumps() };
  m.state = entry.copy();
  if (runUnrolled(m, statement, Math.min(iterations, MOST_UNROLLED_ITERATIONS))) return;
  undoJumps();
  general.redoJumps();
  m.state = general.state;
}

function isZero(condition: Expr): boolean {
  const tested = unparen(condition);
  return tested.kind === "number" && tested.value === 0;
}

/** `do { … } while (0)` is how a macro makes a block, and is no loop. */
function runOnce(m: Machine, { body }: LoopStatement): void {
  const outer = m.frame.targets;
  const exits: State[] = [];
  m.frame.targets = { ...outer, breaks: exits, continues: exits };
  runStatement(m, body);
  m.frame.targets = outer;
  arrive(m, exits);
}

const plansOf = (frame: Frame): Map<LoopStatement, LoopPlan> => (frame.plans ??= new Map<LoopStatement, LoopPlan>());

const newLoop = (iteration: SymbolicInt | undefined, last: LinearExpr | undefined, guards: number): ActiveLoop => ({
  iteration,
  last,
  guards,
  presumed: [],
  inCondition: false,
  characters: [],
  doubtful: false,
  overruns: false,
  ceilings: undefined,
});

/** Leaves the state after the loop. `iterations` is the most that can start. */
function runAnyIteration(
  m: Machine,
  statement: LoopStatement,
  plan: LoopPlan,
): { iterations: number; doubtful: boolean; overruns: boolean } {
  const { pendingJumps } = m;
  const undoFacts = m.log.checkpoint();
  const undoJumps = jumpCheckpoint(m);
  const earlierFaults = m.log.faults.length;
  let lastOfDo: LinearExpr | undefined;
  let earlyEnd: Fact | undefined;
  for (let pass = 1; ; pass++) {
    const iteration = newSymbol(NATURAL, { origin: "iteration" });
    const top = plan.stateAt(iteration);
    const loop = newLoop(iteration, lastOfDo, top.guards);
    if (lastOfDo) top.assume(lastOfDo.minus(LinearExpr.from(iteration)));
    if (earlyEnd) top.assume(earlyEnd.amount.minus(LinearExpr.from(iteration)), earlyEnd.known);
    m.state = top.copy();
    let admitted = top.constraints;
    let tested: Fact[] = [];
    let bounds: LinearExpr[] = [];
    const returned = m.frame.returns.length;
    const { again, done, breaks } = runIteration(m, statement, loop, (before, [goesOn, ends]) => {
      tested = goesOn.constraints.learnedSince(before.constraints).filter(({ isNonZero }) => !isNonZero);
      bounds = iterationBounds(tested, iteration).filter((bound) => plan.isInvariant(bound));
      admitted = goesOn.constraints;
      const last = bounds.find((bound) => ends.constraints.below(bound, LinearExpr.from(iteration)));
      if (statement.form !== "do") loop.last = last;
      else if (last) lastOfDo ??= larger(plan.entry.constraints, last.plus(1), LinearExpr.ZERO);
      // Counting says nothing about the paths that came before.
      if (last && goesOn.tests?.test && goesOn.guards === before.guards + 1)
        goesOn.tests = { ...goesOn.tests, test: { ...goesOn.tests.test, counts: true } };
      if (last && before.constraints.proves(last)) goesOn.guards = before.guards;
    });
    const held = plan.confirm(top, again) && (statement.form !== "do" || loop.last === lastOfDo);
    const matters = held && !earlyEnd && (loop.doubtful || m.log.faults.length > earlierFaults);
    const scans = held ? scansOf(loop, again) : [];
    const foundEnd: Fact | undefined = matters
      ? lastIterationByBody(iteration, admitted, { top, again }, scans)
      : undefined;
    earlyEnd ??= foundEnd;
    if ((!held || foundEnd) && pass < MOST_PASSES) {
      if (!held && pass === MOST_PASSES - 1) plan.giveUp();
      undoFacts();
      undoJumps();
      continue;
    }
    // A way out that only a failed allocation takes adds no guard.
    if (m.pendingJumps !== pendingJumps && (!again.live || again.guards > loop.guards))
      for (const fault of loop.presumed) fault.verdict = "possible";
    const doubts = m.log.faults.splice(earlierFaults);
    m.log.faults.push(...doubts.filter((fault) => !mayStopBefore(fault, loop, again, scans)));
    if (held) {
      const exits = [done, ...breaks, ...m.frame.returns.slice(returned).map(({ state }) => state)];
      for (const { amount, known } of boundsOfDistances(plan, again, tested))
        for (const exit of exits) exit.assume(amount, known);
      for (const scan of scans) expectEndOfText(plan.entry, scan);
    }
    // A search is often known to succeed, but a copy that stops at its bound does get there.
    const reachesEnd = plan.fills || (breaks.length === 0 && loop.last !== undefined);
    for (const bound of bounds)
      if (top.constraints.proves(bound.plus(1)))
        done.assume(bound.plus(1).minus(LinearExpr.from(iteration)), reachesEnd);
    m.state = done;
    arrive(m, breaks);
    for (const [counter, ceiling] of loop.ceilings ?? []) plan.applyCeiling(m.state, counter, ceiling);
    if (plan.forgets) m.state.invalidateEscaped();
    return {
      iterations: again.live ? again.constraints.range(LinearExpr.from(iteration)).max + 2 : Infinity,
      doubtful: loop.doubtful,
      overruns: loop.overruns,
    };
  }
}

/** False when an iteration may or may not be the last, as then nothing is gained. */
function runUnrolled(m: Machine, statement: LoopStatement, iterations: number): boolean {
  const { recording, probing } = m;
  const { guards } = m.state;
  const loop = newLoop(undefined, undefined, guards);
  const exits: State[] = [];
  m.recording = "faults";
  m.probing = false;
  let finished = false;
  for (let iteration = 0; iteration < iterations && m.unrollBudget > 0; iteration++) {
    const { stepsLeft } = m;
    const { again, done, breaks } = runIteration(m, statement, loop);
    m.unrollBudget -= stepsLeft - m.stepsLeft;
    m.state = again.live ? again : done;
    exits.push(...breaks.filter(({ live }) => live));
    finished = !again.live;
    if (finished) arrive(m, exits);
    if (finished || done.live || again.guards > guards) break;
  }
  m.recording = recording;
  m.probing = probing;
  return finished;
}

function runIteration(
  m: Machine,
  statement: LoopStatement,
  loop: ActiveLoop,
  onTest?: (before: State, sides: Branches) => void,
): IterationEnds {
  const outer = m.frame.targets;
  const breaks: State[] = [];
  const continues: State[] = [];
  const test = (): State => {
    const before = m.state.copy();
    loop.inCondition = true;
    const sides = testCondition(m, statement);
    loop.inCondition = false;
    onTest?.(before, sides);
    m.state = sides[0];
    if (loop.iteration) loop.guards = m.state.guards;
    return sides[1];
  };
  m.loops.push(loop);
  const doneEarly = statement.form === "do" ? undefined : test();
  m.frame.targets = { ...outer, breaks, continues };
  if (loop.iteration || (m.state.live && !doneEarly?.live)) {
    m.rejoining(() => {
      runStatement(m, statement.body);
      arrive(m, continues);
    });
    if (statement.step) evaluate(m, statement.step);
  }
  m.frame.targets = outer;
  const done = doneEarly ?? test();
  m.loops.pop();
  return { again: m.state, done, breaks };
}

function testCondition(m: Machine, { form, init, condition }: LoopStatement): Branches {
  if (form !== "each" && condition) return branch(m, condition);
  if (init?.kind === "declaration" && form === "each")
    for (const declaration of init.declarations)
      declare(m, declaration, (condition && heldBy(typeOf(m, condition))) ?? UNKNOWN_TYPE);
  else if (condition?.kind === "call") forgetMacroArguments(m, condition.args.map(unparen));
  const ends = m.state.copy();
  if (form === "each") m.state.addGuard();
  else ends.reach = Reach.Jumped;
  return [m.state, ends];
}

/** An undefined loop macro may assign any of them, as in `FOR_EACH(cursor.item, list)`. */
function forgetMacroArguments(m: Machine, args: readonly Expr[]): void {
  forgetNames(
    m,
    args.flatMap((arg) => (arg.kind === "name" ? [arg.name] : [])),
  );
  for (const arg of args)
    if (arg.kind !== "name") for (const region of designatedBy(m, arg)) escapeAndInvalidate(m, region);
}

/** The last iteration that each fact allows. */
function iterationBounds(facts: readonly Fact[], iteration: SymbolicInt): LinearExpr[] {
  return facts.flatMap(({ amount: fact }) => {
    const step = -fact.factorOf(iteration);
    if (step <= 0) return [];
    const rest = fact.substitute(iteration, LinearExpr.ZERO);
    return (
      rest
        .minus(rest.constant)
        .dividedBy(step)
        ?.plus(Math.floor(rest.constant / step)) ?? []
    );
  });
}

/** Returns a function that takes back the jumps out of the loop, and gives one that puts them back. */
function jumpCheckpoint(m: Machine): () => () => void {
  const { gotos, returns, targets } = m.frame;
  const lists: unknown[][] = [gotos, returns, targets.leaves ?? []];
  const lengths = lists.map((list) => list.length);
  const { pendingJumps } = m;
  return () => {
    const removed = lists.map((list, at) => list.splice(lengths[at] ?? 0));
    const pendingBefore = m.pendingJumps;
    m.pendingJumps = pendingJumps;
    return () => {
      lists.forEach((list, at) => list.push(...(removed[at] ?? [])));
      m.pendingJumps = pendingBefore;
    };
  };
}
