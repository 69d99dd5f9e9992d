// What the rewrite targets call, and what their headers bring with them.
import { words } from "./rows";
import type { LibraryFunction } from "./types";

export const ISO_NAMES = {
  narrow: {
    format: "snprintf",
    formatList: "vsnprintf",
    append: "strncat",
    length: "strlen",
    line: "fgets",
    span: "strcspn",
    prefix: "",
  },
  wide: {
    format: "swprintf",
    formatList: "vswprintf",
    append: "wcsncat",
    length: "wcslen",
    line: "fgetws",
    span: "wcscspn",
    prefix: "L",
  },
} as const;

/** The `_s` functions that cut their text when they are given _TRUNCATE. */
export const SECURE_NAMES = {
  narrow: {
    copy: "strncpy_s",
    append: "strncat_s",
    format: "_snprintf_s",
    formatList: "_vsnprintf_s",
    length: "strlen",
  },
  wide: {
    copy: "wcsncpy_s",
    append: "wcsncat_s",
    format: "_snwprintf_s",
    formatList: "_vsnwprintf_s",
    length: "wcslen",
  },
  generic: {
    copy: "_tcsncpy_s",
    append: "_tcsncat_s",
    format: "_sntprintf_s",
    formatList: "_vsntprintf_s",
    length: "_tcslen",
  },
} as const;

/** strsafe.h defines these for itself when no other Windows header has. */
export const DEFINED_BY_STRSAFE = words("S_OK SUCCEEDED FAILED HRESULT DWORD C_ASSERT WINAPI UNALIGNED");

/** A function that takes the same arguments as an older one, and a size after each buffer. */
export interface CheckedForm {
  readonly name: string;
  readonly header: string;
  /** The positions of the buffers among the old function's arguments. */
  readonly buffers: readonly number[];
  /** What the old function returned, where the new one returns a status. */
  readonly result: "nothing" | "buffer" | "success" | "other";
}

const forms = (
  names: string,
  rename: (name: string) => string,
  form: Omit<CheckedForm, "name">,
): [string, CheckedForm][] => words(names).map((name) => [name, { ...form, name: rename(name) }]);

const secure = (name: string): string => `_${name.replace(/^_/, "")}_s`;
const pathCch = (name: string): string => name.replace(/^Path/, "PathCch").replace(/W$/, "");
const PATHCCH = { header: "pathcch.h", buffers: [0] } as const;

const CHECKED_FORMS = new Map([
  ...forms("_splitpath _wsplitpath _tsplitpath", secure, {
    header: "stdlib.h",
    buffers: [1, 2, 3, 4],
    result: "nothing",
  }),
  ...forms("_makepath _wmakepath _tmakepath", secure, { header: "stdlib.h", buffers: [0], result: "nothing" }),
  ...forms(
    `itoa ltoa ultoa _itoa _itow _itot _ltoa _ltow _ltot _ultoa _ultow _ultot
    _i64toa _i64tow _i64tot _ui64toa _ui64tow _ui64tot`,
    secure,
    { header: "stdlib.h", buffers: [1], result: "buffer" },
  ),
  ...forms(
    `PathAppend PathAppendW PathAddExtension PathAddExtensionW PathRenameExtension PathRenameExtensionW
    PathCanonicalize PathCanonicalizeW PathCombine PathCombineW`,
    pathCch,
    { ...PATHCCH, result: "success" },
  ),
  ...forms("PathAddBackslash PathAddBackslashW", pathCch, { ...PATHCCH, result: "other" }),
]);

export const checkedFormOf = (name: string): CheckedForm | undefined => CHECKED_FORMS.get(name);

/** The longest drive, folder, name and extension that `_splitpath` writes, NUL included. */
export const SPLIT_PATH_LIMITS: readonly number[] = [3, 256, 256, 256];

const MAY_RETURN_NULL = new Set(
  words(`getenv _wgetenv _tgetenv secure_getenv strtok wcstok _tcstok _mbstok strtok_s wcstok_s _tcstok_s strtok_r
  ctime _wctime _tctime asctime _wasctime _tasctime inet_ntoa getlogin setlocale _wsetlocale _tsetlocale
  fgets fgetws _fgetts memchr wmemchr getcwd _getcwd _wgetcwd _tgetcwd _fullpath _wfullpath _tfullpath`),
);

/** NULL is one of its ordinary answers. The functions that search a string are marked in their rows. */
export const mayReturnNull = (name: string): boolean => MAY_RETURN_NULL.has(name);

/** For a function that reads a string table, the position of the string's id. */
export const stringIdPositionOf = (name: string): number | undefined =>
  /^LoadString[AW]?$/.test(name) ? 1 : undefined;

/** A function that measures a string and is declared wherever the given one is, or by string.h. */
export function lengthFunctionFor({ width, library }: LibraryFunction): string {
  const isWin32 = library === "win32" || library === "shell";
  if (width === "narrow") return isWin32 ? "lstrlenA" : "strlen";
  if (width === "wide") return isWin32 ? "lstrlenW" : "wcslen";
  return width === "generic-crt" ? "_tcslen" : "lstrlen";
}

/** Names from stdio.h that code which does without that header is likely to use for itself. */
export const COMMON_STDIO_NAMES = words("FILE EOF remove rename rewind getc putc gets puts getw putw printf perror");

/** For a function that copies memory, its sibling that lets the two blocks overlap. */
export const MOVING_FORMS: Readonly<Record<string, string>> = {
  memcpy: "memmove",
  wmemcpy: "wmemmove",
  CopyMemory: "MoveMemory",
  RtlCopyMemory: "RtlMoveMemory",
};

/** The SDK's count macros, and the headers that are sure to define them under both MSVC and MinGW. */
export const COUNT_MACRO_HEADERS: Readonly<Record<string, readonly string[]>> = {
  ARRAYSIZE: ["windows.h", "winnt.h", "windef.h", "winsock2.h", "afxwin.h", "ntddk.h", "wdm.h", "ntifs.h"],
  _countof: ["stdlib.h"],
};
