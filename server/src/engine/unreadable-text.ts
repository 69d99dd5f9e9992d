// Text that cannot be read with certainty. It is listed as skipped, so that silence is not taken for a clean result.
import type { FileModel } from "../model/facts";
import { DOUBTED_BACKSLASH } from "../source/code-pages";
import { LineIndex } from "../source/lines";
import type { Span } from "../source/span";
import { Lexer } from "../syntax/preprocess/lexer";
import type { Skipped } from "./analysis";

const DOUBT = new RegExp(DOUBTED_BACKSLASH, "gu");
const ALTERNATIVE_BRACE = /\)\s*(?:<%|\?\?<)/;
const REMEDY = 'Name the code page in the "encoding" setting';

const doubtsIn = (text: string): Span[] =>
  text.includes(DOUBTED_BACKSLASH)
    ? Array.from(text.matchAll(DOUBT), ({ index }) => ({ start: index, end: index + 1 }))
    : [];

export function unreadableParts(text: string): Skipped[] {
  const reason = `the code page is in doubt, and decides whether this line has a backslash, so nothing is fixed here. ${REMEDY}`;
  const brace = alternativeBrace(text);
  return [
    ...doubtsIn(text).map((span) => ({ span, reason, internal: false })),
    ...(brace
      ? [{ span: brace, reason: "braces written as digraphs or trigraphs are not read", internal: false }]
      : []),
  ];
}

function alternativeBrace(text: string): Span | undefined {
  if (!(text.includes("<%") || text.includes("??<")) || !ALTERNATIVE_BRACE.test(text)) return undefined;
  for (const lexer = new Lexer(text); lexer.next();) {
    const { start, end, kind } = lexer;
    if (kind === "punctuator" && (text.startsWith("<%", start) || text.startsWith("??<", start))) return { start, end };
  }
  return undefined;
}

/** Why the code at these places must not be changed: the doubts in their functions, and those outside all functions. */
export function doubtsAround(model: FileModel, places: readonly Span[]): string[] {
  const { text, path } = model.unit;
  const matters = ({ start }: Span): boolean => {
    const handle = model.functionAt(start);
    return !handle || places.some((place) => model.functionAt(place.start) === handle);
  };
  return doubtsIn(text)
    .filter(matters)
    .slice(0, 1)
    .map((doubt) => reasonFor(path, text, doubt));
}

/** In a header or a caller's file, any line may be the one that a comment hides. */
export const doubtsInOtherFile = (path: string, text: string): string[] =>
  doubtsIn(text)
    .slice(0, 1)
    .map((doubt) => reasonFor(path, text, doubt));

function reasonFor(path: string, text: string, { start }: Span): string {
  const place = `${path.split(/[\\/]/).at(-1)}:${new LineIndex(text).positionAt(start).line + 1}`;
  return `The code page is in doubt, and it decides what the code at ${place} means. ${REMEDY}.`;
}
