// The plain objects that C and C++ are lowered to, after macro expansion. Offsets are into the file as written.
export type * from "./node";
export type * from "./expressions";
export type * from "./declarations";
export type * from "./statements";
