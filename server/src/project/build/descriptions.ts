// Finds and parses the build files of one workspace, each once and only when a file needs it.
import path from "node:path";
import { readDataFile, UnreadableError } from "../disk";
import { buildFileKind, CMAKE_FILE, COMPILE_COMMANDS_FILE, CPP_PROPERTIES_FILE } from "../file-kinds";
import type { Folders } from "../folders";
import { memo } from "../memo";
import { ancestors, isInside, relativePath } from "../paths";
import { locate, type SettingsProblem } from "../settings/problem";
import type { Workspace } from "../workspace";
import { buildDiskOf } from "./build-disk";
import { type BuildSettings, distinct } from "./build-settings";
import { parseCMakeLists } from "./cmake/lists";
import { parseCompileCommands } from "./compile-commands";
import { parseCppProperties } from "./cpp-properties";
import { type BuildDescription, type BuildDisk, BuildFileError, type Gap } from "./description";
import { parseMakefile } from "./make/makefile";
import { Mentions } from "./mentions";
import { parseDsp } from "./visual-studio/dsp";
import { parseVcproj } from "./visual-studio/vcproj";
import { parseVcxproj } from "./visual-studio/vcxproj";

const BUILD_FOLDER = /^(_?build|out|cmake-build-)/i;
/** Reaches Visual Studio's out/build/x64-Debug. */
const BUILD_FOLDER_DEPTH = 3;
/** The newest first. Converting a project leaves the older file behind, and exporting one writes a .mak file. */
const GENERATIONS = [".vcxproj", ".vcproj", ".dsp", ".mak"];
const MOST_GAPS_NAMED = 3;

export interface Described {
  readonly file: string;
  readonly description: BuildDescription;
}

/** The build files that apply to a folder by lying in it. */
interface FolderBuild {
  readonly databases: readonly Described[];
  readonly properties: BuildSettings | undefined;
  readonly files: readonly string[];
}

/** Projects are Visual Studio's. Scripts are makefiles and CMake lists. Templates list sources but no options. */
export type Family = "project" | "script" | "template";

const familyOf = (file: string): Family => {
  const kind = buildFileKind(file);
  return kind === "project" || kind === "sheet" ? "project" : kind === "template" ? "template" : "script";
};

const isCMakeList = (file: string): boolean => path.basename(file).toLowerCase() === CMAKE_FILE.toLowerCase();

export class Descriptions {
  readonly disk: BuildDisk;
  private readonly byFolder = new Map<string, FolderBuild>();
  private readonly byFile = new Map<string, BuildDescription | undefined>();
  private readonly mentions = new Map<Family, Mentions>();
  private readonly warned = new Set<string>();
  private readonly unreported = new Map<string, SettingsProblem>();

  constructor(
    readonly workspace: Workspace,
    private readonly folders: Folders,
    private readonly report: (problem: SettingsProblem) => void,
  ) {
    this.disk = buildDiskOf(workspace, folders);
  }

  /** The build files of each folder from this one up to the workspace's root. */
  above(folder: string): FolderBuild[] {
    return [...ancestors(folder)].filter((each) => isInside(this.workspace.root, each)).map((each) => this.in(each));
  }

  /** The build files of a family that may name a file. While a large workspace is being listed, those above it. */
  naming(file: string, folder: string, family: Family): Described[] {
    const mentioning = this.mentionsIn(family)?.ofFile(file) ?? this.above(folder).flatMap((build) => build.files);
    // A makefile may take its list of sources from a file of any name.
    const files = family === "project" ? mentioning : [...mentioning, ...this.in(folder).files];
    return this.described(files, family);
  }

  /** The build files that may link a library. */
  linking(library: string): Described[] {
    return (["project", "script", "template"] as const).flatMap((family) =>
      this.described(this.mentionsIn(family)?.ofLibrary(library) ?? [], family),
    );
  }

  described(files: readonly string[], family: Family): Described[] {
    const wanted = files.filter((file) => familyOf(file) === family && !this.isSuperseded(file));
    return distinct(wanted.map((file) => this.topOf(file))).flatMap((file) => {
      const description = memo(this.byFile, file, () => this.describe(file));
      return description ? { file, description } : [];
    });
  }

  /** Tells once what a build file leaves unknown. Only one whose settings are used is worth a message. */
  reportGaps(file: string): void {
    const problem = this.unreported.get(file);
    if (problem) this.report(problem);
    this.unreported.delete(file);
  }

  /** For the JSON formats, whose paths are only known file by file. A folder outside the workspace may be another machine's. */
  reportMissingFolder(file: string, includePaths: readonly string[]): void {
    const { root } = this.workspace;
    if (this.warned.has(file)) return;
    const missing = includePaths.find(
      (folder) => isInside(root, folder) && !folder.includes(":", root.length) && !this.disk.isFolder(folder),
    );
    if (missing === undefined) return;
    this.warned.add(file);
    const message = `the include path "${relativePath(root, missing)}" does not exist`;
    this.report({ path: file, line: 1, column: 1, severity: "warning", message });
  }

  private mentionsIn(family: Family): Mentions | undefined {
    const contents = this.workspace.contentsIfQuick();
    const files = (): string[] => contents?.buildFiles.filter((file) => familyOf(file) === family) ?? [];
    return contents && memo(this.mentions, family, () => new Mentions(files(), this.disk));
  }

  private isSuperseded(file: string): boolean {
    const { dir, name, ext } = path.parse(file);
    const newer = GENERATIONS.slice(0, Math.max(0, GENERATIONS.indexOf(ext.toLowerCase())));
    return newer.some((extension) => this.folders.findFile(dir, name + extension));
  }

  /** A CMake list is read from the outermost one, whose variables and options it inherits. */
  private topOf(file: string): string {
    if (!isCMakeList(file)) return file;
    const folders = [...ancestors(path.dirname(file))].filter((each) => isInside(this.workspace.root, each));
    for (const folder of folders.reverse()) {
      const top = this.folders.findFile(folder, CMAKE_FILE);
      const targets = top === undefined ? [] : (memo(this.byFile, top, () => this.describe(top))?.targets ?? []);
      if (top !== undefined && targets.some(({ buildFile }) => isInside(path.dirname(file), buildFile))) return top;
    }
    return file;
  }

  private describe(file: string): BuildDescription | undefined {
    const kind = buildFileKind(file);
    if (kind === "sheet" || kind === "fragment") return undefined;
    return this.parse(file, (text) => {
      const description = this.parserOf(file, kind === "project")(text);
      const [problem] = locate(file, text, summaryOf(description.gaps, text), "warning");
      if (problem) this.unreported.set(file, problem);
      return description;
    });
  }

  private parserOf(file: string, isProject: boolean): (text: string) => BuildDescription {
    const { disk } = this;
    if (isCMakeList(file)) return (text) => parseCMakeLists(text, file, disk);
    if (!isProject) return (text) => parseMakefile(text, file, disk);
    if (/\.vcxproj$/i.test(file)) return (text) => parseVcxproj(text, file, this.solutionFolderOf(file), disk);
    if (/\.vcproj$/i.test(file)) return (text) => parseVcproj(text, file, this.solutionFolderOf(file), disk);
    return (text) => parseDsp(text, file, disk);
  }

  private solutionFolderOf(project: string): string {
    const holdsSolution = (folder: string): boolean =>
      isInside(this.workspace.root, folder) &&
      this.folders.list(folder).entries.some((entry) => /\.slnx?$/i.test(entry.name));
    return [...ancestors(path.dirname(project))].find(holdsSolution) ?? this.workspace.root;
  }

  private in(folder: string): FolderBuild {
    return memo(this.byFolder, folder, () => {
      const { entries } = this.folders.list(folder);
      const propertiesFile = this.folders.findFile(folder, `.vscode/${CPP_PROPERTIES_FILE}`);
      const properties = propertiesFile
        ? this.parse(propertiesFile, (text) => parseCppProperties(text, folder, this.disk))
        : undefined;
      if (propertiesFile) this.reportMissingFolder(propertiesFile, properties?.settings?.includePaths ?? []);
      const candidates = [
        properties?.compileCommands.filter((file) => this.disk.exists(file)) ?? [],
        this.databasesIn(folder, 1),
        entries
          .filter((entry) => BUILD_FOLDER.test(entry.name))
          .flatMap((entry) => this.databasesIn(entry.path, BUILD_FOLDER_DEPTH)),
      ];
      const databases = (candidates.find((files) => files.length > 0) ?? []).flatMap((file) => {
        const description = this.parse(file, (text) =>
          parseCompileCommands(text, path.dirname(file), folder, this.disk),
        );
        return description ? { file, description } : [];
      });
      const files = entries.flatMap((entry) =>
        entry.kind !== "folder" && buildFileKind(entry.name) ? entry.path : [],
      );
      return { databases, properties: properties?.settings, files };
    });
  }

  private databasesIn(folder: string, depth: number): string[] {
    const found = this.folders.findFile(folder, COMPILE_COMMANDS_FILE);
    if (found) return [found];
    const below = depth > 1 ? this.folders.list(folder).entries.filter((entry) => entry.kind === "folder") : [];
    return below.flatMap((entry) => this.databasesIn(entry.path, depth - 1));
  }

  private parse<Result>(file: string, parser: (text: string) => Result): Result | undefined {
    let text = "";
    try {
      text = readDataFile(file);
      return parser(text);
    } catch (error) {
      // A list of a million words, or thousands of nested elements, is more than the stack holds.
      const reason = error instanceof RangeError ? "it is too large or too deeply nested" : undefined;
      if (!(error instanceof BuildFileError || error instanceof UnreadableError || error instanceof RangeError))
        throw error;
      const offset = error instanceof BuildFileError ? error.mistake.offset : 0;
      const message = `this build file is ignored: ${reason ?? error.message}`;
      locate(file, text, [{ offset, message }], "warning").forEach(this.report);
      return undefined;
    }
  }
}

/** One message for all of a file's gaps, at the first. */
function summaryOf(gaps: readonly Gap[], text: string): { offset: number; message: string }[] {
  const [first] = gaps;
  if (!first) return [];
  const messages = distinct(gaps.map(({ message }) => message));
  const more = messages.length > MOST_GAPS_NAMED ? `; and ${messages.length - MOST_GAPS_NAMED} more` : "";
  const message = `this build file is read only in part: ${messages.slice(0, MOST_GAPS_NAMED).join("; ")}${more}`;
  return [{ offset: Math.max(0, text.indexOf(first.culprit)), message }];
}
