// The name and the type of an added size parameter. Both follow from the declarations alone, so that fixes agree on them.
import path from "node:path";
import { DIALECT } from "../../catalog/dialect";
import { HEADERS_WITH_SIZE_T } from "../../catalog/headers";
import type { Unit } from "../../catalog/types";
import { isSdkType } from "../../catalog/conventions";
import type { FileModel } from "../../model/facts";
import { characterKindOf } from "../../semantics/types";
import { contains } from "../../source/span";
import { type ResolvedBody, resolvedBodyOf } from "../../semantics/body/resolved-body";
import type { FileEdit } from "../fix";
import { includeStandardHeader } from "../edit/include/include-edit";
import { implies, reaches } from "../edit/include/reach";
import { sizeNameFor } from "../capacity/size-variable";
import { textAt } from "../edit/code";
import type { BufferParameter } from "./buffer-parameter";
import type { Family } from "./family";
import type { DeclarationMention, FunctionDeclaration } from "../../model/mentions";
import { codeIn } from "../../syntax/comments";
import { isUnprototyped } from "./overloads";

/** Such as `cchName` beside `pszName`, or `name_size` beside `name`. Empty beside an unnamed parameter. */
export function parameterNameFor(
  model: FileModel,
  declaration: FunctionDeclaration,
  buffer: BufferParameter,
  unit: Unit,
): string {
  const { parameters } = declaration.type;
  const own = parameters[buffer.index]?.name ?? "";
  if (own === "") return "";
  const handle = model.functionAt(declaration.nameSpan.start);
  const usual = sizeNameFor(own, unit);
  // Another fix may keep the size of a block in a local, which it names after the pointer or member that is assigned.
  const bodies = handle?.parse().map(resolvedBodyOf) ?? [];
  const assigned = bodies.flatMap(({ writes }) =>
    writes.flatMap(({ target, name, isWhole }) =>
      target?.kind === "member" ? target.name : isWhole ? (name ?? []) : [],
    ),
  );
  const rivals = [...assigned, ...parameters.map(({ name }) => name).filter((name) => name !== own)];
  const isContested = rivals.some((name) => sizeNameFor(name, unit) === usual);
  // Beside wide text, "size" would leave the unit open.
  const noun =
    characterKindOf(buffer.variable.type) === "narrow"
      ? isContested
        ? "capacity"
        : "size"
      : unit === "bytes"
        ? "cb"
        : "cch";
  const isCamelCase = !own.includes("_") && /^[^_]*[a-z][A-Z][^_]*$/.test(`${declaration.name} ${own}`);
  const isHungarian = /^c(b|ch)[A-Z]/.test(usual) && !isContested;
  const wanted = isHungarian
    ? usual
    : own + (isCamelCase ? noun.replace(/^./, (first) => first.toUpperCase()) : `_${noun}`);

  const extent = handle ?? declaration;
  const taken = new Set([...(textAt(model.unit, extent).match(/\w+/g) ?? []), ...bodies.flatMap(namesAfterExpansion)]);
  const isTaken = (name: string): boolean => taken.has(name) || model.unit.macroAt(name, extent.start) !== undefined;
  let name = wanted;
  for (let suffix = 2; isTaken(name); suffix++) name = `${wanted}${suffix}`;
  return name;
}

/** A macro in the body may use or declare a name that the text does not show. */
function namesAfterExpansion({ events, variables }: ResolvedBody): string[] {
  const used = events.flatMap((event) =>
    event.kind === "use" ? event.node.name : event.kind === "write" ? (event.name ?? []) : [],
  );
  return [...used, ...variables.map(({ declaration }) => declaration.name)];
}

/** Without a prototype nothing converts an argument, so each caller must cast it. */
export function needsCast(family: Family): boolean {
  return (
    family.declarations.some((mention) => isUnprototyped(mention) || mention.definition?.oldStyle) ||
    family.calls.some(({ model }) => model.unit.language === "c" && !seesDeclaration(family, model))
  );
}

function seesDeclaration({ declarations }: Family, { unit }: FileModel): boolean {
  return declarations.some(
    ({ declaration }) => declaration.path === unit.path || unit.headers.includes(declaration.path),
  );
}

/** The type, and the includes that it needs. */
export function parameterTypeFor(family: Family): { readonly type: string; readonly edits: readonly FileEdit[] } {
  const needy = family.declarations.filter((mention) => !seesSizeT(mention));
  const includes = needy.map(({ model, declaration: { start } }) =>
    includeStandardHeader(model.unit, "stddef.h", start).filter((edit) => edit.start <= start),
  );
  if (needsCast(family) || includes.some((edits) => edits.length === 0)) return { type: "unsigned", edits: [] };
  const prefersWindowsName = ({ model, span }: DeclarationMention): boolean =>
    model.unit.occurrences("size_t").length === 0 &&
    model.unit.occurrences("SIZE_T").some(({ start }) => start < span.start);
  return { type: family.declarations.every(prefersWindowsName) ? "SIZE_T" : "size_t", edits: includes.flat() };
}

function seesSizeT({ model: { unit }, declaration }: DeclarationMention): boolean {
  if (HEADERS_WITH_SIZE_T.some((header) => reaches(unit, header, declaration.start))) return true;
  const conditions = unit.conditionsAt(declaration.start);
  const isUsedBefore = unit
    .occurrences("size_t")
    .some(
      (use) =>
        use.start < declaration.nameSpan.start &&
        implies(conditions, unit.conditionsAt(use.start)) &&
        !unit.directives.some((line) => contains(line, use)),
    );
  // The SDK's own types come with size_t, unless the project spells them out itself.
  const header = codeIn(unit, {
    start: declaration.start,
    end: declaration.type.parameterList?.end ?? declaration.end,
  });
  const windowsType = header.match(/\w+/g)?.find(isSdkType);
  const isFromSdk = (file: string): boolean => file === "" || DIALECT.isSystemHeader(path.basename(file).toLowerCase());
  return (
    isUsedBefore ||
    (windowsType !== undefined && unit.lookup(windowsType).every((definition) => isFromSdk(definition.path)))
  );
}
