// Conversions between types, and between numbers and pointers.
import type { Expr } from "../../../syntax/ast";
import { readIntoClass } from "../calls/standard-classes";
import type { Evaluated } from "../../facts";
import { LinearExpr } from "../../../semantics/linear";
import type { Machine } from "../machine";
import {
  type AbstractValue,
  type Integer,
  integer,
  NOTHING_KNOWN,
  NULL,
  Region,
  type Pointer,
  pointerTo,
} from "../../domain/region";
import { BOOLEAN, rangeOfType, someAmount } from "../../../semantics/symbolic";
import { markEscaped } from "../../domain/values";
import type { CType, IntegerType } from "../../../semantics/types";
import { INT } from "../../../semantics/builtin-types";
import { print } from "./print";
import { wrapped } from "../../../semantics/arithmetic";
import { isZero } from "../../value-queries";

/** An evaluated expression whose buffer the model can reach into. */
export interface Result extends Evaluated {
  readonly value: AbstractValue;
}

export const isPointerLike = (type: CType): boolean => type.kind === "pointer" || type.kind === "array";

/** The value after assignment to, or a cast to, a type. */
export function convert(m: Machine, from: Result, to: CType): AbstractValue {
  const { value } = from;
  switch (to.kind) {
    case "integer":
      if (value.kind === "integer") return toInteger(m, value, to);
      if (value.kind === "null") return integer(LinearExpr.ZERO);
      if (value.kind === "pointer" && to.name !== "bool") markEscaped(m.state, value.buffer);
      return integer(someAmount(rangeOfType(to)));
    case "pointer":
      return isZero(value) ? NULL : asPointer(m, from);
    case "float":
    case "void":
      return NOTHING_KNOWN;
    default:
      if (to.kind === "record" && (value.kind === "unknown" || (to.owns && from.type.kind === "record"))) return value;
      // A class or a type that is not declared may keep the pointer, and need not behave like what it was given.
      if (value.kind === "pointer" && !readIntoClass(m, from, to)) markEscaped(m.state, value.buffer);
      // In `Str255 name = "x"`, the type may be an array.
      if (value.kind !== "pointer" || value.buffer.origin.kind === "literal") return NOTHING_KNOWN;
      return to.kind === "unknown" && m.env.unit.language === "c" ? value : NOTHING_KNOWN;
  }
}

/** The buffer that a value stands for when it is used as a pointer. */
export function asPointer(m: Machine, { value, expr, type }: Result): Pointer {
  if (value.kind === "pointer") return value;
  const [term] =
    value.kind === "integer" && value.amount.constant === 0 && value.amount.terms.length === 1
      ? value.amount.terms
      : [];
  let region = term && m.pointees.get(term.symbol);
  if (!region) {
    region = Region.symbol(() => print(expr), whyUnknown(expr, type));
    region.anonymous = expr.kind === "call";
    if (term) m.pointees.set(term.symbol, region);
  }
  return pointerTo(region, true);
}

function whyUnknown(expr: Expr, type: CType): string {
  if (type.kind !== "unknown") return "the pointer was computed in a way that cannot be followed";
  if (expr.kind === "call" && expr.callee.kind === "name")
    return `it comes from ${expr.callee.name}, whose declaration is not in sight`;
  return "its declaration or type is not in this file or its headers";
}

export function asAmount({ value, type }: Result): LinearExpr {
  if (value.kind === "integer") return value.amount;
  return value.kind === "null" ? LinearExpr.ZERO : someAmount(rangeOfType(type));
}

function toInteger(m: Machine, value: Integer, to: IntegerType): AbstractValue {
  const constant = value.amount.value;
  if (constant !== undefined) {
    const amount = to.name === "bool" ? LinearExpr.of(Number(constant !== 0)) : wrapped(constant, to);
    return amount.value === constant ? value : integer(amount);
  }
  // Sizes do not wrap in 32 bits or more, or the program has a worse fault than any of ours.
  if (to.size >= INT.size) return value;
  const limits = rangeOfType(to);
  const { min, max } = m.state.constraints.range(value.amount);
  if (limits.min <= min && max <= limits.max) return value;
  return integer(someAmount(to.name === "bool" ? BOOLEAN : limits));
}
