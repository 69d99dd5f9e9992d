// Parameters: unknown on entry to the analysed function, and set from the arguments in a callee.
import { soundsLikeArgumentVector } from "../../../catalog/callee-names";
import type { Argument } from "../calls/calls";
import { type Extent, extentOf, measureExtent } from "../calls/extents";
import { convert } from "../evaluation/conversions";
import { initialize } from "../evaluation/initializers";
import { probeDeclaration } from "../evaluation/probe";
import { storeValue } from "../evaluation/storage";
import type { Declaration } from "../../../syntax/ast";
import type { Variable } from "../../facts";
import type { Machine } from "../machine";
import { Region, pointerTo, type AbstractValue } from "../../domain/region";
import { pointsToConstant, unknownValue } from "../../domain/values";
import { characterKindOf, elementOf, type FunctionType, UNKNOWN_TYPE } from "../../../semantics/types";
import { sizeOf } from "../../../semantics/typing/layout";
import { statedRoom } from "./stated-room";
import { addVariable, referenceTo } from "./declarations";

type Parameters = FunctionType["parameters"];

const variablesOf = (parameters: Parameters): Variable[] =>
  parameters.map(({ declaration, type }, parameterIndex) => ({
    name: declaration.name,
    declaration,
    type,
    kind: "parameter",
    parameterIndex,
  }));

/** `prototypes` are the parameter lists of the function's other declarations, which may hold its SAL. */
export function bindUnknownArguments(
  m: Machine,
  parameters: Parameters,
  prototypes: readonly (readonly Declaration[])[] = [],
): Variable[] {
  const bound = variablesOf(parameters).map((variable) => ({ variable, region: addVariable(m, variable) }));
  const isPointer = ({ type }: Variable): boolean => type.kind === "pointer" || type.kind === "reference";
  // Numbers come first, since a pointer's extent may name one that is declared after it.
  for (const { variable, region } of bound)
    if (!isPointer(variable)) bindOnEntry(m, region, unknownValue(variable.type, variable.name, ""));
  const sameNames = prototypes.filter(
    (others) =>
      others.length === parameters.length && others.every(({ name }, at) => name === parameters[at]?.declaration.name),
  );
  const pointers = bound
    .filter(({ variable }) => isPointer(variable))
    .map((each) => ({ ...each, extent: statedExtent(each.variable, sameNames) }));
  // Those with an extent come last, since `_Out_writes_(*size)` reads through another.
  for (const { variable, region, extent } of pointers.sort((a, b) => Number(!!a.extent) - Number(!!b.extent)))
    bindOnEntry(m, region, pointerTo(targetOf(m, variable, parameters, extent), variable.type.kind === "pointer"));
  if (m.probe) for (const { variable, region } of bound) probeDeclaration(m, region, variable.declaration);
  return bound.map(({ variable }) => variable);
}

function bindOnEntry({ state }: Machine, region: Region, value: AbstractValue): void {
  if (value.kind === "unknown") state.invalidate(region);
  else state.setValue(region, value, 0);
}

export function bindArguments(m: Machine, parameters: Parameters, args: readonly Argument[]): void {
  variablesOf(parameters).forEach((variable, at) => {
    const { type, declaration } = variable;
    const arg = args[at];
    const region = addVariable(m, variable);
    if (arg)
      storeValue(
        m,
        region,
        type.kind === "reference" ? referenceTo(m, arg.location ?? arg, type.target) : convert(m, arg, type),
      );
    else if (declaration.initializer) initialize(m, region, declaration.initializer);
    else m.state.invalidate(region);
  });
}

function isArgumentVector({ frame }: Machine, { name, type }: Variable): boolean {
  const element = elementOf(type);
  if (element?.kind !== "pointer" || characterKindOf(element) === undefined) return false;
  return soundsLikeArgumentVector(name, frame.definition?.declaration.name ?? "");
}

function statedExtent(
  { declaration, parameterIndex = -1 }: Variable,
  prototypes: readonly (readonly Declaration[])[],
): Extent | undefined {
  return [declaration, ...prototypes.flatMap((others) => others[parameterIndex] ?? [])].map(extentOf).find(Boolean);
}

function targetOf(m: Machine, variable: Variable, parameters: Parameters, extent: Extent | undefined): Region {
  const { name, type, declaration } = variable;
  if (type.kind === "reference" && type.target.kind === "array") {
    return new Region(
      name,
      { kind: "declared", storage: "row", declaration },
      type.target,
      sizeOf(m, type.target),
      undefined,
    );
  }
  const { probing } = m;
  m.probing = false;
  const size = extent
    ? measureExtent(m, extent, type)?.plus(isArgumentVector(m, variable) ? m.env.sizes.pointer : 0)
    : statedRoom(m, variable, parameters);
  m.probing = probing;
  const target = new Region(
    name,
    { kind: "parameter", variable, annotation: extent?.annotation, unit: extent?.unit },
    UNKNOWN_TYPE,
    size,
    undefined,
  );
  target.constant = pointsToConstant(type);
  return target;
}
