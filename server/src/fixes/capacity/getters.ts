// A pointer that a getter returns, as in `sprintf(link.Buffer(), …)`, has the size of the member behind it.
import type { Expr } from "../../syntax/ast";
import type { FunctionHandle, TranslationUnit } from "../../syntax/types";
import { stripCasts } from "../../syntax/walk";
import { BINDS, atom, bracketed, codeOf } from "../edit/code";
import { type Capacity, type RoomContext, isRepeatable, recordBehind } from "./destination";
import { lastingCapacity } from "./lasting-block";
import { modelsNaming } from "./other-files";

/** In tokens. */
const LONGEST_GETTER = 16;

/** The name that a method returns, if it takes nothing and does nothing else. */
function nameReturnedBy(handle: FunctionHandle, className: string): string | undefined {
  const [definition, other] = handle.tokenCount() <= LONGEST_GETTER ? handle.parse() : [];
  const [statement, next] = definition?.body.body ?? [];
  const value = statement?.kind === "return" && !next && statement.value ? stripCasts(statement.value) : undefined;
  const { scope, type } = definition?.declaration ?? {};
  return value?.kind === "name" && !other && scope?.at(-1) === className && type?.parameters.length === 0
    ? value.name
    : undefined;
}

function returnedBy(context: RoomContext, className: string, method: string): string | undefined {
  const namesIn = ({ unit }: { readonly unit: TranslationUnit }): string[] =>
    unit.definitionsOf(method).flatMap((handle) => nameReturnedBy(handle, className) ?? []);
  return namesIn(context.model)[0] ?? modelsNaming(context, method).flatMap(namesIn)[0];
}

/** `link.` or `link->`, also where a macro supplies the name. */
function prefixOf(
  { model, destinations }: RoomContext,
  { object, arrow }: Expr & { kind: "member" },
): string | undefined {
  const code = object.kind === "name" && object.qualifier.length === 0 ? atom(object.name) : codeOf(model.unit, object);
  return code && isRepeatable(object, destinations[0].call.point)
    ? bracketed(code, BINDS.postfix) + (arrow ? "->" : ".")
    : undefined;
}

export function capacityBehindGetter(context: RoomContext): Capacity | undefined {
  const [{ argument, call }] = context.destinations;
  const getter = stripCasts(argument.expr);
  if (getter.kind !== "call" || getter.args.length > 0 || getter.callee.kind !== "member") return undefined;
  const { tag, members = [] } = recordBehind(call.point.evaluate(getter.callee.object).type)?.definition ?? {};
  const prefix = prefixOf(context, getter.callee);
  const member = tag && prefix && returnedBy(context, tag, getter.callee.name);
  const expr = member ? call.point.evaluateText(prefix + member)?.expr : undefined;
  const capacity =
    expr && lastingCapacity(context, { expr, code: atom(`${prefix}${member}`), isDestination: true, isStart: true });
  if (!capacity || !tag || !prefix || !capacity.text.startsWith(prefix)) return capacity;
  // The member that holds the size may be private too, so it is read through its own getter.
  const [size = ""] = /^\w+/.exec(capacity.text.slice(prefix.length)) ?? [];
  const sizeGetter = members.find(
    ({ name, type }) =>
      type.kind === "function-type" &&
      type.parameters.length === 0 &&
      context.model.unit.definitionsOf(name).some((handle) => nameReturnedBy(handle, tag) === size),
  );
  return (
    sizeGetter && {
      ...capacity,
      text: `${prefix}${sizeGetter.name}()${capacity.text.slice(prefix.length + size.length)}`,
    }
  );
}
