import { realpathSync, statSync } from "node:fs";
import path from "node:path";
import { reasonOf, tryStat, UnreadableError } from "./disk";
import { isSourceFile } from "../syntax/extensions";
import type { Entry, Folders } from "./folders";
import { IgnoreRules } from "./ignore-rules";
import { compareText, isInside } from "./paths";
import type { Configuration } from "./settings/configuration";
import type { SkippedPath } from "./skips";

export interface Discovery {
  /** The files of one folder are adjacent. */
  readonly files: readonly string[];
  readonly skipped: readonly SkippedPath[];
  /** Source files that were named, but that the settings exclude. */
  readonly excluded: readonly string[];
}

/**
 * A path that is named is followed even if it is a link or .gitignore covers it. Links met below it are not followed.
 * @throws UnreadableError when a path does not exist
 */
export function discover(paths: readonly string[], folders: Folders, configuration: Configuration): Discovery {
  const named = paths.map(inspect);
  const files = new Map<string, string>();
  const skipped = new Map<string, string>();
  const excluded: string[] = [];

  const walk = (folder: string, realFolder: string, inherited: IgnoreRules): void => {
    const listing = folders.list(folder);
    if (listing.failure) skipped.set(folder, listing.failure);
    const rules = inherited.entering(folder, listing);
    for (const entry of listing.entries) {
      if (entry.kind !== "folder" && entry.kind !== "link" && !isSourceFile(entry.name)) continue;
      if (rules.ignores(entry) || configuration.isExcluded(entry.path, entry.kind === "folder")) continue;
      const real = path.join(realFolder, entry.name);
      if (entry.kind === "folder") walk(entry.path, real, rules);
      else if (entry.kind === "file") files.set(real, entry.path);
      else {
        const reason = entry.kind === "link" ? whyLinkIsLeft(entry, realFolder, named) : "not a regular file";
        if (reason) skipped.set(entry.path, reason);
      }
    }
  };

  for (const { given, real, isFolder } of named) {
    if (isFolder) walk(given, real, IgnoreRules.above(given));
    else if (!isSourceFile(given)) skipped.set(given, "not a C or C++ file, by its extension");
    else if (configuration.isExcluded(given)) excluded.push(given);
    else if (!files.has(real)) files.set(real, given);
  }
  return {
    files: [...files.values()].sort(byFolderThenName),
    skipped: [...skipped].map(([file, reason]) => ({ path: file, reason })).sort((a, b) => compareText(a.path, b.path)),
    excluded,
  };
}

interface NamedPath {
  readonly given: string;
  readonly real: string;
  readonly isFolder: boolean;
}

function inspect(given: string): NamedPath {
  try {
    return { given, real: realpathSync(given), isFolder: statSync(given).isDirectory() };
  } catch (error) {
    throw new UnreadableError(given, reasonOf(error));
  }
}

/** Undefined when nothing is lost: the link leads to no source, or to what is scanned under its own name. */
function whyLinkIsLeft(link: Entry, realFolder: string, named: readonly NamedPath[]): string | undefined {
  let target: string;
  try {
    target = realpathSync(link.path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ELOOP") return reasonOf(error);
    return isSourceFile(link.name) ? "broken link" : undefined;
  }
  const isFolder = tryStat(target)?.isDirectory();
  if (!isFolder && !isSourceFile(link.name)) return undefined;
  if (isInside(target, realFolder)) return "link loop";
  if (!named.some(({ real }) => isInside(real, target))) return "the link leads out of the scanned folders";
  return isFolder || isSourceFile(target) ? undefined : "the link leads to a file that is not C or C++";
}

function byFolderThenName(a: string, b: string): number {
  return compareText(path.dirname(a), path.dirname(b)) || compareText(a, b);
}
