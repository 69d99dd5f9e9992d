// What a global that serves as a format can hold: its initialiser, and the strings that are loaded into it.
import { libraryFunctions } from "../../catalog/functions";
import { intrinsicOf } from "../../catalog/intrinsics";
import { stringIdPositionOf } from "../../catalog/replacements";
import type { FileModel } from "../../model/facts";
import { type ResolvedBody, resolvedBodyOf } from "../../semantics/body/resolved-body";
import type { Declaration, NameExpr } from "../../syntax/ast";
import { cached } from "../../syntax/collections";
import { tokenize } from "../../syntax/preprocess/lexer";
import { stripCasts } from "../../syntax/walk";
import { calleeNameOf } from "../capacity/traced-block";
import { textAt } from "../edit/code";
import { remembered } from "../edit/remembered";
import type { ProjectView } from "../fix";

const MOST_FILES = 24;

export interface GlobalTexts {
  readonly literals: readonly string[];
  /** The ids that LoadString is given for it, as they are written. */
  readonly ids: readonly string[];
}

/** The ids that one use loads into it, which are none for a use that only reads. Undefined when it may write anything. */
function idsLoadedBy(model: FileModel, body: ResolvedBody, use: NameExpr): string[] | undefined {
  const user = body.ancestorsOf(use).findLast(({ kind }) => kind !== "paren" && kind !== "cast");
  if (body.ancestorsOf(use).some(({ kind }) => kind === "sizeof")) return [];
  if (user?.kind !== "call") return undefined;
  const name = calleeNameOf(user);
  if (intrinsicOf(name) === "count") return [];
  const index = user.args.findIndex((argument) => stripCasts(argument) === use);
  const rows = libraryFunctions(name);
  const id = user.args[stringIdPositionOf(name) ?? -1];
  if (id && rows.some(({ destination }) => destination === index)) return [textAt(model.unit, id)];
  const onlyReads = rows.every(
    ({ destination, outputs = [], operation }) =>
      destination !== index && !outputs.includes(index) && operation !== "scan" && operation !== "search",
  );
  return rows.length > 0 && onlyReads ? [] : undefined;
}

/** A macro may give the initialiser to one file only, as in `EXTERN char format[] INIT("%d");`. */
function literalsOf({ unit }: FileModel, declaration: Declaration): string[] | undefined {
  const value = declaration.initializer && stripCasts(declaration.initializer);
  if (value) return value.kind === "string" && !value.partial ? [value.value] : undefined;
  const written =
    unit.declarationsAt(declaration.start).length === 1
      ? tokenize(unit.text, declaration.nameSpan.end, declaration.end)
      : [];
  const pieces = written.filter(({ kind }) => kind === "string").map(({ text }) => text);
  const literal = pieces.length > 0 ? unit.parseExpression(pieces.join(" "), declaration.start) : undefined;
  return literal?.kind === "string" ? [literal.value] : [];
}

function search(project: ProjectView, home: FileModel, { name, storage }: Declaration): GlobalTexts | undefined {
  const paths = storage === "static" ? [] : project.filesMentioning(name).filter((path) => path !== home.unit.path);
  if (paths.length > MOST_FILES || (storage !== "static" && project.unseenFilesNaming(name).length > 0))
    return undefined;
  const [literals, ids]: [string[], string[]] = [[], []];
  for (const model of [home, ...paths.map((path) => project.modelOf(path))]) {
    if (!model) return undefined;
    for (const { start } of model.unit.occurrences(name)) {
      const handle = model.functionAt(start);
      const declared = handle
        ? undefined
        : model.unit.declarationsAt(start).find(({ nameSpan }) => nameSpan.start === start);
      const own = declared ? literalsOf(model, declared) : handle && [];
      if (!own) return undefined;
      literals.push(...own);
      for (const body of handle?.parse().map(resolvedBodyOf) ?? []) {
        const use = body.events.find((event) => event.kind === "use" && event.node.start === start && !event.variable);
        const loaded = use?.kind === "use" ? idsLoadedBy(model, body, use.node) : [];
        if (!loaded) return undefined;
        ids.push(...loaded);
      }
    }
  }
  return literals.length + ids.length > 0 ? { literals, ids } : undefined;
}

const found = remembered<FileModel, Map<string, GlobalTexts | null>>(() => new Map());

/** Undefined when some code may put another text there. */
export const textsOfGlobal = (project: ProjectView, model: FileModel, global: Declaration): GlobalTexts | undefined =>
  cached(found(model), global.name, () => search(project, model, global) ?? null) ?? undefined;
