import type { Buffer, FunctionFacts, Store } from "../model/facts";
import { isZero } from "../model/value-queries";
import type { LinearExpr } from "../semantics/linear";
import type { ArrayType } from "../semantics/types";
import { spanOf } from "../source/span";
import type { Expr } from "../syntax/ast";
import { unparen } from "../syntax/walk";
import { isKnown, type KnownCall, type Rule } from "./rule";
import { handlesMemory, limitOf } from "./shared/arguments";
import { relatedAt } from "./shared/locations";
import { nameOf } from "./shared/wording";

export const sizePlusOne: Rule = {
  id: "size-plus-one",
  cwe: 193,
  optIn: true,
  text: {
    summary: "A buffer that departs from the size-plus-one convention.",
    severity: "Off unless enabled.",
    fault: `Under this convention a text buffer is declared \`char b[N + 1]\`, every function is handed the plain \`N\`, and \`b[N] = '\\0'\`
follows any call that may not terminate. That is right whether a function counts the NUL, omits it when full or never writes
one, so nobody has to look it up.

The rule checks each local text array that a bounded function writes. Give it a severity in the settings to turn it on.`,
    bad: `void show(HWND window)
{
    char title[64];
    GetWindowTextA(window, title, 64);
    puts(title);
}`,
    good: `void show(HWND window)
{
    char title[64 + 1];
    GetWindowTextA(window, title, 64);
    puts(title);
}`,
    fixes: "Convert the buffer and all its uses to size plus one.",
    suppress: "When the buffer's size is fixed by a file format or an interface.",
  },
  checkFunction(facts, { model: { unit }, report }) {
    const writers = boundedWriters(facts);
    for (const { variable, buffer } of facts.arrays) {
      const calls = writers.get(buffer);
      const { type } = buffer;
      if (!calls || !buffer.size || type.kind !== "array" || type.element.kind !== "integer" || !type.element.character)
        continue;
      const departure = departureOf(facts, buffer, type, buffer.size.minus(type.element.size), calls);
      if (!departure) continue;
      report({
        span: spanOf(variable.declaration.nameSpan),
        severity: "warning",
        message: `${nameOf(buffer)} ${departure.fault}.`,
        related: departure.call
          ? relatedAt(unit.path, departure.call.node, `${departure.call.name} writes it here.`)
          : [],
      });
    }
  },
};

function boundedWriters({ calls }: FunctionFacts): Map<Buffer, KnownCall[]> {
  const writers = new Map<Buffer, KnownCall[]>();
  for (const call of calls.filter(isKnown)) {
    const buffer = call.library.destination?.buffer;
    if (!buffer || !call.reachable || handlesMemory(call) || !limitOf(call)) continue;
    const known = writers.get(buffer);
    if (known) known.push(call);
    else writers.set(buffer, [call]);
  }
  return writers;
}

/** `spare` is the offset of the last character. */
function departureOf(
  facts: FunctionFacts,
  buffer: Buffer,
  type: ArrayType,
  spare: LinearExpr,
  calls: readonly KnownCall[],
): { fault: string; call?: KnownCall } | undefined {
  if (!type.sizeExpr || !endsInPlusOne(type.sizeExpr.expr))
    return { fault: "is not declared as N + 1, so it has no spare character for the NUL" };
  for (const call of calls) {
    const end = limitOf(call)?.bytes.plus(call.library.destination?.offset ?? 0);
    if (end && call.point.proves(end.minus(spare).minus(1))) {
      return { fault: `hands its spare character to ${call.name}, which should get the plain N`, call };
    }
    const { terminates } = call.library.function;
    const terminatedByHand = (store: Store): boolean =>
      store.target.buffer === buffer && store.node.start >= call.node.end && isZero(store.value);
    if ((terminates === "if-room" || terminates === "never") && !facts.stores.some(terminatedByHand)) {
      return { fault: `is not terminated by hand after ${call.name}, which may leave no NUL`, call };
    }
  }
  return undefined;
}

function endsInPlusOne(size: Expr): boolean {
  const node = unparen(size);
  return (
    node.kind === "binary" &&
    node.operator === "+" &&
    [node.left, node.right].some((term) => term.kind === "number" && term.value === 1)
  );
}
