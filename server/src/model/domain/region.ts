import type { CallExpr, Expr, NameExpr } from "../../syntax/ast";
import type { Buffer, BufferOrigin, IntegerValue, PointerValue } from "../facts";
import { LinearExpr } from "../../semantics/linear";
import { type ArrayType, type CType, UNKNOWN_TYPE } from "../../semantics/types";
import type { Environment } from "../../semantics/typing/environment";
import type { Text } from "./text";
import { tick } from "../../semantics/symbolic";

export interface Pointer extends PointerValue {
  readonly buffer: Region;
  /** For a message or NULL: 1 or 0 as the path went, so that a test of the pointer brings that path back. */
  readonly presence?: LinearExpr;
  /** The same for a block or NULL. An allocation can fail, so only a pointer that is not NULL tells the path. */
  readonly blockPresence?: LinearExpr;
}

export interface Integer extends IntegerValue {
  /** It is `sizeof` this array, so dividing by the element's size gives the length. */
  readonly measures?: ArrayType;
}

/** A value whose buffer the model can reach into. A struct is known by the region that it is a copy of. */
export type AbstractValue =
  Integer | Pointer | { readonly kind: "null" } | { readonly kind: "unknown"; readonly copyOf?: Region };

export const NULL: AbstractValue = { kind: "null" };
export const NOTHING_KNOWN: AbstractValue = { kind: "unknown" };

export const integer = (amount: LinearExpr): Integer => ({ kind: "integer", amount });

export const pointerTo = (buffer: Region, maybeNull = false, base?: Expr): Pointer => ({
  kind: "pointer",
  buffer,
  offset: LinearExpr.ZERO,
  base,
  maybeNull,
});

export const movedTo = (pointer: Pointer, offset: LinearExpr): Pointer => ({
  kind: "pointer",
  buffer: pointer.buffer,
  offset,
  base: pointer.base,
  maybeNull: pointer.maybeNull,
});

/** A variable, a block, or a part of one. What it holds on a path is in that path's `State`. */
export class Region implements Buffer {
  readonly id = tick();
  readonly root: Region;
  /** Where an element or a row starts in its array. */
  offsetInParent: LinearExpr | undefined;
  /** Of a root: since when code that we cannot see may know its address. */
  escapedAt: number;
  /** Of a root: made by this run of the function, so it starts out unset and nothing else knows of it. */
  readonly fresh: boolean;
  /** It is known by the call that returned it until it is first stored, and then by that variable. */
  anonymous = false;
  /** A root region that is never written. */
  constant = false;
  /** Of a root: the other roots that it may be, which a write to it may change. `any` when they are not listed. */
  standsFor: readonly Region[] | "any" | undefined;
  /** Its parts may be the same memory: members of a union, or elements of different types. */
  overlapping = false;
  /** Stands for all its elements at unknown indexes, which a write to any other element may change. */
  anyElement: Region | undefined;
  /** This flag and those below spare look-ups for the many regions that never need them. */
  everInvalidated = false;
  /** Of a root: the run assigned to it or to a part of it, on some path. */
  everAssigned = false;
  /** When each loop started that writes it, and whose top takes its value for unknown without saying why. */
  carriedBy: number[] | undefined;
  resizedBy: CallExpr[] | undefined;
  partWritten = false;
  hasText = false;
  /** An entry of a table with an initialiser points to it, so the program chose its text, and no input did. */
  isFromTable = false;
  countedBy: string | undefined;
  /** The text of a literal. */
  fixedText: Text | undefined;
  /** The function, when the region is the code that a function pointer points to. */
  function: NameExpr | undefined;
  /** What a constant was initialised with. */
  initializer: Expr | undefined;
  /** The number that another file defines a constant as. */
  fixedValue: AbstractValue | undefined;
  /** Of a root: the source file in which the names of `function` or `initializer` have their meaning. */
  home: Environment | undefined;
  /** For an entry of a constant table at an unknown index, the initialisers of all the entries. */
  candidates: readonly Expr[] | undefined;
  /** What reading it gives while nothing is known, by the stamp of the last change, so that two reads agree. */
  unknownValues: Map<number, AbstractValue> | undefined;
  unknownTexts: Map<string, Text> | undefined;
  parts: Map<string, Region> | undefined;

  constructor(
    private label: string | (() => string),
    public origin: BufferOrigin,
    readonly type: CType,
    readonly size: LinearExpr | undefined,
    readonly parent: Region | undefined,
  ) {
    this.root = parent?.root ?? this;
    this.fresh = origin.kind === "allocated" || (origin.kind === "declared" && origin.storage === "local");
    this.escapedAt = this.fresh ? Infinity : 0;
  }

  static symbol(label: string | (() => string), reason: string): Region {
    return new Region(label, { kind: "unknown", reason }, UNKNOWN_TYPE, undefined, undefined);
  }

  get name(): string {
    if (typeof this.label !== "string") this.label = this.label();
    return this.label;
  }

  get isRow(): boolean {
    return this.offsetInParent !== undefined && this.type.kind === "array";
  }

  get isMember(): boolean {
    return this.parent !== undefined && this.offsetInParent === undefined;
  }

  /** It is an element at an unknown index. */
  get roams(): boolean {
    return this.offsetInParent !== undefined && this.offsetInParent.terms.length > 0;
  }

  /** Whether a write under another name may have changed it since the memory around it was filled. */
  get mayBeAliased(): boolean {
    return (
      this.parent !== undefined &&
      (((this.parent.overlapping || this.roams) && this.parent.partWritten) || this.parent.mayBeAliased)
    );
  }

  nameAfter(holder: Region): void {
    this.label = (): string => holder.name;
    this.anonymous = false;
  }

  addPart(key: string, part: Region): Region {
    (this.parts ??= new Map()).set(key, part);
    return part;
  }
}
