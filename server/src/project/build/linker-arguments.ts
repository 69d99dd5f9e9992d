// What the options of MSVC's linker and of GCC say about exports and the C library.

export interface LinkOptions {
  readonly exports: readonly string[];
  readonly exportsAll: boolean;
  /** .def files, as spelled. */
  readonly definitionFiles: readonly string[];
  /** The lower-case names of the libraries, without folder, `lib` prefix and extension. */
  readonly libraries: readonly string[];
  /** The option that leaves out the C library. */
  readonly withoutCLibrary?: string;
}

const NO_DEFAULT_LIBRARIES = /^(?:[-/]nod(?:efaultlib)?|--?nostdlib|-nodefaultlibs|-nostartfiles|-nolibc)$/i;
const C_LIBRARY = /^(?:cm?t?d?|msvcrtd?|msvcr\d+d?|ucrt(?:base)?d?|crtdll)$/;
/** The C library's own entry points, which a project names to choose among them. */
const STANDARD_ENTRY = /^(?:w?(?:main|WinMain)[AW]?CRTStartup|_?DllMainCRTStartup)$/;

/** `Name` from `_Name@8`, `@Name@8` or `?Name@@YAXXZ`. Only x86 adds the underscore, so it is kept as well. */
function undecorated(symbol: string): string[] {
  const name = /^[?@]?(\w+)/.exec(symbol)?.[1];
  return name === undefined ? [] : name.startsWith("_") ? [name, name.slice(1)] : [name];
}

export const libraryName = (file: string): string =>
  file
    .toLowerCase()
    .replace(/^.*[\\/]/, "")
    .replace(/\.\w+$/, "")
    .replace(/^lib(?=.)/, "");

export function readLinkOptions(given: readonly string[]): LinkOptions {
  const words = given.flatMap((word) => (word.startsWith("-Wl,") ? word.slice(4).split(",") : [word]));
  const exports: string[] = [];
  const definitionFiles: string[] = [];
  const libraries: string[] = [];
  let noDefaults: string | undefined;
  let ownEntry: string | undefined;
  for (const [index, word] of words.entries()) {
    const [, option = "", value = ""] = /^(?:\/|--?)(export|def|entry|defaultlib)[:=](.+)$/i.exec(word) ?? [];
    const entry = /^(?:-e|--entry)$/.test(word)
      ? words[index + 1]
      : option.toLowerCase() === "entry"
        ? value
        : undefined;
    if (entry) ownEntry = undecorated(entry).some((name) => STANDARD_ENTRY.test(name)) ? undefined : `/ENTRY:${entry}`;
    else if (option.toLowerCase() === "export")
      exports.push(...(value.split(",")[0] ?? "").split("=").flatMap(undecorated));
    else if (option.toLowerCase() === "def") definitionFiles.push(value);
    else if (option !== "") libraries.push(libraryName(value));
    else if (NO_DEFAULT_LIBRARIES.test(word)) noDefaults = word;
    else if (/^[-/][a-z]+:/i.test(word)) continue;
    else if (/\.def$/i.test(word)) definitionFiles.push(word);
    else if (/\.(?:lib|a)$/i.test(word)) libraries.push(libraryName(word));
    else if (/^-l[\w.+-]+$/.test(word)) libraries.push(word.slice(2).toLowerCase());
  }
  const namesCLibrary = libraries.some((name) => C_LIBRARY.test(name));
  return {
    exports,
    exportsAll: words.some((word) => /^(?:--?export-(?:all-symbols|dynamic)|-rdynamic)$/.test(word)),
    definitionFiles,
    libraries,
    withoutCLibrary: ownEntry ?? (namesCLibrary ? undefined : noDefaults),
  };
}

/** The names under EXPORTS in a module-definition file, with the functions that they are aliases of. */
export function readDefinitionFile(text: string): string[] {
  const names: string[] = [];
  let inExports = false;
  for (const line of text.split(/\r?\n|\r/)) {
    const statement = (line.split(";")[0] ?? "").trim();
    const keyword = /^(EXPORTS|LIBRARY|NAME|SECTIONS|IMPORTS|HEAPSIZE|STACKSIZE|VERSION|DESCRIPTION)(?:\s+|$)/i.exec(
      statement,
    );
    if (keyword) inExports = keyword[1]?.toUpperCase() === "EXPORTS";
    const [, name = "", alias = ""] =
      /^"?([^\s="]+)"?(?:\s*=\s*(\S+))?/.exec(statement.slice(keyword?.[0].length)) ?? [];
    if (inExports) names.push(...undecorated(name), ...undecorated(alias));
  }
  return names;
}
