import { namesHandle } from "../catalog/size-names";
import type { CallFact, Evaluated, FunctionFacts, IntegerValue } from "../model/facts";
import { characterKindOf, elementOf } from "../semantics/types";
import type { Expr } from "../syntax/ast";
import type { TranslationUnit } from "../syntax/types";
import { pathTo, stripCasts, unparen } from "../syntax/walk";
import { isKnown, type KnownCall, type Rule, type Severity } from "./rule";
import { argumentAt, boundOf, pointerAt } from "./shared/arguments";
import { buffersOf, contextFor } from "./shared/buffers";
import { atCall, declarationOf } from "./shared/locations";
import { quote } from "./shared/wording";
import { checkVariables, isArrayParameter, kindOf } from "./shared/measured-pointers";

type PointerSize = NonNullable<IntegerValue["pointerSize"]>;

/** An argument that was computed from the size of a pointer, and stands for the size of what that points to. */
interface WrongSize {
  readonly expr: Expr;
  readonly measured: PointerSize;
  readonly severity: Severity;
}

export const sizeofPointer: Rule = {
  id: "sizeof-pointer",
  cwe: 467,
  text: {
    summary: "`sizeof` or a count macro on a pointer or array parameter.",
    severity: "Error; warning outside the size of a known function.",
    fault: `\`sizeof\` of a pointer is 4 or 8, whatever it points to, and a parameter written as an array is a pointer. Passed as the
size of that buffer, it cuts the text after a few characters, or overflows a buffer that is smaller still. The same holds
for a \`std::vector\` or a string object, which keeps its contents elsewhere.

Copying a pointer itself, as in \`memcpy(&a, &b, sizeof a)\`, is not reported. Where the harm is not proven the finding is a
warning: in a call to a function that the catalog does not know, in \`p = malloc(sizeof p)\`, and where a pointer is counted
outside a call, as in the bound of a loop.`,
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
  checkFunction(facts, context) {
    const { unit } = context.model;
    const reported = new Set<string>();
    for (const call of facts.calls) {
      const buffers = call.reachable ? buffersOf(call, facts) : [];
      if (
        !call.reachable ||
        !(call.args.some(pointerSizeOf) || buffers.some(({ library }) => library.size?.pointerSize))
      )
        continue;
      const sized = buffers.find((each) => inKnownCall(each, unit));
      const wrong = sized
        ? inKnownCall(sized, unit)
        : !isKnown(call)
          ? inUnknownCall(call, unit)
          : call.library.function.operation === "allocate"
            ? (inBlockForCopy(call, facts) ?? inAllocation(call, unit))
            : undefined;
      if (!wrong) continue;
      const name = nameOfOperand(wrong.measured.operand, unit);
      reported.add(name);
      (sized ? contextFor(sized, context) : context).report({
        ...atCall(unit, call.node, wrong.expr),
        severity: wrong.severity,
        message: `${name} is ${kindOf(wrong.measured.type)}, so ${(sized ?? call).name || "the call"} gets a size based on its ${wrong.measured.type.kind === "pointer" ? "4 or 8" : "own few"} bytes and not on the buffer.`,
        related: declarationOf(unit, wrong.measured.buffer),
      });
    }
    checkVariables(facts, reported, context);
  },
};

const pointerSizeOf = ({ value }: Pick<Evaluated, "value">): PointerSize | undefined =>
  value.kind === "integer" ? value.pointerSize : undefined;

function nameOfOperand(operand: Expr, unit: TranslationUnit): string {
  const node = stripCasts(operand);
  return node.kind === "name" ? `'${node.name}'` : quote(unit.text, node);
}

function inKnownCall(call: KnownCall, unit: TranslationUnit): WrongSize | undefined {
  const { destination, source, size, compares, readsMemory = [] } = call.library.function;
  const buffers = [destination, source, ...(compares ? [0, 1] : []), ...readsMemory.map(({ index }) => index)].flatMap(
    (index) => argumentAt(call, index) ?? [],
  );
  const factors = [size, ...readsMemory.map((read) => read.size)].flatMap((each) => [each?.index, each?.times]);
  for (const argument of [
    boundOf(call, "size"),
    boundOf(call, "count"),
    ...factors.map((index) => argumentAt(call, index)),
  ]) {
    const measured = argument && pointerSizeOf(argument);
    if (!measured || (!isArrayParameter(measured.type) && buffers.some(holdsPointers))) continue;
    if (call.library.function.library === "project" && measured.type.aliases?.some(namesHandle)) continue;
    if (buffers.some((buffer) => isMeasured(buffer, measured, unit)))
      return { expr: argument.expr, measured, severity: "error" };
  }
  return undefined;
}

function inUnknownCall({ args }: CallFact, unit: TranslationUnit): WrongSize | undefined {
  for (const [index, argument] of args.entries()) {
    const measured = pointerSizeOf(argument);
    const buffer = args[index - 1];
    if (!measured || !buffer || !isMeasured(buffer, measured, unit)) continue;
    if (characterKindOf(measured.type) || isArrayParameter(measured.type) || measured.type.kind !== "pointer")
      return { expr: argument.expr, measured, severity: "warning" };
  }
  return undefined;
}

/** `strcpy(malloc(sizeof s + 1), s)` */
function inBlockForCopy({ node, args }: KnownCall, { calls }: FunctionFacts): WrongSize | undefined {
  const argument = args.find(pointerSizeOf);
  const measured = argument && pointerSizeOf(argument);
  if (!argument || !measured?.buffer || !characterKindOf(measured.type)) return undefined;
  const isCopied = calls.filter(isKnown).some((copy) => {
    const {
      destination,
      function: { operation, source },
    } = copy.library;
    const origin = destination?.buffer.origin;
    return (
      operation === "copy" &&
      origin?.kind === "allocated" &&
      origin.site === node &&
      pointerAt(copy, source)?.buffer === measured.buffer
    );
  });
  return isCopied ? { expr: argument.expr, measured, severity: "error" } : undefined;
}

/** `p = malloc(sizeof p)` */
function inAllocation(call: KnownCall, unit: TranslationUnit): WrongSize | undefined {
  const argument = call.args.find(pointerSizeOf);
  const measured = argument && pointerSizeOf(argument);
  if (!measured || elementOf(measured.type)?.kind === "pointer" || elementOf(measured.type)?.kind === "void")
    return undefined;
  const path = pathTo(call.statement, call.node);
  const at = path.findLastIndex(({ kind }) => kind !== "cast" && kind !== "paren");
  const [user, value] = [path[at], path[at + 1] ?? call.node];
  const declared =
    user?.kind === "declaration" ? user.declarations.find(({ initializer }) => initializer === value) : undefined;
  const name = declared ? `'${declared.name}'` : user?.kind === "assign" ? nameOfOperand(user.target, unit) : undefined;
  return name === nameOfOperand(measured.operand, unit)
    ? { expr: argument.expr, measured, severity: "warning" }
    : undefined;
}

/** In memory that holds pointers, the size of a pointer is rightly the size of an element. */
function holdsPointers({ type, expr }: Evaluated): boolean {
  const node = stripCasts(expr);
  const isAddressOfVariable =
    node.kind === "unary" && node.operator === "&" && stripCasts(node.operand).kind !== "index";
  return elementOf(type)?.kind === "pointer" || (isAddressOfVariable && node !== expr);
}

function isMeasured({ expr, value }: Evaluated, measured: PointerSize, unit: TranslationUnit): boolean {
  if (value.kind === "pointer" && value.buffer === measured.buffer) return true;
  const pointer = measured.type.kind === "pointer" ? stripCasts(expr) : containerOf(expr);
  const operand = stripCasts(measured.operand);
  if (!pointer) return false;
  const isCopyable = pointer.origin !== "inside-macro" && operand.origin !== "inside-macro";
  return isCopyable && unit.text.slice(pointer.start, pointer.end) === unit.text.slice(operand.start, operand.end);
}

/** The `v` of `v.data()` and `&v[0]`. */
function containerOf(contents: Expr): Expr | undefined {
  const node = stripCasts(contents);
  const part =
    node.kind === "call"
      ? node.callee
      : node.kind === "unary" && node.operator === "&"
        ? unparen(node.operand)
        : undefined;
  return part?.kind === "index" || (part?.kind === "member" && node.kind === "call") ? part.object : undefined;
}
