// What the SDK's integer types and constants are meant for.
import { wordTable } from "./word-table";

export type Purpose = "status" | "boolean" | "length";

const TYPES = wordTable<Purpose>({
  status: "HRESULT NTSTATUS SCODE",
  boolean: "bool _Bool BOOL BOOLEAN",
  length: "size_t SIZE_T ssize_t SSIZE_T ptrdiff_t",
});

/** What a type is for, going by the first of its names that the table has. */
export const purposeOfType = (names: readonly string[]): Purpose | undefined =>
  names.map((name) => TYPES.get(name)).find(Boolean);

export const isTruthConstant = (name: string): boolean => name === "TRUE" || name === "FALSE";

export const isWin32ErrorName = (name: string): boolean => name.startsWith("ERROR_");

/** It passes a status that is only a warning, as that of truncation is. */
export const NT_ERROR_TEST = "NT_ERROR";

/** The macro that makes an HRESULT of a Win32 error code, and what it adds to the code. */
export const FROM_WIN32 = { name: "HRESULT_FROM_WIN32", base: 0x80070000 } as const;
