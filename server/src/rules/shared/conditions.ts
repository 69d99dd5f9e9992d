// What the `#if` branches around a place say about it.
import { WITH_CHARACTERS } from "../../catalog/platform-macros";
import type { PointerSize } from "../../program/build";
import type { CharacterSet } from "../../model/options";
import { isCompiledWithPointers } from "../../semantics/platform";
import type { Branch, Supposition, TranslationUnit } from "../../syntax/types";

/** The branches of one `#if`, from its first up to the given one. */
export function groupOf(unit: TranslationUnit, branch: Branch): Branch[] {
  const group = [branch];
  for (let first = branch; first.text.startsWith("el");) {
    const limit = first.start;
    const previous = unit.conditionsAt(limit - 1).findLast(({ start, end }) => start < limit && end <= limit);
    if (!previous) break;
    group.unshift(previous);
    first = previous;
  }
  return group;
}

/** The only build that compiles the text at an offset, as under `#ifdef UNICODE` or its `#else`. */
export function charsetRequiredAt(unit: TranslationUnit, offset: number): CharacterSet | undefined {
  if (excludes(unit, WITH_CHARACTERS.ansi.ansi, offset)) return "unicode";
  return excludes(unit, WITH_CHARACTERS.unicode.unicode, offset) ? "ansi" : undefined;
}

/** The only pointer size with which the text at an offset is compiled, as under `#ifdef _WIN64`. */
export function pointerSizeRequiredAt(unit: TranslationUnit, offset: number): PointerSize | undefined {
  const lacks = (size: PointerSize): boolean =>
    isCompiledWithPointers(unit.preprocessing, size, { path: unit.path, start: offset }) === false;
  return lacks(4) ? 8 : lacks(8) ? 4 : undefined;
}

const excludes = ({ path, preprocessing }: TranslationUnit, supposition: Supposition, start: number): boolean =>
  preprocessing.isCompiledIf(supposition, { path, start }) === false;
