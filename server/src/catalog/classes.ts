// The classes of the standard library, MFC and ATL that hold text or elements.

const GENERIC_STRING = "basic_string<TCHAR>";

/** Each string class, with the type of its characters. */
export const STRING_CLASSES: ReadonlyMap<string | undefined, string> = new Map([
  ["string", "char"],
  ["CStringA", "char"],
  ["wstring", "wchar_t"],
  ["CStringW", "wchar_t"],
  ["CString", "TCHAR"],
  ["CComBSTR", "wchar_t"],
  [GENERIC_STRING, "TCHAR"],
]);

/** The methods of a string class that give its text, and its length. */
export const TEXT_METHODS: ReadonlySet<string> = new Set(["c_str", "GetString"]);
export const LENGTH_METHODS: ReadonlySet<string> = new Set(["length", "size", "GetLength", "Length"]);

/** Those that take a pointer and a number of characters. */
export const COUNTED_TEXT_METHODS: ReadonlySet<string> = new Set(["assign", "append", "SetString", "Append"]);

/** A stream's class, or one of the standard streams. */
export const isStreamName = (name: string): boolean => /^w?(?:[io]{0,2}(?:f|string)?stream|cin|cout|cerr)$/.test(name);

/** A template, with its qualifier, whose `*`, `->` or `[]` reaches its first argument. */
export const isHolderTemplate = (name: string): boolean =>
  /^(?:std::)?(?:vector|deque|list|span|optional|(?:unique|shared|auto)_ptr)$|^(?:ATL::)?C(?:Array|AtlArray|SimpleArray|AutoPtr)$/.test(
    name,
  );

/** The edge of an array that a function of the standard library gives. */
export const edgeGivenBy = (name: string): "begin" | "end" | undefined =>
  /^c?begin$/.test(name) ? "begin" : /^c?end$/.test(name) ? "end" : undefined;

/** A string class that does not convert itself, so that its text is written `s.c_str()`. */
export const isStandardString = (name: string | undefined): boolean =>
  name === "string" || name === "wstring" || name === GENERIC_STRING;

/** By its characters, the class that `std::basic_string` stands for. */
export const BASIC_STRINGS: ReadonlyMap<string, string> = new Map([
  ["char", "string"],
  ["CHAR", "string"],
  ["wchar_t", "wstring"],
  ["WCHAR", "wstring"],
  ["TCHAR", GENERIC_STRING],
  ["_TCHAR", GENERIC_STRING],
]);

/** The members of MFC and ATL classes that are structs of the SDK, and the methods that return one of them. */
export const CLASS_MEMBERS: ReadonlyMap<string, string> = new Map([["m_ofn", "OPENFILENAME"]]);
export const MEMBER_ACCESSORS: ReadonlyMap<string, string> = new Map([["GetOFN", "m_ofn"]]);
