// Functions that add by hand to the text that they are given, as `AddBackslash(dir)` does.
import { calleesOf } from "../../model/call-graph";
import type { Buffer, CallFact, FileModel, FunctionFacts, PointerValue, ProgramPoint } from "../../model/facts";
import { LinearExpr } from "../../semantics/linear";
import { elementOf } from "../../semantics/types";
import { cached } from "../../syntax/collections";
import type { FunctionHandle } from "../../syntax/types";
import { elementSizeAt, outermostOf } from "../capacity/destination";
import { storesNul } from "../capacity/fact-index";
import { resolvedBodyOf } from "../../semantics/body/resolved-body";
import { remembered } from "../edit/remembered";
import { contains } from "../../source/span";
import type { Declaration } from "../../syntax/ast";
import { functionsNaming } from "../capacity/other-files";

/** In tokens. Each helper costs a run. */
const LONGEST_HELPER = 200;
const DEEPEST_HELPER = 2;
const MOST_NEIGHBOURS = 4;
const NOWHERE = -1;

const isParameter = ({ buffer: { origin } }: PointerValue, index: number): boolean =>
  origin.kind === "parameter" && origin.variable.parameterIndex === index;

/** The greatest offset that a write can have, or NOWHERE when it lies inside the text or a size parameter holds it in. */
function reachOfWrite(
  facts: FunctionFacts,
  point: ProgramPoint,
  target: PointerValue,
  width: number,
  isNul: boolean,
): number {
  const { length } = point.stringAt({ ...target, offset: LinearExpr.ZERO }, width);
  const behindText = target.offset.minus(length.times(width)).value ?? NOWHERE;
  if (behindText < (isNul ? width : 0)) return NOWHERE;
  const isHeldIn = facts.parameters.some(({ name, type }) => {
    const size = type.kind === "integer" ? point.evaluateText(name)?.value : undefined;
    return size?.kind === "integer" && point.proves(size.amount.times(width).minus(target.offset).minus(width));
  });
  const { max, maxKnown } = point.range(target.offset);
  return isHeldIn ? NOWHERE : maxKnown ? max + (isNul ? 0 : width) : Infinity;
}

function reachIn(model: FileModel, facts: FunctionFacts, index: number, depth: number): number {
  const type = facts.parameters[index]?.type;
  const point = facts.stores[0]?.point ?? facts.calls[0]?.point;
  const width = type && point && !elementOf(type)?.const ? elementSizeAt(point, type) : undefined;
  if (width === undefined) return NOWHERE;
  const byStores = facts.stores
    .filter(({ target }) => isParameter(target, index))
    .map((store) => reachOfWrite(facts, store.point, store.target, width, storesNul(store)));
  const byCalls = facts.calls.flatMap((call) => {
    const { destination, function: called } = call.library ?? {};
    if (called?.operation === "move-memory" && destination && isParameter(destination, index))
      return reachOfWrite(facts, call.point, destination, width, false);
    return call.args.flatMap(({ value }, at) =>
      !called && value.kind === "pointer" && isParameter(value, index)
        ? reachBehindText(model, call, at, depth + 1)
        : [],
    );
  });
  return Math.max(NOWHERE, ...byStores, ...byCalls);
}

/** Whether a short function has a parameter there through which it could write. */
function mayWriteThrough(handle: FunctionHandle, index: number): boolean {
  if (handle.tokenCount() > LONGEST_HELPER) return false;
  return handle.parse().some((definition) => {
    const parameter = resolvedBodyOf(definition).variables.find(({ parameterIndex }) => parameterIndex === index);
    const type = parameter?.declaration.type;
    const isReadOnly = type?.kind === "pointer-type" && type.target.kind === "named-type" && type.target.const;
    return parameter !== undefined && parameter.uses.length > 0 && !isReadOnly;
  });
}

const reaches = remembered<FileModel, Map<string, number>>(() => new Map());

/** The greatest offset at which a call may write on or behind the NUL of an argument's text. Negative when it does not. */
export function reachBehindText(caller: FileModel, { name }: CallFact, index: number, depth = 1): number {
  if (name === "" || depth > DEEPEST_HELPER) return NOWHERE;
  const { model, handles } = calleesOf(caller, name);
  const reachOf = (handle: FunctionHandle): number =>
    cached(reaches(model), `${handle.path} ${handle.start} ${index} ${depth}`, () => {
      const runs = mayWriteThrough(handle, index) ? model.analyze(handle) : [];
      return Math.max(NOWHERE, ...runs.map((facts) => reachIn(model, facts, index, depth)));
    });
  return Math.max(NOWHERE, ...handles.map(reachOf));
}

const declarationOf = ({ origin }: Buffer): Declaration | undefined =>
  origin.kind === "declared" ? origin.declaration : undefined;

/** A caller or a callee in the same file that adds by hand to the text of a global, past its end if that text is full. */
export function extenderOfGlobal(
  model: FileModel,
  { handle }: FunctionFacts,
  buffer: Buffer,
  width: number,
): string | undefined {
  const { origin, name } = outermostOf(buffer);
  const size = buffer.size?.value;
  if (origin.kind !== "declared" || origin.storage !== "static" || size === undefined) return undefined;
  const calls = (caller: FunctionHandle, callee: FunctionHandle): boolean =>
    model.unit.occurrences(callee.name).some((use) => contains(caller.bodySpan, use));
  const extendsIt = (facts: FunctionFacts): boolean =>
    facts.stores.some(
      (store) =>
        declarationOf(store.target.buffer) === declarationOf(buffer) &&
        reachOfWrite(facts, store.point, store.target, width, storesNul(store)) >= size,
    );
  return functionsNaming(model, name)
    .filter(
      (other) =>
        other !== handle && other.tokenCount() <= LONGEST_HELPER && (calls(other, handle) || calls(handle, other)),
    )
    .slice(0, MOST_NEIGHBOURS)
    .find((other) => model.analyze(other).some(extendsIt))?.name;
}
