// What a `fix` that was killed has left behind.
import path from "node:path";
import { reasonOf } from "../project/disk";
import { journalFolders, leftoversIn, recover } from "../project/journal";
import { discard } from "../project/staging";
import { CommandError } from "./exit";
import { printAside } from "./output";
import { shown } from "./positions";
import type { Scope } from "./scope";
import { plain } from "./terminal";

/** @throws CommandError when a change stays half made */
export function mendInterrupted(scope: Scope): void {
  const { journals, temporaries } = leftoversIn(journalFolders(scope.files, scope.roots));
  for (const journal of journals) {
    try {
      recover(journal);
    } catch (error) {
      throw new CommandError(`${shown(journal)}: an interrupted fix cannot be mended: ${reasonOf(error)}`);
    }
    printAside(`${plain(shown(path.dirname(journal)))}: note: an interrupted fix was mended\n`);
  }
  temporaries.forEach(discard);
}

/** A command that writes nothing cannot mend an interrupted fix, so it only warns of one. */
export function warnOfInterrupted(scope: Scope): void {
  for (const journal of leftoversIn(journalFolders(scope.files, scope.roots)).journals)
    printAside(`${plain(shown(journal))}: warning: a fix was interrupted and may be half made; run fix to mend it\n`);
}
