// The capacity of an allocated block: the size that it was allocated with, kept in a new variable if need be.
import type { Unit } from "../../catalog/types";
import type { Buffer, BufferOrigin, FunctionFacts } from "../../model/facts";
import { contains } from "../../source/span";
import type { Expr, Statement } from "../../syntax/ast";
import type { TranslationUnit } from "../../syntax/unit";
import { hasSideEffects, pathTo, stripCasts, unparen, walk } from "../../syntax/walk";
import type { FileEdit } from "../fix";
import { BINDS, atom, bracketed, codeOf, shifted, times } from "../style/code";
import { bodyAround, declareAtTop, freshName, insertion } from "../style/declarations";
import { statementBreakAt } from "../style/layout";
import { remembered } from "../style/remembered";
import { statementToPrecede } from "../style/sequence";
import { type Capacity, type Place, type RoomContext, bytesPer, changedName, measures } from "./place";

type Allocation = BufferOrigin & { readonly kind: "allocated" };

/** One of the allocation's own operands that gives the whole size in some unit. */
interface SizeOperand {
  readonly expr: Expr;
  readonly unit: Unit;
}

/** Whether the expression is the size of one character in every build. */
function isCharacterSize(expr: Expr, places: readonly Place[], blockOf: (place: Place) => Buffer): boolean {
  return places.every((place) => {
    const { origin } = blockOf(place);
    const value = origin.kind === "allocated" ? origin.point.evaluate(expr).value : undefined;
    return value?.kind === "integer" && value.amount.value === place.width;
  });
}

/** The count before `* sizeof(WCHAR)` and the size in bytes, the one in the wanted unit first. */
function sizeOperands({ places, unit }: RoomContext, allocation: Allocation, blockOf: (place: Place) => Buffer): SizeOperand[] {
  const [first, second] = allocation.factors;
  if (!first) return [];
  const product = unparen(first);
  const isProduct = !second && product.kind === "binary" && product.operator === "*";
  const [left, right] = isProduct ? [product.left, product.right] : [first, second];
  const whole: SizeOperand[] = second ? [] : [{ expr: first, unit: allocation.unit }];
  if (!right || allocation.unit !== "bytes") return whole;
  const count = isCharacterSize(right, places, blockOf) ? left : isCharacterSize(left, places, blockOf) ? right : undefined;
  const counts: SizeOperand[] = count ? [{ expr: count, unit: "characters" }] : [];
  return unit === "characters" ? [...counts, ...whole] : [...whole, ...counts];
}

/** The allocation's size as written, with and without calls such as strlen, which would walk the string again. */
function writtenSizes(context: RoomContext, allocation: Allocation, blockOf: (place: Place) => Buffer): { capacity: Capacity; hasCalls: boolean }[] {
  const { unit } = context.model;
  const sizes = sizeOperands(context, allocation, blockOf).flatMap(({ expr, unit: sizeUnit }) => {
    const code = codeOf(unit, unparen(expr)) ?? codeOf(unit, expr);
    return code ? [{ capacity: { ...code, unit: sizeUnit }, hasCalls: walksAString(expr, allocation) }] : [];
  });
  const [left, right] = allocation.factors.map((factor) => codeOf(unit, factor));
  const hasCalls = allocation.factors.some((factor) => walksAString(factor, allocation));
  return left && right ? [...sizes, { capacity: { ...times(left, right), unit: "bytes" }, hasCalls }] : sizes;
}

function walksAString(size: Expr, { point }: Allocation): boolean {
  let found = false;
  walk(size, (node) => {
    if (node.kind !== "call") return node.kind !== "sizeof";
    const { value } = point.evaluate(node);
    found ||= value.kind !== "integer" || value.amount.value === undefined || node.args.some((arg) => stripCasts(arg).kind === "string");
    return false;
  });
  return found;
}

/** For each call or `new` whose result is stored, the name that it is stored under. */
const storedResults = remembered((facts: FunctionFacts): readonly { readonly name: string; readonly value: Expr }[] => {
  const stored: { name: string; value: Expr }[] = [];
  const note = (name: string | undefined, value: Expr | undefined): void => {
    const result = value && stripCasts(value);
    if (result?.kind === "call" || result?.kind === "new") stored.push({ name: name ?? "", value: result });
  };
  walk(facts.definition.body, (node) => {
    if (node.kind === "assign") note(changedName(node), node.value);
    if (node.kind === "declaration") for (const { name, initializer } of node.declarations) note(name, initializer);
  });
  return stored;
});

/** A name for the size of a pointer's block, in the pointer's own style: `cchName` for `pszName`, `name_size` for `name`. */
export function sizeNameFor(pointer: string, unit: Unit): string {
  const name = pointer.replace(/^[gms]_/, "");
  const hungarian = /^(?:l?pc?[wt]?(?:sz|str|[sbch]|ch)?|[wt]?sz)([A-Z]\w*)$/.exec(name)?.[1];
  if (hungarian) return `${unit === "bytes" ? "cb" : "cch"}${hungarian}`;
  if (name === "") return "block_size";
  return /[a-z][A-Z]/.test(name) ? `${name}Size` : `${name}_size`;
}

function hoistedName(unit: TranslationUnit, facts: FunctionFacts, site: Expr, sizeUnit: Unit): string {
  const stored = storedResults(facts);
  const own = stored.find(({ value }) => contains(value, site));
  const stem = sizeNameFor(own?.name ?? "", sizeUnit);
  const namesakes = stored.filter(({ name }) => sizeNameFor(name, sizeUnit) === stem);
  return freshName(unit, facts, stem, own ? namesakes.indexOf(own) : namesakes.length + facts.calls.findIndex(({ node }) => node === site));
}

/** Whether a variable declared just before this statement can be named at the call. */
function scopeReaches(facts: FunctionFacts, statement: Statement, call: Expr): boolean {
  const block = pathTo(facts.definition.body, statement).at(-1);
  return block?.kind === "block" && contains(block, call) && statement.end <= call.start;
}

function hoistingEdits(unit: TranslationUnit, { facts, call }: Place, size: Expr, name: string): FileEdit[] | undefined {
  const code = codeOf(unit, unparen(size)) ?? codeOf(unit, size);
  const body = bodyAround(facts, size);
  const declaration = declareAtTop(unit, body, `size_t ${name};`);
  if (!code || !declaration || size.origin === "inside-macro" || size.inMacroArgument || body !== bodyAround(facts, call.node)) return undefined;
  const assignment = `${name} = ${bracketed(code, BINDS.conditional)}`;
  const replace = (text: string): FileEdit => ({ path: unit.path, start: size.start, end: size.end, text });
  const statement = statementToPrecede(facts, size);
  const precede = (line: string, { start }: Statement): FileEdit => insertion(unit, start, `${line};${statementBreakAt(unit.text, start)}`);
  if (statement && statement.kind !== "declaration") return [declaration, precede(assignment, statement), replace(name)];
  if (statement && scopeReaches(facts, statement, call.node)) return [precede(`size_t ${assignment}`, statement), replace(name)];
  return [declaration, replace(`(${assignment})`)];
}

function hoistedSize(context: RoomContext, allocation: Allocation, blockOf: (place: Place) => Buffer): Capacity | undefined {
  const { model, places } = context;
  const [place] = places;
  const isOneSite = places.every((other) => {
    const { origin } = blockOf(other);
    return origin.kind === "allocated" && origin.site.start === allocation.site.start;
  });
  // The unit must not depend on the call, or two calls would keep the one size in two ways.
  const operands = sizeOperands({ ...context, unit: "characters" }, allocation, blockOf);
  for (const { expr, unit } of isOneSite && allocation.site.end <= place.call.node.start ? operands : []) {
    const { value } = allocation.point.evaluate(expr);
    const isWholeSize = hasSideEffects(expr) || (value.kind === "integer" && blockOf(place).size?.equals(value.amount.times(bytesPer(unit, place))));
    if (!isWholeSize || (value.kind === "integer" && value.pointerSize)) continue;
    const name = hoistedName(model.unit, place.facts, allocation.site, unit);
    const edits = hoistingEdits(model.unit, place, expr, name);
    if (edits) return { ...atom(name), unit, edits };
  }
  return undefined;
}

/** Variables in scope that equal a size, give or take a few characters. A constant could match by chance, so it has none. */
export function variableEqualTo({ places, unit }: RoomContext, bytes: (place: Place) => Buffer["size"]): Capacity | undefined {
  const [place] = places;
  const wanted = bytes(place);
  if (!wanted || wanted.value !== undefined) return undefined;
  const { point } = place.call;
  const units: Unit[] = unit === "bytes" ? ["bytes", "characters"] : ["characters", "bytes"];
  const candidates = point.variables().flatMap(({ name, type }) => {
    const value = type.kind === "integer" ? point.evaluateText(name)?.value : undefined;
    if (value?.kind !== "integer") return [];
    return units.flatMap((each) => {
      const gap = wanted.dividedBy(bytesPer(each, place))?.minus(value.amount).value;
      return gap === undefined || Math.abs(gap) > LARGEST_GAP ? [] : [{ capacity: { ...shifted(atom(name), gap), unit: each }, gap }];
    });
  });
  candidates.sort((a, b) => Math.abs(a.gap) - Math.abs(b.gap));
  return candidates.find(({ capacity }) => measures(places, capacity.text, capacity.unit, bytes))?.capacity;
}

/** Room for a NUL or two is the author's own arithmetic. A larger gap may hide a `sizeof` that differs between platforms. */
const LARGEST_GAP = 2;

/** `blockOf` picks the block: the place's own buffer, or the struct that ends with it. */
export function allocatedCapacity(context: RoomContext, blockOf: (place: Place) => Buffer): Capacity | undefined {
  const { places } = context;
  const { origin } = blockOf(places[0]);
  if (origin.kind !== "allocated") return undefined;
  const size = (place: Place): Buffer["size"] => blockOf(place).size;
  const written = writtenSizes(context, origin, blockOf);
  const stillTrue = (withCalls: boolean): Capacity | undefined =>
    written.find(({ capacity, hasCalls }) => hasCalls === withCalls && measures(places, capacity.text, capacity.unit, size))?.capacity;
  return stillTrue(false) ?? variableEqualTo(context, size) ?? hoistedSize(context, origin, blockOf) ?? stillTrue(true);
}
