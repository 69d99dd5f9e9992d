import type { Stats } from "node:fs";
import path from "node:path";
import { type ReadObserver, reads, tryStat, namesIn } from "../project/disk";
import type { DiskChange } from "./changes";

interface Seen {
  /** Absent when there was no such file. */
  readonly stamp: string | undefined;
  /** The entries of a folder. */
  readonly names?: readonly string[];
}

const stampOf = (stats: Stats | undefined): string | undefined =>
  stats && `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;

/** Remembers the files and folders that this thread has read, and tells on request which of them have changed. */
export class DiskWatch implements ReadObserver {
  private readonly seen = new Map<string, Seen>();

  constructor() {
    reads.observer = this;
  }

  /** The first reading counts, since a cache may still hold it. */
  fileRead(file: string, stats: Stats | undefined): void {
    if (!this.seen.has(file)) this.seen.set(file, { stamp: stampOf(stats) });
  }

  folderListed(folder: string, entries: readonly { readonly name: string }[]): void {
    if (this.seen.get(folder)?.names) return;
    this.seen.set(folder, { stamp: stampOf(tryStat(folder)), names: entries.map(({ name }) => name) });
  }

  /** Watches a file that need not exist. */
  expect(file: string): void {
    if (!this.seen.has(file)) this.fileRead(file, tryStat(file));
  }

  /** Each change is given once. */
  changes(paths: Iterable<string> = this.seen.keys()): DiskChange[] {
    return [...paths].flatMap((each) => this.changesAt(each));
  }

  private changesAt(place: string): DiskChange[] {
    const before = this.seen.get(place);
    const stamp = before && stampOf(tryStat(place));
    if (!before || stamp === before.stamp) return [];
    const names = before.names && namesIn(place);
    this.seen.set(place, { stamp, names });
    if (stamp === undefined) return [{ kind: "disk", path: place, event: "deleted" }];
    if (before.stamp === undefined) return [{ kind: "disk", path: place, event: "created" }];
    if (!names || !before.names) return [{ kind: "disk", path: place, event: "changed" }];
    return [
      ...missingFrom(names, before.names).map((name) => entryChange(place, name, "deleted")),
      ...missingFrom(before.names, names).map((name) => entryChange(place, name, "created")),
    ];
  }
}

const entryChange = (folder: string, name: string, event: DiskChange["event"]): DiskChange => ({
  kind: "disk",
  path: path.join(folder, name),
  event,
});

function missingFrom(list: readonly string[], names: readonly string[]): string[] {
  const present = new Set(list);
  return names.filter((name) => !present.has(name));
}
