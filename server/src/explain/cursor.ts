// What surrounds an offset, read from the text alone so that half-typed code works.
import { touches, type Span } from "../source/span";
import type { TranslationUnit } from "../syntax/types";

export interface Word extends Span {
  readonly text: string;
  /** After `.` or `->`. */
  readonly member: boolean;
}

/** A call whose bracket is still open at the offset. */
export interface OpenCall {
  readonly callee: Word;
  /** The arguments so far. The last one ends at the offset. */
  readonly args: readonly Span[];
}

export interface Cursor {
  /** `ignored` is a comment or a branch that is not compiled. */
  readonly place: "code" | "literal" | "ignored";
  /** The name or number at the offset. */
  readonly word?: Word;
  /** Innermost first. */
  readonly calls: readonly OpenCall[];
}

/** No call that a person is typing starts further back than this. */
const LOOK_BEHIND = 2000;
const LOOK_AHEAD = 200;
const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:\\\r?[^]|[^"\\\r\n])*"?|'(?:\\.|[^'\\\r\n])*'?|\d[\w']*|[\w$]+|->|\S/g;

function scanStart({ text, comments }: TranslationUnit, offset: number): number {
  const earliest = Math.max(0, offset - LOOK_BEHIND);
  const lineStart = text.indexOf("\n", earliest) + 1;
  const start = earliest > 0 && lineStart > 0 && lineStart <= offset ? lineStart : earliest;
  return comments.find((comment) => comment.start < start && start < comment.end)?.end ?? start;
}

export function cursorAt(unit: TranslationUnit, offset: number): Cursor {
  const covers = (span: Span): boolean => span.start < offset && offset < span.end;
  if (unit.comments.some(covers) || unit.inactive.some(covers)) return { place: "ignored", calls: [] };

  const from = scanStart(unit, offset);
  let brackets: { callee?: Word; starts: number[] }[] = [];
  let place: Cursor["place"] = "code";
  let word: Word | undefined;
  let previous: Word | undefined;
  let previousText = "";
  for (const { 0: text, index } of unit.text.slice(from, offset + LOOK_AHEAD).matchAll(TOKEN)) {
    const start = from + index;
    const end = start + text.length;
    if (start > offset) break;
    if (text.startsWith("//") && start < offset && offset <= end) return { place: "ignored", calls: [] };
    if (text.startsWith("//") || text.startsWith("/*")) continue;
    const current = /^[\w$]/.test(text)
      ? { start, end, text, member: previousText === "." || previousText === "->" }
      : undefined;
    if (current && touches(current, offset)) word = current;
    if (start === offset) break;
    if (offset < end && /^["']/.test(text)) place = "literal";
    else if (text === "(" || text === "[")
      brackets.push({ callee: text === "(" ? previous : undefined, starts: [end] });
    else if (text === ")" || text === "]") brackets.pop();
    else if (text === ",") brackets.at(-1)?.starts.push(end);
    else if (text === ";" || text === "{" || text === "}") brackets = [];
    previous = current;
    previousText = text;
  }
  const calls = brackets.flatMap(({ callee, starts }) =>
    callee ? [{ callee, args: starts.map((start, at) => ({ start, end: (starts[at + 1] ?? offset + 1) - 1 })) }] : [],
  );
  return { place, word, calls: calls.reverse() };
}
