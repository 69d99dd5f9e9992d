import type { LinearExpr, Test } from "../../semantics/linear";
import type { Expr } from "../../syntax/ast";
import { condensed, isTooLong } from "./amounts";
import { Constraints } from "./constraints";
import { type IntMap, lookUp, withEntry } from "./int-map";
import type { AbstractValue, Pointer, Region } from "./region";
import type { Text } from "./text";
import { tick } from "../../semantics/symbolic";
import { type Definition, merged } from "./definitions";
import type { Trail } from "./trail";

/** What memory holds where nothing more was recorded. */
export type Fill = "zero" | "unset" | "unknown";

/** Without `content` it records that the region changed to something unknown. */
export interface Entry<T> {
  readonly region: Region;
  readonly stamp: number;
  readonly content: T | undefined;
  /** The writes that it comes from. Without one, the stamp stands for them. */
  readonly definition: Definition | undefined;
}

/** Outdates every older entry for a region and its parts, at no cost for each. */
export interface Invalidation {
  readonly region: Region;
  readonly stamp: number;
  readonly fill: Fill;
  /** The part whose write caused it, which keeps what it held since `sparedSince`. */
  readonly spared?: Region;
  readonly sparedSince?: number;
}

/** Either what a region holds, or its fill and the stamp of its last change. */
export interface Contents<T> {
  readonly content: T | undefined;
  readonly fill: Fill;
  readonly version: number;
}

/**
 * When each kind of thing was last written through a pointer of unknown origin, which may point into any escaped variable.
 * `standIn` is the last write through a pointer to one of several known buffers, which other such pointers may see.
 */
export type UnknownWrites = Readonly<Record<UnknownWriteKind, number>>;
export type UnknownWriteKind = (typeof UNKNOWN_WRITE_KINDS)[number];
export const UNKNOWN_WRITE_KINDS = ["text", "scalar", "member", "standIn"] as const;
const NO_UNKNOWN_WRITES: UnknownWrites = { text: 0, scalar: 0, member: 0, standIn: 0 };

/** An access that every run along a path has made, at an index of which too little was known. */
export interface UncheckedAccess {
  readonly direction: "read" | "write";
  readonly pointer: Pointer;
  readonly length: LinearExpr;
  readonly elementSize: LinearExpr;
  readonly expr: Expr;
  readonly earlier: UncheckedAccess | undefined;
  readonly count: number;
}

/** `infeasible` code is still walked, because its calls are still unsafe and need sizes. */
export const enum Reach {
  Live,
  Infeasible,
  Jumped,
}

/** What is known on one path. Copying it is cheap. */
export class State {
  values: IntMap<Entry<AbstractValue>> = undefined;
  texts: IntMap<Entry<Text>> = undefined;
  invalidations: IntMap<Invalidation> = undefined;
  constraints = Constraints.NONE;
  /** When code that we cannot see last ran. */
  invalidatedAt = 0;
  unknownWrites = NO_UNKNOWN_WRITES;
  reach = Reach.Live;
  /** Grows with each undecided condition that this path depends on. */
  guards = 0;
  /** The undecided conditions on this path, and the ones that count a loop. */
  tests: Trail = undefined;
  /** The conditions that led to a call which may not return, such as `if (i >= 8) Fatal("…");`. */
  doubts: Trail = undefined;
  unchecked: UncheckedAccess | undefined = undefined;

  get live(): boolean {
    return this.reach === Reach.Live;
  }

  copy(): State {
    const copy = new State();
    copy.values = this.values;
    copy.texts = this.texts;
    copy.invalidations = this.invalidations;
    copy.constraints = this.constraints;
    copy.invalidatedAt = this.invalidatedAt;
    copy.unknownWrites = this.unknownWrites;
    copy.reach = this.reach;
    copy.guards = this.guards;
    copy.tests = this.tests;
    copy.doubts = this.doubts;
    copy.unchecked = this.unchecked;
    return copy;
  }

  addGuard(amount?: LinearExpr, relation: Test["relation"] = "!="): void {
    this.guards++;
    this.addTest(amount, relation);
  }

  addTest(amount?: LinearExpr, relation: Test["relation"] = "!="): void {
    this.tests = { test: { amount, relation, at: tick() }, earlier: this.tests };
  }

  ruleOut(): void {
    if (this.live) this.reach = Reach.Infeasible;
  }

  /** Adds `amount >= 0`. */
  assume(amount: LinearExpr, known = true): void {
    this.narrowTo(this.constraints.assuming(amount, known));
  }

  /** Undefined stands for conditions that cannot all hold. */
  narrowTo(constraints: Constraints | undefined): void {
    if (constraints) this.constraints = constraints;
    else this.ruleOut();
  }

  readValue(region: Region): Contents<AbstractValue> {
    const { root } = region;
    const { scalar, member } = this.unknownWrites;
    const unknownWriteAt =
      root.origin.kind !== "declared" || root.constant ? 0 : region.isMember ? Math.max(scalar, member) : scalar;
    return this.read(region, lookUp(this.values, region.id), unknownWriteAt > root.escapedAt ? unknownWriteAt : 0);
  }

  readText(region: Region): Contents<Text> {
    const unknownWrite =
      region.root.fresh && this.unknownWrites.text > region.root.escapedAt ? this.unknownWrites.text : 0;
    return this.read(region, region.hasText ? lookUp(this.texts, region.id) : undefined, unknownWrite);
  }

  /** What a region's present value comes from. */
  definitionOf(region: Region): Definition {
    const entry = lookUp(this.values, region.id);
    const { version, fill } = this.readValue(region);
    if (entry?.stamp === version) return entry.definition ?? version;
    return fill === "unset" ? 0 : version;
  }

  /** The same, with the writes that unseen code may or may not have replaced since. */
  historyOf(region: Region): Definition {
    const now = this.definitionOf(region);
    const entry = lookUp(this.values, region.id);
    return now === 0 ? 0 : merged(entry ? (entry.definition ?? entry.stamp) : 0, now);
  }

  fillOf(region: Region): Fill {
    return this.read(region, undefined, 0).fill;
  }

  /** Records what a region holds. `noteWrite` comes first when the program wrote it. */
  setValue(region: Region, value: AbstractValue | undefined, definition?: Definition): void {
    let content = value;
    if (value?.kind === "integer" && isTooLong(value.amount))
      content = { ...value, amount: condensed(this.constraints, value.amount) };
    else if (value?.kind === "pointer" && isTooLong(value.offset))
      content = { ...value, offset: condensed(this.constraints, value.offset) };
    this.values = withEntry(this.values, region.id, { region, stamp: tick(), content, definition });
  }

  setText(region: Region, text: Text | undefined): void {
    const content =
      text && isTooLong(text.length) ? { ...text, length: condensed(this.constraints, text.length) } : text;
    region.hasText = true;
    this.texts = withEntry(this.texts, region.id, { region, stamp: tick(), content, definition: undefined });
  }

  invalidate(region: Region, fill: Fill = "unknown"): void {
    this.addInvalidation({ region, stamp: tick(), fill });
  }

  /** Forgets whatever else a write to this region changes. */
  noteWrite(region: Region): void {
    const { standsFor } = region.root;
    if (standsFor === "any") this.invalidateEscaped();
    else if (standsFor) {
      for (const other of standsFor) this.invalidate(other);
      this.noteUnknownWrite("standIn");
    }
    for (let part = region, whole = region.parent; whole; part = whole, whole = whole.parent) {
      whole.partWritten = true;
      if (whole.hasText) this.setText(whole, undefined);
      if (!whole.overlapping && !part.roams) {
        if (whole.anyElement) this.invalidate(whole.anyElement);
        continue;
      }
      const old = lookUp(this.invalidations, whole.id);
      const sparedSince = old?.spared === part ? old.sparedSince : old?.stamp;
      this.addInvalidation({ region: whole, stamp: tick(), fill: "unknown", spared: part, sparedSince });
    }
  }

  /** The program wrote all or part of the region in a way that we do not follow. */
  overwrite(region: Region, fill: Fill = "unknown"): void {
    this.noteWrite(region);
    this.invalidate(region, fill);
  }

  invalidateEscaped(): void {
    this.invalidatedAt = tick();
  }

  noteUnknownWrite(kind: UnknownWriteKind): void {
    this.unknownWrites = { ...this.unknownWrites, [kind]: tick() };
  }

  private addInvalidation(invalidate: Invalidation): void {
    invalidate.region.everInvalidated = true;
    this.invalidations = withEntry(this.invalidations, invalidate.region.id, invalidate);
  }

  private read<T>(region: Region, entry: Entry<T> | undefined, alsoChangedAt: number): Contents<T> {
    const { root } = region;
    let version = Math.max(
      alsoChangedAt,
      root.standsFor ? this.unknownWrites.standIn : 0,
      !root.constant && this.invalidatedAt > root.escapedAt ? this.invalidatedAt : 0,
    );
    let fill: Fill = version === 0 && root.fresh ? "unset" : "unknown";
    for (let whole: Region | undefined = region, part: Region | undefined; whole; part = whole, whole = whole.parent) {
      const fixedWrite =
        whole.anyElement?.everInvalidated && part?.roams ? lookUp(this.invalidations, whole.anyElement.id) : undefined;
      if (fixedWrite && fixedWrite.stamp > version) {
        version = fixedWrite.stamp;
        fill = "unknown";
      }
      const invalidate = whole.everInvalidated ? lookUp(this.invalidations, whole.id) : undefined;
      if (!invalidate) continue;
      const stamp = part && invalidate.spared === part ? (invalidate.sparedSince ?? 0) : invalidate.stamp;
      if (stamp >= version) {
        version = stamp;
        fill = invalidate.fill;
      }
    }
    if (entry && entry.stamp > version) return { content: entry.content, fill: "unknown", version: entry.stamp };
    return { content: undefined, fill, version };
  }
}
