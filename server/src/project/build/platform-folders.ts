// Ports keep each system's code in a folder of its name, so the code beside such folders is shared among them.
import path from "node:path";
import { isImplementationFile } from "../../syntax/extensions";
import type { Folders } from "../folders";
import { ancestors, isInside, relativePath } from "../paths";

const OTHER_SYSTEM =
  /^(?:(?:os|sys|port|platform)[-_])?(?:linux|unix|posix|(?:free|open|net)?bsd|mac(?:osx?)?|osx|darwin|solaris|irix|aix|hpux|android|ios|x11)$/i;
const WINDOWS = /^(?:(?:os|sys|port|platform)[-_])?(?:win(?:32|64|dows|nt|ce|rt)?|msw|mswin|w32|msvc)$/i;
/** Folders that hold one folder for each system, as in src/platform/linux. */
const PORTS = /^(?:platforms?|ports?|os|sys|systems?|arch|targets?)$/i;

/** Why the files of a folder are built for a system other than Windows, going by the names of folders. */
export function otherSystemByFolders(folder: string, root: string, folders: Folders): string | undefined {
  const holdsSources = (port: string): boolean =>
    folders.list(port).entries.some(({ name }) => isImplementationFile(name) || /^(?:gnu)?makefile|\.mm?$/i.test(name));
  const subfolders = (parent: string, names: RegExp): string[] =>
    folders
      .list(parent)
      .entries.flatMap((entry) => (entry.kind === "folder" && names.test(entry.name) ? entry.path : []));
  for (const ancestor of ancestors(folder)) {
    if (!isInside(root, ancestor)) break;
    const name = ancestor === root ? "" : path.basename(ancestor);
    if (WINDOWS.test(name)) break;
    if (OTHER_SYSTEM.test(name)) return `it lies in ${relativePath(root, ancestor)}/`;
    const port = [ancestor, ...subfolders(ancestor, PORTS)]
      .flatMap((parent) => subfolders(parent, OTHER_SYSTEM))
      .find(holdsSources);
    if (port !== undefined) return `it is shared with ${relativePath(root, port)}/`;
  }
  return undefined;
}
