// The programs of a makefile: from its link rules, or else from the variables that automake and its kin read.
import path from "node:path";
import { isImplementationFile } from "../../../syntax/extensions";
import { memo } from "../../memo";
import { distinct } from "../build-settings";
import type { BuildDisk, BuildTarget } from "../description";
import { libraryName, readLinkOptions } from "../linker-arguments";
import type { Makefile, Rule } from "./syntax";

const OBJECT = /\.(?:o|obj|lo)$/i;
const BINARY = /\.(?:exe|dll|ocx|sys|cpl|scr|ax|so[.\d]*|dylib|lib|l?a)$/i;
const LINKER = /(?:^|[\\/-])(?:g?cc|[cg]\+\+|clang(?:\+\+)?|cl|link|ld|lib|ar|i?link32|wlink|bcc32)(?:\.exe)?$/i;
const SOURCE_EXTENSIONS = [".c", ".cpp", ".cc", ".cxx"];
const SOURCE_LIST = /^(?:(\w+)_)?(?:SOURCES|SRCS)$/;

/** An inference rule such as `{src}.c.obj`, or a pattern rule such as `%.o: %.c`. */
export const isGeneral = ({ targets }: Rule): boolean => /%|^(?:\{.*\})?\.\w+(?:\{.*\})?\.\w+\s*$/.test(targets);

export class MakeTargets {
  /** The rules that name a source, as the one that compiles it does. */
  readonly rulesOfSource = new Map<string, Rule[]>();
  private readonly sourcesOfObject = new Map<string, string[]>();
  private readonly searchPaths: string[];

  constructor(
    private readonly makefile: Makefile,
    private readonly file: string,
    private readonly disk: BuildDisk,
  ) {
    const ofRules = makefile.rules
      .filter(isGeneral)
      .map((rule) => /^\{(.*?)\}/.exec(rule.targets)?.[1] ?? /(\S*)%/.exec(rule.prerequisites)?.[1] ?? "");
    const listed = makefile.words(`$(VPATH) $(PARENTSRC) ${ofRules.join(" ")}`);
    const folders = [".", ...[...listed, ...makefile.searchPaths].flatMap((list) => list.split(/;|:(?![\\/])/))];
    this.searchPaths = distinct(distinct(folders).map((folder) => disk.resolve(makefile.folder, folder || "."))).filter(
      (folder) => disk.isFolder(folder),
    );
    for (const rule of makefile.rules.filter((each) => !isGeneral(each))) {
      const sources = makefile.words(rule.prerequisites).flatMap((word) => this.sourceNamed(word) ?? []);
      for (const source of sources) memo(this.rulesOfSource, source, () => []).push(rule);
      for (const object of makefile.words(rule.targets).filter((word) => OBJECT.test(word)))
        memo(this.sourcesOfObject, object.toLowerCase(), () => []).push(...sources.slice(0, 1));
    }
  }

  /** Those that a rule makes an object of, whether or not a link rule is seen to use it. */
  get compiledSources(): string[] {
    return [...this.sourcesOfObject.values()].flat();
  }

  all(): BuildTarget[] {
    const linked = this.makefile.rules.flatMap((rule) => this.linkedBy(rule) ?? []);
    return (linked.length > 0 ? linked : this.listed()).filter(({ sources }) => sources.length > 0);
  }

  private linkedBy(rule: Rule): BuildTarget | undefined {
    const { makefile } = this;
    const output = makefile.words(rule.targets).at(-1) ?? "";
    if (isGeneral(rule) || OBJECT.test(output) || (output.startsWith(".") && !/[\\/]/.test(output))) return undefined;
    const commands = rule.commands
      .map((command) => makefile.words(command))
      .filter(
        (words) =>
          words.some((word, at) => at < 3 && LINKER.test(word)) &&
          !words.some((word) => /^[-/](?:c|E|MM?)$/.test(word)),
      );
    if (commands.length === 0 && !BINARY.test(output)) return undefined;
    const target = this.target(output, [...makefile.words(rule.prerequisites), ...commands.flat()]);
    return target.sources.length > 0 ? target : undefined;
  }

  /** Automake has a list for each program. Wine's makefiles and the driver kit's `sources` files describe one. */
  private listed(): BuildTarget[] {
    const { makefile } = this;
    const { names } = makefile.variables;
    const valuesOf = (wanted: readonly string[]): string[] => wanted.flatMap((name) => makefile.words(`$(${name})`));
    const lists = names.filter((name) => SOURCE_LIST.test(name));
    if (/\.am$/i.test(this.file)) {
      return lists.map((list) => {
        const program = SOURCE_LIST.exec(list)?.[1] ?? "";
        const words = valuesOf([list, `${program}_LDADD`, `${program}_LIBADD`, `${program}_LDFLAGS`]);
        return this.target(program.replace(/_(l?a)$/, ".$1"), words);
      });
    }
    const [name = path.basename(makefile.folder)] = valuesOf([
      "MODULE",
      "STATICLIB",
      "TESTDLL",
      "TARGETNAME",
      "TARGET",
    ]);
    const options = valuesOf(names.filter((each) => /(?:LD|LINK(?:ER_)?|DLL)FLAGS$|LIBS$|^DLLDEF$/.test(each)));
    const imports = valuesOf(["IMPORTS"]).map((library) => `-l${library}`);
    const isLibrary = /^library$/i.test(valuesOf(["TARGETTYPE"]).join());
    return [this.target(isLibrary ? `${name}.lib` : name, [...valuesOf(lists), ...options, ...imports])];
  }

  private target(output: string, words: readonly string[]): BuildTarget {
    const link = readLinkOptions(words);
    const isStatic = /\.(?:lib|a)$/i.test(output);
    // GCC exports every function of a shared library unless it is told which.
    const isShared = words.includes("-shared") || /\.la$/.test(output);
    const exportsAll =
      link.exportsAll ||
      (isShared && link.definitionFiles.length === 0 && !this.makefile.text.includes("visibility=hidden"));
    return {
      name: isStatic ? libraryName(output) : path.win32.basename(output),
      buildFile: this.file,
      isStatic,
      sources: distinct(
        distinct(words).flatMap((word) => (OBJECT.test(word) ? this.sourcesOf(word) : (this.sourceNamed(word) ?? []))),
      ),
      link: {
        ...link,
        exportsAll,
        definitionFiles: link.definitionFiles.map((name) => this.disk.resolve(this.makefile.folder, name)),
      },
      references: [],
    };
  }

  private sourceNamed(word: string): string | undefined {
    if (!isImplementationFile(word) || word.startsWith("-")) return undefined;
    return this.find(word) ?? this.disk.relocate(word);
  }

  private find(spelling: string): string | undefined {
    for (const folder of this.searchPaths) {
      const file = this.disk.find(folder, spelling);
      if (file !== undefined) return file;
    }
    return undefined;
  }

  /** By its own rule, else the source of the same name, without as much of the object's folder as it takes. */
  private sourcesOf(object: string): string[] {
    const ruled = this.sourcesOfObject.get(object.toLowerCase());
    if (ruled?.length) return ruled;
    const names = object
      .replace(OBJECT, "")
      .split(/[\\/]/)
      .filter((name) => name !== "");
    for (let from = 0; from < names.length; from++) {
      for (const extension of SOURCE_EXTENSIONS) {
        const file = this.find(names.slice(from).join("/") + extension);
        if (file !== undefined) return [file];
      }
    }
    return [];
  }
}
