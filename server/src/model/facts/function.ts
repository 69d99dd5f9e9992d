// Everything that one run of a function leaves behind.
import type { PointerSize } from "../../program/build";
import type { NotFollowed } from "../../program/linked-files";
import type { CallExpr, Expr, FunctionDefinition } from "../../syntax/ast";
import type { FunctionHandle } from "../../syntax/types";
import type { CharacterSet } from "../options";
import type { CType } from "../../semantics/types";
import type { Variable } from "../../semantics/typing/scope";
import type { ResolvedBody } from "../../semantics/body/resolved-body";
import type { Access, CallFact } from "./calls";
import type { Buffer, PointerValue, ProgramPoint, Value } from "./values";

/** A buffer that a call may have left without its NUL is then read as a string. */
export interface UnterminatedUse {
  readonly buffer: Buffer;
  readonly write: CallExpr;
  /** Absent when it is a parameter that goes back to the caller in that state. */
  readonly use?: Expr;
}

/** One use of a buffer's contents or address. */
export interface BufferUse {
  readonly buffer: Buffer;
  readonly expr: Expr;
  /**
   * `string`: read up to its NUL. `bytes`: read by index or count, or as part of a struct. `write`: written only.
   * `escape`: its address went where the model cannot follow.
   */
  readonly kind: "string" | "bytes" | "write" | "escape";
}

/** An element stored by assignment, such as `b[N] = 0`. */
export interface Store {
  readonly node: Expr;
  readonly target: PointerValue;
  readonly value: Value;
  readonly point: ProgramPoint;
}

/** A number of bytes that is added to a pointer to wide characters, or used as an index into them. */
export interface ByteStep {
  readonly node: Expr;
  readonly pointer: Expr;
  readonly count: Expr;
}

export interface FunctionFacts {
  readonly handle: FunctionHandle;
  readonly definition: FunctionDefinition;
  readonly body: ResolvedBody;
  /** What these facts assume, each finishing "This assumes that …". Empty when all of them are proven. */
  readonly guesses: readonly string[];
  /** The sizes that a declaration or a struct's contract states and nothing proves, in the same form. */
  readonly statedSizes: readonly string[];
  /** Absent when nothing in the function depends on it, or the project has only one. */
  readonly charset: CharacterSet | undefined;
  /** Present when the function was run with both sizes. */
  readonly pointerSize?: PointerSize;
  /** A run with no padding in the structs whose packing is not known, which only confirms the others. */
  readonly isPacked?: boolean;
  readonly returns: CType;
  readonly parameters: readonly Variable[];
  /** Each local array, with the point just after its declaration. */
  readonly arrays: readonly { readonly variable: Variable; readonly buffer: Buffer; readonly point: ProgramPoint }[];
  /** One for each call in the function, inner calls first. In a loop, it holds for every iteration. */
  readonly calls: readonly CallFact[];
  /** Where it returns with a struct set up for a later call. Only the `handovers` and the `point` of these mean anything. */
  readonly exits: readonly CallFact[];
  /** The `certain` and `possible` accesses in reachable code, direct or by a call. */
  readonly faults: readonly Access[];
  readonly unterminatedUses: readonly UnterminatedUse[];
  /** Uses of character buffers, in the order they run. */
  readonly uses: readonly BufferUse[];
  /** Stores into character buffers. */
  readonly stores: readonly Store[];
  /** What each `return` gives back. */
  readonly returned: readonly { readonly expr: Expr; readonly point: ProgramPoint }[];
  readonly byteSteps: readonly ByteStep[];
  /** The names of the variables that unseen code may assign, though no `&` is written. `*p` is what a parameter points to. */
  readonly escapedByReference: ReadonlySet<string>;
  /** For each call that no library model covers, the function that it was followed into, or why it was not. */
  readonly followed: ReadonlyMap<CallExpr, FunctionHandle | NotFollowed>;
}
