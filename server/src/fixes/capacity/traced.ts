// The capacity behind a pointer whose buffer the model has lost, from the assignments that may have set the pointer.
// Where there are several, a new variable takes the size beside each of them.
import type { ProgramPoint, Variable } from "../../model/facts";
import type { LocalVariable } from "../../semantics/body/events";
import type { Expr } from "../../syntax/ast";
import { stripCasts, walk } from "../../syntax/walk";
import { bodyAround } from "../edit/declarations";
import { type BlockOf, allocatedCapacity } from "./allocations";
import { type Capacity, type Destination, type RoomContext, about } from "./destination";
import { callFactOf } from "./fact-index";
import { type Points, type Source, type TracedPointer, keptSize } from "./kept-size";
import { type Origins, localOf, originsOf } from "./origins";
import { choicesOf, pathOf } from "./pointers";
import { isResizedInPlace } from "./resizing";
import { statedSize } from "./stated-size";
import { tracedBlock } from "./traced-block";
import { isProvenAllocation } from "./proven-allocator";

/** A pointer is followed through this many others that it was copied from. */
const LONGEST_CHAIN = 3;

/** The room at a pointer, if it can be written with no other change. */
export type PlainRoom = (context: RoomContext) => Capacity | undefined;

class Tracer {
  readonly caveats: string[] = [];
  private readonly traced = new Map<LocalVariable | string, TracedPointer>();
  private readonly seen = new Set<Expr>();
  private readonly destination: Destination;
  isCarried = false;

  constructor(
    private readonly context: RoomContext,
    private readonly plainRoom: PlainRoom,
  ) {
    [this.destination] = context.destinations;
  }

  get pointers(): TracedPointer[] {
    return [...this.traced.values()];
  }

  /** Finds what may have set a pointer by the time of `use`. Undefined if any of it has no known size. */
  trace(pointer: Expr, use: Expr, points: Points): TracedPointer | undefined {
    const { facts, call } = this.destination;
    const path = pathOf(pointer);
    const local = localOf(facts, call.point, pointer);
    const found = new Map<Destination, Origins>();
    for (const each of this.context.destinations) {
      const point = points(each);
      const origins = point && originsOf(each.facts, point, pointer, use);
      if (!origins) return undefined;
      found.set(each, origins);
    }
    const kind = local?.declaration.type.kind;
    if (path === undefined || kind === "reference-type" || this.traced.size > LONGEST_CHAIN) return undefined;
    if (isResizedInPlace(facts, pointer)) return undefined;
    const all = [...found.values()];
    const own = this.traced.get(local ?? path) ?? { path, name: nameOf(pointer, path), sources: [], local };
    this.traced.set(local ?? path, own);
    this.isCarried ||= all.some(({ carried }) => carried);
    if (all.some(({ isShared }) => isShared)) this.caveats.push(`assumes that no other code changes '${own.name}'`);
    if (all.some(({ fromEntry }) => fromEntry) && !this.addEntry(own)) return undefined;
    for (const { value } of all.flatMap(({ assignments }) => assignments)) {
      const there: Points = (each) => found.get(each)?.assignments.find((other) => other.value === value)?.point;
      const chosen = this.seen.has(value) ? undefined : this.choiceSource(value, there);
      if (chosen) own.sources.push(chosen);
      if (chosen || this.seen.has(value)) {
        this.seen.add(value);
        continue;
      }
      for (const choice of choicesOf(value).filter((each) => !this.seen.has(each))) {
        this.seen.add(choice);
        const source = this.sourceOf(choice, there);
        if (!source) return undefined;
        own.sources.push(source);
      }
    }
    return own;
  }

  /** A local has no value on entry, and a parameter has the size that its callers pass. */
  private addEntry(pointer: TracedPointer): boolean {
    const { local } = pointer;
    if (!local || local.declaration.storage) return false;
    if (local.parameterIndex === undefined || pointer.onEntry) return true;
    const size = (pointer.onEntry = this.context.trusted);
    if (size?.caveat) this.caveats.push(size.caveat);
    return size !== undefined;
  }

  /** Whether every name in an expression means at the call what it means where it is written. */
  private meansTheSame(expr: Expr): boolean {
    const { facts, call } = this.destination;
    let isSame = true;
    walk(expr, (node) => {
      if (node.kind !== "name") return;
      const here = call.point.lookup(node.name);
      isSame &&= facts.body.variableOf(node)?.declaration === (here && isOwn(here) ? here.declaration : undefined);
    });
    return isSame;
  }

  /** `out ? out : local`, whose size is the same choice. */
  private choiceSource(value: Expr, points: Points): Source | undefined {
    const there = stripCasts(value).kind === "conditional" ? about(this.context, value, points) : undefined;
    return there && this.plainSource(stripCasts(value), there);
  }

  private plainSource(value: Expr, there: RoomContext): Source | undefined {
    const size = this.plainRoom(there);
    if (size?.caveat) this.caveats.push(size.caveat);
    return size && { kind: "stated", value, size };
  }

  private sourceOf(value: Expr, points: Points): Source | undefined {
    const { context } = this;
    const isLost = context.destinations.some((each) => !points(each));
    // What is said of an array holds anywhere, so the call's point does where the assignment has none.
    const there = isLost
      ? this.meansTheSame(value)
        ? about(context, value)
        : undefined
      : about(context, value, points);
    const isArray = there?.destinations.every(({ argument }) => argument.type.kind === "array") === true;
    if (there && isArray && pathOf(value) !== undefined) return { kind: "array", value, array: there };
    const local = value.kind === "name" ? this.destination.facts.body.variableOf(value) : undefined;
    const isParameter = there?.destinations[0].pointer.buffer.origin.kind === "parameter";
    const from = local && !isLost && !isParameter ? this.trace(value, value, points) : undefined;
    if (from) return { kind: "copy", value, from };
    const size = this.meansTheSame(value) ? statedSize(context, value) : undefined;
    if (size?.caveat) this.caveats.push(size.caveat);
    if (size) return { kind: "stated", value, size, reads: { operand: size.operand, points } };
    const plain = there && !isLost && value.kind !== "call" ? this.plainSource(value, there) : undefined;
    return plain ?? this.blockSource(value, points);
  }

  private blockSource(value: Expr, points: Points): Source | undefined {
    const blocks = new Map(
      this.context.destinations.map((each) => {
        const call = callFactOf(each.facts, value);
        // `new` has no point of its own. Its type is the same anywhere, and its count is only ever stored in a variable.
        return [each, tracedBlock(call?.point ?? points(each) ?? each.call.point, value, each.width, call)];
      }),
    );
    const first = blocks.get(this.destination);
    if (!first || [...blocks.values()].includes(undefined)) return undefined;
    const [size, other] = first.block.origin.kind === "allocated" ? first.block.origin.factors : [];
    if (first.caveat && !(size && !other && isProvenAllocation(this.context.model, value, size)))
      this.caveats.unshift(first.caveat);
    const blockOf: BlockOf = (destination) => (blocks.get(destination) ?? first).block;
    return { kind: "block", value, blockOf };
  }
}

const isOwn = ({ kind }: Variable): boolean => kind === "local" || kind === "parameter" || kind === "static";

const nameOf = (pointer: Expr, path: string): string =>
  pointer.kind === "member" || pointer.kind === "name" ? pointer.name : (/\w+/.exec(path)?.[0] ?? "");

/** A source's own size, if it can still be written at the call. */
function ownCapacity(context: RoomContext, source: Source): Capacity | undefined {
  if (source.kind === "block")
    return source.value.kind === "call" ? allocatedCapacity(context, source.blockOf) : undefined;
  if (source.kind !== "stated" || !source.reads) return undefined;
  const { operand, points } = source.reads;
  const isSteady = context.destinations.every((each) => {
    const earlier = points(each);
    return earlier && each.call.point.isUnchangedSince(earlier, operand);
  });
  return isSteady ? source.size : undefined;
}

/** Sources that agree need no variable to follow the pointer, as in a macro that picks one of two allocators. */
function sharedCapacity(context: RoomContext, sources: readonly Source[]): Capacity | undefined {
  const operandsOf = (source: Source): string | undefined => {
    const origin = source.kind === "block" ? source.blockOf(context.destinations[0]).origin : undefined;
    const factors = origin?.kind === "allocated" ? origin.factors.map(stripCasts) : [];
    const isWritten = factors.length > 0 && factors.every((factor) => factor.origin !== "inside-macro");
    return isWritten ? factors.map(({ start, end }) => `${start}-${end}`).join() : undefined;
  };
  const [first, ...others] = sources;
  const capacity = first && ownCapacity(context, first);
  const agrees = (other: Source): boolean => {
    const own = ownCapacity(context, other);
    if (!own || !capacity || !first || own.unit !== capacity.unit) return false;
    const operands = operandsOf(other);
    return capacity.edits
      ? operands !== undefined && operands === operandsOf(first)
      : !own.edits && own.text === capacity.text;
  };
  return others.every(agrees) ? capacity : undefined;
}

/** The room at `start`, which names a pointer. */
export function tracedCapacity(context: RoomContext, start: Expr, plainRoom: PlainRoom): Capacity | undefined {
  const [{ call, facts }, ...others] = context.destinations;
  // Each variant of a function that an #if splits has assignments of its own.
  if (others.some((destination) => destination.call.node !== call.node)) return undefined;
  if (bodyAround(facts, call.node) !== facts.definition.body) return undefined;
  const tracer = new Tracer(context, plainRoom);
  const pointer = tracer.trace(start, call.node, (each) => each.call.point);
  const { pointers } = tracer;
  if (!pointer || pointers.some(({ sources, onEntry }) => sources.length === 0 && !onEntry)) return undefined;
  if (pointer.sources.length === 0) return undefined;
  const isPlain = !pointer.onEntry && !tracer.isCarried;
  const capacity =
    (isPlain ? sharedCapacity(context, pointer.sources) : undefined) ?? keptSize(context, pointer, pointers);
  return capacity && { ...capacity, caveat: tracer.caveats[0] };
}

/** The one parameter among the values that a pointer may have, where it picks between that and other buffers. */
export function parameterAmongOrigins(
  { facts, call }: Pick<Destination, "facts" | "call">,
  start: Expr,
): Variable | undefined {
  const found = new Set<number | undefined>();
  const seen = new Set<Expr>();
  const visit = (pointer: Expr, use: Expr, point: ProgramPoint): void => {
    const local = seen.has(pointer) || seen.size > LONGEST_CHAIN * 4 ? undefined : localOf(facts, point, pointer);
    const origins = local && originsOf(facts, point, pointer, use);
    seen.add(pointer);
    if (origins?.fromEntry && local?.parameterIndex !== undefined) found.add(local.parameterIndex);
    for (const { value, point: there } of origins?.assignments ?? [])
      if (there) for (const choice of choicesOf(value)) visit(choice, choice, there);
  };
  visit(start, call.node, call.point);
  const [index, other] = found;
  return other === undefined ? facts.parameters[index ?? -1] : undefined;
}
