// Which headers a place in a file can count on.
import { headerKind } from "../../../catalog/headers";
import { tokenize } from "../../../syntax/preprocess/lexer";
import type { Branch, Include, Macro, TranslationUnit } from "../../../syntax/types";
import { remembered } from "../remembered";
import { contains } from "../../../source/span";

const surelyReached = remembered((unit: TranslationUnit) =>
  remembered((include: Include): ReadonlySet<string> => unit.reachedBy(include, { unconditionally: true })),
);

/** Whether code under the branches `inner` is compiled only when code under `outer` is. */
export function implies(inner: readonly Branch[], outer: readonly Branch[]): boolean {
  const isRepeatedIn = (branch: Branch): boolean =>
    branch.text.startsWith("if") && inner.some(({ text }) => text === branch.text);
  return outer.every((branch) => inner.some(({ start }) => start === branch.start) || isRepeatedIn(branch));
}

/** Whether a header is included before an offset in every configuration that compiles the offset. */
export function reaches(unit: TranslationUnit, header: string, offset: number): boolean {
  return unit.includes.some(
    (include) =>
      include.end <= offset &&
      surelyReached(unit)(include).has(header) &&
      implies(unit.conditionsAt(offset), include.conditions),
  );
}

/** The includes of Windows headers that stand under an `#if`. */
export const guardedWindowsIncludes = remembered((unit: TranslationUnit): readonly Include[] =>
  unit.includes.filter(
    (include) =>
      include.conditions.length > 0 && [...unit.reachedBy(include)].some((header) => headerKind(header) === "windows"),
  ),
);

const braceBalance = ({ body }: Macro): number => body.split("{").length - body.split("}").length;

/** Where macros such as BEGIN_NAMESPACE open and close braces, with the change of depth. */
const braceMacroUses = remembered((unit: TranslationUnit) => {
  const end = unit.text.length;
  const openers =
    unit.language === "cpp" ? unit.macrosUsing("namespace", end).filter((macro) => braceBalance(macro) > 0) : [];
  const closers = openers.length > 0 ? unit.macrosUsing("}", end).filter((macro) => braceBalance(macro) < 0) : [];
  return [...openers, ...closers].flatMap((macro) =>
    unit
      .occurrences(macro.name)
      .filter((use) => ![...unit.directives, ...unit.functions].some((part) => contains(part, use)))
      .map(({ start }) => ({ start, step: braceBalance(macro) })),
  );
});

const isInMacroNamespace = (unit: TranslationUnit, offset: number): boolean =>
  braceMacroUses(unit).reduce((depth, { start, step }) => (start < offset ? depth + step : depth), 0) > 0;

/** Whether an include stands in a namespace, a class or a function, and not just in `extern "C" { … }`. */
export function isInScope(unit: TranslationUnit, include: Include): boolean {
  if (include.resolved !== undefined && isInMacroNamespace(unit, include.start)) return true;
  if (!include.inBraces) return false;
  const open: boolean[] = [];
  let previous = "";
  for (const { text, kind } of tokenize(unit.text, 0, include.start)) {
    if (text === "{") open.push(previous !== "string");
    else if (text === "}") open.pop();
    previous = kind;
  }
  return open.includes(true);
}
