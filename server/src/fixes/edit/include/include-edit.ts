// The edits that make a header's functions available at a call. Every call of a file gets the same edit, so they merge.
import { headerKind } from "../../../catalog/headers";
import type { FileModel } from "../../../model/facts";
import { otherSystemAt, otherSystemOf } from "../../../program/systems";
import type { TranslationUnit } from "../../../syntax/types";
import type { FileEdit, ProjectView } from "../../fix";
import { insertion } from "../declarations";
import { lineEndAt } from "../layout";
import { remembered } from "../remembered";
import { type Placement, placementBefore, placementFor, windowsPlacementFor } from "./placement";
import { inclusionsOf, isFragment, isHeaderPath } from "./fragments";
import { reaches } from "./reach";

/** MinGW's copy stops the build when it follows strsafe.h. */
const TCHAR_HEADER = "tchar.h";
const NO_DEPRECATE = "STRSAFE_NO_DEPRECATE";

const includeLine = (header: string): string => `#include <${header}>`;

function insertLines(unit: TranslationUnit, { offset, side }: Placement, lines: readonly string[]): FileEdit {
  const lineEnd = lineEndAt(unit.text, offset);
  const block = lines.join(lineEnd);
  return insertion(unit, offset, side === "after" ? lineEnd + block : block + lineEnd + lineEnd);
}

const isReached = (unit: TranslationUnit, header: string, offset: number): boolean =>
  reaches(unit, header, offset) || reaches(unit, `c${header.replace(/\.h$/, "")}`, offset);

/** Includes a standard header such as stdio.h in this very file, unless it or its C++ form is already reached. */
export function includeStandardHeader(unit: TranslationUnit, header: string, offset: number): FileEdit[] {
  return isReached(unit, header, offset) ? [] : [insertLines(unit, placementFor(unit), [includeLine(header)])];
}

/** Windows-only code in a file that other systems build too gets its headers beside the file's own Windows headers. */
function placementAt({ unit, options }: FileModel, offset: number): Placement {
  const isWindowsPart = otherSystemOf(unit, options.build) && !otherSystemAt(unit, options.build, offset);
  const placement = (isWindowsPart ? windowsPlacementFor(unit, offset) : undefined) ?? placementFor(unit);
  return isWindowsPart && otherSystemAt(unit, options.build, placement.offset)
    ? { ...placement, isShared: true }
    : placement;
}

/** The edits that put a header before an offset: in its file, or where that is a fragment, in the files that include it. */
function including(
  model: FileModel,
  project: ProjectView,
  header: string,
  offset: number,
  linesAt: (unit: TranslationUnit, placement: Placement) => string[],
): FileEdit[] {
  const { unit } = model;
  if (isReached(unit, header, offset)) return [];
  if (isFragment(project, unit)) {
    const edits = inclusionsOf(project)(unit).flatMap(({ model: outer, include }) =>
      including(outer, project, header, include.start, linesAt),
    );
    return [...new Map(edits.map((edit) => [edit.path, edit])).values()];
  }
  const usual = placementAt(model, offset);
  const placement = usual.offset <= offset ? usual : placementBefore(unit, offset);
  const lines = linesAt(unit, placement);
  const needsTest = usual.isShared === true && headerKind(header) === "windows";
  return [insertLines(unit, placement, needsTest ? ["#ifdef _WIN32", ...lines, "#endif"] : lines)];
}

export const includeHeader = (model: FileModel, project: ProjectView, header: string, offset: number): FileEdit[] =>
  including(model, project, header, offset, () => [includeLine(header)]);

export interface AddedMacro {
  readonly name: string;
  readonly parameters?: string;
  readonly body: string;
  readonly comment?: string;
}

/** The edits that define a macro before an offset. Undefined when its name means something else. */
export function defineMacro(unit: TranslationUnit, macro: AddedMacro, offset: number): FileEdit[] | undefined {
  const { name, parameters = "", body, comment } = macro;
  const known = unit.macroAt(name, offset);
  if (known) return known.body.trim() === body && !known.conditional ? [] : undefined;
  if (unit.macroAt(name, unit.text.length) ?? unit.lookup(name)[0] ?? unit.occurrences(name)[0]) return undefined;
  const line = `#define ${name}${parameters} ${body}${comment === undefined ? "" : ` /* ${comment} */`}`;
  return [insertLines(unit, placementFor(unit), [line])];
}

const includersUseTchar = remembered((project: ProjectView) =>
  remembered(
    (unit: TranslationUnit): boolean => isHeaderPath(unit.path) && project.filesMentioning("tchar", 1).length > 0,
  ),
);

/** Whether tchar.h could be met for the first time after an offset: further down, or in a file that includes this one. */
function tcharMayFollow(unit: TranslationUnit, project: ProjectView, offset: number): boolean {
  if (reaches(unit, TCHAR_HEADER, offset)) return false;
  const followsHere = unit.includes.some(
    (include) => include.start >= offset && unit.reachedBy(include).has(TCHAR_HEADER),
  );
  return followsHere || includersUseTchar(project)(unit);
}

/** Includes strsafe.h, or ntstrsafe.h on the kernel target, unless it is already reached at the offset. */
export function includeStrsafe(model: FileModel, project: ProjectView, offset: number): FileEdit[] {
  const { target } = model;
  if (target === "kernel") return includeHeader(model, project, "ntstrsafe.h", offset);
  return including(model, project, "strsafe.h", offset, (unit, placement) => [
    ...(tcharMayFollow(unit, project, placement.offset) ? [includeLine(TCHAR_HEADER)] : []),
    // Without it, older headers make every call that is left unfixed fail to compile.
    ...noDeprecation(unit, placement),
    includeLine("strsafe.h"),
    ...(target === "windows-ce" ? ['#pragma comment(lib, "strsafe.lib")'] : []),
  ]);
}

/** A second definition with another body, as `-DSTRSAFE_NO_DEPRECATE` gives it, would be a warning. */
function noDeprecation(unit: TranslationUnit, { offset }: Placement): string[] {
  const known = unit.macroAt(NO_DEPRECATE, offset);
  if (known && !known.conditional) return [];
  const later = unit.macroAt(NO_DEPRECATE, unit.text.length);
  const line = `#define ${NO_DEPRECATE} ${later?.body.trim() ?? ""}`.trimEnd();
  const mayBeDefined = known !== undefined || later !== undefined || isHeaderPath(unit.path);
  return mayBeDefined ? [`#ifndef ${NO_DEPRECATE}`, line, "#endif"] : [line];
}
