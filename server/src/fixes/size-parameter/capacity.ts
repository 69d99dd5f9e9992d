// The size of what a pointer parameter points to: from a parameter that already holds it, or from a new one.
import type { Fix } from "../fix";
import { type Capacity, isRefusal, type Refusal } from "../room/place";
import type { Site } from "../room/room";
import { addedSize } from "./added-size";
import type { BufferParameter, ProjectContext } from "./buffer-parameter";
import { existingSize } from "./existing-size";

export interface ParameterCapacity extends Capacity {
  /** What a fix's title must say, such as "Add 'out_size' to 'format_id'". Absent when no signature changes. */
  readonly change?: string;
  /** Some use of a changed function must then be corrected by hand. */
  readonly manual?: boolean;
}

/** `sites` is the call at which the size is wanted. A function that `seemsSized` is not given a second size. */
export function capacityOfParameter(context: ProjectContext, buffer: BufferParameter, sites: readonly Site[], seemsSized: boolean): ParameterCapacity | Refusal | undefined {
  const existing = existingSize(context, buffer, sites);
  if (existing ?? seemsSized) return existing;
  const added = addedSize(context, buffer);
  if (isRefusal(added)) {
    return { reason: `The size of the parameter '${buffer.variable.name}' is not known, and a size parameter cannot be added because ${added.reason}.` };
  }
  const others = added.functionCount - 1;
  const above = others === 0 ? "" : ` and ${others} ${others === 1 ? "function" : "functions"} above it`;
  return { ...added, change: `Add '${added.text}' to '${buffer.facts.handle.name}'${above}` };
}

/** Puts one more step at the head of a title. */
export const firstDo = (step: string, title: string): string => `${step}, and ${title.replace(/^./, (first) => first.toLowerCase())}`;

/** The fix, with a title that also says which signatures change. */
export function announcing({ change, manual }: ParameterCapacity, fix: Fix): Fix {
  return { ...fix, title: change === undefined ? fix.title : firstDo(change, fix.title), ...(manual && { manual }) };
}
