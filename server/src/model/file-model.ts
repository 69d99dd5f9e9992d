// The model of one file: runs its functions on demand and keeps the results.
import type { Linked, NotFollowed } from "../program/linked-files";
import { functionAt } from "../program/mentions";
import { timed } from "../source/timing";
import type { FunctionDefinition } from "../syntax/ast";
import { cached } from "../syntax/collections";
import type { FunctionHandle, Place, TranslationUnit } from "../syntax/types";
import { withinStack } from "../syntax/limits";
import { findCalls, measureCallers } from "./callers";
import type { Access, CallerSizes, FileModel, FunctionFacts, Inspection, ProgramPoint } from "./facts";
import { runFunction } from "./interpreter/flow/functions";
import { faultsInInitializer, globalsWithSubscripts } from "./interpreter/flow/globals";
import { inspectDeclarations } from "./interpreter/inspection";
import { type Budget, INLINED_TOKENS, STEPS, UNROLLED_STATEMENTS } from "./limits";
import { Machine, type Services } from "./interpreter/machine";
import type { CharacterSet, ModelOptions, Target } from "./options";
import { targetOf } from "./platform";
import { Worlds } from "./worlds";
import type { PointerSize } from "../program/build";
import { Point } from "./interpreter/point";
import type { Environment } from "../semantics/typing/environment";
import type { BodyTypes } from "../semantics/body/body-types";
import { Prefilter } from "./summary/prefilter";
import { Summaries } from "./summary/summaries";

export class Model implements FileModel {
  readonly target: Target;
  readonly characterSet: CharacterSet | undefined;
  readonly crtCharacterSet: CharacterSet | undefined;
  readonly pointerSizes: readonly PointerSize[];
  /** Another model of the same unit, whose finished runs this one takes over. */
  twin: Model | undefined;
  private readonly summaries: Summaries;
  private readonly services: Services;
  private withoutGuesses: Model | undefined;
  private globalFaults: readonly Access[] | undefined;
  private readonly worlds: Worlds;
  private readonly results = new Map<FunctionHandle, readonly FunctionFacts[]>();
  private readonly consulted = new Map<FunctionHandle, Set<string>>();
  private readonly calls = new Map<string, ReturnType<FileModel["callsTo"]>>();
  private readonly running = new Set<FunctionHandle>();

  constructor(
    readonly unit: TranslationUnit,
    readonly options: ModelOptions,
    readonly linked: Linked<Model>,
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
    ({ sdk: this.characterSet, crt: this.crtCharacterSet } = this.worlds.characterSets);
    this.pointerSizes = this.worlds.pointerSizes;
    this.services = {
      options,
      summaries: this.summaries,
      ownFaults: (callee) => this.ownFaults(callee),
      leavesUnterminated: (callee) => this.leavesUnterminated(callee),
      definerOf: (symbol, env) => this.fileDefining(symbol, env),
      unitAt: (path) => linked.fileAt(path)?.unit,
    };
  }

  get proven(): Model {
    return this.provenOnly ? this : (this.withoutGuesses ??= new Model(this.unit, this.options, this.linked, true));
  }

  analyze(handle: FunctionHandle): readonly FunctionFacts[] {
    return cached(this.results, handle, () => this.fromTwin(handle) ?? this.runAll(handle));
  }

  private fromTwin(handle: FunctionHandle): readonly FunctionFacts[] | undefined {
    const facts = this.twin?.results.get(handle);
    const consulted = facts && cached(this.consulted, handle, () => new Set<string>());
    for (const name of this.twin?.dependenciesOf(handle) ?? []) consulted?.add(name);
    return facts;
  }

  /** The facts if its buffers have their stated sizes. They serve findings only, and are not kept. @throws LimitError */
  analyzeAsStated(handle: FunctionHandle): readonly FunctionFacts[] {
    return this.runAll(handle, true);
  }

  /** False when running the function could give no finding. @throws LimitError */
  isCandidate(handle: FunctionHandle): boolean {
    const consulted = cached(this.consulted, handle, () => new Set<string>());
    const { summaries, options } = this;
    const test = (types: BodyTypes): boolean => new Prefilter(types, summaries, options, consulted).isCandidate();
    return (
      this.results.has(handle) || withinStack(() => handle.parse().some((each) => summaries.withTypes(each, test)))
    );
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

  faultsOutsideFunctions(): readonly Access[] {
    return (this.globalFaults ??= globalsWithSubscripts(this.unit).flatMap((declaration) => {
      const { proven } = this;
      return faultsInInitializer(proven.newMachine(proven.worlds.at(this.placesAt(declaration.start))), declaration);
    }));
  }

  /** The names of the functions whose bodies an analysed function's facts depend on. */
  dependenciesOf(handle: FunctionHandle): ReadonlySet<string> {
    return this.consulted.get(handle) ?? new Set();
  }

  functionAt(offset: number): FunctionHandle | undefined {
    return functionAt(this.unit, offset);
  }

  inspect(offset: number): readonly Inspection[] {
    return this.worlds.inEachCharset(this.placesAt(offset), (env) => {
      const { found } = this.probe(offset, env);
      return found ? [found] : [];
    });
  }

  pointAt(offset: number, charset: CharacterSet): ProgramPoint {
    const env = this.worlds.at(this.placesAt(offset), charset);
    const inside = this.functionAt(offset) && this.probe(offset, env).before;
    return inside ?? new Point(this.newMachine(env), offset);
  }

  callsTo(name: string): ReturnType<FileModel["callsTo"]> {
    let calls = this.calls.get(name);
    if (!calls) this.calls.set(name, (calls = findCalls(this, name)));
    return calls;
  }

  callerSizes(handle: FunctionHandle, parameterIndex: number): CallerSizes {
    return measureCallers(this, handle, parameterIndex);
  }

  private placesAt(offset: number): Place[] {
    return [{ path: this.unit.path, start: offset }];
  }

  private probe(offset: number, env: Environment): NonNullable<Machine["probe"]> {
    const handle = this.functionAt(offset);
    const probe: Machine["probe"] = { offset };
    if (!handle) {
      const m = this.newMachine(env);
      m.probe = probe;
      return { offset, found: inspectDeclarations(m, this.unit.declarationsAt(offset), offset) };
    }
    for (const definition of handle.parse()) if (!probe.found) this.run(handle, definition, env, { probe });
    return probe;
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
    this.consulted.set(handle, new Set([...(this.consulted.get(handle) ?? []), ...m.consulted]));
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

  private newMachine(env: Environment, handle?: FunctionHandle): Machine {
    return new Machine(env, this.services, handle);
  }

  private definerOf(symbol: string): Model | NotFollowed {
    const definer = this.linked.definerOf(symbol, this);
    return "reason" in definer || !this.provenOnly ? definer : definer.proven;
  }

  /** The file that defines a symbol, in the world of a run of this one. */
  private fileDefining(symbol: string, { world }: Environment): ReturnType<Services["definerOf"]> {
    const definer = this.definerOf(symbol);
    if ("reason" in definer) return definer;
    // Files whose builds both settle the character set may well differ in it.
    const charset = (this.characterSet && definer.characterSet) ?? world.charset;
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
