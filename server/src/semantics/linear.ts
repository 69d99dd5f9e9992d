/** Inclusive; an open end is infinite. */
export interface Range {
  readonly min: number;
  readonly max: number;
  /**
   * The bound comes from the program (a guard, a capacity, a result's contract) and is expected to be reached.
   * A bound that comes from a type alone proves that something fits, but never that it may overflow.
   */
  readonly minKnown: boolean;
  readonly maxKnown: boolean;
}

/** The numbers between these two are left out of a range. */
export interface Gap {
  readonly below: number;
  readonly above: number;
}

/**
 * - `constant`: fixed by a declaration that is not in sight.
 * - `iteration`: counts the iterations of a loop. `distance`: sums their uneven steps.
 * - `result`: what a call returned.
 * - `lost`: the code in sight decides it, in a way that the model did not follow.
 */
export type SymbolOrigin = "constant" | "iteration" | "distance" | "result" | "lost";

/** `amount >= 0`, or with `isNonZero`, `amount != 0`. `known` says that the bound is expected to be reached. */
export interface Fact {
  readonly amount: LinearExpr;
  readonly known: boolean;
  readonly isNonZero?: boolean;
}

/** An undecided condition, as one of its sides sees it. `amount` is absent when it compares no numbers. */
export interface Test {
  readonly amount: LinearExpr | undefined;
  readonly relation: ">=" | "==" | "!=";
  readonly at: number;
  /** It is a loop's condition that only counts. */
  readonly counts?: boolean;
}

export type Side = 0 | 1;

/** Two paths that met. */
export interface Fork {
  readonly at: number;
  /** The amounts that differed between the paths. */
  readonly symbols: readonly SymbolicInt[];
  /** What held on this path alone. */
  factsOf(side: Side): readonly Fact[];
  testsOf(side: Side): readonly Test[];
}

export interface Choice {
  readonly fork: Fork;
  readonly amounts: readonly [LinearExpr, LinearExpr];
  readonly ranges: readonly [Range, Range];
}

/** A number that is fixed during a run but not known: a parameter, a string's length, a loop's iteration. */
export interface SymbolicInt {
  readonly id: number;
  /** How messages name it, such as `strlen(name)`; "" when it has no name in the source. */
  readonly label: string;
  readonly range: Range;
  /** Expressions that it never exceeds, and that it never falls below. */
  readonly atMost?: readonly LinearExpr[];
  readonly atLeast?: readonly LinearExpr[];
  /** Those bounds hold, but nothing suggests that they are reached. With `above`, the lower ones are. */
  readonly loose?: boolean | "above";
  /** Absent for a value that comes from outside the function, and for a plain computation. */
  readonly origin?: SymbolOrigin;
  /** It is the whole length of a text, as strlen measures it or a format reports it. */
  readonly isTextLength?: boolean;
  /** It is one amount or another, as the path went. */
  readonly choice?: Choice;
  /** What it equals on a run that nothing rules out, though not on every run. A test after `since` may be about that. */
  expected?: { readonly amount: LinearExpr; readonly since: number };
  /** The amounts that it was computed from in a way that is not linear, so that a test of it may limit them unseen. */
  readonly derivedFrom?: readonly LinearExpr[];
  /** It is a table's entry at this offset, so a test of it may rule out offsets unseen. */
  readonly entryAt?: LinearExpr;
  /** With it, ruling out a marker such as -1 leaves only the other path's values. */
  readonly gap?: Gap;
  /** Expressions that are not negative once it is known to lie in a range: what a flag or a result code stands for. */
  readonly implications?: readonly {
    readonly min: number;
    readonly max: number;
    readonly facts: readonly LinearExpr[];
  }[];
}

export interface Term {
  readonly symbol: SymbolicInt;
  readonly factor: number;
}

const NO_TERMS: readonly Term[] = [];

const scaled = (terms: readonly Term[], scale: number): readonly Term[] =>
  scale === 1 ? terms : terms.map(({ symbol, factor }) => ({ symbol, factor: factor * scale }));

export function greatestCommonDivisor(a: number, b: number): number {
  if (!Number.isSafeInteger(a) || !Number.isSafeInteger(b)) return 1;
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** `constant + Σ factor × unknown`. Immutable, with terms in the order of their ids. */
export class LinearExpr {
  static readonly ZERO = new LinearExpr(0, NO_TERMS);
  static readonly ONE = new LinearExpr(1, NO_TERMS);

  private constructor(
    readonly constant: number,
    readonly terms: readonly Term[],
  ) {}

  static of(value: number): LinearExpr {
    return value === 0 ? LinearExpr.ZERO : new LinearExpr(value, NO_TERMS);
  }

  static from(symbol: SymbolicInt): LinearExpr {
    return new LinearExpr(0, [{ symbol, factor: 1 }]);
  }

  /** The number, when there are no symbols. */
  get value(): number | undefined {
    return this.terms.length === 0 ? this.constant : undefined;
  }

  /** Equal expressions have equal keys. */
  get key(): string {
    let key = String(this.constant);
    for (const term of this.terms) key += `+${term.factor}u${term.symbol.id}`;
    return key;
  }

  plus(other: LinearExpr | number): LinearExpr {
    if (typeof other !== "number") return this.addScaled(other, 1);
    return other === 0 ? this : new LinearExpr(this.constant + other, this.terms);
  }

  minus(other: LinearExpr | number): LinearExpr {
    return typeof other === "number" ? this.plus(-other) : this.addScaled(other, -1);
  }

  times(factor: number): LinearExpr {
    return factor === 1 ? this : LinearExpr.ZERO.addScaled(this, factor);
  }

  /** The exact quotient, or undefined when a part would leave a remainder. */
  dividedBy(divisor: number): LinearExpr | undefined {
    if (divisor === 1) return this;
    if (this.constant % divisor !== 0 || this.terms.some((term) => term.factor % divisor !== 0)) return undefined;
    return new LinearExpr(
      this.constant / divisor,
      this.terms.map(({ symbol, factor }) => ({ symbol, factor: factor / divisor })),
    );
  }

  /** The greatest whole number that divides every factor and `also`; 0 when they are all 0. */
  commonFactor(also = 0): number {
    let common = Math.abs(also);
    for (const { factor } of this.terms) common = greatestCommonDivisor(common, Math.abs(factor));
    return common;
  }

  addScaled(other: LinearExpr, scale: number): LinearExpr {
    if (scale === 0) return this;
    const constant = this.constant + other.constant * scale;
    if (other.terms.length === 0) return constant === this.constant ? this : new LinearExpr(constant, this.terms);
    if (this.terms.length === 0) return new LinearExpr(constant, scaled(other.terms, scale));
    const terms: Term[] = [];
    let next = 0;
    for (const { symbol, factor } of other.terms) {
      let own = this.terms[next];
      for (; own && own.symbol.id < symbol.id; own = this.terms[++next]) terms.push(own);
      let sum = factor * scale;
      if (own?.symbol === symbol) {
        sum += own.factor;
        next++;
      }
      if (sum !== 0) terms.push({ symbol, factor: sum });
    }
    for (let own = this.terms[next]; own; own = this.terms[++next]) terms.push(own);
    return new LinearExpr(constant, terms.length === 0 ? NO_TERMS : terms);
  }

  factorOf(symbol: SymbolicInt): number {
    for (const term of this.terms) if (term.symbol === symbol) return term.factor;
    return 0;
  }

  substitute(symbol: SymbolicInt, replacement: LinearExpr): LinearExpr {
    const factor = this.factorOf(symbol);
    return factor === 0 ? this : this.addScaled(LinearExpr.from(symbol), -factor).addScaled(replacement, factor);
  }

  equals(other: LinearExpr): boolean {
    if (this === other) return true;
    if (this.constant !== other.constant || this.terms.length !== other.terms.length) return false;
    return this.terms.every(
      (term, at) => term.symbol === other.terms[at]?.symbol && term.factor === other.terms[at].factor,
    );
  }

  /** Such as `strlen(s) + 1`; undefined when a symbol has no name. */
  describe(): string | undefined {
    if (this.terms.some((term) => term.symbol.label === "")) return undefined;
    const parts = this.terms.map(({ symbol, factor }) => ({
      negative: factor < 0,
      text:
        Math.abs(factor) === 1
          ? symbol.label
          : `${Math.abs(factor)} * ${symbol.label.includes(" / ") ? `(${symbol.label})` : symbol.label}`,
    }));
    if (this.constant !== 0 || parts.length === 0)
      parts.push({ negative: this.constant < 0, text: String(Math.abs(this.constant)) });
    parts.sort((a, b) => Number(a.negative) - Number(b.negative));
    return parts
      .map(({ negative, text }, at) => (at === 0 ? (negative ? "-" : "") : negative ? " - " : " + ") + text)
      .join("");
  }
}
