// How the file's author lays text out: line ends, indentation and spacing.
import type { CallExpr } from "../../syntax/ast";
import { countWhile, lastWhile } from "../../syntax/collections";
import type { TranslationUnit } from "../../syntax/types";
import { commentAt } from "../../syntax/comments";
import { remembered } from "./remembered";

const isLineEnd = (character: string | undefined): boolean => character === "\n" || character === "\r";

/** How far a search for a line's end goes before it asks an index, so that one huge line is not searched again and again. */
const NEAR = 400;

let indexed = { text: "", lineEnds: [] as readonly number[] };

function lineEndsOf(text: string): readonly number[] {
  if (indexed.text !== text) indexed = { text, lineEnds: Array.from(text.matchAll(/[\r\n]/g), ({ index }) => index) };
  return indexed.lineEnds;
}

export function lineStartAt(text: string, offset: number): number {
  for (let start = offset; start > offset - NEAR; start--) if (start <= 0 || isLineEnd(text[start - 1])) return start;
  return (lastWhile(lineEndsOf(text), (end) => end < offset) ?? -1) + 1;
}

/** Where the line's text stops, before its line end. */
export function lineStopAt(text: string, offset: number): number {
  for (let stop = offset; stop < offset + NEAR; stop++) if (stop >= text.length || isLineEnd(text[stop])) return stop;
  const ends = lineEndsOf(text);
  return ends[countWhile(ends, (end) => end < offset)] ?? text.length;
}

/** The line end of the line at an offset, as files may mix them. The last line borrows that of the first. */
export function lineEndAt(text: string, offset: number): string {
  const stop = lineStopAt(text, offset);
  return /\r\n?|\n/.exec(stop < text.length ? text.slice(stop, stop + 2) : text)?.[0] ?? "\n";
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartAt(text, offset), lineStopAt(text, offset)))?.[0] ?? "";
}

export const startsLine = (text: string, offset: number): boolean =>
  !/\S/.test(text.slice(lineStartAt(text, offset), offset));

/** What goes between the statement at an offset and a new neighbour: a new line, or a space where statements share lines. */
export function statementBreakAt(text: string, offset: number): string {
  return startsLine(text, offset) ? lineEndAt(text, offset) + indentAt(text, offset) : " ";
}

/** One level of indentation. */
export const indentStep = remembered(
  (unit: TranslationUnit): string =>
    /^\{[ \t]*[\r\n]+([ \t]+)\S|^\S.*\) *\{[\r\n]+([ \t]+)\S/m.exec(unit.text)?.slice(1).join("") ?? "    ",
);

/** What goes between a new `if (…)` at an offset and its body. */
export const bodyBreakAt = (unit: TranslationUnit, offset: number): string =>
  startsLine(unit.text, offset) ? statementBreakAt(unit.text, offset) + indentStep(unit) : " ";

/** The end of the line when only comments follow the offset on it, so that a new line can go there. */
export function bareLineStopAt(unit: TranslationUnit, offset: number): number | undefined {
  const { text } = unit;
  let next = offset;
  for (;;) {
    while (text[next] === " " || text[next] === "\t") next++;
    if (next >= text.length || isLineEnd(text[next])) return next;
    const comment = commentAt(unit, next);
    if (!comment) return undefined;
    next = text[comment.end - 1] === "\r" ? comment.end - 1 : comment.end;
  }
}

const countOf = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** A habit of the file shows in its first part as well as in all of it. */
const SAMPLE_LENGTH = 50_000;

const prefers = (first: RegExp, second: RegExp): ((unit: TranslationUnit) => boolean) =>
  remembered((unit: TranslationUnit) => {
    const sample = unit.text.slice(0, SAMPLE_LENGTH);
    return countOf(sample, first) > countOf(sample, second);
  });

const packsArguments = prefers(/\w,\w/g, /\w, \w/g);
const packsKeywords = prefers(/\bif\(/g, /\bif \(/g);
export const opensBlocksOnTheSameLine = prefers(/\) ?\{[ \t]*[\r\n]/g, /\)[ \t]*[\r\n]+[ \t]+\{/g);
export const writesBareSizeof = prefers(/\bsizeof +[\w*]/g, /\bsizeof *\(/g);

/** `if (` or `if(`. */
export const ifOpening = (unit: TranslationUnit): string => (packsKeywords(unit) ? "if(" : "if (");

/** The comma between two arguments with its space, as this call or else the file writes it. */
export function argumentSeparator(unit: TranslationUnit, call: CallExpr): string {
  const [first, second] = call.args;
  const written = first && second ? unit.text.slice(first.end, second.start) : "";
  if (/^ ?, ?$/.test(written)) return written;
  return packsArguments(unit) ? "," : ", ";
}

const TAB_WIDTH = 4;
const [NARROWEST, WIDEST] = [100, 140];

export const widthOf = (line: string): number => line.length + (TAB_WIDTH - 1) * countOf(line, /\t/g);

/** The width that nearly all of the file's lines keep to, within reason. */
export const lineWidthOf = remembered(({ text }: TranslationUnit): number => {
  const lines = text.slice(0, SAMPLE_LENGTH).split(/[\r\n]+/);
  const long = lines.filter((line) => line.length > NARROWEST / TAB_WIDTH).map(widthOf);
  const usual = long.sort((a, b) => b - a)[Math.floor(lines.length / 100)] ?? 0;
  return Math.min(Math.max(usual, NARROWEST), WIDEST);
});

/** Whether the file puts the arguments of a broken call under its first, rather than indenting them. */
export const alignsArguments = remembered(({ text }: TranslationUnit): boolean => {
  const broken = [...text.slice(0, SAMPLE_LENGTH).matchAll(/^([^()\r\n]*\( ?)[^()\r\n]*,[ \t]*\r?\n([ \t]*)/gm)];
  return 2 * broken.filter(([, head = "", indent = ""]) => widthOf(head) === widthOf(indent)).length > broken.length;
});
