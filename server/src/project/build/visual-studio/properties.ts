// $(Properties), as MSBuild and the older .vcproj files have them.
import path from "node:path";
import { ancestors } from "../../paths";
import { type BuildDisk, MAX_VALUE_LENGTH } from "../description";

/** MSBuild's properties, by lower-case name. */
export type Properties = Map<string, string>;

const PLAIN = /\$\(([\w-]+)\)/g;
const METHOD = /\$\((\w+)\.(\w+)\(\s*(?:['"`]([^'"`]*)['"`])?\s*\)\)/g;
const FILE_ABOVE = /\$\(\[MSBuild\]::Get(PathOf|DirectoryNameOf)FileAbove\(([^()]*)\)\)/gi;

const METHODS = new Map<string, (value: string, argument: string) => string | boolean>([
  ["contains", (value, argument): boolean => value.includes(argument)],
  ["startswith", (value, argument): boolean => value.startsWith(argument)],
  ["endswith", (value, argument): boolean => value.endsWith(argument)],
  ["tolower", (value): string => value.toLowerCase()],
  ["toupper", (value): string => value.toUpperCase()],
  ["trim", (value): string => value.trim()],
]);

/** What Visual Studio sets before it reads a project. `name` is `Configuration|Platform`. */
export function startingProperties(file: string, solutionFolder: string, name: string): Properties {
  const [configuration = "", platform = ""] = name.split("|");
  const { dir: folder, name: project } = path.parse(file);
  return new Map(
    Object.entries({
      configuration,
      configurationname: configuration,
      platform,
      platformname: platform,
      os: "Windows_NT",
      projectname: project,
      msbuildprojectname: project,
      projectdir: `${folder}/`,
      msbuildprojectdirectory: folder,
      solutiondir: `${solutionFolder}/`,
    }),
  );
}

/** A property that is not known stays as written, so that what depends on it can be left out. */
export function expand(text: string, properties: ReadonlyMap<string, string>): string {
  if (!text.includes("$(")) return text;
  let room = MAX_VALUE_LENGTH;
  const within = (value: string | undefined, whole: string): string =>
    value !== undefined && (room -= value.length) > 0 ? value : whole;
  return text
    .replace(PLAIN, (whole, name: string) => within(properties.get(name.toLowerCase()), whole))
    .replace(METHOD, (whole, name: string, method: string, argument: string = "") => {
      const value = properties.get(name.toLowerCase());
      const result =
        value === undefined || value.includes("$(") ? undefined : METHODS.get(method.toLowerCase())?.(value, argument);
      return within(result?.toString(), whole);
    });
}

export function fileAbove(folder: string, name: string, disk: BuildDisk): string | undefined {
  for (const ancestor of ancestors(folder)) {
    const file = disk.resolve(ancestor, name);
    if (disk.exists(file)) return file;
  }
  return undefined;
}

/** Also works out the two functions with which a sheet finds the one above it. */
export function expandInFolder(text: string, properties: Properties, folder: string, disk: BuildDisk): string {
  return expand(text, properties).replace(FILE_ABOVE, (_, kind: string, list: string) => {
    const given = list.split(",").map((argument) => argument.trim().replace(/^['"`]|['"`]$/g, ""));
    const wantsFile = kind.toLowerCase() === "pathof";
    const [name = "", start = "."] = wantsFile ? given : given.reverse();
    const file = fileAbove(disk.resolve(folder, start), name, disk);
    return file === undefined ? "" : wantsFile ? file : path.dirname(file);
  });
}
