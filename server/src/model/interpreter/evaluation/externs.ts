// What another file's definition says of an `extern` array or constant. The linker does not compare the two, so the
// bound in a declaration may be out of date.
import path from "node:path";
import { symbolOf } from "../../../program/symbols";
import type { LinearExpr } from "../../../semantics/linear";
import { sizeOf } from "../../../semantics/typing/layout";
import { findName, isConstant, isDefinedElsewhere } from "../../../semantics/typing/names";
import { type Binding, FILE_CONTEXT, type Variable } from "../../../semantics/typing/scope";
import { contains } from "../../../source/span";
import type { Declaration } from "../../../syntax/ast";
import { someWord } from "../../../syntax/preprocess/lexer";
import type { Region } from "../../domain/region";
import type { Machine } from "../machine";

export type Definition = Partial<Pick<Region, "initializer" | "fixedValue" | "home">> & {
  readonly size: LinearExpr | undefined;
};

/** @param declared the size that the declaration gives */
export function definitionOf(m: Machine, variable: Variable, declared: LinearExpr | undefined): Definition {
  const { name, declaration, type } = variable;
  const home = m.definerOf(symbolOf(declaration));
  const found =
    "reason" in home
      ? undefined
      : m.inFile(home, () =>
          m.inContext(FILE_CONTEXT, () => definitionIn(m, findName(m, name, declaration.scope), variable)),
        );
  if (type.kind !== "array") return { ...found, size: declared };
  if (!found?.size || "reason" in home) {
    const isTrusted =
      !declared ||
      isAlsoDefinition(m, declaration) ||
      m.env.assumes(`'${name}' is as long as its extern declaration says`);
    return { size: isTrusted ? declared : undefined };
  }
  // The compiler has compared a definition with the declarations that it sees.
  const isSeen = home.unit.lookup(name).some((each) => each.path === declaration.path);
  if (declared && (isSeen || declared.equals(found.size))) return { ...found, size: declared };
  // `sizeof` still gives the declared size here, so a fix that used it would cut text that fits.
  const mayBeLonger = declared !== undefined && !((found.size.value ?? Infinity) < (declared.value ?? 0));
  const guess = `'${name}' is as long as ${path.basename(home.unit.path)} defines it, which is not what is declared here`;
  return mayBeLonger && !m.env.assumes(guess) ? { size: undefined } : found;
}

function definitionIn(m: Machine, binding: Binding | undefined, { type }: Variable): Definition | undefined {
  if (binding?.kind === "constant" && type.kind === "integer") {
    const { value, declaration } = binding;
    const isNumber = value.kind === "integer" && value.amount.value !== undefined && declaration?.storage !== "static";
    return isNumber ? { size: undefined, initializer: declaration?.initializer, fixedValue: value } : undefined;
  }
  if (binding?.kind !== "variable") return undefined;
  const { variable, initializer } = binding;
  if (variable.declaration.storage === "static" || variable.type.kind !== type.kind || isDefinedElsewhere(variable))
    return undefined;
  return { size: sizeOf(m, variable.type), initializer: isConstant(type) ? initializer : undefined, home: m.env };
}

/** In `EXTERN char name[80];`, one file defines the macro as nothing, and the same line is then the definition. */
function isAlsoDefinition(m: Machine, { path: file, nameSpan }: Declaration): boolean {
  const unit = file === m.env.unit.path ? undefined : m.services.unitAt(file);
  const item = unit?.items.find((each) => contains(each, nameSpan));
  return (
    !!unit && !!item && !someWord(unit.text, { start: item.start, end: nameSpan.start }, (word) => word === "extern")
  );
}
