// How one file sees the others. Every answer that comes through here is recorded as a dependency of its analysis.
import type { TranslationUnit } from "../syntax/types";
import type { FileBuild } from "./build";

/** What `program/` needs of a file's model. */
export interface SourceFile {
  readonly unit: TranslationUnit;
  readonly options: { readonly build: FileBuild };
}

/** A file that no analysis or fix covers. */
export interface UnseenFile {
  readonly path: string;
  /** A clause, such as "gen/main.c names it and is not scanned". */
  readonly why: string;
}

export interface OtherFiles<File extends SourceFile> {
  /** The C and C++ files whose text holds this name as a word, headers included. The search stops at `most`. */
  filesMentioning(name: string, most?: number): readonly string[];
  /** Whether something other than C or C++ names it, such as a .def or .spec export list. */
  isExported(name: string): boolean;
  /** The files that hold this name and are ignored, excluded, behind a link, skipped or of another kind. */
  unseenFilesNaming(name: string): readonly UnseenFile[];
  /** The model of a file's current text, unsaved changes included. */
  modelOf(path: string): File | undefined;
}
