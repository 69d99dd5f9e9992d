// Bounds a call that writes to a pointer parameter of unknown size.
import type { LibraryFunction } from "../../catalog/types";
import { type Fix, type FixProvider, type FixRequest, NO_FIXES } from "../fix";
import { rewriteCall } from "../rewrite/index";
import { isRefusal } from "../capacity/destination";
import { aliasingCall } from "./aliasing";
import { annotate } from "./annotation";
import { type BufferParameter, bufferParameterAt } from "./buffer-parameter";
import { announcing, firstDo, type ParameterCapacity, sizesAt } from "./capacity";
import { targetAt } from "../../model/platform";

/** The count of an append limits only the new text. */
const needsRoom = ({ replacedBy, size, count, operation }: LibraryFunction): boolean =>
  replacedBy !== undefined && !size && (!count || operation === "append");

export const sizeParameterFixes: FixProvider = (request) => {
  const { finding, model, sites } = request;
  const called = sites[0]?.call.library?.function;
  if (called?.destination === undefined || !needsRoom(called) || finding.rule === "sizeof-pointer") return NO_FIXES;
  const buffer = bufferParameterAt(model, sites, called.destination);
  if (!buffer) return NO_FIXES;
  const twice = aliasingCall(request.project, buffer, sites, called.destination);
  if (twice !== undefined && (called.operation === "format" || targetAt(model, finding.span.start) === "portable")) {
    const fault = `The call at ${twice} passes one buffer as both '${buffer.variable.name}' and the text to write into it`;
    return { fixes: [], noFixReason: `${fault}, which is undefined. Give that call a second buffer first.` };
  }
  const { local, capacity } = sizesAt(request, called.destination, "characters", buffer);
  if (!capacity) {
    const isAtStart = sites.every(({ call }) => call.library?.destination?.offset.value === 0);
    return {
      fixes:
        !isRefusal(local) && isAtStart ? annotatedVariant(request, buffer, local, rewriteCall(request).fixes[0]) : [],
    };
  }
  if (isRefusal(capacity)) return { fixes: [], noFixReason: capacity.reason };
  const { fixes, noFixReason } = rewriteCall(request, capacity);
  const sized = fixes.map((fix) => announcing(capacity, fix));
  return {
    fixes: [...sized, ...annotatedVariant(request, buffer, capacity, sized[0])],
    noFixReason: noFixReason ?? capacity.whyManual,
  };
};

function annotatedVariant(
  { project }: FixRequest,
  buffer: BufferParameter,
  capacity: ParameterCapacity,
  fix: Fix | undefined,
): Fix[] {
  const annotated = fix && annotate(project, buffer, capacity);
  if (!annotated) return [];
  return [
    {
      ...fix,
      title: firstDo(`Annotate '${buffer.variable.name}' with ${annotated.text}`, fix.title),
      edits: [...fix.edits, ...annotated.edits],
      manual: true,
    },
  ];
}
