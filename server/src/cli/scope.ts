import path from "node:path";
import { CacheFolder } from "../project/cache/cache-folder";
import { defaultCacheFolder } from "../project/cache/location";
import { canonicalPath, workingFolder } from "../project/canonical-path";
import type { Discovery } from "../project/discovery";
import { tryStat, UnreadableError } from "../project/disk";
import { compareText, isInside, relativePath } from "../project/paths";
import { Project } from "../project/project";
import type { SettingsProblem } from "../project/settings/problem";
import { findRoot } from "../project/workspaces";
import { timed } from "../source/timing";
import { CommandError } from "./exit";
import type { SharedOptions } from "./options";
import { printAside } from "./output";
import { shown } from "./positions";
import { plain } from "./terminal";
import { expandArgument } from "./wildcards";

/** What the paths on a command line come to. */
export interface Scope extends Discovery {
  /** The files and folders that were asked for. */
  readonly paths: readonly string[];
  readonly roots: readonly string[];
  readonly settingsFile?: string;
  readonly cacheFolder?: string;
  readonly project: Project;
}

/** @throws CommandError for a missing path, a mistake in the settings, or no source file */
export function openScope(given: readonly string[], options: SharedOptions): Scope {
  const { config } = options;
  if (given.includes("")) throw new CommandError("a path is empty");
  const paths = given.length > 0 ? given.flatMap(expandArgument) : [workingFolder()];
  const folders = new Set(paths.map((file) => (tryStat(file)?.isDirectory() ? file : path.dirname(file))));
  const roots = [...new Set([...folders].map((folder) => findRoot(folder, workingFolder())))];
  const settingsFile = config === undefined ? undefined : canonicalPath(config);
  const cacheFolder = cacheFolderFor(options);
  const project = new Project({ roots, settingsFile, cacheFolder });
  const discovery = discoverIn(project, paths);
  if (project.problems.some(({ severity }) => severity === "error")) {
    printProblems(project.problems);
    throw new CommandError("the settings have mistakes, so nothing was done");
  }
  if (discovery.files.length + discovery.excluded.length === 0) {
    const [first] = discovery.skipped;
    const cause = first
      ? `${shown(first.path)}: ${first.reason}`
      : "files that .gitignore or the exclude setting cover do not count";
    throw new CommandError(`no C or C++ source file found in ${paths.map(shown).join(", ")} (${cause})`);
  }
  const excluded = discovery.excluded.map((file) => ({ path: file, reason: "excluded by the settings" }));
  return {
    ...discovery,
    skipped: [...discovery.skipped, ...excluded],
    paths,
    roots,
    settingsFile,
    cacheFolder,
    project,
  };
}

/** A folder that cannot be written may still be read. Only one that the user named is worth a warning. */
function cacheFolderFor({ cache = true, cacheDir }: SharedOptions): string | undefined {
  if (!cache) return undefined;
  if (cacheDir === undefined) return defaultCacheFolder();
  if (cacheDir === "") throw new CommandError("the folder after --cache-dir is empty");
  const folder = path.resolve(cacheDir);
  const reason = new CacheFolder(folder).whyUnwritable();
  if (reason) printAside(`strsafe-lens: warning: ${plain(`the cache in ${cacheDir} cannot be written: ${reason}`)}\n`);
  return folder;
}

/** A path relative to its repository, so it is the same in every checkout and from every current folder. */
export const pathInRoot = ({ roots }: Scope, file: string): string =>
  relativePath(roots.find((root) => isInside(root, file)) ?? workingFolder(), file);

function discoverIn(project: Project, paths: readonly string[]): Discovery {
  try {
    return timed("finding files", () => project.discover(paths));
  } catch (error) {
    throw error instanceof UnreadableError ? new CommandError(`${shown(error.path)}: ${error.message}`) : error;
  }
}

/** Prints each problem once, although every thread meets it. */
export function printProblems(problems: readonly SettingsProblem[]): void {
  const sorted = problems.toSorted((a, b) => compareText(a.path, b.path) || a.line - b.line);
  const lines = sorted.map(
    ({ path: file, line, column, severity, message }) => `${shown(file)}:${line}:${column}: ${severity}: ${message}`,
  );
  for (const line of new Set(lines)) printAside(`${plain(line)}\n`);
}
