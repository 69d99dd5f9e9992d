// The initialisers of C++ globals, which run outside any function.
import { contextOf } from "../../../semantics/typing/names";
import type { Declaration } from "../../../syntax/ast";
import type { TranslationUnit } from "../../../syntax/types";
import { codeIn } from "../../../syntax/comments";
import type { Access } from "../../facts";
import { evaluateAndLose } from "../evaluation/initializers";
import type { Machine } from "../machine";

/** Longer declarations are tables, which are not worth parsing for this. */
const LONGEST_DECLARATION = 2000;
const SUBSCRIPT_IN_INITIALIZER = /^[^{=]*=[^;]*\w\s*\[/;

export function globalsWithSubscripts(unit: TranslationUnit): Declaration[] {
  if (unit.language === "c") return [];
  return unit.items
    .filter(
      ({ start, end }) =>
        end - start <= LONGEST_DECLARATION &&
        unit.text[end - 1] === ";" &&
        SUBSCRIPT_IN_INITIALIZER.test(codeIn(unit, { start, end })),
    )
    .flatMap(({ start }) => unit.declarationsAt(start))
    .filter(({ role, conditional }) => role === "variable" && !conditional);
}

export function faultsInInitializer(m: Machine, declaration: Declaration): Access[] {
  m.names = contextOf(m, declaration);
  if (declaration.initializer && declaration.type.kind !== "reference-type")
    evaluateAndLose(m, declaration.initializer);
  return m.log.distinctFaults();
}
