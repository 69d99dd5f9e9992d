// Finds calls by their tokens alone, so it also sees those that are never parsed: in inactive code and in macros.
import type { Span } from "../source/span";
import { closingParen, type Token, tokenize } from "./preprocess/lexer";

export interface WrittenCall {
  readonly name: string;
  readonly nameSpan: Span;
  /** From its qualifier to its closing bracket. Absent where a macro only names the function: `#define COPY strcpy`. */
  readonly call?: Span;
  readonly inMacro: boolean;
  /** After `.`, `->` or a scope other than `std`, so it is no function of the C library. */
  readonly isMember: boolean;
}

/** Words after which a name starts an expression. After any other word it is being declared. */
const BEFORE_EXPRESSION = new Set(
  "return else do case throw new delete sizeof and or not co_return co_yield co_await".split(" "),
);
const DECLARATOR_PARTS = new Set(["*", "&", "&&", "::"]);
const STATEMENT_ENDS = new Set([";", "{", "}"]);

/** @param isCode whether an offset lies in a function's body, where a doubtful spelling is a call */
export function writtenCalls(
  text: string,
  isWanted: (name: string) => boolean,
  isCode: (offset: number) => boolean,
): WrittenCall[] {
  const { code, macroBodies } = splitAtDirectives(tokenize(text));
  const callsIn = (tokens: readonly Token[], inMacro: boolean): WrittenCall[] =>
    tokens.flatMap((token, at) =>
      token.kind === "name" && isWanted(token.text) ? (callAt(tokens, at, token, inMacro, isCode) ?? []) : [],
    );
  return [...callsIn(code, false), ...macroBodies.flatMap((body) => callsIn(body, true))];
}

function splitAtDirectives(tokens: readonly Token[]): { code: Token[]; macroBodies: Token[][] } {
  const code: Token[] = [];
  const directives: Token[][] = [];
  let current = code;
  for (const token of tokens) {
    if (token.startsLine && token.text === "#") directives.push((current = []));
    else if (token.startsLine) current = code;
    current.push(token);
  }
  const bodyOf = (line: Token[]): Token[] =>
    line.slice(line[3]?.text === "(" && !line[3].spaced ? closingParen(line, 3) + 1 : 3);
  return { code, macroBodies: directives.filter((line) => line[1]?.text === "define").map(bodyOf) };
}

function callAt(
  tokens: readonly Token[],
  at: number,
  token: Token,
  inMacro: boolean,
  isCode: (offset: number) => boolean,
): WrittenCall | undefined {
  const textAt = (index: number): string => tokens[index]?.text ?? "";
  const isWord = (index: number): boolean => tokens[index]?.kind === "name" && !BEFORE_EXPRESSION.has(textAt(index));
  let first = at;
  while (textAt(first - 1) === "::") first -= isWord(first - 2) ? 2 : 1;
  const isScoped = at - first > 1 && textAt(at - 2) !== "std";
  const isMember = isScoped || textAt(first - 1) === "." || textAt(first - 1) === "->";
  const found = { name: token.text, nameSpan: { start: token.start, end: token.end }, inMacro, isMember };
  if (inMacro && first === 0 && at === tokens.length - 1) return found;

  // `(strcpy)(a, b)` keeps a macro of that name from expanding.
  const isBracketed = textAt(first - 1) === "(" && textAt(at + 1) === ")";
  const open = at + (isBracketed ? 2 : 1);
  if (isBracketed) first--;
  if (textAt(open) !== "(") return undefined;
  const close = closingParen(tokens, open);

  let before = first - 1;
  let followsWord = false;
  for (; isWord(before) || DECLARATOR_PARTS.has(textAt(before)); before--) followsWord ||= isWord(before);
  const followsType = isWord(first - 1) || (followsWord && startsDeclaration(tokens, before, inMacro));
  // In a body, the word before a call is usually a macro that needs no semicolon.
  const isInBody = inMacro || isCode(token.start);
  const isDeclared =
    (followsWord && declaresParameter(tokens, open)) || (followsType && (!isInBody || close === open + 1));
  if (isDeclared || (textAt(close + 1) === "{" && !isInBody)) return undefined;
  return { ...found, call: { start: tokens[first]?.start ?? token.start, end: (tokens[close] ?? token).end } };
}

/** Whether `char *` after this token would be a type, and not a product. */
function startsDeclaration(tokens: readonly Token[], before: number, inMacro: boolean): boolean {
  const token = tokens[before];
  if (!token) return !inMacro;
  // A declaration also starts after `extern "C"`, `public:`, `__declspec(dllexport)` and `template <class T>`.
  return STATEMENT_ENDS.has(token.text) || token.kind === "string" || tokens[before + 1]?.startsLine === true;
}

/** `(void)`, `(char *, …)` or `(const char *s)`, which no call has, as opposed to `(a, b)`. */
function declaresParameter(tokens: readonly Token[], open: number): boolean {
  const [first, second, third] = tokens.slice(open + 1, open + 4);
  if (first?.kind !== "name") return false;
  if (first.text === "void") return true;
  if (second?.kind === "name") return !BEFORE_EXPRESSION.has(first.text);
  return second?.text === "*" && (first.text === "char" || third?.text === "," || third?.text === ")");
}
