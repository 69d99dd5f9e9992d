// Puts a buffer's real room in place of a wrong size.
import type { SizeParameter } from "../../catalog/types";
import type { CallFact } from "../../model/facts";
import { roomBehind } from "../../model/value-queries";
import type { LinearExpr } from "../../semantics/linear";
import { argumentAt, handlesMemory, pointerAt } from "../../rules/shared/arguments";
import type { Expr } from "../../syntax/ast";
import { stripCasts } from "../../syntax/walk";
import { gradedFix } from "../rewrite/graded";
import { splitPointer } from "../capacity/pointers";
import { isRefusal, isRepeatable, outermostOf, type Refusal } from "../capacity/destination";
import type { Room } from "../capacity/room";
import { amountPassed } from "../signature/buffer-parameter";
import { atom, BINDS, bracketed, choice, type Code, lessThan, shifted, textAt } from "../edit/code";
import { type Attempt, type KnownSite, type MisusedCall, NO_LONGER_FAILS, replacement } from "./misused-call";
import { valueBehindPointer } from "./size-variable";

export const roomAtBuffer = (call: CallFact, index: number | undefined): LinearExpr | undefined =>
  roomBehind(pointerAt(call, index));

/** The expression that states the size: the argument, the one of two factors that is not 1, or what a variable was set to. */
function statedSize(misused: MisusedCall, limit: SizeParameter, room: Room): Expr | Refusal {
  const {
    written,
    sites: [{ call }],
  } = misused;
  const [first, second] = [written.args[limit.index], written.args[limit.times ?? -1]];
  if (first && limit.byPointer) return valueBehindPointer(misused, first, room);
  const isOne = (factor: Expr): boolean => {
    const { value } = call.point.evaluate(factor);
    return value.kind === "integer" && value.amount.value === 1;
  };
  const stated = !first || !second ? first : isOne(first) ? second : isOne(second) ? first : undefined;
  if (!stated) return { reason: "The size is a product, and the code does not show which factor is wrong." };
  return isRepeatable(stated, call.point)
    ? stated
    : { reason: "The size argument has side effects, so it cannot be replaced." };
}

/** Whether the size ends in a `- 1` that keeps a character free, and does not stand for the destination's offset. */
function keepsOneFree({ sites: [{ call }] }: MisusedCall, stated: Expr, index: number): boolean {
  const last = splitPointer(stripCasts(stated)).terms.at(-1);
  return (
    last?.sign === -1 &&
    last.expr.kind === "number" &&
    last.expr.value === 1 &&
    pointerAt(call, index)?.offset.value !== call.library.width
  );
}

export const oneLess = (room: Room): Code =>
  room.mayBeEmpty ? choice(lessThan(atom(0), room), shifted(room, -1), atom(0)) : shifted(room, -1);

/** The size that the call is given now, and the room, in bytes. */
function amountsAt(
  site: KnownSite,
  limit: SizeParameter,
  index: number,
): { given: LinearExpr; room: LinearExpr; scale: number } | undefined {
  const { call } = site;
  const amountOf = (at: number | undefined): LinearExpr | undefined => {
    const value = amountPassed(site, at ?? -1)?.value;
    return value?.kind === "integer" && !value.pointerSize ? value.amount : undefined;
  };
  const [first, second] = [amountOf(limit.index), amountOf(limit.times)];
  const scale = limit.unit === "bytes" ? 1 : call.library.width;
  const [given, room] = [first?.value === 1 && limit.times !== undefined ? second : first, roomAtBuffer(call, index)];
  return given && room && { given: given.times(scale), room, scale };
}

/** Whether every run that stayed in bounds ends alike, when the new size is `spare` units below the room. */
function keepsResults({ sites }: MisusedCall, limit: SizeParameter, index: number, spare: number): boolean {
  return sites.every((site) => {
    const amounts = amountsAt(site, limit, index);
    if (!amounts) return false;
    const { given, room, scale } = amounts;
    return given.equals(room.minus(spare * scale)) || (spare === 0 && site.call.point.proves(given.minus(room)));
  });
}

/** `fread(h->magic, 1, sizeof *h, file)` fills a struct through its first member, and stays inside that struct. */
function mayMeanNeighbours(site: KnownSite, limit: SizeParameter, index: number): boolean {
  const { point, library } = site.call;
  const buffer = pointerAt(site.call, index)?.buffer;
  const given = amountsAt(site, limit, index)?.given;
  if (!buffer?.parent || library.function.terminates === "always") return false;
  const whole = outermostOf(buffer).size ?? point.sizeOf(buffer.parent.type);
  return !whole || !given || !point.proves(given.minus(whole).minus(1));
}

function caveatOf(misused: MisusedCall, limit: SizeParameter, index: number, spare: number): string | undefined {
  const { finding, sites } = misused;
  if (finding.rule === "invalid-size") return NO_LONGER_FAILS;
  if (sites.some((site) => mayMeanNeighbours(site, limit, index))) return "the members after it are no longer written";
  if (!keepsResults(misused, limit, index, spare))
    return handlesMemory(sites[0].call) ? "it changes how much is written" : "it changes where text is cut";
  return reportsRoom(misused) ? "it also changes the room that the call reports" : undefined;
}

export const reportsRoom = ({ called, sites }: MisusedCall): boolean =>
  sites.some(({ call }) => (argumentAt(call, called.strsafe?.ex?.remaining)?.value.kind ?? "null") !== "null");

/** A count of memory applies to every buffer of the call. */
function fitsOtherBuffers({ called, sites }: MisusedCall, index: number): boolean {
  const exact =
    called.operation === "move-memory"
      ? [called.destination, called.source]
      : (called.readsMemory ?? []).map((read) => read.index);
  const others = [...exact, called.size ? undefined : called.destination].filter(
    (other) => other !== undefined && other !== index,
  );
  return others.every((other) =>
    sites.every(({ call }) => {
      const [own, room] = [roomAtBuffer(call, index), roomAtBuffer(call, other)];
      return own && room && call.point.proves(room.minus(own));
    }),
  );
}

/** `room` is that of the argument at `index`, in the unit of `limit`. */
export function passRoom(misused: MisusedCall, limit: SizeParameter, index: number, room: Room): Attempt {
  const { unit, called } = misused;
  const stated = statedSize(misused, limit, room);
  if (isRefusal(stated)) return stated;
  if (!fitsOtherBuffers(misused, index))
    return { reason: "The size applies to two buffers, and the other is not proven to be as large." };
  const terminates = called.terminates === "always" || called.terminates === "on-success";
  // A function that terminates needs no spare character, so it can have the whole room where that keeps its results.
  const spare =
    keepsOneFree(misused, stated, index) && !(terminates && (keepsResults(misused, limit, index, 0) || room.mayBeEmpty))
      ? 1
      : 0;
  const size = spare === 1 ? oneLess(room) : room;
  if (size.text === textAt(unit, stated)) return undefined;
  const edits = [...room.edits, replacement(unit, stated, bracketed(size, BINDS.conditional))];
  return gradedFix(`Pass ${size.text}`, edits, [room.caveat, caveatOf(misused, limit, index, spare)]);
}
