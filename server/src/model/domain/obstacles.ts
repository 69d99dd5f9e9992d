// Whether the conditions along a path may keep a witness's values away, in ways that the constraints do not show.
import type { LinearExpr, SymbolicInt, Test } from "../../semantics/linear";
import type { Constraints } from "./constraints";

/** How far a symbol is followed back, and how many are. */
const DEEPEST_DERIVATION = 4;
const MOST_SYMBOLS = 64;
const MOST_TESTS = 192;

const symbolsOf = ({ terms }: LinearExpr): SymbolicInt[] => terms.map(({ symbol }) => symbol);
const boundsOf = ({ atMost = [], atLeast = [] }: SymbolicInt): SymbolicInt[] =>
  [...atMost, ...atLeast].flatMap(symbolsOf);

/** The model does not know its value, and yet no input is free to choose it. */
export const isLost = ({ origin }: SymbolicInt): boolean => origin === "lost" || origin === "constant";

/** A character, or another value that is read anew each time, so that nothing is remembered of it. */
export const isNameless = ({ label, origin, choice }: SymbolicInt): boolean => label === "" && !origin && !choice;

/** The amount in terms of the paths that are known to have been taken. */
export function resolved(constraints: Constraints, amount: LinearExpr): LinearExpr {
  for (const { symbol } of amount.terms) {
    const equal = constraints.equalOf(symbol);
    if (equal) return resolved(constraints, amount.substitute(symbol, equal));
  }
  return amount;
}

/** The symbols, and those that their bounds come from. */
export function sourcesOf(constraints: Constraints, symbols: readonly SymbolicInt[]): Set<SymbolicInt> {
  const sources = new Set(symbols);
  for (const symbol of sources) {
    if (sources.size > MOST_SYMBOLS) break;
    const { atMost = [], atLeast = [], derivedFrom = [], range } = symbol;
    for (const amount of [...atMost, ...atLeast, ...(range.maxKnown ? derivedFrom : [])])
      for (const source of symbolsOf(resolved(constraints, amount))) sources.add(source);
  }
  return sources;
}

/** A test of a status stands for the tests that set it. */
export function withRecalledTests(constraints: Constraints, tests: readonly Test[]): Test[] {
  const all = new Set(tests);
  const recall = (amount: LinearExpr | undefined): void => {
    for (const { symbol } of amount?.terms ?? []) {
      const equal = constraints.equalOf(symbol);
      if (!equal || !symbol.choice) continue;
      for (const test of symbol.choice.fork.testsOf(equal === symbol.choice.amounts[0] ? 0 : 1)) all.add(test);
      recall(equal);
    }
  };
  for (const { amount } of all) if (all.size < MOST_TESTS) recall(amount);
  return [...all];
}

/** Whether a symbol was computed, or chosen, by looking at one of some others. */
export function dependsOn(symbol: SymbolicInt, others: ReadonlySet<SymbolicInt>, depth = DEEPEST_DERIVATION): boolean {
  const { derivedFrom = [], choice } = symbol;
  const deciding = choice
    ? [...choice.fork.testsOf(0), ...choice.fork.testsOf(1)].flatMap(({ amount }) => amount ?? [])
    : [];
  const sources = new Set([...derivedFrom, ...deciding, ...(choice?.amounts ?? [])].flatMap(symbolsOf));
  return [...sources].some((source) => others.has(source) || (depth > 1 && dependsOn(source, others, depth - 1)));
}

/** After `command == 30`, the test `command < 30` sorts the codes that exist, and does not say that 29 is one. */
const singlesOutCode = ({ amount }: Test): boolean =>
  amount?.terms.length === 1 &&
  amount.terms[0]?.symbol.origin === "result" &&
  amount.constant * amount.terms[0].factor < -1;

export class Obstacles {
  private readonly excess: LinearExpr;
  private readonly tests: readonly Test[];
  /** The witness's symbols, and all that a test compares them with. */
  readonly related: Set<SymbolicInt>;

  constructor(
    private readonly constraints: Constraints,
    excess: LinearExpr,
    /** The symbols that the witness gives values to. */
    private readonly chosen: Set<SymbolicInt>,
    private readonly written: readonly Test[],
  ) {
    this.excess = resolved(constraints, excess);
    this.tests = written.map((test) => ({ ...test, amount: test.amount && resolved(constraints, test.amount) }));
    this.related = new Set(chosen);
    // In `n <= 100` and `i <= n`, the witness chooses n too.
    for (const { amount } of this.tests.filter((test) => this.isAboutWitness(test)))
      for (const { symbol, factor } of amount?.terms ?? []) {
        const { minKnown, maxKnown } = constraints.rangeOf(symbol);
        this.related.add(symbol);
        if ((factor > 0 ? maxKnown : minKnown) || boundsOf(symbol).some((bound) => chosen.has(bound)))
          chosen.add(symbol);
      }
  }

  /** Tested values that a path chose by looking at the witness's, as a helper's result is. On one such path they may be plain. */
  get statuses(): SymbolicInt[] {
    return this.tests.flatMap((test) =>
      this.strangersIn(test).filter((symbol) => symbol.choice && dependsOn(symbol, this.chosen)),
    );
  }

  get unrelatedAt(): number {
    const unrelated = this.tests.filter((test) => !test.counts && (!test.amount || this.strangersIn(test).length > 0));
    return Math.max(0, ...unrelated.map(({ at }) => at));
  }

  /** A bound that misses by one was meant for this buffer. One that is far off may leave the real limit to another test. */
  block(missesByOne: boolean): boolean {
    return this.tests.some((test) => {
      const strangers = this.strangersIn(test);
      if (strangers.some((symbol) => dependsOn(symbol, this.chosen))) return true;
      // In `if (owned[i]) use(items[i])`, only the entries that exist may ever be set.
      if (!missesByOne && strangers.some(({ entryAt }) => this.isAboutWitness({ amount: entryAt }))) return true;
      if (!this.isAboutWitness(test)) return false;
      if (test.relation === "!=") return this.mayExclude(test, strangers) || (!missesByOne && singlesOutCode(test));
      if (test.amount && this.constraints.proves(test.amount.times(-1).minus(1))) return true;
      // In `used + more <= 8`, only a negative `more` would let `used` go further.
      const isAdded = (symbol: SymbolicInt): boolean =>
        test.relation === ">=" && (test.amount?.factorOf(symbol) ?? 0) < 0 && this.constraints.rangeOf(symbol).min < 0;
      return this.limits(test) && strangers.some((symbol) => isLost(symbol) || !missesByOne || isAdded(symbol));
    });
  }

  /** Whether the witness's values lead to a call that may not return. */
  mayEndRun(doubts: readonly Test[]): boolean {
    const faulty = this.constraints.assuming(this.excess.minus(1));
    return doubts.some((doubt) => {
      const amount = doubt.amount && resolved(this.constraints, doubt.amount);
      if (this.tests.some(({ at }) => at === doubt.at)) return true;
      if (!amount || (doubt.relation !== "!=" && !faulty?.assuming(amount))) return false;
      // On the path that gives a marker such as -1, the test of it is settled.
      if (amount.value !== undefined)
        return doubt.relation === ">=" || (amount.value === 0) === (doubt.relation === "==");
      return symbolsOf(amount).some((symbol) => this.chosen.has(symbol) || dependsOn(symbol, this.chosen));
    });
  }

  /** A test of the data, or of what earlier iterations left, is how code tells the first iteration from the rest. */
  maySkip(iteration: SymbolicInt): boolean {
    const varies = ({ id, label, origin }: SymbolicInt): boolean =>
      id > iteration.id && (label === "" || origin === "lost");
    return this.tests.some((test) => test.at > iteration.id && (!test.amount || this.strangersIn(test).some(varies)));
  }

  /** Whether the way here is chosen by what earlier iterations left, such as a count of bits, and not by the data. */
  followsPattern(iteration: SymbolicInt): boolean {
    const isCarried = ({ id, origin }: SymbolicInt): boolean => origin === "distance" && id > iteration.id;
    return this.tests.some((test) => test.at > iteration.id && !test.counts && this.strangersIn(test).some(isCarried));
  }

  /** Under a mode that no iteration changes, every step of the loop is the same, so their sum skips values. */
  fixesSteps(iteration: SymbolicInt): boolean {
    const skips = ({ origin, atMost }: SymbolicInt): boolean =>
      origin === "distance" && atMost?.[0]?.factorOf(iteration) !== 1;
    if (!symbolsOf(this.excess).some(skips)) return false;
    const isSteady = ({ id, label, origin, derivedFrom, range, atMost }: SymbolicInt): boolean => {
      if (id < iteration.id || origin) return id < iteration.id || origin === "constant";
      return derivedFrom ? derivedFrom.flatMap(symbolsOf).every(isSteady) : label !== "" && !range.maxKnown && !atMost;
    };
    return [...this.tests, ...this.written].some(
      ({ amount, at }) => at > iteration.id && amount?.terms.length && symbolsOf(amount).every(isSteady),
    );
  }

  private strangersIn({ amount }: Test): SymbolicInt[] {
    return amount ? symbolsOf(amount).filter((symbol) => !this.chosen.has(symbol)) : [];
  }

  private isAboutWitness({ amount }: Pick<Test, "amount">): boolean {
    return amount?.terms.some(({ symbol }) => this.chosen.has(symbol)) ?? false;
  }

  /** Whether passing the test works against the excess. */
  private limits({ amount, relation }: Test): boolean {
    return (
      relation === "==" || this.excess.terms.some(({ symbol, factor }) => factor * (amount?.factorOf(symbol) ?? 0) < 0)
    );
  }

  /** `i != last` singles out an iteration, and `n != FAILURE` a value, which may be the very one. */
  private mayExclude({ amount }: Test, strangers: readonly SymbolicInt[]): boolean {
    const faulty = this.constraints.assuming(this.excess.minus(1));
    if (!amount || !faulty) return true;
    const { min, max } = faulty.range(amount);
    if (min > 0 || max < 0) return false;
    return strangers.some(isLost) || symbolsOf(amount).some(({ origin }) => origin === "iteration");
  }
}
