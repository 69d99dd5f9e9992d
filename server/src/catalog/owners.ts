// Memory whose owner can be asked for its size, or was told it.
import type { Unit } from "./types";

/** For each function that locks a handle, the one that measures it. */
export const SIZE_OF_HANDLE: ReadonlyMap<string, string> = new Map([
  ["GlobalLock", "GlobalSize"],
  ["LocalLock", "LocalSize"],
]);

/** A function that returns memory which is no plain block of bytes. */
export interface AskedSize {
  /** The argument with the size, and what is added to it. */
  readonly index: number;
  readonly extra: number;
  readonly unit: Unit;
  /** The size is rounded up to whole pages. */
  readonly inPages?: boolean;
}

export const ASKED_SIZES: ReadonlyMap<string, AskedSize> = new Map([
  ["SysAllocStringLen", { index: 1, unit: "characters", extra: 1 }],
  ["SysAllocStringByteLen", { index: 1, unit: "bytes", extra: 2 }],
  ["VirtualAlloc", { index: 1, unit: "bytes", extra: 0, inPages: true }],
  ["MapViewOfFile", { index: 4, unit: "bytes", extra: 0, inPages: true }],
]);

/** A library class that lends its characters. */
export interface Owner {
  /** Absent when it is the first template argument. */
  readonly element?: string;
  /** The methods that lend them. `[]` and `front` do so with a `&`. */
  readonly lenders: readonly string[];
  /** `size` is the method of that name, and `argument` what the lender is asked for. */
  readonly measuredBy: "size" | "argument";
  /** The room for a NUL that comes on top. */
  readonly extra: number;
  /** The lender that keeps a larger buffer if there is one. */
  readonly atLeast?: string;
}

const standard = (extra: number, element?: string): Owner => ({
  element,
  lenders: ["data", "front", "[]"],
  measuredBy: "size",
  extra,
});
const mfc = (element: string): Owner => ({
  element,
  lenders: ["GetBuffer", "GetBufferSetLength"],
  measuredBy: "argument",
  extra: 1,
  atLeast: "GetBuffer",
});

export const OWNERS: ReadonlyMap<string, Owner> = new Map([
  ["vector", standard(0)],
  ["string", standard(1, "char")],
  ["wstring", standard(1, "wchar_t")],
  ["CStringA", mfc("char")],
  ["CStringW", mfc("wchar_t")],
  ["CString", mfc("TCHAR")],
]);

/** The method that gives a container more room than its size tells. */
export const RESERVES = "reserve";

/** Methods that only look at a container. */
export const PURE_METHODS: ReadonlySet<string> = new Set(["size", "length", "data", "c_str", "GetLength"]);
