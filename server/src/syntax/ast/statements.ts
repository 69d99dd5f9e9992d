// Statements, and the function definitions that they make up.
import type { Declaration, FunctionTypeNode } from "./declarations";
import type { Expr } from "./expressions";
import type { Node } from "./node";

export interface BlockStatement extends Node {
  readonly kind: "block";
  readonly body: readonly Statement[];
}
/** The span includes the `;`, here and below. An empty statement has no expression. */
export interface ExpressionStatement extends Node {
  readonly kind: "expression";
  readonly expression?: Expr;
}
/** A local enum also declares its enumerators. */
export interface DeclarationStatement extends Node {
  readonly kind: "declaration";
  readonly declarations: readonly Declaration[];
}
/** A condition that declares a variable has the declaration as `init` and its name as `condition`. */
export interface IfStatement extends Node {
  readonly kind: "if";
  readonly init?: Statement;
  readonly condition: Expr;
  readonly then: Statement;
  readonly else?: Statement;
}
/**
 * `each` is a range `for` (`init` declares the variable, `condition` is the range), or an undefined macro used as a
 * loop header, such as `LIST_FOR_EACH(p, list) { … }` (`condition` is the call).
 */
export interface LoopStatement extends Node {
  readonly kind: "loop";
  readonly form: "while" | "do" | "for" | "each";
  readonly init?: Statement;
  readonly condition?: Expr;
  readonly step?: Expr;
  readonly body: Statement;
}
export interface SwitchStatement extends Node {
  readonly kind: "switch";
  readonly init?: Statement;
  readonly value: Expr;
  readonly body: Statement;
}
/** A label is a statement of its own, before the one it marks. `default` has no value, and a case range an opaque one. */
export interface CaseStatement extends Node {
  readonly kind: "case";
  readonly value?: Expr;
}
export interface LabelStatement extends Node {
  readonly kind: "label" | "goto";
  readonly name: string;
}
export interface JumpStatement extends Node {
  readonly kind: "break" | "continue" | "leave";
}
export interface ReturnStatement extends Node {
  readonly kind: "return";
  readonly value?: Expr;
}
/** C++ `try`, and `__try` with `__except` or `__finally`. */
export interface TryStatement extends Node {
  readonly kind: "try";
  readonly body: Statement;
  readonly handlers: readonly { readonly parameter?: Declaration; readonly body: Statement }[];
  readonly finally?: Statement;
}
/** An undecided `#if` around whole statements. Without `#else` the last branch is empty. Opens no scope. */
export interface AlternativesStatement extends Node {
  readonly kind: "alternatives";
  readonly branches: readonly (readonly Statement[])[];
}
/** A statement that did not parse, or inline assembly. It may have changed or declared any name in it. */
export interface UnparsedStatement extends Node {
  readonly kind: "unparsed";
  readonly names: readonly string[];
  /** Whole calls found inside it. */
  readonly parts: readonly Expr[];
}

export type Statement =
  | BlockStatement
  | ExpressionStatement
  | DeclarationStatement
  | IfStatement
  | LoopStatement
  | SwitchStatement
  | CaseStatement
  | LabelStatement
  | JumpStatement
  | ReturnStatement
  | TryStatement
  | AlternativesStatement
  | UnparsedStatement;

export interface FunctionDefinition {
  /** Its type is a function type. K&R parameters carry the types declared after the list. */
  readonly declaration: Declaration & { readonly type: FunctionTypeNode };
  readonly body: BlockStatement;
  readonly oldStyle: boolean;
  /** A constructor's `name(value)` and `name{value}`, for those with one value. */
  readonly memberValues: ReadonlyMap<string, Expr> | undefined;
  /** The number of unparsed statements in the body. */
  readonly parseErrors: number;
}
