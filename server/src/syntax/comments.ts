// The text of a file without its comments, for the few questions that the syntax tree cannot answer.
import type { Span } from "../source/span";
import { countWhile } from "./collections";
import type { TranslationUnit } from "./types";

/** The text of a span with blanks in place of its comments, so that offsets still hold. */
export function codeIn({ text, comments }: TranslationUnit, span: Span = { start: 0, end: text.length }): string {
  const [first, last] = [
    countWhile(comments, ({ end }) => end <= span.start),
    countWhile(comments, ({ start }) => start < span.end),
  ];
  let code = "";
  let from = span.start;
  for (const { start, end } of comments.slice(first, last)) {
    const to = Math.min(end, span.end);
    code += text.slice(from, Math.max(from, start)).padEnd(to - from);
    from = to;
  }
  return code + text.slice(from, span.end);
}

export function commentAt({ comments }: TranslationUnit, offset: number): Span | undefined {
  const comment = comments[countWhile(comments, ({ end }) => end <= offset)];
  return comment && comment.start <= offset ? comment : undefined;
}

/** The first offset from here that is neither white space nor a comment. */
export function nextCodeAt(unit: TranslationUnit, offset: number): number {
  let next = offset;
  for (;;) {
    while (/\s/.test(unit.text[next] ?? "")) next++;
    const comment = unit.text[next] === "/" ? commentAt(unit, next) : undefined;
    if (!comment) return next;
    next = comment.end;
  }
}
