// A count that comes from outside the program, or from a text of any length, and that nothing tests before it is used.
import { soundsLikeByteSwap, soundsLikeRead } from "../../catalog/callee-names";
import { inputKindOf } from "../../catalog/inputs";
import type { Buffer, CallFact, FunctionFacts, ProgramPoint } from "../../model/facts";
import { print } from "../../model/interpreter/evaluation/print";
import type { LinearExpr } from "../../semantics/linear";
import { contains } from "../../source/span";
import type { Expr } from "../../syntax/ast";
import { stripCasts, walk } from "../../syntax/walk";
import { callIndexOf } from "../risk/call-index";
import type { KnownCall } from "../rule";
import { type Bound, printedStrings } from "./arguments";

/** How many assignments a count is followed back through. */
const DEEPEST_COPY = 2;

/** Nothing on the way keeps the bound within the room, in bytes. */
export const isFree = (point: ProgramPoint, { bytes }: Bound, room: number): boolean =>
  point.range(bytes).max > room && !point.mayBeLimited(bytes);

/** The argument whose text decides the bound: by its length, or by the place where a search of it stops. */
export function textBehind(call: KnownCall, bound: Bound): Expr | undefined {
  const { point, args, library } = call;
  const { width, destination } = library;
  if (bound.scale !== width || point.range(bound.bytes).max < Infinity || point.mayBeLimited(bound.bytes))
    return undefined;
  const { amount, unit } = bound.value;
  const [place, other] = amount.terms;
  const [end] = !other && place?.factor === 1 && place.symbol.loose ? (place.symbol.atMost ?? []) : [];
  const follows = (length: LinearExpr): boolean =>
    [unit === "characters" ? amount : undefined, end].some((each) => each?.minus(length).value !== undefined);
  const mayBeLonger = ({ size }: Buffer): boolean => !size || !library.room || !point.proves(library.room.minus(size));
  const texts = library.function.operation === "format" ? printedStrings(call).map(({ argument }) => argument) : args;
  return texts.find(
    ({ value }) =>
      value.kind === "pointer" &&
      value.buffer !== destination?.buffer &&
      mayBeLonger(value.buffer) &&
      follows(point.stringAt(value, width).length),
  )?.expr;
}

/** The call that read the bound from outside, when the function compares it with nothing before it is used. */
export function readerBehind(facts: FunctionFacts, call: KnownCall, bound: Bound, room: number): CallFact | undefined {
  const carriers = new Set<string>();
  const follow = (expr: Expr, point: ProgramPoint, depth: number): CallFact | undefined => {
    const inner = stripCasts(expr);
    if (inner.kind === "binary") return "+-*".includes(inner.operator) ? follow(inner.left, point, depth) : undefined;
    // `ntohl(length)`
    if (inner.kind === "call")
      return inner.args.length === 1 && inner.args[0] && swapsBytes(inner)
        ? follow(inner.args[0], point, depth)
        : undefined;
    if (inner.kind !== "name" && (inner.kind !== "member" || inner.arrow)) return undefined;
    carriers.add(print(inner));
    const reader = readerOf(facts, inner, point);
    const [write, other] = point.writesTo(inner).writes;
    if (!write || (reader && write.node.end <= reader.node.end)) return reader;
    const value = write.node.kind === "assign" ? (write.node.operator ? undefined : write.node.value) : write.node;
    return value && !other && depth > 0 ? follow(value, write.point, depth - 1) : undefined;
  };
  const reader = follow(bound.expr, call.point, DEEPEST_COPY);
  return reader && isFree(call.point, bound, room) && !isLookedAt(facts, carriers, reader, call) ? reader : undefined;
}

const swapsBytes = (call: Expr): boolean => call.kind === "call" && soundsLikeByteSwap(print(call.callee));

/** The last call that is given the address of the variable, or of the struct that it is a member of, as its buffer. */
function readerOf(facts: FunctionFacts, expr: Expr, point: ProgramPoint): CallFact | undefined {
  let root = expr;
  while (root.kind === "member" && !root.arrow) root = root.object;
  const declaration = root.kind === "name" ? point.lookup(root.name)?.declaration : undefined;
  const fillers = declaration ? callIndexOf(facts).fillersOf(declaration) : [];
  const last = fillers.findLast(({ call }) => call.node.end <= expr.start);
  if (!last) return undefined;
  const { name, library, args } = last.call;
  const size = args[last.index + 1]?.value;
  const isInput = library
    ? library.function.destination === last.index &&
      library.function.terminates === "never" &&
      (library.function.library === "mfc" || inputKindOf(name, true) !== undefined)
    : soundsLikeRead(name) && size?.kind === "integer" && size.amount.value !== undefined;
  return isInput ? last.call : undefined;
}

/** Whether any of the variables stands in a condition between the two calls, other than as a call's own argument there. */
function isLookedAt({ body }: FunctionFacts, carriers: ReadonlySet<string>, from: CallFact, to: CallFact): boolean {
  let isSeen = false;
  walk(body.definition.body, (node) => {
    if (node.end <= from.node.end || node.start >= to.node.start) return false;
    if ((node.kind !== "name" && node.kind !== "member") || !carriers.has(print(node))) return true;
    const parent = body.parentOf(node);
    isSeen ||=
      parent?.kind !== "unary" || parent.operator !== "!"
        ? body
            .ancestorsOf(node)
            .some((outer) => "condition" in outer && outer.condition && contains(outer.condition, node))
        : false;
    return false;
  });
  return isSeen;
}
