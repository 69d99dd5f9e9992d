// Buffers, the values that expressions have, and the program point at which both can be asked for.
import type { Unit } from "../../catalog/types";
import type { Annotation, CallExpr, Declaration, Expr, NewExpr, SizeofExpr } from "../../syntax/ast";
import type { LinearExpr, Range } from "../../semantics/linear";
import type { CType } from "../../semantics/types";
import type { Variable } from "../../semantics/typing/scope";

export type { Variable };

export type BufferOrigin =
  /** A declared array, a member, a row, or a single object whose address was taken. */
  | {
      readonly kind: "declared";
      readonly storage: "local" | "static" | "member" | "row";
      /** Of the variable or member; for a row, of the array that it belongs to. */
      readonly declaration?: Declaration;
    }
  | {
      readonly kind: "allocated";
      /** In the analysed function. For a project's wrapper, the call to the wrapper. */
      readonly site: CallExpr | NewExpr;
      /** The arguments whose product is the size, when the site shows them. For `new`, the count in `characters`. */
      readonly factors: readonly Expr[];
      readonly unit: Unit;
      /** Just before the site ran. */
      readonly point: ProgramPoint;
    }
  /** What a parameter pointed to on entry. It has a size when SAL states one. */
  | { readonly kind: "parameter"; readonly variable: Variable; readonly annotation?: Annotation; readonly unit?: Unit }
  | { readonly kind: "literal" }
  /** `reason` finishes "its size is not known because …". */
  | { readonly kind: "unknown"; readonly reason: string };

/** A piece of memory. Within one set of facts, the same memory is the same object. */
export interface Buffer {
  /** For messages: `name`, `it->rows[1]`, or the pointer that a block was first stored in. */
  readonly name: string;
  readonly origin: BufferOrigin;
  /** An array type for declared arrays; unknown for blocks and what parameters point to. */
  readonly type: CType;
  /** Absent when not known, as for a trailing `[1]` member. May hold symbols: `strlen(s) + 1`, `UNDECLARED`. */
  readonly size: LinearExpr | undefined;
  /** The struct or array that it is a member or a row of. */
  readonly parent: Buffer | undefined;
  /** The calls in which the block is reallocated, on any path. If it stays where it is, `size` is out of date after them. */
  readonly resizedBy?: readonly CallExpr[];
  /** The member that gives the length of its text, which by contract need not end in a NUL. */
  readonly countedBy?: string;
}

export interface IntegerValue {
  readonly kind: "integer";
  readonly amount: LinearExpr;
  /** `bytes` when it was made with `sizeof`; `characters` when by a count macro, `sizeof a / sizeof *a` or strlen. */
  readonly unit?: Unit;
  /** It counts the bytes of wide text, as `sizeof(WCHAR) * n` and the `Length` of a UNICODE_STRING do. */
  readonly isOfWideText?: boolean;
  /** It counts wide characters, as `wcslen(s) + 1` and the distance between two wide pointers do. */
  readonly isWideCount?: boolean;
  /** It was computed from `sizeof` or a count macro on a pointer or a container, which pointed into `buffer`. */
  readonly pointerSize?: {
    readonly expr: SizeofExpr | CallExpr;
    readonly operand: Expr;
    readonly type: CType;
    readonly buffer?: Buffer;
  };
  /** It is the unchanged result of this call to a function that returns an HRESULT or NTSTATUS. */
  readonly statusOf?: CallExpr;
}
export interface PointerValue {
  readonly kind: "pointer";
  readonly buffer: Buffer;
  readonly offset: LinearExpr;
  /** The array expression that it was derived from, as written in the analysed function: `u->name` for `u->name + 2`. */
  readonly base?: Expr;
  readonly maybeNull: boolean;
}
export type Value = IntegerValue | PointerValue | { readonly kind: "null" } | { readonly kind: "unknown" };

export interface Evaluated {
  readonly expr: Expr;
  /** Before decay: an array has its array type here and a pointer as its value. */
  readonly type: CType;
  readonly value: Value;
}

/** The string that starts at a pointer. */
export interface StringState {
  /** In characters, up to the first NUL. An unknown when nothing is known. */
  readonly length: LinearExpr;
  /** `assumed`: nothing is known, as for a parameter. `unset`: nothing was written yet. */
  readonly terminated: "yes" | "assumed" | "maybe-not" | "unset";
  /** The text, when all of it is known. */
  readonly text?: string;
  /** Every character from here to the end of the buffer is zero. */
  readonly isCleared?: boolean;
}

/** One write that a value may come from. */
export interface ReachingWrite {
  /** The assignment, the `++` or `--`, the initialiser, or the call inside which it happens. */
  readonly node: Expr;
  readonly value: Value;
  /** Just before the value is stored. */
  readonly point: ProgramPoint;
}

export interface ReachingWrites {
  readonly writes: readonly ReachingWrite[];
  /** On some path nothing has written it: it holds its value on entry, or none. */
  readonly fromEntry: boolean;
  /** Code that the model did not follow may have written it. `writes` then holds those that came before that. */
  readonly unseen: boolean;
  /** A write may have run on an earlier iteration of a loop. */
  readonly carried: boolean;
}

/** Everything known at one place in a function. Asking changes nothing. */
export interface ProgramPoint {
  range(amount: LinearExpr): Range;
  /** Whether `amount >= 0` on every run that gets here. */
  proves(amount: LinearExpr): boolean;
  /** Whether a condition on the way here, or a computation, may limit the amount in a way that its range does not show. */
  mayBeLimited(amount: LinearExpr): boolean;
  /** `width` is the size of a character. */
  stringAt(pointer: PointerValue, width: number): StringState;
  /** What the expression would give here, with names looked up here. */
  evaluate(expr: Expr): Evaluated;
  /** The same for C text, such as a size that a fix means to write. Undefined if it does not parse. */
  evaluateText(text: string): Evaluated | undefined;
  /** The writes that the value of a variable, a member or an element may come from. */
  writesTo(target: Expr): ReachingWrites;
  /** Whether the expression reads the same memory as at an earlier point of this run, with no write to it in between. */
  isUnchangedSince(earlier: ProgramPoint, expr: Expr): boolean;
  lookup(name: string): Variable | undefined;
  /** The parameters and locals that can be named here, innermost first. */
  variables(): readonly Variable[];
  sizeOf(type: CType): LinearExpr | undefined;
}
