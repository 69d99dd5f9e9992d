// The string in a buffer at one line.
import { LinearExpr } from "../../semantics/linear";
import { type CType, elementOf } from "../../semantics/types";
import { lengthLabel } from "../../model/domain/text";
import { describeAmount, describeRange, exactly, inElements } from "../amounts";
import { code, facts, lines, quoted, sentences } from "../markdown";
import type { BufferView } from "./buffer-view";

const GAUGE_CELLS = 10;

/** Solid for what is certainly used, shaded for what may be. Only a full buffer shows as full. */
export function gauge(min: number, max: number, longest: number): string {
  const cells = (length: number): number => {
    if (length >= longest) return GAUGE_CELLS;
    return Math.min(GAUGE_CELLS - 1, Math.ceil((Math.max(length, 0) / longest) * GAUGE_CELLS));
  };
  return "█".repeat(cells(min)).padEnd(cells(max), "▒").padEnd(GAUGE_CELLS, "░");
}

/** An array of `unsigned char` is seldom meant for text. */
function holdsBytes(type: CType): boolean {
  const element = elementOf(type);
  return element?.kind === "integer" && element.name === "unsigned char";
}

export function describeContents({ point, pointer, room, element, type }: BufferView): string | undefined {
  if (!pointer || element.noun !== "character" || element.size === undefined) return undefined;
  const { length, terminated, text } = point.stringAt(pointer, element.size);
  if (terminated === "unset") return "Here: nothing has been written to it yet.";
  if (terminated === "maybe-not") return `Here: ${holdsBytes(type) ? "" : "⚠ "}it may have no terminating NUL.`;

  const range = point.range(length);
  const bounded = exactly(length, point) !== undefined || range.maxKnown;
  if (terminated === "assumed" && !bounded) return room && "Here: its text is not known.";
  const longest = room && inElements(room, element.size)?.minus(1);
  const most = longest && exactly(longest, point);
  const spare = longest?.minus(length);
  if (spare && point.proves(LinearExpr.of(-1).minus(spare))) return "Here: ⚠ its text has overflowed it.";
  const exactSpare = spare && exactly(spare, point);
  const leastSpare = spare && point.range(spare).min;
  // The length of a text that is only known to be terminated is named after the buffer itself, which says nothing.
  const isOwnLength = length.describe() === lengthLabel(pointer.buffer, element.size);
  const described = isOwnLength
    ? describeRange(length, point, "character")
    : describeAmount(length, point, "character");
  const spareText =
    exactSpare === undefined
      ? leastSpare !== undefined && leastSpare > 0 && `room for at least ${leastSpare} more`
      : exactSpare === 0
        ? "full"
        : `room for ${exactSpare} more`;
  const lengthText = sentences(
    most !== undefined && (range.max <= most || range.min > 0) && code(gauge(range.min, range.max, most)),
    described ?? "length not known",
  );
  return lines(
    `Here: ${facts(lengthText, spareText, terminated === "yes" && "terminated")}`,
    text && `Text: ${quoted(text)}`,
  );
}
