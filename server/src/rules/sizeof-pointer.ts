import type { CallFact, Evaluated, IntegerValue } from "../model/facts";
import { characterKindOf, elementOf } from "../model/types";
import type { Expr } from "../syntax/ast";
import { stripCasts } from "../syntax/walk";
import { isKnown, type KnownCall, type Rule, type RuleContext, type Severity } from "./rule";
import { argumentAt, boundOf } from "./shared/arguments";
import { atCall, declarationOf } from "./shared/places";
import { quote } from "./shared/wording";

type PointerSize = NonNullable<IntegerValue["pointerSize"]>;

export const sizeofPointer: Rule = {
  id: "sizeof-pointer",
  cwe: 467,
  text: {
    summary: "`sizeof` or a count macro on a pointer or array parameter.",
    severity: "Error.",
    fault: `\`sizeof\` of a pointer is 4 or 8, whatever it points to, and a parameter written as an array is a pointer. Passed as the
size of that buffer, it cuts the text after a few characters, or overflows a buffer that is smaller still.

Copying a pointer itself, as in \`memcpy(&a, &b, sizeof a)\`, is not reported. For a function that the catalog does not know,
a text pointer followed by its own \`sizeof\` gives a warning.`,
    bad: `void format_id(char *out, unsigned id)
{
    snprintf(out, sizeof(out), "%u", id);
}`,
    good: `void format_id(char *out, size_t size, unsigned id)
{
    snprintf(out, size, "%u", id);
}`,
    fixes: "Pass the real size when it is known. Otherwise the function needs a size parameter.",
    suppress: "When the buffer is meant to hold exactly one pointer. `sizeof(void *)` says that without a finding.",
  },
  checkCall(call, context) {
    const { destination, source, readsMemory = [] } = call.library.function;
    const buffers = [destination, source, ...readsMemory.map(({ index }) => index)].flatMap((index) => argumentAt(call, index) ?? []);
    if (buffers.some(holdsPointers)) return;
    for (const { expr, value } of sizesOf(call)) {
      const measured = value.kind === "integer" ? value.pointerSize : undefined;
      if (!measured || !buffers.some((buffer) => isMeasured(buffer, measured, context))) continue;
      reportSize(call, expr, measured, "error", context);
      return;
    }
  },
  checkFunction({ calls }, context) {
    for (const call of calls) {
      if (isKnown(call) || !call.reachable) continue;
      call.args.forEach(({ expr, value }, index) => {
        const measured = value.kind === "integer" ? value.pointerSize : undefined;
        const buffer = call.args[index - 1];
        if (!measured || !buffer || !isMeasured(buffer, measured, context)) return;
        const { type } = measured;
        const isBuffer = characterKindOf(type) !== undefined || (type.kind === "pointer" && type.decayedFrom !== undefined);
        if (isBuffer) reportSize(call, expr, measured, "warning", context);
      });
    }
  },
};

function sizesOf(call: KnownCall): Pick<Evaluated, "expr" | "value">[] {
  const { size, readsMemory = [] } = call.library.function;
  const factors = [size, ...readsMemory.map((read) => read.size)].flatMap((each) => [each?.index, each?.times]);
  return [boundOf(call, "size"), boundOf(call, "count"), ...factors.map((index) => argumentAt(call, index))].filter((each) => each !== undefined);
}

/** Then the size of a pointer is the size of an element. */
function holdsPointers({ type, expr }: Evaluated): boolean {
  const node = stripCasts(expr);
  const isAddressOfVariable = node.kind === "unary" && node.operator === "&" && stripCasts(node.operand).kind !== "index";
  return elementOf(type)?.kind === "pointer" || (isAddressOfVariable && node !== expr);
}

function isMeasured({ expr, value }: Evaluated, measured: PointerSize, { model: { unit } }: RuleContext): boolean {
  if (value.kind === "pointer" && measured.buffer) return value.buffer === measured.buffer;
  const [pointer, operand] = [stripCasts(expr), stripCasts(measured.operand)];
  const isCopyable = pointer.origin !== "inside-macro" && operand.origin !== "inside-macro";
  return isCopyable && unit.text.slice(pointer.start, pointer.end) === unit.text.slice(operand.start, operand.end);
}

function reportSize(call: CallFact, size: Expr, measured: PointerSize, severity: Severity, { model: { unit }, report }: RuleContext): void {
  const { type, buffer } = measured;
  const operand = stripCasts(measured.operand);
  const name = operand.kind === "name" ? `'${operand.name}'` : quote(unit.text, operand);
  const what = type.kind === "pointer" && type.decayedFrom ? "an array parameter, which is a pointer" : "a pointer";
  report({
    ...atCall(unit, call.node, size),
    severity,
    message: `${name} is ${what}, so ${call.name || "the call"} gets a size based on its 4 or 8 bytes and not on the buffer.`,
    related: declarationOf(unit, buffer),
  });
}
