// What a tree of CMake lists says of its sources. Options and toolchain files can change it, so it is never read in full.
import path from "node:path";
import { isImplementationFile } from "../../../syntax/extensions";
import { memo } from "../../memo";
import { isInside } from "../../paths";
import { agreed, borrowed, type BuildSettings, distinct, withVarying } from "../build-settings";
import { settingsFromArguments, splitCommand } from "../compiler-arguments";
import type { BuildDescription, BuildDisk, BuildTarget } from "../description";
import { libraryName, readLinkOptions } from "../linker-arguments";
import { CMakeEvaluation, type CMakeTarget, isOn, type Word } from "./evaluation";

const texts = (words: readonly Word[]): string[] => words.map(({ text }) => text);

function flagsIn({ scope }: CMakeTarget, names: readonly string[]): Word[] {
  const values = names.flatMap((name) => scope.variables.get(name) ?? []);
  return values.flatMap((word) => splitCommand(word.text).map((text) => ({ ...word, text })));
}

/** @throws BuildFileError */
export function parseCMakeLists(text: string, file: string, disk: BuildDisk): BuildDescription {
  const evaluation = new CMakeEvaluation(text, file, disk);
  const targets = [...evaluation.targets.values()];
  const bySource = new Map<string, { target: CMakeTarget; word: Word }[]>();
  for (const target of targets)
    for (const word of target.sources) memo(bySource, word.text, () => []).push({ target, word });
  const known = new Map<CMakeTarget, BuildSettings>();
  const settingsOf = (some: readonly CMakeTarget[]): BuildSettings | undefined =>
    agreed(some.map((target) => memo(known, target, () => settingsIn(target, evaluation, disk))));
  const defaults = new Map<string, BuildSettings | undefined>();
  return {
    targets: targets.map((target) => targetOf(target, evaluation, disk)),
    gaps: evaluation.gaps,
    settingsOf: (source) => settingsOf(bySource.get(source)?.map(({ target }) => target) ?? []),
    defaultsIn: (folder) =>
      memo(defaults, folder, () => borrowed(settingsOf(targets.filter(({ scope }) => isInside(scope.folder, folder))))),
    isForOtherSystems: (source) =>
      evaluation.hasOtherSystems && (bySource.get(source)?.some(({ word }) => word.elsewhere !== false) ?? false),
  };
}

function settingsIn(target: CMakeTarget, evaluation: CMakeEvaluation, disk: BuildDisk): BuildSettings {
  const { scope, reach } = target;
  const words = [...flagsIn(target, ["CMAKE_C_FLAGS", "CMAKE_CXX_FLAGS"]), ...scope.compiler, ...target.compiler];
  const read = (some: readonly Word[]): BuildSettings =>
    settingsFromArguments(["cl", ...texts(some)], scope.folder, disk);
  const isShared = evaluation.hasOtherSystems && reach.elsewhere !== false;
  const certain = read(words.filter((word) => word.windows && (!isShared || word.elsewhere)));
  const widest = read(words);
  // A linked target, a function or a generator expression may add the character set too.
  const named = [
    ...Object.keys(widest.defines),
    ...(evaluation.text.includes("UNICODE") ? ["UNICODE", "_UNICODE"] : []),
  ];
  const onWindows = read(words.filter((word) => word.windows)).defines;
  const characterSet = Object.entries(onWindows).filter(([name]) => /^(?:_?UNICODE|_MBCS)$/.test(name));
  const defines = { ...certain.defines, ...Object.fromEntries(characterSet) };
  const unsettled = named.filter((name) => defines[name] === undefined || defines[name] !== widest.defines[name]);
  return {
    ...withVarying({ ...certain, defines }, unsettled),
    includePaths: widest.includePaths.filter((folder) => disk.isFolder(folder)),
    pointerSizes: [],
    packing: certain.packing === widest.packing ? certain.packing : "varies",
    showsCharacterSet: evaluation.gaps.length === 0 && /^\s*project\s*\(/im.test(evaluation.text),
    isReadInFull: false,
  };
}

function targetOf(target: CMakeTarget, evaluation: CMakeEvaluation, disk: BuildDisk): BuildTarget {
  const { name, file, kind, scope } = target;
  const flags = flagsIn(target, [kind === "SHARED" ? "CMAKE_SHARED_LINKER_FLAGS" : "CMAKE_EXE_LINKER_FLAGS"]);
  const files = distinct(texts(target.sources));
  const link = readLinkOptions(
    texts([...flags, ...scope.linker, ...target.linker]).map((word) => word.replace(/^LINKER:/, "-Wl,")),
  );
  const definitionFiles = [
    ...link.definitionFiles,
    ...files.filter((each) => path.extname(each).toLowerCase() === ".def"),
  ];
  const exportsByDefault =
    isOn(scope.variables.get("CMAKE_WINDOWS_EXPORT_ALL_SYMBOLS")) ||
    (evaluation.hasOtherSystems && !/VISIBILITY_PRESET|visibility=hidden/.test(evaluation.text));
  return {
    name: kind === "STATIC" ? libraryName(`${name}.lib`) : name,
    buildFile: file,
    isStatic: kind === "STATIC",
    sources: files.filter(isImplementationFile),
    link: {
      ...link,
      exportsAll: link.exportsAll || (kind === "SHARED" && exportsByDefault),
      definitionFiles: definitionFiles.map((each) => disk.resolve(scope.folder, each)),
    },
    references: [],
  };
}
