import { accessSync, constants, readFileSync, realpathSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { whenFree } from "./busy-files";
import { reasonOf, tryStat } from "./disk";
import { hashOf, type JournalEntry, writeJournal } from "./journal";
import type { SkippedPath } from "./skips";
import { discard, moveOver, stage } from "./staging";

export interface Replacement {
  readonly path: string;
  /** What the file must still hold. */
  readonly before: Buffer;
  readonly after: Buffer;
}

export const CHANGED_MEANWHILE = "the file changed while it was being fixed";
const OWNER_MAY_WRITE = 0o200;

/** The mode is heeded even for root: a read-only file is usually one that version control has not checked out. */
function whyNotWritable(file: string): string | undefined {
  try {
    if ((statSync(file).mode & OWNER_MAY_WRITE) === 0) return "the file is read-only";
    accessSync(file, constants.W_OK);
    accessSync(path.dirname(realpathSync(file)), constants.W_OK);
    return undefined;
  } catch (error) {
    return reasonOf(error);
  }
}

/** Creates or replaces a file in one step, so that a failure leaves the old one. */
export function replaceFile(file: string, content: Buffer): void {
  const stats = tryStat(file);
  // A pipe or a device, such as /dev/stdout, has nothing to lose and must not be replaced.
  if (stats && !stats.isFile()) return writeFileSync(file, content);
  const obstacle = stats && whyNotWritable(file);
  if (obstacle) throw new Error(obstacle);
  const target = stats ? realpathSync(file) : path.resolve(file);
  const temporary = stage(path.dirname(target), content, stats);
  try {
    moveOver(temporary, target);
  } finally {
    discard(temporary);
  }
}

/** Replaces all of these files or none. Returns the file that prevented it. */
export function replaceTogether(replacements: readonly Replacement[]): SkippedPath | undefined {
  const isAlone = replacements.length === 1;
  const staged: (JournalEntry & { readonly target: string })[] = [];
  /** The journal comes first, so that it never outlives the files that it names. */
  const scratch: string[] = [];
  let replaced = 0;
  let current = "";
  try {
    for (const { path: file, before, after } of replacements) {
      const obstacle = whyNotWritable((current = file));
      if (obstacle) throw new Error(obstacle);
      const target = realpathSync(file);
      const keep = (content: Buffer): string => {
        const temporary = stage(path.dirname(target), content, statSync(target));
        scratch.push(temporary);
        return temporary;
      };
      // The old text is kept too, since going back must not need room on the disk.
      const versions = {
        before: { hash: hashOf(before), staged: isAlone ? "" : keep(before) },
        after: { hash: hashOf(after), staged: keep(after) },
      };
      staged.push({ path: file, target, ...versions });
    }
    if (staged.length > 1) scratch.unshift(writeJournal(staged));
    for (const { path: file, target, before } of staged) {
      current = file;
      if (hashOf(whenFree(() => readFileSync(target))) !== before.hash) throw new Error(CHANGED_MEANWHILE);
    }
    for (const { path: file, target, after } of staged) {
      current = file;
      moveOver(after.staged, target);
      replaced++;
    }
  } catch (error) {
    try {
      for (const { target, before } of staged.slice(0, replaced)) moveOver(before.staged, target);
    } catch {
      return { path: current, reason: `${reasonOf(error)}. The change is half made; run fix again to undo it` };
    }
    scratch.forEach(discard);
    return { path: current, reason: reasonOf(error) };
  }
  scratch.forEach(discard);
  return undefined;
}
