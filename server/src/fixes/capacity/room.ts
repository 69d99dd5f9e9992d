// The room left at a pointer, as C text. Text is proposed from the source and then proven with the model in every character set.
import type { Unit } from "../../catalog/types";
import type { Buffer, CallFact, Evaluated, FileModel, FunctionFacts, PointerValue } from "../../model/facts";
import { LinearExpr } from "../../semantics/linear";
import { UNKNOWN_TYPE } from "../../semantics/types";
import { stripCasts } from "../../syntax/walk";
import type { FixOptions } from "../fix";
import { choice, codeOf, textAt } from "../edit/code";
import { type BlockOf, remainderOfAllocation, variableEqualTo } from "./allocations";
import { type Anchor, anchorsOf } from "./anchors";
import {
  type Capacity,
  type Destination,
  type Refusal,
  type RoomContext,
  about,
  elementSizeAt,
  evaluateAsArgument,
  isNonEmpty,
  isRefusal,
  isSigned,
  outermostOf,
  readsWhatArgumentsChange,
  roomAt,
} from "./destination";
import { contextCapacity } from "./fixed-size";
import { inHomeBuffer } from "./home-buffer";
import { lastingCapacity } from "./lasting-block";
import { noOffset, offsetFrom, offsetOf, stepsOf } from "./offset";
import type { Surroundings } from "./other-files";
import { splitPointer } from "./pointers";
import { whyNoOffset, whyResized, whyUnknown } from "./reasons";
import { resizerOf } from "./resizing";
import { type Room, characterSize, convert, subtract, unsigned } from "./room-text";
import { siblingCapacity } from "./sibling-size";
import { sizeOfContainer, statedSize } from "./stated-size";
import { type Reach, reachOf } from "./staying-inside";
import { tracedCapacity } from "./traced";
import { capacityOf } from "./whole-buffer";
import { untypedMemberCapacity } from "./untyped-member";
import { capacityBehindGetter } from "./getters";

export interface Site {
  readonly facts: FunctionFacts;
  readonly call: CallFact;
}

export interface RoomQuery extends Surroundings {
  readonly options: FixOptions;
  /** One call, in every character set and `#if` variant. */
  readonly sites: readonly Site[];
  /** The position of the pointer among the call's arguments. */
  readonly argument: number;
  readonly unit: Unit;
  /** Answer in the other unit when the size is known in that one, instead of converting it. */
  readonly eitherUnit?: boolean;
  /** The size of a character. By default the library function's, or else that of the pointer's elements. */
  readonly widthAt?: (site: Site) => number;
  /** The size of what a parameter pointed to on entry, where the function itself does not show one. */
  readonly capacity?: Capacity;
}

export type { Room };

/** What the model gives for a member of a type that is not in sight, or for what a method returns. */
const untracked = ({ unit }: FileModel, { expr }: Evaluated): PointerValue => ({
  kind: "pointer",
  buffer: {
    name: textAt(unit, expr),
    origin: { kind: "unknown", reason: "its type is not in this file or its headers" },
    type: UNKNOWN_TYPE,
    size: undefined,
    parent: undefined,
  },
  offset: LinearExpr.ZERO,
  maybeNull: false,
});

function placesOf({ model, sites, argument: index, widthAt }: RoomQuery): Destination[] | Refusal {
  const destinations: Destination[] = [];
  for (const site of sites) {
    const argument = site.call.args[index];
    if (argument?.value.kind === "null") return { reason: "The destination is NULL." };
    if (!argument) return { reason: "It is not known which buffer the destination points to." };
    const width = widthAt?.(site) ?? site.call.library?.width ?? elementSizeAt(site.call.point, argument.type) ?? 1;
    const pointer = argument.value.kind === "pointer" ? argument.value : untracked(model, argument);
    destinations.push({ facts: site.facts, call: site.call, unit: model.unit, argument, pointer, width });
  }
  return destinations;
}

function weakest(reaches: readonly Reach[]): Reach {
  return reaches.includes("unknown") ? "unknown" : reaches.includes("at-most-end") ? "at-most-end" : "inside";
}

/** A size of 0 is legal for a parameter or a block, and then not even the start is inside. */
const holdsACharacter = ({ call, width }: Destination, { size }: Buffer): boolean =>
  size !== undefined && call.point.proves(size.minus(width));

/** The room of `v.data() + n`, `&v[n]` or `GlobalLock(h)`, written in the call itself. */
function statedRoom(context: RoomContext): Room | undefined {
  const [destination] = context.destinations;
  const written = stripCasts(destination.argument.expr);
  const { root, terms } = splitPointer(written);
  const own = statedSize(context, written);
  const size =
    own ??
    (terms.length === 0
      ? undefined
      : root.kind === "call"
        ? statedSize(context, root)
        : sizeOfContainer(context, { object: root, method: "[]" }));
  if (!size || readsWhatArgumentsChange(size.operand, destination)) return undefined;
  const steps = own ? [] : stepsOf(destination, terms);
  return (
    steps &&
    (steps.length === 0
      ? { ...size, edits: [], mayBeEmpty: true }
      : subtract(context, size, { steps, unit: size.unit, isUnsigned: false }, "unknown"))
  );
}

/** For `wide ? first : second`, the same choice between their rooms. */
function chosenRoom(context: RoomContext): Room | undefined {
  const [destination] = context.destinations;
  const written = stripCasts(destination.argument.expr);
  if (written.kind !== "conditional" || !written.whenTrue) return undefined;
  const test = codeOf(destination.unit, written.condition);
  const [first, second] = [written.whenTrue, written.whenFalse].map((arm) => {
    const there = about(context, arm);
    const room = there && roomInAnyUnit(there);
    const isPlain = room && !isRefusal(room) && needsNoEdits(context, room);
    return isPlain ? { ...room, ...convert(context, room, room.unit, context.unit) } : undefined;
  });
  if (!test || !first || !second || !evaluateAsArgument(destination, test.text)) return undefined;
  return {
    ...(isSigned(context, first) === isSigned(context, second)
      ? choice(test, first, second)
      : choice(test, unsigned(context, first), unsigned(context, second))),
    unit: context.unit,
    edits: first.edits.length > 0 ? first.edits : second.edits,
    caveat: first.caveat ?? second.caveat,
    mayBeEmpty: first.mayBeEmpty || second.mayBeEmpty,
  };
}

const whole = (capacity: Capacity, mayBeEmpty: boolean): Room => ({
  ...capacity,
  edits: capacity.edits ?? [],
  mayBeEmpty,
});

/** From the size of the buffer that the model knows the destination to be in. */
function roomInBuffer(context: RoomContext, capacity: Capacity, bufferOf: BlockOf): Room | undefined {
  const { destinations } = context;
  const offset = offsetOf(context, bufferOf);
  const isSized = destinations.every((destination) => holdsACharacter(destination, bufferOf(destination)));
  if (!offset || offset.steps.length === 0) return offset && whole(capacity, !isSized);
  const [first] = destinations;
  const isTracked = bufferOf(first) === first.pointer.buffer || first.pointer.buffer.size !== undefined;
  const reach = isTracked ? weakest(destinations.map(reachOf)) : "unknown";
  return subtract(context, capacity, offset, reach === "inside" && !isSized ? "at-most-end" : reach);
}

/** The room at a value that is assigned, if no edit but that of a signature is needed to write it. */
function plainRoom(context: RoomContext): Room | undefined {
  const { capacity, bufferOf } = capacityOf(context);
  const room = chosenRoom(context) ?? (capacity && roomInBuffer(context, capacity, bufferOf));
  return room && needsNoEdits(context, room) ? room : undefined;
}

const needsNoEdits = ({ trusted }: RoomContext, { edits }: Room): boolean =>
  edits.length === 0 || edits.length === trusted?.edits?.length;

function roomInHomeBuffer(context: RoomContext): Room | undefined {
  const home = inHomeBuffer(context);
  const { capacity, bufferOf } = home ? capacityOf(home) : {};
  const room = home && capacity && bufferOf && roomInBuffer(home, capacity, bufferOf);
  const { name } = context.destinations[0].pointer.buffer;
  return room && { ...room, caveat: room.caveat ?? `assumes that no other code changes '${name}'` };
}

/** The room, worked out from the size that another pointer into the same memory was given. */
function roomBehindAnchor(context: RoomContext): Room | undefined {
  const anchors = anchorsOf(context);
  const traced = (own: RoomContext, { expr }: Anchor): Capacity | undefined => tracedCapacity(own, expr, plainRoom);
  for (const search of [traced, contextCapacity, lastingCapacity, siblingCapacity]) {
    for (const anchor of anchors) {
      const capacity = search(context, anchor);
      const offset =
        capacity && (anchor.isDestination ? noOffset(context) : offsetFrom(context, anchor.expr, anchor.code));
      if (!capacity || !offset) continue;
      if (offset.steps.length === 0) return whole(capacity, true);
      const reach = anchor.isStart ? weakest(context.destinations.map(reachOf)) : "unknown";
      return subtract(context, capacity, offset, reach === "inside" ? "at-most-end" : reach);
    }
  }
  return undefined;
}

function roomInAnyUnit(context: RoomContext): Room | Refusal {
  const { destinations } = context;
  const [{ facts, call, pointer }] = destinations;
  const { buffer } = pointer;
  const written = buffer.origin.kind === "unknown" ? (statedRoom(context) ?? chosenRoom(context)) : undefined;
  if (written) return written;
  const untyped = buffer.origin.kind === "unknown" ? untypedMemberCapacity(context) : undefined;
  if (untyped) return whole(untyped, false);
  const behindGetter = buffer.origin.kind === "unknown" ? capacityBehindGetter(context) : undefined;
  if (behindGetter) return whole(behindGetter, true);
  if (destinations.some(({ argument }) => argument.value.kind !== "pointer"))
    return roomBehindAnchor(context) ?? { reason: whyUnknown(buffer) };
  const resizer = resizerOf(facts, buffer, call.node);
  if (resizer !== undefined) return { reason: whyResized(buffer, resizer) };
  const isBehindHeader = buffer.parent !== undefined || pointer.offset.value !== 0;
  const isSound = (): boolean => destinations.every((destination) => reachOf(destination) !== "unknown");
  const remainder = isBehindHeader ? remainderOfAllocation(context, outermostOf(buffer)) : undefined;
  if (remainder) return whole(remainder, true);
  const { capacity, bufferOf } = capacityOf(context);
  const room = capacity && roomInBuffer(context, capacity, bufferOf);
  if (room) return room;
  const isLost = buffer.origin.kind !== "literal" && (buffer.origin.kind !== "parameter" || !capacity);
  const traced = isLost ? roomBehindAnchor(context) : undefined;
  if (traced && !traced.caveat && traced.edits.length === 0) return traced;
  // A function that moves its pointer often counts the room down beside it.
  const counted = variableEqualTo(context, roomAt);
  if (counted && isSound()) return whole(counted, true);
  return (
    traced ??
    (buffer.origin.kind === "unknown" ? roomInHomeBuffer(context) : undefined) ?? {
      reason: capacity ? whyNoOffset(buffer) : whyUnknown(buffer),
    }
  );
}

export function roomOf(query: RoomQuery): Room | Refusal {
  const destinations = placesOf(query);
  if (isRefusal(destinations)) return destinations;
  if (!isNonEmpty(destinations)) return { reason: "The call could not be analysed." };
  const { model, project, options, capacity: trusted } = query;
  const context: RoomContext = { model, project, options, unit: query.unit, destinations, trusted };
  const room = roomInAnyUnit(context);
  if (isRefusal(room)) return room;
  const unit = query.eitherUnit && room.unit === "bytes" && characterSize(context) ? room.unit : query.unit;
  const { text, binding } = convert(context, room, room.unit, unit);
  // A remainder in bytes may be less than one character.
  const clamp = room.unit === unit || !characterSize(context) ? room.clamp : undefined;
  return { ...room, text, binding, unit, clamp };
}
