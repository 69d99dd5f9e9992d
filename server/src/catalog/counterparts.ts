// The functions that hovers name beside a strsafe function or an unsafe one.
import { aw, crt, type Form } from "./rows";
import type { Operation, StrsafeFamily } from "./types";

/** The best-known functions that each family replaces. */
export const REPLACED: Readonly<Record<StrsafeFamily, readonly Form[]>> = {
  Copy: [...crt("strcpy wcscpy _tcscpy"), ...aw("lstrcpy")],
  CopyN: crt("strncpy wcsncpy _tcsncpy"),
  Cat: [...crt("strcat wcscat _tcscat"), ...aw("lstrcat")],
  CatN: crt("strncat wcsncat _tcsncat"),
  Printf: [...crt("sprintf swprintf _stprintf"), ...aw("wsprintf")],
  VPrintf: [...crt("vsprintf vswprintf _vstprintf"), ...aw("wvsprintf")],
  Gets: crt("gets _getws _getts"),
  Length: crt("strlen wcslen _tcslen"),
};

/** The bounded ISO functions, for code that cannot include strsafe.h. */
export const PORTABLE_FORMS: Readonly<Partial<Record<Operation, { readonly narrow: string; readonly wide: string }>>> =
  {
    copy: { narrow: "snprintf", wide: "swprintf" },
    append: { narrow: "strncat", wide: "wcsncat" },
    format: { narrow: "snprintf", wide: "swprintf" },
    fill: { narrow: "fgets", wide: "fgetws" },
    length: { narrow: "strnlen", wide: "wcsnlen" },
  };
