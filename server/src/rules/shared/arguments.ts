// Questions about the arguments of a library call that several rules ask.
import { STRSAFE_FLAGS } from "../../catalog/strsafe";
import type { SizeParameter, Unit } from "../../catalog/types";
import type { CallFact, Evaluated, IntegerValue, PointerValue, ProgramPoint, Value } from "../../model/facts";
import {
  type Conversion,
  parseFormat,
  parseScanFormat,
  type ScanConversion,
  scansText,
} from "../../model/format-string";
import { isZero } from "../../model/value-queries";
import type { LinearExpr } from "../../semantics/linear";
import type { Expr } from "../../syntax/ast";
import { stripCasts } from "../../syntax/walk";
import type { KnownCall } from "../rule";

export function argumentAt(call: CallFact, index: number | undefined): Evaluated | undefined {
  return index === undefined ? undefined : call.args[index];
}

export function pointerAt(call: CallFact, index: number | undefined): PointerValue | undefined {
  const value = argumentAt(call, index)?.value;
  return value?.kind === "pointer" ? value : undefined;
}

/** The number, when it is the same on every run. */
export function constantOf(point: ProgramPoint, value: Value | undefined): number | undefined {
  if (value?.kind !== "integer") return undefined;
  if (value.amount.value !== undefined) return value.amount.value;
  const { min, max } = point.range(value.amount);
  return min === max ? min : undefined;
}

/** Whether STRSAFE_IGNORE_NULLS is passed, or may be. */
export function mayIgnoreNulls(call: KnownCall): boolean {
  const flags = argumentAt(call, call.library.function.strsafe?.ex?.flags);
  if (!flags) return false;
  const bits = flags.value.kind === "null" ? 0 : constantOf(call.point, flags.value);
  return bits === undefined || (bits & STRSAFE_FLAGS.STRSAFE_IGNORE_NULLS) !== 0;
}

/** A `size` or `count` argument. */
export interface Bound {
  readonly role: "size" | "count";
  readonly expr: Expr;
  readonly value: IntegerValue;
  readonly unit: Unit;
  /** The bytes in one of its units. */
  readonly scale: number;
  readonly bytes: LinearExpr;
}

export function boundOf(call: KnownCall, role: Bound["role"]): Bound | undefined {
  const parameter: SizeParameter | undefined = call.library.function[role];
  const argument = argumentAt(call, parameter?.index);
  const value = call.library[role];
  if (!parameter || !argument || !value) return undefined;
  const scale = parameter.unit === "bytes" ? 1 : call.library.width;
  return { role, expr: argument.expr, value, unit: parameter.unit, scale, bytes: value.amount.times(scale) };
}

/** The argument that limits what is written: the size, or for functions without one the count. */
export function limitOf(call: KnownCall): Bound | undefined {
  return boundOf(call, call.library.function.size ? "size" : "count");
}

/** The `sizeof b` of `sizeof b - strlen(b) - 1`: what a room is counted down from. */
export function minuendOf({ point }: CallFact, { expr, value }: Bound): IntegerValue {
  let head = stripCasts(expr);
  if (head.kind !== "binary") return value;
  while (head.kind === "binary" && head.operator === "-") head = stripCasts(head.left);
  const found = point.evaluate(head).value;
  return found.kind === "integer" ? found : value;
}

export function handlesMemory({ library }: KnownCall): boolean {
  return library.function.operation === "move-memory" || library.function.operation === "set-memory";
}

export interface FormatArgument<C> {
  readonly conversion: C;
  /** The conversion as written, such as `%-8s`. */
  readonly written: string;
  readonly argument: Evaluated;
  readonly index: number;
}

/** Pairs the conversions of a known format with their arguments, up to the first malformed one. */
function pairUp<C extends Conversion | ScanConversion>(
  call: KnownCall,
  parse: (format: string) => readonly C[],
  extraArguments: (conversion: C) => { readonly before: number; readonly after: number },
): FormatArgument<C>[] {
  const {
    format,
    function: { firstValue },
  } = call.library;
  if (format === undefined || firstValue === undefined) return [];
  const pairs: FormatArgument<C>[] = [];
  let index = firstValue;
  for (const conversion of parse(format)) {
    const { before, after } = extraArguments(conversion);
    index += before;
    const argument = call.args[index];
    if (conversion.type === "" || !argument) break;
    pairs.push({ conversion, argument, index, written: format.slice(conversion.start, conversion.end) });
    index += 1 + after;
  }
  return pairs;
}

export function printedStrings(call: KnownCall): FormatArgument<Conversion>[] {
  if (call.library.function.operation !== "format") return [];
  return pairUp(
    call,
    (format) => parseFormat(format).filter((piece) => piece.kind === "conversion"),
    ({ width, precision }) => ({ before: Number(width === "*") + Number(precision === "*"), after: 0 }),
  ).filter(({ conversion }) => "sS".includes(conversion.type));
}

/** `types` are the conversions that count as strings. */
export function scannedStrings(call: KnownCall, types = "sS["): FormatArgument<ScanConversion>[] {
  const { operation, takesSizes = false } = call.library.function;
  if (operation !== "scan") return [];
  return pairUp(
    call,
    (format) => parseScanFormat(format).filter(({ suppressed }) => !suppressed),
    (conversion) => ({ before: 0, after: Number(takesSizes && scansText(conversion)) }),
  ).filter(({ conversion }) => types.includes(conversion.type) && !conversion.allocates);
}

export const isNull = (argument: Evaluated | undefined): boolean => isZero(argument?.value);
