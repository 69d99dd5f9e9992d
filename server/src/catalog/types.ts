// The shape of what is known about library functions. Argument positions are zero-based.

/** `generic` follows UNICODE and `generic-crt` _UNICODE. `any` takes the width of its buffer, as overloads do. */
export type Width = "narrow" | "wide" | "generic" | "generic-crt" | "any";
export type Unit = "characters" | "bytes";
export type StrsafeFamily = "Copy" | "CopyN" | "Cat" | "CatN" | "Printf" | "VPrintf" | "Gets" | "Length";

export type Operation =
  /** Writes `source` at `destination`. */
  | "copy"
  /** Writes `source` at the end of the string in `destination`. */
  | "append"
  /** printf. Without a `destination` it only reads its arguments. */
  | "format"
  /** scanf. */
  | "scan"
  /** Writes text or data of unknown length, up to `size` if there is one: gets, fgets, GetWindowText, recv. */
  | "fill"
  | "length"
  /** memcpy and memmove: `count` units from `source`. */
  | "move-memory"
  /** memset: `count` units of `fillValue`, or of zero without one. */
  | "set-memory"
  /** Returns a block of `size`. */
  | "allocate"
  /** Returns a block that holds a copy of `source`. */
  | "duplicate"
  /** Returns a pointer into `source`, or NULL: strchr, strstr, PathFindFileName. */
  | "search"
  /** Writes through none of its arguments and keeps none of them: puts, strcmp, fwrite, free, logging macros. */
  | "read"
  /** Never returns. */
  | "exit";

export interface SizeParameter {
  readonly index: number;
  readonly unit: Unit;
  /** A second factor, as in fread and calloc. */
  readonly times?: number;
  /** The argument points to the size, and the function changes it. */
  readonly byPointer?: boolean;
}

export interface CountParameter extends SizeParameter {
  /** The count includes the NUL, as in StrNCat: at most count - 1 characters are taken. */
  readonly includesNul?: boolean;
  /** It counts multibyte characters, each of one or two bytes. */
  readonly multibyte?: boolean;
}

export type Result =
  | "destination"
  | "hresult"
  | "ntstatus"
  /** The length of the text written or measured. A bounded function may give a negative number instead. */
  | "length"
  /** The length that the text would have had: ISO snprintf. */
  | "wanted-length"
  /** A pointer to the NUL that it wrote: stpcpy. */
  | "end"
  /** From 0 to `size`, in units of `times` if there is one: fread, GetModuleFileName. */
  | "up-to-size"
  /** The result runs from -1 to `size`: recv, read. */
  | "up-to-size-or-error"
  /** From 0 to `size` - 1: GetWindowText, LoadString, strftime. */
  | "below-size"
  | "other";

export interface LibraryFunction {
  /** The name has its A or W suffix, if any: each form is a row. */
  readonly name: string;
  readonly library:
    "crt" | "crt-secure" | "posix" | "win32" | "shell" | "strsafe" | "ntstrsafe" | "kernel" | "mfc" | "project";
  readonly operation: Operation;
  /** `narrow` for functions of plain bytes. */
  readonly width: Width;
  /** Chooses among rows of one name. Without a `format`, calls with another number of arguments are not this row. */
  readonly arity?: number;
  readonly destination?: number;
  /** The room at `destination`, NUL included; for `allocate`, the size of the block. lstrcpyn and _snprintf have one. */
  readonly size?: SizeParameter;
  /** A limit on what is taken from `source`, or the exact amount for memory. strncpy and strncat have one. */
  readonly count?: CountParameter;
  readonly source?: number;
  readonly format?: number;
  /** The first variadic argument. */
  readonly firstValue?: number;
  readonly vaList?: number;
  readonly fillValue?: number;
  /** For `fill`, `destination` must have this many characters: MAX_PATH for PathCombine. */
  readonly needs?: number;
  /** Its own limit on the output, NUL included: 1024 for wsprintf. */
  readonly outputLimit?: number;
  /** `if-room`: strncpy and _snprintf. `on-success`: a failure may leave `destination` as it was. */
  readonly terminates?: "always" | "on-success" | "if-room" | "never" | "unknown";
  /** For `fill`: the size is stored in the first WORD of `destination`, as for EM_GETLINE. */
  readonly sizeInFirstWord?: boolean;
  /** The width of `source`, where the function converts it to its own. */
  readonly sourceWidth?: Width;
  /** For `fill`: how it makes its text from the path in its other arguments, or in `destination`. */
  readonly path?: "drive" | "folder" | "name" | "extension" | "joined" | "with-backslash" | "quoted";
  /** It writes text of any length without a size, though strsafe has nothing to replace it with. */
  readonly unbounded?: boolean;
  /** For `fill`: the result is terminated when this argument is -1, as with MultiByteToWideChar. */
  readonly terminatesWhenMinusOne?: number;
  /** For `fill`: it writes the argument `value`, in radix 10 as this printf conversion does. */
  readonly spells?: { readonly value: number; readonly radix: number; readonly conversion: string };
  /** For `fill`: its result is at least the length of the text, so a test of it bounds that. */
  readonly returnsLength?: boolean;
  /** For `fill`: it returns 0 on success, and has then set its `size` argument to the amount written. */
  readonly setsSizeOnZero?: boolean;
  /** For `scan`: the size in characters follows each buffer, as with `scanf_s`. */
  readonly takesSizes?: boolean;
  /** It writes zeros up to `count`. */
  readonly pads?: boolean;
  /** It fails or calls the invalid-parameter handler where others cut the text. */
  readonly failsWhenFull?: boolean;
  /** `destination` is an out pointer instead when this argument has this bit, as with FormatMessage. */
  readonly allocatesWhen?: { readonly index: number; readonly bit: number };
  readonly result: Result;
  /** The bounds of a result that depends on no argument: getchar, rand. */
  readonly resultRange?: {
    readonly min: number;
    readonly max: number;
    readonly maxOnWindows?: number;
    /** It is the first argument without its sign. */
    readonly isMagnitude?: boolean;
  };
  /** Arguments that are read up to their NUL, besides `source` and `format`. */
  readonly readsStrings?: readonly number[];
  /** It compares its two strings, and so stops at the end of the shorter. */
  readonly compares?: boolean;
  /** Arguments that are read for an exact amount: fwrite, memcmp, send. */
  readonly readsMemory?: readonly { readonly index: number; readonly size: SizeParameter }[];
  /** Other arguments that it writes through, such as ReadFile's count. */
  readonly outputs?: readonly number[];
  /** For `fill`: the one among `outputs` that receives how much was written, in the size's unit. */
  readonly countOutput?: number;
  /** For `allocate`: the block is zeroed always, or when this argument has this bit. */
  readonly zeroes?: true | { readonly index: number; readonly bit: number };
  /** For `allocate`: it returns a handle instead when this argument has this bit, as GlobalAlloc does. */
  readonly handleWhen?: { readonly index: number; readonly bit: number };
  /** For `allocate`: the argument whose contents the new block keeps. */
  readonly resizes?: number;
  readonly onStack?: boolean;
  /** For `search`: whether a match is always before the NUL, or may be at it. */
  readonly finds?: "character" | "character-or-end";
  /** For `search`: the character or string looked for. When that is NUL or "", the match may be at the end after all. */
  readonly sought?: number;
  /** For `search`: it always returns a pointer, as PathFindFileName does. */
  readonly neverNull?: boolean;
  /** A C++ overload that takes its size from the type of the array at `destination`, so it cannot overflow. */
  readonly sizedByArray?: boolean;
  /** A row for each further buffer that it fills, such as RegEnumValue's data. Those arguments are among `outputs` too. */
  readonly others?: readonly LibraryFunction[];
  /** Source and destination may overlap: memmove. */
  readonly allowsOverlap?: boolean;
  /** It survives a NULL or bad pointer: the lstr family. */
  readonly toleratesNull?: boolean;
  /** The printf language that it speaks, when not the CRT's. */
  readonly formatDialect?: "wsprintf" | "wnsprintf";
  /** It takes `unsigned char *`: the _mbs family. */
  readonly multibyte?: boolean;
  /** Present on the functions that strsafe replaces. */
  readonly replacedBy?: StrsafeFamily;
  /** Present on the functions of strsafe.h and ntstrsafe.h. For Length, `size` is the maximum and `source` the string. */
  readonly strsafe?: {
    readonly family: StrsafeFamily;
    readonly unit: Unit;
    /** The Ex forms' three extra arguments. */
    readonly ex?: { readonly end: number; readonly remaining: number; readonly flags: number };
    /** Length's out argument. */
    readonly length?: number;
  };
}

/** Macros and templates that the model evaluates itself when the project does not define them. */
export type Intrinsic =
  | "count"
  | "field-size"
  | "offset-of"
  | "min"
  | "max"
  | "succeeded"
  | "failed"
  | "assert"
  | "identity"
  | "lock"
  | "block-size";

/** What a SAL annotation says of a pointer's extent. Its first argument is the amount. */
export interface SalExtent {
  readonly unit: Unit;
  readonly writable: boolean;
}
