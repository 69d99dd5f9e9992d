import {
  type Fact,
  type Fork,
  type Gap,
  LinearExpr,
  type Range,
  type Side,
  type SymbolicInt,
} from "../../semantics/linear";
import { forEachDifference, type IntMap, lookUp, withEntry } from "./int-map";
import { gapBetween, hull } from "../../semantics/symbolic";

/** Older relations are dropped, which only loses precision. */
const MOST_RELATIONS = 12;
/** How many bounds and relations one proof may chain. */
const PROOF_DEPTH = 3;
const RANGE_DEPTH = 2;
/** How many amounts one question may take apart. Long sums would otherwise take a high power of their length. */
const MOST_ATTEMPTS = 48;
/** How many earlier paths one test may bring back, as along a chain of `if (SUCCEEDED(hr)) hr = …`. */
const DEEPEST_RECALL = 4;
/** Absorbs the rounding of fractional factors. */
const EPSILON = 1e-9;

interface Narrowed {
  readonly symbol: SymbolicInt;
  readonly range: Range;
  readonly gap: Gap | undefined;
  /** For an amount that depends on the path, once the path is known. */
  readonly equals: LinearExpr | undefined;
}

interface Bound {
  readonly value: number;
  readonly known: boolean;
}

let attemptsLeft = 0;
let recallDepth = 0;

/** What the conditions along a path say about the symbols. Immutable. */
export class Constraints {
  static readonly NONE = new Constraints(undefined, []);

  private constructor(
    private readonly narrowed: IntMap<Narrowed>,
    private readonly relations: readonly Fact[],
  ) {}

  range(amount: LinearExpr): Range {
    if (amount.terms.length === 0)
      return { min: amount.constant, max: amount.constant, minKnown: true, maxKnown: true };
    const low = this.search(amount, RANGE_DEPTH, Infinity);
    const high = this.search(amount.times(-1), RANGE_DEPTH, Infinity);
    return { min: low.value, max: 0 - high.value, minKnown: low.known, maxKnown: high.known };
  }

  /** Whether `amount >= 0`. */
  proves(amount: LinearExpr): boolean {
    return amount.terms.length === 0 ? amount.constant >= 0 : this.search(amount, PROOF_DEPTH, 0).value >= 0;
  }

  atMost(smaller: LinearExpr, larger: LinearExpr): boolean {
    return this.proves(larger.minus(smaller));
  }

  below(smaller: LinearExpr, larger: LinearExpr): boolean {
    return this.proves(larger.minus(smaller).minus(1));
  }

  /** Replaces the symbols that have only one value left. */
  simplify(amount: LinearExpr): LinearExpr {
    let simple = amount;
    for (const { symbol } of amount.terms) {
      const { min, max } = this.rangeOf(symbol);
      if (min === max) simple = simple.substitute(symbol, LinearExpr.of(min));
    }
    return simple;
  }

  /** Adds `amount >= 0`; undefined when that cannot hold. `known` says that the bound is expected to be reached. */
  assuming(amount: LinearExpr, known = true): Constraints | undefined {
    const fact = this.simplify(amount);
    if (this.proves(fact.times(-1).minus(1))) return undefined;
    const [only] = fact.terms;
    if (!only) return this;
    if (fact.terms.length > 1) {
      return this.proves(fact)
        ? this
        : new Constraints(this.narrowed, [
            ...this.relations.slice(1 - MOST_RELATIONS),
            { amount: tightened(fact), known },
          ]);
    }
    const { symbol, factor } = only;
    const old = this.rangeOf(symbol);
    const limit = -fact.constant / factor;
    if (factor > 0 ? limit <= old.min : limit >= old.max) return this;
    const bound = (factor > 0 ? Math.ceil(limit) : Math.floor(limit)) + 0;
    const hole = this.gapOf(symbol);
    const gap = hole && hole.below < bound && bound < hole.above ? hole : undefined;
    const range =
      factor > 0
        ? { min: gap?.above ?? bound, max: old.max, minKnown: known && !gap, maxKnown: old.maxKnown }
        : { min: old.min, max: gap?.below ?? bound, minKnown: old.minKnown, maxKnown: known && !gap };
    if (range.min > range.max) return undefined;
    const equal = this.equalOf(symbol);
    const narrowed = this.narrow(symbol, range, hole);
    return equal ? narrowed?.assuming(fact.substitute(symbol, equal), known) : narrowed;
  }

  /** Adds `amount != 0` for a value inside the range of one symbol. A symbol has one gap at most. */
  excluding(amount: LinearExpr): Constraints | undefined {
    const [only, second] = amount.terms;
    if (!only) return amount.constant === 0 ? undefined : this;
    const { symbol, factor } = only;
    const value = -amount.constant / factor;
    const range = this.rangeOf(symbol);
    if (second || !Number.isInteger(value) || value < range.min || value > range.max) return this;
    if (value === range.min) return this.assuming(LinearExpr.from(symbol).minus(value + 1), false);
    if (value === range.max) return this.assuming(LinearExpr.of(value - 1).minus(LinearExpr.from(symbol)), false);
    return this.gapOf(symbol) ? this : this.narrow(symbol, range, { below: value - 1, above: value + 1 });
  }

  isNonZero(symbol: SymbolicInt): boolean {
    return !overlaps({ min: 0, max: 0 }, this.rangeOf(symbol), this.gapOf(symbol));
  }

  /** Goes back to one of two paths that met; undefined when what is known since rules that path out. */
  taking(fork: Fork, side: Side): Constraints | undefined {
    recallDepth++;
    try {
      const learned = fork
        .factsOf(side)
        .reduce<Constraints | undefined>(
          (result, { amount, known, isNonZero }) =>
            isNonZero ? result?.excluding(amount) : result?.assuming(amount, known),
          this,
        );
      return fork.symbols.reduce(
        (result, symbol) =>
          symbol.choice && result?.equating(symbol, symbol.choice.amounts[side], symbol.choice.ranges[side]),
        learned,
      );
    } finally {
      recallDepth--;
    }
  }

  /** Says that a symbol is an amount, which then has to pass the tests that the symbol has passed. */
  equating(symbol: SymbolicInt, equals: LinearExpr, own = this.range(equals)): Constraints | undefined {
    const old = this.rangeOf(symbol);
    const gap = this.gapOf(symbol);
    if (!overlaps(own, old, gap)) return undefined;
    const low = old.min > own.min ? old : own;
    const high = old.max < own.max ? old : own;
    const range = { min: low.min, max: high.max, minKnown: low.minKnown, maxKnown: high.maxKnown };
    let result: Constraints | undefined = this.with({ symbol, range, gap, equals });
    if (low === old) result = result.assuming(equals.minus(old.min), old.minKnown);
    if (high === old) result = result?.assuming(LinearExpr.of(old.max).minus(equals), old.maxKnown);
    return gap && gap !== symbol.gap ? result?.excluding(equals.minus(gap.below + 1)) : result;
  }

  equalOf(symbol: SymbolicInt): LinearExpr | undefined {
    return symbol.choice || symbol.expected ? lookUp(this.narrowed, symbol.id)?.equals : undefined;
  }

  /** Expects a symbol's least value to be reached. */
  reachingLeast(symbol: SymbolicInt): Constraints {
    const range = { ...this.rangeOf(symbol), minKnown: true };
    return this.with({ symbol, range, gap: this.gapOf(symbol), equals: this.equalOf(symbol) });
  }

  private with(entry: Narrowed): Constraints {
    return new Constraints(withEntry(this.narrowed, entry.symbol.id, entry), this.relations);
  }

  private narrow(symbol: SymbolicInt, range: Range, gap: Gap | undefined): Constraints | undefined {
    const equals = this.equalOf(symbol);
    let result: Constraints | undefined = this.with({ symbol, range, gap, equals });
    for (const { min, max, facts } of symbol.implications ?? []) {
      if (min <= range.min && range.max <= max)
        // That a string has some character does not say that it is expected to have no more.
        for (const fact of facts)
          result = result?.assuming(fact, fact.terms.length > 1 || (fact.terms[0]?.factor ?? 0) < 0);
    }
    const { choice } = symbol;
    if (!choice || equals || recallDepth >= DEEPEST_RECALL) return result;
    const mayBeFirst = overlaps(choice.ranges[0], range, gap);
    return mayBeFirst === overlaps(choice.ranges[1], range, gap)
      ? result
      : result?.taking(choice.fork, mayBeFirst ? 0 : 1);
  }

  /** The facts that were added since an earlier version. */
  learnedSince(earlier: Constraints): Fact[] {
    const facts = this.relations.filter((relation) => !earlier.relations.includes(relation));
    forEachDifference(this.narrowed, earlier.narrowed, ({ symbol }) => {
      const now = this.rangeOf(symbol);
      const before = earlier.rangeOf(symbol);
      const gap = this.gapOf(symbol);
      const value = LinearExpr.from(symbol);
      if (now.min > before.min) facts.push({ amount: value.minus(now.min), known: now.minKnown });
      if (now.max < before.max) facts.push({ amount: LinearExpr.of(now.max).minus(value), known: now.maxKnown });
      if (gap && gap !== earlier.gapOf(symbol))
        facts.push({ amount: value.minus(gap.below + 1), known: false, isNonZero: true });
    });
    return facts;
  }

  /** What holds on both paths. */
  join(other: Constraints): Constraints {
    if (this === other) return this;
    let narrowed = this.narrowed;
    forEachDifference(this.narrowed, other.narrowed, ({ symbol }) => {
      if (!lookUp(narrowed, symbol.id)) return;
      const mine = this.rangeOf(symbol);
      const theirs = other.rangeOf(symbol);
      // A gap that both paths share is kept, so a character stays known not to be NUL after tests of its class.
      const gap =
        (this.gapOf(symbol) === other.gapOf(symbol) ? this.gapOf(symbol) : undefined) ?? gapBetween(mine, theirs);
      const equals = this.equalOf(symbol) === other.equalOf(symbol) ? this.equalOf(symbol) : undefined;
      narrowed = withEntry(narrowed, symbol.id, { symbol, range: hull(mine, theirs), gap, equals });
    });
    if (this.relations === other.relations) return new Constraints(narrowed, this.relations);
    const shared = this.relations.filter(
      (relation) => other.relations.includes(relation) || other.proves(relation.amount),
    );
    return new Constraints(narrowed, shared);
  }

  rangeOf(symbol: SymbolicInt): Range {
    return lookUp(this.narrowed, symbol.id)?.range ?? symbol.range;
  }

  private gapOf(symbol: SymbolicInt): Gap | undefined {
    return lookUp(this.narrowed, symbol.id)?.gap ?? symbol.gap;
  }

  private search(amount: LinearExpr, depth: number, enough: number): Bound {
    attemptsLeft = MOST_ATTEMPTS;
    return this.lowerBound(amount, depth, enough);
  }

  /** Stops looking for a better bound once it reaches `enough`. */
  private lowerBound(amount: LinearExpr, depth: number, enough: number): Bound {
    let best = this.intervalBound(amount);
    if (depth === 0 || --attemptsLeft < 0) return best;
    for (const { symbol, factor } of amount.terms) {
      if (best.value >= enough) break;
      const equal = this.equalOf(symbol);
      if (equal) best = better(best, this.lowerBound(amount.substitute(symbol, equal), depth, enough), true);
      const isReached = !symbol.loose || (symbol.loose === "above" && factor > 0);
      for (const bound of (equal ? undefined : factor > 0 ? symbol.atLeast : symbol.atMost) ?? [])
        best = better(best, this.lowerBound(amount.substitute(symbol, bound), depth - 1, enough), isReached);
      for (const { amount: relation, known } of this.relations) {
        const scale = factor / relation.factorOf(symbol);
        if (scale <= 0 || scale === Infinity || best.value >= enough) continue;
        best = better(best, this.lowerBound(amount.addScaled(relation, -scale), depth - 1, enough), known);
      }
    }
    // `3 * iteration` stops at a multiple of three.
    const step = amount.terms.length === 1 ? Math.abs(amount.terms[0]?.factor ?? 1) : 1;
    if (step <= 1 || !Number.isInteger(step) || !Number.isInteger(amount.constant)) return best;
    return { value: amount.constant + Math.ceil((best.value - amount.constant) / step) * step + 0, known: best.known };
  }

  private intervalBound(amount: LinearExpr): Bound {
    let value = amount.constant;
    let known = true;
    for (const { symbol, factor } of amount.terms) {
      const range = this.rangeOf(symbol);
      value += factor * (factor > 0 ? range.min : range.max);
      known &&= factor > 0 ? range.minKnown : range.maxKnown;
    }
    return Number.isFinite(value)
      ? { value: Math.ceil(value - EPSILON) + 0, known }
      : { value: -Infinity, known: false };
  }
}

function better(best: Bound, candidate: Bound, isReached: boolean): Bound {
  if (candidate.value <= best.value) return best;
  return isReached ? candidate : { value: candidate.value, known: false };
}

/** Whether some of the values lie in a range and outside its gap. */
function overlaps({ min, max }: Pick<Range, "min" | "max">, range: Range, gap: Gap | undefined): boolean {
  return min <= range.max && range.min <= max && !(gap && gap.below < min && max < gap.above);
}

/** `2 * a - 2 * b - 1 >= 0` holds only if `a - b - 1 >= 0`. */
function tightened(fact: LinearExpr): LinearExpr {
  const common = fact.commonFactor();
  return common > 1
    ? (fact
        .minus(fact.constant)
        .dividedBy(common)
        ?.plus(Math.floor(fact.constant / common)) ?? fact)
    : fact;
}
