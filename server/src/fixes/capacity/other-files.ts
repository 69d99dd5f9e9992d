// The files that a search for evidence about a name may read.
import type { FileModel } from "../../model/facts";
import type { FunctionHandle } from "../../syntax/types";
import type { ProjectView } from "../fix";

/** A name that more files than this mention is searched in the asking file alone. */
const MOST_FILES = 24;

export interface Surroundings {
  readonly model: FileModel;
  /** Without it, only the file itself is searched. */
  readonly project?: ProjectView;
}

/** The asking file first. */
export function modelsNaming({ model, project }: Surroundings, ...names: readonly string[]): FileModel[] {
  const paths = new Set(names.flatMap((name) => project?.filesMentioning(name, MOST_FILES + 2) ?? []));
  paths.delete(model.unit.path);
  return [model, ...(paths.size > MOST_FILES ? [] : [...paths].flatMap((path) => project?.modelOf(path) ?? []))];
}

export function functionsNaming(model: FileModel, ...names: readonly string[]): FunctionHandle[] {
  const places = names.flatMap((name) => model.unit.occurrences(name));
  return [...new Set(places.flatMap(({ start }) => model.functionAt(start) ?? []))];
}
