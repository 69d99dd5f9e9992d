// The size that every call in the project gives a function whose signature cannot change, such as one in a table.
import type { Buffer } from "../../model/facts";
import { roomBehind } from "../../model/value-queries";
import { characterKindOf } from "../../semantics/types";
import { type Capacity, isRefusal } from "../capacity/destination";
import type { Site } from "../capacity/room";
import { type Code, atom, codeOf } from "../edit/code";
import { type BufferParameter, passesNoBuffer, type ProjectContext, widthAt } from "./buffer-parameter";
import { familyOf } from "./family";
import { indirectCalls } from "./indirect-calls";

/** The length as the caller's array is declared, if that is a name that the function can use too. */
function namedLength({ model }: BufferParameter, { type }: Buffer): Code | undefined {
  const { expr, path } = (type.kind === "array" ? type.sizeExpr : undefined) ?? {};
  if (expr?.macro !== undefined) return atom(expr.macro);
  return expr && path === model.unit.path ? codeOf(model.unit, expr) : undefined;
}

/** `sites` is the call at which the size is wanted. */
export function commonSize(
  { project }: ProjectContext,
  buffer: BufferParameter,
  sites: readonly Site[],
): Capacity | undefined {
  const { model, facts, index, variable } = buffer;
  const family = familyOf(project, model, facts.definition.declaration);
  if (isRefusal(family) || !characterKindOf(variable.type)) return undefined;
  const indirect = indirectCalls(project, family.addresses, facts.parameters.length);
  if (!indirect) return undefined;
  const direct = family.calls.filter((call) => !passesNoBuffer(call, index)).flatMap((call) => call.sites);
  const passed = [...direct, ...indirect];
  const lengths = passed.map(
    (site) => roomBehind(site.call.args[index]?.value)?.dividedBy(widthAt(buffer, site))?.value,
  );
  const [length] = lengths;
  const pointer = passed[0]?.call.args[index]?.value;
  if (length === undefined || pointer?.kind !== "pointer" || lengths.some((other) => other !== length))
    return undefined;
  const named = namedLength(buffer, pointer.buffer);
  const isUsable = sites.every(({ call: { point } }) => {
    const { value } = (named && !point.lookup(named.text) ? point.evaluateText(named.text) : undefined) ?? {};
    return value?.kind === "integer" && value.amount.value === length;
  });
  const code = named && isUsable ? named : atom(length);
  const caveat = `every call in sight passes ${length} characters in '${variable.name}', but others may not`;
  return { ...code, unit: "characters", caveat };
}
