// The results of one version's functions. They are taken over from the version before, or worked out in any order.
import type { Model } from "../model/file-model";
import type { RuleOptions } from "../rules/rule";
import type { Steps } from "../source/steps";
import type { FunctionHandle } from "../syntax/types";
import { carryOver, type FunctionResult, type Snapshot, snapshotOf } from "./carry-over";
import { assessInSteps, checkOneFunction } from "./check-function";

export class FunctionResults {
  private own: Snapshot | undefined;

  constructor(
    private readonly model: Model,
    private readonly options: RuleOptions,
    private earlier: Snapshot | undefined,
  ) {}

  /** The newest results there are for this file, for the next version to start from. */
  get snapshot(): Snapshot | undefined {
    return this.own ?? this.earlier;
  }

  /** The results that are ready, by the position of their function. */
  get soFar(): readonly (FunctionResult | undefined)[] {
    return this.slots;
  }

  /** The positions of the functions that have no result yet. */
  get unchecked(): number[] {
    return [...this.slots.keys()].filter((position) => !this.slots[position]);
  }

  /** Those of them that have an outdated result: they were not edited, but rest on a function that was. */
  get outdated(): number[] {
    return this.unchecked.filter((position) => this.own?.outdated[position]);
  }

  /** The results so far, and the outdated ones in the place of those that are missing. */
  get latest(): FunctionResult[] {
    return this.slots.flatMap((result, position) => result ?? this.own?.outdated[position] ?? []);
  }

  /** In characters. */
  lengthOf(positions: readonly number[]): number {
    const { functions } = this.model.unit;
    return positions.reduce((sum, at) => sum + (functions[at]?.end ?? 0) - (functions[at]?.start ?? 0), 0);
  }

  /** Without `assesses`, risks and traces may be provisional. */
  check(position: number, assesses = false): FunctionResult {
    const known = this.slots[position];
    if (known && (known.assessed || !assesses)) return known;
    const handle = this.model.unit.functions[position] as FunctionHandle;
    return this.put(position, checkOneFunction(this.model, handle, this.options, assesses));
  }

  *checkAll(positions = this.unchecked): Steps {
    for (const [done, position] of positions.entries()) {
      if (done > 0) yield;
      this.check(position);
    }
  }

  *assessAll(): Steps {
    for (const [position, handle] of this.model.unit.functions.entries()) {
      if (this.slots[position]?.assessed) continue;
      yield;
      this.put(position, yield* assessInSteps(this.model, handle, this.options));
    }
  }

  /** A function keeps its set of dependencies, by which its result is known across versions. */
  private put(position: number, result: FunctionResult): FunctionResult {
    return (this.slots[position] = { ...result, dependencies: (this.slots[position] ?? result).dependencies });
  }

  private get slots(): Snapshot["results"] {
    if (!this.own) {
      const blank = snapshotOf(this.model);
      this.own = this.earlier ? carryOver(this.earlier, blank, this.model.unit) : blank;
      this.earlier = undefined;
    }
    return this.own.results;
  }
}
