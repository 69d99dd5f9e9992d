// The names that a source file offers to the linker. They come from its outline alone: no include is read, nothing is parsed.
import { ENTRY_POINTS } from "../catalog/entry-points";
import type { Declaration } from "../syntax/ast";
import type { Item } from "../syntax/outline/items";
import { type Token, tokenize } from "../syntax/preprocess/lexer";
import type { FunctionHandle, TranslationUnit } from "../syntax/types";
import { scanAlone } from "../syntax/unit/header-cache";
import { languageByExtension } from "../syntax/extensions";
import { withinLimits } from "../syntax/limits";

/** Stands among a file's symbols for `main` and its kin. */
export const ENTRY_POINT = "(entry)";

/** What follows this many characters of an item is the rest of a long initialiser. */
const LONGEST_HEAD = 2000;
const STARTS_STATIC = /^static\s/;

/** `using namespace` lets a definition leave out the outer names, so only the innermost counts. */
const symbolIn = (scope: string | undefined, name: string): string => (scope ? `${scope}::${name}` : name);

/** Such as `wipe` or `CDialog::Fill`. */
export const symbolOf = ({ scope, name }: Pick<Declaration, "scope" | "name">): string => symbolIn(scope.at(-1), name);

export const definesEntryPoint = ({ functions }: TranslationUnit): boolean =>
  functions.some(({ name }) => ENTRY_POINTS.has(name));

/** The functions of a name that other source files can call in this one. */
export function publicDefinitionsOf(unit: TranslationUnit, name: string): readonly FunctionHandle[] {
  const isStatic = unit.lookup(name).some(({ storage, scope }) => storage === "static" && scope.length === 0);
  return isStatic ? [] : unit.definitionsOf(name).filter(({ path }) => path === unit.path);
}

/** The functions, arrays and initialised variables that a file seems to define. A macro may still make one static. */
export function symbolsOf(path: string, text: string): string[] {
  const symbols = new Set<string>();
  const statics = new Set<string>();
  for (const item of itemsOf(path, text)) {
    if (item.isPrivate) continue;
    const end = Math.min(item.body?.start ?? item.end, item.start + LONGEST_HEAD);
    const head = STARTS_STATIC.test(text.slice(item.start, item.start + 8))
      ? undefined
      : tokenize(text, item.start, end);
    for (const name of item.values) {
      const symbol = head && !statics.has(name) ? symbolDefined(item, head, name) : "static";
      if (symbol === "static") statics.add(name);
      else if (symbol) symbols.add(ENTRY_POINTS.has(symbol) ? ENTRY_POINT : symbol);
    }
  }
  return [...symbols];
}

function itemsOf(path: string, text: string): readonly Item[] {
  const language = languageByExtension(path) ?? "cpp";
  return withinLimits(() => scanAlone(path, text, { language, predefined: new Map() }).outline.items) ?? [];
}

function symbolDefined({ body, scope }: Item, head: readonly Token[], name: string): string | undefined {
  const at = head.findIndex(({ text }, index) => text === name && head[index + 1]?.text !== "::");
  const isBefore = (word: string): boolean => head.some(({ text }, index) => text === word && index < at);
  if (isBefore("static")) return "static";
  const isInitialized = head.some(({ text }, index) => text === "=" && index > at);
  const next = head[at + 1]?.text;
  if (!body && next !== "=" && !(next === "[" && (isInitialized || !isBefore("extern")))) return undefined;
  return symbolIn(head[at - 1]?.text === "::" ? head[at - 2]?.text : scope.at(-1), name);
}
