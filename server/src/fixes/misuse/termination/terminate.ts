// Stores a NUL after one call: in the character after its limit, or in the last one that it may write.
import type { LinearExpr } from "../../../semantics/linear";
import { characterKindOf } from "../../../semantics/types";
import { limitOf } from "../../../rules/shared/arguments";
import type { Expr } from "../../../syntax/ast";
import { stripCasts, walk } from "../../../syntax/walk";
import { isRead, mayChange } from "../../../semantics/body/access-paths";
import type { FileEdit } from "../../fix";
import { type Attempt, type KnownSite, type MisusedCall, replacement } from "../misused-call";
import { gradedFix } from "../../rewrite/graded";
import { isUnused } from "../../rewrite/result-use";
import { factsAbout, isReadAsBytes } from "../../capacity/fact-index";
import { elementSizeAt, isRefusal, isRepeatable, countsAnArray } from "../../capacity/destination";
import { roomOf, type Site } from "../../capacity/room";
import { type Code, codeOf, minus, shifted } from "../../edit/code";
import { characterSizeOf } from "../../edit/declarations";
import { nulStore, storeAfter, storeBefore, storeOnEveryPath } from "./nul-store";

/** Where the NUL goes, counted from the destination. */
interface Position {
  readonly index: Code;
  /** The call cannot write that character, or no longer can after `edits`. */
  readonly isSpare: boolean;
  readonly edits: readonly FileEdit[];
  readonly caveat?: string;
}

const FIELD_CAVEAT = "it cuts a fixed-width field, or a longer text that the call only patches";

export function terminateByHand(misused: MisusedCall): Attempt {
  const {
    unit,
    called,
    written,
    sites: [first],
  } = misused;
  const argument = written.args[called.destination ?? -1];
  const pointer = argument && stripCasts(argument);
  const text = pointer && stableCode(misused, pointer);
  const kind = pointer && characterKindOf(first.call.point.evaluate(pointer).type);
  if (!pointer || !text || !kind) return undefined;
  const position = afterLimit(misused, pointer) ?? lastCharacter(misused, pointer) ?? lastOfLimit(misused, pointer);
  if (!position) return undefined;
  const store = nulStore(text, position.index, kind);
  const isFixed = misused.sites.every(
    (site) =>
      indexAt(site, position.index)?.value !== undefined && site.call.library.destination?.offset.value !== undefined,
  );
  // An array is there to be written even when the call failed or did not run.
  const isArray = isFixed && first.call.point.evaluate(pointer).type.kind === "array" && pointer.kind === "name";
  const besideCondition = (): FileEdit[] | undefined =>
    !isArray ? undefined : position.isSpare ? storeBefore(unit, first, store) : storeOnEveryPath(unit, first, store);
  const placed = storeAfter(unit, first, store) ?? besideCondition();
  return (
    placed && gradedFix(`Terminate it with ${store.slice(0, -1)}`, [...position.edits, ...placed], [position.caveat])
  );
}

/** The text of an expression that means the same before and after the call's statement. */
function stableCode({ unit, sites: [{ facts, call }] }: MisusedCall, expr: Expr): Code | undefined {
  const { point, statement } = call;
  const writes = facts.body.writesTouching(statement);
  let isStable = isRepeatable(expr, point);
  walk(expr, (node) => {
    // A length may be that of the text that the call is about to change.
    if (node.kind === "call") isStable &&= countsAnArray(node, point);
    else if (isRead(node) && point.evaluate(node).type.kind !== "array")
      isStable &&= !writes.some((write) => mayChange(write, node));
    return node.kind !== "sizeof" && node.kind !== "call";
  });
  return isStable ? codeOf(unit, expr) : undefined;
}

const widthAt = ({ call }: Site, pointer: Expr): number =>
  elementSizeAt(call.point, call.point.evaluate(pointer).type) ?? 1;

function indexAt({ call }: KnownSite, index: Code): LinearExpr | undefined {
  const value = call.point.evaluateText(index.text)?.value;
  return value?.kind === "integer" && !value.pointerSize ? value.amount : undefined;
}

/** The limit's own argument, when that counts the buffer's characters. */
function limitCode(misused: MisusedCall, pointer: Expr): Code | undefined {
  const { called, written, sites } = misused;
  const limit = called.size ?? called.count;
  const factors =
    limit && !limit.byPointer ? [limit.index, limit.times].flatMap((index) => written.args[index ?? -1] ?? []) : [];
  const countsCharacters = (code: Code): boolean =>
    sites.every((site) => {
      const characters = indexAt(site, code);
      return characters && limitOf(site.call)?.bytes.equals(characters.times(widthAt(site, pointer)));
    });
  return factors.map((factor) => stableCode(misused, factor)).find((code) => code && countsCharacters(code));
}

/** The room beyond the limit, in bytes. */
function spareAt({ call }: KnownSite): LinearExpr | undefined {
  const limit = limitOf(call);
  return limit && call.library.room?.minus(limit.bytes);
}

const mayBeAField = ({ sites }: MisusedCall): boolean =>
  sites.some(
    ({ facts, call }) => call.library.destination && isReadAsBytes(factsAbout(facts, call.library.destination.buffer)),
  );

/** `b[N] = 0` where the buffer has room beyond the limit N. */
function afterLimit(misused: MisusedCall, pointer: Expr): Position | undefined {
  const { sites } = misused;
  const index = limitCode(misused, pointer);
  const hasSpare = sites.every((site) => {
    const spare = spareAt(site);
    return spare && site.call.point.proves(spare.minus(widthAt(site, pointer)));
  });
  if (!index || !hasSpare) return undefined;
  const isFree = sites.every(
    (site) => spareAt(site)?.value === widthAt(site, pointer) || site.call.library.before?.terminated === "unset",
  );
  return { index, isSpare: true, edits: [], caveat: isFree && !mayBeAField(misused) ? undefined : FIELD_CAVEAT };
}

/** `N - 1` and `b[N - 1] = 0` where the limit is the whole room. */
function lastCharacter(misused: MisusedCall, pointer: Expr): Position | undefined {
  const { unit, model, options, called, written, sites } = misused;
  const room = roomOf({
    model,
    options,
    sites,
    argument: called.destination ?? -1,
    unit: "characters",
    widthAt: (site) => widthAt(site, pointer),
  });
  if (isRefusal(room) || room.mayBeEmpty || room.caveat) return undefined;
  const fillsRoom = sites.every((site) => spareAt(site)?.value === 0);
  const own = fillsRoom ? limitCode(misused, pointer) : undefined;
  const parsed = unit.parseExpression(room.text, written.node.start);
  if (!own && (!parsed || !stableCode(misused, parsed))) return undefined;
  const caveat = mayBeAField(misused) ? FIELD_CAVEAT : undefined;
  const index = shifted(own ?? room, -1);
  const edits = own ? [] : room.edits;
  // A read that took one byte less would shift every later read.
  if (fillsRoom && called.operation === "fill" && called.terminates === "never")
    return { index, isSpare: false, edits, caveat };
  const limit = called.size ?? called.count;
  const argument = fillsRoom && limit && !limit.byPointer ? written.args[limit.index] : undefined;
  const factor =
    own && [argument, written.args[limit?.times ?? -1]].find((each) => each && codeOf(unit, each)?.text === own.text);
  const bytes = !own && limit?.times === undefined && argument && stableCode(misused, argument);
  const type = sites[0].call.point.evaluate(pointer).type;
  const shorter = factor
    ? replacement(unit, factor, index.text)
    : bytes
      ? replacement(unit, argument, minus(bytes, characterSizeOf(type)).text)
      : undefined;
  if (!shorter) return { index, isSpare: sites.every((site) => (spareAt(site)?.value ?? 0) > 0), edits, caveat };
  // The character that a copy or a format no longer writes is the one that the NUL replaces.
  const isAlike =
    called.terminates === "if-room" &&
    (called.pads === true || sites.every(({ facts, call }) => isUnused(facts, call.node)));
  return {
    index,
    isSpare: true,
    edits: [...edits, shorter],
    caveat: isAlike ? caveat : `${called.name} is now given one character less`,
  };
}

/** Where the room is not known, only the characters within the limit are sure to exist. */
function lastOfLimit(misused: MisusedCall, pointer: Expr): Position | undefined {
  const limit = limitCode(misused, pointer);
  const isPositive = misused.sites.every(({ call }) => {
    const bytes = limitOf(call)?.bytes;
    return !call.library.room && bytes && call.point.proves(bytes.minus(1));
  });
  return limit && isPositive
    ? {
        index: shifted(limit, -1),
        isSpare: false,
        edits: [],
        caveat: "text that fills the limit loses its last character",
      }
    : undefined;
}
