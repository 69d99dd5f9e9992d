// What every build file's parser gives, whatever the format.
import type { Mistake } from "../settings/problem";
import type { BuildSettings } from "./build-settings";
import type { LinkOptions } from "./linker-arguments";

/** An executable or a library. */
export interface BuildTarget {
  readonly name: string;
  readonly buildFile: string;
  /** Its sources end up in the programs that link it. */
  readonly isStatic: boolean;
  readonly sources: readonly string[];
  /** .def files are absolute. */
  readonly link: LinkOptions;
  /** The project files whose output it links. */
  readonly references: readonly string[];
}

/** Something that a build file depends on and that could not be read. */
export interface Gap {
  /** The text in the build file that the message points to. */
  readonly culprit: string;
  readonly message: string;
}

/** A build file, parsed. */
export interface BuildDescription {
  readonly targets: readonly BuildTarget[];
  readonly gaps: readonly Gap[];
  /** The settings of a file that the build file names. */
  settingsOf(file: string): BuildSettings | undefined;
  /** The settings of a file that the build file does not name, such as a header. */
  defaultsIn(folder: string): BuildSettings | undefined;
  /** Whether it compiles a file for a system other than Windows. */
  isForOtherSystems(file: string): boolean;
}

/** The disk as a build file's parser sees it. */
export interface BuildDisk {
  /** An absolute path from one that is spelled for Windows or relative. */
  resolve(base: string, spelling: string): string;
  /** Like `resolve`, but undefined unless a file is there. */
  find(base: string, spelling: string): string | undefined;
  exists(file: string): boolean;
  isFolder(folder: string): boolean;
  read(file: string): string | undefined;
  /** The files of the workspace that match a path with `*`, `?` and `**`. */
  glob(base: string, pattern: string): string[];
  /** The one source of the workspace whose path ends most like a path that was written for another machine. */
  relocate(spelling: string): string | undefined;
}

export class BuildFileError extends Error {
  constructor(readonly mistake: Mistake) {
    super(mistake.message);
  }
}

/** Variables can be defined by doubling each other, and files can include each other. */
export const MAX_VALUE_LENGTH = 262_144;
export const MAX_IMPORTS = 64;
