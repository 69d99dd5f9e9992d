// A file that is included inside a namespace, a class or a function cannot include a system header. Its includers do.
import { basename } from "node:path";
import type { FileModel } from "../../../model/facts";
import type { Include, TranslationUnit } from "../../../syntax/types";
import type { ProjectView } from "../../fix";
import { remembered } from "../remembered";
import { isInScope } from "./reach";
import { isImplementationFile } from "../../../syntax/extensions";

export interface Inclusion {
  readonly model: FileModel;
  readonly include: Include;
}

const MOST_LEVELS = 4;
const MOST_INCLUDERS = 24;

export const isHeaderPath = (path: string): boolean => !isImplementationFile(path);

/** The longest word of the file's name, by which its includers are found. */
function wordOf(path: string): string {
  const words = /([^\\/]*)\.[^.]*$/.exec(path)?.[1]?.match(/\w+/g) ?? [];
  return words.reduce((longest, word) => (word.length > longest.length ? word : longest), "");
}

/** `#include NAME`, where that macro spells the file's name. */
function includesByMacro(unit: TranslationUnit, path: string): Include[] {
  return unit.directives.flatMap((line) => {
    const header = line.name === "include" ? unit.macroAt(line.argument, line.start)?.body.slice(1, -1) : undefined;
    return header && basename(header) === basename(path) ? { ...line, header, angled: false } : [];
  });
}

export const inclusionsOf = remembered((project: ProjectView) =>
  remembered(({ path, includes }: TranslationUnit): Inclusion[] => {
    // A source file with includes of its own is compiled by itself.
    if (!isHeaderPath(path) && includes.length > 0) return [];
    return project.filesMentioning(wordOf(path)).flatMap((other) => {
      const model = other === path ? undefined : project.modelOf(other);
      if (!model) return [];
      const named = model.unit.includes.filter(({ resolved }) => resolved === path);
      return [...named, ...includesByMacro(model.unit, path)].map((include) => ({ model, include }));
    });
  }),
);

export function isFragment(project: ProjectView, unit: TranslationUnit, level = 0): boolean {
  return inclusionsOf(project)(unit).some(
    (inclusion) =>
      isInScope(inclusion.model.unit, inclusion.include) ||
      (level < MOST_LEVELS &&
        isHeaderPath(inclusion.model.unit.path) &&
        isFragment(project, inclusion.model.unit, level + 1)),
  );
}

/** The first places that include a header, also by way of other headers. */
export const inclusionsAbove = remembered((project: ProjectView) =>
  remembered((unit: TranslationUnit): Inclusion[] => {
    const found = new Map(inclusionsOf(project)(unit).map((inclusion) => [inclusion.model.unit.path, inclusion]));
    for (const { model } of found.values()) {
      if (found.size >= MOST_INCLUDERS) break;
      for (const outer of inclusionsOf(project)(model.unit)) found.set(outer.model.unit.path, outer);
    }
    return [...found.values()].slice(0, MOST_INCLUDERS);
  }),
);
