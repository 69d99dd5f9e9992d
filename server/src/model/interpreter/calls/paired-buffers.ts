// A buffer that one of the project's functions takes together with its size.
import { salExtentOf } from "../../../catalog/sal";
import {
  countsSomethingElse,
  isLengthInCharacters,
  isSizeOfOutput,
  namesSource,
  sizeNameOf,
} from "../../../catalog/size-names";
import type { LibraryFunction, Unit } from "../../../catalog/types";
import { type CType, elementOf, type FunctionType, isCount, UNKNOWN_TYPE } from "../../../semantics/types";
import { publicDefinitionsOf } from "../../../program/symbols";
import { globalType } from "../../../semantics/typing/names";
import type { Location } from "../../../source/span";
import type { CallExpr, Declaration, FunctionDefinition } from "../../../syntax/ast";
import type { FunctionHandle } from "../../../syntax/types";
import type { Handover, ProgramPoint } from "../../facts";
import { Invocation } from "../../library/invocation";
import { linkedSymbol } from "../../summary/linked-calls";
import { findSizePairs, type SizePair } from "../../summary/size-pairs";
import { calledName } from "../../summary/value-sources";
import { unparen } from "../../../syntax/walk";
import { variantsOf } from "../../summary/summaries";
import type { Result } from "../evaluation/conversions";
import type { Machine } from "../machine";
import { type Callee, takes } from "./callee";
import { fileDefining } from "./inlining";

type Parameters = FunctionType["parameters"];

interface Body {
  readonly handle: FunctionHandle;
  readonly definition: FunctionDefinition;
}

export interface Pairing {
  readonly buffer: number;
  readonly size: number;
  readonly byPointer: boolean;
  /** Absent when the buffer is wide and nothing tells whether its bytes or its characters are meant. */
  readonly unit: Unit | undefined;
  /** Where the body relies on it. Absent when only the names suggest it. */
  readonly shownAt?: Location;
}

/** The size of what a pointer to writable text or plain bytes points to. */
function writableWidth(type: CType): number | undefined {
  const element = type.kind === "pointer" ? type.target : undefined;
  if (!element || element.const) return undefined;
  return element.kind === "void" ? 1 : element.kind === "integer" && element.character ? element.size : undefined;
}

/** The size follows its buffer. It comes first only when it opens the list and the names agree, as in `GetTempPath`. */
function pairingByName(m: Machine, parameters: Parameters, buffer: number, width: number): Pairing | undefined {
  if (namesSource(parameters[buffer]?.declaration.name ?? "")) return undefined;
  for (const size of buffer === 1 ? [2, 0] : [buffer + 1]) {
    const parameter = parameters[size];
    const name = parameter && isCount(parameter.type) ? parameter.declaration.name : "";
    const named = sizeNameOf(name);
    if (countsSomethingElse(name, parameters[buffer]?.declaration.name ?? "")) continue;
    if (!named || (size < buffer && !isSizeOfOutput(name, parameters[buffer]?.declaration.name ?? ""))) continue;
    const written = parameter?.declaration.type;
    const typeName = written?.kind === "named-type" ? written.name : "";
    const countsText = width === 1 || (isLengthInCharacters(name, typeName) && m.env.target !== "kernel");
    return { buffer, size, byPointer: false, unit: named.unit ?? (countsText ? "characters" : undefined) };
  }
  return undefined;
}

/** What the body shows, or else what the names suggest. SAL, which says it outright, is handled elsewhere. */
export function pairingOf(
  m: Machine,
  parameters: Parameters,
  buffer: number,
  body?: Body,
  pairsIn = ({ definition }: Body): readonly SizePair[] => m.services.summaries.sizePairsOf(definition, m.consulted),
): Pairing | undefined {
  const parameter = parameters[buffer];
  const width = parameter && writableWidth(parameter.type);
  if (!parameter || !width || parameter.declaration.annotations.some(({ name }) => salExtentOf(name))) return undefined;
  const named = pairingByName(m, parameters, buffer, width);
  const shown = (body ? pairsIn(body) : []).filter(({ buffer: at, size, byPointer }) => {
    const type = parameters[size]?.type;
    return at === buffer && isCount(byPointer ? type && elementOf(type) : type);
  });
  const pair = shown.find(({ size }) => size === named?.size) ?? (named ? undefined : shown[0]);
  if (!pair || !body) return named;
  // The body wins over the name: much wide code keeps the `cb` of its narrow past for a number of characters.
  return { ...pair, shownAt: { path: body.handle.path, ...pair.at } };
}

/** Where the unit is still open, the body may pass its buffer on to a function in yet another file. */
function pairingAcrossFiles(m: Machine, parameters: Parameters, buffer: number, body: Body): Pairing | undefined {
  const own = pairingOf(m, parameters, buffer, body);
  if (own?.shownAt || (writableWidth(parameters[buffer]?.type ?? UNKNOWN_TYPE) ?? 1) === 1) return own;
  const pairsOfCallee = (call: CallExpr): readonly SizePair[] => {
    const name = calledName(call);
    const { unit } = m.env;
    const isElsewhere = unparen(call.callee).kind === "name" && unit.definitionsOf(name).length === 0;
    const symbol = isElsewhere ? linkedSymbol(name, unit.lookup(name), unit.language) : undefined;
    const file = symbol === undefined ? undefined : m.definerOf(symbol);
    m.consulted.add(name);
    if (!file || "reason" in file) return [];
    return m.inFile(file, () => {
      const [only, other] = publicDefinitionsOf(m.env.unit, name).flatMap(variantsOf);
      return only && !other ? m.services.summaries.sizePairsOf(only, m.consulted) : [];
    });
  };
  return pairingOf(m, parameters, buffer, body, ({ definition }) =>
    findSizePairs(m.services.summaries.bodyOf(definition), m.options.functions, pairsOfCallee),
  );
}

/** Finding a pairing may parse the callee, so it is done only where some number could be a wrong size for the buffer. */
function mayBeWrongSize(m: Machine, { value, type }: Result, args: readonly Result[]): boolean {
  if (value.kind !== "pointer" || value.buffer.root.constant) return false;
  const width = writableWidth({ kind: "pointer", target: elementOf(type) ?? type });
  const room = value.buffer.size?.minus(value.offset);
  return args.some(({ value: other }) => {
    if (other.kind === "pointer") return room !== undefined && isCount(other.buffer.type);
    if (!width || other.kind !== "integer") return false;
    if (other.pointerSize || (width > 1 && other.unit)) return true;
    return room !== undefined && !m.state.constraints.atMost(other.amount.times(width), room);
  });
}

/** A callee's parameters. Among overloads, only those count whose parameter holds the same text as the argument. */
function parametersFor(
  m: Machine,
  declaration: Declaration,
  args: readonly Result[],
  at: number,
): Parameters | undefined {
  const type = takes(declaration, args.length) ? globalType(m, declaration) : undefined;
  return type?.kind === "function" ? ifSuited(type, args, at) : undefined;
}

function ifSuited(type: FunctionType, args: readonly Result[], at: number): Parameters | undefined {
  const [wanted, given] = [type.parameters[at]?.type, args[at]?.type].map((each) => each && elementOf(each));
  const agrees =
    wanted?.kind === "void" || (wanted?.kind === "integer" && given?.kind === "integer" && wanted.size === given.size);
  return agrees ? type.parameters : undefined;
}

function chosenOverload(m: Machine, callee: Callee, args: readonly Result[], at: number): Callee {
  const declarations = callee.type ? [] : callee.declarations.filter((each) => parametersFor(m, each, args, at));
  const type = declarations.length === 1 && declarations[0] ? globalType(m, declarations[0]) : undefined;
  return type?.kind === "function" ? { ...callee, declarations, type } : callee;
}

function pairingAtCall(
  m: Machine,
  callee: Callee,
  args: readonly Result[],
  at: number,
): [Pairing, Parameters] | undefined {
  const { name, declarations, object, type } = callee;
  const scopes = declarations.length > 0 ? declarations.map(({ scope }) => scope.join()) : object || type ? [] : [""];
  m.consulted.add(name);
  const pairingsIn = (handles: readonly FunctionHandle[]): (readonly [Pairing | undefined, Parameters])[] =>
    handles
      .flatMap((handle) => variantsOf(handle).map((definition) => ({ handle, definition })))
      .filter(({ definition }) => scopes.includes(definition.declaration.scope.join()))
      .flatMap((body) => {
        const parameters = parametersFor(m, body.definition.declaration, args, at);
        return parameters ? [[pairingAcrossFiles(m, parameters, at, body), parameters] as const] : [];
      });
  const own = scopes.length > 0 ? m.services.summaries.definitionsOf(name) : undefined;
  const file = own?.length === 0 ? fileDefining(m, chosenOverload(m, callee, args, at)) : undefined;
  const bodies =
    file && !("reason" in file)
      ? m.inFile(file, () => pairingsIn(publicDefinitionsOf(m.env.unit, name)))
      : pairingsIn(own ?? []);
  const prototypes =
    declarations.length > 0
      ? declarations.map((each) => parametersFor(m, each, args, at))
      : [type && ifSuited(type, args, at)];
  if (prototypes.some((each) => each?.[at]?.declaration.annotations.some((sal) => salExtentOf(sal.name))))
    return undefined;
  const candidates =
    bodies.length > 0
      ? bodies
      : prototypes.flatMap((parameters) => (parameters ? [[pairingOf(m, parameters, at), parameters] as const] : []));
  const [pairing, parameters] = candidates[0] ?? [];
  const agree = candidates.every(([other]) => other?.size === pairing?.size && other?.unit === pairing?.unit);
  return pairing && parameters && agree ? [pairing, parameters] : undefined;
}

export function pairedBuffers(
  m: Machine,
  expr: CallExpr,
  callee: Callee,
  args: readonly Result[],
  point: ProgramPoint,
): Handover[] {
  return args.flatMap((arg, at) => {
    const [pairing, parameters] = (mayBeWrongSize(m, arg, args) && pairingAtCall(m, callee, args, at)) || [];
    if (!pairing || !parameters) return [];
    const { size: index, unit = "bytes", byPointer, shownAt } = pairing;
    const isText = elementOf(parameters[at]?.type ?? arg.type)?.kind === "integer";
    const row: LibraryFunction = {
      name: callee.name,
      library: "project",
      operation: "fill",
      width: isText ? "any" : "narrow",
      destination: at,
      size: { index, unit: isText ? unit : "bytes", byPointer },
      terminates: "unknown",
      result: "other",
    };
    const call = new Invocation(m, expr, row, args, point);
    // A negative size often asks the function to measure the text itself.
    if (!call.size || (call.size.amount.value ?? 0) < 0) return [];
    const [buffer, size] = [at, index].map((position) => parameters[position]?.declaration.name);
    // Wide code often keeps a `cb` for characters, or takes its count for bytes by its own mistake. Its callers are right.
    const saysBytesTwice = shownAt !== undefined && sizeNameOf(size ?? "")?.unit === "bytes";
    return {
      ...call.asHandover(),
      guess: shownAt ? undefined : `'${size}' is the size of '${buffer}', as its name suggests`,
      isProven: false,
      isUnitOpen: pairing.unit === undefined || !isText || (call.width > 1 && unit === "bytes" && !saysBytesTwice),
      shownAt,
    };
  });
}
