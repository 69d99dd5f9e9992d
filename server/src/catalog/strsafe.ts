// The names, flags and result codes of strsafe.h and ntstrsafe.h.
import type { StrsafeFamily, Unit, Width } from "./types";

export const STRSAFE_FLAGS = {
  STRSAFE_IGNORE_NULLS: 0x100,
  STRSAFE_FILL_BEHIND_NULL: 0x200,
  STRSAFE_FILL_ON_FAILURE: 0x400,
  STRSAFE_NULL_ON_FAILURE: 0x800,
  STRSAFE_NO_TRUNCATION: 0x1000,
} as const;

/** The low byte of the flags is the value that the two fill flags write. */
export const FILL_BYTE_MASK = 0xff;
export const VALID_FLAGS = 0x1fff;
export const STRSAFE_MAX_CCH = 2147483647;

/** Unsigned, as they are written. */
export const STRSAFE_CODES = {
  S_OK: 0,
  STRSAFE_E_INSUFFICIENT_BUFFER: 0x8007007a,
  STRSAFE_E_INVALID_PARAMETER: 0x80070057,
  STRSAFE_E_END_OF_FILE: 0x80070026,
} as const;

export const NTSTRSAFE_CODES = {
  STATUS_SUCCESS: 0,
  STATUS_BUFFER_OVERFLOW: 0x80000005,
  STATUS_INVALID_PARAMETER: 0xc000000d,
} as const;

/** Finds the names of its functions in a text. */
export const STRSAFE_FUNCTIONS = /\bStringC(?:ch|b)[A-Z]\w+/g;

/** A function or a result code that strsafe.h declares. */
export const isStrsafeName = (name: string): boolean => /^(?:String(?:Cch|Cb)[A-Z]|STRSAFE_E_)/.test(name);

/** A macro such as STRSAFE_NO_DEPRECATE, which has to be defined above the header. */
export const configuresStrsafe = (macro: string): boolean => macro.startsWith("STRSAFE_");

export interface StrsafeForm {
  readonly library: "strsafe" | "ntstrsafe";
  readonly family: StrsafeFamily;
  readonly unit: Unit;
  readonly ex: boolean;
  readonly width: Width;
}

/** What ends the name of a Windows function for each width of text. */
export const SUFFIXES: Readonly<Record<Width, string>> = {
  narrow: "A",
  wide: "W",
  generic: "",
  "generic-crt": "",
  any: "",
};

/** Undefined for a form that the header lacks: LengthEx, and in ntstrsafe.h Gets and the TCHAR forms. */
export function strsafeName({ library, family, unit, ex, width }: StrsafeForm): string | undefined {
  const kernel = library === "ntstrsafe";
  const suffix = SUFFIXES[width];
  if (width === "any" || (ex && family === "Length") || (kernel && (family === "Gets" || suffix === "")))
    return undefined;
  return `${kernel ? "Rtl" : ""}String${unit === "bytes" ? "Cb" : "Cch"}${family}${ex ? "Ex" : ""}${suffix}`;
}
