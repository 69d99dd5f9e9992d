// Functions that fill a buffer with text or data from outside the program.
import { longestExpectedFrom } from "../../catalog/text-lengths";
import { acrossRows, logUse } from "../interpreter/evaluation/accesses";
import { asAmount } from "../interpreter/evaluation/conversions";
import { quotient } from "../interpreter/evaluation/products";
import { forgetNeighbours, escapeAndInvalidate } from "../interpreter/evaluation/storage";
import type { Access } from "../facts";
import { LinearExpr } from "../../semantics/linear";
import { type AbstractValue, integer, type Pointer, pointerTo } from "../domain/region";
import { capacityOf, someLength, stringAt } from "../domain/text";
import { writeCharacters, writeString } from "../domain/text-writes";
import { looseRange, NATURAL, POSITIVE, someAmount } from "../../semantics/symbolic";
import { spellNumber } from "./formats";
import type { Effect, Invocation } from "./invocation";
import { textWidthAt } from "./memory";
import { writePath } from "./paths";
import { convertedLength, readSource } from "./strings";
import { checkBounded, writeText } from "./text-output";
import { askedItemLength } from "./item-texts";
import { fieldsOf, findMember } from "../../semantics/typing/records";
import { memberRegion } from "../interpreter/evaluation/locations";
import { elementOf } from "../../semantics/types";
import { cached } from "../../syntax/collections";

export function fill(call: Invocation): Effect {
  const { m, row, destination, limit } = call;
  if (row.spells) return writeText(call, spellNumber(call, row.spells));
  if (row.path) return writePath(call, row.path);
  // Without a buffer or a size, these functions tell how much they need.
  if (destination && (limit?.value ?? 1) <= 0) escapeAndInvalidate(m, destination.buffer);
  if (!destination && row.sourceWidth) return measureConversion(call);
  if (!destination || (limit?.value ?? 1) <= 0) return {};
  logUse(m, destination.buffer, call.args[row.destination ?? -1]?.expr ?? call.expr, "write");
  const write = checkFill(call, destination, limit);
  const result = resultOf(call, limit);
  const bytes = limit?.times(call.width);
  forgetNeighbours(m, destination, bytes);
  const width = row.terminates === "never" ? textWidthAt(call, row.destination, destination) : call.width;
  const converted = limit && lengthIfConverted(call, limit);
  if (
    width === undefined ||
    row.terminates === "unknown" ||
    textWidthAt(call, row.destination, destination) === undefined
  )
    escapeAndInvalidate(m, destination.buffer);
  else if (converted) writeString(m.state, destination, width, { length: converted, assumed: true });
  else if (isTerminated(call))
    fillText(call, destination, write?.verdict === "fits" || !call.room ? limit : undefined, result);
  else fillData(call, destination, width, bytes, result);
  if (row.terminates === "never" && row.library !== "crt" && bytes) fillMembers(call, destination, bytes);
  const size = call.size?.amount;
  if (size) call.output(row.countOutput, amountWritten(call, upTo(call, 0, size)));
  if (size && row.setsSizeOnZero) return { write, value: errorCode(call, size) };
  return { write, value: result && integer(result) };
}

/** A shorter array in a record that comes from outside is more often a tag or an address than a string. */
const LONGEST_TAG = 16;

/** The text in a struct that is read whole from a socket, a pipe or the registry has a NUL only if the sender put one. */
function fillMembers(call: Invocation, { buffer, offset }: Pointer, bytes: LinearExpr): void {
  const { m, culprit } = call;
  const record = buffer.type.kind === "record" ? buffer.type.definition : undefined;
  if (!record || !culprit || offset.value !== 0 || !buffer.size?.equals(bytes) || record.keyword === "union") return;
  for (const { name, type } of fieldsOf(record)) {
    if (type.kind !== "array-type") continue;
    const member = memberRegion(m, buffer, name, findMember(m, record, name), () => `${buffer.name}.${name}`);
    const character = elementOf(member.type);
    if (character?.kind !== "integer" || !character.character || character.name === "unsigned char") continue;
    const count = capacityOf(member, character.size);
    if (count?.value !== undefined && count.value > LONGEST_TAG)
      writeCharacters(m.state, pointerTo(member), character.size, { count, length: someAmount(NATURAL), culprit });
  }
}

/** The same for as long as the source holds the same text. */
function conversionKey(call: Invocation): string | undefined {
  const source = call.pointerAt(call.row.source);
  const version = source && call.m.state.readText(source.buffer).version;
  return source && `${call.row.name} ${source.buffer.id} ${source.offset.key} ${version}`;
}

/** `wcstombs(NULL, text, 0)` gives the length that converting that text will have. */
function measureConversion(call: Invocation): Effect {
  const key = conversionKey(call);
  const length = (): LinearExpr => someAmount(NATURAL, { label: `${call.row.name}(…)`, origin: "result" });
  return key === undefined ? {} : { value: integer(cached(call.m.amounts, key, length)) };
}

/** Converted text is terminated if its longest form fits. */
function lengthIfConverted(call: Invocation, limit: LinearExpr): LinearExpr | undefined {
  if (call.row.sourceWidth === undefined) return undefined;
  const { length } = readSource(call, call.row.source, call.sourceWidth, limit);
  const converted = call.m.amounts.get(conversionKey(call) ?? "") ?? convertedLength(call, length);
  return call.m.state.constraints.below(converted, limit) ? converted : undefined;
}

/** A failure reports the size that would be needed, which may be more. */
function errorCode(call: Invocation, size: LinearExpr): AbstractValue {
  const written = newSize(call);
  return integer(someAmount(NATURAL, { implications: [{ min: 0, max: 0, facts: [size.minus(written)] }] }));
}

function checkFill(call: Invocation, destination: Pointer, limit: LinearExpr | undefined): Access | undefined {
  const { row, width } = call;
  if (limit && row.sizeInFirstWord) return call.check("write", row.destination, destination, limit.times(width));
  if (limit) return checkBounded(call, row.terminates === "never" ? acrossRows(destination) : destination, limit);
  // A narrow buffer in a TCHAR message is ANSI code.
  const isItem = row.unbounded && (textWidthAt(call, row.destination, destination) ?? width) === width;
  const asked = isItem ? askedItemLength(call.m, call.expr) : undefined;
  const length =
    asked?.plus(1) ?? someAmount(row.needs ? { min: 1, max: row.needs, minKnown: false, maxKnown: true } : POSITIVE);
  return call.check("write", row.destination, destination, length.times(width), {
    text: row.terminates !== "unknown" || width > 1,
  });
}

function isTerminated({ row, args }: Invocation): boolean {
  const value = args[row.terminatesWhenMinusOne ?? -1]?.value;
  return (
    row.terminates === "always" ||
    row.terminates === "on-success" ||
    (value?.kind === "integer" && value.amount.value === -1)
  );
}

function fillText(
  call: Invocation,
  destination: Pointer,
  limit: LinearExpr | undefined,
  result: LinearExpr | undefined,
): void {
  const { m, row, width, room } = call;
  const longest =
    limit ??
    (row.needs && room && m.state.constraints.atMost(LinearExpr.of(row.needs * width), room)
      ? LinearExpr.of(row.needs)
      : undefined);
  const length =
    limit && result && row.result === "below-size"
      ? result
      : longest
        ? textUpTo(call, longest.minus(1), "", reportedLength(call, result))
        : someLength(room && call.inCharacters(room));
  writeString(m.state, destination, width, { length, extent: longest, assumed: row.terminates !== "always" });
}

/** What the program can test to learn that the text is shorter: the result, or a size that was passed by pointer. */
function reportedLength(call: Invocation, result: LinearExpr | undefined): LinearExpr | undefined {
  const { size } = call.row;
  if (!size?.byPointer) return result;
  return newSize(call).times(size.unit === "bytes" ? 1 / call.width : 1);
}

function amountWritten(call: Invocation, amount: LinearExpr): AbstractValue {
  const { row, destination } = call;
  const width = destination && row.size?.unit === "bytes" ? textWidthAt(call, row.destination, destination) : undefined;
  return (width ?? 1) > 1 ? { ...integer(amount), unit: "bytes", isOfWideText: true } : integer(amount);
}

/** Sets the size that was passed by pointer. */
function newSize(call: Invocation): LinearExpr {
  const index = call.row.size?.index;
  const pointer = call.pointerAt(index);
  const size = someAmount(looseRange(0, 2 ** 32 - 1), {
    label: pointer?.buffer.type.kind === "integer" ? pointer.buffer.name : "",
  });
  call.output(index, amountWritten(call, size));
  return size;
}

function fillData(
  call: Invocation,
  destination: Pointer,
  width: number,
  bytes: LinearExpr | undefined,
  result: LinearExpr | undefined,
): void {
  const { m, row, size, culprit } = call;
  const isWhole = bytes && size && call.isCallersSize(destination, size.amount);
  const count = bytes && (isWhole || call.room?.equals(bytes)) ? quotient(m, bytes, width) : bytes?.dividedBy(width);
  if (!count) return escapeAndInvalidate(m, destination.buffer);
  const unless = row.terminates === "if-room" && result ? [count.minus(result).minus(1)] : undefined;
  writeCharacters(m.state, destination, width, {
    count,
    length: someAmount(NATURAL),
    culprit: mayConvertNul(call) ? undefined : culprit,
    unless,
    isInput: row.terminates === "never" && row.terminatesWhenMinusOne === undefined,
    fillsBuffer: isWhole || call.isCallersSize(destination, count),
  });
}

/** A conversion terminates its result if its count includes the NUL. The string comes just before that count. */
function mayConvertNul({ m, row, args, width }: Invocation): boolean {
  const index = row.terminatesWhenMinusOne;
  if (index === undefined) return false;
  const [source, count] = [args[index - 1]?.value, args[index]?.value];
  if (source?.kind !== "pointer" || count?.kind !== "integer") return true;
  return !m.state.constraints.atMost(count.amount, stringAt(m.state, source, width === 1 ? 2 : 1).length);
}

function resultOf(call: Invocation, limit: LinearExpr | undefined): LinearExpr | undefined {
  const { row, args } = call;
  if (row.returnsLength) return someAmount(NATURAL, { label: `${row.name}(…)`, isTextLength: true });
  const items = row.size?.times === undefined ? undefined : args[row.size.index];
  const size = items ? asAmount(items) : row.size?.unit === "bytes" ? call.size?.amount : limit;
  if (!size) return undefined;
  if (row.result === "below-size") return textUpTo(call, size.minus(1));
  return row.result === "up-to-size"
    ? upTo(call, 0, size)
    : row.result === "up-to-size-or-error"
      ? upTo(call, -1, size)
      : undefined;
}

/** A path in a roomy buffer is expected to be as long as a path gets, and not to fill that buffer. */
function textUpTo(call: Invocation, most: LinearExpr, label = `${call.row.name}(…)`, also?: LinearExpr): LinearExpr {
  const max = most.value ?? 0;
  const usual = longestExpectedFrom(call.row.name) ?? Infinity;
  if (max <= usual) return upTo(call, 0, most, label, also);
  const expected = { amount: upTo(call, 0, LinearExpr.of(usual), label), since: Infinity };
  return someAmount(looseRange(0, max), { label, expected, atMost: also?.terms.length ? [also] : undefined });
}

/** An amount that input decides, so it does reach its limit, and -1 where that marks a failure. */
function upTo(
  { m, row }: Invocation,
  min: number,
  most: LinearExpr,
  label = `${row.name}(…)`,
  also?: LinearExpr,
): LinearExpr {
  const { max, maxKnown } = m.state.constraints.range(most);
  return someAmount(
    { min, max: Math.max(min, max), minKnown: min < 0, maxKnown },
    { label, atMost: [most, also].flatMap((bound) => (bound && bound.value === undefined ? [bound] : [])) },
  );
}
