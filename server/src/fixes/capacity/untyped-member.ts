// A member of an object whose type the model cannot work out, as in `it->name` or `list.back().name`. If every member of
// that name is an array, the compiler can measure this one.
import type { FileModel } from "../../model/facts";
import type { Declaration } from "../../syntax/ast";
import { cached } from "../../syntax/collections";
import { codeOf } from "../edit/code";
import { countMacrosAt, elementCounts } from "../edit/count-macro";
import { remembered } from "../edit/remembered";
import type { Capacity, RoomContext } from "./destination";
import { LONGEST_PLACEHOLDER } from "./last-member";
import { modelsNaming } from "./other-files";

const withMembers = ({ type }: Declaration): Declaration[] =>
  (type.kind === "record-type" ? (type.definition?.members ?? []) : []).flatMap((member) => [
    member,
    ...withMembers(member),
  ]);

function membersNamed(model: FileModel, name: string): Declaration[] {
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

/** A short array may be only the start of its text. */
function isWholeArray({ type }: Declaration): boolean {
  if (type.kind !== "array-type" || type.element.kind !== "named-type" || !type.size) return false;
  return type.size.kind !== "number" || type.size.value > LONGEST_PLACEHOLDER;
}

const answers = remembered<FileModel, Map<string, boolean>>(() => new Map());

function isAlwaysAnArray(context: RoomContext, name: string): boolean {
  const { model, project } = context;
  return cached(answers(model), name, () => {
    const models = modelsNaming(context, name);
    const members = models.flatMap((each) => membersNamed(each, name));
    const isSearched = models.length >= (project?.filesMentioning(name).length ?? 0);
    return isSearched && members.length > 0 && members.every(isWholeArray);
  });
}

export function untypedMemberCapacity(context: RoomContext): Capacity | undefined {
  const { model, options, destinations } = context;
  const [{ argument, call }] = destinations;
  const member = argument.expr;
  if (member.kind !== "member" || argument.type.kind !== "unknown") return undefined;
  const code =
    model.unit.language === "cpp" && isAlwaysAnArray(context, member.name) ? codeOf(model.unit, member) : undefined;
  const [count] = code ? elementCounts(model.unit, countMacrosAt(model, options, call.node.start), code, false) : [];
  return (
    count && {
      ...count,
      unit: "characters",
      caveat: `takes '${member.name}' for an array, as every member of that name is`,
    }
  );
}
