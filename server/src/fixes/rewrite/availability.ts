// Whether a target's header and functions exist in every build and link of a file.
import { basename } from "node:path";
import { headerKind, bringsSdkNames, bringsStdio } from "../../catalog/headers";
import { COMMON_STDIO_NAMES, DEFINED_BY_STRSAFE } from "../../catalog/replacements";
import type { FileModel } from "../../model/facts";
import { otherSystemAt } from "../../program/systems";
import type { TranslationUnit } from "../../syntax/types";
import { remembered } from "../edit/remembered";
import { NOT_WINDOWS } from "../../catalog/platform-macros";
import { STRSAFE_FUNCTIONS } from "../../catalog/strsafe";
import { targetAt } from "../../model/platform";
import { inclusionsAbove, isHeaderPath } from "../edit/include/fragments";
import { reaches } from "../edit/include/reach";
import type { ProjectView } from "../fix";

/** A name of the project's that strsafe.h would define a second time. */
export const nameTakenFromStrsafe = remembered((unit: TranslationUnit): string | undefined => {
  const reached = unit.includes.flatMap((include) => [...unit.reachedBy(include)]);
  if (reached.includes("strsafe.h")) return undefined;
  const isOwn = (name: string): boolean =>
    unit.lookup(name).some(({ path }) => path !== "") || Boolean(unit.macroAt(name, unit.text.length)?.location.path);
  const ownFunction = [...new Set(unit.text.match(STRSAFE_FUNCTIONS))].find(isOwn);
  if (ownFunction !== undefined || reached.some(bringsSdkNames)) return ownFunction;
  // With every header in sight, a name that is used is the code's own, also in a function or a class.
  const seesAll = unit.includes.every(
    ({ resolved, header }) => resolved !== undefined || headerKind(header.toLowerCase()),
  );
  const isUsed = (name: string): boolean => unit.includes.length > 0 && seesAll && unit.occurrences(name).length > 0;
  return DEFINED_BY_STRSAFE.find((name) => isOwn(name) || isUsed(name));
});

/** Every target's header brings in stdio.h. */
export const whyNotStdio = remembered((unit: TranslationUnit): string | undefined => {
  const reached = unit.includes.flatMap((include) => [...unit.reachedBy(include)]);
  if (reached.some(bringsStdio)) return undefined;
  const isOwn = (name: string): boolean =>
    unit
      .lookup(name)
      .some(
        ({ path, scope, role, storage }) =>
          path !== "" &&
          scope.length === 0 &&
          (role !== "function" ||
            (unit.language === "c" && (storage === "static" || unit.definitionsOf(name).length > 0))),
      );
  const taken = COMMON_STDIO_NAMES.find(isOwn);
  return taken && `it brings in stdio.h, which declares '${taken}' too`;
});

/** Why the code at an offset cannot count on Microsoft's headers, as a caveat. */
export function whyNotWindowsOnly({ unit, options, target }: FileModel, offset: number): string | undefined {
  // A target that the settings name is taken at its word.
  const reason =
    target === "windows" && options.target === "auto" ? otherSystemAt(unit, options.build, offset) : undefined;
  return reason && `other systems lack the new function, and ${reason}`;
}

export const whyNoCLibrary = remembered(({ options, target }: FileModel): string | undefined => {
  const reason = target === "kernel" ? undefined : options.build.whyWithoutCLibrary();
  return reason && `it needs the C library, and ${reason}`;
});

/** What stands against strsafe.h in the files that include a header, since it ends up in each of them. */
export function obstaclesInIncluders(
  { unit, options }: FileModel,
  project: ProjectView,
  offset: number,
): { readonly taken?: string; readonly elsewhere?: string } {
  const inclusions = isHeaderPath(unit.path) ? inclusionsAbove(project)(unit) : [];
  const isForWindows = (): boolean =>
    options.target !== "auto" ||
    unit.preprocessing.isCompiledIf(NOT_WINDOWS, { path: unit.path, start: offset }) === false;
  const other = inclusions.find(({ model, include }) => targetAt(model, include.start) === "portable");
  return {
    taken: inclusions.map(({ model }) => nameTakenFromStrsafe(model.unit)).find((name) => name !== undefined),
    elsewhere:
      other && !isForWindows() && !reaches(unit, "windows.h", offset)
        ? `other systems lack the new function, and ${basename(other.model.unit.path)} includes this file for them`
        : undefined,
  };
}
