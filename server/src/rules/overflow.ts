import { libraryFunctions } from "../catalog/functions";
import { MAX_PATH } from "../catalog/text-lengths";
import type { Access, Buffer } from "../model/facts";
import { elementOf } from "../semantics/types";
import type { Declaration } from "../syntax/ast";
import type { KnownCall, Rule } from "./rule";
import { argumentAt, printedStrings } from "./shared/arguments";
import { atCall, declarationOf } from "./shared/locations";
import { describeRoom, measured, nameOf } from "./shared/wording";
import { reportFaults } from "./shared/bounds";

const CWE = { outOfBoundsWrite: 787, stackOverflow: 121, heapOverflow: 122, underwrite: 124 };

const PATH_SLACK = 4;

export const overflow: Rule = {
  id: "overflow",
  cwe: CWE.outOfBoundsWrite,
  text: {
    summary: "A write outside the buffer.",
    severity: "Error if certain; warning if a known range allows it.",
    fault: `A string call, a memory call, an index or a pointer writes past the end of an array or block, or before its start.
That corrupts whatever lies next to it.

The finding is an error when every run that reaches the line overflows (in a loop, on some turn). It is a warning when a
bound that the program itself sets allows it, such as a source buffer that is larger than the destination. A size that is
not known gives neither. When a function overflows only because of what one caller passes, the finding is at that call.`,
    bad: `void greet(void)
{
    char name[8];
    strcpy(name, "Alexandra");
    puts(name);
}`,
    good: `void greet(void)
{
    char name[16];
    strcpy(name, "Alexandra");
    puts(name);
}`,
    fixes: `A string call is rewritten to a bounded one, which cuts the text where the old call overflowed. If the whole text is
needed, enlarge the buffer. An index or a count has no automatic fix, since either it or the buffer may be the mistake.`,
    suppress: `When the memory after the buffer is meant to be written, as with one \`memset\` over adjacent members, or when a
warning's range cannot be reached for a reason that the function does not show.`,
  },
  checkCall(call, { model: { unit }, report }) {
    const { destination, width } = call.library;
    const source = destination && largerSource(call);
    if (!destination || !source) return;
    report({
      ...atCall(unit, call.node, argumentAt(call, call.library.function.destination)?.expr),
      severity: "warning",
      message: `${describeRoom(destination, width, "character")}, but ${nameOf(source)} holds ${measured(source.size, width, "character")}, so its text may not fit.`,
      cwe: cweOf({ side: "after", buffer: destination.buffer }),
      related: [...declarationOf(unit, source), ...declarationOf(unit, destination.buffer)],
    });
  },
  checkFunction(facts, context) {
    reportFaults(facts, "write", context, cweOf);
  },
};

/** An array that an unbounded call copies whole, whose text nothing keeps shorter than the destination's room. */
function largerSource(call: KnownCall): Buffer | undefined {
  const { room, width, write, function: called } = call.library;
  if (write?.verdict !== "unknown" || room?.value === undefined || called.size || called.count || called.sizedByArray)
    return undefined;
  const printed = printedStrings(call).filter(({ conversion }) => conversion.precision === undefined);
  const copied =
    called.operation === "copy" || called.operation === "append" ? argumentAt(call, called.source) : undefined;
  if (room.value >= (called.outputLimit ?? Infinity) * width) return undefined;
  for (const argument of [copied, ...printed.map((each) => each.argument)]) {
    const source = argument?.value;
    if (source?.kind !== "pointer" || source.offset.value !== 0) continue;
    const { origin, type, size } = source.buffer;
    const element = elementOf(type);
    if (origin.kind !== "declared" || element?.kind !== "integer" || element.size !== width || element.const) continue;
    // An array that its initialiser sizes was not made for longer text.
    if (type.kind === "array" && !type.sizeExpr) continue;
    if (origin.storage === "static" && startsAsText(origin.declaration)) continue;
    if (size?.value === undefined || size.value <= room.value || isRoomForPath(room.value / width, size.value / width))
      continue;
    const { length, terminated } = call.point.stringAt(source, width);
    // The size of a scratch array that this function has just written says nothing of its text.
    if (terminated === "yes" && origin.storage === "local") continue;
    // Where a length is expected, the model has judged the copy by that.
    if (length.terms.some(({ symbol }) => symbol.expected)) continue;
    if ((call.point.range(length).max + 1) * width === size.value) return source.buffer;
  }
  return undefined;
}

/** A default such as `static char separators[257] = ",;"` is mostly never written. */
const startsAsText = (declaration: Declaration | undefined): boolean =>
  declaration?.initializer?.kind === "string" && declaration.initializer.value !== "";

/** MAX_PATH counts the NUL already, so `MAX_PATH + 1` holds no longer text. */
const isRoomForPath = (room: number, source: number): boolean => room >= MAX_PATH && source <= MAX_PATH + PATH_SLACK;

function cweOf({ side, buffer: { origin } }: Pick<Access, "side" | "buffer">): number {
  if (side === "before") return CWE.underwrite;
  if (origin.kind === "allocated") {
    const callee = origin.site.kind === "call" ? origin.site.callee : undefined;
    return callee?.kind === "name" && libraryFunctions(callee.name).some(({ onStack }) => onStack)
      ? CWE.stackOverflow
      : CWE.heapOverflow;
  }
  return origin.kind === "declared" && origin.storage === "local" ? CWE.stackOverflow : CWE.outOfBoundsWrite;
}
