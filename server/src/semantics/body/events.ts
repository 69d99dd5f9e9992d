// What a function's body does, in the order written, with its names resolved.
import type { CallExpr, Declaration, Expr, LabelStatement, NameExpr } from "../../syntax/ast";
import type { SyntaxNode } from "../../syntax/walk";

/** A parameter or a local variable. */
export interface LocalVariable {
  readonly declaration: Declaration;
  /** Another arm of an `#if` declares it too. `declaration` is then the first. */
  readonly isDeclaredTwice: boolean;
  readonly parameterIndex: number | undefined;
  /** How many events come before its declaration. */
  readonly declaredAt: number;
  /** Every place where it is named, as a target too. */
  readonly uses: readonly Use[];
  /** The writes whose target starts at it: `v = …`, but also `*v = …`, `v[i]++` and `&v->field`. */
  readonly writes: readonly Write[];
}

export interface Use {
  readonly kind: "use";
  readonly node: NameExpr;
  /** Absent for a name from outside the function. */
  readonly variable: LocalVariable | undefined;
}

/** The one form of everything that changes a value, or lets other code change it. */
export interface Write {
  readonly kind: "write";
  /**
   * `initialize` and `assign` give it `value`, and `update` computes from the old value, as `+=` and `++` do. `address`
   * is `&x` or a reference bound to it. `unseen` is code that was not understood, or an undefined loop macro.
   */
  readonly how: "initialize" | "assign" | "update" | "address" | "unseen";
  readonly node: SyntaxNode;
  /** Absent for `initialize` and `unseen`. */
  readonly target: Expr | undefined;
  readonly value: Expr | undefined;
  /** The name that the target starts at, and its variable when that is the function's own. */
  readonly name: string | undefined;
  readonly variable: LocalVariable | undefined;
  /** The target is the whole of that name, and not a member, an element or what it points to. */
  readonly isWhole: boolean;
  /** It stands in a lambda that is inside the variable's scope, so it may run at any later time. */
  readonly isDeferred: boolean;
}

export type BodyEvent =
  | Use
  | Write
  | { readonly kind: "call"; readonly node: CallExpr }
  | { readonly kind: "jump"; readonly node: LabelStatement };

/** The events of a loop (without its first clause), a lambda's body or a `try` block: `from` up to `to`. */
export interface EventRange {
  readonly from: number;
  readonly to: number;
}
