import { homedir } from "node:os";
import path from "node:path";
import { afterFreeTurns, BACKGROUND_STEP_MS } from "./background-steps";
import { canonicalPath } from "./canonical-path";
import { isSourceFile } from "../syntax/extensions";
import { buildFileKind, isExportList, isResourceScript } from "./file-kinds";
import type { Folders } from "./folders";
import { IgnoreRules } from "./ignore-rules";
import { memo } from "./memo";

export interface WorkspaceContents {
  /** C and C++ files, headers included. */
  readonly sources: readonly string[];
  /** The sources, by lower-case base name. */
  readonly byName: ReadonlyMap<string, readonly string[]>;
  readonly exportLists: readonly string[];
  readonly resourceScripts: readonly string[];
  readonly buildFiles: readonly string[];
  /** False when the listing stopped at the limit. */
  readonly complete: boolean;
}

export const MAX_WORKSPACE_ENTRIES = 250_000;
/** How long the editor's first diagnostics may wait for the listing. */
const FOREGROUND_MS = 100;

/** Folders that hold everything a user has, rather than one project. */
export const isCatchAll = (folder: string): boolean =>
  folder === canonicalPath(homedir()) || folder === path.dirname(folder);

/** One tree of files that belong together. It is listed on first need. */
export class Workspace {
  private readonly steps: Iterator<void, WorkspaceContents>;
  private listed: WorkspaceContents | undefined;
  private inBackground = false;

  constructor(
    readonly root: string,
    folders: Folders,
    private readonly onListed?: () => void,
  ) {
    this.steps = listTree(root, folders);
  }

  contents(): WorkspaceContents {
    while (!this.listed) this.step();
    return this.listed;
  }

  /** With a listener, undefined while a slow listing goes on in the background. */
  contentsIfQuick(): WorkspaceContents | undefined {
    if (!this.onListed) return this.contents();
    if (!this.inBackground && !this.listFor(FOREGROUND_MS)) this.continueInBackground(this.onListed);
    return this.listed;
  }

  private step(): void {
    const result = this.steps.next();
    if (result.done) this.listed = result.value;
  }

  private listFor(milliseconds: number): boolean {
    for (const deadline = performance.now() + milliseconds; !this.listed && performance.now() < deadline;) this.step();
    return this.listed !== undefined;
  }

  private continueInBackground(onListed: () => void): void {
    this.inBackground = true;
    afterFreeTurns(() => {
      if (this.listFor(BACKGROUND_STEP_MS)) onListed();
      else this.continueInBackground(onListed);
    });
  }
}

/** Lists one folder a step, breadth first, so that a listing cut short has what is nearest the root. */
function* listTree(root: string, folders: Folders): Generator<void, WorkspaceContents> {
  const files: string[] = [];
  const queue = [{ folder: root, inherited: IgnoreRules.above(root) }];
  let seen = 0;
  for (const { folder, inherited } of queue) {
    const listing = folders.list(folder);
    const rules = inherited.entering(folder, listing);
    for (const entry of listing.entries) {
      if (entry.kind === "folder") {
        if (!rules.ignores(entry)) queue.push({ folder: entry.path, inherited: rules });
      } else if (entry.kind === "file" && isOfInterest(entry.name) && !rules.ignores(entry)) {
        files.push(entry.path);
      }
    }
    seen += listing.entries.length;
    if (seen > MAX_WORKSPACE_ENTRIES || isCatchAll(root)) return sortIntoKinds(files, false);
    yield;
  }
  return sortIntoKinds(files, true);
}

const isOfInterest = (name: string): boolean =>
  isSourceFile(name) || isExportList(name) || isResourceScript(name) || buildFileKind(name) !== undefined;

function sortIntoKinds(files: readonly string[], complete: boolean): WorkspaceContents {
  const sources = files.filter(isSourceFile);
  const byName = new Map<string, string[]>();
  for (const file of sources) memo(byName, path.basename(file).toLowerCase(), () => []).push(file);
  return {
    sources,
    byName,
    exportLists: files.filter(isExportList),
    resourceScripts: files.filter(isResourceScript),
    buildFiles: files.filter((file) => buildFileKind(file) !== undefined),
    complete,
  };
}
