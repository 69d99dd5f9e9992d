// One spelling for each path, so that paths can be compared as strings and used as keys.
import { existsSync, readdirSync, realpathSync } from "node:fs";
import path from "node:path";
import { IS_WINDOWS } from "./paths";

/** Where WSL mounts the drives of Windows, which ignore letter case. */
const WSL_DRIVE = /^\/mnt\/[a-z]\//;
/** An alias such as PROGRA~1, which a listing does not show. */
const SHORT_NAME = /~\d/;

/** For each folder seen, its entries' names by their folded form. */
const listings = new Map<string, ReadonlyMap<string, readonly string[]>>();

/**
 * A path made absolute, with the platform's separator, an upper-case drive letter, and each name spelled as it is on
 * disk. Names that do not exist stay as given. Links are not followed, so the user still recognises the result.
 * Every path that comes from outside (an argument, a URI, a setting, a build file) passes through here.
 */
export function canonicalPath(file: string): string {
  const absolute = path.resolve(IS_WINDOWS ? withoutLongPathPrefix(file) : file);
  if (process.platform === "linux" && !WSL_DRIVE.test(absolute)) return absolute;
  const { root } = path.parse(absolute);
  const names = absolute.slice(root.length).split(path.sep).filter(Boolean);
  const canonicalRoot = /^[a-z]:/i.test(root) ? root.toUpperCase() : root.toLowerCase();
  return names.reduce((folder, name) => path.join(folder, nameOnDisk(folder, name)), canonicalRoot);
}

/** Files came, went or were renamed. */
export const forgetSpellings = (): void => listings.clear();

let currentFolder: string | undefined;

/** The canonical form of the current folder, which a shell reports as the user typed it. */
export const workingFolder = (): string => (currentFolder ??= canonicalPath(process.cwd()));

/** The form in which names are equal on a file system that ignores letter case and how accents are composed. */
export const foldName = (name: string): string => name.normalize().toLowerCase();

const withoutLongPathPrefix = (file: string): string =>
  file.replace(/^[\\/]{2}\?[\\/](?:UNC[\\/]|(?=[a-z]:))/i, (prefix) => (/UNC/i.test(prefix) ? "\\\\" : ""));

function nameOnDisk(folder: string, name: string): string {
  const folded = foldName(name);
  if (listings.get(folder)?.get(folded)?.includes(name)) return name;
  const file = path.join(folder, name);
  // Where letter case counts, a namesake in another case is another file.
  if (!existsSync(file)) return name;
  const namesakes = listings.get(folder)?.get(folded) ?? list(folder).get(folded) ?? [];
  if (namesakes.includes(name)) return name;
  return namesakes[0] ?? (IS_WINDOWS && SHORT_NAME.test(name) ? longName(file) : name);
}

function list(folder: string): ReadonlyMap<string, readonly string[]> {
  const names = new Map<string, string[]>();
  try {
    for (const name of readdirSync(folder)) names.set(foldName(name), [...(names.get(foldName(name)) ?? []), name]);
  } catch {
    // A folder that may be entered but not listed leaves its names as they were given.
  }
  listings.set(folder, names);
  return names;
}

function longName(file: string): string {
  try {
    const real = realpathSync.native(file);
    const isLink = path.dirname(real) !== realpathSync.native(path.dirname(file));
    return path.basename(isLink ? file : real);
  } catch {
    return path.basename(file);
  }
}
