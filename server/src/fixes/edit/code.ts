// Pieces of C text that know how tightly they bind, so that they are bracketed exactly when they must be.
import type { Span } from "../../source/span";
import type { BinaryExpr, Expr } from "../../syntax/ast";
import type { TranslationUnit } from "../../syntax/types";

/** How tightly C text binds, from the loosest. `logical` is everything between the conditional operator and addition. */
export const BINDS = {
  comma: 0,
  conditional: 1,
  logical: 2,
  additive: 3,
  multiplicative: 4,
  unary: 5,
  postfix: 6,
} as const;
export type Binding = (typeof BINDS)[keyof typeof BINDS];

export interface Code {
  readonly text: string;
  readonly binding: Binding;
}

const OPERATOR_BINDINGS: Partial<Record<BinaryExpr["operator"], Binding>> = {
  ",": BINDS.comma,
  "+": BINDS.additive,
  "-": BINDS.additive,
  "*": BINDS.multiplicative,
  "/": BINDS.multiplicative,
  "%": BINDS.multiplicative,
};

export function bindingOf(expr: Expr): Binding {
  switch (expr.kind) {
    case "binary":
      return OPERATOR_BINDINGS[expr.operator] ?? BINDS.logical;
    case "assign":
    case "conditional":
    case "opaque":
      return BINDS.conditional;
    case "unary":
    case "update":
    case "cast":
    case "sizeof":
    case "new":
      return BINDS.unary;
    default:
      return BINDS.postfix;
  }
}

export const textAt = (unit: TranslationUnit, { start, end }: Span): string => unit.text.slice(start, end);

/** The text of an expression, fit to be copied elsewhere. Undefined when a macro supplied only a part of it. */
export function codeOf(unit: TranslationUnit, expr: Expr): Code | undefined {
  if (expr.origin === "inside-macro") return expr.kind === "paren" ? codeOf(unit, expr.inner) : undefined;
  const text = textAt(unit, expr);
  if (/[\r\n]\s*#/.test(text)) return undefined;
  const mustKeepLines = /\/\/|\\[\r\n]/.test(text);
  return { text: mustKeepLines ? text : text.replace(/[ \t]*[\r\n]\s*/g, " "), binding: bindingOf(expr) };
}

/** A name, a number or a call. */
export const atom = (text: string | number): Code => ({ text: String(text), binding: BINDS.postfix });

/** The text, in brackets if it binds more loosely than its place needs. */
export const bracketed = (code: Code, atLeast: Binding): string =>
  code.binding < atLeast ? `(${code.text})` : code.text;

export function plus(left: Code, right: Code): Code {
  return {
    text: `${bracketed(left, BINDS.additive)} + ${bracketed(right, BINDS.multiplicative)}`,
    binding: BINDS.additive,
  };
}

export function minus(left: Code, right: Code): Code {
  return {
    text: `${bracketed(left, BINDS.additive)} - ${bracketed(right, BINDS.multiplicative)}`,
    binding: BINDS.additive,
  };
}

/** Adds a number of either sign, folding it into a number that ends the text. */
export function shifted(code: Code, amount: number): Code {
  if (amount === 0) return code;
  if (/^[1-9]\d*$/.test(code.text)) return atom(Number(code.text) + amount);
  const [, head, sign, digits] =
    (code.binding === BINDS.additive && /^(.*[\w)\]])\s*([+-])\s*([1-9]\d*)$/.exec(code.text)) || [];
  if (head === undefined) return amount > 0 ? plus(code, atom(amount)) : minus(code, atom(-amount));
  const total = Number(`${sign}${digits}`) + amount;
  const text = total === 0 ? head : `${head} ${total > 0 ? "+" : "-"} ${Math.abs(total)}`;
  return /^\w+$/.test(text) ? atom(text) : { text, binding: BINDS.additive };
}

export function times(left: Code, right: Code): Code {
  return {
    text: `${bracketed(left, BINDS.multiplicative)} * ${bracketed(right, BINDS.unary)}`,
    binding: BINDS.multiplicative,
  };
}

export function dividedBy(left: Code, right: Code): Code {
  return {
    text: `${bracketed(left, BINDS.multiplicative)} / ${bracketed(right, BINDS.unary)}`,
    binding: BINDS.multiplicative,
  };
}

export const cast = (type: string, code: Code): Code => ({
  text: `(${type})${bracketed(code, BINDS.unary)}`,
  binding: BINDS.unary,
});

export function lessThan(left: Code, right: Code): Code {
  return { text: `${bracketed(left, BINDS.additive)} < ${bracketed(right, BINDS.additive)}`, binding: BINDS.logical };
}

export function choice(condition: Code, whenTrue: Code, whenFalse: Code): Code {
  const [test, first, second] = [condition, whenTrue, whenFalse].map((code) => bracketed(code, BINDS.logical));
  return { text: `${test} ? ${first} : ${second}`, binding: BINDS.conditional };
}

/** Both operands are written twice. A `min` macro is not sure to exist. */
export const smallerOf = (left: Code, right: Code): Code => choice(lessThan(left, right), left, right);
