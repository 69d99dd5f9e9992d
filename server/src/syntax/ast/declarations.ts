// Declarations, and types as they are written. `semantics` works out what a written type means.
import type { Span } from "../../source/span";
import type { Expr } from "./expressions";
import type { Node } from "./node";

export interface NamedTypeNode {
  readonly kind: "named-type";
  /**
   * Built-in types are canonical: void, bool, char, signed char, unsigned char, short, unsigned short, int,
   * unsigned int, long, unsigned long, long long, unsigned long long (also for __int64), float, double, long double.
   * Every other name, such as size_t or wchar_t, is as written.
   */
  readonly name: string;
  readonly qualifier: readonly string[];
  readonly templateArguments?: readonly (TypeNode | Expr)[];
  readonly const: boolean;
  readonly volatile: boolean;
}
export interface RecordTypeNode {
  readonly kind: "record-type";
  readonly tag?: string;
  /** One object for each definition, however many declarators share it. */
  readonly definition?: RecordDefinition;
  readonly const: boolean;
}
export interface EnumTypeNode {
  readonly kind: "enum-type";
  readonly enumerators: readonly Enumerator[];
}
export interface PointerTypeNode {
  readonly kind: "pointer-type" | "reference-type";
  readonly target: TypeNode;
  readonly const: boolean;
}
export interface ArrayTypeNode {
  readonly kind: "array-type";
  readonly element: TypeNode;
  readonly size?: Expr;
}
export interface FunctionTypeNode {
  readonly kind: "function-type";
  readonly returns: TypeNode;
  /** Empty for `(void)` and `()`. Unnamed parameters have the name "". */
  readonly parameters: readonly Declaration[];
  readonly variadic: boolean;
  /** The span from `(` to `)`; absent when a macro supplied either. */
  readonly parameterList?: Span;
}
/** `auto`, or `decltype`/`typeof` when it has an operand. */
export interface DeducedTypeNode {
  readonly kind: "deduced-type";
  readonly operand?: Expr;
}
export interface UnknownTypeNode {
  readonly kind: "unknown-type";
}
export type TypeNode =
  | NamedTypeNode
  | RecordTypeNode
  | EnumTypeNode
  | PointerTypeNode
  | ArrayTypeNode
  | FunctionTypeNode
  | DeducedTypeNode
  | UnknownTypeNode;

export interface Enumerator {
  readonly name: string;
  readonly value?: Expr;
}

export interface TemplateParameter {
  readonly name: string;
  readonly isType: boolean;
}

export interface RecordDefinition {
  readonly keyword: "struct" | "class" | "union";
  readonly tag?: string;
  readonly bases: readonly TypeNode[];
  /** Fields, static members, nested types and methods, in order. An anonymous struct or union is a field named "". */
  readonly members: readonly Declaration[];
  /** Where its keyword stands, which decides the `#pragma pack` that it gets. */
  readonly place: { readonly path: string; readonly start: number };
  /** False when an attribute, bit-fields, virtuals, an undecided `#if` or a parse error hide the layout. */
  readonly plainLayout: boolean;
  readonly templateParameters?: readonly TemplateParameter[];
}

/** SAL, or an attribute such as `alloc_size(1)` or `noreturn` (without its underscores). */
export interface Annotation extends Span {
  readonly name: string;
  readonly args: readonly Expr[];
}

/** One declarator. Its span is the whole declaration, or for a parameter the parameter with its annotations. */
export interface Declaration extends Node {
  /** `type` is a typedef, an alias, or a record or enum definition with no declarator (then named by its tag). */
  readonly role: "variable" | "function" | "type" | "enumerator";
  readonly name: string;
  readonly nameSpan: Span;
  /** The file that it is written in; "" for built-in knowledge. */
  readonly path: string;
  /** The declared type. An enumerator has its enum here. */
  readonly type: TypeNode;
  readonly storage?: "static" | "extern";
  /** Also a parameter's default. `T x(a, b)` has an opaque expression of its arguments. */
  readonly initializer?: Expr;
  readonly annotations: readonly Annotation[];
  /** Enclosing namespaces and classes, then the declarator's own qualifier: ["ui", "CDlg"] for `ui::CDlg::Run`. */
  readonly scope: readonly string[];
  /** It stands under an `#if` that could not be decided. */
  readonly conditional: boolean;
  readonly bitField?: boolean;
  /** Words before the declarator that were set aside: WINAPI, export macros, `virtual`, `template`, `extern "C"`. */
  readonly decorations?: readonly string[];
  readonly templateParameters?: readonly TemplateParameter[];
}
