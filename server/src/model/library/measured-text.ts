// A copy into a block that was sized for that very text, with calls in between that were not given the text.
import type { LinearExpr } from "../../semantics/linear";
import { looseRange, someAmount } from "../../semantics/symbolic";
import { elementOf } from "../../semantics/types";
import type { Expr } from "../../syntax/ast";
import { mayShareMemory } from "../../semantics/body/access-paths";
import { resolvedBodyOf } from "../../semantics/body/resolved-body";
import type { Span } from "../../source/span";
import type { CallFact, StringState } from "../facts";
import type { Machine } from "../interpreter/machine";
import type { Invocation } from "./invocation";

/** How many calls may stand between the measuring and the copy. */
const FARTHEST_BACK = 32;

/** The string, no longer than when it was measured. It may have become shorter, so no fault can rest on this. */
export function asMeasured(
  { m, destination, expr: call }: Invocation,
  source: Expr,
  string: StringState,
  width: number,
): StringState {
  const now = string.length.terms[0]?.symbol;
  const size = destination?.buffer.size;
  const then = now?.label ? size?.terms.find(({ symbol }) => symbol.label === now.label)?.symbol : undefined;
  if (!then || then === now || !m.recordsSites || m.loops.some(({ iteration }) => (iteration?.id ?? 0) > then.id))
    return string;
  const recent = m.log.calls.slice(-FARTHEST_BACK);
  const lengthAt = ({ point }: CallFact): LinearExpr | undefined => {
    const { value } = point.evaluate(source);
    return value.kind === "pointer" ? point.stringAt(value, width).length : undefined;
  };
  const last = recent.findLast((each) => lengthAt(each)?.factorOf(then) === 1);
  const measured = last && lengthAt(last);
  if (!last || !measured) return string;
  if (
    recent.slice(recent.indexOf(last)).some((each) => mayChange(each, source)) ||
    isAssigned(m, source, { start: last.node.start, end: call.start })
  )
    return string;
  const range = looseRange(0, m.state.constraints.range(measured).max);
  return {
    ...string,
    length: someAmount(range, { label: then.label, isTextLength: then.isTextLength, atMost: [measured], loose: true }),
  };
}

function mayChange({ node, args, library }: CallFact, text: Expr): boolean {
  const { destination = -1, outputs = [] } = library?.function ?? {};
  const isWritable = (at: number): boolean => (library ? at === destination || outputs.includes(at) : true);
  const object = node.callee.kind === "member" && args.length > 0 ? node.callee.object : undefined;
  return (
    (object !== undefined && mayShareMemory(object, text)) ||
    args.some(
      ({ expr, type }, at) =>
        isWritable(at) && type.kind !== "integer" && !elementOf(type)?.const && mayShareMemory(expr, text),
    )
  );
}

function isAssigned({ frame }: Machine, text: Expr, between: Span): boolean {
  const writes = frame.definition ? resolvedBodyOf(frame.definition).writesTouching(between) : [];
  return writes.some(({ target }) => target && mayShareMemory(target, text));
}
