// Finds the functions that give a struct more memory than its declaration asks for.
import { intrinsicOf } from "../../catalog/intrinsics";
import { soundsLikeAllocator } from "../../catalog/allocator-names";
import { libraryFunctions } from "../../catalog/functions";
import type { CallFact, FileModel, FunctionFacts, ProgramPoint } from "../../model/facts";
import { roomBehind } from "../../model/value-queries";
import { type ResolvedBody, resolvedBodyOf } from "../../semantics/body/resolved-body";
import { type CType, type RecordType } from "../../semantics/types";
import type { Expr, NameExpr, TypeNode } from "../../syntax/ast";
import { cached } from "../../syntax/collections";
import { type SyntaxNode, stripCasts, unparen, walk } from "../../syntax/walk";
import type { FunctionHandle } from "../../syntax/types";
import { remembered } from "../edit/remembered";
import { termsOf } from "./allocations";
import { recordBehind } from "./destination";
import { functionsNaming } from "./other-files";
import { calleeNameOf, tracedBlock } from "./traced-block";

/** Each function that is searched costs a run. */
const MOST_FUNCTIONS = 24;

export const namesOf = ({ name, aliases = [], definition }: RecordType): string[] =>
  [...new Set([name, definition?.tag ?? "", ...aliases])].filter((each) => /^\w+$/.test(each));

const allocates = (word: string): boolean =>
  soundsLikeAllocator(word) || libraryFunctions(word).some(({ operation }) => operation === "allocate");

function typeNamed(point: ProgramPoint, type: TypeNode, { start, end }: SyntaxNode): CType {
  const place = { origin: "source", start, end } as const;
  return point.evaluate({ ...place, kind: "cast", type, operand: { ...place, kind: "null" } }).type;
}

/** The types that a value is cast to or stored as. */
function typesGiven(facts: FunctionFacts, point: ProgramPoint, value: Expr): CType[] {
  const user = facts.body.parentOf(value);
  if (user?.kind === "paren") return typesGiven(facts, point, user);
  if (user?.kind === "cast") return [typeNamed(point, user.type, user)];
  if (user?.kind === "assign") return [point.evaluate(user.target).type];
  if (user?.kind === "return") return [facts.returns];
  const declared =
    user?.kind === "declaration" ? user.declarations.filter(({ initializer }) => initializer === value) : [];
  return declared.map(({ type }) => typeNamed(point, type, value));
}

/** Whether the call gives memory for one of these structs, and is not seen to give a whole number of them. */
function allocatesMore(facts: FunctionFacts, call: CallFact, names: readonly string[]): boolean {
  const { node, point, library, name } = call;
  const isAllocator = library ? library.function.operation === "allocate" : soundsLikeAllocator(name);
  if (!isAllocator && (library || !call.args.some(({ expr }) => addsToSizeof(expr)))) return false;
  const record = typesGiven(facts, point, node)
    .map(recordBehind)
    .find((each) => each && isOneOf(each, names));
  if (!record) return false;
  const { size, origin } = tracedBlock(point, node, 1, call)?.block ?? {};
  const one = point.sizeOf(record);
  if (origin?.kind === "allocated" && isPlainAmount(origin.factors))
    return (size?.value ?? 0) > (one?.value ?? Infinity);
  if (!one || !size) return call.args.some(({ expr }) => isSum(expr));
  return (
    !size.equals(one) &&
    (one.value === undefined ? call.args.some(({ expr }) => isSum(expr)) : !size.dividedBy(one.value))
  );
}

function isSum(expr: Expr): boolean {
  const inner = stripCasts(expr);
  return inner.kind === "binary" && (inner.operator === "+" || inner.operator === "-");
}

/** Such as `sizeof(Note) + length`. */
function addsToSizeof(expr: Expr): boolean {
  let measures = false as boolean;
  if (isSum(expr)) walk(expr, (node) => void (measures ||= node.kind === "sizeof"));
  return measures;
}

/** Whether it is `sizeof(Note)` or `offsetof(Note, text)`. */
function measures(node: Expr, names: readonly string[]): boolean {
  const isOffset = node.kind === "call" && intrinsicOf(calleeNameOf(node)) === "offset-of";
  const operand = isOffset ? node.args[0] : node.kind === "sizeof" ? node.operand : undefined;
  const type = node.kind === "sizeof" ? node.type : operand?.kind === "opaque" ? operand.type : undefined;
  const named = operand && stripCasts(operand);
  const name =
    type?.kind === "record-type"
      ? type.tag
      : type?.kind === "named-type"
        ? type.name
        : named?.kind === "name"
          ? named.name
          : undefined;
  return name !== undefined && names.includes(name);
}

/** Whether a function adds a length to the size of the struct, whatever it then gets its memory from. */
function addsToItsSize(handle: FunctionHandle, names: readonly string[]): boolean {
  let adds = false as boolean;
  for (const { body } of handle.parse()) {
    walk(body, (node) => {
      const terms = node.kind === "binary" && node.operator === "+" ? termsOf(node).map(stripCasts) : [];
      const own = terms.map((term) => (term.kind === "binary" && term.operator === "-" ? stripCasts(term.left) : term));
      // In `(char *)note + sizeof(Note)`, the size only steps over the struct.
      const stepsOver = node.kind === "binary" && unparen(termsOf(node)[0] ?? node).kind === "cast";
      adds ||= !stepsOver && own.some((term) => measures(term, names));
      adds ||= node.kind === "call" && node.args[1]?.kind === "index" && measures(node, names);
    });
  }
  return adds;
}

const mayBeArray = ({ unit }: FileModel, body: ResolvedBody, name: NameExpr): boolean =>
  body.variableOf(name) !== undefined || unit.lookup(name.name).some(({ type }) => type.kind === "array-type");

/** Whether running a function could show anything. One that does not name the struct must spell out the sum. */
function mayMakeOne(model: FileModel, handle: FunctionHandle, namesIt: boolean): boolean {
  if (!namesIt && !handle.mentions(allocates)) return false;
  return handle.parse().some((definition) => {
    const body = resolvedBodyOf(definition);
    const calls = body.events.flatMap((event) => (event.kind === "call" ? event.node : []));
    return (
      calls.some((call) => call.args.some(addsToSizeof) || (namesIt && allocates(calleeNameOf(call)))) ||
      (namesIt && castNamesIn(body).some((name) => mayBeArray(model, body, name)))
    );
  });
}

const isOneOf = (record: RecordType, names: readonly string[]): boolean =>
  namesOf(record).some((name) => names.includes(name));

/** The names that a function casts: locals that are arrays, and whatever comes from outside it. */
const castNamesIn = (body: ResolvedBody): NameExpr[] =>
  body.events.flatMap((event) => {
    if (event.kind !== "use" || (event.variable && event.variable.declaration.type.kind !== "array-type")) return [];
    const user = body.parentOf(event.node);
    return user?.kind === "cast" ? event.node : [];
  });

/** Whether the function takes an array of bytes or words that is longer than one of these structs for one. */
function laysOverBytes(facts: FunctionFacts, names: readonly string[]): boolean {
  return castNamesIn(facts.body).some((node) => {
    const declaration = facts.body.variableOf(node)?.declaration;
    const { point } =
      (declaration
        ? facts.arrays.find(({ variable }) => variable.declaration === declaration)
        : (facts.calls[0] ?? facts.returned[0])) ?? {};
    const array = point?.evaluate(node);
    if (!point || !array || !isRawMemory(array.type)) return false;
    const record = typesGiven(facts, point, node)
      .map(recordBehind)
      .find((each) => each && isOneOf(each, names));
    const one = record && point.sizeOf(record);
    return one !== undefined && roomBehind(array.value)?.equals(one) === false;
  });
}

/** An array of bytes or words, in which code lays out structs of its own. */
export const isRawMemory = (type: CType): boolean => type.kind === "array" && type.element.kind === "integer";

/** Whether a size is a plain amount, such as 512, and so no count of structs. */
export const isPlainAmount = (factors: readonly Expr[]): boolean =>
  factors.length > 0 && factors.every((factor) => stripCasts(factor).kind === "number");

const makersIn = remembered<FileModel, Map<string, string>>(() => new Map());

/** A function of one file that makes such a struct with room to spare, or "". */
export function makerIn(model: FileModel, names: readonly string[]): string {
  return cached(makersIn(model), names.join(), () => {
    const isName = (word: string): boolean => names.includes(word);
    const naming = new Set([
      ...functionsNaming(model, ...names),
      ...model.unit.functions.filter((handle) => handle.mentions(isName)),
    ]);
    const adding = [...naming].find((handle) => addsToItsSize(handle, names));
    if (adding) return adding.name;
    const makesOne = (facts: FunctionFacts): boolean =>
      facts.calls.some((call) => allocatesMore(facts, call, names)) || laysOverBytes(facts, names);
    const candidates = [...new Set([...naming, ...model.unit.functions])]
      .filter((handle) => mayMakeOne(model, handle, naming.has(handle)))
      .slice(0, MOST_FUNCTIONS);
    return candidates.find((handle) => model.analyze(handle).some(makesOne))?.name ?? "";
  });
}
