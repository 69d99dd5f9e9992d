import path from "node:path";

/** Whether `file` is `folder` or lies under it. Both are absolute and normalised. */
export function isInside(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}

/** A folder and those above it, nearest first. */
export function* ancestors(folder: string): Generator<string> {
  for (let current = folder, below = ""; current !== below; below = current, current = path.dirname(current))
    yield current;
}

export const withSlashes = (file: string): string => file.replaceAll("\\", "/");

/** Merely looking at a path on another computer makes Windows log on to it, which a project's text must not be able to cause. */
export function namesAnotherComputer(base: string, spelling: string): boolean {
  const serverOf = (file: string): string | undefined => /^[\\/]{2}[^\\/]+/.exec(file)?.[0].slice(2).toLowerCase();
  return serverOf(spelling) !== undefined && serverOf(spelling) !== serverOf(base);
}

/** The path has forward slashes on every OS, as reports and ignore patterns want it. */
export const relativePath = (folder: string, file: string): string =>
  path.relative(folder, file).split(path.sep).join("/");

/** Compares by code unit, so that the order is the same in every locale. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export const IS_WINDOWS = process.platform === "win32";
