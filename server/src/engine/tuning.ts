import { setFlagsFromString } from "node:v8";

const LAST_KNOWN_VERSION = 13;

/** V8 prints an error for a flag that it does not know, so each is kept to the versions that have it. */
const FLAGS: readonly { readonly flag: string; readonly lastVersion: number }[] = [
  // Optimising a grammar's huge lexer takes longer than all its use, and the process cannot exit meanwhile.
  { flag: "--no-wasm-tier-up", lastVersion: LAST_KNOWN_VERSION },
  { flag: "--no-wasm-dynamic-tiering", lastVersion: LAST_KNOWN_VERSION },
  // The analyser has many functions that call each other. Inlining them costs the compiler more than it saves.
  { flag: "--no-turbo-inlining", lastVersion: LAST_KNOWN_VERSION },
  { flag: "--interrupt-budget=300000", lastVersion: 11 },
];

/** Keeps V8's background compilers from taking the cores that the analysis needs. Threads started later inherit it. */
export function tuneCompiler(): void {
  const version = parseInt(process.versions.v8);
  for (const { flag, lastVersion } of FLAGS) if (version <= lastVersion) setFlagsFromString(flag);
}

/**
 * Threads started later begin with a full-sized nursery, and collect once their heap has grown by a third. Left alone, V8
 * lets garbage reach three times what is alive.
 */
export function tuneHeaps(semiSpaceMegabytes: number): void {
  if (parseInt(process.versions.v8) > LAST_KNOWN_VERSION) return;
  setFlagsFromString(`--min-semi-space-size=${semiSpaceMegabytes}`);
  setFlagsFromString("--heap-growing-percent=33");
}
