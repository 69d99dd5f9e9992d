// The room that a function's declaration states for a parameter without SAL. Callers are free to pass more, so it is a guess.
import { sizeNameOf } from "../../../catalog/size-names";
import type { LocalVariable } from "../../../semantics/body/events";
import type { LinearExpr } from "../../../semantics/linear";
import { elementOf, type FunctionType, isWideCharacter } from "../../../semantics/types";
import { sizeOf } from "../../../semantics/typing/layout";
import { resolveType } from "../../../semantics/typing/resolve";
import type { CallExpr, FunctionDefinition } from "../../../syntax/ast";
import type { Region } from "../../domain/region";
import { textOf } from "../../domain/text";
import type { Variable } from "../../facts";
import { countOfWalked } from "../../summary/counted-arrays";
import { pairingOf } from "../calls/paired-buffers";
import { strideOf } from "../evaluation/arithmetic";
import { localRegion } from "../evaluation/variables";
import type { Machine } from "../machine";

/** In bytes: from `key[16]`, or from a size parameter beside it. The numbers must be in scope. */
export function statedRoom(
  m: Machine,
  variable: Variable,
  parameters: FunctionType["parameters"],
): LinearExpr | undefined {
  const { name, type, declaration, parameterIndex = -1 } = variable;
  const written = type.kind === "pointer" ? type.decayedFrom : undefined;
  const length = written?.length?.value ?? 0;
  if (written && length > 1 && declaration.type.kind === "named-type" && isSteppedThrough(m, variable))
    return undefined;
  if (written && length > 1)
    return m.takesStatedSize(`'${name}' is as long as it is declared`) ? sizeOf(m, written) : undefined;

  const counted = roomByCount(m, variable);
  if (counted) return counted;

  const nameAt = (index = -1): string => parameters[index]?.declaration.name ?? "";
  // Whether a length leaves room for the NUL is for the callers to say, so only a name for the whole room counts.
  const named = elementOf(type)?.kind === "integer" ? pairingOf(m, parameters, parameterIndex) : undefined;
  if (!named || sizeNameOf(nameAt(named.size))?.measures !== "room") return undefined;
  const { handle, frame } = m;
  const isOwn = handle && frame.definition?.declaration.type.parameters[parameterIndex] === variable.declaration;
  const body = isOwn && frame.definition ? { handle, definition: frame.definition } : undefined;
  const { unit, size } = pairingOf(m, parameters, parameterIndex, body) ?? named;
  if (body && isTakenForWideText(m, body.definition, parameterIndex)) return undefined;
  if (body && isPosition(m, body.definition, size)) return undefined;
  if (body && sizeNameOf(nameAt(size))?.unit === "characters" && isOnlyRead(m, body.definition, parameterIndex))
    return undefined;
  const region = localRegion(m, nameAt(size));
  const value = region && m.state.readValue(region).content;
  const element = elementOf(type);
  if (!unit || value?.kind !== "integer" || !m.takesStatedSize(`'${nameAt(size)}' is the size of '${name}'`))
    return undefined;
  return value.amount.times(unit === "characters" && element?.kind === "integer" ? element.size : 1);
}

/** `vec3_t points` is also how a run of points is passed, which a cursor or a sum then reaches. */
function isSteppedThrough(m: Machine, { declaration }: Variable): boolean {
  const body = m.frame.definition && m.services.summaries.bodyOf(m.frame.definition);
  const own = body?.variables.find((each) => each.declaration === declaration);
  return (own?.uses ?? []).some(({ node }) => {
    const parent = body?.parentOf(node)?.kind;
    return parent !== "index" && parent !== "call" && parent !== "paren";
  });
}

function roomByCount(m: Machine, { name, type, declaration }: Variable): LinearExpr | undefined {
  const body = m.frame.definition && m.services.summaries.bodyOf(m.frame.definition);
  const own = body?.variables.find((each) => each.declaration === declaration);
  const count = body && own && countOfWalked(body, own)?.declaration.name;
  const region = count ? localRegion(m, count) : undefined;
  const value = region && m.state.readValue(region).content;
  const stride = value && strideOf(m, type);
  return value?.kind === "integer" && stride && m.takesStatedSize(`'${count}' counts the elements of '${name}'`)
    ? m.product(value.amount, stride)
    : undefined;
}

/** For text that is only read, `cch` counts what is there, and a NUL may follow. */
function isOnlyRead(m: Machine, definition: FunctionDefinition, parameterIndex: number): boolean {
  const body = m.services.summaries.bodyOf(definition);
  const variable = body.variables.find((each) => each.parameterIndex === parameterIndex);
  const isHandedOn = ({ node }: LocalVariable["uses"][number]): boolean => {
    const parent = body.parentOf(node);
    if (parent?.kind === "assign") return parent.target !== node;
    return !["index", "unary", "update", "return"].includes(parent?.kind ?? "");
  };
  return variable !== undefined && variable.writes.every(({ isWhole }) => isWhole) && !variable.uses.some(isHandedOn);
}

/** In `buffer[length++] = c`, the parameter says how much is used and not how much there is. */
function isPosition(m: Machine, definition: FunctionDefinition, parameterIndex: number): boolean {
  const variable = m.services.summaries
    .bodyOf(definition)
    .variables.find((each) => each.parameterIndex === parameterIndex);
  return (variable?.writes ?? []).some(
    ({ node }) => (node.kind === "update" || node.kind === "assign") && node.operator?.startsWith("+"),
  );
}

/** Such a parameter holds text of either width, as that of `IContextMenu::GetCommandString` does, and its size follows suit. */
function isTakenForWideText(m: Machine, definition: FunctionDefinition, parameterIndex: number): boolean {
  const body = m.services.summaries.bodyOf(definition);
  const variable = body.variables.find((each) => each.parameterIndex === parameterIndex);
  return (variable?.uses ?? []).some(({ node }) => {
    const parent = body.parentOf(node);
    return parent?.kind === "cast" && isWideCharacter(elementOf(resolveType(m, parent.type)));
  });
}

export function pointedTo(m: Machine, parameter: string): Region | undefined {
  const region = localRegion(m, parameter);
  const value = region && m.state.readValue(region).content;
  return value?.kind === "pointer" ? value.buffer : undefined;
}

/** Logs the calls that may have filled a caller's buffer without a NUL by the time the function returns. */
export function noteUnterminatedResult(m: Machine, definition: FunctionDefinition, buffer: Region): void {
  // Plain data needs no NUL, and a function that passes the result on lets its caller add one.
  const promisesNul = (write: CallExpr): boolean =>
    m.log.calls.findLast(({ node }) => node === write)?.library?.function.terminates === "if-room" &&
    m.services.summaries.bodyOf(definition).resultOf(write) !== "used";
  for (const state of [m.state, ...m.frame.returns.map((exit) => exit.state)]) {
    const width = state.live ? state.readText(buffer).content?.width : undefined;
    const text = width === undefined ? undefined : textOf(state, buffer, width);
    if (text?.terminated === "maybe-not")
      for (const write of text.culprits?.filter(promisesNul) ?? []) m.log.unterminatedUses.push({ buffer, write });
  }
}
