// How each kind of write changes what is known of a buffer's string.
import type { CallExpr } from "../../syntax/ast";
import { LinearExpr, type Term } from "../../semantics/linear";
import { larger, smaller } from "./amounts";
import type { Constraints } from "./constraints";
import type { Region, Pointer } from "./region";
import type { State } from "./state";
import { capacityOf, isPlain, someLength, suffixAround, type Text, textOf } from "./text";
import { looseRange, someAmount } from "../../semantics/symbolic";

/** Longer contents are not worth showing, and appending to them again and again would be quadratic. */
const LONGEST_CONTENT = 2048;

export interface StringWrite {
  readonly length: LinearExpr;
  readonly content?: string;
  /** Every character up to here, from the start of the write, is zero after the string. */
  readonly paddedTo?: LinearExpr;
  /** The characters that may have changed, when more than the string and its NUL. */
  readonly extent?: LinearExpr;
  readonly assumed?: boolean;
}

/** Writes a string and its NUL. */
export function writeString(state: State, pointer: Pointer, width: number, write: StringWrite): void {
  update(state, pointer, width, (old, at) => {
    const { constraints } = state;
    const end = at.plus(write.length);
    const terminated = write.assumed ? "assumed" : "yes";
    const kept = zerosOutside(constraints, old, at, at.plus(write.paddedTo ?? write.extent ?? write.length.plus(1)));
    const zeros = write.paddedTo ? withZeros(constraints, kept, end, at.plus(write.paddedTo)) : kept;
    if (at.value === 0) return { width, length: end, terminated, content: write.content, zeros };
    if (constraints.atMost(at, old.length))
      return { width, length: end, terminated, content: joinedContent(old, at, write.content), zeros };
    const suffix = suffixUpTo(constraints, old, at, end);
    if (constraints.below(old.length, at)) return { ...old, zeros, suffix };
    const min = Math.min(constraints.range(old.length).min, constraints.range(end).min);
    return { width, length: someLength(end.plus(1), "", Math.max(0, min)), terminated, zeros, suffix };
  });
}

export interface OpenWrite {
  /** How many characters it may write. */
  readonly count: LinearExpr;
  /** How many of them come before a NUL; may be `count` or more. */
  readonly length: LinearExpr;
  /** Absent when a missing NUL is nobody's known fault. */
  readonly culprit?: CallExpr;
  readonly unless?: readonly LinearExpr[];
  /** The count is the caller's stated size of a buffer that we cannot measure. */
  readonly fillsBuffer?: boolean;
  /** It is data from outside, which is as long as any count. */
  readonly isInput?: boolean;
}

/** Writes characters that may include no NUL, as strncpy, memcpy and recv do. */
export function writeCharacters(state: State, pointer: Pointer, width: number, write: OpenWrite): void {
  update(state, pointer, width, (old, at) => {
    const { constraints } = state;
    const end = at.plus(write.count);
    const zeros = zerosOutside(constraints, old, at, end);
    const isEnded =
      old.terminated === "yes" || (old.terminated === "assumed" && old.length.terms[0]?.symbol.isTextLength !== true);
    if (isEnded && constraints.below(old.length, at)) return { ...old, zeros, suffix: undefined };
    const full = constraints.atMost(write.count, write.length);
    const joined = at.value === 0 || constraints.atMost(at, old.length);
    const least = joined ? at.plus(smaller(constraints, write.length, write.count)) : LinearExpr.ZERO;
    const min = Math.max(0, constraints.range(least).min);
    if (old.terminated !== "unset" && constraints.atMost(end, old.length)) {
      const length = full ? old.length : someLength(old.length.plus(1), "", min);
      return { width, length, terminated: old.terminated, zeros, culprits: old.culprits };
    }
    // The NUL of a tail that was written first still ends the whole.
    const tailEnd = old.suffix?.at.plus(old.suffix.length);
    if (tailEnd && constraints.atMost(end, tailEnd))
      return {
        width,
        length: someLength(tailEnd.plus(1), "", min),
        terminated: "yes",
        zeros,
        suffix: old.suffix && constraints.atMost(end, old.suffix.at) ? old.suffix : undefined,
      };
    const capacity = capacityOf(pointer.buffer, width);
    const nul = zeroAtOrAfter(constraints, zeros, end, capacity);
    if (nul)
      return {
        width,
        length: joined && nul.equals(end) ? least : someLength(nul.plus(1), "", min),
        terminated: "yes",
        zeros,
      };
    const length = someAmount(looseRange(min, Infinity), {
      atLeast: least.value === undefined ? [least] : undefined,
      loose: true,
    });
    const leavesNoSpare = capacity ? constraints.atMost(capacity, end) : write.fillsBuffer;
    const isOpen =
      leavesNoSpare || (spareIsUnset(pointer.buffer, old) && !(full && mayGoOnPast(constraints, old, end)));
    if (!write.culprit || !isOpen || (!full && !write.isInput && !mayFill(constraints, write)))
      return { width, length, terminated: "assumed", zeros };
    return {
      width,
      length,
      terminated: "maybe-not",
      zeros,
      culprits: [write.culprit],
      unless: write.unless,
      written: write.count,
    };
  });
}

/** Writes `count` zeros. */
export function writeZeros(state: State, pointer: Pointer, width: number, count: LinearExpr): void {
  update(state, pointer, width, (old, at) => {
    const { constraints } = state;
    const zeros = withZeros(constraints, old.zeros, at, at.plus(count));
    if (!constraints.proves(count.minus(1)) && at.value !== 0)
      return { width, length: someLength(old.length.plus(1)), terminated: "assumed", zeros };
    const content =
      isPlain(old) && at.value !== undefined && at.value >= 0 ? old.content.slice(0, at.value) : undefined;
    const length = at.value === 0 ? at : smaller(constraints, old.length, at, true);
    const missesSuffix =
      old.suffix &&
      (constraints.atMost(at.plus(count), old.suffix.at) ||
        constraints.below(old.suffix.at.plus(old.suffix.length), at));
    const suffix = missesSuffix ? old.suffix : at.value === 0 ? undefined : suffixUpTo(constraints, old, at, at);
    return { width, length, terminated: "yes", content: at.value === 0 ? "" : content, zeros, suffix };
  });
}

/** Stores one character that is not known to be zero. */
export function writeCharacter(state: State, pointer: Pointer, width: number, nonZero: boolean): void {
  update(state, pointer, width, (old, at) => {
    const { constraints } = state;
    const next = at.plus(1);
    const zeros = zerosOutside(constraints, old, at, next);
    const { terminated, culprits, unless } = old;
    if (constraints.below(old.length, at)) return { ...old, zeros, suffix: undefined };
    if (constraints.below(at, old.length)) {
      const length = nonZero ? old.length : someLength(old.length.plus(1), "", Math.max(0, constraints.range(at).min));
      return { width, length, terminated, zeros, culprits, unless };
    }
    const extends_ = constraints.atMost(at, old.length);
    const least = extends_ ? (nonZero ? next : at) : LinearExpr.ZERO;
    const min = Math.max(0, constraints.range(least).min);
    const nul = zeroAtOrAfter(constraints, zeros, next, capacityOf(pointer.buffer, width));
    if (nul)
      return { width, length: least.equals(nul) ? nul : someLength(nul.plus(1), "", min), terminated: "yes", zeros };
    const length = someAmount(looseRange(min, Infinity), {
      atLeast: least.value === undefined ? [least] : undefined,
      loose: true,
    });
    // The character may be the NUL that an earlier call left out.
    return {
      width,
      length,
      terminated: nonZero && terminated !== "yes" ? terminated : "assumed",
      zeros,
      culprits: nonZero ? culprits : undefined,
    };
  });
}

function update(state: State, pointer: Pointer, width: number, change: (old: Text, at: LinearExpr) => Text): void {
  const { buffer } = pointer;
  const at = state.constraints.simplify(pointer.offset).dividedBy(width);
  const text = at && change(textOf(state, buffer, width), at);
  if (buffer.root.origin.kind === "unknown") state.noteUnknownWrite("text");
  state.noteWrite(buffer);
  if (buffer.parts || buffer.everInvalidated || buffer.type.kind !== "array") state.invalidate(buffer);
  state.setText(buffer, text);
}

/** The string that a write at `at` ends with a NUL at `end`. It continues the old suffix if it starts in that. */
function suffixUpTo(constraints: Constraints, old: Text, at: LinearExpr, end: LinearExpr): Text["suffix"] {
  const start = suffixAround(constraints, old, at)?.at ?? at;
  return { at: start, length: end.minus(start) };
}

/** Whether the characters behind a write are known to be nobody's NUL. Statics and members may have been zeroed elsewhere. */
function spareIsUnset(buffer: Region, old: Text): boolean {
  if (old.zeros && !old.zeros.to) return false;
  return old.terminated === "yes" ? buffer.root.escapedAt === Infinity : old.terminated !== "assumed";
}

/** Characters that are put over a string of unknown length are meant to lie inside it. */
function mayGoOnPast(constraints: Constraints, { terminated, length }: Text, end: LinearExpr): boolean {
  return terminated === "yes" && !constraints.below(length, end);
}

/** Whether the text is free to reach the count. It is not when the model lost its length, or the count was made from lengths. */
function mayFill(constraints: Constraints, { length, count }: OpenWrite): boolean {
  // Nothing says that a caller's size, or an undefined constant, is as small as a fixed text with its numbers.
  const isFixed = length.terms.every(({ symbol }) => symbol.derivedFrom && symbol.range.max < Infinity);
  if (isFixed && !constraints.range(count).minKnown) return false;
  if (constraints.below(asExpected(length), count)) return false;
  const isMeasured = ({ symbol, factor }: Term): boolean =>
    factor > 0 && (symbol.choice !== undefined || symbol.isTextLength === true);
  return !length.terms.some(({ symbol }) => symbol.origin === "lost") && !count.terms.some(isMeasured);
}

const asExpected = (amount: LinearExpr): LinearExpr =>
  amount.terms.reduce(
    (sum, { symbol }) => (symbol.expected ? sum.substitute(symbol, symbol.expected.amount) : sum),
    amount,
  );

function joinedContent(old: Text, at: LinearExpr, added: string | undefined): string | undefined {
  if (!isPlain(old) || at.value === undefined || added === undefined || at.value > LONGEST_CONTENT) return undefined;
  return old.content.slice(0, at.value) + added;
}

/** The known zeros that a write from `start` to `end` leaves alone. */
function zerosOutside(constraints: Constraints, { zeros }: Text, start: LinearExpr, end: LinearExpr): Text["zeros"] {
  if (!zeros || constraints.atMost(end, zeros.from) || (zeros.to && constraints.atMost(zeros.to, start))) return zeros;
  if (zeros.to && !constraints.below(end, zeros.to)) return undefined;
  return { from: larger(constraints, zeros.from, end), to: zeros.to };
}

/** One run of zeros is kept: the two joined if they meet, else the later, which protects more. */
function withZeros(constraints: Constraints, old: Text["zeros"], from: LinearExpr, to: LinearExpr): Text["zeros"] {
  if (!old || (old.to && !constraints.atMost(to, old.to))) return { from, to };
  return constraints.atMost(old.from, to) && constraints.atMost(from, old.from) ? { from, to: old.to } : old;
}

function zeroAtOrAfter(
  constraints: Constraints,
  zeros: Text["zeros"],
  index: LinearExpr,
  capacity: LinearExpr | undefined,
): LinearExpr | undefined {
  const limit = zeros?.to ?? capacity;
  if (!zeros || !limit) return undefined;
  const first = larger(constraints, zeros.from, index);
  if (constraints.below(first, limit)) return first;
  return constraints.below(zeros.from, limit) && constraints.below(index, limit) ? limit.minus(1) : undefined;
}
