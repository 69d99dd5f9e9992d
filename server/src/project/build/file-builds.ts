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
import { linkOptionsIn, looksUpByName, needsPosix, ownStartupIn } from "./source-clues";
import { UnreadScripts } from "./unread-scripts";

/** A larger folder is not read just to learn which system it is for. */
const MOST_NEIGHBOURS = 32;

export class FileBuilds {
  private readonly withoutCLibrary = new Map<string, string | undefined>();
  private readonly stringTables = new Map<string, StringTable>();
  private readonly scripts: UnreadScripts;
  private readonly posixSources = new Map<string, string | undefined>();
  private readonly digests = new Map<Program, string>();

  constructor(
    private readonly configuration: Configuration,
    private readonly folders: Folders,
    private readonly workspaces: Workspaces,
    private readonly files: FileStore,
    private readonly words: WordIndex,
  ) {
    this.scripts = new UnreadScripts(folders, files);
  }

  of(file: string): FileBuild {
    const workspace = this.workspaces.of(file);
    const folder = this.workspaces.folderOf(file);
    const { settings, includePaths, language, compiler } = this.configuration.of(file);
    const build = this.configuration.buildAround(file);
    let linkedInto: readonly Program[] | undefined;
    let otherSystems: { readonly reason: string | undefined } | undefined;
    const programs = (): readonly Program[] => (linkedInto ??= build.programsOf(file, folder));
    const whyForOtherSystems = (): string | undefined =>
      (otherSystems ??= {
        reason: build.whyForOtherSystems(file, folder) ?? this.signOfOtherSystems(file, programs(), workspace),
      }).reason;
    return {
      ...compiler,
      programs,
      whyExported: (name) => this.whyExported(name, file, programs(), workspace),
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
    this.posixSources.delete(path.dirname(file));
    this.stringTables.delete(file);
  }

  clear(): void {
    this.withoutCLibrary.clear();
    this.posixSources.clear();
    this.scripts.clear();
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

  private whyExported(
    name: string,
    file: string,
    programs: readonly Program[],
    workspace: Workspace,
  ): string | undefined {
    const shown = (other: string): string => relativePath(workspace.root, other);
    const program = programs.find(({ exports }) => exports === "all" || exports.has(name));
    if (program) return `${shown(program.buildFile)} exports ${program.exports === "all" ? "every function" : "it"}`;
    const { sources, exportLists } = workspace.contents();
    const mentioning = (files: readonly string[]): string[] =>
      [name, `_${name}`].flatMap((word) => this.words.filter(files, word));
    const [list] = mentioning(exportLists);
    if (list !== undefined) return `${shown(list)} names it`;
    const script = this.scripts.exporting(name, file, workspace.root);
    if (script !== undefined) return `${shown(script)} exports it`;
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
    const linked = programs.length > 0 ? programs.flatMap(({ sources }) => sources) : this.sourcesBeside(file);
    for (const source of [file, ...linked]) {
      const clue = memo(this.withoutCLibrary, source, () => clueOfNoCLibrary(this.files.tryRead(source) ?? ""));
      if (clue) return `${shown(source)} ${clue}`;
    }
    const script = programs.length === 0 ? this.scripts.withoutCLibrary(file, workspace.root) : undefined;
    return script && `${shown(script)} builds some programs with no C library`;
  }

  /** What shows another system where no build file lists the source. */
  private signOfOtherSystems(file: string, programs: readonly Program[], { root }: Workspace): string | undefined {
    if (programs.length > 0) return undefined;
    const script = this.scripts.buildingForOtherSystems(file, root);
    if (script !== undefined) return `${relativePath(root, script)} builds it for another system`;
    const neighbour = memo(this.posixSources, path.dirname(file), () => {
      const sources = this.sourcesBeside(file);
      return sources.length > MOST_NEIGHBOURS
        ? undefined
        : sources.find((each) => needsPosix(this.files.tryRead(each) ?? ""));
    });
    return neighbour && `it lies beside ${relativePath(root, neighbour)}, which is for POSIX systems`;
  }

  /** With no build file, the sources of one folder are taken to be linked together. */
  private sourcesBeside(file: string): string[] {
    return this.folders
      .list(path.dirname(file))
      .entries.map((entry) => entry.path)
      .filter(isImplementationFile);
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
