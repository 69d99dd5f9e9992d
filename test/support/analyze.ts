import path from "node:path";
import type { Analysis } from "../../server/src/engine/analysis";
import { Engine } from "../../server/src/engine/engine";
import { DEFAULT_SETTINGS, type Settings } from "../../server/src/engine/settings";
import { type FileBuild, UNKNOWN_BUILD } from "../../server/src/program/build";
import { definerNearby, SourceGroup } from "../../server/src/program/source-group";
import { symbolsOf } from "../../server/src/program/symbols";
import { isImplementationFile } from "../../server/src/syntax/extensions";
import { initSyntax } from "../../server/src/syntax/parse/grammars";

await initSyntax();

export const ROOT = path.resolve("/project");

export interface Options {
  /** Relative to ROOT; `test.c` by default. */
  readonly path?: string;
  readonly settings?: Partial<Settings>;
  /** The project's other files, by their paths from ROOT. */
  readonly files?: Readonly<Record<string, string>>;
  readonly build?: FileBuild;
  readonly previous?: Analysis;
}

const engine = new Engine();

/** Analyses a source text as one file of a project that exists only in memory. */
export function analyze(source: string, options: Options = {}): Analysis {
  const settings = { ...DEFAULT_SETTINGS, ...options.settings };
  const main = path.resolve(ROOT, options.path ?? "test.c");
  const texts = new Map(Object.entries(options.files ?? {}).map(([name, text]) => [path.resolve(ROOT, name), text]));
  texts.set(main, source);
  const analyses = new Map<string, Analysis>();
  const filesMentioning = (name: string) =>
    [...texts].filter(([, text]) => text.split(/\W+/).includes(name)).map(([file]) => file);
  const isSource = (file: string) => /\.(c|cpp|h|hpp)$/.test(file);
  const sources = new SourceGroup([...texts.keys()].filter(isImplementationFile), (file) =>
    symbolsOf(file, texts.get(file) ?? ""),
  );
  const open = (file: string): Analysis => {
    const analysis =
      analyses.get(file) ??
      engine.analyze(
        {
          path: file,
          text: texts.get(file) ?? "",
          settings,
          build: options.build,
          headers: {
            resolve: (header, _angled, from) =>
              [path.resolve(path.dirname(from), header), path.resolve(ROOT, header)].find((candidate) =>
                texts.has(candidate),
              ),
            read: (header) => texts.get(header),
          },
          linked: {
            definerOf: (symbol, asker) => definerNearby(sources, symbol, asker),
            usersOf: (name, from) =>
              filesMentioning(name).filter((other) => other !== from && sources.paths.includes(other)),
            filesMentioning: (name) => filesMentioning(name).filter(isSource),
            open: (other) => ({ unit: open(other).model.unit, settings, build: UNKNOWN_BUILD }),
          },
          project: {
            filesMentioning: (name) => filesMentioning(name).filter(isSource),
            isExported: (name) => !filesMentioning(name).every(isSource),
            unseenFilesNaming: () => [],
            modelOf: (other) => (texts.has(other) ? open(other).model : undefined),
          },
        },
        file === main ? options.previous : undefined,
      );
    analyses.set(file, analysis);
    return analysis;
  };
  return open(main);
}
