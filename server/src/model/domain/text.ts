// What is known of the string in a buffer. Indexes and lengths are in characters from the start of the buffer.
import type { CallExpr } from "../../syntax/ast";
import type { StringState } from "../facts";
import { LinearExpr, type SymbolOrigin } from "../../semantics/linear";
import type { Constraints } from "./constraints";
import type { Region, Pointer } from "./region";
import type { State } from "./state";
import { looseRange, NATURAL, someAmount } from "../../semantics/symbolic";

export interface Text {
  readonly width: number;
  /** The index of the first NUL. It may lie past the end when there is none. */
  readonly length: LinearExpr;
  readonly terminated: StringState["terminated"];
  readonly content?: string;
  /** Characters that are known to be zero; without `to`, up to the end of the buffer. */
  readonly zeros?: { readonly from: LinearExpr; readonly to?: LinearExpr };
  /** A string that was written at an index which may lie past the first NUL. */
  readonly suffix?: { readonly at: LinearExpr; readonly length: LinearExpr };
  /** The calls that may have left no NUL. */
  readonly culprits?: readonly CallExpr[];
  /** It is terminated after all if none of these is negative, as a later test of the call's result may show. */
  readonly unless?: readonly LinearExpr[];
  /** The count of the write that may have left no NUL. Where it is 0, nothing was written. */
  readonly written?: LinearExpr;
}

/** Bytes as whole characters, rounded down; undefined when that is not linear. */
function inCharacters(bytes: LinearExpr | undefined, width: number): LinearExpr | undefined {
  const constant = bytes?.value;
  return constant === undefined ? bytes?.dividedBy(width) : LinearExpr.of(Math.floor(constant / width));
}

export const capacityOf = (region: Region, width: number): LinearExpr | undefined => inCharacters(region.size, width);

const zeroedText = (width: number): Text => ({
  width,
  length: LinearExpr.ZERO,
  terminated: "yes",
  content: "",
  zeros: { from: LinearExpr.ZERO },
});

/** The length of a string that is only known to end before `room` and to have `min` characters. */
export function someLength(room: LinearExpr | undefined, label = "", min = 0, origin?: SymbolOrigin): LinearExpr {
  const constant = room?.value;
  const isTextLength = label !== "";
  if (constant !== undefined)
    return someAmount(looseRange(min, Math.max(min, constant - 1)), { label, origin, isTextLength });
  return someAmount(looseRange(min, Infinity), {
    label,
    origin,
    isTextLength,
    atMost: room && [room.minus(1)],
    loose: true,
  });
}

/** How messages name the length of a region's text. */
export const lengthLabel = ({ name }: Pick<Region, "name">, width: number): string =>
  `${width === 1 ? "strlen" : "wcslen"}(${name})`;

export function textOf(state: State, region: Region, width: number): Text {
  if (region.fixedText?.width === width) return region.fixedText;
  const { content, fill, version } = state.readText(region);
  if (content?.width === width) {
    if (content.written && state.constraints.proves(content.written.times(-1)))
      return { width, length: content.length, terminated: "assumed" };
    const cleared = content.unless?.every((fact) => state.constraints.proves(fact));
    return cleared ? { ...content, terminated: "yes", culprits: undefined, unless: undefined } : content;
  }
  if (content?.zeros?.from.value === 0 && !content.zeros.to) return zeroedText(width);
  if (fill === "zero" && !region.partWritten && !region.mayBeAliased) return zeroedText(width);
  return remembered(region, `${version}/${width}/${fill}`, () =>
    fill === "unset" && !region.partWritten
      ? { width, length: someAmount(NATURAL), terminated: "unset" }
      : {
          width,
          length: someLength(
            capacityOf(region, width),
            lengthLabel(region, width),
            0,
            region.isFromTable ? "lost" : undefined,
          ),
          terminated: "assumed",
        },
  );
}

export function stringAt(state: State, pointer: Pointer, width: number): StringState {
  const { buffer } = pointer;
  const { constraints } = state;
  const text = textOf(state, buffer, width);
  const at = pointer.offset.dividedBy(width);
  const length = constraints.simplify(text.length);
  if (at?.value === 0) {
    const isCleared = text.zeros?.from.value === 0 && !text.zeros.to;
    return { length, terminated: text.terminated, text: text.content, isCleared };
  }
  // Only a caller's empty string would make the step past its first character leave it.
  const skipsFirst =
    at?.value === 1 && text.terminated === "assumed" && buffer.origin.kind === "parameter" && buffer.constant;
  if (at && (skipsFirst || (constraints.proves(at) && constraints.atMost(at, length)))) {
    return {
      length: length.minus(at),
      terminated: text.terminated,
      text: at.value === undefined ? undefined : asciiTail(text, at.value),
    };
  }
  const suffix = at && suffixAround(constraints, text, at);
  if (suffix) return { length: suffix.at.plus(suffix.length).minus(at), terminated: "yes" };
  const tail = remembered(buffer, `${state.readText(buffer).version}/${width}@${pointer.offset.key}`, () => {
    const room = at && capacityOf(buffer, width)?.minus(at);
    // No input can make the rest of a known text longer.
    const origin = buffer.fixedText || text.content !== undefined ? "lost" : undefined;
    return { width, length: someLength(room, "", 0, origin), terminated: "assumed" };
  });
  return { length: tail.length, terminated: text.terminated === "maybe-not" ? "maybe-not" : "assumed" };
}

/** The text's suffix, if the index lies in it or at its NUL. */
export function suffixAround(constraints: Constraints, { suffix }: Text, at: LinearExpr): Text["suffix"] {
  return suffix && constraints.atMost(suffix.at, at) && constraints.atMost(at, suffix.at.plus(suffix.length))
    ? suffix
    : undefined;
}

/** Whether indexes into the content are indexes into the buffer. */
export const isPlain = (text: Text): text is Text & { content: string } =>
  text.content?.length === text.length.value && text.content !== undefined;

const asciiTail = (text: Text, from: number): string | undefined =>
  isPlain(text) ? text.content.slice(from) : undefined;

function remembered(region: Region, key: string, create: () => Text): Text {
  let text = region.unknownTexts?.get(key);
  if (!text) (region.unknownTexts ??= new Map()).set(key, (text = create()));
  // The flag makes a later write to a part of the region outdate this text.
  region.hasText = true;
  return text;
}
