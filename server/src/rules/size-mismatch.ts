import type { FunctionFacts, PointerValue } from "../model/facts";
import type { LinearExpr } from "../semantics/linear";
import { stripCasts } from "../syntax/walk";
import type { KnownCall, Rule, RuleContext, SizedCall } from "./rule";
import { type Bound, handlesMemory, limitOf, pointerAt } from "./shared/arguments";
import { atCall, declarationOf, relatedAt } from "./shared/locations";
import { reportPromises } from "./shared/promises";
import { counted, describeRoom, measured, nameOf, nounOf, quote } from "./shared/wording";
import { isFree, readerBehind, textBehind } from "./shared/unchecked-amounts";

export const sizeMismatch: Rule = {
  id: "size-mismatch",
  cwe: 805,
  text: {
    summary: "A size argument above the room left.",
    severity: "Error; warning if it ignores an unknown offset, is negative, or measures the source.",
    fault: `A bounded function is told that its destination is larger than it is, so the bound protects nothing. Common causes are
the size of another buffer, the whole size after an offset, and a constant that changed in one place only.

The count of \`strncat\` and its kin is the room that is left, less one for the NUL, and never the size of the buffer.

A size that is right only while the buffer is empty, as in \`snprintf(b + strlen(b), sizeof b, …)\`, gives a warning when the
offset is not known. So does the unchecked length of the source, as in \`memcpy(b, s, strlen(s) + 1)\`.
So does a fixed size for a block that was made to fit its text. So does a
count for a fixed buffer that no test limits, when the function has read it from a file or a connection, when it is the
\`Length\` of a caller's \`UNICODE_STRING\`, or when it is the place where a search stops in a text of any length.

Sizes are also checked in window messages, and in structs such as \`OPENFILENAME\` and \`LVITEM\` where they are set. A wrong
size for one of the project's own functions is a warning at its call, when the function's body relies on that parameter or
its name is that of a size.`,
    bad: `HRESULT keep(const char *path)
{
    static char name[16];
    return StringCchCopyA(name, MAX_PATH, path);
}`,
    good: `HRESULT keep(const char *path)
{
    static char name[16];
    return StringCchCopyA(name, ARRAYSIZE(name), path);
}`,
    fixes: "Pass the room that the destination really has.",
    suppress:
      "When the memory after the buffer belongs to it, as in a struct that is allocated larger than it is declared.",
  },
  checkBuffer: checkBound,
  checkFunction(facts, context) {
    reportPromises(facts, false, context);
  },
};

function checkBound(call: SizedCall, context: RuleContext, facts: FunctionFacts): void {
  const { destination, room, function: called } = call.library;
  const bound = limitOf(call);
  if (bound && !room) checkSizeOfParameter(call, bound, context, facts);
  // The count of a memory function is what it writes, which is an overflow and not a wrong promise.
  if (!destination || !room || !bound || call.fault) return;
  if (bound.role === "count" && handlesMemory(call)) checkTakenFromData(call, bound, context, facts);
  else if (bound.role === "count" && called.operation === "append")
    checkAppendCount(call, bound, destination, room, context);
  else if (bound.role === "size" || called.pads) checkSize(call, bound, destination, room, context, facts);
}

function checkSize(
  call: KnownCall,
  bound: Bound,
  destination: PointerValue,
  room: LinearExpr,
  context: RuleContext,
  facts: FunctionFacts,
): void {
  const { unit } = context.model;
  const {
    point,
    library: { width, write, function: called },
  } = call;
  // Plain data may run over all rows of an array, which the model's verdict allows for.
  if (
    bound.bytes.value === 0 ||
    (called.terminates === "never" && called.operation === "fill" && write?.verdict === "fits")
  )
    return;
  // The wide Cb functions round an odd size down.
  const certain = point.proves(bound.bytes.minus(room).minus(called.strsafe ? width : 1));
  const fault = certain ? describeExcess(call, bound, destination, room) : describeDoubt(call, bound, destination);
  if (fault === undefined) return checkTakenFromData(call, bound, context, facts);
  context.report({
    ...atCall(unit, call.node, bound.expr),
    severity: certain ? "error" : "warning",
    message: `${fault}, so it ${called.pads && certain ? "writes" : "can write"} past the end.`,
    related: declarationOf(unit, destination.buffer),
  });
}

/** An amount that the data decides and nothing limits is no size for a fixed buffer. */
function checkTakenFromData(
  call: KnownCall,
  bound: Bound,
  { model: { unit }, report }: RuleContext,
  facts: FunctionFacts,
): void {
  const {
    point,
    library: { destination, room, width, write, function: called },
  } = call;
  if (!destination || room?.value === undefined || write?.verdict === "fits" || bound.bytes.value !== undefined) return;
  const place = { ...atCall(unit, call.node, bound.expr), severity: "warning" } as const;
  const related = declarationOf(unit, destination.buffer);
  // For the legacy functions, `unsafe-call` says so.
  const text = called.replacedBy ? undefined : textBehind(call, bound);
  if (text) {
    const message = `${describeRoom(destination, width, "character")}, but ${call.name} is bounded by the length of ${quote(unit.text, text)}, so longer text overflows it.`;
    return report({ ...place, message, related });
  }
  const isCounted =
    pointerAt(call, called.source)?.buffer.countedBy !== undefined &&
    bound.value.isOfWideText &&
    isFree(point, bound, room.value);
  const reader = isCounted ? undefined : readerBehind(facts, call, bound, room.value);
  if (!isCounted && !reader) return;
  report({
    ...place,
    isAboutAmount: true,
    message: `${describeRoom(destination, bound.scale, nounOf(bound.unit))}, but ${call.name} is told ${quote(unit.text, bound.expr)}, which ${reader ? `${reader.name} has read` : "is the length of the source"} and nothing has tested, so it can write past the end.`,
    related: [
      ...related,
      ...(reader ? relatedAt(unit.path, reader.node, `${reader.name} reads the amount here.`) : []),
    ],
  });
}

/** `f(p + strlen(p), size)`, where the parameter after `p` is `size`. */
function checkSizeOfParameter(
  call: KnownCall,
  bound: Bound,
  { model: { unit }, report }: RuleContext,
  { parameters }: FunctionFacts,
): void {
  const { destination, function: called } = call.library;
  const origin = destination?.buffer.origin;
  if (!destination || origin?.kind !== "parameter" || bound.role !== "size" || called.replacedBy === "Copy") return;
  const size = parameters[(origin.variable.parameterIndex ?? -2) + 1];
  const { terms } = destination.offset;
  const isAtEnd = terms.length > 0 && terms.every(({ symbol, factor }) => factor > 0 && symbol.isTextLength);
  const told = stripCasts(bound.expr);
  if (!isAtEnd || told.kind !== "name" || told.name !== size?.name || call.point.writesTo(told).writes.length > 0)
    return;
  report({
    ...atCall(unit, call.node, bound.expr),
    severity: "warning",
    message: `${call.name} starts after the text in ${nameOf(destination.buffer)}, but is told all of '${size.name}', so it can write past the end. This assumes that '${size.name}' is the size of ${nameOf(destination.buffer)}.`,
  });
}

function describeExcess(
  { name }: KnownCall,
  { value, bytes, scale, unit }: Bound,
  destination: PointerValue,
  room: LinearExpr,
): string {
  const noun = nounOf(unit);
  const told = counted(value.amount, noun);
  if (told && room.describe()) return `${describeRoom(destination, scale, noun)}, but ${name} is told ${told}`;
  const excess = measured(bytes.minus(room), scale, noun);
  return `${nameOf(destination.buffer)} has ${excess ? `${excess} less` : "less room"} than ${name} is told`;
}

function describeDoubt(call: KnownCall, bound: Bound, destination: PointerValue): string | undefined {
  const { name, point } = call;
  const { value, bytes, unit, scale } = bound;
  const { buffer, offset } = destination;
  if (point.proves(bytes.times(-1).minus(1)))
    return `${name} is told a negative size for ${nameOf(buffer)}, which wraps round`;
  const { min, minKnown } = point.range(bytes);
  const isAfterCutText = bytes.terms.some(
    ({ symbol, factor }) => factor < 0 && symbol.isTextLength && offset.factorOf(symbol) > 0,
  );
  if (min < 0 && minKnown && isAfterCutText && !point.mayBeLimited(offset))
    return `${name} is told a size for ${nameOf(buffer)} that wraps round once the text before it has been cut`;
  const ignoresOffset = buffer.size?.equals(bytes) && point.proves(offset) && !point.proves(offset.times(-1));
  const size = counted(value.amount, nounOf(unit));
  if (ignoresOffset)
    return `${name} starts at an offset into ${nameOf(buffer)}, but is told its whole size${size ? ` of ${size}` : ""}`;
  const room = buffer.size?.minus(offset);
  if (!room || point.proves(room.minus(bytes))) return undefined;
  if (bytes.value !== undefined && offset.value === 0 && isMadeToFitSource(call, room, bytes))
    return `${describeRoom(destination, scale, nounOf(unit))}, but ${name} is told ${size} however short the text is`;
  const subtracted = lengthSubtracted(call, bound, destination);
  return (
    subtracted && `${name} is told the room in ${nameOf(buffer)} after ${subtracted}, but starts at another offset`
  );
}

/** Whether the block was sized from the very text that the call writes, which may be too short for the bound. */
function isMadeToFitSource(
  { point, library: { wantedLength } }: KnownCall,
  room: LinearExpr,
  bound: LinearExpr,
): boolean {
  const isFromText = room.terms.every(({ symbol }) => (wantedLength?.factorOf(symbol) ?? 0) > 0);
  return room.value === undefined && isFromText && point.range(room.minus(bound)).min < 0;
}

/** The `n` of `f(b + at, size - n)`, when it is the length of a string and `at` is longer on some path. */
function lengthSubtracted(
  { point }: KnownCall,
  { expr, scale }: Bound,
  { buffer, offset }: PointerValue,
): string | undefined {
  const node = stripCasts(expr);
  if (node.kind !== "binary" || node.operator !== "-") return undefined;
  const [whole, part] = [point.evaluate(node.left).value, point.evaluate(node.right).value];
  if (whole.kind !== "integer" || part.kind !== "integer" || !buffer.size?.equals(whole.amount.times(scale)))
    return undefined;
  const isChosenByPath = offset.terms.some(({ symbol }) => symbol.choice);
  return isChosenByPath && part.unit === "characters" ? counted(part.amount, "character") : undefined;
}

function checkAppendCount(
  call: KnownCall,
  bound: Bound,
  destination: PointerValue,
  room: LinearExpr,
  { model: { unit }, report }: RuleContext,
): void {
  const { before, width, write, function: called } = call.library;
  if (!before || write?.verdict === "fits") return;
  const withNul = called.count?.includesNul ? bound.bytes : bound.bytes.plus(width);
  const spareWhenEmpty = room.minus(withNul);
  const certain = call.point.proves(before.length.times(width).minus(spareWhenEmpty).minus(1));
  const ignoresOldText = spareWhenEmpty.value === 0 && !call.point.proves(before.length.times(-1));
  if (!certain && !ignoresOldText) return;
  const oldText = before.length.value === undefined ? "the old text" : `the ${before.length.value} already there`;
  const added = counted(withNul.dividedBy(width), "character") ?? "more than the room left";
  report({
    ...atCall(unit, call.node, bound.expr),
    severity: certain ? "error" : "warning",
    message: `${describeRoom(destination, width, "character")}, but ${call.name} may add ${added}, NUL included, to ${oldText}, so it can write past the end.`,
    related: declarationOf(unit, destination.buffer),
  });
}
