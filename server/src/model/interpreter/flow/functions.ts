// Runs the body of the analysed function, or of a lambda inside it.
import type { Declaration, FunctionDefinition, LambdaExpr } from "../../../syntax/ast";
import { evaluateAndLose, initialize } from "../evaluation/initializers";
import { escapeByReference } from "../evaluation/references";
import { memberRegion } from "../evaluation/locations";
import type { FunctionFacts } from "../../facts";
import { type Machine, newFrame } from "../machine";
import { markEscaped } from "../../domain/values";
import { type FunctionType, UNKNOWN_TYPE } from "../../../semantics/types";
import { contextOf, globalType } from "../../../semantics/typing/names";
import { fieldsOf, findMember } from "../../../semantics/typing/records";
import { parameterType } from "../../../semantics/typing/resolve";
import { noteUnterminatedResult, pointedTo } from "./stated-room";
import { buffersLeftBehind } from "../calls/carried-buffers";
import { changesOf, forgetNames } from "./changes";
import { addVariable } from "./declarations";
import { bindUnknownArguments } from "./parameters";
import { runStatement } from "./statements";
import { localRegion } from "../evaluation/variables";

export function runFunction(
  m: Machine,
  definition: FunctionDefinition,
): Pick<FunctionFacts, "returns" | "parameters" | "exits"> {
  const { declaration } = definition;
  const type = globalType(m, declaration);
  const returns = type.kind === "function" ? type.returns : UNKNOWN_TYPE;
  m.names = contextOf(m, declaration);
  m.frame = newFrame(definition, returns);
  return m.inScope(() => {
    const parameters = bindUnknownArguments(
      m,
      type.kind === "function" ? type.parameters : [],
      prototypesOf(m, declaration),
    );
    initializeMembers(m, definition);
    const given = m.takesStatedSizes ? parameters.map(({ name }) => pointedTo(m, name)) : [];
    runStatement(m, definition.body);
    for (const buffer of given) if (buffer?.size) noteUnterminatedResult(m, definition, buffer);
    return { returns, parameters, exits: buffersLeftBehind(m, definition.body) };
  });
}

/** The body may run at any later time, so it starts with only what cannot have changed by then. */
export function runLambda(m: Machine, lambda: LambdaExpr): FunctionType {
  const parameters = lambda.parameters.map((declaration) => ({ declaration, type: parameterType(m, declaration) }));
  for (const { initializer } of lambda.ownCaptures) if (initializer) escapeByReference(m, initializer);
  const { state, frame, loops, pendingJumps } = m;
  const { mentioned, assigned } = changesOf(m, lambda.body);
  if (m.recording === "everything" && !frame.caller) {
    const reassigned = frame.definition ? changesOf(m, frame.definition.body).assigned : assigned;
    m.state = state.copy();
    m.frame = { ...newFrame(frame.definition), self: frame.self };
    m.loops = [];
    forgetNames(
      m,
      mentioned,
      (name, { type }) =>
        (type.kind === "pointer" || type.kind === "integer") && (lambda.captures === "copies" || !reassigned.has(name)),
    );
    m.inScope(() => {
      for (const declaration of lambda.ownCaptures)
        m.state.invalidate(addVariable(m, { name: declaration.name, declaration, type: UNKNOWN_TYPE, kind: "local" }));
      bindUnknownArguments(m, parameters);
      runStatement(m, lambda.body);
    });
    Object.assign(m, { state, frame, loops, pendingJumps });
  }
  for (const name of mentioned) {
    const region = localRegion(m, name);
    const held = region && state.readValue(region).content;
    if (held?.kind === "pointer") markEscaped(state, held.buffer);
    if (region && lambda.captures === "references" && (assigned.has(name) || !held || region.type.kind === "record"))
      markEscaped(state, region);
  }
  return { kind: "function", returns: UNKNOWN_TYPE, parameters, variadic: false };
}

/** Runs a constructor's initialisers of numbers and pointers, in the order of the members, for their effect on the body. */
function initializeMembers(m: Machine, { memberValues }: FunctionDefinition): void {
  const [record] = m.names.records;
  if (!record || !memberValues) return;
  m.recording = "nothing";
  for (const { name } of fieldsOf(record)) {
    const value = memberValues.get(name);
    if (!value) continue;
    const region = memberRegion(m, m.self(), name, findMember(m, record, name), name);
    if (region.type.kind === "integer" || region.type.kind === "pointer") initialize(m, region, value);
    else if (region.type.kind === "reference") escapeByReference(m, value);
    else evaluateAndLose(m, value);
  }
  m.recording = "everything";
}

function prototypesOf(
  m: Machine,
  { name, scope, type }: FunctionDefinition["declaration"],
): (readonly Declaration[])[] {
  if (!type.parameters.some((parameter) => parameter.type.kind !== "record-type")) return [];
  const others =
    scope.length === 0
      ? m.env.unit.lookup(name)
      : (m.names.records[0]?.members.filter((member) => member.name === name) ?? []);
  return others.flatMap((other) =>
    other.type.kind === "function-type" && other.type !== type ? [other.type.parameters] : [],
  );
}
