// Gives every `%s` and `%[` of a scanf format the width that its buffer allows.
import { type ScanConversion, parseScanFormat } from "../../model/format-string";
import { roomBehind } from "../../model/value-queries";
import type { FileEdit, FixProvider } from "../fix";
import { elementSizeAt } from "../capacity/destination";
import { whyMayBeLonger } from "../capacity/last-member";
import type { Site } from "../capacity/room";
import { textAt } from "../edit/code";
import { gradedFix } from "./graded";

const readsText = ({ type, allocates }: ScanConversion): boolean => !allocates && /^[sS[]$/.test(type);

/** The characters that fit at an argument before its NUL, when that is one number in every build. */
function longestText(sites: readonly Site[], index: number): number | undefined {
  const lengths = sites.map(({ call }) => {
    const argument = call.args[index];
    const width = argument && elementSizeAt(call.point, argument.type);
    return width ? roomBehind(argument.value)?.dividedBy(width)?.value : undefined;
  });
  const [first] = lengths;
  return first !== undefined && first > 1 && lengths.every((length) => length === first) ? first - 1 : undefined;
}

export const scanWidthFixes: FixProvider = ({ model, project, sites }) => {
  const { unit } = model;
  const call = sites[0]?.call;
  const { operation, format, firstValue, library } = call?.library?.function ?? {};
  if (!call || operation !== "scan" || library === "crt-secure" || format === undefined || firstValue === undefined)
    return { fixes: [] };
  const literal = call.node.args[format];
  const written =
    literal?.kind === "string" && literal.origin !== "inside-macro"
      ? parseScanFormat(textAt(unit, literal))
      : undefined;
  if (!literal || !written || written.length !== parseScanFormat(call.library?.format ?? "").length) {
    return { fixes: [], noFixReason: "The format is not written out in the call, so a width cannot be added to it." };
  }
  const edits: FileEdit[] = [];
  const caveats: (string | undefined)[] = [];
  for (const [at, conversion] of written.filter(({ suppressed }) => !suppressed).entries()) {
    const longest = readsText(conversion) ? longestText(sites, firstValue + at) : undefined;
    if (longest === undefined || (conversion.width ?? Infinity) <= longest) continue;
    const { value, type } = call.args[firstValue + at] ?? {};
    const width = (type && elementSizeAt(call.point, type)) ?? 1;
    if (value?.kind === "pointer") caveats.push(whyMayBeLonger({ model, project }, value.buffer, width));
    const start = literal.start + conversion.start + 1;
    edits.push({ path: unit.path, start, end: start + String(conversion.width ?? "").length, text: String(longest) });
  }
  if (edits.length === 0)
    return { fixes: [], noFixReason: "A scanf width must be a constant, and the size of the buffer is not one." };
  const title = `Limit the ${edits.length === 1 ? "field" : "fields"} to ${edits.map(({ text }) => text).join(" and ")} characters`;
  return { fixes: [gradedFix(title, edits, caveats)] };
};
