// Whether a pointer is still inside its buffer once the calls before it cut their text instead of overflowing.
// The model alone cannot say: after `strcpy(b, s)` it takes `b + strlen(s)` to be inside `b`, which a cut copy undoes.
import type { Buffer, FunctionFacts } from "../../model/facts";
import type { CallExpr, Expr } from "../../syntax/ast";
import { appendTo } from "../../syntax/collections";
import { stripCasts, walk } from "../../syntax/walk";
import { remembered } from "../style/remembered";
import { type BufferFacts, callFactOf, factsAbout } from "./fact-index";
import { type Place, roomAt } from "./place";
import { splitPointer } from "./pointers";

/** `inside`: at least one character is left. `at-most-end`: the room may be 0, but is never negative. */
export type Reach = "inside" | "at-most-end" | "unknown";

/** One way in which a local gets a value. A change that is neither `=` nor `+=` has no value. */
interface Change {
  readonly value?: Expr;
  readonly adds: boolean;
}

const changesIn = remembered((facts: FunctionFacts): ReadonlyMap<string, readonly Change[]> => {
  const changes = new Map<string, Change[]>();
  const add = (name: string, change: Change): void => appendTo(changes, name, change);
  const note = (target: Expr, change: Change): void => {
    const variable = stripCasts(target);
    if (variable.kind === "name") add(variable.name, change);
  };
  walk(facts.definition.body, (node) => {
    if (node.kind === "assign") note(node.target, { value: !node.operator || node.operator === "+" ? node.value : undefined, adds: !!node.operator });
    else if (node.kind === "update" || (node.kind === "unary" && node.operator === "&")) note(node.operand, { adds: false });
    else if (node.kind === "unparsed") for (const name of node.names) add(name, { adds: false });
    else if (node.kind === "declaration") for (const { name, initializer: value } of node.declarations) if (value) add(name, { value, adds: false });
  });
  return changes;
});

/** Follows how a position was computed. It is inside when it was found in the buffer's own text, by every route. */
class Derivation {
  private readonly assumed = new Set<string>();

  constructor(
    private readonly place: Place,
    private readonly buffer: Buffer,
  ) {}

  pointerIsInside(expr: Expr): boolean {
    const { root, terms } = splitPointer(stripCasts(expr));
    const [term, ...others] = terms;
    if (term) return others.length === 0 && term.sign > 0 && (this.isStart(root) ? this.indexIsInside(term.expr) : this.measuresFrom(term.expr, root));
    if (root.kind === "null" || this.isStart(root)) return true;
    if (root.kind === "call") return this.searchesBuffer(root);
    return root.kind === "name" && this.everyChange(root.name, (value, adds) => (adds ? this.measuresFrom(value, root) : this.pointerIsInside(value)));
  }

  private indexIsInside(expr: Expr): boolean {
    const index = stripCasts(expr);
    if (index.kind === "number") return index.value === 0;
    if (index.kind === "call") return this.measured(index, (start) => this.isStart(stripCasts(start)));
    if (index.kind !== "name") return false;
    const isAtIndex = (start: Expr): boolean => {
      const { root, terms } = splitPointer(stripCasts(start));
      return this.isStart(root) && terms.length === 1 && terms.every((term) => term.sign > 0 && isNamed(term.expr, index.name));
    };
    return this.everyChange(index.name, (value, adds) => (adds ? this.measured(stripCasts(value), isAtIndex) : this.indexIsInside(value)));
  }

  /** `strlen(p)` or `sprintf(p, …)`, for the same variable `p`, itself inside. */
  private measuresFrom(length: Expr, pointer: Expr): boolean {
    return pointer.kind === "name" && this.measured(stripCasts(length), (start) => isNamed(start, pointer.name)) && this.pointerIsInside(pointer);
  }

  /** Whether the call gives the length of the text that now starts at an argument that passes the test. */
  private measured(expr: Expr, isWanted: (start: Expr) => boolean): boolean {
    const called = expr.kind === "call" ? callFactOf(this.place.facts, expr)?.library?.function : undefined;
    const isUnboundedFormat = called?.operation === "format" && called.replacedBy && !called.size;
    const index = called?.operation === "length" ? called.source : isUnboundedFormat ? called.destination : undefined;
    const start = expr.kind === "call" && called?.result === "length" && index !== undefined ? expr.args[index] : undefined;
    return start !== undefined && isWanted(start);
  }

  private searchesBuffer(call: CallExpr): boolean {
    const called = callFactOf(this.place.facts, call)?.library?.function;
    const source = called?.operation === "search" ? call.args[called.source ?? 0] : undefined;
    return source !== undefined && this.pointerIsInside(source);
  }

  /** The array itself, or a pointer to a block's start that is set only once. */
  private isStart(expr: Expr): boolean {
    if (expr.kind !== "name" && expr.kind !== "member") return false;
    const { type, value } = this.place.call.point.evaluate(expr);
    const changes = (changesIn(this.place.facts).get(expr.name) ?? []).filter((change) => !change.value || stripCasts(change.value).kind !== "null");
    const isFixed = type.kind === "array" || changes.length <= (this.buffer.origin.kind === "parameter" ? 0 : 1);
    return isFixed && value.kind === "pointer" && value.buffer === this.buffer && value.offset.value === 0;
  }

  private everyChange(name: string, keepsInside: (value: Expr, adds: boolean) => boolean): boolean {
    if (this.assumed.has(name)) return true;
    this.assumed.add(name);
    const changes = changesIn(this.place.facts).get(name);
    const isLocal = this.place.call.point.lookup(name)?.kind === "local";
    return isLocal && changes !== undefined && changes.every(({ value, adds }) => value !== undefined && keepsInside(value, adds));
  }
}

function isNamed(expr: Expr, name: string): boolean {
  const inner = stripCasts(expr);
  return inner.kind === "name" && inner.name === name;
}

const cuttableWrites = remembered(({ writes }: BufferFacts) => writes.filter(({ library }) => library?.write?.verdict !== "fits"));

/** Whether any other write to the buffer may be cut, now or once it is rewritten. */
function mayBeCut({ facts, call, pointer }: Place): boolean {
  return cuttableWrites(factsAbout(facts, pointer.buffer)).some(({ node }) => node !== call.node);
}

export function reachOf(place: Place): Reach {
  const { call, pointer, argument, width } = place;
  const room = roomAt(place);
  if (room && call.point.proves(room) && call.point.proves(pointer.offset) && (room.value !== undefined || !mayBeCut(place))) {
    if (call.point.proves(room.minus(width))) return "inside";
    return isDerivedInside(place, argument.expr) ? "inside" : "at-most-end";
  }
  if (isDerivedInside(place, argument.expr)) return "inside";
  const { root, terms } = splitPointer(stripCasts(argument.expr));
  const isOnePast = terms.length === 1 && terms.every(({ sign, expr }) => sign > 0 && expr.kind === "number" && expr.value === 1);
  return isOnePast && isDerivedInside(place, root) ? "at-most-end" : "unknown";
}

function isDerivedInside(place: Place, expr: Expr): boolean {
  return new Derivation(place, place.pointer.buffer).pointerIsInside(expr);
}
