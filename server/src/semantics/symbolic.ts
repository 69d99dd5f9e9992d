import { type Gap, LinearExpr, type Range, type SymbolicInt } from "./linear";
import type { CType } from "./types";

let clock = 0;

/** A number larger than all before it. Ids and write stamps share it, so "older than this loop" is one comparison. */
export const tick = (): number => ++clock;

/** A range that proves things but predicts nothing. */
export const looseRange = (min: number, max: number): Range => ({ min, max, minKnown: false, maxKnown: false });

export const LARGEST_INT = 2 ** 31 - 1;

export const ANY = looseRange(-Infinity, Infinity);
export const NATURAL = looseRange(0, Infinity);
export const POSITIVE = looseRange(1, Infinity);
export const BOOLEAN = looseRange(0, 1);
/** Success is 0, and every failure is negative. */
export const STATUS = looseRange(-(2 ** 31), 0);

const SIGNED = [ANY, looseRange(-128, 127), looseRange(-32768, 32767), ANY, looseRange(-(2 ** 31), 2 ** 31 - 1)];
const UNSIGNED = [NATURAL, looseRange(0, 255), looseRange(0, 65535), NATURAL, looseRange(0, 2 ** 32 - 1)];

export function rangeOfType(type: CType): Range {
  if (type.kind !== "integer") return ANY;
  if (type.name === "bool") return BOOLEAN;
  return type.signed ? (SIGNED[type.size] ?? ANY) : (UNSIGNED[type.size] ?? NATURAL);
}

type Traits = Partial<Omit<SymbolicInt, "id" | "range">>;

/** Every field is set, so that all symbols have one shape for the JavaScript engine. */
export function newSymbol(range: Range, traits: Traits = {}): SymbolicInt {
  return {
    id: tick(),
    label: traits.label ?? "",
    range,
    atMost: traits.atMost,
    atLeast: traits.atLeast,
    loose: traits.loose,
    origin: traits.origin,
    isTextLength: traits.isTextLength,
    choice: traits.choice,
    expected: traits.expected,
    derivedFrom: traits.derivedFrom,
    entryAt: traits.entryAt,
    gap: traits.gap,
    implications: traits.implications,
  };
}

/** Some number in a range. */
export function someAmount(range: Range, traits?: Traits): LinearExpr {
  return range.min === range.max ? LinearExpr.of(range.min) : LinearExpr.from(newSymbol(range, traits));
}

/** The smallest range that holds both. */
export function hull(a: Range, b: Range): Range {
  return {
    min: Math.min(a.min, b.min),
    max: Math.max(a.max, b.max),
    minKnown: a.min === b.min ? a.minKnown && b.minKnown : a.min < b.min ? a.minKnown : b.minKnown,
    maxKnown: a.max === b.max ? a.maxKnown && b.maxKnown : a.max > b.max ? a.maxKnown : b.maxKnown,
  };
}

export function gapBetween(a: Range, b: Range): Gap | undefined {
  const below = Math.min(a.max, b.max);
  const above = Math.max(a.min, b.min);
  return above - below > 1 ? { below, above } : undefined;
}
