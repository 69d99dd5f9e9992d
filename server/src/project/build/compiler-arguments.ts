import type { PointerSize } from "../../program/build";
import type { Language } from "../../syntax/types";
import { type BuildSettings, distinct, parseDefines } from "./build-settings";
import type { BuildDisk } from "./description";

const MAX_RESPONSE_FILES = 16;
const ARGUMENT = /(?:"(?:\\["\\]|[^"])*"?|(?<=^|[\s=])'[^']*'(?=\s|$)|\\["\\ ]|[^\s"])+/g;
const OPTION =
  /^(?:[-/](D|U|I|FI|external:I|imsvc)|-(isystem|iquote|idirafter|x|target)|--?(include(?!-)|imacros)=?|--(target)=)(.*)$/s;
const LANGUAGES: Readonly<Record<string, Language>> = { c: "c", "c-header": "c", "c++": "cpp", "c++-header": "cpp" };
const MICROSOFT_DRIVER = /(^|[\\/])(cl|clang-cl|icl|icx-cl)(\.exe)?$|^--driver-mode=cl$/i;
/** A variable of the build that has no known value stays as it is written. */
export const UNKNOWN_VARIABLE = /[$%@]\(|\$[{<]/;

/** Splits a command as both sh and cmd would, where they agree. Other backslashes stay, as they separate folders. */
export function splitCommand(command: string): string[] {
  return (command.match(ARGUMENT) ?? []).map((argument) => {
    if (/^'.*'$/s.test(argument)) return argument.slice(1, -1);
    return argument.replace(
      /\\([" ])|(?<=.)\\(\\)|"|(?<==)'(.*)'$/gs,
      (_, ...parts: (string | undefined)[]) => parts[0] ?? parts[1] ?? parts[2] ?? "",
    );
  });
}

/** From a platform of Visual Studio, a `/machine` of its linker, or a target triple. */
export function pointerSizeOf(machine: string): PointerSize | undefined {
  if (/^(?:x64|win64|amd64|ia64|itanium|x86[-_]64|arm64|aarch64)/i.test(machine)) return 8;
  return /^(?:win32|i?x86|i[3-6]86|arm|thumb|mips(?!64)|sh[34])|\((?:arm|mips|sh|x86)/i.test(machine) ? 4 : undefined;
}

/** By its name, as in i686-w64-mingw32-gcc, or by the folder of MSVC's, as in Hostx64\x86\cl.exe. */
function pointerSizeOfCompiler(compiler: string): PointerSize | undefined {
  const machine = /host\w+[\\/](\w+)[\\/]cl(?:\.exe)?$/i.exec(compiler) ?? /(?:^|[\\/])(\w+)-[^\\/]+$/.exec(compiler);
  return pointerSizeOf(machine?.[1] ?? "");
}

/** Reads the options of MSVC, GCC and Clang. The first argument is the compiler. */
export function settingsFromArguments(given: readonly string[], folder: string, disk: BuildDisk): BuildSettings {
  const all = withResponseFiles(given, folder, disk).filter((argument) => argument !== "-Xclang");
  // Elsewhere /Data/a.c is a path, not a definition of "ata".
  const takesSlashes = all.slice(0, 3).some((argument) => MICROSOFT_DRIVER.test(argument));
  const defines = new Map<string, string>();
  const includePaths: string[] = [];
  const forcedIncludes: string[] = [];
  let language: Language | undefined;
  let pointerSize = pointerSizeOfCompiler(all[0] ?? "");
  let packing: number | undefined;
  let isReadInFull = true;
  for (let index = 1; index < all.length; index++) {
    const argument = all[index] ?? "";
    if (argument.startsWith("/") && !takesSlashes) continue;
    if (takesSlashes && /^[-/]T[PC]$/.test(argument)) language = argument.endsWith("P") ? "cpp" : "c";
    if (argument === "-municode") defines.set("UNICODE", "1");
    if (argument === "-m32" || argument === "-m64") pointerSize = argument === "-m32" ? 4 : 8;
    const packed = /^(?:[-/]Zp|-fpack-struct=?)(1|2|4|8|16)?$/.exec(argument);
    if (packed) packing = Number(packed[1] ?? 1);
    if (argument.startsWith("@") || argument.search(UNKNOWN_VARIABLE) === 0) isReadInFull = false;
    const groups = OPTION.exec(argument)?.slice(1) ?? [];
    const option = groups.find((group) => group !== undefined);
    if (option === undefined) continue;
    const value = groups.at(-1) || (all[++index] ?? "");
    const isKnown = !UNKNOWN_VARIABLE.test(value);
    if (option === "D") {
      const definitions = Object.entries(parseDefines([value]));
      for (const [name, body] of definitions) defines.set(name, body);
      isReadInFull &&= isKnown || definitions.length > 0;
    } else if (option === "U") defines.delete(value);
    else if (option === "x") language = Object.hasOwn(LANGUAGES, value) ? LANGUAGES[value] : language;
    else if (option === "target") pointerSize = pointerSizeOf(value);
    else if (option === "FI" || option === "include" || option === "imacros") {
      // One that is not in the working folder is looked up like any quoted include.
      const here = disk.resolve(folder, value);
      if (isKnown) forcedIncludes.push(disk.exists(here) ? here : value);
      isReadInFull &&= isKnown;
    } else if (isKnown) includePaths.push(disk.resolve(folder, value));
  }
  const varyingMacros = [...defines].flatMap(([name, body]) => (UNKNOWN_VARIABLE.test(body) ? name : []));
  for (const name of varyingMacros) defines.delete(name);
  return {
    defines: Object.fromEntries(defines),
    varyingMacros,
    includePaths: distinct(includePaths),
    forcedIncludes: distinct(forcedIncludes),
    language,
    pointerSizes: pointerSize ? [pointerSize] : [],
    packing,
    showsCharacterSet: isReadInFull,
    isReadInFull,
  };
}

/** A response file that cannot be read stays among the arguments. */
function withResponseFiles(given: readonly string[], folder: string, disk: BuildDisk): string[] {
  let allowance = MAX_RESPONSE_FILES;
  const expand = (argument: string): string[] => {
    if (!argument.startsWith("@")) return [argument];
    const text = allowance-- > 0 ? disk.read(disk.resolve(folder, argument.slice(1))) : undefined;
    return text === undefined ? [argument] : splitCommand(text).flatMap(expand);
  };
  return given.flatMap(expand);
}
