// What the code around a strncpy or _snprintf shows about the NUL that the call may omit and the padding that it may write.
import type { Buffer, BufferOrigin, BufferUse, FunctionFacts, PointerValue, Store } from "../../model/facts";
import { roomBehind } from "../../model/value-queries";
import type { LinearExpr } from "../../semantics/linear";
import { contains } from "../../source/span";
import type { Expr, Statement } from "../../syntax/ast";
import { type SyntaxNode, stripCasts, unparen, walk } from "../../syntax/walk";
import { type BufferFacts, factsAbout, storesNul } from "../capacity/fact-index";
import { isRepeatable } from "../capacity/destination";
import { remembered } from "../edit/remembered";
import type { LibrarySite } from "./legacy-call";

/**
 * For a call that fills its `n` characters:
 * - `inside`: its last character is not needed. The text always fits, or is cut by hand, or the buffer ends there.
 * - `after`: the character after them is or becomes the NUL.
 * - `none`: the characters may be a fixed-width field, or a patch in a longer string.
 */
export type Terminator = "inside" | "after" | "none";

const STATEMENTS_TO_SEARCH = 4;

const isPlain = ({ kind }: Statement): boolean => kind === "expression" || kind === "if";

const readsFromStart = ({ kind, expr }: BufferUse): boolean => kind === "string" && stripCasts(expr).kind === "name";

const summaryOf = remembered(({ uses, stores, writes }: BufferFacts) => ({
  used: new Set<SyntaxNode>(uses.map(({ expr }) => expr)),
  terminators: new Map<Expr | undefined, Store>(stores.filter(storesNul).map((store) => [store.node, store])),
  byteReads: uses.filter(({ kind }) => kind === "bytes"),
  /** The uses that may see more than the text from the buffer's start to its NUL. */
  deepUses: uses.filter((use) => use.kind !== "write" && !readsFromStart(use)),
  /** What puts characters in the buffer without ending them, and so may build on what lies around them. */
  piecewiseWrites: [
    ...stores.filter((store) => !storesNul(store)),
    ...writes.filter(
      ({ library }) => library?.function.operation === "move-memory" || library?.destination?.offset.value !== 0,
    ),
  ]
    .map(({ node }) => node)
    .sort((a, b) => a.start - b.start),
}));

const summaryAt = ({ facts }: LibrarySite, buffer: Buffer): ReturnType<typeof summaryOf> =>
  summaryOf(factsAbout(facts, buffer));

const hasOther = ({ call }: LibrarySite, uses: readonly BufferUse[]): boolean =>
  uses.some(({ expr }) => !contains(call.node, expr));

const unterminatedWrites = remembered(
  (facts: FunctionFacts) => new Set(facts.unterminatedUses.map(({ write }) => write)),
);

/** Whether the text that the call may leave without a NUL is then read as a string. */
export const isReadUnterminated = ({ facts, call }: LibrarySite): boolean => unterminatedWrites(facts).has(call.node);

/** The statements that run straight after this one, as long as they are plain expressions or tests. */
function followingStatements(facts: FunctionFacts, statement: Statement): Statement[] {
  const position =
    isPlain(statement) || statement.kind === "declaration" ? facts.body.positionInBlock(statement) : undefined;
  const rest = position?.block.body.slice(position.index + 1, position.index + 1 + STATEMENTS_TO_SEARCH) ?? [];
  const end = rest.findIndex((next) => !isPlain(next));
  return end < 0 ? rest : rest.slice(0, end);
}

/** The NUL that is stored by hand after the call, before anything reads the buffer. */
function storedTerminator(site: LibrarySite, buffer: Buffer): Store | undefined {
  const { used, terminators } = summaryAt(site, buffer);
  const { facts, call } = site;
  for (const statement of [call.statement, ...followingStatements(facts, call.statement)]) {
    const store = terminators.get(
      statement.kind === "expression" ? statement.expression && unparen(statement.expression) : undefined,
    );
    let isUsed = false;
    walk(statement, (node) => {
      isUsed ||= used.has(node) && node.start >= call.node.end;
    });
    if (store ?? isUsed) return store;
  }
  return undefined;
}

/** The `b[n] = 0;` straight after the call, when it lies behind the limit and may lie behind the buffer too. */
export function unboundedTerminator(site: LibrarySite, limit: LinearExpr): Statement | undefined {
  const {
    facts,
    call: { statement, node, point },
    library: { destination, room, width },
  } = site;
  const store = destination && storedTerminator(site, destination.buffer);
  const [next] = followingStatements(facts, statement);
  const isNext =
    statement.kind === "expression" &&
    statement.expression === node &&
    next?.kind === "expression" &&
    next.origin === "source" &&
    next.expression === store?.node;
  if (
    !isNext ||
    store?.node.kind !== "assign" ||
    !destination ||
    !room ||
    !isRepeatable(store.node.target, store.point)
  )
    return undefined;
  const bytes = limit.times(width);
  return store.target.offset.minus(destination.offset).equals(bytes) && !point.proves(room.minus(bytes).minus(width))
    ? next
    : undefined;
}

const isFunctionsOwn = (
  { facts }: LibrarySite,
  { storage, declaration }: BufferOrigin & { kind: "declared" },
): boolean =>
  storage === "local" ||
  (storage === "static" && declaration?.path === facts.handle.path && contains(facts.handle, declaration));

/** Whether the function alone sees the buffer, and only ever reads it from its start to its NUL. */
function isOnlyAString(site: LibrarySite, buffer: Buffer): boolean {
  const { origin } = buffer;
  const isPrivate = origin.kind === "allocated" || (origin.kind === "declared" && isFunctionsOwn(site, origin));
  return isPrivate && !buffer.parent && !hasOther(site, summaryAt(site, buffer).deepUses);
}

function hasPiecewiseWrites(site: LibrarySite, buffer: Buffer, before = Infinity): boolean {
  const first = summaryAt(site, buffer).piecewiseWrites.find((node) => node !== site.call.node);
  return first !== undefined && first.start < before;
}

/** Whether the zeros that strncpy writes behind a short text can be seen. */
export function paddingMatters(site: LibrarySite, limit: LinearExpr): boolean {
  const { destination, wantedLength, before } = site.library;
  if (before?.isCleared) return false;
  if (wantedLength && site.call.point.proves(wantedLength.plus(1).minus(limit))) return false;
  return !destination || !isOnlyAString(site, destination.buffer) || hasPiecewiseWrites(site, destination.buffer);
}

/** Whether a write after the call adds characters where the padding would have ended them, as `b[length] = '/'` does. */
function buildsOnPadding(site: LibrarySite, buffer: Buffer): boolean {
  const { facts, call } = site;
  const { stores, writes } = factsAbout(facts, buffer);
  const isLater = ({ node }: { readonly node: Expr }): boolean => node.start >= call.node.end;
  const replacesCharacter = ({ target, point }: Store): boolean =>
    target.offset.value === 0 || point.proves(point.stringAt(target, site.library.width).length.minus(1));
  return (
    stores.some((store) => isLater(store) && !storesNul(store) && !replacesCharacter(store)) ||
    writes.some((write) => isLater(write) && write.library?.function.operation === "move-memory")
  );
}

/** Whether the function itself depends on the padding, so that no review can do without it. */
export function isPaddingInSight(site: LibrarySite): boolean {
  const { destination } = site.library;
  if (!destination) return false;
  const wholeReads = summaryAt(site, destination.buffer).byteReads.filter(({ expr }) => expr.kind !== "index");
  return hasOther(site, wholeReads) || buildsOnPadding(site, destination.buffer);
}

function isSpare(site: LibrarySite, destination: PointerValue, bytes: LinearExpr): boolean {
  const { facts, call, library } = site;
  const { buffer } = destination;
  const { length, terminated } = call.point.stringAt(
    { ...destination, offset: destination.offset.plus(bytes) },
    library.width,
  );
  if (library.before?.isCleared === true || (terminated === "yes" && length.value === 0)) return true;
  const isBlank = terminated === "unset" || library.before?.terminated === "unset";
  const isInLoop = facts.body.ancestorsOf(call.node).some(({ kind }) => kind === "loop");
  return (
    isBlank &&
    !hasOther(site, summaryAt(site, buffer).byteReads) &&
    !hasPiecewiseWrites(site, buffer, isInLoop ? Infinity : call.node.start)
  );
}

/** A text is taken to end inside its array, but strncpy may be copying an array that is full and has no NUL. */
function mayCopyAField({ call: { args, point }, library }: LibrarySite, bytes: LinearExpr): boolean {
  const source = library.function.count && args[library.function.source ?? -1]?.value;
  const room = roomBehind(source);
  if (source?.kind !== "pointer" || !room || point.stringAt(source, library.width).terminated === "yes") return false;
  return !point.proves(bytes.minus(room).minus(1)) && !point.proves(room.minus(bytes).minus(1));
}

export function terminatorOf(site: LibrarySite, limit: LinearExpr): Terminator {
  const { call, library } = site;
  const { destination, room, wantedLength, width } = library;
  if (!destination) return "none";
  const { buffer } = destination;
  const bytes = limit.times(width);
  const stored = storedTerminator(site, buffer)?.target.offset.minus(destination.offset);
  if (stored?.equals(bytes)) return "after";
  // A NUL stored before the last character may split the text in two, and then what follows it is read too.
  const isCutByHand = stored && call.point.proves(stored) && call.point.proves(bytes.minus(stored).minus(width));
  if (isCutByHand && (stored.equals(bytes.minus(width)) || isOnlyAString(site, buffer))) return "inside";
  if (wantedLength && call.point.proves(limit.minus(wantedLength).minus(1)) && !mayCopyAField(site, bytes))
    return "inside";
  if (!room) return "none";
  // Text that fills a limit beyond the buffer's end has overflowed already.
  if (call.point.proves(bytes.minus(room).minus(width))) return "inside";
  const hasSpare = isSpare(site, destination, bytes);
  if (hasSpare && call.point.proves(room.minus(bytes).minus(width))) return "after";
  // With no NUL in the rest of the buffer, reading it as a string was out of bounds, so cutting the text loses nothing.
  const isReadPastEnd = isReadUnterminated(site) && !hasOther(site, summaryAt(site, buffer).byteReads);
  if (!isReadPastEnd && !isOnlyAString(site, buffer)) return "none";
  if (call.point.proves(bytes.minus(room))) return "inside";
  const isFresh = library.before?.terminated === "unset" && !hasPiecewiseWrites(site, buffer, call.node.start);
  return isFresh || hasSpare || call.point.proves(bytes.plus(width).minus(room)) ? "after" : "none";
}
