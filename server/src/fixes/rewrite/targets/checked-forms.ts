// Functions that have a form with a size after each buffer: `_splitpath`, `_makepath`, `_itoa` and the Path family.
import { type CheckedForm, checkedFormOf, SPLIT_PATH_LIMITS } from "../../../catalog/replacements";
import { characterKindOf } from "../../../semantics/types";
import { roomBehind } from "../../../model/value-queries";
import { elementSizeAt, isRefusal, isRepeatable, type Refusal } from "../../capacity/destination";
import { type Room, roomOf, type Site } from "../../capacity/room";
import { atom, codeOf } from "../../edit/code";
import { includeHeader } from "../../edit/include/include-edit";
import type { FixOutcome, FixProvider, FixRequest } from "../../fix";
import { whyNoCLibrary, whyNotWindowsOnly } from "../availability";
import { type Argument, callEdits, type Wrapping, writtenCall } from "../call-edits";
import { gradedFix } from "../graded";
import { isUnused, testOfSuccess } from "../result-use";

const PATHCCH_CAVEAT = "needs Windows 8 and pathcch.lib, and treats long and \\\\?\\ paths differently";
const ENDS_THE_PROGRAM = "text that does not fit now ends the program";

const widthAt = ({ call }: Site, index: number): number =>
  (call.args[index] && elementSizeAt(call.point, call.args[index].type)) ?? 1;

function sizeAt({ model, project, options, sites }: FixRequest, argument: number): Room | Refusal {
  const isNull = sites.every(({ call }) => call.args[argument]?.value.kind === "null");
  return isNull
    ? { ...atom(0), unit: "characters", edits: [], mayBeEmpty: true }
    : roomOf({
        model,
        project,
        options,
        sites,
        argument,
        unit: "characters",
        widthAt: (site) => widthAt(site, argument),
      });
}

/** Whether no text can be too long, so that the `_s` function never calls the invalid-parameter handler. */
function alwaysFits(site: Site, { buffers }: CheckedForm): boolean {
  const { args, point, library } = site.call;
  if (buffers.length === 1) return library?.write?.verdict === "fits";
  const path = args[0]?.value;
  const length = path?.kind === "pointer" ? point.stringAt(path, widthAt(site, 0)).length : undefined;
  return buffers.every((index, at) => {
    const value = args[index]?.value;
    const room =
      value?.kind === "pointer" && !value.maybeNull ? roomBehind(value)?.dividedBy(widthAt(site, index)) : undefined;
    // The old function cuts a part at its limit, and the new one does not.
    const needed = at === 0 ? SPLIT_PATH_LIMITS[0] : length?.plus(1);
    const isBelowLimit = at === 0 || (length && point.proves(length.times(-1).plus((SPLIT_PATH_LIMITS[at] ?? 0) - 1)));
    return value?.kind === "null" || (room && needed !== undefined && isBelowLimit && point.proves(room.minus(needed)));
  });
}

/** What gives the old result. */
function wrappingFor(
  { model: { unit }, sites }: FixRequest,
  site: Site,
  form: CheckedForm,
): Wrapping | Refusal | undefined {
  if (sites.every(({ facts, call }) => isUnused(facts, call.node))) return undefined;
  const { node, point } = site.call;
  const buffer = node.args[form.buffers[0] ?? -1];
  const code = form.result === "buffer" && buffer && isRepeatable(buffer, point) ? codeOf(unit, buffer) : undefined;
  if (code) return { outer: node, prefix: "(", suffix: `, ${code.text})` };
  const use = form.result === "success" ? testOfSuccess(site) : undefined;
  return use
    ? { outer: use.test, prefix: use.means === "success" ? "SUCCEEDED(" : "FAILED(", suffix: ")" }
    : { reason: `Its result is used, and ${form.name} returns a status instead.` };
}

function rewrite(request: FixRequest, site: Site, form: CheckedForm): FixOutcome | Refusal {
  const { model, project, sites } = request;
  const { node, name } = site.call;
  const written = writtenCall(model.unit, node, node.args.length);
  if (isRefusal(written)) return written;
  const isPathCch = form.header === "pathcch.h";
  const isWide = (each: Site): boolean => {
    const type = each.call.args[0]?.type;
    return name.endsWith("W") || (type !== undefined && characterKindOf(type) === "wide") || widthAt(each, 0) > 1;
  };
  if (isPathCch && !sites.every(isWide)) return { reason: `${form.name} takes only wide text.` };
  const sizes = new Map<number, Room>();
  for (const index of form.buffers) {
    const size = sizeAt(request, index);
    if (isRefusal(size)) return size;
    sizes.set(index, size);
  }
  const wrapping = wrappingFor(request, site, form);
  if (wrapping && isRefusal(wrapping)) return wrapping;
  const args = written.args.flatMap((_, at): Argument[] => [at, ...(sizes.has(at) ? [sizes.get(at)?.text ?? ""] : [])]);
  const edits = [
    ...includeHeader(model, project, form.header, node.start),
    ...[...sizes.values()].flatMap((size) => size.edits),
    ...callEdits(model.unit, written, form.name, args, wrapping),
  ];
  const caveats = isPathCch
    ? [PATHCCH_CAVEAT]
    : [
        sites.every((each) => alwaysFits(each, form)) ? undefined : ENDS_THE_PROGRAM,
        model.options.target === "secure-crt" ? undefined : "needs the C library of Visual C++ 2005 or later",
        whyNoCLibrary(model),
      ];
  const doubts = [...[...sizes.values()].map(({ caveat }) => caveat), whyNotWindowsOnly(model, node.start)];
  return { fixes: [gradedFix(`Replace with ${form.name}`, edits, [...caveats, ...doubts])] };
}

export const checkedFormFixes: FixProvider = (request) => {
  const { model, sites } = request;
  const [site] = sites;
  const form = site?.call.library && model.target === "windows" ? checkedFormOf(site.call.name) : undefined;
  if (!site || !form || sites.some(({ call }) => call.name !== site.call.name)) return { fixes: [] };
  const outcome = rewrite(request, site, form);
  return isRefusal(outcome) ? { fixes: [], noFixReason: outcome.reason } : outcome;
};
