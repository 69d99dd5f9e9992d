// The printf family: what it reads, and how long its output is.
import type { LibraryFunction } from "../../catalog/types";
import { unparen } from "../../syntax/walk";
import { logUse } from "../interpreter/evaluation/accesses";
import type { Result } from "../interpreter/evaluation/conversions";
import { escapeAndInvalidate } from "../interpreter/evaluation/storage";
import { type Conversion, numberLength, parseFormat, renderConversion, textWidthOf } from "../format-string";
import { LinearExpr } from "../../semantics/linear";
import { larger, smaller } from "../domain/amounts";
import { ANY, looseRange, NATURAL, someAmount } from "../../semantics/symbolic";
import { digitsOf } from "./digits";
import type { Effect, Invocation } from "./invocation";
import { readSource } from "./strings";
import { type Output, writeText } from "./text-output";

const FINITE = { min: -Number.MAX_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER };
const SHORTEST_WINDOWS_POINTER = 8;

const isAscii = (text: string): boolean => !/[\u0080-\uffff]/.test(text);
const unknownOutput = (): Output => ({ length: someAmount(NATURAL), isUnseen: true });

export function format(call: Invocation): Effect {
  const { m, row, args } = call;
  const { text } = readSource(call, row.format, call.width);
  if (text === undefined) {
    for (const { value, expr } of args.slice(row.firstValue ?? args.length))
      if (value.kind === "pointer") logUse(m, value.buffer, expr, "string");
  }
  const output = text === undefined ? forwardedOutput(call) : render(call, text);
  const count = call.characters(call.count, row.count);
  return {
    ...writeText(call, count ? { length: smaller(m.state.constraints, output.length, count) } : output),
    format: text,
  };
}

/** A caller's format and arguments give the same text when they are measured and when they are then written. */
function forwardedOutput(call: Invocation): Output {
  const { m, row, destination } = call;
  const pointer = row.vaList === undefined ? undefined : call.pointerAt(row.format);
  if (pointer?.buffer.origin.kind !== "parameter" || !pointer.buffer.constant) return unknownOutput();
  const key = `format ${pointer.buffer.id}+${pointer.offset.key}`;
  if (!destination && row.result === "wanted-length" && !m.amounts.has(key))
    m.amounts.set(key, someAmount(NATURAL, { label: `${row.name}(…)`, isTextLength: true }));
  return { length: m.amounts.get(key) ?? someAmount(NATURAL) };
}

function render(call: Invocation, text: string): Output {
  let next = call.row.firstValue ?? Infinity;
  let length = LinearExpr.ZERO;
  let content: string | undefined = "";
  const starred = (amount: number | "*" | undefined): number | LinearExpr | undefined => {
    if (amount !== "*") return amount;
    const value = call.args[next++]?.value;
    return value?.kind === "integer" ? (value.amount.value ?? value.amount) : someAmount(ANY);
  };
  for (const piece of parseFormat(text)) {
    if (piece.kind === "conversion" && piece.type === "") return unknownOutput();
    const part =
      piece.kind === "text"
        ? literal(call, piece.text)
        : convert(call, piece, starred(piece.width), starred(piece.precision), next++);
    length = length.plus(part.length);
    content = content === undefined || part.content === undefined ? undefined : content + part.content;
  }
  return { length, content };
}

function literal({ width }: Invocation, text: string): Output {
  const length =
    width > 1 || isAscii(text)
      ? LinearExpr.of(text.length)
      : someAmount(looseRange(text.length, new TextEncoder().encode(text).length));
  return { length, content: text };
}

function convert(
  call: Invocation,
  written: Conversion,
  field: number | LinearExpr | undefined,
  digits: number | LinearExpr | undefined,
  index: number,
): Output {
  const { m } = call;
  const width = typeof field === "object" ? "*" : field && Math.abs(field);
  const precision = typeof digits === "object" ? "*" : digits !== undefined && digits < 0 ? undefined : digits;
  const conversion: Conversion = {
    ...written,
    width,
    precision,
    flags: typeof field === "number" && field < 0 ? `${written.flags}-` : written.flags,
  };
  const value = call.args[index]?.value;
  switch (conversion.type) {
    case "s":
    case "S":
      return convertString(
        call,
        conversion,
        typeof digits === "object" ? digits : typeof precision === "number" ? LinearExpr.of(precision) : undefined,
        index,
      );
    case "n":
      if (value?.kind === "pointer") escapeAndInvalidate(m, value.buffer);
      return { length: LinearExpr.ZERO, content: "" };
    case "Z":
      return unknownOutput();
  }
  return convertNumber(call, conversion, call.args[index]);
}

/** `_itoa` and its kin, in a radix that printf knows too. */
export function spellNumber(
  call: Invocation,
  { value, radix, conversion }: NonNullable<LibraryFunction["spells"]>,
): Output {
  const base = call.args[radix]?.value;
  const letter =
    base?.kind === "integer" ? { 8: "o", 10: conversion.at(-1), 16: "x" }[base.amount.value ?? 0] : undefined;
  const [piece] = letter ? parseFormat(conversion.slice(0, -1) + letter) : [];
  return piece?.kind === "conversion" ? convertNumber(call, piece, call.args[value]) : unknownOutput();
}

function convertNumber(call: Invocation, conversion: Conversion, arg: Result | undefined): Output {
  const { m } = call;
  const { sizes, target } = m.env;
  const amount = arg?.value.kind === "integer" ? arg.value.amount : undefined;
  const written = arg && unparen(arg.expr);
  const constant = written?.kind === "number" && written.floating ? written.value : amount?.value;
  const content = constant === undefined ? undefined : renderConversion(conversion, constant, sizes);
  if (content !== undefined) return { length: LinearExpr.of(content.length), content };
  if (conversion.type === "c" || conversion.type === "C") return { length: padded(call, conversion, LinearExpr.ONE) };
  const range = amount ? m.state.constraints.range(amount) : ANY;
  const { min, max } = numberLength(conversion, range, sizes);
  if ("diouxX".includes(conversion.type)) return { length: digitsOf(call, conversion, arg) };
  // No program means to print only "inf", and Windows prints every digit of a pointer. Few print the 300 digits that a double may have.
  const least =
    conversion.type !== "p"
      ? numberLength(conversion, FINITE, sizes).min
      : target === "portable"
        ? min
        : Math.max(min, SHORTEST_WINDOWS_POINTER);
  return { length: someAmount(looseRange(least, max)) };
}

function convertString(
  call: Invocation,
  conversion: Conversion,
  precision: LinearExpr | undefined,
  index: number,
): Output {
  const { m } = call;
  const { constraints } = m.state;
  const isWide = textWidthOf(conversion, call.width > 1, m.env.target === "portable") === "wide";
  const width = !isWide ? 1 : call.width > 1 ? call.width : m.env.sizes.wide;
  const { length, text } = readSource(call, index, width, precision);
  const content = text !== undefined && isAscii(text) ? renderConversion(conversion, text, m.env.sizes) : undefined;
  if (content !== undefined) return { length: LinearExpr.of(content.length), content };
  const whole =
    width === call.width ? length : someAmount(NATURAL, { atMost: [isWide ? length.times(4) : length], loose: true });
  if (!precision) return { length: padded(call, conversion, whole) };
  // A negative precision counts as none, but no program means that.
  const taken = constraints.proves(precision)
    ? smaller(constraints, whole, precision)
    : someAmount(NATURAL, { atMost: [whole, precision], loose: true });
  return { length: padded(call, conversion, taken) };
}

function padded({ m }: Invocation, { width }: Conversion, length: LinearExpr): LinearExpr {
  if (width === "*") return length.plus(someAmount(NATURAL));
  if (!width) return length;
  const { constraints } = m.state;
  if (constraints.atMost(length, LinearExpr.of(width)) || constraints.atMost(LinearExpr.of(width), length))
    return larger(constraints, length, LinearExpr.of(width));
  return someAmount(
    { ...constraints.range(length), min: width, minKnown: true },
    { atLeast: [length], atMost: [length.plus(width)], loose: true },
  );
}
