// A member of an object whose type the model cannot work out, as in `it->name`, or of a struct that macros open and close.
// If whatever has that name is an array, C++ can measure it: its count macros do not compile on a pointer.
import { COUNT_MACRO_HEADERS } from "../../catalog/replacements";
import type { FileModel } from "../../model/facts";
import type { Declaration, TypeNode } from "../../syntax/ast";
import { cached } from "../../syntax/collections";
import { atom, codeOf } from "../edit/code";
import { countMacrosAt } from "../edit/count-macro";
import { remembered } from "../edit/remembered";
import type { Capacity, RoomContext } from "./destination";
import { LONGEST_PLACEHOLDER } from "./last-member";
import { modelsNaming } from "./other-files";

const withMembers = (declaration: Declaration): Declaration[] => {
  const { type } = declaration;
  return [declaration, ...(type.kind === "record-type" ? (type.definition?.members ?? []) : []).flatMap(withMembers)];
};

/** The members of a struct that a macro opens look like globals in their header. */
function variablesNamed(model: FileModel, name: string): Declaration[] {
  const { unit } = model;
  return unit
    .occurrences(name)
    .filter(({ start }) => !model.functionAt(start))
    .flatMap(({ start }) =>
      unit
        .declarationsAt(start)
        .flatMap(withMembers)
        .filter(({ nameSpan }) => nameSpan.start === start),
    );
}

/** `depth` is the number of subscripts that lead to the text. A short array may be only the start of that. */
function isWholeArray(type: TypeNode, depth: number): boolean {
  if (type.kind !== "array-type" || !type.size) return false;
  if (depth > 0) return isWholeArray(type.element, depth - 1);
  return type.element.kind === "named-type" && (type.size.kind !== "number" || type.size.value > LONGEST_PLACEHOLDER);
}

const declarationsIn = remembered<FileModel, Map<string, readonly Declaration[]>>(() => new Map());

/** Those that the file can see, or else those of the project. */
function declarationsOf(context: RoomContext, name: string): readonly Declaration[] {
  const { model, project } = context;
  return cached(declarationsIn(model), name, () => {
    const headers = (project?.filesMentioning(name) ?? []).filter((path) => model.unit.headers.includes(path));
    const inSight = [model, ...headers.flatMap((path) => project?.modelOf(path) ?? [])].flatMap((each) =>
      variablesNamed(each, name),
    );
    return inSight.length > 0 ? inSight : modelsNaming(context, name).flatMap((each) => variablesNamed(each, name));
  });
}

export function untypedMemberCapacity(context: RoomContext): Capacity | undefined {
  const { model, options, destinations } = context;
  const [{ argument, call }] = destinations;
  const { expr, type } = argument;
  const member = expr.kind === "index" ? expr.object : expr;
  const isOwnMember = member.kind === "name" && !call.point.lookup(member.name);
  if ((member.kind !== "member" && !isOwnMember) || type.kind !== "unknown" || model.unit.language !== "cpp")
    return undefined;
  const macro = countMacrosAt(model, options, call.node.start).find((name) => Object.hasOwn(COUNT_MACRO_HEADERS, name));
  const code = codeOf(model.unit, expr);
  const declarations = macro && code ? declarationsOf(context, member.name) : [];
  if (declarations.length === 0 || !declarations.every((each) => isWholeArray(each.type, Number(member !== expr))))
    return undefined;
  const caveat = `takes '${member.name}' for an array, as every member of that name is`;
  return { ...atom(`${macro}(${code?.text})`), unit: "characters", caveat };
}
