// What a file and its build show of its target, its character sets and its pointer sizes.
import { USER_MODE_HEADER, headerKind, readsUnicode, unitesCharacterSets, isSignOfWindows } from "../catalog/headers";
import { WINDOWS_CE_MACROS } from "../catalog/platform-macros";
import type { PointerSize } from "../program/build";
import { otherSystemAt, otherSystemOf } from "../program/systems";
import type { TranslationUnit } from "../syntax/types";
import { someWord } from "../syntax/preprocess/lexer";
import type { CharacterSet, ModelOptions, Target } from "./options";

/** The system whose types and library the file is analysed with. Code that Windows shares with others has Windows's. */
export function targetOf(unit: TranslationUnit, { target }: ModelOptions): Target {
  if (target !== "auto") return target === "secure-crt" ? "windows" : target;
  const reached = [
    ...unit.preprocessing.forcedHeaders,
    ...unit.includes.flatMap((include) => [...unit.reachedBy(include)]),
  ];
  const kinds = new Set(reached.map(headerKind));
  if (
    kinds.has("kernel") &&
    (reached.includes("ntstrsafe.h") || !reached.some((header) => USER_MODE_HEADER.test(header)))
  )
    return "kernel";
  if (WINDOWS_CE_MACROS.some((name) => unit.macroAt(name, 0))) return "windows-ce";
  if (!kinds.has("posix") || kinds.has("windows")) return "windows";
  return someWord(unit.text, { start: 0, end: unit.text.length }, isSignOfWindows) ? "windows" : "portable";
}

interface Targeted {
  readonly unit: TranslationUnit;
  readonly options: ModelOptions;
  readonly target: Target;
}

/** What a fix at an offset writes for. */
export function targetAt({ unit, options, target }: Targeted, offset: number): Target {
  return options.target === "auto" && target === "windows" && otherSystemAt(unit, options.build, offset)
    ? "portable"
    : target;
}

export interface TargetChoice {
  readonly target: Target | "secure-crt";
  /** A clause that follows "because". */
  readonly reason: string;
  /** The settings name it. */
  readonly isSet?: boolean;
}

/** What fixes write for in a file, outside its branches for Windows alone. */
export function chosenTarget({ unit, options, target }: Targeted): TargetChoice {
  if (options.target !== "auto") return { target: options.target, reason: "the settings say so", isSet: true };
  if (target === "kernel") return { target, reason: "it includes a header of the driver kit" };
  if (target === "windows-ce") return { target, reason: "its project is for Windows CE" };
  const reason = otherSystemOf(unit, options.build);
  if (reason !== undefined || target === "portable")
    return { target: "portable", reason: reason ?? "it includes POSIX headers" };
  return { target, reason: "nothing shows a build for another system" };
}

/** The sizes that a pointer has in the file's builds. Empty when that is not known. */
export function pointerSizesOf({
  target,
  pointerSize,
  build,
}: Pick<ModelOptions, "target" | "pointerSize" | "build">): readonly PointerSize[] {
  if (pointerSize !== "auto") return [pointerSize];
  return target === "windows-ce" ? [4] : build.pointerSizes;
}

export interface CharacterSets {
  /** Of TCHAR, TEXT() and the SDK's functions. Absent when the project may have both. */
  readonly sdk: CharacterSet | undefined;
  /** Of `_TCHAR`, `_T()` and the functions of tchar.h, when that is not the same. */
  readonly crt?: CharacterSet;
}

export function characterSetsOf(
  unit: TranslationUnit,
  { characterSet, build }: ModelOptions,
  target: Target,
): CharacterSets {
  if (target === "windows-ce") return { sdk: "unicode" };
  if (characterSet !== "auto") return { sdk: characterSet };
  const { preprocessing } = unit;
  const headers = preprocessing.systemHeaders;
  // A source that defines one of the macros without a test would clash with a build that defines it too.
  const isStated = (name: string): boolean => {
    const state = preprocessing.macroBefore(name, undefined);
    return state?.defined !== undefined && state.source === "project" && state.definition?.location.path !== "";
  };
  const isShown =
    build.showsCharacterSet ||
    unit.macroAt("_MBCS", unit.text.length)?.conditional === false ||
    ["UNICODE", "_UNICODE"].some(isStated);
  const settledBy = (name: string, header: string | undefined): CharacterSet | undefined => {
    const state = preprocessing.macroBefore(name, header);
    if (state) return state.defined === undefined ? undefined : state.defined ? "unicode" : "ansi";
    return isShown && !build.varyingMacros.includes(name) ? "ansi" : undefined;
  };
  const sdkHeader = headers.find(readsUnicode);
  const crtHeader = headers.find((header) => header === "tchar.h" || unitesCharacterSets(header));
  const [sdk, crt] = [settledBy("UNICODE", sdkHeader), settledBy("_UNICODE", crtHeader)];
  if (sdk === crt) return { sdk };
  const either = sdk === "unicode" || crt === "unicode" ? "unicode" : undefined;
  if (headers.some(unitesCharacterSets)) return { sdk: either };
  if (crtHeader === undefined && sdkHeader === undefined) return { sdk: either };
  // A _UNICODE that comes after the SDK's headers says nothing of what they saw.
  if (crtHeader === undefined) return { sdk: sdk ?? (settledBy("_UNICODE", sdkHeader) && either) };
  if (sdkHeader === undefined) return { sdk: crt ?? either };
  return sdk && crt ? { sdk, crt } : { sdk: sdk ?? either };
}
