// How messages name buffers, amounts and pieces of source.
import { print } from "../../model/interpreter/evaluation/print";
import type { Unit } from "../../catalog/types";
import type { Buffer, PointerValue } from "../../model/facts";
import type { LinearExpr } from "../../semantics/linear";
import { elementOf, isWideCharacter } from "../../semantics/types";
import type { Span } from "../../source/span";

const LONGEST_QUOTE = 48;

export type Noun = "character" | "byte" | "element";

export const nounOf = (unit: Unit): Noun => (unit === "bytes" ? "byte" : "character");

/** Source text on one line, shortened and in quotes. */
export function quote(text: string, { start, end }: Span): string {
  const written = text.slice(start, Math.min(end, start + 4 * LONGEST_QUOTE)).replace(/\s+/g, " ");
  return `'${written.length > LONGEST_QUOTE ? `${written.slice(0, LONGEST_QUOTE - 1)}…` : written}'`;
}

export function nameOf(buffer: Buffer): string {
  if (buffer.origin.kind === "literal") return "The string literal";
  return buffer.name === "" ? "The buffer" : `'${buffer.name}'`;
}

/** "16 characters" or "strlen(s) + 1 bytes"; undefined when the amount has no name in the source. */
export function counted(amount: LinearExpr | undefined, noun: Noun): string | undefined {
  const text = amount?.describe();
  return text === undefined ? undefined : `${text} ${noun}${text === "1" ? "" : "s"}`;
}

/** Bytes as a number of things of `size` bytes each, or as bytes when they do not divide. */
export function measured(bytes: LinearExpr | undefined, size: number, noun: Noun): string | undefined {
  const whole = bytes?.dividedBy(size);
  return whole ? counted(whole, noun) : counted(bytes, "byte");
}

/** The unit in which to speak of a buffer that a function takes for text of `width`. Bytes are never called characters. */
export function textUnitOf({ type }: Buffer, width: number): { size: number; noun: Noun } {
  const element = elementOf(type);
  if (isWideCharacter(element) && element?.kind === "integer") return { size: element.size, noun: "character" };
  const held = element ?? type;
  const holdsText = held.kind === "unknown" || held.kind === "array" || (held.kind === "integer" && held.character);
  return holdsText || width > 1 ? { size: width, noun: "character" } : { size: 1, noun: "byte" };
}

/** "'name' holds 16 characters", or "'name' has 6 characters left at offset 10". */
export function describeRoom(
  { buffer: found, offset, base }: Pick<PointerValue, "buffer" | "offset" | "base">,
  size: number,
  wanted: Noun,
): string {
  // A member or a row goes by the expression that first reached it, which need not be the one that the call uses.
  const buffer =
    (base?.kind === "member" || base?.kind === "index") && base.origin === "source"
      ? renamed(found, print(base))
      : found;
  const own = textUnitOf(buffer, size);
  const noun = wanted === "character" && (own.size !== size || own.noun === "byte") ? "byte" : wanted;
  const room = measured(buffer.size?.minus(offset), size, noun);
  if (room === undefined) return `${nameOf(buffer)} ${describeWhole(buffer, size, noun)}`;
  if (offset.value === 0) return `${nameOf(buffer)} holds ${room}`;
  const position = offset.dividedBy(size)?.describe();
  return `${nameOf(buffer)} has ${room} left${position === undefined ? "" : ` at offset ${position}`}`;
}

const renamed = ({ origin, type, size, parent }: Buffer, name: string): Buffer => ({
  name,
  origin,
  type,
  size,
  parent,
});

/** For room that has no name: the whole size, or else the amount that the block was asked for. */
function describeWhole({ size: bytes, origin }: Buffer, size: number, noun: Noun): string {
  const whole = measured(bytes, size, noun);
  if (whole !== undefined) return `holds ${whole} in all`;
  const factors = origin.kind === "allocated" ? origin.factors.map(print) : [];
  if (origin.kind !== "allocated" || factors.length === 0) return "has a size that depends on the path";
  const amount =
    factors.length > 1 ? factors.map((each) => (each.includes(" ") ? `(${each})` : each)).join(" * ") : factors[0];
  return `was allocated with ${amount} ${origin.unit === "bytes" ? "bytes" : "elements"}`;
}

export const hex = (value: number): string => `0x${value.toString(16).toUpperCase()}`;
