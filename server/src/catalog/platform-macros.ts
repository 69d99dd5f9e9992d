// The macros by which code tells its builds apart.
import type { Supposition } from "../syntax/types";
import { words } from "./rows";

const oneOf = (names: string): ((name: string) => boolean) => {
  const set = new Set(words(names));
  return (name) => set.has(name);
};

export const WINDOWS_CE_MACROS = ["_WIN32_WCE", "UNDER_CE", "WINCE"];
const isForWindowsCe = (name: string): boolean => WINDOWS_CE_MACROS.includes(name);
const isOf64Bits = oneOf(`_WIN64 WIN64 _M_X64 _M_AMD64 _M_IA64 _M_ARM64 _M_ARM64EC _AMD64_ _IA64_ _ARM64_
  __x86_64__ __amd64__ __aarch64__ __LP64__ _LP64 __MINGW64__`);
const isOf32Bits = oneOf("_M_IX86 _M_ARM _X86_ _ARM_ __i386__ __i386 __arm__");
const isOfUnix = oneOf("__unix__ __unix unix __linux__ __linux linux");

/** Projects have names of their own too, such as OS_WIN32 and HAVE_WINDOWS_H. */
const OF_WINDOWS =
  /(?:^|_)(?:MS)?WIN(?:32|64|DOWS|NT)(?:_|$)|_OS_WIN$|^(?:OS_WIN|XP_WIN|_MSC_VER|__MINGW(?:32|64)__|UNDER_CE|__WXMSW__|__BORLANDC__)$/;

/** A test that no code needs which is built only for Windows. */
export const TEST_OF_SYSTEM =
  /\b(?:_{0,2}WIN32(?:__)?|_{0,2}(?:unix|linux|UNIX|LINUX)(?:__)?|__APPLE__|__MACH__|__(?:Free|Open|Net)BSD__|__sun|__ANDROID__|_AIX|__hpux)\b/;

export const NOT_WINDOWS: Supposition = (name) => (OF_WINDOWS.test(name) ? false : undefined);
export const LINUX: Supposition = (name) => (isOfUnix(name) ? true : NOT_WINDOWS(name));
export const NOT_WINDOWS_CE: Supposition = (name) => (isForWindowsCe(name) ? false : undefined);

/** The macros that a build defines, by the size of its pointers. Which processor it is for stays open. */
export const WITH_POINTERS: Readonly<Record<4 | 8, Supposition>> = {
  4: (name) => (isOf64Bits(name) ? false : undefined),
  8: (name) => (isOf32Bits(name) ? false : name === "_WIN64" || undefined),
};

/** As if every processor of that size were there at once, which tells what an `#else` after their tests is meant for. */
export const WITH_EVERY_PROCESSOR: Readonly<Record<4 | 8, Supposition>> = {
  4: (name) => isOf32Bits(name) || WITH_POINTERS[4](name),
  8: (name) => isOf64Bits(name) || WITH_POINTERS[8](name),
};

/** The SDK's headers read UNICODE and tchar.h reads _UNICODE. Windows CE has only the wide functions. */
function withCharacters(sdkIsWide: boolean, crtIsWide: boolean): Supposition {
  return (name) => {
    if (name === "UNICODE") return sdkIsWide;
    if (name === "_UNICODE") return crtIsWide;
    const isExcluded = name === "_MBCS" || name === "MBCS" ? crtIsWide : !sdkIsWide && isForWindowsCe(name);
    return isExcluded ? false : undefined;
  };
}

/** The macros that a build defines, by the character set of the SDK's names and then by that of tchar.h's. */
export const WITH_CHARACTERS = {
  ansi: { ansi: withCharacters(false, false), unicode: withCharacters(false, true) },
  unicode: { ansi: withCharacters(true, false), unicode: withCharacters(true, true) },
} as const;

/** Functions that take narrow text on the desktop and wide text on Windows CE. */
export const isWideOnWindowsCe = oneOf("GetProcAddress");

/** Whether an `#if` line, such as `ifdef _WIN32`, holds in every build for Windows and in no other. */
export const isTestOfWindows = (line: string): boolean =>
  /^if(?:def)?\s*(?:defined\s*)?\(?\s*_?WIN32\s*\)?\s*$/.test(line);
