// Tells, without parsing, whether a function can hold a finding.
import { libraryFunctions, libraryMethods } from "../catalog/functions";
import type { LibraryFunction } from "../catalog/types";
import type { FunctionHandle } from "../syntax/unit";
import type { ModelOptions } from "./options";

type TokenTest = (token: string) => boolean;

const TESTS = new WeakMap<readonly LibraryFunction[], TokenTest>();
const touchesBuffers = ({ operation, readsMemory }: LibraryFunction): boolean => (operation !== "read" && operation !== "exit") || readsMemory !== undefined;

export function isRelevant(handle: FunctionHandle, { functions }: ModelOptions): boolean {
  let test = TESTS.get(functions);
  if (!test) {
    const own = new Set(functions.map(({ name }) => name));
    test = (token): boolean => token === "[" || token === "new" || own.has(token) || libraryFunctions(token).some(touchesBuffers) || libraryMethods(token).some(touchesBuffers);
    TESTS.set(functions, test);
  }
  return handle.mentions(test);
}
