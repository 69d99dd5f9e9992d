// Prepares expanded tokens for parsing: marks keywords, sets decorations aside and pairs brackets.
import { appendTo } from "../collections";
import { closingParen, copyToken, type Token } from "./lexer";
import { asStandardCpp } from "./managed";
import type { Language } from "../types";
import { ALTERNATIVE_SPELLINGS, decorationOf, DECORATIONS, KEYWORDS, TYPE_KEYWORDS } from "../words";

/** A calling convention, attribute or SAL annotation, with its brackets and arguments if it has any. */
export type Aside = readonly Token[];

export interface Normalised {
  readonly tokens: readonly Token[];
  /** The words set aside, by the index of the token that they stood before. */
  readonly asides: ReadonlyMap<number, readonly Aside[]>;
  /** For an opening bracket, the index of its partner. 0 for every other token, and for one that is never closed. */
  readonly partners: readonly number[];
}

/** Only these, and names that start with an underscore, can be more than a name. */
const RESERVED = new Set([...KEYWORDS.cpp, ...ALTERNATIVE_SPELLINGS.keys(), ...DECORATIONS.keys(), "interface"]);
const UNDERSCORE = 95;

function isWeakDecoration(word: string, previous: Token | undefined, next: Token | undefined): boolean {
  if (next?.kind === "name") return true;
  const followsType = previous !== undefined && (previous.kind === "name" || TYPE_KEYWORDS.has(previous.text));
  if (next?.text === "*") return followsType || (previous?.text === "(" && word === word.toUpperCase());
  if (next?.text !== "," && next?.text !== ")") return false;
  return word === "OPTIONAL" ? followsType : word === "restrict" && previous?.text === "*";
}

/** The index after the decoration that the name at `index` starts, or `index` when it starts none. */
function decorationEnd(tokens: readonly Token[], index: number, word: string, previous: Token | undefined): number {
  const decoration = decorationOf(word);
  if (!decoration) return index;
  const next = tokens[index + 1];
  if (decoration === "plain") return index + 1;
  if (decoration === "weak") return isWeakDecoration(word, previous, next) ? index + 1 : index;
  if (next?.text === "(") {
    const close = closingParen(tokens, index + 1);
    return close < tokens.length ? close + 1 : index;
  }
  // The C++ library has variables called __in and __out.
  return decoration === "annotation" && (next?.kind === "name" || word.endsWith("_")) ? index + 1 : index;
}

/** The index after `[[…]]`, or `index` when none is there. */
function attributeEnd(tokens: readonly Token[], index: number): number {
  if (tokens[index + 1]?.text !== "[" || tokens[index + 2]?.kind !== "name") return index;
  let at = index + 2;
  for (let token; (token = tokens[at]) && token.text !== "]" && token.text !== "[";) at++;
  return tokens[at]?.text === "]" && tokens[at + 1]?.text === "]" ? at + 2 : index;
}

/** Braces win over other brackets, so that a half-typed call does not swallow the end of its block. */
function pairBrackets(tokens: readonly Token[]): number[] {
  const partners: number[] = [];
  const braces: number[] = [];
  const others: number[] = [];
  for (let index = 0, token; (token = tokens[index]); index++) {
    partners.push(0);
    if (token.kind !== "punctuator") continue;
    const { text } = token;
    if (text === "(" || text === "[") {
      others.push(index);
    } else if (text === "{") {
      braces.push(index);
    } else if (text === ")" || text === "]") {
      const open = others.at(-1) ?? -1;
      if (open > (braces.at(-1) ?? -1) && tokens[open]?.text === (text === ")" ? "(" : "["))
        partners[others.pop() ?? 0] = index;
    } else if (text === "}") {
      const open = braces.pop() ?? -1;
      if (open >= 0) partners[open] = index;
      while ((others.at(-1) ?? -1) > open) others.pop();
    }
  }
  return partners;
}

function classify(name: Token, next: Token | undefined, language: Language): void {
  // COM's name for `struct` is an ordinary name elsewhere.
  if (name.text === "interface" && next?.kind === "name") name.text = "struct";
  const operator = language === "cpp" ? ALTERNATIVE_SPELLINGS.get(name.text) : undefined;
  if (operator) [name.kind, name.text] = ["punctuator", operator];
  else if (KEYWORDS[language].has(name.text)) name.kind = "keyword";
}

export function normalise(written: readonly Token[], language: Language): Normalised {
  const expanded = language === "cpp" ? asStandardCpp(written) : written;
  const tokens: Token[] = [];
  const asides = new Map<number, Aside[]>();
  let startsLine = false;
  for (let index = 0, token; (token = expanded[index]);) {
    const { kind, text } = token;
    if (!startsLine && (kind === "name" ? !RESERVED.has(text) && text.charCodeAt(0) !== UNDERSCORE : text !== "[")) {
      tokens.push(token);
      index++;
      continue;
    }
    const end =
      kind === "name"
        ? decorationEnd(expanded, index, text, tokens.at(-1))
        : text === "["
          ? attributeEnd(expanded, index)
          : index;
    if (end > index) {
      appendTo(asides, tokens.length, expanded.slice(index, end));
      startsLine ||= token.startsLine;
      index = end;
      continue;
    }
    if (kind === "name") classify(token, expanded[index + 1], language);
    tokens.push(startsLine ? copyToken(token, { startsLine, spaced: true }) : token);
    startsLine = false;
    index++;
  }
  return { tokens, asides, partners: pairBrackets(tokens) };
}
