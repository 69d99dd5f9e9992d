// How to write the size of an array so that it compiles here and reads like the rest of the file.
import { intrinsicOf } from "../../catalog/intrinsics";
import { COUNT_MACRO_HEADERS } from "../../catalog/replacements";
import type { FileModel } from "../../model/facts";
import { otherSystemAt } from "../../program/systems";
import type { TranslationUnit } from "../../syntax/types";
import { commentAt } from "../../syntax/comments";
import type { FixOptions } from "../fix";
import { reaches } from "./include/reach";
import { BINDS, type Code, atom, bracketed, dividedBy } from "./code";
import { writesBareSizeof } from "./layout";
import { remembered } from "./remembered";

const DEFAULT_MACRO = "ARRAYSIZE";
const COUNT_BODY = /^[\s(]*sizeof\b[^/]*\/[\s(]*sizeof\b/;

interface OwnMacro {
  readonly name: string;
  readonly uses: readonly number[];
}

/** The count macros that the file defines, includes or uses, the most used first. */
const ownMacros = remembered((unit: TranslationUnit): readonly OwnMacro[] => {
  const defined = unit
    .macrosUsing("sizeof", unit.text.length)
    .filter(({ parameters, body }) => parameters?.length === 1 && COUNT_BODY.test(body));
  const uses = new Map<string, number[]>(defined.map(({ name }) => [name, []]));
  for (const { 0: name, index } of unit.text.matchAll(/\b[A-Za-z_]\w*(?= ?\()/g)) {
    if (!uses.has(name) && intrinsicOf(name) === "count") uses.set(name, []);
    if (uses.has(name) && isCompiledUse(unit, index)) uses.get(name)?.push(index);
  }
  return [...uses].map(([name, offsets]) => ({ name, uses: offsets })).sort((a, b) => b.uses.length - a.uses.length);
});

function isCompiledUse(unit: TranslationUnit, offset: number): boolean {
  const covers = ({ start, end }: { start: number; end: number }): boolean => start <= offset && offset < end;
  return !commentAt(unit, offset) && !unit.directives.some(covers) && unit.conditionsAt(offset).length === 0;
}

/** The SDK's macros and Microsoft's `_countof` are missing elsewhere, even where the Windows build is sure to have them. */
const isForWindowsAlone = ({ unit, target, options }: FileModel, offset: number): boolean =>
  target !== "portable" && otherSystemAt(unit, options.build, offset) === undefined;

function isVisible(model: FileModel, { name, uses }: OwnMacro, offset: number): boolean {
  const { unit } = model;
  const macro = unit.macroAt(name, offset);
  if (macro && macro.location.path !== "" && !macro.conditional) return true;
  const isIncluded = COUNT_MACRO_HEADERS[name]?.some((header) => reaches(unit, header, offset));
  if (isIncluded && isForWindowsAlone(model, offset)) return true;
  // Otherwise a header that we cannot see defines it, and it is visible wherever the same directives went before.
  const changesMacro = ({ name: directive, argument }: { name: string; argument: string }): boolean =>
    directive === "include" || ((directive === "define" || directive === "undef") && argument.startsWith(name));
  const changes = unit.directives.filter(changesMacro);
  const stretchOf = (at: number): number => changes.findLastIndex(({ start }) => start < at);
  const stretch = stretchOf(offset);
  return uses.some((use) => stretchOf(use) === stretch);
}

/** The count macros that are certain to be defined at an offset, the preferred first. */
export function countMacrosAt(model: FileModel, options: FixOptions, offset: number): string[] {
  const { unit } = model;
  const known = [...ownMacros(unit), { name: DEFAULT_MACRO, uses: [] }];
  const visible = known.filter((macro) => isVisible(model, macro, offset)).map(({ name }) => name);
  const chosen = options.countMacro;
  if (chosen === undefined) return visible;
  const isDefined =
    chosen in COUNT_MACRO_HEADERS
      ? isVisible(model, { name: chosen, uses: [] }, offset)
      : !isDefinedOnlyLater(unit, chosen, offset);
  return isDefined ? [chosen, ...visible] : visible;
}

const isDefinedOnlyLater = (unit: TranslationUnit, name: string, offset: number): boolean =>
  !unit.macroAt(name, offset) && unit.macroAt(name, unit.text.length) !== undefined;

export function sizeofCode(unit: TranslationUnit, operand: Code): Code {
  const isBare = writesBareSizeof(unit) && operand.binding === BINDS.postfix;
  return isBare ? { text: `sizeof ${operand.text}`, binding: BINDS.unary } : atom(`sizeof(${operand.text})`);
}

/** Ways to write the number of elements of an array, the preferred first. The last one needs no macro. */
export function elementCounts(
  unit: TranslationUnit,
  macros: readonly string[],
  array: Code,
  holdsBytes: boolean,
): Code[] {
  const size = sizeofCode(unit, array);
  const element = sizeofCode(unit, atom(`${bracketed(array, BINDS.postfix)}[0]`));
  // A project's own count macro may not bracket its operand.
  const byMacro = macros.map((name) =>
    atom(`${name}(${name in COUNT_MACRO_HEADERS ? array.text : bracketed(array, BINDS.postfix)})`),
  );
  return [...byMacro, holdsBytes ? size : dividedBy(size, element)];
}
