// Puts a buffer's real room in place of a wrong size.
import type { LibraryFunction, SizeParameter } from "../../catalog/types";
import type { CallFact } from "../../model/facts";
import type { Linear } from "../../model/linear";
import { argumentAt, boundOf, pointerAt } from "../../rules/shared/arguments";
import type { Expr } from "../../syntax/ast";
import { stripCasts } from "../../syntax/walk";
import { gradedFix } from "../rewrite/graded";
import { splitPointer } from "../room/offset";
import { isRefusal, isRepeatable, type Refusal } from "../room/place";
import type { Room } from "../room/room";
import { atom, BINDS, bracketed, choice, type Code, lessThan, shifted } from "../style/code";
import { type Attempt, type KnownSite, type MisusedCall, replacement } from "./misused-call";
import { valueBehindPointer } from "./size-variable";

export const bufferIndexOf = ({ destination, source }: LibraryFunction): number | undefined => destination ?? source;

export function roomAtBuffer(call: CallFact, index: number | undefined): Linear | undefined {
  const pointer = pointerAt(call, index);
  return pointer?.buffer.size?.minus(pointer.offset);
}

/** The expression that states the size: the argument, the one of two factors that is not 1, or what a variable was set to. */
function statedSize(misused: MisusedCall, limit: SizeParameter, room: Room): Expr | Refusal {
  const { written, sites: [{ call }] } = misused;
  const [first, second] = [written.args[limit.index], written.args[limit.times ?? -1]];
  if (first && limit.byPointer) return valueBehindPointer(misused, first, room);
  const isOne = (factor: Expr): boolean => {
    const { value } = call.point.evaluate(factor);
    return value.kind === "integer" && value.amount.value === 1;
  };
  const stated = !first || !second ? first : isOne(first) ? second : isOne(second) ? first : undefined;
  if (!stated) return { reason: "The size is a product, and the code does not show which factor is wrong." };
  return isRepeatable(stated, call.point) ? stated : { reason: "The size argument has side effects, so it cannot be replaced." };
}

/** Whether the size ends in a `- 1` that keeps a character free, and does not stand for the destination's offset. */
function keepsOneFree({ sites: [{ call }] }: MisusedCall, stated: Expr, index: number): boolean {
  const last = splitPointer(stripCasts(stated)).terms.at(-1);
  return last?.sign === -1 && last.expr.kind === "number" && last.expr.value === 1 && pointerAt(call, index)?.offset.value !== call.library.width;
}

const oneLess = (room: Room): Code => (room.mayBeEmpty ? choice(lessThan(atom(0), room), shifted(room, -1), atom(0)) : shifted(room, -1));

/** Why the runs that stayed in bounds may now end differently, when the new size is `spare` units below the room. */
function whatChanges({ called, sites }: MisusedCall, limit: SizeParameter, index: number, spare: number): string | undefined {
  const keepsResults = ({ call }: KnownSite): boolean => {
    const [bound, room] = [boundOf(call, limit === called.size ? "size" : "count"), roomAtBuffer(call, index)];
    if (!bound || !room || bound.value.pointerSize) return false;
    return bound.bytes.equals(room.minus(spare * bound.scale)) || (spare === 0 && call.point.proves(bound.bytes.minus(room)));
  };
  if (!sites.every(keepsResults)) return called.operation === "set-memory" || called.operation === "move-memory" ? "it changes how much is written" : "it changes where text is cut";
  const reportsRoom = sites.some(({ call }) => (argumentAt(call, called.strsafe?.ex?.remaining)?.value.kind ?? "null") !== "null");
  return reportsRoom ? "it also changes the room that the call reports" : undefined;
}

/** A count of memory applies to every buffer of the call. */
function fitsOtherBuffers({ called, sites }: MisusedCall, index: number): boolean {
  const exact = called.operation === "move-memory" ? [called.destination, called.source] : (called.readsMemory ?? []).map((read) => read.index);
  const others = [...exact, called.size ? undefined : called.destination].filter((other) => other !== undefined && other !== index);
  return others.every((other) =>
    sites.every(({ call }) => {
      const [own, room] = [roomAtBuffer(call, index), roomAtBuffer(call, other)];
      return own && room && call.point.proves(room.minus(own));
    }),
  );
}

/** `room` is that of the argument at `index`, in the unit of `limit`. */
export function passRoom(misused: MisusedCall, limit: SizeParameter, index: number, room: Room): Attempt {
  const { unit, called, finding } = misused;
  const stated = statedSize(misused, limit, room);
  if (isRefusal(stated)) return stated;
  if (!fitsOtherBuffers(misused, index)) return { reason: "The size applies to two buffers, and the other is not proven to be as large." };
  const alwaysTerminates = called.terminates === "always" || called.terminates === "on-success";
  const needsSpare = !alwaysTerminates || whatChanges(misused, limit, index, 1) === undefined || (whatChanges(misused, limit, index, 0) !== undefined && finding.rule === "size-unit" && limit.unit === "characters");
  const spare = keepsOneFree(misused, stated, index) && needsSpare ? 1 : 0;
  const size = spare === 1 ? oneLess(room) : room;
  const caveat = finding.rule === "invalid-size" ? "the call no longer always fails" : whatChanges(misused, limit, index, spare);
  return gradedFix(`Pass ${size.text}`, [...room.edits, replacement(unit, stated, bracketed(size, BINDS.conditional))], [room.caveat, caveat]);
}
