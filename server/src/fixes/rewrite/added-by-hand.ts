// Code that adds to a text by hand, as `n = strlen(dir); dir[n] = '/'; dir[n + 1] = 0;` does. Cut text leaves it no room.
import type { Store } from "../../model/facts";
import { roomBehind } from "../../model/value-queries";
import type { Expr } from "../../syntax/ast";
import { type BufferFacts, factsAbout } from "../capacity/fact-index";
import { textAt } from "../edit/code";
import type { LegacyCall, LibrarySite } from "./legacy-call";
import { extenderOfGlobal, reachBehindText } from "./extending-helpers";

/** A separator, an extension or a line end. A store further out has some other cause. */
const MOST_ADDED = 8;
const MOST_STORES = 16;
const MOST_CALLS = 4;

/** What follows the call, up to where another call starts the text anew. */
function following<Item>(
  { facts, call }: LibrarySite,
  { writes }: BufferFacts,
  items: readonly Item[],
  nodeOf: (item: Item) => Expr,
  most: number,
): Item[] {
  const later = items.filter((item) => nodeOf(item).start >= call.node.end).slice(0, most);
  if (later.length === 0) return later;
  const block = facts.body.ancestorsOf(call.node);
  const anew = writes.find(
    ({ node, statement, library }) =>
      node.start >= call.node.end &&
      library?.function.operation !== "append" &&
      library?.destination?.offset.value === 0 &&
      block.some((outer) => outer === facts.body.parentOf(statement)),
  );
  return later.filter((item) => nodeOf(item).start < (anew?.node.start ?? Infinity));
}

/** Whether a function that is given the text may write behind the buffer when the text fills it. */
function outgrowsFullText(
  { model }: LegacyCall,
  { library: { width } }: LibrarySite,
  { call, index }: BufferFacts["passes"][number],
): boolean {
  const text = call.args[index]?.value;
  const room = roomBehind(text);
  const length = text?.kind === "pointer" ? call.point.stringAt(text, width).length : undefined;
  if (room && length && call.point.proves(room.minus(length.plus(2).times(width)))) return false;
  const reach = reachBehindText(model, call, index);
  return reach >= 0 && !(room && Number.isFinite(reach) && call.point.proves(room.minus(reach + width)));
}

function liesBehindFullText({ library }: LibrarySite, { target, point }: Store): boolean {
  const { destination, wantedLength, width } = library;
  const excess = target.buffer.size && target.offset.minus(target.buffer.size);
  if (!excess || target.offset.value !== undefined || point.proves(excess.times(-1).minus(width))) return false;
  const behindText =
    destination && wantedLength && target.offset.minus(destination.offset).minus(wantedLength.times(width));
  // The model takes a string to end inside its buffer, so a store behind the NUL reaches just past the end.
  const { max } = point.range(excess);
  return (behindText?.value ?? 0) >= width || (max >= 0 && max < MOST_ADDED * width);
}

/** The check on the result finds such a store only where it has a witness. */
export function addedByHand(legacy: LegacyCall): string | undefined {
  const { size, count, operation } = legacy.function;
  const wasBounded = size !== undefined || (count !== undefined && operation !== "append");
  if (wasBounded || legacy.alwaysFits) return undefined;
  for (const site of legacy.sites) {
    const buffer = site.library.destination?.buffer;
    if (!buffer) continue;
    const about = factsAbout(site.facts, buffer);
    const stores = following(site, about, about.stores, ({ node }) => node, MOST_STORES);
    const passes = following(site, about, about.passes, ({ call }) => call.node, MOST_CALLS);
    const culprit =
      stores.find((store) => liesBehindFullText(site, store)) ??
      passes.find((pass) => outgrowsFullText(legacy, site, pass))?.call;
    if (culprit)
      return `cut text fills the buffer, and leaves no room for '${textAt(legacy.unit, culprit.node).replace(/\s+/g, " ")}'`;
    const extender = extenderOfGlobal(legacy.model, site.facts, buffer, site.library.width);
    if (extender !== undefined) return `cut text fills the buffer, and leaves no room for what '${extender}' adds`;
  }
  return undefined;
}
