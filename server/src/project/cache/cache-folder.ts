// The files of the cache. Nothing here throws: what cannot be read is a miss, and what cannot be written is not kept.
import { randomUUID } from "node:crypto";
import {
  accessSync,
  constants,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { digestOfText } from "../digest";
import { MEGABYTE, reasonOf, tryStat } from "../disk";

/** The bundler's digest of the program's own source, which tells apart two builds of one version. */
declare const BUILD_DIGEST: string | undefined;
const BUILD = typeof BUILD_DIGEST === "string" ? BUILD_DIGEST : "unbundled";

const MOST_CACHE_BYTES = 256 * MEGABYTE;
/** What the smallest file takes of a disk. */
const BLOCK_BYTES = 4096;
/** Only files of this name are ever deleted, as the user may have named a folder that holds others. */
const OWN_FILE = /^[\w-]{16}\.strsafe-cache(\.[\w-]{36}|\.lock)?$/;
/** A lock that is held for longer than this was left by a run that died. */
const LOCK_WAIT_MS = 2000;
const LOCK_STEP_MS = 5;

export class CacheFolder {
  constructor(
    readonly path: string,
    private readonly build = BUILD,
  ) {}

  /** What was written under a key. The checksum of gzip tells a damaged file. */
  read(key: string): unknown {
    const file = this.fileFor(key);
    const stored = attempt(() =>
      tryStat(file)?.isFile()
        ? (JSON.parse(gunzipSync(readFileSync(file)).toString()) as { key?: unknown; data?: unknown })
        : undefined,
    );
    if (stored?.key !== this.build + key) return undefined;
    // Pruning goes by this time.
    attempt(() => utimesSync(file, new Date(), new Date()));
    return stored.data;
  }

  /** A file is replaced whole, so another run reads either the old one or the new. */
  write(key: string, data: unknown): void {
    const file = this.fileFor(key);
    const temporary = `${file}.${randomUUID()}`;
    attempt(() => {
      this.create();
      writeFileSync(temporary, gzipSync(JSON.stringify({ key: this.build + key, data }), { level: 1 }), {
        mode: 0o600,
      });
      renameSync(temporary, file);
    });
    attempt(() => rmSync(temporary, { force: true }));
  }

  /** Reads and writes a file while other threads and runs wait, so that none loses what another has added. */
  update(key: string, change: (data: unknown) => unknown): void {
    const lock = `${this.fileFor(key)}.lock`;
    attempt(() => this.create());
    for (let waited = 0; waited < LOCK_WAIT_MS && isTaken(lock); waited += LOCK_STEP_MS)
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, LOCK_STEP_MS);
    try {
      this.write(key, change(this.read(key)));
    } finally {
      attempt(() => rmSync(lock, { force: true }));
    }
  }

  whyUnwritable(): string | undefined {
    try {
      this.create();
      accessSync(this.path, constants.W_OK);
      return undefined;
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === "EEXIST" ? "it is not a folder" : reasonOf(error);
    }
  }

  /** Deletes the files that were used longest ago, until the rest fit. */
  prune(mostBytes = MOST_CACHE_BYTES): void {
    const files = (attempt(() => readdirSync(this.path)) ?? [])
      .filter((name) => OWN_FILE.test(name))
      .map((name) => path.join(this.path, name))
      .map((file) => ({ file, stats: tryStat(file) }))
      .sort((a, b) => (b.stats?.mtimeMs ?? 0) - (a.stats?.mtimeMs ?? 0));
    let bytes = 0;
    for (const { file, stats } of files) {
      bytes += Math.max(stats?.size ?? 0, BLOCK_BYTES);
      if (bytes > mostBytes) attempt(() => rmSync(file));
    }
  }

  /** Reports quote the source, so the folder is for its owner alone. */
  private create(): void {
    mkdirSync(this.path, { recursive: true, mode: 0o700 });
  }

  private fileFor(key: string): string {
    return path.join(this.path, `${digestOfText(this.build + key)}.strsafe-cache`);
  }
}

/** Takes the lock if it is free. Where none can be made, nothing can be written either. */
function isTaken(lock: string): boolean {
  try {
    writeFileSync(lock, "", { flag: "wx" });
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EEXIST";
  }
}

function attempt<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch {
    return undefined;
  }
}
