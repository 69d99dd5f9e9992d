import { readFileSync, type Stats, statSync, readdirSync } from "node:fs";
import { decode } from "../source/encoding";
import { whenFree } from "./busy-files";

/** A file or folder that cannot be used. The message is the reason, without the path. */
export class UnreadableError extends Error {
  constructor(
    readonly path: string,
    reason: string,
  ) {
    super(reason);
  }
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ELOOP: "link loop",
  ENAMETOOLONG: "the name is too long",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would pass the size limit",
  EROFS: "the file system is read-only",
  EBUSY: "another program is using it",
};

/** The cause of a failed file operation, in words. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return REASONS[(error as NodeJS.ErrnoException).code ?? ""] ?? error.message;
}

/** What a path is once links are followed; undefined when that cannot be told. */
export function tryStat(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Hears what this thread reads, so that it can tell later whether the disk still holds the same. */
export interface ReadObserver {
  fileRead(path: string, stats: Stats): void;
  folderListed(path: string, entries: readonly { readonly name: string }[]): void;
}

export const reads: { observer?: ReadObserver } = {};

export const MEGABYTE = 1_000_000;

/**
 * Reads a regular file. A pipe or a device would never end.
 * @throws UnreadableError
 */
export function readBytes(path: string, maxBytes: number): Buffer {
  try {
    const stats = statSync(path);
    reads.observer?.fileRead(path, stats);
    if (!stats.isFile()) throw new Error("not a regular file");
    if (stats.size > maxBytes)
      throw new Error(`the file is larger than the limit of ${Math.floor(maxBytes / MEGABYTE)} MB`);
    return whenFree(() => readFileSync(path));
  } catch (error) {
    throw new UnreadableError(path, reasonOf(error));
  }
}

const MAX_DATA_FILE_BYTES = 256 * MEGABYTE;
const DOS_END_OF_FILE = "\x1a";

/**
 * Reads a settings, build or baseline file, in whatever encoding it was saved.
 * @throws UnreadableError
 */
export const readDataFile = (path: string): string =>
  decode(readBytes(path, MAX_DATA_FILE_BYTES)).text.split(DOS_END_OF_FILE, 1)[0] ?? "";

/** Undefined instead of an UnreadableError. */
export function ifReadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof UnreadableError) return undefined;
    throw error;
  }
}

/** None when the folder cannot be read. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
