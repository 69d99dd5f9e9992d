// The scan's way through a file: token by token at the top level, and character by character over bodies.
import type { BraceMacros } from "./brace-macros";
import type { Group } from "../preprocess/branches";
import {
  Char,
  isBlank,
  isInFirstColumn,
  isLineEnd,
  isNamePart,
  skipApostrophe,
  skipComment,
  skipQuoted,
} from "../preprocess/characters";
import type { DirectiveReader, Directives } from "../preprocess/directives";
import { Lexer, type Token } from "../preprocess/lexer";
import { STATEMENT_KEYWORDS } from "../words";

/** A return type, a name, parameters and `{`, as at the start of a definition. The repeats are bounded to keep it cheap. */
const FUNCTION_HEADER = new RegExp(
  String.raw`(?!(?:${[...STATEMENT_KEYWORDS].join("|")})\b)(?:(?:\w+[\s*&]{1,40}){1,8}(?:\w+::)*|(?:\w+::)+)~?\w+\s*` +
    String.raw`\((?:[^;{}()#"]|\([^;{}()]{0,200}\)){0,1000}\)(?:\s*const)?\s*\{`,
  "y",
);
const FIRST_COLUMN_CODE = /[\r\n][^\s#/]/g;
/** The characters at which the skip over a body must look closer. */
const STOPS = Uint8Array.from({ length: 128 }, (_, code) => Number("{}\"'/#\r\n".includes(String.fromCharCode(code))));

/** Words and then `(`, with perhaps a comment among them. */
const HEADER_START = /[\w\s*&:~]{1,200}[(/]/y;
const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;
const LONGEST_HEADER = 2000;

export function startsFunction(text: string, offset: number): boolean {
  HEADER_START.lastIndex = offset;
  if (!HEADER_START.test(text)) return false;
  FUNCTION_HEADER.lastIndex = 0;
  const header = FUNCTION_HEADER.exec(text.slice(offset, offset + LONGEST_HEADER).replace(COMMENT, " "))?.[0];
  return header !== undefined && !/\b(?:if|for|while|switch|catch)\s*\(/.test(header);
}

export class Cursor {
  /** The number of namespaces, classes and `extern "C"` blocks that are open. */
  scopes = 0;
  private readonly lexer: Lexer;
  private readonly text: string;
  /** The depth of braces in the body being skipped. */
  private depth = 0;
  private nextFirstColumn = -1;

  constructor(
    private readonly found: Directives,
    private readonly reader: DirectiveReader,
    private readonly onAlternative: (group: Group) => void,
  ) {
    this.text = found.text;
    this.lexer = new Lexer(found.text, 0, found.text.length, found.comments);
  }

  next(): Token | undefined {
    const { lexer } = this;
    while (lexer.next()) {
      if (!lexer.startsLine || lexer.text !== "#") return lexer.token();
      const before = this.reader.arm;
      lexer.end = this.reader.read(lexer.start, 0, this.scopes > 0);
      if (before && before !== this.reader.arm && before.group === this.reader.arm?.group)
        this.onAlternative(before.group);
    }
    return undefined;
  }

  /** Skips to the end of the braces just opened and returns it. Half-typed braces cost at most their own function. */
  skipBraces(): number {
    const { text, found } = this;
    /** The last `}` in the first column, where a body that never closes most likely ends. */
    let fallback: { end: number; lines: number; comments: number } | undefined;
    let lastClose = -1;
    let at = this.lexer.end;
    this.depth = 1;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code >= 128 || STOPS[code] === 0) {
        at++;
      } else if (isLineEnd(code)) {
        if (isNamePart(text.charCodeAt(++at)) && this.depth > 0 && startsFunction(text, at)) break;
      } else if (code === Char.OpenBrace) {
        this.depth++;
        at++;
      } else if (code === Char.CloseBrace) {
        if (isInFirstColumn(text, at))
          fallback = { end: at + 1, lines: found.lines.length, comments: found.comments.length };
        lastClose = ++at;
        if (--this.depth > 0 || this.isInInnerGroup()) continue;
        if (!this.closesTooEarly(at)) return (this.lexer.end = at);
        this.depth = 1;
      } else if (code === Char.Hash && this.startsLine(at)) {
        at = this.readDirective(at);
        if (this.depth <= 0 && lastClose >= 0 && !this.reader.arm?.group.braceDepthAfter && !this.isInInnerGroup()) {
          this.lexer.end = at;
          return lastClose;
        }
      } else {
        at = this.skipOther(code, at);
      }
    }
    if (fallback?.lines === found.lines.length) found.comments.length = fallback.comments;
    // Resuming before the line end lets the lexer see that the next token starts a line.
    this.lexer.end = fallback?.lines === found.lines.length ? fallback.end : at < text.length ? at - 1 : at;
    return fallback?.end ?? this.lexer.end;
  }

  /** Skips to the end of the braces that a macro opened, which other macros may close, and returns it. */
  skipMacroBraces(open: number, macros: BraceMacros): number {
    let { end } = this.lexer;
    for (let depth = open, token; depth > 0 && (token = this.next());) {
      if (isInFirstColumn(this.text, token.start) && startsFunction(this.text, token.start)) {
        this.lexer.end = token.start - 1;
        break;
      }
      const step = macros.balanceOf(token);
      const last = step !== 0 && token.kind === "name" ? macros.read(token, () => this.next()).written.at(-1) : token;
      depth += step;
      end = last?.end ?? end;
    }
    return end;
  }

  private skipOther(code: number, at: number): number {
    if (code === Char.Quote) return skipQuoted(this.text, at);
    if (code === Char.Apostrophe) return skipApostrophe(this.text, at);
    const end = code === Char.Slash ? skipComment(this.text, at) : at;
    if (end === at) return at + 1;
    this.found.comments.push({ start: at, end });
    return end;
  }

  private startsLine(offset: number): boolean {
    const { comments } = this.found;
    for (let at = offset, comment = comments.length - 1; !isInFirstColumn(this.text, at);) {
      if (comments[comment]?.end === at) at = comments[comment--]?.start ?? 0;
      else if (!isBlank(this.text.charCodeAt(--at))) return false;
    }
    return true;
  }

  /** Whether an undecided group that was opened inside the body is still open: its other arms belong to the body too. */
  private isInInnerGroup(): boolean {
    const { arm } = this.reader;
    return arm !== undefined && arm.truth === undefined && arm.group.braceDepth > 0;
  }

  /** Each arm of a group starts at the same depth of braces, and the first arm sets the depth after the group. */
  private readDirective(hash: number): number {
    const before = this.reader.arm;
    const end = this.reader.read(hash, this.depth, true);
    const after = this.reader.arm;
    if (before && after !== before && after?.parent !== before) {
      const { group } = before;
      group.braceDepthAfter ??= this.depth;
      this.depth = after?.group === group ? group.braceDepth : group.braceDepthAfter;
    }
    return end;
  }

  /** An indented `}` with only indented code between it and a `}` in the first column is one too many. */
  private closesTooEarly(afterBrace: number): boolean {
    const { text } = this;
    if (this.scopes > 0 || isInFirstColumn(text, afterBrace - 1)) return false;
    if (this.nextFirstColumn < afterBrace) {
      FIRST_COLUMN_CODE.lastIndex = afterBrace;
      this.nextFirstColumn = FIRST_COLUMN_CODE.test(text) ? FIRST_COLUMN_CODE.lastIndex - 1 : text.length;
    }
    const following = new Lexer(text, afterBrace, this.nextFirstColumn);
    if (
      text.charCodeAt(this.nextFirstColumn) !== Char.CloseBrace ||
      (following.next() && startsFunction(text, following.start))
    )
      return false;
    const between = text.slice(afterBrace, Math.min(this.nextFirstColumn, afterBrace + 2000));
    return !/^\s*[;,]|\n\s*#|\/\*(?![^]*\*\/)|\b(?:struct|class|namespace|enum|union)\b[^;]*\{/.test(between);
  }
}
