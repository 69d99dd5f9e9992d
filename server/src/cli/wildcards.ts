// cmd and PowerShell hand `src\*.c` to a program as it is, so the program has to expand it.
import { existsSync } from "node:fs";
import path from "node:path";
import { canonicalPath } from "../project/canonical-path";
import { isSourceFile } from "../syntax/extensions";
import { type Entry, Folders } from "../project/folders";
import { IS_WINDOWS } from "../project/paths";
import { CommandError } from "./exit";

const WILDCARD = /[*?]/;

/**
 * The canonical paths that an argument stands for. `*` and `?` match within a name, and `**` any depth of folders.
 * @throws CommandError when a pattern matches nothing
 */
export function expandArgument(argument: string): string[] {
  // In `"C:\src\"`, as MSBuild's "$(ProjectDir)" gives it, the last backslash escapes the quote.
  const given = canonicalPath(IS_WINDOWS ? argument.replace(/"$/, "") : argument);
  if (!WILDCARD.test(given) || existsSync(given)) return [given];
  let base = given;
  while (WILDCARD.test(base) && !existsSync(base)) base = path.dirname(base);
  const matches = expand(new Folders(), base, path.relative(base, given).split(path.sep));
  if (matches.length === 0) throw new CommandError(`${argument}: no C or C++ file or folder matches`);
  return matches;
}

function expand(folders: Folders, folder: string, [name, ...rest]: readonly string[]): string[] {
  if (name === undefined) return [folder];
  const entries = folders.list(folder).entries.filter((entry) => name.startsWith(".") || !entry.name.startsWith("."));
  if (name === "**") {
    const below = rest.length > 0 ? entries.filter(({ kind }) => kind === "folder") : [];
    return [
      ...expand(folders, folder, rest),
      ...below.flatMap((entry) => expand(folders, entry.path, [name, ...rest])),
    ];
  }
  const pattern = patternOf(name);
  const canHold = ({ kind, name }: Entry): boolean => kind === "folder" || (rest.length === 0 && isSourceFile(name));
  return entries
    .filter((entry) => canHold(entry) && pattern.test(entry.name))
    .flatMap((entry) => expand(folders, entry.path, rest));
}

function patternOf(name: string): RegExp {
  const source = name
    .replace(/[$()+.[\\\]^{|}]/g, "\\$&")
    .replaceAll("?", ".")
    .replace(/\*+/g, ".*");
  return new RegExp(`^${source}$`, process.platform === "linux" ? "su" : "sui");
}
