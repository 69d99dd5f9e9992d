// The namespaces that a file opens with `using namespace`.
import { cached } from "../../syntax/collections";
import { codeIn } from "../../syntax/comments";
import type { TranslationUnit } from "../../syntax/types";

const DIRECTIVE = /\busing\s+namespace\s+(?:\w*\s*::\s*)*(\w+)/g;

const opened = new WeakMap<TranslationUnit, ReadonlySet<string | undefined>>();

/** Goes by the innermost name. A directive counts for its whole file, and for those that include it unless it is in a function. */
export function opensNamespace(unit: TranslationUnit, name: string): boolean {
  if (unit.language === "c") return false;
  if (unit.usesNamespace(name)) return true;
  return cached(opened, unit, () => new Set(Array.from(codeIn(unit).matchAll(DIRECTIVE), ([, each]) => each))).has(
    name,
  );
}
