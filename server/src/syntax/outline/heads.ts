// Guesses what a top-level item is from its head: its tokens outside braces, before macros are expanded.
import { closingParen, type Token } from "../preprocess/lexer";
import {
  ACCESS_KEYWORDS,
  decorationOf,
  isMacroLike,
  KEYWORDS,
  RECORD_KEYWORDS,
  STATEMENT_KEYWORDS,
  wordSet,
} from "../words";

/** Stands in a head for braces that were skipped. */
export const BRACES = "{}";

export type Opening =
  | { readonly kind: "namespace"; readonly names: readonly string[] }
  | { readonly kind: "record" | "enum"; readonly tag: string | undefined }
  | { readonly kind: "function"; readonly name: string }
  | { readonly kind: "initializer" | "stray" };

const NEVER_A_FUNCTION = wordSet(
  "throw noexcept decltype sizeof typeof __typeof__ requires asm __asm __asm__ void int char",
);
const TYPED_MACROS = /^(?:STDMETHOD|STDAPI|IFACEMETHOD|MIDL_INTERFACE)/;
const AFTER_DECLARED_NAME = wordSet(`( [ ; , = : ${BRACES}`);

const textAt = (head: readonly Token[], index: number): string => (index >= 0 ? head[index]?.text : undefined) ?? "";
const isName = (head: readonly Token[], index: number): boolean => index >= 0 && head[index]?.kind === "name";

/** The index after `template <…>`, or `index` when none is there. */
function skipTemplate(head: readonly Token[], index: number): number {
  if (textAt(head, index) !== "template" || textAt(head, index + 1) !== "<") return index;
  let at = index + 2;
  for (let depth = 1; depth > 0 && at < head.length; at++) {
    const text = textAt(head, at);
    if (text === "(") at = closingParen(head, at);
    depth += text === "<" ? 1 : text === ">" ? -1 : text === ">>" ? -2 : 0;
  }
  return at;
}

/** The name of an operator function whose keyword is at `index`, and where its parameters open. */
export function operatorName(
  textOf: (index: number) => string,
  index: number,
): { readonly name: string; readonly end: number } {
  let name = "operator";
  let end = index + 1;
  for (let text; (text = textOf(end)) !== "" && text !== ";" && (text !== "(" || end === index + 1); end++) {
    name += /^\w/.test(text) ? ` ${text}` : text;
  }
  return { name, end };
}

/** The name in `(*name)`, `(WINAPI name)` or `(*name(int))`. */
function nameInParens(head: readonly Token[], open: number, close: number): string | undefined {
  let index = open + 1;
  while (index < close && textAt(head, index) !== "[" && (textAt(head, index) !== "(" || !isName(head, index - 1)))
    index++;
  return isName(head, index - 1) ? textAt(head, index - 1) : undefined;
}

function tagAfter(head: readonly Token[], keyword: number): string | undefined {
  let tag: string | undefined;
  for (let index = keyword + 1; index < head.length && !":<".includes(textAt(head, index)); index++) {
    if (textAt(head, index + 1) === "(") index = closingParen(head, index + 1);
    else if (isName(head, index) && !/^(?:final|sealed|class|struct)$/.test(textAt(head, index)))
      tag = textAt(head, index);
  }
  return tag;
}

/** What the `{` after a head opens. */
export function classifyOpening(head: readonly Token[], isCpp: boolean): Opening {
  const last = textAt(head, head.length - 1);
  if (head.at(-1)?.kind === "string" && textAt(head, head.length - 2) === "extern")
    return { kind: "namespace", names: [] };
  // The accessors of a C++/CLI property are functions in braces of their own.
  if (
    isCpp &&
    head.length > 2 &&
    head.slice(0, 2).some(({ text }) => text === "property") &&
    head.every(({ text }) => !"(=".includes(text)) &&
    !RECORD_KEYWORDS.has(textAt(head, 0)) &&
    textAt(head, 0) !== "enum"
  )
    return { kind: "namespace", names: [] };
  let name: string | undefined;
  let keyword = -1;
  for (let index = skipTemplate(head, 0); index < head.length; index = skipTemplate(head, index + 1)) {
    const text = textAt(head, index);
    if (text === "=") return { kind: "initializer" };
    // After a name, `try` starts a function's body.
    if (
      STATEMENT_KEYWORDS.has(text) &&
      (name === undefined || text !== "try") &&
      KEYWORDS[isCpp ? "cpp" : "c"].has(text)
    )
      return { kind: "stray" };
    if (isCpp && text === "namespace") {
      return {
        kind: "namespace",
        names: head.slice(index + 1).flatMap((token) => (token.kind === "name" ? [token.text] : [])),
      };
    }
    if (text === ":" || text === "->") {
      if (text === ":" && keyword < 0 && ACCESS_KEYWORDS.has(textAt(head, index + 1)))
        return { kind: "record", tag: textAt(head, index - 1) };
      // In a constructor's initialiser list, a brace after a name belongs to that member.
      if (text === ":" && name !== undefined && (isName(head, head.length - 1) || last === ">"))
        return { kind: "initializer" };
      break;
    }
    if (
      text === "enum" ||
      (RECORD_KEYWORDS.has(text) && (isCpp || text !== "class")) ||
      (text === "interface" && index === 0)
    ) {
      if (textAt(head, index - 1) !== "enum") [keyword, name] = [index, undefined];
    } else if (isCpp && text === "operator") {
      const operator = operatorName((at) => textAt(head, at), index);
      name = operator.name;
      index = closingParen(head, operator.end);
    } else if (text === "(") {
      const close = closingParen(head, index);
      if (close === head.length) return { kind: "initializer" };
      const before = isName(head, index - 1) ? textAt(head, index - 1) : "";
      const isAttribute = decorationOf(before) === "call" || decorationOf(before) === "annotation";
      if (textAt(head, close + 1) === "(" && !isAttribute) {
        name = nameInParens(head, index, close) ?? name;
        index = closingParen(head, close + 1);
        continue;
      }
      // In `struct PREFIXED(name) {`, a function would have no name left.
      const makesTag = keyword >= 0 && keyword === index - 2;
      const isMacro =
        isMacroLike(before) &&
        ((name !== undefined && !isMacroLike(name)) || (keyword >= 0 && close < head.length - 1) || makesTag);
      if (before !== "" && !isAttribute && !isMacro && !NEVER_A_FUNCTION.has(before))
        name = /^[~!]$/.test(textAt(head, index - 2)) ? `~${before}` : before;
      else if (textAt(head, index - 1) === ">")
        name ??= head.slice(0, index).findLast((_, at) => textAt(head, at + 1) === "<")?.text;
      index = close;
    }
  }
  if (name !== undefined) return { kind: "function", name };
  if (keyword < 0 || head.some((token, index) => index > keyword && (token.text === BRACES || token.text === "["))) {
    return { kind: head.length > 0 ? "initializer" : "stray" };
  }
  return { kind: textAt(head, keyword) === "enum" ? "enum" : "record", tag: tagAfter(head, keyword) };
}

/** The length of a macro invocation that starts a head and stands alone without `;`, as in an MFC message map; or 0. */
export function bareMacroLength(head: readonly Token[], from: number): number {
  const name = textAt(head, from);
  if (textAt(head, from + 1) !== "(" || !isName(head, from) || decorationOf(name) || TYPED_MACROS.test(name)) return 0;
  if (!/^[A-Z_][A-Z\d_]{2}/.test(name)) return 0;
  const next = closingParen(head, from + 1) + 1;
  if (!head[next]?.startsLine || !(isName(head, next) || textAt(head, next) === "~")) return 0;
  // The macro is the return type when only a declarator follows it.
  let last = next;
  while (textAt(head, last + 1) === "::" && isName(head, last + 2)) last += 2;
  const isConstructor = last > next && textAt(head, last) === textAt(head, last - 2);
  const isDeclarator = textAt(head, last + 1) === "(" && !isConstructor && !/^[A-Z_]{3}/.test(textAt(head, last));
  return isDeclarator && !/^(?:END|DECLARE|IMPLEMENT)_/.test(name) ? 0 : next - from;
}

/** Whether a head that ends in `;` can only stand in a function: it starts as a statement or a call does. */
export function isStatement(head: readonly Token[]): boolean {
  let first = 0;
  // Macros that stand alone on their lines may come first.
  while (isMacroLike(textAt(head, first))) {
    const next = textAt(head, first + 1) === "(" ? closingParen(head, first + 1) + 1 : first + 1;
    if (!head[next]?.startsLine) return false;
    first = next;
  }
  if (/^(?:if|else|for|while|return|case)$/.test(textAt(head, first))) return true;
  // A prototype may have its type on the line before, but then names types where a call has values.
  const isValue = ({ kind }: Token, at: number): boolean => at > first && (kind === "string" || kind === "number");
  return isName(head, first) && textAt(head, first + 1) === "(" && (first === 0 || head.some(isValue));
}

/** The length of the part up to `)` when a head starts a K&R definition, as in `f(a, b) int a`; or 0. */
export function oldStyleHeadLength(head: readonly Token[]): number {
  const open = head.findIndex((token) => token.text === "(");
  if (open < 1) return 0;
  const close = closingParen(head, open);
  if (!isName(head, close + 1)) return 0;
  const list = head.slice(open + 1, close);
  // Two names in a row are a macro for a leading parameter, and then a parameter.
  const isNameList = list.every((token) => token.kind === "name" || token.text === ",");
  const names = new Set(list.map((token) => token.text));
  return isNameList && head.slice(close + 1).some((token) => token.kind === "name" && names.has(token.text))
    ? close + 1
    : 0;
}

/** The names that a declaration may declare. A few too many only cost a parse. */
export function declaredNames(head: readonly Token[]): string[] {
  const names: string[] = [];
  let inInitializer = false;
  for (let index = skipTemplate(head, 0); index < head.length; index++) {
    const text = textAt(head, index);
    const next = textAt(head, index + 1);
    if (text === "=" || text === ",") {
      inInitializer = text === "=";
    } else if (text === "(") {
      const close = closingParen(head, index);
      const after = textAt(head, close + 1);
      const inner =
        after === "(" || after === "[" || textAt(head, index + 1) === "*"
          ? nameInParens(head, index, close)
          : undefined;
      if (inner !== undefined && !inInitializer) names.push(inner);
      // A macro may declare its first arguments, as DECLARE_HANDLE does.
      else if (index <= 2 && isMacroLike(textAt(head, index - 1)))
        names.push(
          ...[index + 1, index + 3].flatMap((at) => (at < close && isName(head, at) ? [textAt(head, at)] : [])),
        );
      index = close;
    } else if (!inInitializer && isName(head, index)) {
      const opensDeclarator =
        next === "(" && (textAt(head, index + 2) === "*" || decorationOf(textAt(head, index + 2)) === "plain");
      const beforeMacro =
        index > 1 && isMacroLike(next) && !isMacroLike(text) && /^[;,=]?$/.test(textAt(head, index + 2));
      if (next === "" || beforeMacro || (AFTER_DECLARED_NAME.has(next) && !opensDeclarator)) names.push(text);
    }
  }
  return names;
}
