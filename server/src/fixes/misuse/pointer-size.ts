// `sizeof` of a pointer gives way to the size of what it points to.
import type { SizeParameter, Unit } from "../../catalog/types";
import type { CallFact, IntegerValue, Store } from "../../model/facts";
import { elementOf } from "../../semantics/types";
import { contains } from "../../source/span";
import { stripCasts, unparen } from "../../syntax/walk";
import type { Expr } from "../../syntax/ast";
import type { FixProvider, FixRequest } from "../fix";
import { gradedFix } from "../rewrite/graded";
import { isRefusal } from "../capacity/destination";
import { type Room, roomOf } from "../capacity/room";
import { announcing, sizesAt } from "../signature/capacity";
import { BINDS, bracketed, codeOf } from "../edit/code";
import { type Attempt, forCall, type MisusedCall, outcomeOf, replacement } from "./misused-call";
import { oneLess, passRoom } from "./pass-room";

type PointerSize = NonNullable<IntegerValue["pointerSize"]>;

export const pointerSizeFixes: FixProvider = (request) =>
  request.sites[0]?.call.library ? libraryFixes(request) : outcomeOf([forOwnFunction(request)]);

const libraryFixes = forCall((misused) => {
  const {
    called,
    sites: [{ call }],
  } = misused;
  const limits = [called.size, called.count, ...(called.readsMemory ?? []).map(({ size }) => size)];
  const measureIn = (limit: SizeParameter | undefined): PointerSize | undefined =>
    limit &&
    (pointerSizeAt(call, limit.index) ??
      pointerSizeAt(call, limit.times) ??
      (limit === called.size ? call.library.size?.pointerSize : undefined));
  const limit = limits.find(measureIn);
  const measured = measureIn(limit);
  if (!limit || !measured) return [];
  if (called.operation === "append" && limit === called.count) {
    return [
      {
        reason: `The count of ${called.name} is the room that is left. StringCchCat takes the size of the whole buffer instead.`,
      },
    ];
  }
  const index = call.args.findIndex(({ value }) => value.kind === "pointer" && value.buffer === measured.buffer);
  const limitsSource = index === called.source && called.operation === "copy";
  if (limitsSource) return [{ reason: "It measures the source, which does not keep the copy inside the destination." }];
  return [
    oneObject(misused, measured) ??
      withRoom(misused, index, limit.unit, (room) =>
        alsoInTerminator(misused, measured, room, passRoom(misused, limit, index, room)),
      ),
  ];
});

function pointerSizeAt({ args }: CallFact, index: number | undefined): PointerSize | undefined {
  const value = args[index ?? -1]?.value;
  return value?.kind === "integer" ? value.pointerSize : undefined;
}

/** `memset(p, 0, sizeof(p))` for a pointer to a struct means `sizeof(*p)`. */
function oneObject({ unit, written }: MisusedCall, { expr, operand, type }: PointerSize): Attempt {
  const pointer = codeOf(unit, stripCasts(operand));
  const isArray = type.kind === "pointer" && type.decayedFrom !== undefined;
  if (
    elementOf(type)?.kind !== "record" ||
    isArray ||
    expr.kind !== "sizeof" ||
    expr.origin !== "source" ||
    !pointer ||
    !contains(written.node, expr)
  )
    return undefined;
  const text = `sizeof(*${bracketed(pointer, BINDS.unary)})`;
  return gradedFix(`Pass ${text}`, [replacement(unit, expr, text)], ["it changes how many bytes are used"]);
}

/** Finds the room at an argument, by way of a size parameter if need be. */
function withRoom(request: FixRequest, argument: number, unit: Unit, mend: (room: Room) => Attempt): Attempt {
  const { model, project, options, sites } = request;
  const { local, capacity } = sizesAt(request, argument, unit);
  if (!capacity) return isRefusal(local) ? local : mend(local);
  if (isRefusal(capacity)) return capacity;
  const room = roomOf({ model, project, options, sites, argument, unit, capacity });
  const fix = isRefusal(room) ? room : mend(room);
  return !fix || isRefusal(fix) ? fix : announcing(capacity, fix);
}

/** The `p[sizeof(p) - 1] = 0` that follows would still cut the text after a few characters. */
function alsoInTerminator(
  { unit, called, sites: [{ facts, call }] }: MisusedCall,
  measured: PointerSize,
  room: Room,
  fix: Attempt,
): Attempt {
  const countsElements =
    (called.size ?? called.count)?.unit === "characters" && call.library.destination?.offset.value === 0;
  if (!fix || isRefusal(fix) || !countsElements) return fix;
  const position = facts.body.positionInBlock(call.statement);
  const next = position?.block.body[position.index + 1];
  const store = facts.stores.find(
    ({ node, target }) => target.buffer === measured.buffer && facts.body.parentOf(node) === next,
  );
  const last = store && lastIndexByPointerSize(store);
  return last ? { ...fix, edits: [...fix.edits, replacement(unit, last, oneLess(room).text)] } : fix;
}

/** The `sizeof(p) - 1` of `p[sizeof(p) - 1] = 0`. */
function lastIndexByPointerSize({ node, point }: Store): Expr | undefined {
  const element = node.kind === "assign" ? unparen(node.target) : undefined;
  const index = element?.kind === "index" ? stripCasts(element.index) : undefined;
  if (index?.kind !== "binary" || index.operator !== "-" || index.origin !== "source") return undefined;
  const [size, less] = [point.evaluate(index.left).value, point.evaluate(index.right).value];
  return size.kind === "integer" && size.pointerSize && less.kind === "integer" && less.amount.value === 1
    ? index
    : undefined;
}

/** A function of the project's own takes its size right after the pointer, in the unit that the caller was reaching for. */
function forOwnFunction(request: FixRequest): Attempt {
  const {
    model: { unit },
    sites,
  } = request;
  const call = sites[0]?.call;
  const index = call?.args.findIndex((_, at) => at > 0 && pointerSizeAt(call, at)) ?? -1;
  const size = call?.args[index];
  if (size?.value.kind !== "integer" || size.expr.origin === "inside-macro") return undefined;
  const stated = stripCasts(size.expr);
  const isCount =
    stated.kind === "call" || stated.origin === "macro" || (stated.kind === "binary" && stated.operator === "/");
  if (stated.kind !== "sizeof" && !isCount) return undefined;
  return withRoom(request, index - 1, isCount ? "characters" : "bytes", (room) =>
    gradedFix(
      `Pass ${room.text}`,
      [...room.edits, replacement(unit, size.expr, bracketed(room, BINDS.conditional))],
      [room.caveat, "the function is now given the whole buffer"],
    ),
  );
}
