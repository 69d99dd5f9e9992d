import { DIALECT } from "../catalog/dialect";
import { Model } from "../model/file-model";
import { pointerSizesOf } from "../model/platform";
import { UNKNOWN_BUILD } from "../program/build";
import { buildMacrosOf } from "../program/given-macros";
import { LinkedFiles, NO_SYMBOLS } from "../program/linked-files";
import { timed } from "../source/timing";
import { LimitError } from "../syntax/types";
import { UnitFactory } from "../syntax/unit/unit-factory";
import type { Analysis, AnalysisInput, OpenedSource, SourceInput } from "./analysis";
import { FileAnalysis } from "./file-analysis";

/** Analyses files. It keeps parsed headers, so one engine should serve a whole project. */
export class Engine {
  private readonly units = new UnitFactory(DIALECT);

  /**
   * `previous` is an analysis of the same file under the same settings and headers. What an edit cannot have touched
   * is taken from it.
   * @throws LimitError
   */
  analyze(input: AnalysisInput, previous?: Analysis): FileAnalysis {
    const { scanned, settings, build = UNKNOWN_BUILD } = input;
    const modelOfText = (text: string): Model =>
      modelAmongOthers(
        scanned?.text === text ? { unit: scanned, settings, build } : this.scan({ ...input, text }),
        input,
      );
    const modelOfOther = ({ unit: { path, language }, ...source }: OpenedSource, text: string): Model =>
      modelAmongOthers(this.scan({ ...source, path, language, text, headers: input.headers }), input);
    return new FileAnalysis(input, { modelOfText, modelOfOther }, previous);
  }

  /** Scans a file for other files' analyses to look into. Undefined when it passes a limit. */
  open(input: SourceInput): OpenedSource | undefined {
    try {
      return this.scan(input);
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  }

  private scan({ path, text, language, headers, settings, build = UNKNOWN_BUILD }: SourceInput): OpenedSource {
    const { forcedIncludes } = build;
    const buildMacros = buildMacrosOf(build, pointerSizesOf({ ...settings, build }));
    const input = { path, text, language, headers, defines: settings.defines, forcedIncludes, buildMacros };
    return { unit: timed("outline and headers", () => this.units.open(input)), settings, build };
  }
}

/**
 * The models that callees run in belong to this one alone, so that all they ask is recorded for it, and no answer depends
 * on what was analysed before. One program has one target, whatever each file's includes suggest.
 */
function modelAmongOthers({ unit, settings, build }: OpenedSource, { linked: sources, twin }: AnalysisInput): Model {
  const open = (path: string): Model | undefined => {
    if (path === unit.path) return home;
    const other = sources?.open(path);
    return other && new Model(other.unit, { ...other.settings, build: other.build, target: home.target }, linked);
  };
  const share = (path: string): Model | undefined => (path === unit.path ? home : sources?.share?.(path));
  const linked: LinkedFiles<Model> = new LinkedFiles(sources ?? NO_SYMBOLS, open, share);
  const home = new Model(unit, { ...settings, build }, linked);
  if (twin?.unit === unit) home.twin = twin;
  return home;
}
