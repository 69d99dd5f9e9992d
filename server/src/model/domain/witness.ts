// A warning has a witness: a path, and values that the code or a library's contract makes reachable on it.
// The search picks one path at each fork that matters, takes the bounds that are marked as reached, and then asks of
// every condition on the way whether it lets those values through.
import type { Fork, LinearExpr, SymbolicInt, Term, Test } from "../../semantics/linear";
import type { Constraints } from "./constraints";
import { isLost, isNameless, Obstacles, resolved, sourcesOf, withRecalledTests } from "./obstacles";
import type { State } from "./state";
import { testsOn } from "./trail";

const MOST_PATHS = 16;
const DEEPEST_CHOICE = 4;
/** A path that makes a block of no more bytes than this is the one for having nothing to hold. */
const EMPTY_TEXT = 2;
const LARGEST_CHARACTER = 0xffff;

export interface Question {
  /** A witness makes this positive. */
  readonly excess: LinearExpr;
  /** The size of the buffer, when the excess is over its end. */
  readonly size?: LinearExpr;
  /** An excess of no more than this is a miss by one. */
  readonly unit: number;
  /** The iterations of the loops that are running. */
  readonly iterations: readonly SymbolicInt[];
}

export interface Witness {
  /** When the path last passed a test of something else, which may go with a choice made before it. */
  readonly unrelatedAt: number;
  /** Every run along the chosen path has the excess. */
  readonly isCertain: boolean;
  /** The most by which its values leave the buffer. */
  readonly excess: number;
}

export function findWitness(state: State, question: Question): Witness | undefined {
  const { excess, iterations } = question;
  const first = iterations.filter((each) => excess.factorOf(each) < 0 && !state.constraints.rangeOf(each).minKnown);
  const constraints = first.reduce((result, iteration) => result.reachingLeast(iteration), state.constraints);
  return new Search(state, question, first).along(constraints, []);
}

/** An amount with no bound is free to be of any size, unless it is lost or a condition may have something to say about it. */
export function mayBeLimited({ constraints, tests, doubts }: State, amount: LinearExpr): boolean {
  const own = resolved(constraints, amount).terms.map(({ symbol }) => symbol);
  const passed = withRecalledTests(constraints, testsOn(tests));
  const obstacles = new Obstacles(constraints, amount, sourcesOf(constraints, own), passed);
  return own.some(isLost) || obstacles.block(false) || obstacles.mayEndRun(testsOn(doubts));
}

class Search {
  private pathsLeft = MOST_PATHS;
  private passed: readonly Test[] | undefined;

  constructor(
    private readonly state: State,
    private readonly question: Question,
    /** The loops whose first iteration is the worst. */
    private readonly firstIterations: readonly SymbolicInt[],
  ) {}

  along(constraints: Constraints, chosen: readonly Test[]): Witness | undefined {
    const { excess, size, unit } = this.question;
    const { max, maxKnown } = constraints.range(excess);

    if (max <= 0 || --this.pathsLeft < 0 || (size?.terms.length && constraints.range(size).max <= EMPTY_TEXT))
      return undefined;
    const { terms } = resolved(constraints, excess);
    const own = terms.map(({ symbol }) => symbol);
    const open = newestOpen(constraints, own);
    if (open && (maxKnown || mayReachBound(terms))) return this.choose(constraints, chosen, open);
    if (!maxKnown) return this.expect(constraints, chosen, own);
    if (own.length > 0 && own.every(isUndefinedConstant)) return undefined;

    const tests = withRecalledTests(constraints, [...(this.passed ??= testsOn(this.state.tests)), ...chosen]);
    const obstacles = new Obstacles(constraints, excess, sourcesOf(constraints, own), tests);
    const related =
      newestOpen(constraints, obstacles.related) ??
      (max <= unit ? newestOpen(constraints, obstacles.statuses) : undefined);
    if (related) return this.choose(constraints, chosen, related);
    const isBlocked =
      obstacles.block(max <= unit && this.firstIterations.length === 0) ||
      obstacles.mayEndRun(testsOn(this.state.doubts)) ||
      this.firstIterations.some((iteration) => obstacles.maySkip(iteration)) ||
      this.question.iterations.slice(-1).some((iteration) => obstacles.fixesSteps(iteration));
    return isBlocked
      ? undefined
      : { unrelatedAt: obstacles.unrelatedAt, isCertain: constraints.proves(excess.minus(1)), excess: max };
  }

  /** One of two paths will do, unless something that the model cannot see may go with the choice. */
  private choose(constraints: Constraints, chosen: readonly Test[], fork: Fork): Witness | undefined {
    const outcomes = ([0, 1] as const).flatMap((side) => {
      const path = constraints.taking(fork, side);
      return path ? [this.along(path, [...chosen, ...fork.testsOf(side)])] : [];
    });
    if (outcomes.every((witness) => witness)) return outcomes[0];
    // Each read of a character is a new unknown, so an earlier check that rules out the -1 of `digitOf(*p)` is not seen.
    if (!this.question.size && isDecidedByText(fork)) return undefined;
    // A small buffer is chosen to go with a small amount.
    const choosesSize = this.question.size?.terms.some(({ symbol }) => symbol.choice?.fork === fork);
    return outcomes.find((witness) => witness && witness.unrelatedAt < fork.at && (witness.isCertain || !choosesSize));
  }

  /** In `if (keep) out[n++] = in[i]`, every element may be kept. That is believed only for a miss by one. */
  private takeEveryStep(
    constraints: Constraints,
    chosen: readonly Test[],
    own: readonly SymbolicInt[],
  ): Witness | undefined {
    const { excess, unit, iterations } = this.question;
    const iteration = iterations.at(-1);
    const count = own.find(
      ({ origin, atMost }) => origin === "distance" && iteration && atMost?.[0]?.factorOf(iteration) === 1,
    );
    const most = count?.atMost?.[0];
    if (!iteration || !count || !most || constraints.range(excess).max > unit) return undefined;
    const passed = (this.passed ??= testsOn(this.state.tests));
    if (new Obstacles(constraints, excess, new Set([count, iteration]), passed).followsPattern(iteration))
      return undefined;
    return new Search(this.state, { ...this.question, excess: excess.substitute(count, most) }, []).along(
      constraints,
      chosen,
    );
  }

  private expect(constraints: Constraints, chosen: readonly Test[], own: readonly SymbolicInt[]): Witness | undefined {
    const symbol = own.findLast(({ expected }) => expected);
    if (!symbol?.expected) return this.takeEveryStep(constraints, chosen, own);
    const path = constraints.equating(symbol, symbol.expected.amount);
    const witness = path && this.along(path, chosen);
    return witness && witness.unrelatedAt < symbol.expected.since ? witness : undefined;
  }
}

/** A quick test, since most amounts have no bound on any path. Terms that cancel on one path count as having one. */
function mayReachBound(terms: readonly Term[], others = terms, depth = DEEPEST_CHOICE): boolean {
  return terms.some(
    ({ symbol: { choice, expected }, factor }) =>
      expected !== undefined ||
      choice?.amounts.some((amount, side) => {
        const range = choice.ranges[side];
        if (factor > 0 ? range?.maxKnown : range?.minKnown) return true;
        if (others.some(({ symbol }) => amount.factorOf(symbol) !== 0)) return true;
        return depth > 1 && mayReachBound(amount.times(Math.sign(factor)).terms, others, depth - 1);
      }),
  );
}

function isDecidedByText(fork: Fork): boolean {
  const tests = [...fork.testsOf(0), ...fork.testsOf(1)];
  const isCharacter = (symbol: SymbolicInt): boolean => isNameless(symbol) && symbol.range.max <= LARGEST_CHARACTER;
  return tests.length > 0 && tests.every(({ amount }) => amount?.terms.every(({ symbol }) => isCharacter(symbol)));
}

const isUndefinedConstant = ({ origin, derivedFrom }: SymbolicInt): boolean =>
  origin === "constant" ||
  (origin === undefined &&
    (derivedFrom?.every(({ terms }) => terms.every(({ symbol }) => isUndefinedConstant(symbol))) ?? false));

/** The latest fork behind these symbols at which the path is not settled. */
function newestOpen(constraints: Constraints, symbols: Iterable<SymbolicInt>): Fork | undefined {
  let newest: Fork | undefined;
  for (const symbol of symbols) {
    const fork = symbol.choice?.fork;
    if (fork && fork.at > (newest?.at ?? 0) && !constraints.equalOf(symbol)) newest = fork;
  }
  return newest;
}
