// How far into its buffer a pointer is, as C text.
import type { Unit } from "../../catalog/types";
import type { Buffer, Evaluated, Value } from "../../model/facts";
import { type CType, characterKindOf, elementOf } from "../../semantics/types";
import type { Expr } from "../../syntax/ast";
import type { TranslationUnit } from "../../syntax/types";
import { stripCasts, unparen } from "../../syntax/walk";
import type { FileEdit } from "../fix";
import { BINDS, type Code, atom, bracketed, cast, codeOf, minus, plus } from "../edit/code";
import { bodyAround, characterTypeName, declareAtTop, freshName, suffixed } from "../edit/declarations";
import { runBefore, statementStartingWith } from "../edit/sequence";
import { arrayNames } from "./arrays";
import {
  type Destination,
  type RoomContext,
  elementSizeAt,
  evaluateAsArgument,
  isRepeatable,
  nearbyVariables,
  pointsToStart,
  readsWhatArgumentsChange,
} from "./destination";
import { splitPointer } from "./pointers";

export interface Step {
  readonly sign: 1 | -1;
  readonly code: Code;
}

/** The sum of its steps, of which the first is added. */
export interface Offset {
  readonly steps: readonly Step[];
  readonly unit: Unit;
  /** Its type is known to be unsigned. */
  readonly isUnsigned: boolean;
  readonly edits?: readonly FileEdit[];
}

export const sumOf = (steps: readonly Step[]): Code =>
  steps.slice(1).reduce((sum, { sign, code }) => (sign > 0 ? plus : minus)(sum, code), steps[0]?.code ?? atom(0));

/** The unit that arithmetic on a pointer counts in, if it is the same in every character set. */
function unitOfArithmetic(
  destinations: readonly Destination[],
  typeAt: (destination: Destination) => CType | undefined,
): Unit | undefined {
  const sizes = destinations.map((destination) => ({
    destination,
    size: elementSizeAt(destination.call.point, typeAt(destination) ?? { kind: "unknown" }),
  }));
  if (sizes.every(({ destination, size }) => size === destination.width)) return "characters";
  return sizes.every(({ size }) => size === 1) ? "bytes" : undefined;
}

/** What is added to a pointer, if all of it can be written once more in the call. */
export function stepsOf(
  { unit, facts, call }: Destination,
  terms: ReturnType<typeof splitPointer>["terms"],
): Step[] | undefined {
  const steps = terms.flatMap(({ sign, expr }) => {
    const code =
      isRepeatable(expr, call.point) && !readsWhatArgumentsChange(expr, { facts, call })
        ? codeOf(unit, expr)
        : undefined;
    return code ? [{ sign, code }] : [];
  });
  return steps[0]?.sign === 1 && steps.length === terms.length ? steps : undefined;
}

/** Whether a pointer is the one that the room is measured from. */
type IsStart = (destination: Destination, candidate: Evaluated | undefined) => boolean;

/** The `n` of `b + n` or `&b[n]`. */
function writtenOffset({ destinations }: RoomContext, isStart: IsStart): Offset | undefined {
  const [{ argument, call }] = destinations;
  const { terms } = splitPointer(stripCasts(argument.expr));
  const rootAt = (destination: Destination): Evaluated =>
    destination.call.point.evaluate(splitPointer(stripCasts(destination.argument.expr)).root);
  const steps = stepsOf(destinations[0], terms);
  if (!steps || !destinations.every((destination) => isStart(destination, rootAt(destination)))) return undefined;
  const unit = unitOfArithmetic(destinations, (destination) => rootAt(destination).type);
  if (!unit) return pastOneElement(destinations[0], rootAt(destinations[0]), steps);
  const isUnsigned = terms.some(({ expr }) => {
    const { type } = call.point.evaluate(expr);
    return type.kind === "integer" && !type.signed && type.size >= 4;
  });
  return { steps, unit, isUnsigned };
}

/** `header + 1` and `&header[1]` lie one struct in. */
function pastOneElement({ unit }: Destination, root: Evaluated, steps: readonly Step[]): Offset | undefined {
  const header = steps.length === 1 && steps[0]?.code.text === "1" ? codeOf(unit, root.expr) : undefined;
  const code = header && atom(`sizeof(*${bracketed(header, BINDS.unary)})`);
  return code && { steps: [{ sign: 1, code }], unit: "bytes", isUnsigned: true };
}

/** Texts that may point to the start of a buffer. */
function startNames(unit: TranslationUnit, destination: Destination, buffer: Buffer): Code[] {
  const variables = nearbyVariables(destination).filter(({ type }) => mayBePointer(type));
  const arrays = arrayNames(unit, destination);
  return [
    ...arrays,
    atom(buffer.name),
    ...variables.map(({ name }) => atom(name)),
    ...arrays.map(({ text }) => atom(`${text}.data()`)),
  ];
}

function haveOneElementType(first: CType, second: CType): boolean {
  const [a, b] = [elementOf(first), elementOf(second)];
  return a?.kind === "integer" && b?.kind === "integer" && a.name === b.name && a.character === b.character;
}

/** A type that is not in sight, such as LPDROPFILES, counts where the model has seen a pointer stored in it. */
export const mayBePointer = ({ kind }: CType): boolean => kind === "pointer" || kind === "unknown";

const isCursor = (type: CType): boolean => mayBePointer(type) || (type.kind === "array" && !type.standard);

const difference = (pointer: Code, start: Code, unit: Unit, edits?: readonly FileEdit[]): Offset => ({
  steps: [{ sign: 1, code: minus(pointer, start) }],
  unit,
  isUnsigned: false,
  edits,
});

/** The pointer as text that can be written once more, if need be by moving it into a new variable first. */
interface NamedPointer extends Code {
  readonly edits?: readonly FileEdit[];
}

function repeatedPointer({ model, destinations }: RoomContext): NamedPointer | undefined {
  const pointer = codeOf(model.unit, unparen(destinations[0].argument.expr));
  return pointer && destinations.every((each) => evaluateAsArgument(each, pointer.text)) ? pointer : undefined;
}

/** For `b + n++`. One variable of each type is enough, as a statement that has other effects is not split. */
function pointerInNewVariable({
  model: { unit },
  destinations: [{ facts, argument, call }],
}: RoomContext): NamedPointer | undefined {
  const { expr, type } = argument;
  const [code, character, statement] = [
    codeOf(unit, expr),
    characterTypeName(type),
    statementStartingWith(facts, expr),
  ];
  if (!code || !character || !statement || statement !== call.statement || elementOf(type)?.const) return undefined;
  const name = freshName(
    unit,
    facts,
    character === "char" ? "cursor" : `${character.toLowerCase().replace(/^_/, "crt_").replace(" ", "_")}_cursor`,
  );
  const declaration = declareAtTop(unit, bodyAround(facts, expr), `${character} *${name};`);
  const setUp = runBefore(unit, facts, statement, `${name} = ${bracketed(code, BINDS.conditional)}`);
  return (
    declaration &&
    setUp && {
      ...atom(name),
      edits: [declaration, ...setUp, { path: unit.path, start: expr.start, end: expr.end, text: name }],
    }
  );
}

/** `p - b`, for the first of `starts` that is proven to be the start. */
function distanceFromStart(
  context: RoomContext,
  starts: readonly Code[],
  isStart: IsStart,
  pointer: NamedPointer | undefined,
): Offset | undefined {
  const { destinations } = context;
  const [destination] = destinations;
  if (!pointer) return undefined;
  const ownUnit = unitOfArithmetic(destinations, ({ argument }) => argument.type);
  for (const start of starts) {
    const values = destinations.map((each) => ({ each, value: evaluateAsArgument(each, start.text) }));
    if (!values.every(({ each, value }) => value && isStart(each, value) && isCursor(value.type))) continue;
    const isSameType = values.every(({ each, value }) => value && haveOneElementType(value.type, each.argument.type));
    if (isSameType && ownUnit) return difference(pointer, start, ownUnit, pointer.edits);
    // `(char *)p - (char *)b` needs no casts when both are bytes of one type.
    const bare = pointer.edits ? undefined : destination.call.point.evaluate(stripCasts(destination.argument.expr));
    const bareCode =
      bare && elementSizeAt(destination.call.point, bare.type) === 1 ? codeOf(destination.unit, bare.expr) : undefined;
    if (
      bare &&
      bareCode &&
      characterKindOf(bare.type) === "narrow" &&
      values.every(({ value }) => value && haveOneElementType(value.type, bare.type))
    )
      return difference(bareCode, start, "bytes");
    const isPlainText = characterTypeName(destination.argument.type) === "char";
    const isPlainStart = values.every(({ value }) => value && characterTypeName(value.type) === "char");
    const inBytes = (code: Code, isPlain: boolean): Code => (isPlain ? code : cast("char *", code));
    return difference(inBytes(pointer, isPlainText), inBytes(start, isPlainStart), "bytes", pointer.edits);
  }
  return ownUnit && distanceFromEntryValue(context, pointer, ownUnit);
}

/** For a parameter that the function has since moved, its first value is kept in a new variable. */
function distanceFromEntryValue(
  { model: { unit }, destinations: [destination] }: RoomContext,
  pointer: NamedPointer,
  sizeUnit: Unit,
): Offset | undefined {
  const { origin } = destination.pointer.buffer;
  if (origin.kind !== "parameter" || !haveOneElementType(origin.variable.type, destination.argument.type))
    return undefined;
  const { name, type } = origin.variable;
  const { body } = destination.facts.definition;
  const character = characterTypeName(type);
  const start = freshName(unit, destination.facts, suffixed(name, "start"));
  const declaration = character && declareAtTop(unit, body, `const ${character} *${start} = ${name};`);
  return declaration && bodyAround(destination.facts, destination.call.node) === body
    ? difference(pointer, atom(start), sizeUnit, [declaration, ...(pointer.edits ?? [])])
    : undefined;
}

function constantOffset({ destinations }: RoomContext): Offset | undefined {
  const counts = destinations.map(({ pointer, width }) => pointer.offset.dividedBy(width)?.value);
  const [count] = counts;
  const isText = destinations.every(
    ({ pointer, call, width }) => elementSizeAt(call.point, pointer.buffer.type) === width,
  );
  // In a block, a constant may stand for the size of a header, which differs between platforms.
  if (count === undefined || count < 0 || !isText || counts.some((other) => other !== count)) return undefined;
  return { steps: [{ sign: 1, code: atom(count) }], unit: "characters", isUnsigned: true };
}

/** `bufferOf` picks the buffer to measure from: the place's own, or the block that holds it. */
export function offsetOf(context: RoomContext, bufferOf: (destination: Destination) => Buffer): Offset | undefined {
  const { model, destinations } = context;
  const isOwnBuffer = bufferOf(destinations[0]) === destinations[0].pointer.buffer;
  if (isOwnBuffer && destinations.every(({ pointer }) => pointer.offset.value === 0)) return noOffset(context);
  const isStart: IsStart = (destination, candidate) => pointsToStart(candidate, bufferOf(destination));
  const starts = startNames(model.unit, destinations[0], bufferOf(destinations[0]));
  const distance = (name: typeof repeatedPointer): Offset | undefined =>
    distanceFromStart(context, starts, isStart, name(context));
  if (!isOwnBuffer) return distance(repeatedPointer) ?? distance(pointerInNewVariable);
  return (
    writtenOffset(context, isStart) ??
    distance(repeatedPointer) ??
    constantOffset(context) ??
    distance(pointerInNewVariable)
  );
}

export const noOffset = ({ unit }: RoomContext): Offset => ({ steps: [], unit, isUnsigned: true });

/** How far the destination lies behind another pointer into the same memory, which need not be that memory's start. */
export function offsetFrom(context: RoomContext, anchor: Expr, code: Code): Offset | undefined {
  const isStart: IsStart = ({ call }, candidate) =>
    candidate !== undefined && isSamePlace(candidate.value, call.point.evaluate(anchor).value);
  if (context.destinations.every((each) => isStart(each, each.argument))) return noOffset(context);
  const distance = (name: typeof repeatedPointer): Offset | undefined =>
    distanceFromStart(context, [code], isStart, name(context));
  return writtenOffset(context, isStart) ?? distance(repeatedPointer) ?? distance(pointerInNewVariable);
}

const isSamePlace = (a: Value, b: Value): boolean =>
  a.kind === "pointer" && b.kind === "pointer" && a.buffer === b.buffer && a.offset.equals(b.offset);
