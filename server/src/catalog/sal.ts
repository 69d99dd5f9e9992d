import type { SalExtent } from "./types";
import type { Declaration } from "../syntax/ast";

// Each captures the direction, then the word that makes the amount a number of bytes.
// The `_c_` forms take a constant; the `_x_` forms are left out, as their argument is prose.
const SAL_EXTENTS: readonly RegExp[] = [
  /^_(Out_writes|Inout_updates|In_reads|Field_size)(_bytes)?(?:_to|_all|_part|_full|_opt|_or|_z)*_$/,
  /^_(Out|Inout|Pre)(?:_opt)?(?:_z)?_(byte)?cap(?:_c|_post_count|_post_bytecount|count)?_$/,
  /^_(Inout|In)(?:_opt)?(?:_z)?_(byte)?count(?:_c)?_$/,
  /^_(Pre_writable|Pre_readable|Writable|Readable)_(?:size|elements|(byte_size|bytes))_$/,
  /^__(out|inout|in|field)_(?:e|(b))count(?:_part|_full|_opt|_z|_nz)*$/,
];

const READ_ONLY = new Set(["In_reads", "In", "in", "Pre_readable", "Readable"]);

export function salExtentOf(name: string): SalExtent | undefined {
  for (const pattern of SAL_EXTENTS) {
    const [, direction, bytes] = pattern.exec(name) ?? [];
    if (direction !== undefined)
      return { unit: bytes === undefined ? "characters" : "bytes", writable: !READ_ONLY.has(direction) };
  }
  return undefined;
}

/** Whether a prototype says that the function allocates, with `alloc_size` or a macro that stands for it. */
export const statesAllocation = ({ annotations, decorations }: Declaration): boolean =>
  annotations.some(({ name }) => name === "alloc_size") ||
  (decorations?.some((word) => word.includes("ALLOC_SIZE")) ?? false);

/** `_Out_writes_z_` and its kin. */
export const promisesNul = (name: string): boolean => /_z(?:_|$)/.test(name);

/** An annotation whose extent ends early at a NUL. */
export const mayEndAtNul = (name: string): boolean => name.includes("_or_z");

/** Whether an annotation gives a direction but no size, as `_Out_` does. */
export const statesOnlyDirection = (name: string): boolean =>
  /^(_(In|Out|Inout)(_opt)?(_z)?_|__(in|out|inout)(_z)?(_opt)?)$/.test(name);
