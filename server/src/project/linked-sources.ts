// Which sources may be linked with a file: those of its programs, or with no build file those of the folders around it.
import path from "node:path";
import type { FileBuild, Program } from "../program/build";
import { type Asker, type Definer, definerInPrograms, definerNearby, SourceGroup } from "../program/source-group";
import { isImplementationFile } from "../syntax/extensions";
import { afterFreeTurns, BACKGROUND_STEP_MS } from "./background-steps";
import { memo } from "./memo";
import { ancestors, isInside } from "./paths";
import type { WorkspaceContents } from "./workspace";
import type { Workspaces } from "./workspaces";

/** A folder with more sources than this and no build file holds many programs. */
export const MOST_NEARBY_SOURCES = 1000;
/** How many files the editor's diagnostics may wait for. */
const FOREGROUND_FILES = 40;

const STILL_READING: Definer = { reason: "the workspace is still being read" };

export interface LinkedSourcesHost {
  buildOf(path: string): FileBuild;
  symbolsOf(path: string): readonly string[];
  /** When given, a large group is indexed in the background, and this is called when that is done. */
  readonly onIndexed?: () => void;
}

export class LinkedSources {
  private readonly symbols = new Map<string, readonly string[]>();
  /** By program, or by the folder whose sources they are. */
  private readonly groups = new Map<Program | string, SourceGroup>();
  private readonly programsByFile = new Map<string, readonly SourceGroup[]>();
  private readonly nearbyByFolder = new Map<string, SourceGroup>();
  private readonly counts = new Map<WorkspaceContents, ReadonlyMap<string, number>>();
  private readonly inBackground = new Set<SourceGroup>();

  constructor(
    private readonly workspaces: Workspaces,
    private readonly host: LinkedSourcesHost,
  ) {}

  definerOf(symbol: string, asker: Asker): Definer {
    if (!path.isAbsolute(asker.path)) return { reason: "the file is not saved" };
    const groups = this.groupsOf(asker.path);
    const [first] = groups;
    if (!first || groups.filter((group) => !this.isReady(group)).length > 0) return STILL_READING;
    return this.programsOf(asker.path).length > 0
      ? definerInPrograms(groups, symbol, asker)
      : definerNearby(first, symbol, asker);
  }

  /** The sources that may be linked with a file, itself aside. */
  around(file: string): string[] {
    const groups = path.isAbsolute(file) ? this.groupsOf(file) : [];
    return [...new Set(groups.flatMap(({ paths }) => paths))].filter((other) => other !== file);
  }

  /** A file's text changed. */
  forget(file: string): void {
    if (this.symbols.delete(file)) for (const group of this.groups.values()) group.forget(file);
  }

  clear(): void {
    const { symbols, groups, programsByFile, nearbyByFolder, counts, inBackground } = this;
    for (const cache of [symbols, groups, programsByFile, nearbyByFolder, counts, inBackground]) cache.clear();
  }

  /** Empty while the workspace is being listed. */
  private groupsOf(file: string): readonly SourceGroup[] {
    const workspace = this.workspaces.of(file);
    const contents = workspace.contentsIfQuick();
    if (!contents) return [];
    const programs = this.programsOf(file);
    if (programs.length > 0) return programs;
    const folder = path.dirname(file);
    return [memo(this.nearbyByFolder, folder, () => this.nearby(folder, workspace.root, contents))];
  }

  private programsOf(file: string): readonly SourceGroup[] {
    return memo(this.programsByFile, file, () =>
      this.host
        .buildOf(file)
        .programs()
        .map((program) => this.group(program, () => program.sources)),
    );
  }

  /** The sources under the widest folder that is not too full, or else those of the folder itself. */
  private nearby(folder: string, root: string, contents: WorkspaceContents): SourceGroup {
    const counts = memo(this.counts, contents, () => countByFolder(contents.sources));
    const top = [...ancestors(folder)].findLast(
      (each) => isInside(root, each) && (counts.get(each) ?? 0) <= MOST_NEARBY_SOURCES,
    );
    const isWanted = (file: string): boolean =>
      isImplementationFile(file) && (top === undefined ? path.dirname(file) === folder : isInside(top, file));
    return this.group(top ?? `only ${folder}`, () => contents.sources.filter(isWanted));
  }

  private group(key: Program | string, paths: () => readonly string[]): SourceGroup {
    const symbolsOf = (file: string): readonly string[] => memo(this.symbols, file, () => this.host.symbolsOf(file));
    return memo(this.groups, key, () => new SourceGroup(paths(), symbolsOf));
  }

  private isReady(group: SourceGroup): boolean {
    const { onIndexed } = this.host;
    if (!onIndexed || (group.backlog <= FOREGROUND_FILES && !this.inBackground.has(group))) return true;
    if (!this.inBackground.has(group)) {
      this.inBackground.add(group);
      this.continueInBackground(group, onIndexed);
    }
    return false;
  }

  private continueInBackground(group: SourceGroup, onIndexed: () => void): void {
    afterFreeTurns(() => {
      if (!this.inBackground.has(group)) return;
      const deadline = performance.now() + BACKGROUND_STEP_MS;
      while (group.backlog > 0 && performance.now() < deadline) group.indexNext();
      if (group.backlog > 0) return this.continueInBackground(group, onIndexed);
      this.inBackground.delete(group);
      onIndexed();
    });
  }
}

/** How many implementation files lie at or under each folder. */
function countByFolder(sources: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const file of sources.filter(isImplementationFile))
    for (const folder of ancestors(path.dirname(file))) counts.set(folder, (counts.get(folder) ?? 0) + 1);
  return counts;
}
