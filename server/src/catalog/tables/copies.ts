// Functions that copy, append or measure a string.
import { aw, crt, generic, narrow, table, wide, type Group } from "../rows";

const copy = table("crt", "copy", { terminates: "always", result: "destination" });
const append = table("crt", "append", { terminates: "always", result: "destination" });
const length = table("crt", "length", { result: "length" });

const PADDED = { terminates: "if-room", pads: true } as const;
const OEM = { library: "win32", unbounded: true, allowsOverlap: true, result: "other" } as const;
const LSTR = { library: "win32", toleratesNull: true } as const;

export const COPIES: readonly Group[] = [
  copy(crt("strcpy wcscpy _tcscpy _mbscpy", "_fstrcpy - _ftcscpy"), "dest src", { replacedBy: "Copy" }),
  copy(aw("lstrcpy"), "dest src", { ...LSTR, replacedBy: "Copy" }),
  copy(aw("StrCpy"), "dest src", { library: "shell", replacedBy: "Copy" }),
  copy(crt("strncpy wcsncpy _tcsncpy _mbsnbcpy", "_fstrncpy - _ftcsncpy"), "dest src n", {
    ...PADDED,
    replacedBy: "CopyN",
  }),
  copy(crt("- - _tcsnccpy _mbsncpy"), "dest src n", { ...PADDED, count: { multibyte: true }, replacedBy: "CopyN" }),
  copy(aw("lstrcpyn"), "dest src cch", { ...LSTR, replacedBy: "Copy" }),
  copy(aw("StrCpyN StrNCpy"), "dest src cch", { library: "shell", replacedBy: "Copy" }),
  copy(crt("stpcpy wcpcpy"), "dest src", { library: "posix", result: "end" }),
  copy(crt("stpncpy wcpncpy"), "dest src n", { ...PADDED, library: "posix", result: "other" }),
  copy(crt("strlcpy wcslcpy", "g_strlcpy"), "dest src cch", { library: "posix", result: "wanted-length" }),
  copy(narrow("CharToOemA OemToCharA AnsiToOem OemToAnsi"), "src dest", OEM),
  copy(narrow("CharToOemW"), "src dest", { ...OEM, sourceWidth: "wide" }),
  copy(narrow("CharToOem"), "src dest", { ...OEM, sourceWidth: "generic" }),
  copy([...wide("OemToCharW"), ...generic("OemToChar")], "src dest", { ...OEM, sourceWidth: "narrow" }),
  copy(narrow("__builtin_strcpy"), "dest src"),
  copy(narrow("__builtin_strncpy"), "dest src n", PADDED),

  append(crt("strcat wcscat _tcscat _mbscat", "_fstrcat - _ftcscat"), "dest src", { replacedBy: "Cat" }),
  append(aw("lstrcat"), "dest src", { ...LSTR, replacedBy: "Cat" }),
  append(aw("StrCat"), "dest src", { library: "shell", replacedBy: "Cat" }),
  append(crt("strncat wcsncat _tcsncat _mbsnbcat", "_fstrncat - _ftcsncat"), "dest src n", { replacedBy: "CatN" }),
  append(crt("- - _tcsnccat _mbsncat"), "dest src n", { count: { multibyte: true }, replacedBy: "CatN" }),
  append(aw("StrNCat StrCatN"), "dest src n", { library: "shell", count: { includesNul: true }, replacedBy: "CatN" }),
  append(aw("StrCatBuff"), "dest src cch", { library: "shell", replacedBy: "Cat" }),
  append(crt("strlcat wcslcat", "g_strlcat"), "dest src cch", { library: "posix", result: "wanted-length" }),
  // It writes at an offset that it is given, so it is neither a plain copy nor a plain append.
  table("shell", "fill")(wide("StrCatChainW"), "dest cch _ str", { terminates: "always", replacedBy: "Cat" }),

  length(crt("strlen wcslen _tcslen", "_fstrlen - _ftcslen"), "src", { replacedBy: "Length" }),
  length(aw("lstrlen"), "src", { ...LSTR, replacedBy: "Length" }),
  length(narrow("__builtin_strlen"), "src"),
  length(wide("SysStringLen"), "src", LSTR),
  length(crt("strnlen wcsnlen _tcsnlen"), "src n"),
  length(crt("strnlen_s wcsnlen_s"), "src n", { library: "crt-secure", toleratesNull: true }),
];
