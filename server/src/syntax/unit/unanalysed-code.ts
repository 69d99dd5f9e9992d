// Calls that write a buffer and stand in no function that is analysed, which must not go unsaid.
import { LineIndex } from "../../source/lines";
import type { Span } from "../../source/span";
import type { Item, Outline } from "../outline/items";
import { someWord } from "../preprocess/lexer";
import type { MacroTable } from "../preprocess/macro-table";
import type { Dialect } from "../types";

const INVOCATION = /([A-Z_][A-Z\d_]+)\s*\(/y;
const INDENTED_CLASS = /^[ \t]+(?:struct|class)\s[^;{}()=]*\{/gm;

export function unanalysedCodeNotes(text: string, outline: Outline, macros: MacroTable, dialect: Dialect): string[] {
  const callsWriter = (span: Span): boolean =>
    someWord(
      text,
      span,
      (word, at) => dialect.writesBuffer(word) && /^\s*\(/.test(text.slice(at + word.length, span.end)),
    );
  const definesWriter = ({ start, body }: Item): boolean => {
    INVOCATION.lastIndex = start;
    const name = body ? undefined : INVOCATION.exec(text)?.[1];
    return (name === undefined ? [] : macros.definitionsOf(name)).some(
      ({ body: written, tokens }) => written.includes("{") && tokens.some((token) => dialect.writesBuffer(token.text)),
    );
  };
  return [
    ...noteOn(text, outline.looseCode.filter(callsWriter), "no function header was found for it"),
    ...noteOn(text, outline.items.filter(definesWriter), "a macro holds the whole function"),
    ...noteOn(text, localClasses(text, outline).filter(callsWriter), "its class is defined inside a function"),
  ];
}

function noteOn(text: string, [first, ...others]: readonly Span[], reason: string): string[] {
  if (!first) return [];
  const line = new LineIndex(text).positionAt(first.start).line + 1;
  const more = others.length > 0 ? ` and in ${others.length} more ${others.length === 1 ? "place" : "places"}` : "";
  return [`the code at line ${line}${more} was not analysed: ${reason}`];
}

function localClasses(text: string, { functions }: Outline): Span[] {
  return [...text.matchAll(INDENTED_CLASS)].flatMap(({ index: start, 0: head }) => {
    const around = functions.find(({ body }) => body && body.start < start && start < body.end);
    if (!around) return [];
    let end = start + head.length;
    for (let depth = 1; depth > 0 && end < around.end; end++)
      depth += text[end] === "{" ? 1 : text[end] === "}" ? -1 : 0;
    return { start, end };
  });
}
