// What the spelling of a name suggests, where no declaration in sight says it. See also callee-names.ts and size-names.ts.
import { isMacroLike } from "../syntax/words";

/** A name in capitals is taken for a constant of some header, and any other for a variable. */
export const isConstantLike = (name: string): boolean => !/[a-z]/.test(name);

/** The standard library's names and the SDK's plain structs are each in one case. */
export const isClassLike = (name: string): boolean => /[A-Z].*[a-z]/.test(name);

/** A macro that is not defined may assign its arguments, unless it is named for checking, logging, silencing or freeing. */
export const mayBeAssigningMacro = (name: string): boolean =>
  isMacroLike(name) &&
  !/UNUSED|UNREFERENCED|IGNORE|ASSERT|VERIFY|CHECK|EXPECT|REQUIRE|TRACE|LOG(?!O)|DEBUG|DBG|PRINT|DUMP|WARN|ERR|FIXME|FREE|RELEASE|DELETE/.test(
    name,
  );

/** A word before a method that a derived class may replace. */
export const saysVirtual = (word: string): boolean =>
  /^(?:virtual$|override$|final$|(?:IFACE|STD)METHOD|METHOD(?:IMP|CALLTYPE)?_?$)/.test(word);

/** The label of the code that a function leaves through. */
export const isCleanUpLabel = (name: string): boolean =>
  /clean|done|end|err|exit|fail|out|finish|leave|bail/i.test(name);

/** A value that a function returns to say that it failed. */
export const isFailureValue = (text: string): boolean =>
  /^(FALSE|false|NULL|nullptr|-\s*\d+|E_\w+|ERROR_(?!SUCCESS)\w+|STRSAFE_E_\w+|STATUS_(?!SUCCESS)\w+)$/.test(text);

/** GetProcessHeap and its like, which can be called once more with no effect. */
export const isHeapGetter = (name: string): boolean => /^Get\w*Heap$/.test(name);

const WHOLE_TEXT_WORDS =
  /^(?:(?:file|dir|path|key)(?:name|spec)?|directory|folder|home|cmd(?:line)?|command|subkey|url)$/;

/** Whether a buffer is named for text that means something else once it is cut: a path, a command or a key. */
export const namesWholeText = (name: string): boolean =>
  (/\w+$/.exec(name.replace(/\[.*$/, ""))?.[0] ?? "")
    .split(/[_\d]+|(?<=[a-z])(?=[A-Z])/)
    .some((word) => WHOLE_TEXT_WORDS.test(word.toLowerCase()));

export const isHungarian = (name: string): boolean =>
  /^(?:l?p?c?[wt]?sz|lp|cch|cb|dw|h|n|i|u|b|f|p|pch)[A-Z]/.test(name);

/** The variables that a rewrite may add, in plain code and in code with Hungarian names. */
export const ADDED_VARIABLES = {
  end: { plain: "end", hungarian: "pszEnd" },
  destination: { plain: "dest", hungarian: "pszDest" },
  length: { plain: "length", hungarian: "cchLength" },
  characters: { plain: "room", hungarian: "cchRoom" },
  bytes: { plain: "room", hungarian: "cbRoom" },
} as const;

/** A word before a declarator, such as `__declspec(dllexport)` or `MYLIB_API`. */
export const saysExported = (word: string): boolean => /export|_API$/i.test(word);

/** A word before a declarator that is known not to export it. Any other macro might. */
export const keepsLocal = (word: string): boolean =>
  /^(extern\b.*|_*(force)?inline_*|FORCEINLINE|_*cdecl|CDECL|const|volatile|noexcept|throw|constexpr|template\b.*|afx_msg|DECLSPEC_HIDDEN)$/.test(
    word,
  );

/** The calling convention of a function that Windows calls. */
export const saysEntryPoint = (word: string): boolean =>
  /WINAPI|APIENTRY|CALLBACK|PASCAL|NTAPI|STDAPI|stdcall/.test(word);

/** `Name` for a pointer to text that is called `pszName` or `m_szName`. */
export const hungarianStemOf = (name: string): string | undefined =>
  /^(?:[gms]_)?(?:l?pc?[wt]?(?:sz|str|[sbch]|ch)?|[wt]?sz)([A-Z]\w*)$/.exec(name)?.[1];

/** What a fix passes where a caller's buffer has no known size: all that strsafe.h allows, and a note that marks it. */
export const NO_LIMIT = { value: "INT_MAX", note: "/* TODO: pass the size */" } as const;

/** A type such as `LPTSTR` or `PBYTE`, which Windows names for a pointer. */
export const soundsLikePointerType = (name: string): boolean => /^L?P[A-Z]/.test(name);

/** `LPCSTR` and its kin, which point to constant text. */
export const isConstantTextType = (name: string): boolean => /^L?PC[TW]?STR$/.test(name);

/** A common type that only the SDK's headers declare. */
export const isSdkType = (name: string): boolean => /^(?:L?PC?[TW]?STR|WCHAR|TCHAR|DWORD|HRESULT)$/.test(name);
