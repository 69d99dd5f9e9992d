// Each of Visual Studio's formats comes down to a compiler's and a linker's arguments for each configuration.
import path from "node:path";
import { isImplementationFile } from "../../../syntax/extensions";
import { memo } from "../../memo";
import { agreed, borrowed, type BuildSettings, distinct } from "../build-settings";
import { pointerSizeOf, settingsFromArguments, UNKNOWN_VARIABLE } from "../compiler-arguments";
import type { BuildDescription, BuildDisk, Gap } from "../description";
import { readLinkOptions } from "../linker-arguments";

export interface Configuration {
  readonly platform: string;
  readonly isStatic: boolean;
  readonly isForOtherSystems?: boolean;
  /** Whether the compiler gets other arguments too, from a sheet that was not read or from another build tool. */
  readonly hasHiddenOptions: boolean;
  /** The project states its character set, so hidden options are not feared to change it. */
  readonly statesCharacterSet: boolean;
  readonly compiler: readonly string[];
  readonly linker: readonly string[];
  /** The files that it builds, headers included, each with all of its compiler arguments. */
  readonly files: ReadonlyMap<string, readonly string[]>;
  readonly references: readonly string[];
}

export const CHARACTER_SETS = { unicode: ["/DUNICODE", "/D_UNICODE"], multibyte: ["/D_MBCS"] } as const;

export function describeProject(
  file: string,
  configurations: readonly Configuration[],
  gaps: readonly Gap[],
  disk: BuildDisk,
): BuildDescription {
  const folder = path.dirname(file);
  const msvc = /\.vcxproj$/i.test(file) ? "current" : "old";
  const readers = configurations.map((configuration) => {
    const known = new Map<readonly string[], BuildSettings>();
    const read = (options: readonly string[]): BuildSettings =>
      memo(known, options, () => ({ ...settingsIn(configuration, options, folder, disk), msvc }));
    return { configuration, read };
  });
  const link = readLinkOptions(configurations.flatMap(({ linker }) => linker));
  const withoutCLibrary = configurations.flatMap(({ linker }) => readLinkOptions(linker).withoutCLibrary ?? [])[0];
  const definitionFiles = distinct(link.definitionFiles.map((name) => disk.resolve(folder, name)));
  const files = distinct(configurations.flatMap((configuration) => [...configuration.files.keys()]));
  const allOptions = distinct(
    configurations.flatMap(({ compiler, files: own }) => distinct([compiler, ...own.values()]).flat()),
  );
  return {
    targets: [
      {
        name: path.parse(file).name,
        buildFile: file,
        isStatic: configurations.every(({ isStatic }) => isStatic),
        sources: files.filter(isImplementationFile),
        link: { ...link, definitionFiles, withoutCLibrary },
        references: distinct(configurations.flatMap(({ references }) => references)),
      },
    ],
    gaps: [...gaps, ...gapsIn(allOptions, folder, disk)],
    settingsOf: (source) =>
      agreed(
        readers.flatMap(({ configuration, read }) => {
          const options = configuration.files.get(source);
          return options ? read(options) : [];
        }),
      ),
    defaultsIn: () => borrowed(agreed(readers.map(({ configuration, read }) => read(configuration.compiler)))),
    isForOtherSystems: (source) => configurations.some((each) => each.isForOtherSystems && each.files.has(source)),
  };
}

function settingsIn(
  configuration: Configuration,
  options: readonly string[],
  folder: string,
  disk: BuildDisk,
): BuildSettings {
  const settings = settingsFromArguments(["cl", ...options], folder, disk);
  // Before Visual Studio knew of 64 bits, such a build was a Win32 configuration with another linker.
  const machine = configuration.linker.findLast((word) => /^[-/]machine:/i.test(word))?.slice("/machine:".length);
  const size = pointerSizeOf(machine ?? "") === 8 ? 8 : pointerSizeOf(configuration.platform);
  const isReadInFull = settings.isReadInFull && !configuration.hasHiddenOptions;
  return {
    ...settings,
    pointerSizes: size ? [size] : [],
    showsCharacterSet: isReadInFull || configuration.statesCharacterSet,
    isReadInFull,
  };
}

function gapsIn(options: readonly string[], folder: string, disk: BuildDisk): Gap[] {
  return options.flatMap((option) => {
    const [, name, value = option] = /^[-/](D|FI|I)(.+)$/s.exec(option) ?? [];
    if (name === "I") {
      // An absolute path names the author's own SDK or library, which no other machine is expected to have.
      const isOwn =
        !UNKNOWN_VARIABLE.test(value) &&
        !value.includes("%") &&
        (!path.win32.isAbsolute(value) || value.startsWith(path.dirname(folder)));
      if (!isOwn || disk.isFolder(disk.resolve(folder, value))) return [];
      const shown = path.isAbsolute(value) ? path.relative(folder, disk.resolve(folder, value)) : value;
      return { culprit: shown, message: `the include path "${shown}" does not exist` };
    }
    const variable = /\$\([^)]*\)/.exec(value);
    return variable && (name || variable.index === 0)
      ? { culprit: variable[0], message: `${variable[0]} has no known value` }
      : [];
  });
}
