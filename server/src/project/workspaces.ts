import { existsSync } from "node:fs";
import path from "node:path";
import { workingFolder } from "./canonical-path";
import { SETTINGS_FILE } from "./file-kinds";
import type { Folders } from "./folders";
import { memo } from "./memo";
import { ancestors, isInside } from "./paths";
import { isCatchAll, Workspace } from "./workspace";

/**
 * The folder's repository, else the outermost folder with a settings file, else `fallback` if it holds the folder, else
 * the folder. A subfolder's own settings make no root, as its functions may have callers outside it.
 */
export function findRoot(folder: string, fallback = folder): string {
  let configured: string | undefined;
  for (const ancestor of ancestors(folder)) {
    if (isCatchAll(ancestor)) break;
    if (existsSync(path.join(ancestor, ".git"))) return ancestor;
    if (existsSync(path.join(ancestor, SETTINGS_FILE))) configured = ancestor;
  }
  return configured ?? (isInside(fallback, folder) && !isCatchAll(fallback) ? fallback : folder);
}

/** Tells which workspace a file belongs to. */
export class Workspaces {
  private readonly byRoot = new Map<string, Workspace>();
  private readonly byFolder = new Map<string, Workspace>();

  constructor(
    private readonly folders: Folders,
    public roots: readonly string[],
    private readonly onListed?: () => void,
  ) {}

  setRoots(roots: readonly string[]): void {
    this.roots = roots;
    this.byFolder.clear();
  }

  /** The folder in which a file is taken to be. An untitled document is in the first root. */
  folderOf(file: string): string {
    return path.isAbsolute(file) ? path.dirname(file) : (this.roots[0] ?? workingFolder());
  }

  /** A file's workspace. Among nested roots the outermost wins, as it holds every caller. */
  of(file: string): Workspace {
    const folder = this.folderOf(file);
    return memo(this.byFolder, folder, () => {
      const root = [...ancestors(folder)].findLast((ancestor) => this.roots.includes(ancestor)) ?? findRoot(folder);
      return memo(this.byRoot, root, () => new Workspace(root, this.folders, this.onListed));
    });
  }

  clear(): void {
    this.byRoot.clear();
    this.byFolder.clear();
  }
}
