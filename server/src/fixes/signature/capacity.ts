// The size of what a pointer parameter points to: from a parameter that already holds it, or from a new one.
import type { Unit } from "../../catalog/types";
import type { Fix, FixRequest } from "../fix";
import { type Capacity, isRefusal, type Refusal } from "../capacity/destination";
import { type Room, roomOf, type Site } from "../capacity/room";
import { addedSize } from "./added-size";
import { type BufferParameter, bufferParameterAt, type ProjectContext } from "./buffer-parameter";
import { commonSize } from "./common-size";
import { entrySize } from "./entry-size";
import { existingSize } from "./existing-size";
import { refutedSize } from "./named-size";

export interface ParameterCapacity extends Capacity {
  /** What a fix's title must say, such as "Add 'out_size' to 'format_id'". Absent when no signature changes. */
  readonly change?: string;
  /** Why only a person can apply it, as a sentence. */
  readonly whyManual?: string;
}

const STATE_IT = "State the size with SAL, such as _Out_writes_(MAX_PATH).";

export interface Sizes {
  readonly local: Room | Refusal;
  readonly capacity: ParameterCapacity | Refusal | undefined;
}

/**
 * `sites` is the call at which the size is wanted. A function that `seemsSized` is not given a second size unless a caller
 * shows that the first is none; then the answer is undefined.
 */
function capacityOfParameter(
  context: ProjectContext,
  buffer: BufferParameter,
  sites: readonly Site[],
  seemsSized: boolean,
): ParameterCapacity | Refusal | undefined {
  const existing = existingSize(context, buffer, sites);
  if (existing) return existing;
  const refutation = refutedSize(context.project, buffer);
  if (seemsSized && refutation === undefined) return undefined;
  const symbol = `The size of the parameter '${buffer.variable.name}' is not known${refutation ? `, as ${refutation}` : ""}`;
  const added = addedSize(context, buffer);
  const isFixed = isRefusal(added) || added.leftOver !== undefined || added.isPartial;
  const assumed = isFixed
    ? (entrySize(context.project, buffer, sites) ?? commonSize(context, buffer, sites))
    : undefined;
  if (assumed) return assumed;
  if (isRefusal(added))
    return { reason: `${symbol}, and a size parameter cannot be added because ${added.reason}. ${STATE_IT}` };
  const others = added.functionCount - 1;
  const above = others === 0 ? "" : ` and ${others} ${others === 1 ? "function" : "functions"} above it`;
  const whyManual =
    added.leftOver &&
    `${symbol}, and a size parameter can only be added by hand because ${added.leftOver}. ${STATE_IT}`;
  return { ...added, change: `Add '${added.text}' to '${buffer.facts.handle.name}'${above}`, whyManual };
}

/** The room that the function itself shows at an argument, and a better size for it if that is a parameter in doubt. */
export function sizesAt(
  request: FixRequest,
  argument: number,
  unit: Unit,
  buffer = bufferParameterAt(request.model, request.sites, argument),
): Sizes {
  const { model, project, options, sites } = request;
  const local = roomOf({ model, project, options, sites, argument, unit });
  const isSettled = !isRefusal(local) && !local.caveat;
  return {
    local,
    capacity: buffer && !isSettled ? capacityOfParameter(request, buffer, sites, !isRefusal(local)) : undefined,
  };
}

/** Puts one more step at the head of a title. */
export const firstDo = (step: string, title: string): string =>
  `${step}, and ${title.replace(/^./, (first) => first.toLowerCase())}`;

/** The fix, with a title that also says which signatures change. */
export function announcing({ change, whyManual }: ParameterCapacity, fix: Fix): Fix {
  return {
    ...fix,
    title: change === undefined ? fix.title : firstDo(change, fix.title),
    ...(whyManual !== undefined && { manual: true }),
  };
}
