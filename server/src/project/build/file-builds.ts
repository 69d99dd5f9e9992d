// The implementation of `FileBuild`.
import { createHash } from "node:crypto";
import path from "node:path";
import type { FileBuild, Program } from "../../program/build";
import { type StringTable, stringTableOf } from "../../program/string-tables";
import { isImplementationFile } from "../../syntax/extensions";
import type { FileStore } from "../file-store";
import type { Folders } from "../folders";
import { memo } from "../memo";
import { ancestors, isInside, relativePath } from "../paths";
import type { Configuration } from "../settings/configuration";
import type { WordIndex } from "../word-index";
import type { Workspace } from "../workspace";
import type { Workspaces } from "../workspaces";
import { linkOptionsIn, looksUpByName, ownStartupIn } from "./source-clues";

const UNREAD_SCRIPT =
  /^(?:SCons(?:truct|cript)|meson\.build|wscript|BUILD\.gn|(?:pre|x)make\d?\.lua|.*\.(?:gypi?|bat|cmd))$/i;
const NO_C_LIBRARY = /no_?def(?:ault)?_?libs?\b(?!:)|nostdlib\b/i;

export class FileBuilds {
  private readonly withoutCLibrary = new Map<string, string | undefined>();
  private readonly stringTables = new Map<string, StringTable>();
  private readonly digests = new Map<Program, string>();

  constructor(
    private readonly configuration: Configuration,
    private readonly folders: Folders,
    private readonly workspaces: Workspaces,
    private readonly files: FileStore,
    private readonly words: WordIndex,
  ) {}

  of(file: string): FileBuild {
    const workspace = this.workspaces.of(file);
    const folder = this.workspaces.folderOf(file);
    const { settings, includePaths, language, compiler } = this.configuration.of(file);
    const build = this.configuration.buildAround(file);
    let linkedInto: readonly Program[] | undefined;
    let otherSystems: { readonly reason: string | undefined } | undefined;
    const programs = (): readonly Program[] => (linkedInto ??= build.programsOf(file, folder));
    const whyForOtherSystems = (): string | undefined =>
      (otherSystems ??= { reason: build.whyForOtherSystems(file, folder) }).reason;
    return {
      ...compiler,
      programs,
      whyExported: (name) => this.whyExported(name, programs(), workspace),
      whyWithoutCLibrary: () => this.whyWithoutCLibrary(file, programs(), workspace),
      whyForOtherSystems,
      stringTables: () => this.stringTablesNear(path.dirname(file), workspace),
      digest: () =>
        digestOf([
          settings.defines,
          includePaths,
          language,
          compiler,
          programs().map((program) => this.digestOf(program)),
          whyForOtherSystems(),
        ]),
    };
  }

  /** A source's text changed. */
  forget(file: string): void {
    this.withoutCLibrary.delete(file);
    this.stringTables.delete(file);
  }

  clear(): void {
    this.withoutCLibrary.clear();
    this.stringTables.clear();
    this.digests.clear();
  }

  private digestOf(program: Program): string {
    return memo(this.digests, program, () => digestOf(program));
  }

  private stringTablesNear(start: string, workspace: Workspace): StringTable[] {
    const { resourceScripts } = workspace.contents();
    for (const folder of ancestors(start)) {
      const scripts = resourceScripts.filter((script) => isInside(folder, script));
      if (scripts.length > 0)
        return scripts.map((script) =>
          memo(this.stringTables, script, () => stringTableOf(this.files.tryRead(script) ?? "")),
        );
    }
    return [];
  }

  private whyExported(name: string, programs: readonly Program[], workspace: Workspace): string | undefined {
    const shown = (file: string): string => relativePath(workspace.root, file);
    const program = programs.find(({ exports }) => exports === "all" || exports.has(name));
    if (program) return `${shown(program.buildFile)} exports ${program.exports === "all" ? "every function" : "it"}`;
    const { sources, exportLists } = workspace.contents();
    const mentioning = (files: readonly string[]): string[] =>
      [name, `_${name}`].flatMap((word) => this.words.filter(files, word));
    const [list] = this.words.filter(exportLists, name);
    if (list !== undefined) return `${shown(list)} names it`;
    for (const source of mentioning(sources)) {
      const text = this.files.tryRead(source) ?? "";
      if (linkOptionsIn(text).exports.includes(name)) return `a pragma in ${shown(source)} exports it`;
      if (looksUpByName(text, name)) return `${shown(source)} looks it up by name`;
    }
    return undefined;
  }

  private whyWithoutCLibrary(file: string, programs: readonly Program[], workspace: Workspace): string | undefined {
    const shown = (other: string): string => relativePath(workspace.root, other);
    const program = programs.find(({ withoutCLibrary }) => withoutCLibrary !== undefined);
    if (program) return `${shown(program.buildFile)} links with ${program.withoutCLibrary}`;
    // With no build file, the sources of one folder are taken to be linked together.
    const linked =
      programs.length > 0
        ? programs.flatMap(({ sources }) => sources)
        : this.folders
            .list(path.dirname(file))
            .entries.map((entry) => entry.path)
            .filter(isImplementationFile);
    for (const source of [file, ...linked]) {
      const clue = memo(this.withoutCLibrary, source, () => clueOfNoCLibrary(this.files.tryRead(source) ?? ""));
      if (clue) return `${shown(source)} ${clue}`;
    }
    const script = programs.length === 0 ? this.scriptWithoutCLibrary(file, workspace) : undefined;
    return script && `${shown(script)} builds some programs with no C library`;
  }

  /** A build script that is a program is not run, so an option in it may hold for any source below it. */
  private scriptWithoutCLibrary(file: string, { root }: Workspace): string | undefined {
    return [...ancestors(path.dirname(file))]
      .filter((folder) => isInside(root, folder))
      .flatMap((folder) => this.folders.list(folder).entries)
      .find(({ name, path: script }) => UNREAD_SCRIPT.test(name) && NO_C_LIBRARY.test(this.files.tryRead(script) ?? ""))
      ?.path;
  }
}

function clueOfNoCLibrary(source: string): string | undefined {
  const option = linkOptionsIn(source).withoutCLibrary;
  if (option) return `links with ${option}`;
  const startup = ownStartupIn(source);
  return startup && `defines its own ${startup}`;
}

const digestOf = (value: unknown): string =>
  createHash("sha1")
    .update(JSON.stringify(value, (_, part: unknown) => (part instanceof Set ? [...part] : part)))
    .digest("base64url");
