// Source files that may be linked together, and which of them a name means.
import path from "node:path";
import { appendTo, NONE } from "../syntax/collections";
import { ENTRY_POINT } from "./symbols";

/** The file that defines a name, or why that is not known, as a clause. */
export type Definer = { readonly path: string } | { readonly reason: string };

/** The file that asks. What it defines itself is never looked up, so typing in it needs no new index. */
export interface Asker {
  readonly path: string;
  readonly hasEntryPoint: boolean;
}

export class SourceGroup {
  private readonly definers = new Map<string, string[]>();
  private readonly indexed = new Map<string, readonly string[]>();
  private readonly waiting: Set<string>;

  constructor(
    readonly paths: readonly string[],
    private readonly symbolsOf: (path: string) => readonly string[],
  ) {
    this.waiting = new Set(paths);
  }

  /** How many files the next look-up would have to read. */
  get backlog(): number {
    return this.waiting.size;
  }

  definersOf(symbol: string, asker: Asker): readonly string[] {
    for (const file of this.waiting) if (file !== asker.path) this.index(file);
    return this.definers.get(symbol)?.filter((file) => file !== asker.path) ?? NONE;
  }

  indexNext(): void {
    const [file] = this.waiting;
    if (file !== undefined) this.index(file);
  }

  /** A file's text changed. */
  forget(file: string): void {
    const symbols = this.indexed.get(file);
    if (!symbols) return;
    for (const symbol of symbols)
      this.definers.set(symbol, this.definers.get(symbol)?.filter((other) => other !== file) ?? []);
    this.indexed.delete(file);
    this.waiting.add(file);
  }

  private index(file: string): void {
    const symbols = this.symbolsOf(file);
    for (const symbol of symbols) appendTo(this.definers, symbol, file);
    this.indexed.set(file, symbols);
    this.waiting.delete(file);
  }
}

/** Where a build lists the programs of a file, those that define the name must agree on one file. */
export function definerInPrograms(programs: readonly SourceGroup[], symbol: string, asker: Asker): Definer {
  const all = [...new Set(programs.flatMap((program) => program.definersOf(symbol, asker)))];
  return theOnly(all, "no source file of this program defines it");
}

/**
 * With no build, a file belongs with the nearest folder, at or above it, that holds an entry point. Files under two
 * such folders are in different programs, and a file under none may be in any.
 */
export function definerNearby(group: SourceGroup, symbol: string, asker: Asker): Definer {
  const all = group.definersOf(symbol, asker);
  if (all.length === 0) return { reason: "no source file nearby defines it" };
  const entries = group.definersOf(ENTRY_POINT, asker);
  const homes = new Set([...entries, ...(asker.hasEntryPoint ? [asker.path] : [])].map((file) => path.dirname(file)));
  const home = homeOf(asker.path, homes);
  const possible = all.filter((file) => !(asker.hasEntryPoint && entries.includes(file)));
  const near = possible.filter((file) => homeOf(file, homes) === home);
  const candidates = possible.filter(
    (file) => home === undefined || near.includes(file) || homeOf(file, homes) === undefined,
  );
  // Beside the program's own entry point, a definition wins over that of a library which it need not link.
  const isSettled = near.length === 1 && home !== undefined && path.dirname(near[0] ?? "") === path.dirname(asker.path);
  return theOnly(isSettled ? near : candidates, "it is defined only in what seems to be another program");
}

function homeOf(file: string, homes: ReadonlySet<string>): string | undefined {
  for (
    let inner = file, folder = path.dirname(file);
    folder !== inner;
    [inner, folder] = [folder, path.dirname(folder)]
  )
    if (homes.has(folder)) return folder;
  return undefined;
}

function theOnly(files: readonly string[], ifNone: string): Definer {
  const [only, other] = files.toSorted();
  if (only === undefined) return { reason: ifNone };
  if (other === undefined) return { path: only };
  const [first, second] = [only.split(path.sep), other.split(path.sep)];
  // Each is shown with its folder, and with those above as far as the two differ.
  const from = Math.min(
    first.findIndex((name, at) => name !== second[at]),
    first.length - 2,
    second.length - 2,
  );
  const shown = (names: readonly string[]): string => names.slice(from).join("/");
  return { reason: `both ${shown(first)} and ${shown(second)} define it, and no build file says which is meant` };
}
