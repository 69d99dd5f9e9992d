// What the model tells rules, fixes and hovers. Sizes and offsets are in bytes unless a name says otherwise.
// A function is analysed once for each character set that matters to it, so within one set of facts TCHAR has a width.
export type * from "./values";
export type * from "./calls";
export type * from "./function";
export type * from "./file";
