// Which files of a project mean the same function by a name. A tree may hold many programs that reuse names.
import path from "node:path";
import type { Declaration } from "../syntax/ast";
import { isImplementationFile } from "../syntax/extensions";
import { nextCodeAt } from "../syntax/comments";
import { classOf, sameScope } from "./classes";
import type { OtherFiles, SourceFile } from "./view";
import type { Linked } from "./linked-files";
import { symbolOf } from "./symbols";

/** A name that more files than this mention is a library's interface, or too common to sort out cheaply. */
const MAX_FILES = 100;
/** An exported function has callers outside the project too, so reading many files would still prove nothing. */
const MAX_FILES_IF_EXPORTED = 8;

export interface Linkage<File> {
  /** The defining file first. */
  readonly models: readonly File[];
  readonly isStatic: boolean;
  /** Some file could also have meant another function of this name. */
  readonly hasRival: boolean;
}

export function linkageOf<File extends SourceFile & { readonly linked: Linked<SourceFile> }>(
  project: OtherFiles<File>,
  home: File,
  target: Declaration,
): Linkage<File> | { readonly reason: string } {
  const className = classOf(home.unit, target);
  const visibleIn = ({ unit }: SourceFile): readonly Declaration[] =>
    className === undefined
      ? unit.lookup(target.name).filter((declaration) => sameScope(declaration, target))
      : unit.lookupTag(className).flatMap(({ members }) => members.filter((member) => member.name === target.name));
  const hasInternalLinkage = (declarations: readonly Declaration[]): boolean =>
    className === undefined && declarations.some(({ storage }) => storage === "static");

  const own = [target, ...visibleIn(home)];
  const ownPaths = new Set(own.map((declaration) => declaration.path));
  const isStatic = hasInternalLinkage(own);
  const paths = isStatic
    ? candidatesForStatic(project, home, target.name, ownPaths)
    : project.filesMentioning(target.name, MAX_FILES + 1);
  if (!isStatic && paths.length > MAX_FILES_IF_EXPORTED && project.isExported(target.name))
    return { reason: `'${target.name}' is exported and widely used` };
  if (paths.length > MAX_FILES) return { reason: `more than ${MAX_FILES} files name '${target.name}'` };

  const models = [home];
  const rivalPaths = new Set<string>();
  const undecided: File[] = [];
  for (const file of paths.filter((candidate) => candidate !== home.unit.path)) {
    const model = project.modelOf(file);
    if (!model) return { reason: `${path.basename(file)} names '${target.name}' but cannot be analysed` };
    const visible = visibleIn(model);
    if (home.unit.headers.includes(file) || visible.some((declaration) => ownPaths.has(declaration.path))) {
      models.push(model);
    } else if (isStatic || hasInternalLinkage(visible) || visible.some(({ role }) => role !== "function")) {
      continue;
    } else if (definesItsOwn(model, target)) {
      for (const rival of [file, ...visible.map((declaration) => declaration.path)]) rivalPaths.add(rival);
    } else if (className === undefined || (visible.length === 0 && model.unit.occurrences(className).length > 0)) {
      undecided.push(model);
    }
  }

  let hasRival = false;
  for (const model of undecided) {
    const visible = visibleIn(model);
    if (visible.some((declaration) => rivalPaths.has(declaration.path))) continue;
    // A file can only call a function that it does not declare, so other uses of the name there are something else.
    if (visible.length === 0 && !seemsToCall(model, target.name)) continue;
    const isOurs = rivalPaths.size === 0 || meansHome(model, home, target, rivalPaths);
    if (isOurs === undefined)
      return { reason: `it is not clear which '${target.name}' ${path.basename(model.unit.path)} means` };
    if (isOurs) models.push(model);
    hasRival ||= rivalPaths.size > 0;
  }
  return { models, isStatic, hasRival };
}

/** The program that a user is linked into decides. A header is in none, so it goes with the definition nearest to it. */
function meansHome(
  user: SourceFile,
  home: SourceFile & { readonly linked: Linked<SourceFile> },
  target: Declaration,
  rivalPaths: ReadonlySet<string>,
): boolean | undefined {
  const definer = isImplementationFile(user.unit.path) ? home.linked.definerOf(symbolOf(target), user) : undefined;
  if (definer && "unit" in definer) return definer.unit.path === home.unit.path;
  const toHome = sharedFolders(user.unit.path, home.unit.path);
  const toRival = Math.max(...[...rivalPaths].map((rival) => sharedFolders(user.unit.path, rival)));
  return toHome === toRival ? undefined : toHome > toRival;
}

/** Only a file that the definition includes, or one that includes it, can reach a static function of a source file. */
function candidatesForStatic(
  project: OtherFiles<SourceFile>,
  home: SourceFile,
  name: string,
  ownPaths: ReadonlySet<string>,
): readonly string[] {
  const paths = project.filesMentioning(name);
  const stem = path.parse(home.unit.path).name;
  if (paths.length <= 1 || ownPaths.size > 1 || !isImplementationFile(home.unit.path) || !/^[A-Za-z_]\w*$/.test(stem))
    return paths;
  const reachable = new Set([...home.unit.headers, ...project.filesMentioning(stem)]);
  return paths.filter((file) => reachable.has(file));
}

function definesItsOwn({ unit }: SourceFile, target: Declaration): boolean {
  return unit
    .definitionsOf(target.name)
    .some((handle) => handle.parse().some(({ declaration }) => sameScope(declaration, target)));
}

function seemsToCall({ unit }: SourceFile, name: string): boolean {
  return unit.occurrences(name).some(({ end }) => unit.text[nextCodeAt(unit, end)] === "(");
}

function sharedFolders(a: string, b: string): number {
  const [first, second] = [path.dirname(a).split(path.sep), path.dirname(b).split(path.sep)];
  const differsAt = first.findIndex((folder, at) => folder !== second[at]);
  return differsAt < 0 ? first.length : differsAt;
}
