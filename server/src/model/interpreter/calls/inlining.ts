// Runs a small function of the project with one call's arguments. That carries sizes, constants and faults across the call.
import { saysVirtual } from "../../../catalog/conventions";
import type { NotFollowed } from "../../../program/linked-files";
import { publicDefinitionsOf } from "../../../program/symbols";
import type { Environment } from "../../../semantics/typing/environment";
import { tick } from "../../../semantics/symbolic";
import { basesOf, DEEPEST_BASE } from "../../../semantics/typing/records";
import type { CallExpr, Declaration, FunctionDefinition, RecordDefinition } from "../../../syntax/ast";
import type { FunctionHandle } from "../../../syntax/types";
import type { Result } from "../evaluation/conversions";
import { regionOf } from "../evaluation/locations";
import { forgetSharedGlobals } from "../evaluation/variables";
import { bindArguments } from "../flow/parameters";
import { runStatement } from "../flow/statements";
import type { ProgramPoint } from "../../facts";
import { DEEPEST_CALL_CHAIN, LONGEST_INLINED_BODY } from "../../limits";
import { type Frame, type Machine, newFrame } from "../machine";
import { joinOutcomes, type Outcome } from "../../domain/join";
import { type AbstractValue, NOTHING_KNOWN } from "../../domain/region";
import { unknownResultOf } from "../../domain/values";
import type { CType, FunctionType } from "../../../semantics/types";
import { contextOf, globalType } from "../../../semantics/typing/names";
import { type Callee, takes } from "./callee";
import type { Argument } from "./calls";
import { NOT_FOLLOWED } from "./not-followed";
import { isWorthInlining, isWorthInliningElsewhere, isWorthOpening } from "./worth-inlining";
import { linkedSymbol } from "../../summary/linked-calls";
import { variantsOf } from "../../summary/summaries";

interface Plan {
  readonly handle: FunctionHandle;
  readonly definition: FunctionDefinition;
  readonly type: FunctionType;
  /** The environment of the source file that the callee is compiled in. */
  readonly env: Environment;
}

export function inlineCallee(
  m: Machine,
  expr: CallExpr,
  callee: Callee,
  args: readonly Argument[],
  point: ProgramPoint,
): Result | undefined {
  const plan = planFor(m, callee, args);
  if (m.recordsSites) m.followed.set(expr, "reason" in plan ? plan : plan.handle);
  if ("reason" in plan) return undefined;
  if (plan.env === m.env) return inline(m, plan, expr, callee, args, point);
  forgetSharedGlobals(m);
  const result = m.inFile(plan.env, () => inline(m, plan, expr, callee, args, point));
  forgetSharedGlobals(m);
  return result;
}

function planFor(m: Machine, callee: Callee, args: readonly Argument[]): Plan | NotFollowed {
  const { name, declarations, object, type } = callee;
  if (!m.state.live) return NOT_FOLLOWED.unreachable;
  if ((m.frame.caller?.chain.length ?? 0) >= DEEPEST_CALL_CHAIN) return NOT_FOLLOWED.deep;
  // A type without a declaration is that of a function pointer.
  if (declarations.length === 0 && (object || type)) return object ? NOT_FOLLOWED.undeclared : NOT_FOLLOWED.pointer;
  if (declarations.some(isOpenToOverride)) return NOT_FOLLOWED.open;
  const own = m.services.summaries.definitionsOf(name);
  if (own.length > 0 && !type && areUnlike(m, declarations)) return NOT_FOLLOWED.several;
  if (own.length > 0)
    return planAmong(m, own, callee, args, m.isInOwnFile ? isWorthInlining : isWorthInliningElsewhere);
  if (type?.variadic) return NOT_FOLLOWED.variadic;
  if (!isWorthOpening(callee, args)) return NOT_FOLLOWED.idle;
  const env = fileDefining(m, callee);
  if ("reason" in env) return env;
  return m.inFile(env, () =>
    planAmong(m, publicDefinitionsOf(m.env.unit, name), callee, args, isWorthInliningElsewhere),
  );
}

/** Only one of them may be defined in this file, and the call may mean another. Spelling alone does not make an overload. */
function areUnlike(m: Machine, declarations: readonly Declaration[]): boolean {
  const shapeOf = (type: CType): string => {
    if (type.kind === "function") return type.parameters.map((each) => shapeOf(each.type)).join();
    if (type.kind === "pointer" || type.kind === "reference") return `${type.kind} ${shapeOf(type.target)}`;
    return type.kind === "integer" ? `${type.size}` : type.kind === "record" ? type.name : type.kind;
  };
  return new Set(declarations.map((each) => shapeOf(globalType(m, each)))).size > 1;
}

/** The environment of the other source file that defines a callee. */
export function fileDefining(m: Machine, { name, declarations, type }: Callee): Environment | NotFollowed {
  // When the name has overloads, the one that is meant may be in any file.
  if (declarations.length > 0 && !type) return NOT_FOLLOWED.several;
  const symbol = linkedSymbol(name, declarations, m.env.unit.language);
  return symbol === undefined ? NOT_FOLLOWED.unseen : m.definerOf(symbol);
}

function planAmong(
  m: Machine,
  handles: readonly FunctionHandle[],
  callee: Callee,
  args: readonly Argument[],
  isWorthIt: typeof isWorthInlining,
): Plan | NotFollowed {
  m.consulted.add(callee.name);
  for (const handle of handles) {
    if (handle === m.handle || m.frame.caller?.chain.some((link) => link.handle === handle))
      return NOT_FOLLOWED.recursive;
    if (handle.tokenCount() > LONGEST_INLINED_BODY) return NOT_FOLLOWED.long;
    if (handle.tokenCount() > m.calleeBudget) return NOT_FOLLOWED.budget;
    if (!isWorthIt(m, handle, callee, args)) return NOT_FOLLOWED.idle;
  }
  const [match, other] = handles
    .flatMap((handle) => variantsOf(handle).map((definition) => ({ handle, definition })))
    .filter(({ definition: { declaration } }) => takes(declaration, args.length) && isDeclaredBy(callee, declaration));
  if (!match || other) return match ? NOT_FOLLOWED.several : NOT_FOLLOWED.unseen;
  if (match.definition.parseErrors > 0) return NOT_FOLLOWED.unparsed;
  if (isOpenToOverride(match.definition.declaration) || overridesVirtual(m, match.definition.declaration))
    return NOT_FOLLOWED.open;
  const type = globalType(m, match.definition.declaration);
  return type.kind !== "function" || type.variadic ? NOT_FOLLOWED.variadic : { ...match, type, env: m.env };
}

function inline(
  m: Machine,
  { handle, definition, type }: Plan,
  expr: CallExpr,
  callee: Callee,
  args: readonly Argument[],
  point: ProgramPoint,
): Result {
  m.calleeBudget -= handle.tokenCount();
  m.inlined.add(handle.name);
  const outermost = m.frame.caller ?? {
    call: expr,
    args,
    name: callee.name,
    guards: m.state.guards,
    calledAt: tick(),
    point,
  };
  const frame = newFrame(definition, type.returns, {
    ...outermost,
    chain: [...(m.frame.caller?.chain ?? []), { handle, services: m.services }],
  });
  frame.self = callee.object
    ? regionOf(m, callee.object)
    : definition.declaration.scope.length > 0
      ? m.self()
      : undefined;
  const value = runActivation(m, frame, definition, type, args);
  const returns = type.returns.kind === "reference" ? type.returns.target : type.returns;
  return {
    expr,
    type: returns,
    value: value.kind === "unknown" ? unknownResultOf(callee.name, args.length > 0, returns) : value,
  };
}

const isOpenToOverride = ({ annotations, decorations, conditional }: Declaration): boolean =>
  conditional ||
  annotations.some(({ name }) => name === "weak") ||
  (decorations?.some((word) => word === "template" || saysVirtual(word)) ?? false);

/** A method is virtual without saying so when a base class declares it virtual. */
function overridesVirtual(m: Machine, method: Declaration): boolean {
  const inherits = (record: RecordDefinition, depth: number): boolean =>
    basesOf(m, record).some(
      (base) =>
        base &&
        depth < DEEPEST_BASE &&
        (base.members.some((member) => member.name === method.name && isOpenToOverride(member)) ||
          inherits(base, depth + 1)),
    );
  const [owner] = method.scope.length > 0 ? contextOf(m, method).records : [];
  return owner !== undefined && inherits(owner, 0);
}

function isDeclaredBy({ declarations }: Callee, { scope }: Declaration): boolean {
  return declarations.length === 0
    ? scope.length === 0
    : declarations.some((declaration) => declaration.scope.join() === scope.join());
}

function runActivation(
  m: Machine,
  frame: Frame,
  definition: FunctionDefinition,
  type: FunctionType,
  args: readonly Argument[],
): AbstractValue {
  const { names, frame: outer, statement, pendingJumps, probing } = m;
  const { guards, tests } = m.state;
  m.names = contextOf(m, definition.declaration);
  m.frame = frame;
  m.probing = false;
  m.inScope(() => {
    bindArguments(m, type.parameters, args);
    runStatement(m, definition.body);
  });
  const { state, value } = frame.returns.reduce<Outcome>(
    (later, exit) => joinOutcomes(exit, later, () => definition.declaration.name),
    { state: m.state, value: NOTHING_KNOWN },
  );
  const alwaysReturns = m.pendingJumps - pendingJumps === frame.returns.filter((exit) => exit.state.live).length;
  Object.assign(m, { state, names, frame: outer, statement, pendingJumps, probing });
  state.guards = guards;
  if (alwaysReturns) state.tests = tests;
  return type.returns.kind === "reference" ? NOTHING_KNOWN : value;
}
