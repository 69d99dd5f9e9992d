// Functions of the SDK of which only the buffers are known. A line has the name, the number of parameters and each buffer:
//
//   DeviceIoControl 8 in:2,3,bytes out:4,5,bytes
//
// A buffer is its direction and position, then the position of its size (`&3`: by pointer; `=260`: a fixed amount;
// `1*2`: a product), then what the size counts: see KINDS.
import type { LibraryFunction, SizeParameter, Unit, Width } from "../types";
import { FUNCTION_LINES } from "./function-lines";
import { LineTable, type Suffix } from "./lines";

/** The functions of the driver kit, which the SDK's headers lack. */
const KERNEL_LINES = `
FltGetVolumeProperties 4 out:1,2,bytes
FltQueryInformationFile 6 out:2,3,bytes
IoGetDeviceProperty 5 out:3,2,bytes
ObQueryNameString 4 out:1,2,bytes
RtlInitEmptyAnsiString 3 out:1,2,bytes
RtlInitEmptyUnicodeString 3 out:1,2,bytes
WdfDeviceQueryProperty 5 out:3,2,bytes
WdfFdoInitQueryProperty 5 out:3,2,bytes
WdfMemoryCopyFromBuffer 4 in:2,3,bytes
WdfMemoryCopyToBuffer 4 out:2,3,bytes
WdfRegistryAssignValue 5 in:4,3,bytes
WdfRegistryQueryValue 6 out:3,2,bytes
ZwEnumerateKey 6 out:3,4,bytes
ZwEnumerateValueKey 6 out:3,4,bytes
ZwQueryInformationFile 5 out:2,3,bytes
ZwQueryInformationProcess 5 out:2,3,bytes
ZwQueryKey 5 out:2,3,bytes
ZwQueryValueKey 6 out:3,4,bytes
ZwReadFile 9 out:5,6,bytes
ZwSetValueKey 6 in:4,5,bytes
ZwWriteFile 9 in:5,6,bytes
`;

const TABLE = new LineTable(FUNCTION_LINES + KERNEL_LINES);
const BUFFER = /^(in|out):(\d+),([&=]?)(\d+)(?:\*(\d+))?,([a-z-]+)$/;
const FORM_WIDTHS: Readonly<Record<Suffix, Width>> = { A: "narrow", W: "wide", "": "generic" };

/** The kinds of buffer that a line can name. A kind with no width has that of the function's A or W form. */
const KINDS: Readonly<Record<string, { readonly unit: Unit; readonly width?: Width }>> = {
  bytes: { unit: "bytes", width: "narrow" },
  "wide-bytes": { unit: "bytes", width: "wide" },
  "text-bytes": { unit: "bytes" },
  narrow: { unit: "characters", width: "narrow" },
  wide: { unit: "characters", width: "wide" },
  generic: { unit: "characters", width: "generic" },
  any: { unit: "characters", width: "any" },
  text: { unit: "characters" },
};

function rowOf(name: string, arity: number, suffix: Suffix, written: string): LibraryFunction {
  const [, direction, position, marker, amount, times, kindName = ""] = BUFFER.exec(written) ?? [];
  const kind = KINDS[kindName];
  if (!kind) throw new Error(`Malformed buffer '${written}' of ${name}`);
  const index = Number(position);
  const size: SizeParameter = {
    index: Number(amount),
    unit: kind.unit,
    ...(marker === "&" && { byPointer: true }),
    ...(times !== undefined && { times: Number(times) }),
  };
  const row = { name, arity, library: "win32", width: kind.width ?? FORM_WIDTHS[suffix], result: "other" } as const;
  if (direction === "in") return { ...row, operation: "read", readsMemory: [{ index, size }] };
  const room = marker === "=" ? { needs: Number(amount) } : { size };
  return { ...row, ...room, operation: "fill", destination: index, terminates: "unknown" };
}

export const hasSdkBuffers = (name: string): boolean => TABLE.find(name) !== undefined;

/** One row for each buffer of the function. The rows say nothing of its other arguments and effects. */
export function sdkBuffers(name: string): readonly LibraryFunction[] {
  const line = TABLE.find(name);
  const [arity, ...buffers] = line?.text.split(" ") ?? [];
  return buffers.map((buffer) => rowOf(name, Number(arity), line?.suffix ?? "", buffer));
}

export const sdkFunctionNames = (): string[] => TABLE.names();
