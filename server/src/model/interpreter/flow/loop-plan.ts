// A guess at the state at the top of any iteration of a loop. A pass through the body confirms it or makes it weaker.
import { LinearExpr, type Range, type SymbolicInt, type Term } from "../../../semantics/linear";
import type { Machine } from "../machine";
import { forEachDifference } from "../../domain/int-map";
import type { AbstractValue, Region } from "../../domain/region";
import { type State, UNKNOWN_WRITE_KINDS, type UnknownWriteKind } from "../../domain/state";
import { textOf } from "../../domain/text";
import { tick } from "../../../semantics/symbolic";
import { markEscaped, knownValue } from "../../domain/values";
import type { Changes } from "./changes";
import { localRegion } from "../evaluation/variables";
import type { Merge } from "../../domain/definitions";
import {
  characterSizeOf,
  distanceBetween,
  exactStep,
  guessStep,
  inLockstep,
  moved,
  newDistance,
  positionOf,
  type Step,
  widened,
} from "./loop-steps";
import { guessedText, type TextGuess, weakened } from "./loop-texts";

/** A sum of uneven steps at the top of an iteration, the values made from it, and what that iteration adds to it. */
interface Distance {
  readonly symbol: SymbolicInt;
  readonly values: readonly LinearExpr[];
  readonly step: LinearExpr;
}

const FORWARDS: Step = { min: 0, max: Infinity, unit: 1 };
/** Each open step that turns out to be exact, as that of `p += sprintf(p, "%02x", c)`, costs another pass. */
const MOST_SHARPENINGS = 2;

export class LoopPlan {
  /** Without a step, nothing is known of the value. */
  private readonly values = new Map<Region, Step | undefined>();
  private readonly texts = new Map<Region, TextGuess | undefined>();
  private readonly invalidated = new Set<Region>();
  private readonly merges = new Map<Region, Merge>();
  private readonly startedAt = tick();
  private readonly unknownWrites = new Set<UnknownWriteKind>();
  private sharpenings = MOST_SHARPENINGS;
  /** The variables that share one distance, and the multiple of it that each has moved. */
  private lockstep: ReadonlyMap<Region, number> | undefined;
  /** For this pass: the distance that each variable with uneven steps has moved, and the step that it then took. */
  private readonly travelled = new Map<Region, Term>();
  private readonly taken = new Map<Region, LinearExpr>();
  /** The sums of uneven steps that the last pass made. */
  distances: readonly Distance[] = [];
  forgets: boolean;

  constructor(
    m: Machine,
    readonly entry: State,
    private readonly changes: Changes,
    earlier: LoopPlan | undefined,
  ) {
    this.forgets = changes.callsUnknown;
    for (const [name, assignments] of changes.assigned) {
      const region = localRegion(m, name);
      if (region && region.type.kind !== "reference")
        this.values.set(region, guessStep(m, region, assignments, valueIn(entry, region)));
    }
    if (earlier) this.resume(m, earlier);
  }

  /** An inner loop starts from what it learnt on the outer loop's last pass. Otherwise the passes would multiply. */
  private resume(m: Machine, earlier: LoopPlan): void {
    this.forgets ||= earlier.forgets;
    for (const kind of earlier.unknownWrites) this.unknownWrites.add(kind);
    // Each pass declares the outer body's variables anew.
    const current = (region: Region): Region =>
      (region.root.fresh && !region.parent && region.origin.kind === "declared"
        ? localRegion(m, region.name)
        : undefined) ?? region;
    for (const region of earlier.invalidated) this.invalidated.add(current(region));
    for (const [region, guess] of earlier.texts) this.texts.set(current(region), guess);
    for (const [region, step] of earlier.values) this.values.set(current(region), step);
  }

  get writesText(): boolean {
    return this.texts.size > 0;
  }

  /** Whether it adds to a text or a table as it goes, where a search only looks. */
  get fills(): boolean {
    return this.writesText || [...this.invalidated].some(({ type }) => type.kind === "array");
  }

  /** Whether an amount is the same on every iteration. */
  isInvariant(amount: LinearExpr): boolean {
    return amount.terms.every(({ symbol }) => symbol.id < this.startedAt);
  }

  stateAt(iteration: SymbolicInt): State {
    const state = this.entry.copy();
    if (this.forgets) state.invalidateEscaped();
    for (const kind of this.unknownWrites) state.noteUnknownWrite(kind);
    for (const region of this.invalidated) state.invalidate(region);
    this.travelled.clear();
    this.taken.clear();
    const shared = this.lockstep?.size ? newDistance(FORWARDS, iteration) : undefined;
    const distanceOf = (region: Region, step: Step): LinearExpr => {
      if (step.min === step.max) return LinearExpr.from(iteration).times(step.min);
      const multiple = this.lockstep?.get(region);
      const term =
        shared && multiple
          ? { symbol: shared, factor: multiple }
          : { symbol: newDistance(step, iteration), factor: step.unit };
      this.travelled.set(region, term);
      return LinearExpr.from(term.symbol).times(term.factor);
    };
    for (const [region, step] of this.values) {
      const first = valueIn(this.entry, region);
      if (!step && first?.kind === "pointer") markEscaped(state, first.buffer);
      const merge = { inputs: [this.entry.historyOf(region)], isLoop: true };
      this.merges.set(region, merge);
      state.setValue(region, first && step && moved(first, step, distanceOf(region, step)), merge);
    }
    for (const [region, guess] of this.texts) state.setText(region, guess && guessedText(region, guess));
    return state;
  }

  /** Stops guessing: whatever the loop was seen to change is unknown. */
  giveUp(): void {
    this.forgets = true;
    this.lockstep = new Map();
    for (const region of this.values.keys()) this.values.set(region, undefined);
    for (const region of this.texts.keys()) this.texts.set(region, undefined);
  }

  /** Compares the end of an iteration with its top. True when the guess held. */
  confirm(top: State, end: State): boolean {
    if (end.reach !== top.reach) return true;
    for (const [region, { inputs }] of this.merges) inputs.push(end.historyOf(region));
    const before = this.invalidated.size;
    const newUnknownWrites = UNKNOWN_WRITE_KINDS.filter(
      (kind) => end.unknownWrites[kind] !== top.unknownWrites[kind] && !this.unknownWrites.has(kind),
    );
    let held = this.forgets || (end.invalidatedAt === top.invalidatedAt && newUnknownWrites.length === 0);
    this.forgets ||= end.invalidatedAt !== top.invalidatedAt;
    for (const kind of newUnknownWrites) this.unknownWrites.add(kind);
    forEachDifference(top.invalidations, end.invalidations, ({ region }) => {
      const alreadyLost = this.values.has(region) && !region.parts;
      if (this.outlivesIteration(region) && !alreadyLost && !(this.forgets && region.root.escapedAt < this.startedAt))
        this.invalidated.add(region);
    });
    const changed = new Set(this.values.keys());
    forEachDifference(top.values, end.values, ({ region }) => {
      if (this.outlivesIteration(region)) changed.add(region);
      if (!region.root.fresh && !this.values.has(region)) (region.carriedBy ??= []).push(this.startedAt);
    });
    for (const region of changed) held = this.confirmValue(region, top, end) && held;
    held = this.confirmLockstep(top, end) && held;
    const rewritten = new Set(this.texts.keys());
    forEachDifference(
      top.texts,
      end.texts,
      ({ region }) => void (this.outlivesIteration(region) && rewritten.add(region)),
    );
    for (const region of rewritten) held = this.confirmText(region, top, end) && held;
    return held && this.invalidated.size === before;
  }

  /** A counter that only one `++` changes ends no higher than that ever leaves it. Only a copy is expected to get there. */
  applyCeiling(after: State, counter: Region, { max, maxKnown }: Range): void {
    const [first, last] = [valueIn(this.entry, counter), valueIn(after, counter)];
    const isPrivate = counter.escapedAt === Infinity && !counter.parent && !this.changes.addressed.has(counter.name);
    if (
      max === Infinity ||
      first?.kind !== "integer" ||
      last?.kind !== "integer" ||
      !isPrivate ||
      this.changes.assigned.get(counter.name)?.length !== 1
    )
      return;
    const step = this.values.get(counter);
    if (!step || step.min < 0 || step.max > 1 || !this.entry.constraints.atMost(first.amount, LinearExpr.of(max)))
      return;
    after.assume(LinearExpr.of(max).minus(last.amount), maxKnown && this.writesText);
  }

  /** Memory that was first met inside the loop is already unknown at the top. A write to `cells[i]` forgets all the cells. */
  private outlivesIteration(region: Region): boolean {
    for (let part: Region | undefined = region; part; part = part.parent)
      if (part.offsetInParent && !this.isInvariant(part.offsetInParent)) return false;
    return region.root.id < this.startedAt;
  }

  private confirmValue(region: Region, top: State, end: State): boolean {
    const first = valueIn(top, region);
    const next = valueIn(end, region);
    const step = this.values.get(region);
    const isPlanned = this.values.has(region);
    if (!isPlanned && first === next && first) return true;
    const wasUnknown = isPlanned
      ? !step
      : top.readValue(region).fill === "unknown" && !top.readValue(region).content && this.isNew(first);
    const distance = wasUnknown ? undefined : distanceBetween(first, next);
    if (!distance) {
      if (next?.kind === "pointer") markEscaped(end, next.buffer);
      if (!wasUnknown) this.values.set(region, undefined);
      return wasUnknown;
    }
    const range = end.constraints.range(distance);
    const { min, max } = range;
    if (min !== max) this.taken.set(region, distance);
    if (!step) {
      if (min !== 0 || max !== 0) this.values.set(region, { min, max, unit: distance.commonFactor(distance.constant) });
      return min === 0 && max === 0;
    }
    if (min === max && step.max === Infinity && this.sharpenings-- > 0) {
      this.values.set(region, exactStep(min));
      return false;
    }
    // An offset that the model lost is still a whole number of characters.
    const isWhole =
      step.min === step.max ||
      (first?.kind === "pointer" && step.unit === characterSizeOf(region.type)) ||
      distance.dividedBy(step.unit) !== undefined;
    if (step.min <= min && max <= step.max && isWhole) return true;
    this.values.set(region, widened(step, range, distance));
    return false;
  }

  /** Looks once for variables that share their steps, and gives that up for good when a pass refutes it. */
  private confirmLockstep(top: State, end: State): boolean {
    const distances = new Map<SymbolicInt, Distance>();
    let agree = true;
    for (const [region, { symbol, factor }] of this.travelled) {
      const step = this.taken.get(region)?.dividedBy(factor);
      const value = positionOf(valueIn(top, region));
      const other = distances.get(symbol);
      if (this.lockstep?.has(region))
        agree &&= step !== undefined && end.constraints.proves(step) && (other?.step.equals(step) ?? true);
      if (step && value) distances.set(symbol, { symbol, step, values: [...(other?.values ?? []), value] });
    }
    this.distances = [...distances.values()];
    const found = this.lockstep || this.taken.size < 2 ? undefined : inLockstep(this.taken);
    this.lockstep = agree ? (found ?? this.lockstep) : new Map();
    return agree && !found;
  }

  private isNew(value: AbstractValue | undefined): boolean {
    if (value?.kind === "integer") return !this.isInvariant(value.amount);
    return value?.kind !== "pointer" || value.buffer.id > this.startedAt;
  }

  private confirmText(region: Region, top: State, end: State): boolean {
    const guess = this.texts.get(region);
    if (!guess && this.texts.has(region)) return true;
    const next = end.readText(region).content;
    if (!next || (guess && guess.width !== next.width)) {
      this.texts.set(region, undefined);
      return false;
    }
    const first = textOf(guess ? top : this.entry, region, next.width);
    if (first === next) return true;
    const weaker = weakened(guess, first, top, next, end);
    this.texts.set(region, weaker);
    return (
      guess?.terminated === weaker.terminated &&
      guess.zerosFrom === weaker.zerosFrom &&
      guess.culprits.length === weaker.culprits.length
    );
  }
}

const valueIn = (state: State, region: Region): AbstractValue | undefined =>
  knownValue(state.readValue(region), region);
