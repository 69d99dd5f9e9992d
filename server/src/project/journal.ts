// Several files cannot be replaced in one step. While they are, a journal in the folder that holds them all says what
// each was and what it becomes, so that the next run can mend what a kill or a power cut left half made.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, realpathSync } from "node:fs";
import path from "node:path";
import { tryStat, namesIn } from "./disk";
import { isSourceFile } from "../syntax/extensions";
import { ancestors, isInside, relativePath } from "./paths";
import { isRecord, recordsIn } from "./settings/json";
import { discard, moveOver, ownerOf, stage, stagedPath } from "./staging";

const SIDES = ["before", "after"] as const;
type Side = (typeof SIDES)[number];

/** One content of a file, and the temporary file that holds it. */
interface Version {
  readonly hash: string;
  readonly staged: string;
}

export interface JournalEntry extends Readonly<Record<Side, Version>> {
  readonly path: string;
}

/** A process of this number that is alive after so long is another one. */
const LONGEST_WRITE_MS = 10 * 60_000;

export const hashOf = (content: Buffer): string => createHash("sha256").update(content).digest("hex");

/** Returns the journal's path. Its paths are relative, so that it holds after the tree is moved. */
export function writeJournal(entries: readonly JournalEntry[]): string {
  const folders = [...ancestors(path.dirname(entries[0]?.path ?? ""))];
  const folder = folders.find((each) => entries.every((entry) => isInside(each, entry.path))) ?? folders[0] ?? "";
  const named = ({ hash, staged }: Version): Version => ({ hash, staged: path.basename(staged) });
  const records = entries.map(({ path: file, before, after }) => ({
    path: relativePath(folder, file),
    before: named(before),
    after: named(after),
  }));
  const [temporary, journal] = [stage(folder, Buffer.from(JSON.stringify(records))), stagedPath(folder, "journal")];
  try {
    moveOver(temporary, journal);
  } finally {
    discard(temporary);
  }
  return journal;
}

/** The journals and temporary files in these folders whose process has ended. */
export function leftoversIn(folders: Iterable<string>): { journals: string[]; temporaries: string[] } {
  const all = [...folders].flatMap((folder) =>
    namesIn(folder)
      .filter((name) => ownerOf(name) !== undefined)
      .map((name) => path.join(folder, name))
      .filter(isAbandoned),
  );
  return {
    journals: all.filter((file) => file.endsWith(".journal")),
    temporaries: all.filter((file) => file.endsWith(".tmp")),
  };
}

/**
 * Undoes the change that a journal describes, or completes it if someone has since edited a file that it had reached.
 * @throws when files on both sides were edited, or a file cannot be replaced. The journal then stays.
 */
export function recover(journal: string): void {
  const entries = readJournal(journal);
  const states = entries.map((entry) => ({ entry, ...stateOf(entry) }));
  const editedOn = (side: Side): boolean => states.some((state) => state.isEdited && state.side === side);
  const isComplete = states.every(({ side }) => side === "after");
  if (editedOn("before") && editedOn("after"))
    throw new Error("files on both sides of the change were edited since. Finish it by hand, then delete this file");
  const goal = isComplete || editedOn("after") ? "after" : "before";
  for (const { entry, side } of states) {
    if (side === goal) continue;
    const { staged, hash } = entry[goal];
    if (hashOfFile(staged) !== hash)
      throw new Error(
        `the saved text of ${path.basename(entry.path)} is gone. Restore it by hand, then delete this file`,
      );
    moveOver(staged, realpathSync(entry.path));
  }
  discard(journal);
  for (const entry of entries) for (const side of SIDES) discard(entry[side].staged);
}

function stateOf(entry: JournalEntry): { side: Side; isEdited: boolean } {
  const hash = hashOfFile(entry.path);
  const side = SIDES.find((each) => entry[each].hash === hash);
  return { side: side ?? (existsSync(entry.after.staged) ? "before" : "after"), isEdited: side === undefined };
}

/** A journal can come with a checkout, so it may name only source files below its own folder. */
function readJournal(journal: string): JournalEntry[] {
  const folder = path.dirname(journal);
  return recordsIn(JSON.parse(readFileSync(journal, "utf8"))).flatMap((record) => {
    const file = path.resolve(folder, String(record.path));
    const real = existsSync(file) ? realpathSync(file) : undefined;
    if (!real || !isSourceFile(real) || !isInside(realpathSync(folder), real)) return [];
    const [before, after] = SIDES.map((side): Version | undefined => {
      const { hash, staged } = isRecord(record[side]) ? record[side] : {};
      return typeof hash === "string" && typeof staged === "string" && ownerOf(staged) !== undefined
        ? { hash, staged: path.join(path.dirname(real), staged) }
        : undefined;
    });
    return before && after ? { path: file, before, after } : [];
  });
}

const hashOfFile = (file: string): string | undefined =>
  tryStat(file)?.isFile() ? hashOf(readFileSync(file)) : undefined;

function isAbandoned(file: string): boolean {
  const owner = ownerOf(path.basename(file));
  if (!owner || owner === process.pid || Date.now() - (tryStat(file)?.mtimeMs ?? 0) > LONGEST_WRITE_MS) return true;
  try {
    // Signal 0 is not sent. It only asks whether the process exists.
    return !process.kill(owner, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "EPERM";
  }
}

/** A journal lies in a folder above each file that it names. */
export function journalFolders(files: readonly string[], roots: readonly string[]): Set<string> {
  const folders = new Set<string>();
  for (const file of files) {
    for (const folder of ancestors(path.dirname(file))) {
      if (folders.has(folder) || !roots.some((root) => isInside(root, folder))) break;
      folders.add(folder);
    }
  }
  return folders;
}
