// What a file shows of its target and character set.
import { headerKind } from "../catalog/headers";
import type { TranslationUnit } from "../syntax/unit";
import type { Build, ModelOptions, Target } from "./options";

const SIGN_OF_WINDOWS = /\b(?:_?WIN32|_WIN64|_MSC_VER|WINAPI|DWORD|WCHAR|TCHAR|LPC?[WT]?STR|HRESULT|HANDLE|MAX_PATH|StringC(?:ch|b)\w+)\b/;

export function targetOf(unit: TranslationUnit, { target }: ModelOptions): Target {
  if (target !== "auto") return target;
  const kinds = new Set(unit.includes.flatMap((include) => [...unit.reachedBy(include)].map(headerKind)));
  if (kinds.has("kernel")) return "kernel";
  return kinds.has("posix") && !kinds.has("windows") && !SIGN_OF_WINDOWS.test(unit.text) ? "portable" : "windows";
}

export function characterSetOf(unit: TranslationUnit, { characterSet }: ModelOptions, target: Target): Build | undefined {
  if (target === "windows-ce") return "unicode";
  if (characterSet !== "auto") return characterSet;
  const isDefined = (name: string): boolean => unit.macroAt(name, unit.text.length)?.conditional === false;
  if (isDefined("UNICODE") || isDefined("_UNICODE")) return "unicode";
  return isDefined("_MBCS") ? "ansi" : undefined;
}
