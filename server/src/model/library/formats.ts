// The printf family: what it reads, and how long its output is.
import { logUse } from "../evaluation/accesses";
import { surrender } from "../evaluation/storage";
import { type Conversion, numberLength, parseFormat, renderConversion, textWidthOf } from "../format-string";
import { Linear } from "../linear";
import { larger, smaller } from "../memory/amounts";
import { ANY, looseRange, NATURAL, someAmount } from "../memory/unknowns";
import type { Effect, Invocation } from "./invocation";
import { readSource } from "./strings";
import { type Output, writeText } from "./text-output";

const isAscii = (text: string): boolean => !/[\u0080-\uffff]/.test(text);
const unknownOutput = (): Output => ({ length: someAmount(NATURAL) });

export function format(call: Invocation): Effect {
  const { m, row, args } = call;
  const { text } = readSource(call, row.format, call.width);
  if (text === undefined) {
    for (const { value, expr } of args.slice(row.firstValue ?? args.length)) if (value.kind === "pointer") logUse(m, value.buffer, expr, "string");
  }
  const output = text === undefined ? unknownOutput() : render(call, text);
  const count = call.characters(call.count, row.count);
  return { ...writeText(call, count ? { length: smaller(m.state.constraints, output.length, count) } : output), format: text };
}

function render(call: Invocation, text: string): Output {
  let next = call.row.firstValue ?? Infinity;
  let length = Linear.ZERO;
  let content: string | undefined = "";
  const starred = (amount: number | "*" | undefined): number | Linear | undefined => {
    if (amount !== "*") return amount;
    const value = call.args[next++]?.value;
    return value?.kind === "integer" ? (value.amount.value ?? value.amount) : someAmount(ANY);
  };
  for (const piece of parseFormat(text)) {
    if (piece.kind === "conversion" && piece.type === "") return unknownOutput();
    const part = piece.kind === "text" ? literal(call, piece.text) : convert(call, piece, starred(piece.width), starred(piece.precision), next++);
    length = length.plus(part.length);
    content = content === undefined || part.content === undefined ? undefined : content + part.content;
  }
  return { length, content };
}

function literal({ width }: Invocation, text: string): Output {
  const length = width > 1 || isAscii(text) ? Linear.of(text.length) : someAmount(looseRange(text.length, new TextEncoder().encode(text).length));
  return { length, content: text };
}

function convert(call: Invocation, written: Conversion, field: number | Linear | undefined, digits: number | Linear | undefined, index: number): Output {
  const { m } = call;
  const { sizes } = m.env;
  const width = typeof field === "object" ? "*" : field && Math.abs(field);
  const precision = typeof digits === "object" ? "*" : digits !== undefined && digits < 0 ? undefined : digits;
  const conversion: Conversion = { ...written, width, precision, flags: typeof field === "number" && field < 0 ? `${written.flags}-` : written.flags };
  const value = call.args[index]?.value;
  const constant = value?.kind === "integer" ? value.amount.value : undefined;
  switch (conversion.type) {
    case "s":
    case "S":
      return convertString(call, conversion, typeof digits === "object" ? digits : typeof precision === "number" ? Linear.of(precision) : undefined, index);
    case "n":
      if (value?.kind === "pointer") surrender(m, value.buffer);
      return { length: Linear.ZERO, content: "" };
    case "Z":
      return unknownOutput();
  }
  const content = constant === undefined ? undefined : renderConversion(conversion, constant, sizes);
  if (content !== undefined) return { length: Linear.of(content.length), content };
  if (conversion.type === "c" || conversion.type === "C") return { length: padded(call, conversion, Linear.ONE) };
  const { min, max } = numberLength(conversion, value?.kind === "integer" ? m.state.constraints.range(value.amount) : ANY, sizes);
  // Few programs print the 300 digits that a double may have, or know how wide a pointer is.
  const isInteger = "diouxX".includes(conversion.type);
  return { length: someAmount({ min, max, minKnown: false, maxKnown: isInteger && max < Infinity }) };
}

function convertString(call: Invocation, conversion: Conversion, precision: Linear | undefined, index: number): Output {
  const { m } = call;
  const { constraints } = m.state;
  const isWide = textWidthOf(conversion, call.width > 1, m.env.target === "portable") === "wide";
  const width = !isWide ? 1 : call.width > 1 ? call.width : m.env.sizes.wide;
  const { length, text } = readSource(call, index, width, precision);
  const content = text !== undefined && isAscii(text) ? renderConversion(conversion, text, m.env.sizes) : undefined;
  if (content !== undefined) return { length: Linear.of(content.length), content };
  const whole = width === call.width ? length : someAmount(NATURAL, { atMost: [isWide ? length.times(4) : length], loose: true });
  if (!precision) return { length: padded(call, conversion, whole) };
  // A negative precision counts as none, but no program means that.
  const taken = constraints.proves(precision) ? smaller(constraints, whole, precision) : someAmount(NATURAL, { atMost: [whole, precision], loose: true });
  return { length: padded(call, conversion, taken) };
}

function padded({ m }: Invocation, { width }: Conversion, length: Linear): Linear {
  if (width === "*") return length.plus(someAmount(NATURAL));
  if (!width) return length;
  const { constraints } = m.state;
  if (constraints.atMost(length, Linear.of(width)) || constraints.atMost(Linear.of(width), length)) return larger(constraints, length, Linear.of(width));
  return someAmount({ ...constraints.range(length), min: width, minKnown: true }, { atLeast: [length], atMost: [length.plus(width)], loose: true });
}
