// What the bounded call must be given so that every run that stayed in bounds keeps its result.
import { unsigned } from "./amounts";
import type { StrsafeFamily, Unit } from "../../catalog/types";
import type { LinearExpr } from "../../semantics/linear";
import { unparen } from "../../syntax/walk";
import { roomBehind } from "../../model/value-queries";
import type { FileEdit } from "../fix";
import { type Refusal, isRefusal } from "../capacity/destination";
import type { Room } from "../capacity/room";
import { type Code, atom, choice, codeOf, lessThan, minus, shifted } from "../edit/code";
import { includeHeader } from "../edit/include/include-edit";
import type { LegacyCall, LibrarySite } from "./legacy-call";
import { Limit, proves } from "./limit";
import { withOutputLimit } from "./output-limit";
import { isPaddingInSight, paddingMatters } from "./terminator";

export interface Plan {
  readonly family: StrsafeFamily;
  /** The size to pass, NUL included. */
  readonly size: Room;
  /** For a self-append, whose `size` is what the old text leaves: the size of all of it. */
  readonly whole?: Room;
  /** The size is held to the old function's own limit, at which that cut its text too. */
  readonly isCapped?: boolean;
  /** The most characters to take from the source. */
  readonly count?: Code;
  /** Zeros must follow the text, up to `size`. */
  readonly pads?: boolean;
  /** The same without the padding, for a call that fits and whose padding nothing in sight reads. */
  readonly unpadded?: Plan;
  /** Text of exactly the old limit was stored whole, and is now cut by one character. */
  readonly losesExactFit?: boolean;
  readonly caveat?: string;
  /** Changes beside the call. */
  readonly edits?: readonly FileEdit[];
}

/** The unit to give sizes in, and whether bytes will do when the size is known in them. */
export interface SizeUnit {
  readonly unit: Unit;
  readonly eitherUnit: boolean;
}

export const hasRoom = (size: Room): Code => size.clamp?.guard ?? lessThan(atom(0), size);

function planUnbounded(legacy: LegacyCall, { unit, eitherUnit }: SizeUnit): Plan | Refusal {
  const { family, keptLength, model, project, written, function: called } = legacy;
  const room = legacy.room(unit, eitherUnit);
  if (isRefusal(room)) return room;
  const size = withOutputLimit(legacy, room);
  const isCapped = size !== room;
  if (!keptLength) return { family, size, isCapped };
  const kept = legacy.inUnit(keptLength, size.unit);
  const header = called.library === "crt" && called.width !== "generic-crt" ? "string.h" : undefined;
  const edits = header ? includeHeader(model, project, header, written.node.start) : [];
  // The old text was read as a string, so it ends inside the buffer. It may pass the limit of wsprintf, though.
  const left = isCapped
    ? choice(lessThan(unsigned(legacy, kept), size), minus(size, unsigned(legacy, kept)), atom(1))
    : minus(size, kept);
  return { family, size: { ...size, ...left, clamp: undefined }, whole: size, edits, isCapped };
}

/** strncat, and StrNCat, whose count takes in the NUL. */
function planCountedAppend(legacy: LegacyCall, limit: Limit, unit: Unit): Plan | Refusal {
  const size = legacy.room(unit);
  if (isRefusal(size)) return size;
  if (limit.isUnlimited) return { family: "Cat", size };
  const written = legacy.code(limit.index);
  if (!legacy.function.count?.includesNul) return { family: "CatN", size, count: written };
  if (written && limit.holds((site, amount) => proves(site, amount.minus(1))))
    return { family: "CatN", size, count: shifted(written, -1) };
  const repeated = legacy.repeatable(limit.index);
  if (!repeated) return { reason: "The count may be 0 and has side effects, so one cannot be taken from it." };
  return { family: "CatN", size, count: choice(lessThan(atom(0), repeated), shifted(repeated, -1), atom(0)) };
}

/** Whether it is certain to overwrite part of a string and leave the rest of it in place. */
const isPatch = (limit: Limit): boolean =>
  limit.holds((site, amount) => {
    const { before, wantedLength } = site.library;
    return (
      before?.terminated === "yes" &&
      proves(site, before.length.minus(amount).minus(1)) &&
      proves(site, wantedLength?.minus(amount))
    );
  });

const UNTERMINATED_CAVEAT =
  "text that fills the limit now ends in a NUL, which breaks a fixed-width field or a patch inside a string";

/** A smaller count takes a piece of the source, such as a drive letter, and says nothing of the buffer. */
const LEAST_LIKELY_SIZE = 8;

/** Where nothing shows a NUL: 1 if it can go behind the limit, 0 if the limit is the buffer's size, else undefined. */
function roomForNul(legacy: LegacyCall, limit: Limit): 0 | 1 | undefined {
  const spare = ({ library: { room, width } }: LibrarySite, amount: LinearExpr): LinearExpr | undefined =>
    room?.minus(amount.times(width));
  if (limit.holds((site, amount) => proves(site, spare(site, amount)?.minus(site.library.width)))) return 1;
  if (!legacy.function.count) return 0;
  if (limit.holds((site, amount) => proves(site, site.library.wantedLength?.minus(amount)))) return undefined;
  if (
    limit.holds(
      (site, amount) => (amount.value ?? 0) >= LEAST_LIKELY_SIZE || proves(site, spare(site, amount)?.times(-1)),
    )
  )
    return 0;
  const room = legacy.room("characters");
  if (isRefusal(room)) return undefined;
  return room.text === legacy.code(limit.index)?.text ? 0 : room.caveat ? undefined : 1;
}

/** `strncpy(d, s, sizeof d - 1)` means all that fits. Copy reads one character more, so the source must have its NUL. */
function countedCopy(legacy: LegacyCall, limit: Limit, room: Room): Plan {
  const takesAllThatFits = limit.holds((site, amount) => {
    const { call, library } = site;
    const source = call.args[library.function.source ?? -1]?.value;
    const isString = source?.kind === "pointer" && call.point.stringAt(source, library.width).terminated === "yes";
    return isString && proves(site, library.room && amount.plus(1).times(library.width).minus(library.room));
  });
  return takesAllThatFits && legacy.repeatable(limit.index)
    ? { family: "Copy", size: room }
    : { family: "CopyN", size: room, count: legacy.code(limit.index) };
}

/** strncpy and _snprintf, which leave out the NUL when the text fills their limit. */
function planUnterminated(legacy: LegacyCall, limit: Limit, unit: Unit): Plan | Refusal {
  const { terminator } = limit;
  if (terminator === "none" && isPatch(limit))
    return { reason: "It overwrites the middle of a string, which a terminating copy would cut short. Use memcpy." };
  const extra = terminator === "none" ? roomForNul(legacy, limit) : terminator === "after" ? 1 : 0;
  if (extra === undefined)
    return {
      reason: "It copies a piece of text without a NUL, and there may be no room for one behind it. Use memcpy.",
    };
  const size = limit.size(extra, unit);
  if (isRefusal(size)) return size;
  const caveat = terminator === "none" ? UNTERMINATED_CAVEAT : undefined;
  const room = legacy.room(unit);
  const isKnown = !isRefusal(room) && !room.caveat && legacy.sites.every(({ library }) => library.room);
  const edits = isKnown && terminator === "after" ? limit.terminatorRemoval : [];
  if (!legacy.function.count) return { family: legacy.family, size, caveat, edits, losesExactFit: extra === 0 };
  const pads = !limit.holds((site, amount) => !paddingMatters(site, amount));
  const intoRoom = isKnown ? { ...countedCopy(legacy, limit, room), edits, caveat } : undefined;
  if (!pads && intoRoom) return intoRoom;
  const count = legacy.repeatable(limit.index);
  if (!count) return { reason: "The count has side effects, so it cannot also give the size." };
  const plan: Plan = { family: "CopyN", size, count, caveat, edits };
  const isEveryday = pads && !legacy.sites.some(isPaddingInSight);
  return { ...plan, pads, unpadded: isEveryday ? (intoRoom ?? plan) : undefined };
}

/** `lstrcpyn(drive, path, 4)`: a bare number that leaves part of the buffer unused, or any that the text always passes. */
const isFixedPrefix = (limit: Limit, isNumber: boolean): boolean =>
  limit.holds((site, amount) => {
    const { room, width, wantedLength } = site.library;
    // `lstrcpyn(title, header.title, sizeof header.title + 1)` takes a whole field, which need not have a NUL.
    const source = site.call.args[site.library.function.source ?? -1];
    if (source?.type.kind === "array" && roomBehind(source.value)?.equals(amount.minus(1).times(width))) return true;
    const leavesRoom = room
      ? proves(site, room.minus(amount.plus(2).times(width)))
      : (amount.value ?? 0) < LEAST_LIKELY_SIZE;
    return proves(site, amount.minus(1)) && leavesRoom && (isNumber || proves(site, wantedLength?.minus(amount)));
  });

/**
 * `lstrcpyn(d, s, len + 1)` and `lstrcpyn(d, s, end - s)` take a prefix on purpose. Copy would report that as a failure,
 * and would read one character more of a source that need not end there.
 */
function prefixLength(legacy: LegacyCall, limit: Limit): Code | undefined {
  const arg = legacy.written.args[limit.index];
  const sum = arg && unparen(arg);
  const isPlusOne =
    sum?.kind === "binary" && sum.operator === "+" && sum.right.kind === "number" && sum.right.value === 1;
  const whole = legacy.family === "Copy" ? legacy.repeatable(limit.index) : undefined;
  if (!whole) return undefined;
  if (limit.holds((_, { value }) => value !== undefined))
    return isFixedPrefix(limit, sum?.origin === "source" && (isPlusOne || sum.kind === "number"))
      ? shifted(whole, -1)
      : undefined;
  if (isPlusOne) return codeOf(legacy.unit, sum.left);
  const isDistance =
    sum?.kind === "binary" &&
    sum.operator === "-" &&
    legacy.first.call.point.evaluate(sum.right).value.kind === "pointer";
  const endsSource =
    isDistance &&
    legacy.sites.every(({ call }) => {
      const [end, source] = [call.point.evaluate(sum.left).value, call.args[legacy.function.source ?? -1]?.value];
      return end.kind === "pointer" && source?.kind === "pointer" && end.buffer === source.buffer;
    });
  return endsSource ? shifted(whole, -1) : undefined;
}

/** lstrcpyn, StrCatBuff and wnsprintf, whose size takes in the NUL that they always write. */
function planTerminated(legacy: LegacyCall, limit: Limit, unit: Unit): Plan | Refusal {
  const size = limit.size(0, unit);
  const count = prefixLength(legacy, limit);
  if (isRefusal(size)) return size;
  // The count says where the text ends, so the size need only stop a limit of 0 from writing.
  const room =
    count &&
    limit.holds((site, amount) => proves(site, amount.minus(1))) &&
    legacy.sites.every(({ library }) => library.room)
      ? legacy.room(unit)
      : size;
  return {
    family: count ? "CopyN" : legacy.family,
    size: isRefusal(room) || room.caveat || room.edits.length > size.edits.length ? size : room,
    count,
  };
}

export function planOf(legacy: LegacyCall, sizeUnit: SizeUnit): Plan | Refusal {
  const { size, count, terminates, operation, name } = legacy.function;
  if (count?.multibyte || operation === "read")
    return { reason: `${name} counts multibyte characters, and its replacements count bytes.` };
  if (operation === "fill" && legacy.family !== "Gets")
    return { reason: `${name} writes at an offset and returns the next one, which has no direct replacement.` };
  const parameter = count ?? size;
  if (!parameter) return planUnbounded(legacy, sizeUnit);
  const limit = new Limit(legacy, parameter.index, ({ library }) => (count ? library.count : library.size));
  const isQuery =
    legacy.sites.some(({ call }) => call.args[legacy.bufferIndex]?.value.kind === "null") ||
    limit.holds((_, { value }) => value === 0);
  if (isQuery) return { reason: "The call only asks how long the text would be, which strsafe cannot tell." };
  if (limit.measuresAPointer) return { reason: "Its size is that of a pointer. Correct the size first." };
  if (operation === "append" && count) return planCountedAppend(legacy, limit, sizeUnit.unit);
  return terminates === "if-room"
    ? planUnterminated(legacy, limit, sizeUnit.unit)
    : planTerminated(legacy, limit, sizeUnit.unit);
}
