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

function byName(rows: readonly LibraryFunction[]): ReadonlyMap<string, readonly LibraryFunction[]> {
  const index = new Map<string, readonly LibraryFunction[]>();
  for (const row of rows) index.set(row.name, [...(index.get(row.name) ?? NONE), row]);
  return index;
}

const FUNCTIONS_BY_NAME = byName(FUNCTIONS);
const METHODS_BY_NAME = byName(MFC_METHODS);

/** The free functions of a name. Several rows are overloads, told apart by `arity` or by where the format is. */
export const libraryFunctions = (name: string): readonly LibraryFunction[] => FUNCTIONS_BY_NAME.get(name) ?? NONE;

/** The MFC methods of a name. */
export const libraryMethods = (name: string): readonly LibraryFunction[] => METHODS_BY_NAME.get(name) ?? NONE;

/** Every free function. */
export const allLibraryFunctions = (): readonly LibraryFunction[] => FUNCTIONS;

export const allLibraryMethods = (): readonly LibraryFunction[] => MFC_METHODS;
