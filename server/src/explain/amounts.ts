// Sizes and lengths in words.
import type { Unit } from "../catalog/types";
import type { ProgramPoint } from "../model/facts";
import type { LinearExpr } from "../semantics/linear";
import type { CharacterSet } from "../model/options";
import { code, LINE_BREAK, lines, plural } from "./markdown";

const CHARSET_NAMES: Readonly<Record<CharacterSet, string>> = { ansi: "ANSI", unicode: "Unicode" };

export const unitNoun = (unit: Unit): string => (unit === "bytes" ? "byte" : "character");

/** The one number that an amount can be here. */
export function exactly(amount: LinearExpr, point: ProgramPoint): number | undefined {
  if (amount.value !== undefined) return amount.value;
  const { min, max } = point.range(amount);
  return min === max ? min : undefined;
}

/** A wider range that the program does not state is only that of a type. */
const WIDEST_IMPLIED_RANGE = 32766;

function rangeOf(amount: LinearExpr, point: ProgramPoint, per: number): { exact?: number; range?: string } {
  const bounds = point.range(amount);
  const [min, max] = [Math.floor(bounds.min / per), Math.floor(bounds.max / per)];
  if (min === max) return { exact: min };
  const isBounded = Number.isFinite(max) && (bounds.maxKnown || max <= WIDEST_IMPLIED_RANGE);
  return { range: !isBounded ? undefined : min > 0 ? `${min} to ${max}` : `at most ${max}` };
}

/**
 * A number or a range, then the noun. Undefined when nothing useful is known.
 * With `per`, the amount is in bytes and the noun is a thing of that many bytes.
 */
export function describeRange(amount: LinearExpr, point: ProgramPoint, noun: string, per = 1): string | undefined {
  const { exact, range } = rangeOf(amount, point, per);
  return exact === undefined ? range && `${range} ${noun}s` : plural(exact, noun);
}

/** An amount in words: its range, or its expression where that says more. */
export function describeAmount(amount: LinearExpr, point: ProgramPoint, noun: string, per = 1): string | undefined {
  const { exact, range } = rangeOf(amount, point, per);
  const expression = amount.dividedBy(per)?.describe();
  // The model names a call's result `f(…)`, which tells a reader less than its range does.
  if (exact !== undefined || expression === undefined || (range && expression.includes("…")))
    return describeRange(amount, point, noun, per);
  return `${code(expression)} ${noun}s${range ? ` (${range})` : ""}`;
}

/** How many whole elements fit in so many bytes, when that can be said. */
export function inElements(bytes: LinearExpr, elementSize: number): LinearExpr | undefined {
  return bytes.minus(bytes.value === undefined ? 0 : bytes.value % elementSize).dividedBy(elementSize);
}

export interface InCharset {
  readonly charset: CharacterSet | undefined;
}

function variants<Item extends InCharset>(
  items: readonly Item[],
  describe: (item: Item) => string | undefined,
): { text: string; charset?: string }[] {
  const described = items.map((item) => ({ charset: item.charset, text: describe(item) }));
  // Where `#if` variants of one character set disagree, the first stands for it.
  const firsts = described.filter(
    ({ charset }, at) => described.findIndex((other) => other.charset === charset) === at,
  );
  const agree = firsts.every(({ text }) => text === firsts[0]?.text);
  return (agree ? firsts.slice(0, 1) : firsts).flatMap(({ text, charset }) =>
    text ? [{ text, charset: agree || !charset ? undefined : CHARSET_NAMES[charset] }] : [],
  );
}

/** One phrase, or where the builds differ "260 bytes (ANSI) or 520 bytes (Unicode)". */
export function phrasePerCharset<Item extends InCharset>(
  items: readonly Item[],
  describe: (item: Item) => string | undefined,
): string {
  return variants(items, describe)
    .map(({ text, charset }) => (charset ? `${text} (${charset})` : text))
    .join(" or ");
}

/** A code span or a link, which is compared whole; else a number, or a unit in either number. */
const FIGURE = /(`+).*?\1|\]\(\S*\)|\b\d+\b|\b(?:byte|character|element|row)s?\b/g;
const isNumber = (token = ""): boolean => /^\d+$/.test(token);
const shapeOf = (line: string): string =>
  line.replace(FIGURE, (token) => (isNumber(token) ? "0" : token.replace(/s$/, "")));

/** One line for two that differ only in their numbers: "room for 30 (ANSI) or 60 (Unicode) bytes". */
function merged([first, second]: readonly { text: string; charset?: string }[]): string | undefined {
  if (!first?.charset) return first?.text;
  if (!second || shapeOf(first.text) !== shapeOf(second.text)) return undefined;
  const others = second.text.match(FIGURE) ?? [];
  let at = 0;
  return first.text.replace(FIGURE, (token) => {
    const other = others[at++] ?? token;
    if (other === token) return token;
    return isNumber(token)
      ? `${token} (${first.charset}) or ${other} (${second.charset})`
      : `${token.replace(/s$/, "")}s`;
  });
}

/** What the character sets share is said once. Where they part ways, each has one line of its own. */
export function linePerCharset<Item extends InCharset>(
  items: readonly Item[],
  describe: (item: Item) => string | undefined,
): string {
  const described = items.map((item) => ({ charset: item.charset, parts: describe(item)?.split(LINE_BREAK) ?? [] }));
  const count = Math.max(0, ...described.map(({ parts }) => parts.length));
  const shared = Array.from({ length: count }, (_, at) => merged(variants(described, ({ parts }) => parts[at])));
  const from = shared.includes(undefined) ? shared.indexOf(undefined) : count;
  const to = shared.findLastIndex((line) => line === undefined) + 1;
  const own = variants(described, ({ parts }) => parts.slice(from, to).join(" "));
  return lines(
    ...shared.slice(0, from),
    ...own.map(({ text, charset }) => (charset ? `*${charset}:* ${text}` : text)),
    ...shared.slice(Math.max(from, to)),
  );
}
