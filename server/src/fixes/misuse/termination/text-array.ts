// A local text array, and the plain N of its declared size.
import type { Buffer, FunctionFacts } from "../../../model/facts";
import type { LinearExpr } from "../../../semantics/linear";
import { type CharacterKind, characterKindOf } from "../../../semantics/types";
import { sameSpan, type Span } from "../../../source/span";
import type { Expr } from "../../../syntax/ast";
import type { TranslationUnit } from "../../../syntax/types";
import { unparen } from "../../../syntax/walk";
import { isRepeatable, type Refusal } from "../../capacity/destination";
import { type Code, codeOf, shifted } from "../../edit/code";
import type { MeasuredArray } from "./measures";

export interface TextArray extends MeasuredArray {
  readonly buffer: Buffer;
  readonly kind: CharacterKind;
  /** N, as text and in bytes. */
  readonly plain: Code;
  readonly plainBytes: LinearExpr;
  /** The size as written, unless it is N + 1 already. */
  readonly growing: Expr | undefined;
}

/** The `N` of `N + 1` or `1 + N`. */
function plainPart(size: Expr): Expr | undefined {
  const sum = unparen(size);
  if (sum.kind !== "binary" || sum.operator !== "+") return undefined;
  const isOne = (term: Expr): boolean => term.kind === "number" && term.value === 1;
  return isOne(sum.right) ? sum.left : isOne(sum.left) ? sum.right : undefined;
}

export function textArrayAt(unit: TranslationUnit, facts: FunctionFacts, name: Span): TextArray | Refusal | undefined {
  const found = facts.arrays.find(({ variable }) => sameSpan(variable.declaration.nameSpan, name));
  const kind = found && characterKindOf(found.buffer.type);
  if (
    !found?.buffer.size ||
    !kind ||
    found.buffer.type.kind !== "array" ||
    found.buffer.type.element.kind !== "integer"
  )
    return undefined;
  const {
    buffer,
    variable: { declaration },
    point,
  } = found;
  const size = declaration.type.kind === "array-type" ? declaration.type.size : undefined;
  if (!size || size.origin === "inside-macro")
    return { reason: `The size of '${declaration.name}' is not written in its declaration.` };
  const width = found.buffer.type.element.size;
  const declared = plainPart(size);
  const plain = isRepeatable(size, point) ? (declared ? codeOf(unit, declared) : codeOf(unit, size)) : undefined;
  const fallback = declared && codeOf(unit, size);
  const code = plain ?? (fallback && shifted(fallback, -1));
  if (!code) return { reason: `The size of '${declaration.name}' cannot be written a second time.` };
  return {
    buffer,
    declaration,
    kind,
    width,
    point,
    plain: code,
    plainBytes: found.buffer.size.minus(declared ? width : 0),
    growing: declared ? undefined : size,
  };
}
