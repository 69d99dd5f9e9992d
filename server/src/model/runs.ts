// Runs the functions of one file on demand, in every world that matters, and keeps the results.
import type { Linked, NotFollowed } from "../program/linked-files";
import { functionAt } from "../program/mentions";
import type { SourceFile } from "../program/view";
import type { BodyTypes } from "../semantics/body/body-types";
import type { Environment } from "../semantics/typing/environment";
import { timed } from "../source/timing";
import type { FunctionDefinition } from "../syntax/ast";
import { cached } from "../syntax/collections";
import { withinStack } from "../syntax/limits";
import type { FunctionHandle, Place, TranslationUnit } from "../syntax/types";
import type { Access, FunctionFacts } from "./facts";
import { runFunction } from "./interpreter/flow/functions";
import { inspectDeclarations } from "./interpreter/inspection";
import { Machine, type Services } from "./interpreter/machine";
import { type Budget, INLINED_TOKENS, STEPS, UNROLLED_STATEMENTS } from "./limits";
import type { ModelOptions, Target } from "./options";
import { targetOf } from "./platform";
import { Prefilter } from "./summary/prefilter";
import { Summaries } from "./summary/summaries";
import { Worlds } from "./worlds";

/** The names of the functions that one function's facts rest on. */
export interface Reliance {
  /** By their bodies or by their summaries. */
  readonly consulted: Set<string>;
  /** Those that were run for it. */
  readonly inlined: Set<string>;
}

export class Runs {
  readonly target: Target;
  readonly worlds: Worlds;
  readonly summaries: Summaries;
  /** Has the functions that were run, or that the prefilter judged. */
  readonly reliances = new Map<FunctionHandle, Reliance>();
  private readonly services: Services;
  private withoutGuesses: Runs | undefined;
  private readonly results = new Map<FunctionHandle, readonly FunctionFacts[]>();
  private readonly statedResults = new Map<FunctionHandle, readonly FunctionFacts[]>();
  private readonly running = new Set<FunctionHandle>();

  constructor(
    readonly unit: TranslationUnit,
    readonly options: ModelOptions,
    private readonly linked: Linked<SourceFile & { readonly runs: Runs }>,
    private readonly provenOnly = false,
  ) {
    this.summaries = new Summaries(
      () => this.worlds.at([]),
      options,
      (symbol) => {
        const definer = this.definerOf(symbol);
        return "reason" in definer ? definer : definer.summaries;
      },
    );
    this.target = targetOf(unit, options);
    this.worlds = new Worlds(unit, options, this.target, provenOnly);
    this.services = {
      options,
      summaries: this.summaries,
      ownFaults: (callee) => this.ownFaults(callee),
      leavesUnterminated: (callee) => this.leavesUnterminated(callee),
      definerOf: (symbol, env) => this.fileDefining(symbol, env),
      unitAt: (path) => linked.fileAt(path)?.unit,
    };
  }

  /** The same, with every guess treated as unknown. */
  get proven(): Runs {
    return this.provenOnly ? this : (this.withoutGuesses ??= new Runs(this.unit, this.options, this.linked, true));
  }

  analyze(handle: FunctionHandle): readonly FunctionFacts[] {
    return cached(this.results, handle, () => this.runAll(handle));
  }

  analyzeAsStated(handle: FunctionHandle): readonly FunctionFacts[] {
    return cached(this.statedResults, handle, () => this.runAll(handle, true));
  }

  isCandidate(handle: FunctionHandle): boolean {
    const { consulted } = this.relianceOf(handle);
    const { summaries, options } = this;
    const test = (types: BodyTypes): boolean => new Prefilter(types, summaries, options, consulted).isCandidate();
    return (
      this.results.has(handle) || withinStack(() => handle.parse().some((each) => summaries.withTypes(each, test)))
    );
  }

  probe(offset: number, env: Environment): NonNullable<Machine["probe"]> {
    const handle = functionAt(this.unit, offset);
    const probe: Machine["probe"] = { offset };
    if (!handle) {
      const m = this.newMachine(env);
      m.probe = probe;
      return { offset, found: inspectDeclarations(m, this.unit.declarationsAt(offset), offset) };
    }
    for (const definition of handle.parse()) if (!probe.found) this.run(handle, definition, env, { probe });
    return probe;
  }

  newMachine(env: Environment, handle?: FunctionHandle): Machine {
    return new Machine(env, this.services, handle);
  }

  private runAll(handle: FunctionHandle, takesStatedSizes = false): readonly FunctionFacts[] {
    const definitions = handle.parse();
    this.running.add(handle);
    try {
      return definitions.flatMap((definition) => {
        const places = placesOf(definition);
        const run = (env: Environment): FunctionFacts => this.run(handle, definition, env, { takesStatedSizes });
        return this.worlds.inEachCharset(places, (env) => this.worlds.inEachLayout(env, places, run));
      });
    } finally {
      this.running.delete(handle);
    }
  }

  private run(
    handle: FunctionHandle,
    definition: FunctionDefinition,
    env: Environment,
    mode: Partial<Pick<Machine, "probe" | "takesStatedSizes">>,
  ): FunctionFacts {
    const m = this.newMachine(env, handle);
    const budget = ({ base, perToken }: Budget): number => base + perToken * handle.tokenCount();
    m.calleeBudget = budget(INLINED_TOKENS);
    m.unrollBudget = budget(UNROLLED_STATEMENTS);
    m.stepsLeft = budget(STEPS);
    Object.assign(m, mode);
    const guessed = m.env.guesses.length;
    const { returns, parameters, exits } = timed("interpreter", () => withinStack(() => runFunction(m, definition)));
    // Questions about its points come later, and have budgets of their own.
    Object.assign(m, { probe: undefined, stepsLeft: Infinity, calleeBudget: INLINED_TOKENS.base });
    const { consulted, inlined } = this.relianceOf(handle);
    for (const name of m.consulted) consulted.add(name);
    for (const name of m.inlined) inlined.add(name);
    const { arrays, calls, unterminatedUses, uses, stores, returned } = m.log;
    return {
      handle,
      definition,
      body: withinStack(() => this.summaries.bodyOf(definition)),
      guesses: m.env.guessesSince(guessed),
      statedSizes: [...m.statedSizes],
      charset: undefined,
      returns,
      parameters,
      exits,
      arrays,
      calls,
      faults: m.log.distinctFaults(),
      unterminatedUses,
      uses,
      stores,
      returned,
      byteSteps: m.log.byteSteps,
      escapedByReference: m.escapedByReference,
      followed: m.followed,
    };
  }

  private relianceOf(handle: FunctionHandle): Reliance {
    return cached(this.reliances, handle, () => ({ consulted: new Set(), inlined: new Set() }));
  }

  private definerOf(symbol: string): Runs | NotFollowed {
    const definer = this.linked.definerOf(symbol, this);
    if ("reason" in definer) return definer;
    return this.provenOnly ? definer.runs.proven : definer.runs;
  }

  /** The file that defines a symbol, in the world of a run of this one. */
  private fileDefining(symbol: string, { world }: Environment): ReturnType<Services["definerOf"]> {
    const definer = this.definerOf(symbol);
    if ("reason" in definer) return definer;
    // Files whose builds both settle the character set may well differ in it.
    const charset = (this.worlds.characterSets.sdk && definer.worlds.characterSets.sdk) ?? world.charset;
    return { env: definer.worlds.environment({ ...world, charset }), services: definer.services };
  }

  private leavesUnterminated(handle: FunctionHandle): boolean {
    if (this.running.has(handle) || this.analyze(handle).every(({ statedSizes }) => statedSizes.length === 0))
      return false;
    return this.analyzeAsStated(handle).some(({ unterminatedUses }) => unterminatedUses.some(({ use }) => !use));
  }

  private ownFaults(handle: FunctionHandle): readonly Access[] {
    return this.running.has(handle) ? [] : this.analyze(handle).flatMap(({ faults }) => faults);
  }
}

/** An `#if` that splits a header, as between `main` and `wmain`, gives each variant its own name or parameters. */
const placesOf = ({ declaration }: FunctionDefinition): Place[] =>
  [declaration.nameSpan, ...declaration.type.parameters].map(({ start }) => ({ path: declaration.path, start }));
