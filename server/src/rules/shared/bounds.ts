// Turns an access that leaves its buffer into a report, for `overflow` and `over-read`.
import type { Access, FunctionFacts } from "../../model/facts";
import { LinearExpr } from "../../semantics/linear";
import { ANY, LARGEST_INT } from "../../semantics/symbolic";
import { elementOf } from "../../semantics/types";
import { spanOf } from "../../source/span";
import type { RuleContext } from "../rule";
import { withoutRepeatedAccesses } from "../repeats";
import { atCall, declarationOf, relatedAt } from "./locations";
import { promisedBy } from "./promises";
import { describeRoom, measured, nameOf, type Noun } from "./wording";
import { stripCasts } from "../../syntax/walk";
import type { Expr } from "../../syntax/ast";

export function reportFaults(
  facts: Pick<FunctionFacts, "faults" | "calls">,
  direction: Access["direction"],
  context: RuleContext,
  cweOf: (access: Access) => number,
): void {
  const { unit } = context.model;
  for (const access of withoutRepeatedAccesses(facts.faults)) {
    if (access.direction !== direction || promisedBy(access, facts)) continue;
    const { inside } = access;
    // No argument brings the size or the buffer, so the size rules report it in the callee.
    if (access.bySize && access.expr === inside?.call) continue;
    const call = inside?.call ?? access.call;
    context.report({
      ...(call ? atCall(unit, call, access.expr) : { span: spanOf(access.expr) }),
      severity: access.verdict === "certain" ? "error" : "warning",
      message: describeFault(access),
      cwe: cweOf(access),
      sharedCause: inside && isToldItsSize(access, facts) ? `${inside.path} ${inside.callee}` : undefined,
      related: [
        ...declarationOf(unit, access.buffer),
        ...(inside ? relatedAt(inside.path, inside.span, `${inside.callee} ${direction}s it here.`) : []),
      ],
    });
  }
}

/** A callee that is given the true size and may pass it by one is wrong for every caller. */
function isToldItsSize(
  { inside, buffer, excess, elementSize }: Access,
  { calls }: Pick<FunctionFacts, "calls">,
): boolean {
  const count = excess !== undefined && excess === elementSize.value ? buffer.size?.dividedBy(excess) : undefined;
  const args = count && calls.find(({ node }) => node === inside?.call)?.args;
  return args?.some(({ value }) => value.kind === "integer" && count?.equals(value.amount)) ?? false;
}

function describeFault(access: Access): string {
  const { buffer, start, end, direction, side } = access;
  const { size, noun } = unitOf(access);
  const base = arrayIn(access);
  const certain = access.verdict === "certain";
  const actor = access.inside?.callee ?? "this";
  const action = (verb: string): string => `${actor} ${certain ? `${verb}s` : `may ${verb}`}`;
  const holds =
    describeEitherSize(access, size, noun) ?? describeRoom({ buffer, offset: LinearExpr.ZERO, base }, size, noun);
  const edge = side === "before" ? "before its start" : "past its end";

  const isOneElement = !access.call && end.minus(start).value === size && access.elementSize.value === size;
  if (isOneElement || side === "before") {
    const witnessed =
      side === "after" && access.excess !== undefined && access.excess < LARGEST_INT / 2
        ? buffer.size?.plus(access.excess - size)
        : undefined;
    const index = worstCase(access, start)?.dividedBy(size)?.describe() ?? witnessed?.dividedBy(size)?.describe();
    return `${holds}, but ${action(direction)} ${index === undefined ? "" : `at index ${index}, `}${edge}.`;
  }
  // From a constant offset inside the buffer, the room left is what a reader can check against the source.
  const isInside =
    start.value !== undefined && buffer.size !== undefined && access.point.proves(buffer.size.minus(start));
  const from = isInside ? start : LinearExpr.ZERO;
  const span = end.minus(from);
  const extent = measured(worstCase(access, span), size, noun);
  if (extent === undefined) {
    const excess = buffer.size && end.minus(buffer.size);
    const { min, max } = excess ? access.point.range(excess) : ANY;
    const figure = certain ? min : max;
    const bound = min === max ? "" : certain ? "at least " : "up to ";
    const amount = figure > 0 && figure < LARGEST_INT / 2 ? measured(LinearExpr.of(figure), size, noun) : undefined;
    return `${holds}, but ${action(direction)} ${amount === undefined ? "" : `${bound}${amount} `}${edge}.`;
  }
  const qualifier = !certain ? "up to " : extent === measured(span, size, noun) ? "" : "at least ";
  const verb = isInside && !access.bySize ? direction : "need";
  return `${from.value === 0 ? holds : describeRoom({ buffer, offset: from, base }, size, noun)}, but ${action(verb)} ${qualifier}${extent}, ${!certain ? "which would run" : access.bySize ? "so it can run" : "so it runs"} ${edge}.`;
}

/** The member or the row as the access spells it, unless it goes through a pointer. */
function arrayIn({ expr, call, inside, buffer, point }: Access): Expr | undefined {
  const written = call ? stripCasts(expr) : expr.kind === "index" ? expr.object : undefined;
  if (!written || inside || !buffer.parent) return undefined;
  const { type, value } = point.evaluate(written);
  return type.kind === "array" && value.kind === "pointer" && value.buffer === buffer ? written : undefined;
}

/** A size that depends on the path has no name, but it has a smallest and a largest value. */
function describeEitherSize({ buffer, point, verdict }: Access, size: number, noun: Noun): string | undefined {
  if (!buffer.size || buffer.size.describe() !== undefined) return undefined;
  const { min, max } = point.range(buffer.size);
  if (min <= 0 || max >= LARGEST_INT) return undefined;
  const [words, figure] = verdict === "certain" ? ["holds at most", max] : ["may hold only", min];
  return `${nameOf(buffer)} ${words} ${measured(LinearExpr.of(figure), size, noun) ?? ""}`;
}

/** Characters for text, elements for an array that is reached by its own elements, otherwise bytes. */
function unitOf({ buffer, elementSize, text, point, call, expr, inside }: Access): { size: number; noun: Noun } {
  const size = elementSize.value;
  if (size === undefined || size < 1 || !buffer.size?.dividedBy(size)) return { size: 1, noun: "byte" };
  // A block or a parameter has no type of its own, and goes by that of the access.
  const accessed = !call && !inside && buffer.type.kind === "unknown" ? point.evaluate(expr).type : undefined;
  const isPlainText = accessed?.kind === "integer" && accessed.character && accessed.name !== "unsigned char";
  const element = isPlainText ? accessed : elementOf(buffer.type);
  const ownElements = element !== undefined && point.sizeOf(element)?.value === size;
  if (
    text ||
    (!call && ownElements && element.kind === "integer" && element.character && element.name !== "unsigned char")
  )
    return { size, noun: "character" };
  return size > 1 && (ownElements || !element) ? { size, noun: "element" } : { size: 1, noun: "byte" };
}

/**
 * The figure to quote. Against a symbolic capacity it stays symbolic, so that the two can be compared. Otherwise it is
 * the mildest value of a certain fault and the worst value of a possible one.
 */
function worstCase({ buffer, point, verdict, side, excess }: Access, amount: LinearExpr): LinearExpr | undefined {
  if (side === "before" && excess !== undefined && excess < LARGEST_INT / 2) return LinearExpr.of(-excess);
  if (amount.value !== undefined || (side === "after" && buffer.size?.value === undefined)) return amount;
  const { min, max } = point.range(amount);
  const figure = (verdict === "certain") === (side === "after") ? min : max;
  // A bound near the largest int means any number.
  return Math.abs(figure) < LARGEST_INT / 2 ? LinearExpr.of(figure) : undefined;
}
