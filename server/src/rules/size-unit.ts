import type { Buffer, FunctionFacts, PointerValue, ProgramPoint } from "../model/facts";
import { roomBehind } from "../model/value-queries";
import type { LinearExpr } from "../semantics/linear";
import { type CType, elementOf, isWideCharacter } from "../semantics/types";
import { stripCasts } from "../syntax/walk";
import type { KnownCall, Rule, RuleContext, SizedCall } from "./rule";
import { argumentAt, type Bound, boundOf, limitOf, minuendOf, pointerAt } from "./shared/arguments";
import { contains, spanOf } from "../source/span";
import { atCall, declarationOf } from "./shared/locations";
import { reportPromises } from "./shared/promises";
import { counted, describeRoom, quote } from "./shared/wording";

export const sizeUnit: Rule = {
  id: "size-unit",
  cwe: 131,
  text: {
    summary: "Bytes where characters are due, or the reverse.",
    severity: "Error if too large; warning if too small or only in one build.",
    fault: `The \`Cch\` functions, the wide CRT functions and most Win32 functions count characters. The \`Cb\` functions and the
memory functions count bytes. For \`char\` the two are equal, so the mistake shows only once the text is wide: \`sizeof\` then
promises twice the room, and a character count uses half of it.

The unit is followed through variables, SAL annotations and the size of a heap block. The rule also covers the sizes in
window messages such as \`WM_GETTEXT\`, in structs such as \`OPENFILENAME\`, and in calls to the project's own functions.

Adding a number of bytes to a pointer to wide characters, or using it as an index, goes twice as far as was meant. A length
from \`wcslen\`, or the distance between two wide pointers, gives \`memcpy\`, \`WriteFile\` or \`RegSetValueEx\` only half of the text.`,
    bad: `HRESULT keep(const WCHAR *text)
{
    static WCHAR title[40];
    return StringCchCopyW(title, sizeof(title), text);
}`,
    good: `HRESULT keep(const WCHAR *text)
{
    static WCHAR title[40];
    return StringCchCopyW(title, ARRAYSIZE(title), text);
}`,
    fixes: "Pass the size in the function's unit, or switch between the `Cch` and the `Cb` function.",
    suppress:
      "When only part of the buffer is meant to be used, and its size in bytes happens to equal the number of elements.",
  },
  checkBuffer: checkBound,
  checkFunction(facts, context) {
    reportPromises(facts, true, context);
    checkSteps(facts, context);
  },
};

function checkBound(call: SizedCall, context: RuleContext): void {
  const { destination, function: called } = call.library;
  checkAmountRead(call, context);
  const bound = limitOf(call);
  if (!bound || called.operation === "allocate") return;
  const target = called.destination === undefined ? pointerAt(call, called.source) : destination;
  if (bound.unit === "characters") checkBytesGiven(call, bound, target, context);
  else if (!call.isUnitOpen) checkCharactersGiven(call, bound, target, context);
}

/** Reports a number of wide characters that is read as bytes, or a number of their bytes that is read as characters. */
function checkAmountRead(call: SizedCall, { model: { unit }, report }: RuleContext): void {
  const { width, function: called } = call.library;
  const count = boundOf(call, "count");
  const reads = [
    ...(called.readsMemory ?? []),
    ...(called.count && !called.pads ? [{ index: called.source ?? 0, size: called.count }] : []),
  ];
  for (const { index, size } of reads) {
    const [text, amount] = [argumentAt(call, index), argumentAt(call, size.index)];
    if (!text || amount?.value.kind !== "integer" || size.times !== undefined) continue;
    const { isWideCount, isOfWideText } = amount.value;
    const isBytes = size.unit === "characters" && width > 1 && isOfWideText && amount.value.amount.value === undefined;
    const isCharacters =
      size.unit === "bytes" &&
      isWideCount &&
      isWideCharacter(elementOf(call.point.evaluate(stripCasts(text.expr)).type));
    // What a call writes is judged against its destination.
    if (
      isBytes
        ? called.operation === "move-memory" || (called.destination !== undefined && count && !called.size)
        : !isCharacters
    )
      continue;
    const fault = isBytes
      ? `bytes, but ${call.name} counts characters, so it can read twice as far as the text goes`
      : `characters, but ${call.name} counts bytes, so it takes only half of the text`;
    report({
      ...atCall(unit, call.node, amount.expr),
      isAboutAmount: true,
      severity: "warning",
      message: `${quote(unit.text, amount.expr)} is a number of ${fault}.`,
    });
  }
}

/** A step that is known to leave the buffer is reported as that. */
function checkSteps({ byteSteps, faults }: FunctionFacts, { model: { unit }, report }: RuleContext): void {
  for (const { node, pointer, count } of byteSteps) {
    if (faults.some(({ expr }) => contains(expr, node))) continue;
    report({
      span: spanOf(count),
      severity: "warning",
      message: `${quote(unit.text, count)} is a number of bytes, but ${quote(unit.text, pointer)} steps by wide characters, so this goes too far.`,
    });
  }
}

function checkBytesGiven(
  call: KnownCall,
  bound: Bound,
  target: PointerValue | undefined,
  { model: { unit }, report }: RuleContext,
): void {
  const {
    point,
    library: { width, function: called },
  } = call;
  if (width === 1) return;
  const room = roomBehind(target);
  const place = { ...atCall(unit, call.node, bound.expr), related: declarationOf(unit, target?.buffer) };
  const writes = called.destination !== undefined;
  const overrun = `so it can ${writes ? "write" : "read"} past the end`;
  if (target && room && isByteSizeOf(call, bound, target.buffer, room)) {
    const given = (room.dividedBy(width) && counted(bound.value.amount, "byte")) ?? "its size in bytes";
    report({
      ...place,
      // A read stops at the NUL, so only a write is a proven defect.
      severity: writes ? "error" : "warning",
      message: `${describeRoom(target, width, "character")}, but ${call.name} counts characters and is given ${given}, ${overrun}.`,
    });
  } else if (
    writes &&
    bound.value.isOfWideText &&
    !(room && (bound.bytes.value !== undefined || point.proves(room.minus(bound.bytes))))
  ) {
    const number = bound.expr.kind === "unary" && bound.expr.operator === "&" ? bound.expr.operand : bound.expr;
    const message = `${quote(unit.text, number)} is a number of bytes, but ${call.name} counts characters, ${overrun}.`;
    report({ ...place, severity: "warning", message });
  }
}

/** Whether the bound is too large as characters, and would be right as bytes. */
function isByteSizeOf(call: KnownCall, bound: Bound, buffer: Buffer, room: LinearExpr): boolean {
  const { point } = call;
  const { value, bytes, scale } = bound;
  const spare = room.minus(value.amount).value;
  const matchesRoom = spare !== undefined && spare >= 0 && spare <= scale;
  if (matchesRoom && room.value === undefined) return true;
  const whole = minuendOf(call, bound);
  // An append may add its count and a NUL.
  const most = bound.role === "count" && call.library.function.operation === "append" ? bytes.plus(scale) : bytes;
  if (!point.proves(most.minus(room).minus(1))) return false;
  if (whole.unit === "bytes") return buffer.size !== undefined && point.proves(buffer.size.minus(value.amount));
  // A plain 64 for 32 wide characters is just a wrong size, unless the buffer was itself sized in bytes.
  return matchesRoom && isSizedInBytes(point, buffer);
}

function isSizedInBytes(point: ProgramPoint, { origin, type }: Buffer): boolean {
  return origin.kind === "allocated" || origin.kind === "parameter"
    ? origin.unit === "bytes"
    : elementSize(point, type) === 1;
}

function elementSize(point: ProgramPoint, type: CType | undefined): number | undefined {
  const element = type && elementOf(type);
  return element && point.sizeOf(element)?.value;
}

function checkCharactersGiven(
  call: KnownCall,
  bound: Bound,
  target: PointerValue | undefined,
  { model: { unit }, report }: RuleContext,
): void {
  const {
    point,
    library: { width, function: called },
  } = call;
  const written = argumentAt(call, called.destination);
  if (!written) return;
  const type = point.evaluate(stripCasts(written.expr)).type;
  const size = width > 1 ? width : elementSize(point, type);
  if (size === undefined || size <= 1) return;
  const isText = width > 1 || isWideCharacter(elementOf(type));
  const noun = isText ? "character" : "element";
  const related = declarationOf(unit, target?.buffer);

  if (target && countsElementsOf(call, bound, target, size, isText)) {
    const given = bound.value.amount.describe() ?? "that number";
    const message = `${describeRoom(target, size, noun)} of ${size} bytes each, but ${call.name} counts bytes and is given ${given}, so it uses only part of the buffer.`;
    report({ ...atCall(unit, call.node, bound.expr), severity: "warning", message, related });
  }
}

/** Whether the bound is the number of the target's elements, or one less. */
function countsElementsOf(
  call: KnownCall,
  { value, expr }: Bound,
  target: PointerValue,
  size: number,
  isText: boolean,
): boolean {
  const spare = roomBehind(target)?.dividedBy(size)?.minus(value.amount).value;
  if (value.unit === "bytes" || (spare !== 0 && spare !== 1) || (value.amount.value ?? Infinity) <= 1) return false;
  if (value.unit === "characters") return (isText || spare === 0) && !isNarrowSource(call);
  if (call.library.function.strsafe) return true;
  // Half a buffer is a fair thing to copy, so a bare number is no evidence. The buffer's own constant is.
  const node = stripCasts(expr);
  const isBareNumber = node.kind === "number" && node.origin === "source";
  return isText && spare === 0 && !isBareNumber && value.amount.value !== undefined;
}

/** Narrow text is sometimes staged in the buffer that will hold its wide form. */
function isNarrowSource(call: KnownCall): boolean {
  const source = argumentAt(call, call.library.function.source);
  return elementSize(call.point, source?.type) === 1;
}
