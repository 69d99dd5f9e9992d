// What is known of one call, and the verdict on the memory that it or an expression touches.
import type { LibraryFunction } from "../../catalog/types";
import type { Location, Span } from "../../source/span";
import type { CallExpr, Expr, Statement } from "../../syntax/ast";
import type { LinearExpr } from "../../semantics/linear";
import type { Buffer, Evaluated, IntegerValue, PointerValue, ProgramPoint, StringState } from "./values";

export interface CallFact {
  readonly node: CallExpr;
  /** The called name after macro expansion; "" for a call through an expression. */
  readonly name: string;
  readonly args: readonly Evaluated[];
  /** After the arguments were evaluated, before the call. */
  readonly point: ProgramPoint;
  /** False in code that cannot run. Such a call is still unsafe and can be rewritten, but it proves no defect. */
  readonly reachable: boolean;
  /** The innermost statement that holds it. */
  readonly statement: Statement;
  /** Present when it calls a function of the catalog or the settings. */
  readonly library?: LibraryCall;
  /** The buffers that it is given with their sizes, beside the destination of `library`. */
  readonly handovers?: readonly Handover[];
}

/** A buffer with its size: in a message, in a struct, or for a function that the catalog knows in part or not at all. */
export interface Handover {
  /** Who is told the size: the function, the message, or the struct's member. */
  readonly name: string;
  /** What `library` refers to by position: the call's arguments, or the two members. */
  readonly args: readonly Evaluated[];
  readonly library: LibraryCall;
  /** False when nothing states that the callee may use all of the size. */
  readonly isProven?: boolean;
  /** Finishes "This assumes that …", when only names pair the two. */
  readonly guess?: string;
  /** The size is taken in bytes, which is the least that it can mean. */
  readonly isUnitOpen?: boolean;
  /** Where the callee's body relies on the size. */
  readonly shownAt?: Location;
  /** The value that was stored in the struct's member. */
  readonly sizeSetAt?: Span;
}

export interface LibraryCall {
  readonly function: LibraryFunction;
  /** The size of the function's character in this character set. */
  readonly width: number;
  readonly destination?: PointerValue;
  /** The bytes from `destination` to the end of its buffer. */
  readonly room?: LinearExpr;
  /** The `size` and `count` arguments in the function's own unit, factors multiplied and pointers followed. */
  readonly size?: IntegerValue;
  readonly count?: IntegerValue;
  /** The string at `destination` before the call. */
  readonly before?: StringState;
  /** The length in characters of the whole result if nothing cut it: with `count` applied, and for an append the old text too. */
  readonly wantedLength?: LinearExpr;
  /** It has a witness for leaving no NUL, by text that fills its bound. */
  readonly leavesOpen?: boolean;
  /** The format's text, when it is known. */
  readonly format?: string;
  /** How the bytes that it writes compare with `room`. */
  readonly write?: Access;
}

/**
 * - `fits`: proven inside the buffer. `certain`: every run that gets here leaves it (in a loop, on some iteration).
 * - `possible`: a known range allows it to leave. `unknown`: neither is known.
 */
export type Verdict = "fits" | "certain" | "possible" | "unknown";

export interface Access {
  readonly direction: "read" | "write";
  readonly verdict: Verdict;
  readonly buffer: Buffer;
  /** The bytes touched, from the start of the buffer. For a fault in a loop, those of the faulty iteration. */
  readonly start: LinearExpr;
  readonly end: LinearExpr;
  /** Which end of the buffer a `certain` or `possible` access passes. */
  readonly side: "before" | "after";
  /** The size of one element or character of the access, and whether it is text. */
  readonly elementSize: LinearExpr;
  readonly text: boolean;
  /** The subscript or dereference, or the argument that points to the buffer. */
  readonly expr: Expr;
  /** The library call that makes it; absent for a direct access. */
  readonly call?: CallExpr;
  /** It happens inside a called function because of what this call passes. Then `expr` is the argument, or the call. */
  readonly inside?: { readonly call: CallExpr; readonly callee: string; readonly path: string; readonly span: Span };
  /** With `inside`: the callee is promised more room than there is, by a size that it passes on or by its SAL. */
  readonly bySize?: boolean;
  /** For a `possible` access, the bytes by which its witness leaves the buffer. */
  readonly excess?: number;
  readonly point: ProgramPoint;
}
