import { isWideOnWindowsCe, NOT_WINDOWS_CE } from "../../catalog/platform-macros";
import type { LibraryFunction, SizeParameter, Width } from "../../catalog/types";
import type { CallExpr } from "../../syntax/ast";
import { type AccessRequest, acrossRows, checkAccess } from "../interpreter/evaluation/accesses";
import { asAmount, asPointer, type Result } from "../interpreter/evaluation/conversions";
import { dereference, type Location, regionOf } from "../interpreter/evaluation/locations";
import { product, quotient } from "../interpreter/evaluation/products";
import { load, storeValue } from "../interpreter/evaluation/storage";
import type { Access, Handover, LibraryCall, ProgramPoint } from "../facts";
import { LinearExpr } from "../../semantics/linear";
import type { Machine } from "../interpreter/machine";
import { type AbstractValue, type Integer, integer, type Pointer, type Region } from "../domain/region";
import { characterKindOf, type CType, elementOf, UNKNOWN_TYPE } from "../../semantics/types";
import { itemAt } from "../../syntax/collections";
import { isZero } from "../value-queries";

/** What running a library function adds to the facts about its call, and what it returns. */
export interface Effect extends Pick<LibraryCall, "before" | "wantedLength" | "format" | "write"> {
  readonly value?: AbstractValue;
}

/** Counts from here up mean "no limit", as _TRUNCATE does. */
const NO_LIMIT = 2 ** 31;

/** One call to a function of the catalog, with its arguments by role. */
export class Invocation {
  readonly width: number;
  readonly destination: Pointer | undefined;
  /** The bytes from the destination to the end of its buffer. */
  readonly room: LinearExpr | undefined;
  /** The size argument, in the function's own unit. */
  readonly size: Integer | undefined;
  readonly count: Integer | undefined;

  constructor(
    readonly m: Machine,
    readonly expr: CallExpr,
    readonly row: LibraryFunction,
    readonly args: readonly Result[],
    readonly point: ProgramPoint,
  ) {
    this.width = this.characterWidth();
    this.destination = this.hasBit(row.allocatesWhen) === false ? this.pointerAt(row.destination) : undefined;
    this.room = this.destination?.buffer.size?.minus(this.destination.offset);
    this.size = row.sizeInFirstWord ? this.firstWord() : this.amountAt(row.size);
    this.count = this.amountAt(row.count);
  }

  /** The size argument in characters. */
  get limit(): LinearExpr | undefined {
    if (this.row.sizeInFirstWord) return this.size?.amount;
    return this.row.sizedByArray
      ? this.room && this.inCharacters(this.room)
      : this.characters(this.size, this.row.size);
  }

  get sourceWidth(): number {
    return this.row.sourceWidth ? this.sizeOfCharacter(this.row.sourceWidth) : this.width;
  }

  asHandover(write?: Access): Handover {
    const { row, args, width, size } = this;
    // Plain data may run over all rows of an array.
    const destination =
      this.destination && (row.size?.unit === "bytes" ? acrossRows(this.destination) : this.destination);
    const room = destination?.buffer.size?.minus(destination.offset);
    return { name: row.name, args, library: { function: row, width, destination, room, size, write } };
  }

  /** Who answers for a missing NUL. Inside a callee it is the call that passed the buffer, if one did. */
  get culprit(): CallExpr | undefined {
    const { caller } = this.m.frame;
    const isPassed = caller?.args.some(
      ({ value }) => value.kind === "pointer" && value.buffer === this.destination?.buffer,
    );
    return !caller ? this.expr : isPassed ? caller.call : undefined;
  }

  /** In `f(char *out, int n) { strncpy(out, s, n); }`, `n` is taken for the size of the caller's buffer. */
  isCallersSize({ buffer, offset }: Pointer, bound: LinearExpr): boolean {
    const name = buffer.origin.kind === "parameter" && offset.value === 0 ? bound.describe() : undefined;
    return name !== undefined && this.point.variables().some((each) => each.kind === "parameter" && each.name === name);
  }

  get characterType(): CType {
    const { row, width, m } = this;
    return (
      m.env.builtin(
        row.width.startsWith("generic")
          ? this.followsCrt
            ? "_TCHAR"
            : "TCHAR"
          : width === 1
            ? "char"
            : width === 2
              ? "WCHAR"
              : "wchar_t",
      ) ?? UNKNOWN_TYPE
    );
  }

  /** Undefined for NULL, and for an object that converts itself. */
  pointerAt(index: number | undefined): Pointer | undefined {
    const arg = itemAt(this.args, index);
    if (!arg || isZero(arg.value)) return undefined;
    return asPointer(this.m, arg);
  }

  amountAt(parameter: SizeParameter | undefined): Integer | undefined {
    const { m } = this;
    const written = itemAt(this.args, parameter?.index);
    if (!parameter || !written || (parameter.byPointer && written.value.kind !== "pointer")) return undefined;
    const arg = parameter.byPointer ? load(m, this.pointee(written)) : written;
    const value = arg.value.kind === "integer" ? arg.value : integer(asAmount(arg));
    const factor = itemAt(this.args, parameter.times);
    if (!factor) return value;
    const other = factor.value.kind === "integer" ? factor.value : undefined;
    const unit = value.unit === "bytes" || other?.unit === "bytes" ? "bytes" : undefined;
    return {
      kind: "integer",
      amount: product(m, value.amount, asAmount(factor)),
      unit,
      pointerSize: value.pointerSize ?? other?.pointerSize,
    };
  }

  characters(value: Integer | undefined, parameter: SizeParameter | undefined): LinearExpr | undefined {
    if (!value || !parameter || this.m.state.constraints.range(value.amount).min >= NO_LIMIT) return undefined;
    return parameter.unit === "bytes" ? this.inCharacters(value.amount) : value.amount;
  }

  bytes(value: Integer | undefined, parameter: SizeParameter | undefined): LinearExpr | undefined {
    return value?.amount.times(parameter?.unit === "characters" ? this.width : 1);
  }

  inCharacters(bytes: LinearExpr): LinearExpr {
    return quotient(this.m, bytes, this.width);
  }

  /** False without a flag to test, and undefined when the argument is not a constant. */
  hasBit(flag: { readonly index: number; readonly bit: number } | undefined): boolean | undefined {
    if (!flag) return false;
    const value = this.args[flag.index]?.value;
    const bits = value?.kind === "integer" ? value.amount.value : undefined;
    return bits === undefined ? undefined : (bits & flag.bit) !== 0;
  }

  /** Judges an access of `length` bytes through an argument. */
  check(
    direction: Access["direction"],
    index: number | undefined,
    pointer: Pointer,
    length: LinearExpr,
    options: Partial<AccessRequest> = {},
  ): Access | undefined {
    const expr = itemAt(this.args, index)?.expr ?? this.expr;
    return checkAccess(this.m, {
      direction,
      pointer,
      length,
      elementSize: LinearExpr.of(this.width),
      expr,
      call: this.expr,
      text: true,
      ...options,
    });
  }

  /** Stores a result through an out argument. */
  output(index: number | undefined, value: AbstractValue): void {
    const arg = itemAt(this.args, index);
    if (arg?.value.kind === "pointer") storeValue(this.m, regionOf(this.m, this.pointee(arg)), value);
  }

  /** `(DWORD *)&size` for an `int size` still means that variable. */
  private pointee(arg: Result): Location {
    const location = dereference(this.m, arg.expr, arg);
    const { type, pointer } = location;
    const own = pointer.buffer.type;
    const isSameSize = own.kind === "integer" && type.kind === "integer" && own.size === type.size;
    return isSameSize && pointer.offset.value === 0 ? { ...location, type: own } : location;
  }

  private get followsCrt(): boolean {
    return this.row.library === "crt" || this.row.library === "crt-secure";
  }

  private isForWindowsCe(): boolean {
    const { env } = this.m;
    const place = { path: this.m.path, start: this.expr.start };
    return env.target === "windows-ce" || env.unit.preprocessing.isCompiledIf(NOT_WINDOWS_CE, place) === false;
  }

  /** `*(WORD *)line = n`, or `line[0] = n` as the last store into a wide buffer. */
  private firstWord(): Integer | undefined {
    const { m, destination } = this;
    const isFirst = ({ offsetInParent, type }: Region): boolean =>
      offsetInParent?.value === 0 && type.kind === "integer";
    const word = [...(destination?.buffer.parts?.values() ?? [])].find(isFirst);
    const store = m.log.stores.findLast(({ target }) => target.buffer === destination?.buffer);
    const value =
      (word && m.state.readValue(word).content) ?? (store?.target.offset.value === 0 ? store.value : undefined);
    return value?.kind === "integer" && value.amount.value !== 0 ? value : undefined;
  }

  /** Where a callee gives plain `char` to a function of TCHAR, no rule sees the mismatch, and the code is ANSI code. */
  private characterWidth(): number {
    const { width, destination } = this.row;
    const isAnsiCode =
      this.m.frame.caller &&
      width.startsWith("generic") &&
      characterKindOf(itemAt(this.args, destination)?.type ?? UNKNOWN_TYPE) === "narrow";
    return isAnsiCode ? 1 : this.sizeOfCharacter(width);
  }

  private sizeOfCharacter(width: Width): number {
    const { env } = this.m;
    const { library, destination, source, readsStrings } = this.row;
    if (width === "narrow") return isWideOnWindowsCe(this.row.name) && this.isForWindowsCe() ? 2 : 1;
    if (width === "wide")
      return library === "crt" || library === "crt-secure" || library === "posix" || library === "project"
        ? env.sizes.wide
        : 2;
    if (width !== "any") return env.genericWidth(this.followsCrt);
    const element = elementOf(this.args[destination ?? source ?? readsStrings?.[0] ?? 0]?.type ?? UNKNOWN_TYPE);
    return element?.kind === "integer" ? element.size : 1;
  }
}
