import type { Group } from "./rows";
import { COPIES } from "./tables/copies";
import { CRT_FILLS } from "./tables/crt-fills";
import { FORMATS } from "./tables/formats";
import { MEMORY } from "./tables/memory";
import { MFC_METHODS } from "./tables/mfc";
import { READERS } from "./tables/readers";
import { SECURE } from "./tables/secure";
import { STRSAFE_FUNCTIONS } from "./tables/strsafe";
import { WINDOWS_FILLS } from "./tables/windows-fills";
import type { LibraryFunction } from "./types";

const FUNCTIONS = [COPIES, FORMATS, SECURE, STRSAFE_FUNCTIONS, CRT_FILLS, WINDOWS_FILLS, MEMORY, READERS].flat();
const NONE: readonly LibraryFunction[] = [];

function lookupIn(groups: readonly Group[]): (name: string) => readonly LibraryFunction[] {
  const index = new Map<string, { groups: Group[]; rows?: LibraryFunction[] }>();
  for (const group of groups) {
    for (const { name } of group.forms) {
      const entry = index.get(name);
      if (entry) entry.groups.push(group);
      else index.set(name, { groups: [group] });
    }
  }
  return (name) => {
    const entry = index.get(name);
    return entry ? (entry.rows ??= rowsOf(entry.groups).filter((row) => row.name === name)) : NONE;
  };
}

const rowsOf = (groups: readonly Group[]): LibraryFunction[] => groups.flatMap((group) => group.rows());

/** The free functions of a name. Several rows are overloads, told apart by `arity` or by where the format is. */
export const libraryFunctions = lookupIn(FUNCTIONS);

/** The MFC methods of a name. */
export const libraryMethods = lookupIn(MFC_METHODS);

/** Every free function. It builds every row, so it is not for the path of an analysis. */
export const allLibraryFunctions = (): readonly LibraryFunction[] => rowsOf(FUNCTIONS);

export const allLibraryMethods = (): readonly LibraryFunction[] => rowsOf(MFC_METHODS);
