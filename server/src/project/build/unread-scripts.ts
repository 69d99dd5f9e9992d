// Build scripts that are programs, such as SConstruct, build.bat or build.sh. They are not run, so only their words speak.
import path from "node:path";
import type { FileStore } from "../file-store";
import type { Folders } from "../folders";
import { memo } from "../memo";
import { ancestors, isInside } from "../paths";
import { readLinkOptions } from "./linker-arguments";

const SCRIPT =
  /^(?:SCons(?:truct|cript)|meson\.build|wscript|BUILD\.gn|(?:pre|x)make\d?\.lua|.*\.(?:gypi?|bat|cmd|sh|ps1))$/i;
const NO_C_LIBRARY = /no_?def(?:ault)?_?libs?\b(?!:)|nostdlib\b/i;
/** A compiler with no prefix such as `i686-w64-mingw32-`, and so one for the system that runs the script. */
const NATIVE_COMPILER = /(?:^|[\s;&|(])(?:gcc|g\+\+|cc|c\+\+|clang(?:\+\+)?)\s/;
const FOR_WINDOWS = /\.(?:exe|dll)\b|-mwindows|-l(?:kernel32|user32|gdi32|ws2_32)|mingw|windows/i;
/** A longer one was made by a tool, as ltmain.sh is, and names every option that there is. */
const LONGEST_SCRIPT = 64_000;

interface Script {
  readonly file: string;
  readonly text: string;
  readonly commands: readonly string[];
}

function namesSource(command: string, file: string): boolean {
  const { base, ext } = path.parse(file);
  return command.split(/[\s"'/\\,()[\]]+/).some((word) => word === base || word === `*${ext}`);
}

/** Each question gives the script that shows it, among those in the file's folder and above. */
export class UnreadScripts {
  private readonly byFolder = new Map<string, readonly Script[]>();

  constructor(
    private readonly folders: Folders,
    private readonly files: FileStore,
  ) {}

  clear(): void {
    this.byFolder.clear();
  }

  /** The option may hold for any source below the script. */
  withoutCLibrary(file: string, root: string): string | undefined {
    return this.above(file, root).find(({ text }) => NO_C_LIBRARY.test(text))?.file;
  }

  /** GNU's linker exports every function of a shared library that marks none. */
  exporting(name: string, file: string, root: string): string | undefined {
    const exports = (command: string): boolean => {
      const words = command.split(/[\s"']+/);
      const link = readLinkOptions(words);
      return (
        link.exports.includes(name) || link.exportsAll || (words.includes("-shared") && namesSource(command, file))
      );
    };
    return this.above(file, root).find(({ commands }) => commands.some(exports))?.file;
  }

  buildingForOtherSystems(file: string, root: string): string | undefined {
    const isNative = (command: string): boolean =>
      NATIVE_COMPILER.test(command) && !FOR_WINDOWS.test(command) && namesSource(command, file);
    return this.above(file, root).find(({ file: script, text, commands }) =>
      path.basename(script) === "meson.build"
        ? namesSource(text, file)
        : script.endsWith(".sh") && commands.some(isNative),
    )?.file;
  }

  private above(file: string, root: string): Script[] {
    return [...ancestors(path.dirname(file))]
      .filter((folder) => isInside(root, folder))
      .flatMap((folder) => memo(this.byFolder, folder, () => this.scriptsIn(folder)));
  }

  private scriptsIn(folder: string): Script[] {
    return this.folders.list(folder).entries.flatMap(({ name, path: file }) => {
      const text = SCRIPT.test(name) ? this.files.tryRead(file) : undefined;
      if (text === undefined || (name.endsWith(".sh") && text.length > LONGEST_SCRIPT)) return [];
      return { file, text, commands: text.replace(/[\\^]\r?\n/g, " ").split(/\r?\n|&&|;/) };
    });
  }
}
