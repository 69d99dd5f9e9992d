// A pointer whose room is wanted, seen in one character set, and the checks that proposed text must pass there.
import { libraryFunctions } from "../../catalog/functions";
import { intrinsicOf } from "../../catalog/intrinsics";
import { PURE_METHODS } from "../../catalog/owners";
import type { Unit } from "../../catalog/types";
import type {
  Buffer,
  CallFact,
  Evaluated,
  FunctionFacts,
  PointerValue,
  ProgramPoint,
  Variable,
} from "../../model/facts";
import { roomBehind } from "../../model/value-queries";
import type { LinearExpr } from "../../semantics/linear";
import { type CType, type RecordType, characterKindOf, elementOf } from "../../semantics/types";
import { contains } from "../../source/span";
import type { CallExpr, Declaration, Expr } from "../../syntax/ast";
import type { TranslationUnit } from "../../syntax/types";
import { type SyntaxNode, unparen, walk } from "../../syntax/walk";
import { codeIn } from "../../syntax/comments";
import { isRead, mayChange } from "../../semantics/body/access-paths";
import type { FileEdit, FixOptions } from "../fix";
import type { Code } from "../edit/code";
import type { Surroundings } from "./other-files";
import { COUNT_MACRO_HEADERS } from "../../catalog/replacements";

export type NonEmpty<Item> = readonly [Item, ...Item[]];

export const isNonEmpty = <Item>(items: readonly Item[]): items is NonEmpty<Item> => items.length > 0;

export interface Destination {
  readonly unit: TranslationUnit;
  readonly facts: FunctionFacts;
  readonly call: CallFact;
  readonly argument: Evaluated;
  readonly pointer: PointerValue;
  /** The size of the character that the room is counted in. */
  readonly width: number;
}

export interface RoomContext extends Surroundings {
  readonly options: FixOptions;
  /** The unit to propose first. */
  readonly unit: Unit;
  readonly destinations: NonEmpty<Destination>;
  /** The size of what a parameter pointed to on entry, where the function itself does not show one. */
  readonly trusted?: Capacity;
}

/** The size of a whole buffer, as C text. */
export interface Capacity extends Code {
  readonly unit: Unit;
  /** Why a fix that uses it needs review, to end the fix's title with. */
  readonly caveat?: string;
  /** What must be changed for the text to compile, such as a new variable. */
  readonly edits?: readonly FileEdit[];
}

/** Why something cannot be done, as a sentence. */
export interface Refusal {
  readonly reason: string;
}

export const isRefusal = (outcome: object): outcome is Refusal => "reason" in outcome;

export const bytesPer = (unit: Unit, destination: Destination): number => (unit === "bytes" ? 1 : destination.width);

/** Whether a character is a byte in every character set, so that the two units are one. */
export const countsBytes = ({ destinations }: RoomContext): boolean =>
  characterKindOf(destinations[0].argument.type) !== "generic" && destinations.every(({ width }) => width === 1);

/** A function with thousands of variables must not have each of them tried at each call. */
const MOST_VARIABLES = 64;

export const nearbyVariables = ({ call }: Destination): readonly Variable[] =>
  call.point.variables().slice(0, MOST_VARIABLES);

export const roomAt = ({ pointer }: Destination): LinearExpr | undefined => roomBehind(pointer);

export function outermostOf(part: Buffer): Buffer {
  let buffer = part;
  while (buffer.parent) buffer = buffer.parent;
  return buffer;
}

/** The same question about another pointer, if that is one in every character set. `pointAt` may ask it elsewhere. */
export function about(
  context: RoomContext,
  expr: Expr,
  pointAt = ({ call }: Destination): ProgramPoint | undefined => call.point,
): RoomContext | undefined {
  const destinations = context.destinations.flatMap((each) => {
    const point = pointAt(each);
    const argument = point && isRepeatable(expr, point) ? point.evaluate(expr) : undefined;
    return point && argument?.value.kind === "pointer"
      ? { ...each, call: { ...each.call, point }, argument, pointer: argument.value }
      : [];
  });
  return isNonEmpty(destinations) && destinations.length === context.destinations.length
    ? { ...context, destinations }
    : undefined;
}

/** The declaration of the variable or member that an expression names. */
export function declarationOf(point: ProgramPoint, expr: Expr): Declaration | undefined {
  if (expr.kind === "name") return point.lookup(expr.name)?.declaration;
  return expr.kind === "member"
    ? recordBehind(point.evaluate(expr.object).type)?.definition?.members.find(({ name }) => name === expr.name)
    : undefined;
}

export function recordBehind(type: CType): RecordType | undefined {
  const record = type.kind === "pointer" || type.kind === "reference" ? type.target : type;
  return record.kind === "record" ? record : undefined;
}

export const pointsToStart = (evaluated: Evaluated | undefined, buffer: Buffer): evaluated is Evaluated =>
  evaluated?.value.kind === "pointer" && evaluated.value.buffer === buffer && evaluated.value.offset.value === 0;

export function elementSizeAt(point: ProgramPoint, type: CType): number | undefined {
  const element = elementOf(type);
  return element && point.sizeOf(element)?.value;
}

const PURE_INTRINSICS = new Set(["count", "field-size", "offset-of", "min", "max", "identity"]);

/** The model knows the count macro of the settings too. */
export function countsAnArray(call: CallExpr, point: ProgramPoint): boolean {
  const [operand, ...others] = call.args;
  const type =
    operand && others.length === 0 && call.callee.kind === "name" && !point.lookup(call.callee.name)
      ? point.evaluate(operand).type
      : undefined;
  const value = type?.kind === "array" ? point.evaluate(call).value : undefined;
  return (
    type?.kind === "array" &&
    value?.kind === "integer" &&
    value.unit === "characters" &&
    type.length?.equals(value.amount) === true
  );
}

function isPureCall({ callee, args }: CallExpr): boolean {
  const called = unparen(callee);
  if (called.kind === "member") return args.length === 0 && PURE_METHODS.has(called.name);
  if (called.kind !== "name") return false;
  const name = [...called.qualifier.filter(Boolean), called.name].join("::");
  if (PURE_INTRINSICS.has(intrinsicOf(name) ?? "")) return true;
  const rows = libraryFunctions(called.name);
  // strtok and its kin search too, but they write.
  const onlyReads = rows.every(
    (row) => (row.operation === "length" || row.operation === "search") && !row.strsafe && !row.outputs,
  );
  return rows.length > 0 && onlyReads;
}

/** Whether evaluating it once more, or not at all, changes nothing. */
export function isRepeatable(expr: Expr, point: ProgramPoint): boolean {
  let repeatable = true;
  walk(expr, (node) => {
    // A count macro does not evaluate its operand, though `std::size` does.
    if (node.kind === "call" && node.callee.kind === "name" && Object.hasOwn(COUNT_MACRO_HEADERS, node.callee.name))
      return false;
    if (node.kind === "call") repeatable &&= isPureCall(node) || countsAnArray(node, point);
    else if (node.kind === "name") repeatable &&= !point.lookup(node.name)?.type.volatile;
    else repeatable &&= !["assign", "update", "new", "opaque", "lambda", "list"].includes(node.kind);
    return repeatable && node.kind !== "sizeof";
  });
  return repeatable;
}

/** Arguments are evaluated in no set order, so a new one may not read what another changes. */
export function readsWhatArgumentsChange(expr: Expr, { facts, call }: Pick<Destination, "facts" | "call">): boolean {
  const writes = facts.body
    .writesTouching(call.node)
    .filter(({ node }) => contains(call.node, node) && (node.kind === "assign" || node.kind === "update"));
  let reads = false;
  if (writes.length > 0)
    walkEvaluated(expr, (node) => void (reads ||= isRead(node) && writes.some((write) => mayChange(write, node))));
  return reads;
}

/** Visits every node but the operands of `sizeof` and the count macros. */
function walkEvaluated(root: SyntaxNode, visit: (node: SyntaxNode) => void): void {
  walk(root, (node) => {
    visit(node);
    return (
      node.kind !== "sizeof" &&
      !(node.kind === "call" && node.callee.kind === "name" && intrinsicOf(node.callee.name) === "count")
    );
  });
}

/** What the text gives as one more argument of the call. Undefined when writing it there could change anything. */
export function evaluateAsArgument(destination: Destination, text: string): Evaluated | undefined {
  const { point } = destination.call;
  const result = point.evaluateText(text);
  return result &&
    isRepeatable(result.expr, point) &&
    !readsWhatArgumentsChange(result.expr, destination) &&
    isCaptured(destination, result.expr)
    ? result
    : undefined;
}

/** Whether comparing the text with a `size_t`, or choosing between the two, would draw a compiler's warning. */
export const isSigned = ({ destinations }: RoomContext, { text }: Code): boolean =>
  destinations.some(({ call: { point } }) => {
    const { type, value } = point.evaluateText(text) ?? {};
    return type?.kind === "integer" && type.signed && value?.kind === "integer" && !isConstantText(point, text);
  });

function isConstantText(point: ProgramPoint, text: string): boolean {
  const expr = point.evaluateText(text)?.expr;
  let isConstant = true;
  if (expr) walkEvaluated(expr, (node) => void (isConstant &&= node.kind !== "name" || !point.lookup(node.name)));
  return isConstant && expr?.kind !== "call";
}

/** In a lambda, only `[&]` or a use that is there already shows that a variable outside it can be read. */
function isCaptured({ unit, facts, call: { node, point } }: Destination, expr: Expr): boolean {
  const lambda =
    unit.language === "cpp" ? facts.body.ancestorsOf(node).findLast(({ kind }) => kind === "lambda") : undefined;
  if (!lambda || /^\[\s*&\s*\]/.test(codeIn(unit, lambda))) return true;
  const used = new Set<string>();
  walkEvaluated(lambda, (part) => void (part.kind === "name" && used.add(part.name)));
  let isVisible = true;
  walkEvaluated(expr, (part) => {
    const variable = part.kind === "name" && !used.has(part.name) ? point.lookup(part.name) : undefined;
    const isAutomatic = variable?.kind === "local" || variable?.kind === "parameter" || variable?.kind === "member";
    isVisible &&= !variable || !isAutomatic || contains(lambda, variable.declaration);
  });
  return isVisible;
}

/** The text as a capacity, in the first unit in which it is proven to be a size: by default, that of the whole buffer. */
export function provenCapacity(
  destinations: readonly Destination[],
  code: Code | undefined,
  bytes = (destination: Destination): LinearExpr | undefined => destination.pointer.buffer.size,
): Capacity | undefined {
  const unit =
    code && (["characters", "bytes"] as const).find((each) => measures(destinations, code.text, each, bytes));
  return unit && { text: code.text, binding: code.binding, unit };
}

/** Whether the text is proven to be a number of bytes, counted in `unit`, in every character set. */
export function measures(
  destinations: readonly Destination[],
  text: string,
  unit: Unit,
  bytes: (destination: Destination) => LinearExpr | undefined,
): boolean {
  return destinations.every((destination) => {
    const value = evaluateAsArgument(destination, text)?.value;
    return (
      value?.kind === "integer" &&
      !value.pointerSize &&
      bytes(destination)?.equals(value.amount.times(bytesPer(unit, destination))) === true
    );
  });
}
