// The calls that may reach a function through a table or a pointer that holds it.
import type { CallFact, FileModel } from "../../model/facts";
import type { Mention } from "../../model/mentions";
import { type CType, elementOf } from "../../semantics/types";
import { contains } from "../../source/span";
import type { TypeNode } from "../../syntax/ast";
import type { TranslationUnit } from "../../syntax/types";
import { resolvedBodyOf } from "../../semantics/body/resolved-body";
import { functionsNaming, modelsNaming } from "../capacity/other-files";
import type { Site } from "../capacity/room";
import type { ProjectView } from "../fix";

/** Each function that is searched costs a run. */
const MOST_FUNCTIONS = 40;

function pointsToFunction(unit: TranslationUnit, type: TypeNode, depth = 0): boolean {
  if (type.kind === "pointer-type") return pointsToFunction(unit, type.target, depth);
  if (type.kind !== "named-type") return type.kind === "function-type";
  return depth < 4 && unit.lookup(type.name).some((alias) => pointsToFunction(unit, alias.type, depth + 1));
}

const innermost = (type: CType): CType => (type.kind === "array" ? innermost(type.element) : type);

/** A table's own name, and those of the members of its rows that hold functions. */
function namesOfTable(model: FileModel, name: string, offset: number): string[] {
  const type = model.pointAt(offset, model.characterSet ?? "ansi").evaluateText(name)?.type;
  const row = type && innermost(type);
  const members = row?.kind === "record" ? (row.definition?.members ?? []) : [];
  return [name, ...members.filter((member) => pointsToFunction(model.unit, member.type)).map((member) => member.name)];
}

/** The names by which code can get at the address. Undefined when it is handed to a call, which may keep it anywhere. */
function holdersAt({ model, span }: Mention): string[] | undefined {
  const handle = model.functionAt(span.start);
  if (!handle) {
    const table = model.unit
      .declarationsAt(span.start)
      .find(({ initializer }) => initializer && contains(initializer, span));
    return table && namesOfTable(model, table.name, table.end);
  }
  const write = handle
    .parse()
    .flatMap((definition) => resolvedBodyOf(definition).writes)
    .find(({ value }) => value && value.kind !== "call" && contains(value, span));
  const name = write?.target?.kind === "member" ? write.target.name : write?.name;
  return name === undefined ? undefined : [name];
}

function isIndirect({ node, point, library }: CallFact, parameterCount: number): boolean {
  const type = library || node.args.length !== parameterCount ? undefined : point.evaluate(node.callee).type;
  const isDereferenced = type?.kind === "function" && node.callee.kind === "paren";
  return isDereferenced || (type !== undefined && elementOf(type)?.kind === "function");
}

/** Undefined when the address goes where its calls cannot be found. */
export function indirectCalls(
  project: ProjectView,
  addresses: readonly Mention[],
  parameterCount: number,
): Site[] | undefined {
  const found: Site[] = [];
  for (const address of addresses) {
    const names = holdersAt(address);
    if (!names) return undefined;
    const users = modelsNaming({ model: address.model, project }, ...names).flatMap((model) =>
      functionsNaming(model, ...names).map((handle) => ({ model, handle })),
    );
    if (users.length > MOST_FUNCTIONS) return undefined;
    const calls = users
      .flatMap(({ model, handle }) => model.analyze(handle))
      .flatMap((facts) =>
        facts.calls.filter((call) => isIndirect(call, parameterCount)).map((call) => ({ facts, call })),
      );
    if (calls.length === 0) return undefined;
    found.push(...calls);
  }
  return found;
}
