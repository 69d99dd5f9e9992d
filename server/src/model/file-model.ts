// The model of one file, as rules, fixes and hovers question it.
import type { PointerSize } from "../program/build";
import type { Linked } from "../program/linked-files";
import { functionAt } from "../program/mentions";
import { cached } from "../syntax/collections";
import type { FunctionHandle, Place, TranslationUnit } from "../syntax/types";
import { findCalls, measureCallers } from "./callers";
import type { Access, CallerSizes, FileModel, FunctionFacts, Inspection, ProgramPoint } from "./facts";
import { faultsInInitializer, globalsWithSubscripts } from "./interpreter/flow/globals";
import { Point } from "./interpreter/point";
import type { CharacterSet, ModelOptions, Target } from "./options";
import { Runs } from "./runs";

export class Model implements FileModel {
  /** Another model of the same unit, whose runs this one shares. Set it before the first question. */
  twin: Model | undefined;
  private ownRuns: Runs | undefined;
  private withoutGuesses: Model | undefined;
  private globalFaults: readonly Access[] | undefined;
  private readonly calls = new Map<string, ReturnType<FileModel["callsTo"]>>();

  constructor(
    readonly unit: TranslationUnit,
    readonly options: ModelOptions,
    readonly linked: Linked<Model>,
  ) {}

  get runs(): Runs {
    return (this.ownRuns ??= this.twin?.runs ?? new Runs(this.unit, this.options, this.linked));
  }

  get target(): Target {
    return this.runs.target;
  }

  get characterSet(): CharacterSet | undefined {
    return this.runs.worlds.characterSets.sdk;
  }

  get crtCharacterSet(): CharacterSet | undefined {
    return this.runs.worlds.characterSets.crt;
  }

  get pointerSizes(): readonly PointerSize[] {
    return this.runs.worlds.pointerSizes;
  }

  get proven(): Model {
    if (this.runs.proven === this.runs) return this;
    if (!this.withoutGuesses) {
      this.withoutGuesses = new Model(this.unit, this.options, this.linked);
      this.withoutGuesses.ownRuns = this.runs.proven;
    }
    return this.withoutGuesses;
  }

  analyze(handle: FunctionHandle): readonly FunctionFacts[] {
    return this.runs.analyze(handle);
  }

  /** The facts if its buffers have their stated sizes. They serve findings only. @throws LimitError */
  analyzeAsStated(handle: FunctionHandle): readonly FunctionFacts[] {
    return this.runs.analyzeAsStated(handle);
  }

  /** False when running the function could give no finding. @throws LimitError */
  isCandidate(handle: FunctionHandle): boolean {
    return this.runs.isCandidate(handle);
  }

  faultsOutsideFunctions(): readonly Access[] {
    return (this.globalFaults ??= globalsWithSubscripts(this.unit).flatMap((declaration) => {
      const { proven } = this.runs;
      return faultsInInitializer(proven.newMachine(proven.worlds.at(this.placesAt(declaration.start))), declaration);
    }));
  }

  /** The names of the functions whose bodies an analysed function's facts depend on. */
  dependenciesOf(handle: FunctionHandle): ReadonlySet<string> {
    return this.runs.reliances.get(handle)?.consulted ?? new Set();
  }

  functionAt(offset: number): FunctionHandle | undefined {
    return functionAt(this.unit, offset);
  }

  inspect(offset: number): readonly Inspection[] {
    return this.runs.worlds.inEachCharset(this.placesAt(offset), (env) => {
      const { found } = this.runs.probe(offset, env);
      return found ? [found] : [];
    });
  }

  pointAt(offset: number, charset: CharacterSet): ProgramPoint {
    const { runs } = this;
    const env = runs.worlds.at(this.placesAt(offset), charset);
    const inside = this.functionAt(offset) && runs.probe(offset, env).before;
    return inside ?? new Point(runs.newMachine(env), offset);
  }

  callsTo(name: string): ReturnType<FileModel["callsTo"]> {
    return cached(this.calls, name, () => findCalls(this, name));
  }

  callerSizes(handle: FunctionHandle, parameterIndex: number): CallerSizes {
    return measureCallers(this, handle, parameterIndex);
  }

  private placesAt(offset: number): Place[] {
    return [{ path: this.unit.path, start: offset }];
  }
}
