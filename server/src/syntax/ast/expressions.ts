// Expressions, from literals to lambdas.
import type { Span } from "../../source/span";
import type { Declaration, TypeNode } from "./declarations";
import type { Node } from "./node";
import type { BlockStatement } from "./statements";

/** `generic` is TEXT("…") and its kin. `narrow` includes u8. */
export type LiteralWidth = "narrow" | "wide" | "generic" | "utf16" | "utf32";

export interface NumberExpr extends Node {
  readonly kind: "number";
  /** The number's value. `true` and `false` are numbers too. */
  readonly value: number;
  readonly floating: boolean;
  /** A literal is unsigned by its suffix, or because its value needs it. */
  readonly unsigned: boolean;
  /** The number of `l`s in the suffix; 2 for i64 and for values that need 64 bits. */
  readonly longs: 0 | 1 | 2;
  /** What the value assumes, when it comes from a fallback macro or a header that was only guessed. */
  readonly guess?: string;
}
export interface CharacterExpr extends Node {
  readonly kind: "character";
  readonly value: number;
  readonly width: LiteralWidth;
  readonly followsCrt?: boolean;
}
/** Adjacent literals, joined. */
export interface StringExpr extends Node {
  readonly kind: "string";
  /** Decoded text without the final NUL. A numeric escape is one code unit. */
  readonly value: string;
  readonly width: LiteralWidth;
  /**
   * Elements before the final NUL. The two differ for non-ASCII text in a narrow or generic literal, whose
   * length depends on the compiler's code page: one byte a character at least, UTF-8 at most.
   */
  readonly minLength: number;
  readonly maxLength: number;
  /** An undefined macro such as PRIu64 was among the pieces, so `value` lacks a part. */
  readonly partial: boolean;
  /** It is in `_T()`, which follows _UNICODE, where `TEXT()` follows UNICODE. */
  readonly followsCrt?: boolean;
  /** What the text assumes, when it comes from a fallback macro or a header that was only guessed. */
  readonly guess?: string;
}
export interface NameExpr extends Node {
  readonly kind: "name";
  readonly name: string;
  /** `std::strcpy` has ["std"]; `::strcpy` has [""]. */
  readonly qualifier: readonly string[];
  readonly templateArguments?: readonly (TypeNode | Expr)[];
}
/** `null` is NULL and nullptr. */
export interface KeywordExpr extends Node {
  readonly kind: "this" | "null";
}
export interface ParenExpr extends Node {
  readonly kind: "paren";
  readonly inner: Expr;
}
export interface MemberExpr extends Node {
  readonly kind: "member";
  readonly object: Expr;
  readonly arrow: boolean;
  readonly name: string;
  readonly nameSpan: Span;
}
export interface IndexExpr extends Node {
  readonly kind: "index";
  readonly object: Expr;
  readonly index: Expr;
}
export interface CallExpr extends Node {
  readonly kind: "call";
  readonly callee: Expr;
  readonly args: readonly Expr[];
}
export interface UnaryExpr extends Node {
  readonly kind: "unary";
  readonly operator: "-" | "+" | "!" | "~" | "*" | "&";
  readonly operand: Expr;
}
export interface UpdateExpr extends Node {
  readonly kind: "update";
  readonly operator: "++" | "--";
  readonly prefix: boolean;
  readonly operand: Expr;
}
export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "<<" | ">>" | "&" | "|" | "^";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export interface BinaryExpr extends Node {
  readonly kind: "binary";
  readonly operator: ArithmeticOperator | ComparisonOperator | "&&" | "||" | ",";
  readonly left: Expr;
  readonly right: Expr;
}
export interface AssignExpr extends Node {
  readonly kind: "assign";
  /** `+` for `+=`; absent for plain `=`. */
  readonly operator?: ArithmeticOperator;
  readonly target: Expr;
  readonly value: Expr;
}
export interface ConditionalExpr extends Node {
  readonly kind: "conditional";
  readonly condition: Expr;
  /** Absent in GNU's `a ?: b`. */
  readonly whenTrue?: Expr;
  readonly whenFalse: Expr;
}
/** C casts, the four named C++ casts, `int(x)`, and compound literals (whose operand is a list). */
export interface CastExpr extends Node {
  readonly kind: "cast";
  readonly type: TypeNode;
  readonly operand: Expr;
}
/** Has `type` or `operand`. A lone name that is not a known type is an operand. */
export interface SizeofExpr extends Node {
  readonly kind: "sizeof";
  readonly type?: TypeNode;
  readonly operand?: Expr;
}
/** In `new char[n]`, `type` is char and `count` is n. */
export interface NewExpr extends Node {
  readonly kind: "new";
  readonly type: TypeNode;
  readonly count?: Expr;
  /** Present when there is an initialiser, even an empty one. */
  readonly args?: readonly Expr[];
  readonly placement: readonly Expr[];
}
export interface ListItem {
  /** A string is `.member`, an expression is `[index]`. */
  readonly designators: readonly (string | Expr)[];
  readonly value: Expr;
}
export interface ListExpr extends Node {
  readonly kind: "list";
  readonly items: readonly ListItem[];
  /** The list was too long to lower: `items` is empty and this is their number (undefined with designators). */
  readonly elided?: { readonly count: number | undefined };
}
export interface LambdaExpr extends Node {
  readonly kind: "lambda";
  readonly parameters: readonly Declaration[];
  readonly captures: "none" | "copies" | "references";
  /** The variables that `[a = b]` makes. Their types are unknown. */
  readonly ownCaptures: readonly Declaration[];
  readonly body: BlockStatement;
}
/** Anything else: `delete`, `throw`, `alignof`, a statement expression, a part with errors. */
export interface OpaqueExpr extends Node {
  readonly kind: "opaque";
  /** `arguments` are those of `T x(a, b)`. */
  readonly what: "delete" | "throw" | "arguments" | "other";
  /** For a type that is given as an argument, as to `offsetof`. */
  readonly type?: TypeNode;
  /** The parts that could be lowered. */
  readonly parts: readonly Expr[];
}

export type Expr =
  | NumberExpr
  | CharacterExpr
  | StringExpr
  | NameExpr
  | KeywordExpr
  | ParenExpr
  | MemberExpr
  | IndexExpr
  | CallExpr
  | UnaryExpr
  | UpdateExpr
  | BinaryExpr
  | AssignExpr
  | ConditionalExpr
  | CastExpr
  | SizeofExpr
  | NewExpr
  | ListExpr
  | LambdaExpr
  | OpaqueExpr;
