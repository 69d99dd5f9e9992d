// What the members of well-known structs mean beyond their types. A struct is named without its A or W.
import { words } from "./rows";
import type { Unit } from "./types";

/** A pointer member, and the member that states its room. */
export interface CarriedBuffer {
  readonly buffer: string;
  readonly size: string;
  readonly unit: Unit;
  /** The functions and messages that write to the buffer. The others only read its text and ignore the size. */
  readonly filledBy?: RegExp;
}

export interface StructFacts {
  readonly buffers?: readonly CarriedBuffer[];
  /** A control sends it to ask for text, so the buffers in it and in its members are there to be filled. */
  readonly isRequest?: boolean;
  /** Text that need not end in a NUL, with the member that gives its length. */
  readonly countedText?: { readonly text: string; readonly length: string };
  /** The system fills it for a callback, so the counted strings that it points to are not the program's own. */
  readonly isFromSystem?: boolean;
  /** Members that count bytes, though what they measure is wide text. */
  readonly byteCounts?: readonly string[];
  /** The values that the system gives a member. `reached`: the largest is met in ordinary use. */
  readonly ranges?: Readonly<Record<string, { readonly min: number; readonly max: number; readonly reached: boolean }>>;
}

const GETS = /Get|GET/;

const text = (buffer: string, size: string, filledBy?: RegExp): CarriedBuffer => ({
  buffer,
  size,
  unit: "characters",
  filledBy,
});

const counted = (member: string, length: string): StructFacts => ({
  countedText: { text: member, length },
  byteCounts: [length],
});

const between = (min: number, max: number, reached = true): { min: number; max: number; reached: boolean } => ({
  min,
  max,
  reached,
});

const COUNTED_STRING: StructFacts = {
  buffers: [{ buffer: "Buffer", size: "MaximumLength", unit: "bytes" }],
  countedText: { text: "Buffer", length: "Length" },
};

const FACTS: Readonly<Record<string, StructFacts>> = {
  OPENFILENAME: {
    buffers: [
      text("lpstrFile", "nMaxFile"),
      text("lpstrFileTitle", "nMaxFileTitle"),
      text("lpstrCustomFilter", "nMaxCustFilter"),
    ],
  },
  "LVITEM LVCOLUMN TVITEM TVITEMEX TCITEM HDITEM COMBOBOXEXITEM": { buffers: [text("pszText", "cchTextMax", GETS)] },
  "NMLVDISPINFO NMTVDISPINFO": { isRequest: true },
  "NMLVGETINFOTIP NMTVGETINFOTIP NMTBGETINFOTIP NMHDDISPINFO": {
    buffers: [text("pszText", "cchTextMax")],
    isRequest: true,
  },
  "TBBUTTONINFO NMTOOLBAR": { buffers: [text("pszText", "cchText", GETS)] },
  REBARBANDINFO: { buffers: [text("lpText", "cch", GETS)] },
  MENUITEMINFO: { buffers: [text("dwTypeData", "cch", GETS)] },
  URL_COMPONENTS: {
    buffers: words("Scheme HostName UserName Password UrlPath ExtraInfo").map((part) =>
      text(`lpsz${part}`, `dw${part}Length`, /CrackUrl/),
    ),
  },
  WSABUF: { buffers: [{ buffer: "buf", size: "len", unit: "bytes", filledBy: /Recv/ }] },
  UNICODE_STRING: { ...COUNTED_STRING, byteCounts: ["Length", "MaximumLength"] },
  ANSI_STRING: COUNTED_STRING,
  [`FILE_NOTIFY_INFORMATION FILE_NAME_INFO FILE_NAME_INFORMATION FILE_NAMES_INFORMATION FILE_RENAME_INFORMATION
  FILE_LINK_INFORMATION FILE_DIRECTORY_INFORMATION FILE_FULL_DIR_INFORMATION FILE_BOTH_DIR_INFORMATION`]: counted(
    "FileName",
    "FileNameLength",
  ),
  KEY_VALUE_PARTIAL_INFORMATION: { byteCounts: ["DataLength"] },
  [`PS_CREATE_NOTIFY_INFO REG_CREATE_KEY_INFORMATION REG_DELETE_VALUE_KEY_INFORMATION REG_QUERY_VALUE_KEY_INFORMATION
    REG_SET_VALUE_KEY_INFORMATION`]: { isFromSystem: true },
  FILE_RENAME_INFO: { byteCounts: ["FileNameLength"] },
  "KEY_BASIC_INFORMATION KEY_NAME_INFORMATION KEY_VALUE_BASIC_INFORMATION KEY_VALUE_FULL_INFORMATION MOUNTDEV_NAME":
    counted("Name", "NameLength"),
  SYSTEMTIME: {
    ranges: {
      wYear: between(0, 9999, false),
      wMonth: between(0, 12),
      wDayOfWeek: between(0, 6),
      wDay: between(0, 31),
      wHour: between(0, 23),
      wMinute: between(0, 59),
      wSecond: between(0, 59),
      wMilliseconds: between(0, 999),
    },
  },
  tm: {
    ranges: {
      tm_year: between(0, 8099, false),
      tm_mon: between(0, 11),
      tm_mday: between(0, 31),
      tm_wday: between(0, 6),
      tm_yday: between(0, 365),
      tm_hour: between(0, 23),
      tm_min: between(0, 59),
      tm_sec: between(0, 60, false),
    },
  },
};

const BY_STRUCT = new Map(Object.entries(FACTS).flatMap(([names, facts]) => words(names).map((name) => [name, facts])));

/** What is known of an SDK struct. `name` is its tag or typedef name, in any of its forms. */
export function structFacts(name: string): StructFacts | undefined {
  const bare = name.startsWith("_") ? name.slice(1) : name.startsWith("tag") ? name.slice(3) : name;
  return (
    BY_STRUCT.get(bare) ?? (bare.endsWith("A") || bare.endsWith("W") ? BY_STRUCT.get(bare.slice(0, -1)) : undefined)
  );
}

const MEMBERS = new Set(
  Object.values(FACTS).flatMap(({ buffers = [], countedText, byteCounts = [] }) => [
    ...buffers.map(({ buffer }) => buffer),
    ...byteCounts,
    countedText?.text,
  ]),
);

/** Whether some struct has a buffer, or a count of a buffer's bytes, in a member of this name. */
export const isOfBuffer = (member: string): boolean => MEMBERS.has(member);

/** The structs that carry buffers, for the manual. */
export const carriers = (): [string[], readonly CarriedBuffer[]][] =>
  Object.entries(FACTS).flatMap(([names, { buffers }]) => (buffers ? [[words(names), buffers]] : []));

/** Members that point to a list of strings, which an empty string ends. */
export const LIST_MEMBERS: ReadonlySet<string> = new Set(["pFrom", "pTo", "lpstrFilter"]);

export const takesLists = (name: string): boolean => /^(?:SHFileOperation|Get(?:Open|Save)FileName)[AW]?$/.test(name);

/** A function whose text may be such a list. A resource can hold NULs of its own. */
export const givesList = (name: string): boolean =>
  /^LoadString|Profile|DriveStrings|^Reg|^SH(?:Get|Query)Value|MultiSz|NamesFor/.test(name);
