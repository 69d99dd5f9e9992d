// Braces for the body of an `if` or a loop that gets a second statement, placed as the file places its own.
import type { Span } from "../../source/span";
import type { TranslationUnit } from "../../syntax/types";
import { commentAt } from "../../syntax/comments";
import type { FileEdit } from "../fix";
import { bareLineStopAt, indentAt, indentStep, lineEndAt, opensBlocksOnTheSameLine, startsLine } from "./layout";

export interface Braces {
  /** It ends where the statement starts. */
  readonly opening: FileEdit;
  readonly closing: FileEdit;
}

export function bracesAround(unit: TranslationUnit, { start, end }: Span): Braces {
  const { text, path } = unit;
  const edit = (from: number, to: number, written: string): FileEdit => ({ path, start: from, end: to, text: written });
  const [indent, step, stop] = [indentAt(text, start), indentStep(unit), bareLineStopAt(unit, end)];
  if (!startsLine(text, start) || stop === undefined || !indent.endsWith(step))
    return { opening: edit(start, start, "{ "), closing: edit(end, end, " }") };
  const [outer, lineEnd] = [indent.slice(0, -step.length), lineEndAt(text, start)];
  let headerEnd = start;
  while (/\s/.test(text[headerEnd - 1] ?? "")) headerEnd--;
  const followsHeader =
    !commentAt(unit, headerEnd - 1) && !unit.directives.some((line) => line.start < headerEnd && headerEnd <= line.end);
  return {
    opening:
      followsHeader && opensBlocksOnTheSameLine(unit)
        ? edit(headerEnd, start, ` {${text.slice(headerEnd, start)}`)
        : edit(start - step.length, start, `{${lineEnd}${indent}`),
    closing: edit(stop, stop, `${lineEnd}${outer}}`),
  };
}
