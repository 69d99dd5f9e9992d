// Copying, measuring, duplicating and searching strings.
import { newBlock } from "../interpreter/calls/allocation";
import { logUse, readString } from "../interpreter/evaluation/accesses";
import type { StringState } from "../facts";
import type { LinearExpr, Range } from "../../semantics/linear";
import { smaller } from "../domain/amounts";
import { integer, movedTo, NULL, pointerTo } from "../domain/region";
import { stringAt } from "../domain/text";
import { writeString } from "../domain/text-writes";
import { looseRange, NATURAL, someAmount } from "../../semantics/symbolic";
import type { Effect, Invocation } from "./invocation";
import { asMeasured } from "./measured-text";
import { statusValue, writeText } from "./text-output";

/** Reads a string argument, or at most `limit` characters of it. */
export function readSource(
  call: Invocation,
  index: number | undefined,
  width: number,
  limit?: LinearExpr,
): StringState {
  const { m } = call;
  const arg = call.args[index ?? -1];
  const pointer = call.pointerAt(index);
  if (!arg || !pointer) return { length: someAmount(NATURAL), terminated: "assumed" };
  const room = pointer.buffer.size?.minus(pointer.offset);
  if (!limit || (room && m.state.constraints.below(room, limit.times(width))))
    return asMeasured(call, arg.expr, readString(m, pointer, width, arg.expr), width);
  logUse(m, pointer.buffer, arg.expr, "bytes");
  return stringAt(m.state, pointer, width);
}

export function copy(call: Invocation): Effect {
  const { m, row, width } = call;
  if (call.sourceWidth !== width) {
    const { length, text } = readSource(call, row.source, call.sourceWidth);
    return writeText(call, {
      length: text !== undefined && /^[ -~]*$/.test(text) ? length : convertedLength(call, length),
    });
  }
  const count = call.characters(call.count, row.count)?.minus(row.count?.includesNul ? 1 : 0);
  const source = readSource(call, row.source, width, count ?? limitWithinSource(call));
  if (!count) return writeText(call, { length: source.length, content: source.text });
  if (row.count?.multibyte)
    return writeText(call, { length: someAmount(NATURAL, { atMost: [source.length, count.times(2)], loose: true }) });
  const length = smaller(m.state.constraints, source.length, count);
  const content =
    length.value !== undefined && source.text?.length === source.length.value
      ? source.text?.slice(0, length.value)
      : undefined;
  return writeText(call, { length, content, padded: row.pads ? { count, available: source.length } : undefined });
}

/** A character of a code page takes one or two bytes. */
export function convertedLength({ m, width }: Invocation, length: LinearExpr): LinearExpr {
  const most = width === 1 ? length.times(2) : length;
  const range = looseRange(0, Math.max(0, m.state.constraints.range(most).max));
  return someAmount(range, { atMost: [most], atLeast: width === 1 ? [length] : undefined, loose: true });
}

/** The destination's size protects a source that lacks its NUL only when it is surely no larger. */
function limitWithinSource(call: Invocation): LinearExpr | undefined {
  const { m, row, limit, width } = call;
  const source = limit && row.result !== "wanted-length" ? call.pointerAt(row.source) : undefined;
  const room = source?.buffer.size?.minus(source.offset);
  return limit && room && m.state.constraints.atMost(limit.times(width), room) ? limit : undefined;
}

export function measure(call: Invocation): Effect {
  const { m, row, width } = call;
  const { constraints } = m.state;
  const limit = call.characters(call.count, row.count) ?? call.limit;
  const { length } = readSource(call, row.source, width, limit);
  if (!row.strsafe)
    return {
      value: {
        kind: "integer",
        amount: limit ? boundedLength(call, length, limit) : length,
        unit: "characters",
        isWideCount: width > 1,
      },
    };
  if (!limit) return {};
  // A failure reports a length of 0.
  const most = constraints.range(limit.minus(1));
  const found = constraints.below(length, limit)
    ? length
    : someAmount(
        { ...looseRange(0, Math.max(0, most.max)), maxKnown: most.maxKnown },
        { atMost: [length, limit.minus(1)] },
      );
  const { unit } = row.strsafe;
  call.output(row.strsafe.length, {
    ...integer(found.times(unit === "bytes" ? width : 1)),
    unit,
    isOfWideText: unit === "bytes" && width > 1,
  });
  return { value: statusValue(call, [limit.minus(1).minus(length), found.minus(length)]) };
}

/** A result below the limit is the string's true length. */
function boundedLength({ m }: Invocation, length: LinearExpr, limit: LinearExpr): LinearExpr {
  const most = limit.value;
  if (most === undefined || m.state.constraints.atMost(length, limit) || m.state.constraints.atMost(limit, length))
    return smaller(m.state.constraints, length, limit);
  const implications = [{ min: 0, max: most - 1, facts: [limit.minus(1).minus(length)] }];
  return someAmount({ min: 0, max: most, minKnown: false, maxKnown: true }, { atMost: [length], implications });
}

export function duplicate(call: Invocation): Effect {
  const { m, row, width, expr, point } = call;
  const { length, text } = readSource(call, row.source, width);
  const block = pointerTo(
    newBlock(m, { site: expr, size: length.plus(1).times(width), factors: [], unit: "characters", point }),
    true,
  );
  writeString(m.state, block, width, { length, content: text });
  return { value: block };
}

export function search(call: Invocation): Effect {
  const { m, row, width } = call;
  const { length, text } = readSource(call, row.source, width);
  const source = call.pointerAt(row.source);
  if (!source) return {};
  const last = row.finds === "character" && !maySeekEnd(call) ? length.minus(1) : length;
  const { max } = m.state.constraints.range(last);
  const known = text?.length === length.value ? text : undefined;
  const character = soughtCharacter(call);
  const places = placesOf(character, known);
  if (character && known !== undefined && !places && !row.neverNull) return { value: NULL };
  const isFound = character !== undefined && known?.includes(character) === true;
  const range = places ?? looseRange(0, Math.max(0, max));
  const index = someAmount(range, {
    atMost: last.value === undefined ? [last] : undefined,
    loose: true,
    origin: text === undefined ? undefined : "lost",
  });
  return {
    value: { ...movedTo(source, source.offset.plus(index.times(width))), maybeNull: !row.neverNull && !isFound },
  };
}

/** A constant ASCII character other than NUL. */
function soughtCharacter({ row, args }: Invocation): string | undefined {
  const sought = args[row.sought ?? -1]?.value;
  const code = sought?.kind === "integer" ? (sought.amount.value ?? 0) : 0;
  return code > 0 && code < 0x80 ? String.fromCharCode(code) : undefined;
}

/** From the first to the last position of a character in a known text. Some searches ignore case. */
function placesOf(sought: string | undefined, text: string | undefined): Range | undefined {
  const [character, lower] = [sought?.toLowerCase(), text?.toLowerCase()];
  return character && lower?.includes(character)
    ? looseRange(lower.indexOf(character), lower.lastIndexOf(character))
    : undefined;
}

function maySeekEnd({ m, row, args, width }: Invocation): boolean {
  const sought = args[row.sought ?? -1]?.value;
  if (sought?.kind === "integer") return !sought.amount.value;
  return (
    sought !== undefined &&
    !(sought.kind === "pointer" && m.state.constraints.proves(stringAt(m.state, sought, width).length.minus(1)))
  );
}
