// New local variables: names that are free, and a place for them that C89 and C++ both accept.
import { ADDED_VARIABLES, isHungarian } from "../../catalog/conventions";
import type { FunctionFacts } from "../../model/facts";
import { type CType, elementOf } from "../../semantics/types";
import type { BlockStatement, Expr } from "../../syntax/ast";
import type { TranslationUnit } from "../../syntax/types";
import { nextCodeAt } from "../../syntax/comments";
import type { FileEdit } from "../fix";
import { type Code, atom, textAt } from "./code";
import { bareLineStopAt, indentAt, indentStep, lineEndAt } from "./layout";
import { remembered } from "./remembered";

export const insertion = (unit: TranslationUnit, offset: number, text: string): FileEdit => ({
  path: unit.path,
  start: offset,
  end: offset,
  text,
});

/** The words that a function is written with, and for each stem the free names found so far. */
const namesIn = remembered((unit: TranslationUnit) =>
  remembered((facts: FunctionFacts) => ({
    words: new Set(textAt(unit, facts.handle).match(/[A-Za-z_]\w*/g)),
    searches: new Map<string, { readonly free: string[]; tried: number }>(),
  })),
);

/**
 * A name that means nothing yet in a function: `stem`, then `stem2`, `stem3`…
 * Fixes that are applied together and need separate variables ask for separate ranks.
 */
export function freshName(unit: TranslationUnit, facts: FunctionFacts, stem: string, rank = 0): string {
  const { words, searches } = namesIn(unit)(facts);
  const { end } = facts.handle;
  const isFree = (name: string): boolean =>
    !words.has(name) &&
    !unit.macroAt(name, end) &&
    !unit.lookup(name).some(({ role }) => role !== "function") &&
    !facts.calls[0]?.point.lookup(name);
  const search = searches.get(stem) ?? { free: [], tried: 0 };
  searches.set(stem, search);
  while (search.free.length <= rank) {
    const name = ++search.tried === 1 ? stem : `${stem}${search.tried}`;
    if (isFree(name)) search.free.push(name);
  }
  return search.free[rank] ?? stem;
}

export const usesHungarianNames = remembered(
  ({ body: { variables } }: FunctionFacts): boolean =>
    2 * variables.filter(({ declaration }) => isHungarian(declaration.name)).length > variables.length,
);

/** A free name for a variable that a rewrite adds, in the style of the function's own. */
export function addedName(
  unit: TranslationUnit,
  facts: FunctionFacts,
  role: keyof typeof ADDED_VARIABLES,
  rank = 0,
): string {
  return freshName(unit, facts, ADDED_VARIABLES[role][usesHungarianNames(facts) ? "hungarian" : "plain"], rank);
}

/** `nameSize` beside `nameOfThing`, and `name_size` beside `name`. */
export const suffixed = (name: string, words: string): string =>
  /[a-z][A-Z]/.test(name)
    ? name + words.replace(/(?:^|_)(.)/g, (_, first: string) => first.toUpperCase())
    : `${name}_${words}`;

/** The body of the function or lambda that holds an expression. */
export function bodyAround(facts: FunctionFacts, expr: Expr): BlockStatement {
  const lambda = facts.body.ancestorsOf(expr).findLast((node) => node.kind === "lambda");
  return lambda?.body ?? facts.definition.body;
}

/** Makes `declaration` the first line of a body, where no jump can pass it. Undefined when a macro opens the body. */
export function declareAtTop(unit: TranslationUnit, body: BlockStatement, declaration: string): FileEdit | undefined {
  const { text } = unit;
  if (body.origin !== "source" || body.inMacroArgument || text[body.start] !== "{") return undefined;
  const stop = bareLineStopAt(unit, body.start + 1);
  if (stop === undefined) return insertion(unit, body.start + 1, ` ${declaration}`);
  const outer = indentAt(text, body.start);
  const first = indentAt(text, nextCodeAt(unit, stop));
  const indent = first.length > outer.length ? first : outer + indentStep(unit);
  return insertion(unit, stop, lineEndAt(text, stop) + indent + declaration);
}

/** How to spell the character type of a buffer or pointer, by a name that the code itself relies on. */
export function characterTypeName(type: CType): string | undefined {
  const element = elementOf(type);
  if (element?.kind !== "integer" || !element.character) return undefined;
  const aliases = element.aliases ?? [];
  if (element.character === "generic")
    return aliases.includes("_TCHAR") && !aliases.includes("TCHAR") ? "_TCHAR" : "TCHAR";
  if (element.character === "wide") return aliases.includes("WCHAR") ? "WCHAR" : "wchar_t";
  return element.name;
}

/** Such as `sizeof(WCHAR)`, for a buffer or pointer that holds characters. */
export const characterSizeOf = (type: CType): Code => atom(`sizeof(${characterTypeName(type)})`);
