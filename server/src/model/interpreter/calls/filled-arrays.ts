// A function that is not followed may fill all of an array whose length it is told, as those of the library do.
import { LinearExpr } from "../../../semantics/linear";
import { resolvedBodyOf } from "../../../semantics/body/resolved-body";
import { someAmount } from "../../../semantics/symbolic";
import { elementOf } from "../../../semantics/types";
import type { CallExpr } from "../../../syntax/ast";
import { writeString } from "../../domain/text-writes";
import type { Machine } from "../machine";
import type { Callee } from "./callee";
import type { Argument } from "./calls";
import { soundsLikeRead } from "../../../catalog/callee-names";

/** It is only expected where the function then walks the text by hand. An append after it has `unsafe-call` in any case. */
export function expectFilled(
  m: Machine,
  call: CallExpr,
  { name, type }: Callee,
  args: readonly Argument[],
  at: number,
): void {
  const [array, size] = [args[at], args[at + 1]?.value];
  if (array?.type.kind !== "array" || array.value.kind !== "pointer" || size?.kind !== "integer" || !size.unit) return;
  const { element, length } = array.type;
  const { definition, caller } = m.frame;
  if (element.kind !== "integer" || !element.character || element.name === "unsigned char" || caller || !definition)
    return;
  const taken = elementOf(type?.parameters[at]?.type ?? array.type);
  if (
    taken?.kind !== "integer" ||
    taken.const ||
    (!type && soundsLikeRead(name)) ||
    !length?.value ||
    !length.equals(size.amount)
  )
    return;
  const body = resolvedBodyOf(definition);
  const variable = array.expr.kind === "name" ? body.variableOf(array.expr) : undefined;
  const isWalked = body.writes.some(
    ({ value, node }) => node.start > call.end && value?.kind === "name" && body.variableOf(value) === variable,
  );
  if (!variable || !isWalked) return;
  const text = someAmount({ min: 0, max: length.value - 1, minKnown: false, maxKnown: true });
  writeString(m.state, array.value, element.size, { length: text, extent: LinearExpr.of(length.value), assumed: true });
}
