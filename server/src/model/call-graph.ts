// The callers and callees of a function in every source file of its program.
import path from "node:path";
import { saysExported, saysVirtual } from "../catalog/conventions";
import { classOf } from "../program/classes";
import { mentionsIn } from "../program/mentions";
import { publicDefinitionsOf, symbolOf } from "../program/symbols";
import { pausePoint } from "../source/steps";
import type { Declaration } from "../syntax/ast";
import { type FunctionHandle, LimitError } from "../syntax/types";
import { isImplementationFile, isSourceFile } from "../syntax/extensions";
import type { FileModel } from "./facts";
import { type CallMention, mentionsOf, reaches } from "./mentions";
import { linkedSymbol } from "./summary/linked-calls";
import { MOST_CALLING_FILES } from "../program/linked-files";

export interface Callers {
  /** Each has the model of its own file, and the facts of the call there. The function's own file comes first. */
  readonly calls: readonly CallMention[];
  /** The other files were not read, as too many of them name the function. */
  readonly hasTooMany?: boolean;
  /** Why there may be other callers, as a clause. For a public function this searches the whole workspace. */
  doubt(): string | undefined;
}

/**
 * The functions that a call of a free function may run: in this file and its headers, or else in another source.
 * @param asker the file that is being analysed, when the search has already left it
 */
export function calleesOf(
  model: FileModel,
  name: string,
  asker = model,
): { model: FileModel; handles: readonly FunctionHandle[] } {
  const { unit, linked } = model;
  const handles = unit.definitionsOf(name);
  const symbol = handles.length === 0 ? linkedSymbol(name, unit.lookup(name), unit.language) : undefined;
  const definer = symbol === undefined ? undefined : linked.definerOf(symbol, model);
  const shared = definer && "unit" in definer ? asker.linked.callerAt(definer.unit.path) : undefined;
  return shared ? { model: shared, handles: publicDefinitionsOf(shared.unit, name) } : { model, handles };
}

/**
 * This opens and runs every function that calls it, so ask only when a result hangs on the answer.
 * @param asker the file that is being analysed, when the search has already left it
 */
export function callersOf(
  model: FileModel,
  handle: FunctionHandle,
  mostFiles = MOST_CALLING_FILES,
  asker = model,
): Callers {
  try {
    const target = handle.parse()[0]?.declaration;
    return target
      ? findCallers(model, target, mostFiles, asker.linked)
      : { calls: [], doubt: () => "its header could not be parsed" };
  } catch (error) {
    if (error instanceof LimitError) return { calls: [], doubt: () => "a caller could not be analysed" };
    throw error;
  }
}

function findCallers(model: FileModel, target: Declaration, mostFiles: number, linked: FileModel["linked"]): Callers {
  const { name } = target;
  const { unit } = model;
  const className = classOf(unit, target);
  const isStatic =
    className === undefined && [target, ...unit.lookup(name)].some(({ storage }) => storage === "static");
  const users = isStatic ? [] : linked.index.usersOf(name, unit.path);
  const doubts: string[] = [];
  if (users.length > mostFiles) doubts.push(`more than ${mostFiles} files name '${name}'`);
  const others =
    users.length > mostFiles ? [] : users.flatMap((file) => meaning(linked, unit.path, target, file, doubts));

  const calls: CallMention[] = [];
  for (const mention of [model, ...others].flatMap((each) => mentionsOf(each, name))) {
    if (mention.kind === "declaration") continue;
    const isOurs = mention.kind === "call" ? reaches(mention, target, className) : undefined;
    if (isOurs === undefined)
      doubts.push(`${path.basename(mention.model.unit.path)} names '${name}' other than in a plain call`);
    else if (isOurs && mention.kind === "call") calls.push(mention);
  }
  if (!isImplementationFile(unit.path)) doubts.push(`'${name}' is defined in a header`);
  return {
    calls,
    hasTooMany: users.length > mostFiles,
    doubt: () => doubts[0] ?? (isStatic ? doubtInHeaders(model, name) : doubtOutside(model, target, className)),
  };
}

/** The model of a file, if the linker would give it this very function. */
function meaning(
  linked: FileModel["linked"],
  home: string,
  target: Declaration,
  file: string,
  doubts: string[],
): FileModel[] {
  pausePoint();
  const symbol = symbolOf(target);
  const model = linked.callerAt(file);
  const isItsOwn = model?.unit
    .definitionsOf(target.name)
    .some((handle) => handle.parse().some(({ declaration }) => symbolOf(declaration) === symbol));
  if (isItsOwn) return [];
  const definer = model && linked.definerOf(symbol, model);
  if (!definer || "reason" in definer)
    doubts.push(`it is not clear which '${target.name}' ${path.basename(file)} means`);
  return model && definer && "unit" in definer && definer.unit.path === home ? [model] : [];
}

/** The headers of a file can call its static function, through a macro or once they have declared it. */
function doubtInHeaders({ unit }: FileModel, name: string): string | undefined {
  const [macro] = unit.macrosUsing(name, unit.text.length);
  const header = macro?.location.path ?? unit.lookup(name).find((each) => each.path !== unit.path)?.path;
  return header === undefined ? undefined : `${path.basename(header)} names '${name}'`;
}

function doubtOutside(
  { unit, options, linked }: FileModel,
  target: Declaration,
  className: string | undefined,
): string | undefined {
  const { name } = target;
  const members = className === undefined ? [] : unit.lookupTag(className).flatMap((record) => record.members);
  const declarations = [target, ...unit.lookup(name), ...members.filter((member) => member.name === name)];
  if (declarations.some(({ decorations }) => decorations?.some((word) => saysVirtual(word) || saysExported(word))))
    return `'${name}' is virtual or exported`;
  const header = linked.index.filesMentioning(name).find((file) => {
    const other = isSourceFile(file) && !isImplementationFile(file) ? linked.fileAt(file) : undefined;
    return other && mentionsIn(other.unit, name).some(({ kind }) => kind !== "declaration");
  });
  return header === undefined ? options.build.whyExported(name) : `${path.basename(header)} uses '${name}'`;
}
