// What the code around a strncpy or _snprintf shows about the NUL that the call may omit and the padding that it may write.
import type { Buffer, PointerValue, Store } from "../../model/facts";
import type { Linear } from "../../model/linear";
import { contains } from "../../source/span";
import type { Statement } from "../../syntax/ast";
import { pathTo, stripCasts, unparen } from "../../syntax/walk";
import type { LibrarySite } from "./legacy-call";

/**
 * For a call that fills its `n` characters:
 * - `inside`: its last character is not needed. The text always fits, or is cut by hand, or the buffer ends there.
 * - `after`: the character after them is or becomes the NUL.
 * - `none`: the characters may be a fixed-width field, or a patch in a longer string.
 */
export type Terminator = "inside" | "after" | "none";

const isZero = ({ value }: Store): boolean => value.kind === "null" || (value.kind === "integer" && value.amount.value === 0);

/** The statements that run straight after the call's own, as long as they are plain expressions. */
function followingStatements({ facts, call }: LibrarySite): Statement[] {
  const { statement } = call;
  const block = pathTo(facts.definition.body, statement).at(-1);
  if (block?.kind !== "block" || (statement.kind !== "expression" && statement.kind !== "declaration")) return [];
  const rest = block.body.slice(block.body.indexOf(statement) + 1, block.body.indexOf(statement) + 1 + STATEMENTS_TO_SEARCH);
  const end = rest.findIndex(({ kind }) => kind !== "expression");
  return end < 0 ? rest : rest.slice(0, end);
}

const STATEMENTS_TO_SEARCH = 4;

/** The NUL that is stored by hand after the call, before anything reads the buffer. */
function storedTerminator(site: LibrarySite, buffer: Buffer): Store | undefined {
  const { facts } = site;
  for (const statement of followingStatements(site)) {
    const whole = statement.kind === "expression" && statement.expression ? unparen(statement.expression) : undefined;
    const store = facts.stores.find((each) => each.node === whole && each.target.buffer === buffer && isZero(each));
    if (store || facts.uses.some((use) => use.buffer === buffer && contains(statement, use.expr))) return store;
  }
  return undefined;
}

/** The uses of the buffer's contents by anything but this call. */
const otherUses = ({ facts, call }: LibrarySite, buffer: Buffer): LibrarySite["facts"]["uses"] =>
  facts.uses.filter((use) => use.buffer === buffer && !contains(call.node, use.expr));

/** Whether the function alone sees the buffer, and only ever reads it from its start to its NUL. */
function isOnlyAString(site: LibrarySite, buffer: Buffer): boolean {
  const { origin } = buffer;
  const isPrivate = origin.kind === "allocated" || (origin.kind === "declared" && origin.storage === "local");
  const isWhole = ({ expr }: { expr: LibrarySite["call"]["node"]["callee"] }): boolean => stripCasts(expr).kind === "name";
  return isPrivate && !buffer.parent && otherUses(site, buffer).every((use) => use.kind === "write" || (use.kind === "string" && isWhole(use)));
}

/** Whether anything else puts characters in the buffer without ending them, and so may build on what lies around them. */
function hasPiecewiseWrites({ facts, call }: LibrarySite, buffer: Buffer, isRelevant: (start: number) => boolean): boolean {
  const stores = facts.stores.some((store) => store.target.buffer === buffer && !isZero(store) && isRelevant(store.node.start));
  return (
    stores ||
    facts.calls.some(({ node, library }) => {
      if (node === call.node || library?.destination?.buffer !== buffer || !isRelevant(node.start)) return false;
      return library.function.operation === "move-memory" || library.destination.offset.value !== 0;
    })
  );
}

/** Whether the zeros that strncpy writes behind a short text can be seen. */
export function paddingMatters(site: LibrarySite, limit: Linear): boolean {
  const { destination, wantedLength } = site.library;
  if (wantedLength && site.call.point.proves(wantedLength.plus(1).minus(limit))) return false;
  return !destination || !isOnlyAString(site, destination.buffer) || hasPiecewiseWrites(site, destination.buffer, () => true);
}

function isSpare(site: LibrarySite, destination: PointerValue, bytes: Linear): boolean {
  const { call, library } = site;
  const { length, terminated } = call.point.stringAt({ ...destination, offset: destination.offset.plus(bytes) }, library.width);
  if (terminated === "yes" && length.value === 0) return true;
  const isBlank = terminated === "unset" || library.before?.terminated === "unset";
  const isInLoop = pathTo(site.facts.definition.body, call.node).some(({ kind }) => kind === "loop");
  const readsBytes = otherUses(site, destination.buffer).some(({ kind }) => kind === "bytes");
  return isBlank && !readsBytes && !hasPiecewiseWrites(site, destination.buffer, (start) => isInLoop || start < call.node.start);
}

export function terminatorOf(site: LibrarySite, limit: Linear): Terminator {
  const { facts, call, library } = site;
  const { destination, room, wantedLength, width } = library;
  if (!destination) return "none";
  const { buffer } = destination;
  const bytes = limit.times(width);
  const stored = storedTerminator(site, buffer)?.target.offset.minus(destination.offset);
  if (stored?.equals(bytes)) return "after";
  if (stored && call.point.proves(stored) && call.point.proves(bytes.minus(stored).minus(width))) return "inside";
  if (wantedLength && call.point.proves(limit.minus(wantedLength).minus(1))) return "inside";
  if (!room) return "none";
  if (call.point.proves(room.minus(bytes).minus(width)) && isSpare(site, destination, bytes)) return "after";
  // With no NUL in the rest of the buffer, reading it as a string was out of bounds, so cutting the text loses nothing.
  const isReadPastEnd = facts.unterminatedUses.some(({ write }) => write === call.node) && !otherUses(site, buffer).some(({ kind }) => kind === "bytes");
  if (!isReadPastEnd && !isOnlyAString(site, buffer)) return "none";
  if (call.point.proves(bytes.minus(room))) return "inside";
  const isFresh = library.before?.terminated === "unset" && !hasPiecewiseWrites(site, buffer, (start) => start < call.node.start);
  return isFresh || call.point.proves(bytes.plus(width).minus(room)) ? "after" : "none";
}
