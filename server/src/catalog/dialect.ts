// What stands in for the SDK, in the form that `syntax` takes it.
import type { Dialect } from "../syntax/types";
import { TEXT_MACROS } from "../syntax/words";
import { libraryFunctions } from "./functions";
import { headerKind } from "./headers";
import { intrinsicOf } from "./intrinsics";
import { MACROS } from "./prelude/macros";
import { STRUCT_ALIASES, STRUCTS, TAGGED_STRUCTS } from "./prelude/structs";
import { MODEL_TYPES, TYPEDEFS } from "./prelude/typedefs";
import { sdkStructSource } from "./sdk/structs";
import { words } from "./rows";

const typedefs = (table: Readonly<Record<string, string>>): { name: string; text: string }[] =>
  Object.entries(table).flatMap(([type, names]) =>
    words(names).map((name) => ({ name, text: `typedef ${type} ${name};` })),
  );

const DEFINITIONS = [
  ...Object.entries(MACROS).map(([head, body]) => ({
    name: head.replace(/\(.*/, ""),
    text: `#define ${head} ${body}`,
  })),
  ...typedefs(TYPEDEFS),
  ...STRUCTS.map(({ name, members }) => ({
    name,
    text: `typedef struct _${name} { ${members}; } ${name}, *P${name}, *LP${name};`,
  })),
  ...TAGGED_STRUCTS.map(({ name, members }) => ({ name, text: `struct ${name} { ${members}; };` })),
  ...typedefs(STRUCT_ALIASES),
];

const KNOWN_NAMES = new Set([...MODEL_TYPES, ...TEXT_MACROS, "NULL", ...DEFINITIONS.map(({ name }) => name)]);

export const DIALECT: Dialect = {
  prelude: DEFINITIONS.map(({ text }) => `${text}\n`).join(""),
  sourceOf: sdkStructSource,
  isSystemHeader: (baseName) => headerKind(baseName) !== undefined,
  isLibraryFunction: (name) => libraryFunctions(name).length > 0,
  writesBuffer: (name) => libraryFunctions(name).some(({ destination }) => destination !== undefined),
  isLibraryName: (name) =>
    KNOWN_NAMES.has(name) || libraryFunctions(name).length > 0 || intrinsicOf(name) !== undefined,
};
