// Follows a CMake list and its subfolders as far as they name targets, sources and options. Every arm of a condition is
// followed, and each word remembers where it can come about. Functions and macros are not run.
import path from "node:path";
import { type Truth, not } from "../../../syntax/preprocess/branches";
import { isImplementationFile } from "../../../syntax/extensions";
import { splitCommand } from "../compiler-arguments";
import { type BuildDisk, BuildFileError, type Gap } from "../description";
import { type Argument, type Command, namesOtherSystems, parseCommands, truthOn } from "./syntax";

/** Whether a place is reached on Windows, and on other systems. */
interface Reach {
  readonly windows: Truth;
  readonly elsewhere: Truth;
}

export interface Word extends Reach {
  readonly text: string;
}

export interface CMakeTarget {
  readonly name: string;
  readonly file: string;
  readonly kind: string;
  /** Where the target itself is defined. */
  readonly reach: Reach;
  /** Absolute paths, .def files among them. */
  readonly sources: Word[];
  readonly compiler: Word[];
  readonly linker: Word[];
  /** The folder's scope, whose options also apply when they are set after the target. */
  readonly scope: Scope;
}

export interface Scope {
  readonly folder: string;
  readonly variables: Map<string, readonly Word[]>;
  readonly compiler: Word[];
  readonly linker: Word[];
}

const MAX_FILES = 2000;
const MAX_WORDS = 20_000;
const MAX_CONDITION_WORDS = 100;
const EVERYWHERE: Reach = { windows: true, elsewhere: true };
const KEYWORD = /^(?:PUBLIC|PRIVATE|INTERFACE|BEFORE|AFTER|SYSTEM|CONFIGURE_DEPENDS|debug|optimized|general)$/;

const both = (a: Truth, b: Truth): Truth => (a === false || b === false ? false : a && b);
const meet = (a: Reach, b: Reach): Reach => ({
  windows: both(a.windows, b.windows),
  elsewhere: both(a.elsewhere, b.elsewhere),
});
const outside = (reach: Reach): Reach => ({ windows: not(reach.windows), elsewhere: not(reach.elsewhere) });
const reworded = (words: readonly Word[], change: (text: string) => string | string[]): Word[] =>
  words.flatMap((word) => [change(word.text)].flat().map((text) => ({ ...word, text })));

export class CMakeEvaluation {
  readonly targets = new Map<string, CMakeTarget>();
  readonly gaps: Gap[] = [];
  readonly files = new Set<string>();
  /** The text of all those files. */
  text = "";
  /** Some condition has an arm for a system other than Windows. */
  hasOtherSystems = false;

  /** @throws BuildFileError */
  constructor(
    text: string,
    file: string,
    private readonly disk: BuildDisk,
  ) {
    const folder = path.dirname(file);
    const variables = new Map([["CMAKE_SOURCE_DIR", [{ ...EVERYWHERE, text: folder }]]]);
    this.run(text, file, { folder, variables, compiler: [], linker: [] }, EVERYWHERE);
  }

  private run(text: string, file: string, scope: Scope, start: Reach): void {
    const commands = parseCommands(text);
    this.files.add(file);
    this.text += text;
    // `rest` is where none of the arms so far is taken.
    const open: { readonly around: Reach; rest: Reach }[] = [];
    let reach = start;
    let definitions = 0;
    for (const command of commands) {
      const { name } = command;
      if (/^(?:end)?(?:function|macro)$/.test(name)) definitions += name.startsWith("end") ? -1 : 1;
      if (definitions > 0) continue;
      const condition = command.arguments.slice(0, MAX_CONDITION_WORDS).map((argument) => argument.text);
      if (name === "if") open.push({ around: reach, rest: reach });
      const group = open.at(-1);
      if (group && (name === "if" || name === "elseif" || name === "else")) {
        const own =
          name === "else" ? EVERYWHERE : { windows: truthOn(true, condition), elsewhere: truthOn(false, condition) };
        [reach, group.rest] = [meet(group.rest, own), meet(group.rest, outside(own))];
        this.hasOtherSystems ||= name !== "else" && namesOtherSystems(condition);
      } else if (name === "endif") reach = open.pop()?.around ?? reach;
      else {
        // An arm that only reports an unsupported system builds nothing there.
        this.hasOtherSystems ||= reach.windows === false && name !== "message" && name !== "return";
        this.apply(command, file, scope, reach);
      }
    }
  }

  private apply(command: Command, file: string, scope: Scope, reach: Reach): void {
    const { disk } = this;
    const { folder, variables } = scope;
    variables.set("CMAKE_CURRENT_SOURCE_DIR", [{ ...EVERYWHERE, text: folder }]);
    variables.set("CMAKE_CURRENT_LIST_DIR", [{ ...EVERYWHERE, text: path.dirname(file) }]);
    const words = command.arguments
      .flatMap((argument) => expand(argument, variables))
      .filter(({ text }) => !KEYWORD.test(text))
      .slice(0, MAX_WORDS)
      .map((word) => ({ ...meet(word, reach), text: word.text }));
    const [first = "", second = ""] = words.map(({ text }) => text);
    const rest = words.slice(1);
    const target = this.targets.get(first);
    const paths = (list: readonly Word[], option = ""): Word[] =>
      reworded(list, (text) => (text.includes("$") ? [] : option + disk.resolve(folder, text)));
    const definitions = (list: readonly Word[]): Word[] => reworded(list, (text) => `-D${text.replace(/^[-/]D/, "")}`);
    const assign = (name: string, value: readonly Word[]): void => {
      const kept = (variables.get(name) ?? []).map((word) => ({ ...meet(word, outside(reach)), text: word.text }));
      const isLive = (word: Word): boolean => word.windows !== false || word.elsewhere !== false;
      variables.set(name, [...kept.filter(isLive), ...value].slice(0, MAX_WORDS));
    };
    switch (command.name) {
      case "project":
        assign("PROJECT_SOURCE_DIR", [{ ...reach, text: folder }]);
        return assign("PROJECT_NAME", words.slice(0, 1));
      case "set": {
        const end = rest.findIndex(({ text }) => text === "CACHE" || text === "PARENT_SCOPE");
        return assign(first, end < 0 ? rest : rest.slice(0, end));
      }
      case "list":
      case "string":
        if (first === "APPEND")
          variables.set(second, [...(variables.get(second) ?? []), ...words.slice(2)].slice(0, MAX_WORDS));
        return;
      case "file":
        if (first.startsWith("GLOB")) {
          const deep = (text: string): string => (first === "GLOB" ? text : text.replace(/[^/]*$/, "**/$&"));
          assign(
            second,
            reworded(words.slice(2), (text) => disk.glob(folder, deep(text))),
          );
        }
        return;
      case "aux_source_directory":
        return assign(second, [
          ...(variables.get(second) ?? []),
          ...reworded(words.slice(0, 1), (text) => disk.glob(folder, `${text}/*`).filter(isImplementationFile)),
        ]);
      case "add_executable":
      case "add_library": {
        const kind =
          command.name === "add_executable" ? "EXECUTABLE" : /^(?:SHARED|MODULE)$/.test(second) ? "SHARED" : "STATIC";
        const made = target ?? { name: first, file, kind, reach, sources: [], compiler: [], linker: [], scope };
        this.targets.set(first, made);
        made.linker.push(
          ...reworded(rest, (text) => /^\$<TARGET_OBJECTS:(.*)>$/.exec(text)?.[1]?.concat(".lib") ?? []),
        );
        return void made.sources.push(...paths(rest));
      }
      case "target_sources":
        return void target?.sources.push(...paths(rest));
      case "target_link_libraries":
        return void target?.linker.push(
          ...reworded(rest, (text) => (/^[-/]|\.(?:lib|a)$/.test(text) ? text : `${text}.lib`)),
        );
      case "target_link_options":
        return void target?.linker.push(...rest);
      case "set_target_properties":
      case "set_property":
        for (const [at, { text }] of words.entries()) {
          const value = words.slice(at + 1, at + 2);
          const changed = target ?? this.targets.get(second);
          if (text.startsWith("LINK_")) changed?.linker.push(...reworded(value, splitCommand));
          else if (text === "COMPILE_FLAGS") changed?.compiler.push(...reworded(value, splitCommand));
          else if (text === "WINDOWS_EXPORT_ALL_SYMBOLS" && isOn(value))
            changed?.linker.push({ ...reach, text: "--export-all-symbols" });
        }
        return;
      case "target_compile_definitions":
        return void target?.compiler.push(...definitions(rest));
      case "target_compile_options":
        return void target?.compiler.push(...rest);
      case "target_include_directories":
        return void target?.compiler.push(...paths(rest, "-I"));
      case "add_compile_definitions":
        return void scope.compiler.push(...definitions(words));
      case "add_definitions":
      case "add_compile_options":
        return void scope.compiler.push(...reworded(words, splitCommand));
      case "include_directories":
        return void scope.compiler.push(...paths(words, "-I"));
      case "add_link_options":
        return void scope.linker.push(...words);
      case "include":
        // A name without an extension is one of CMake's own modules.
        return first.includes(".") ? this.enter(first, disk.resolve(folder, first), scope, reach) : undefined;
      case "add_subdirectory": {
        const below = disk.resolve(folder, first);
        const inner = {
          folder: below,
          variables: new Map(variables),
          compiler: [...scope.compiler],
          linker: [...scope.linker],
        };
        return this.enter(first, disk.resolve(below, "CMakeLists.txt"), inner, reach);
      }
    }
  }

  private enter(spelling: string, file: string, scope: Scope, reach: Reach): void {
    if (this.files.has(file)) return;
    const text = this.files.size < MAX_FILES ? this.disk.read(file) : undefined;
    try {
      if (text !== undefined) this.run(text, file, scope, reach);
      else if (reach.windows && !spelling.includes("$"))
        this.gaps.push({
          culprit: path.basename(spelling),
          message: `"${path.basename(spelling)}" was not read (no such file)`,
        });
    } catch (error) {
      if (!(error instanceof BuildFileError)) throw error;
      this.gaps.push({
        culprit: path.basename(spelling),
        message: `"${path.basename(spelling)}" was not read (${error.message})`,
      });
    }
  }
}

export const isOn = (value: readonly Word[] = []): boolean =>
  value.some(({ text }) => /^(?:on|true|yes|1)$/i.test(text));

/** A variable that nothing sets stays as written, so that what depends on it can be left out. */
function expand({ text, isQuoted }: Argument, variables: Scope["variables"]): readonly Word[] {
  const whole = /^\$\{([\w-]+)\}$/.exec(text)?.[1];
  if (whole !== undefined) return variables.get(whole) ?? [];
  let reach = EVERYWHERE;
  const joined = text.replace(/\$\{([\w-]+)\}/g, (written, name: string) => {
    const value = variables.get(name);
    if (!value) return name.includes("FLAGS") ? "" : written;
    for (const word of value)
      reach = meet(reach, { windows: word.windows || undefined, elsewhere: word.elsewhere || undefined });
    return value
      .map((word) => word.text)
      .join(isQuoted ? " " : ";")
      .slice(0, MAX_WORDS);
  });
  return joined
    .slice(0, MAX_WORDS)
    .split(";")
    .flatMap((part) => (part === "" ? [] : { ...reach, text: part }));
}
