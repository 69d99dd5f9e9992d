// Writes the text that a copy, an append or a format produced, within whatever bound the function has.
import { logUse, readString } from "../interpreter/evaluation/accesses";
import type { Access, StringState } from "../facts";
import { LinearExpr } from "../../semantics/linear";
import { smaller } from "../domain/amounts";
import { type AbstractValue, type Integer, integer, movedTo, type Pointer } from "../domain/region";
import { stringAt } from "../domain/text";
import { writeCharacters, writeString } from "../domain/text-writes";
import { LARGEST_INT, looseRange, NATURAL, someAmount, STATUS } from "../../semantics/symbolic";
import type { Effect, Invocation } from "./invocation";
import { isReplacedByTerminating } from "./own-versions";

const MOST_APPENDED_TERMS = 3;

export interface Output {
  /** The text's length in characters, before the destination's size cuts it. */
  readonly length: LinearExpr;
  readonly content?: string;
  /** Its format is not in sight, so nothing says that the text can be long. */
  readonly isUnseen?: boolean;
  /** For strncpy: exactly `count` characters are written, from a source that has `available`. */
  readonly padded?: { readonly count: LinearExpr; readonly available: LinearExpr };
}

/** `at` is where the new text goes, `old` characters into the destination. */
interface Placed extends Output {
  readonly at: Pointer;
  readonly old: LinearExpr;
}

export function writeText(call: Invocation, output: Output): Effect {
  const { m, row, destination, width, limit } = call;
  if (!destination || limit?.value === 0) return { wantedLength: output.length, value: resultOfDryRun(call, output) };
  const before = textBefore(call, destination);
  const old = row.operation === "append" ? before.length : LinearExpr.ZERO;
  const placed = { ...output, old, at: movedTo(destination, destination.offset.plus(old.times(width))) };
  logUse(m, destination.buffer, call.args[row.destination ?? -1]?.expr ?? call.expr, "write");
  const isSized = row.size !== undefined || row.sizedByArray === true;
  const effect = output.padded
    ? writePadded(call, placed, output.padded)
    : isSized
      ? writeBounded(call, placed, limit)
      : writeUnbounded(call, placed);
  return { ...effect, before, wantedLength: old.plus(output.length) };
}

/** An HRESULT or NTSTATUS whose success proves that none of `facts` is negative. */
export function statusValue({ expr }: Invocation, facts: readonly LinearExpr[]): Integer {
  return { kind: "integer", amount: someAmount(STATUS, { implications: [{ min: 0, max: 0, facts }] }), statusOf: expr };
}

/** Judges a write whose extent is `limit` characters at most, and `needed` if that is less. */
export function checkBounded(
  call: Invocation,
  pointer: Pointer,
  limit: LinearExpr,
  needed?: LinearExpr,
): Access | undefined {
  const { m, row, width } = call;
  // No rule sees the calls inside a callee, so there a size that the caller got wrong is a fault of its own.
  if (m.frame.caller) return call.check("write", row.destination, pointer, limit.times(width), { proof: "size" });
  if (!needed) return call.check("write", row.destination, pointer, limit.times(width), { proof: "none" });
  return call.check("write", row.destination, pointer, smaller(m.state.constraints, needed, limit).times(width), {
    proof: "certain",
  });
}

const lengthValue = (amount: LinearExpr): AbstractValue => ({ kind: "integer", amount, unit: "characters" });

/** Without a buffer, a format tells how long its text would be, or fails. */
function resultOfDryRun({ row }: Invocation, { length }: Output): AbstractValue | undefined {
  if (row.result === "wanted-length") return lengthValue(length);
  const traits = { label: `${row.name}(…)`, origin: "result", isTextLength: true } as const;
  return row.result === "length" ? integer(someAmount(looseRange(-1, LARGEST_INT), traits)) : undefined;
}

function textBefore(call: Invocation, destination: Pointer): StringState {
  const { m, row, width } = call;
  const arg = call.args[row.destination ?? -1];
  return arg && row.operation === "append" && !row.size
    ? readString(m, destination, width, arg.expr)
    : stringAt(m.state, destination, width);
}

function writeUnbounded(call: Invocation, { at, old, length: wanted, content }: Placed): Effect {
  const { m, row, width, room } = call;
  // After `s[i] = 0` the length of `s` is `i`, whose sign may not be known. No text is shorter than empty.
  if (!m.state.constraints.proves(wanted)) m.state.assume(wanted, false);
  const length = row.outputLimit
    ? smaller(m.state.constraints, wanted, LinearExpr.of(row.outputLimit - 1), true)
    : wanted;
  // A block that is too short for the text is so for all text below the function's own limit.
  const outgrows =
    room && room.value === undefined && m.state.constraints.below(room, old.plus(wanted).plus(1).times(width));
  const write = call.check("write", row.destination, at, (outgrows ? wanted : length).plus(1).times(width));
  if (write?.verdict === "certain") m.state.overwrite(at.buffer);
  else if (room?.value === undefined || write?.verdict === "fits") writeString(m.state, at, width, { length, content });
  // A run that goes on has not overflowed, so one doubtful copy does not make all later ones doubtful too.
  else writeString(m.state, at, width, { length: withinRoom(call, length, old, call.inCharacters(room).minus(1)) });
  if (row.result === "end") return { write, value: movedTo(at, at.offset.plus(length.times(width))) };
  return { write, value: row.result === "length" ? lengthValue(length) : undefined };
}

/** The length that is added. After a few doubtful appends the whole becomes one unknown, so that the sum does not grow with each. */
function withinRoom({ m }: Invocation, added: LinearExpr, old: LinearExpr, longest: LinearExpr): LinearExpr {
  const { constraints } = m.state;
  if (old.terms.length < MOST_APPENDED_TERMS) return smaller(constraints, added, longest.minus(old), true);
  const { max } = constraints.range(longest);
  return someAmount(looseRange(Math.min(max, Math.max(0, constraints.range(old.plus(added)).min)), max)).minus(old);
}

function writePadded(
  call: Invocation,
  { at, length, content }: Placed,
  { count, available }: NonNullable<Output["padded"]>,
): Effect {
  const { m, row, width, culprit } = call;
  const write = call.check("write", row.destination, at, count.times(width));
  if (write?.verdict === "certain") m.state.overwrite(at.buffer);
  else if (m.state.constraints.below(available, count))
    writeString(m.state, at, width, { length, content, paddedTo: count });
  else
    writeCharacters(m.state, at, width, {
      count,
      length: available,
      culprit: culprit && !isReplacedByTerminating(m, row.name) ? culprit : undefined,
      unless: [count.minus(available).minus(1)],
      fillsBuffer: call.isCallersSize(at, count),
    });
  return { write };
}

function writeBounded(call: Invocation, placed: Placed, limit: LinearExpr | undefined): Effect {
  const { m, row, width, destination } = call;
  const { at, old, length, content } = placed;
  if (!limit || !destination) {
    m.state.overwrite(at.buffer);
    return {};
  }
  const { constraints } = m.state;
  const wanted = old.plus(length);
  const write = checkBounded(call, destination, limit, wanted.plus(1));
  const fits = constraints.below(wanted, limit);
  if (row.terminates === "if-room" && !fits) return { write, value: writeWithoutNul(call, placed, limit) };

  // The Ex flags and the `_s` functions may empty the destination where others cut the text.
  const mayEmpty = !fits && (row.failsWhenFull === true || row.strsafe?.ex !== undefined);
  // Text of any length does fill the buffer. Text that has a bound of its own is taken to be meant to fit.
  const isOpenEnded =
    !fits &&
    old.value === 0 &&
    !placed.isUnseen &&
    row.vaList === undefined &&
    constraints.range(length).max === Infinity;
  const cut = smaller(constraints, wanted, limit.minus(1), !isOpenEnded);
  const kept = mayEmpty
    ? someAmount(looseRange(0, Math.max(0, constraints.range(cut).max)), {
        atMost: [wanted, limit.minus(1)],
        loose: true,
      })
    : cut;
  const extent = row.strsafe?.ex || row.failsWhenFull ? limit : undefined;
  if (write?.verdict === "certain") m.state.overwrite(at.buffer);
  else if (fits) writeString(m.state, at, width, { length, content, extent: extent?.minus(old) });
  else
    writeString(m.state, destination, width, {
      length: kept,
      extent,
      content: old.value === 0 && kept.value !== undefined ? content?.slice(0, kept.value) : undefined,
    });

  const { strsafe } = row;
  if (strsafe?.ex) {
    call.output(strsafe.ex.end, movedTo(destination, destination.offset.plus(kept.times(width))));
    call.output(strsafe.ex.remaining, {
      ...integer(limit.minus(kept).times(strsafe.unit === "bytes" ? width : 1)),
      unit: strsafe.unit,
    });
  }
  if (strsafe) return { write, value: statusValue(call, [limit.minus(1).minus(wanted), kept.minus(wanted)]) };
  if (row.failsWhenFull && row.operation !== "format") {
    const implications = [{ min: 0, max: 0, facts: [limit.minus(1).minus(wanted), kept.minus(wanted)] }];
    return { write, value: integer(someAmount(NATURAL, { label: `${row.name}(…)`, implications })) };
  }
  if (row.result === "wanted-length" && isOpenEnded) return { write, value: lengthValue(uncutLength(call, wanted)) };
  if (row.result === "wanted-length" || (row.result === "length" && fits)) return { write, value: lengthValue(wanted) };
  return {
    write,
    value: row.result === "length" ? lengthValue(lengthOrFailure(call, wanted, limit.minus(1), false)) : undefined,
  };
}

function writeWithoutNul(call: Invocation, { at, length }: Placed, limit: LinearExpr): AbstractValue {
  const { m, width, culprit } = call;
  const result = lengthOrFailure(call, length, limit, true);
  writeCharacters(m.state, at, width, {
    count: limit,
    length,
    culprit,
    unless: [result, limit.minus(result).minus(1)],
    fillsBuffer: call.isCallersSize(at, limit),
  });
  return lengthValue(result);
}

/** The result of `snprintf` is expected to pass the size, which the text's own length does not show. */
function uncutLength({ m, row }: Invocation, wanted: LinearExpr): LinearExpr {
  const range = {
    min: Math.max(0, m.state.constraints.range(wanted).min),
    max: LARGEST_INT,
    minKnown: false,
    maxKnown: true,
  };
  const result = someAmount(range, { label: `${row.name}(…)`, isTextLength: true, atMost: [wanted] });
  m.state.assume(result.minus(wanted), false);
  return result;
}

/** The length written, or -1 when the text was longer than `most`. */
function lengthOrFailure({ m, row }: Invocation, length: LinearExpr, most: LinearExpr, reached: boolean): LinearExpr {
  const { max } = m.state.constraints.range(most);
  const implications = [{ min: 0, max: Infinity, facts: [most.minus(length)] }];
  const range = { min: -1, max: Math.max(0, max), minKnown: false, maxKnown: reached };
  return someAmount(range, {
    label: `${row.name}(…)`,
    isTextLength: true,
    atMost: [length, most],
    loose: !reached,
    implications,
  });
}
