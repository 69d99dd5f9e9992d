// A new variable that keeps the size that a block is allocated with.
import { hungarianStemOf } from "../../catalog/conventions";
import type { Unit } from "../../catalog/types";
import type { FunctionFacts } from "../../model/facts";
import type { LocalVariable } from "../../semantics/body/events";
import { contains, sameSpan } from "../../source/span";
import type { Expr, Statement } from "../../syntax/ast";
import type { TranslationUnit } from "../../syntax/types";
import { stripCasts, walk } from "../../syntax/walk";
import type { FileEdit } from "../fix";
import { BINDS, bracketed, codeOf } from "../edit/code";
import { bodyAround, declareAtTop, freshName, suffixed, usesHungarianNames } from "../edit/declarations";
import { remembered } from "../edit/remembered";
import { precede, statementToPrecede } from "../edit/sequence";
import { type Destination, isRepeatable } from "./destination";
import { localOf, originsOf } from "./origins";
import { rootOf } from "./pointers";
import { appendTo } from "../../syntax/collections";

/** A name for the size of a pointer's block, in the pointer's own style: `cchName` for `pszName`, `name_size` for `name`. */
export function sizeNameFor(pointer: string, unit: Unit, isAmongHungarian = false): string {
  const name = pointer.replace(/^[gms]_/, "");
  const capitalised = name.replace(/(?:^|_)(.)/g, (_, first: string) => first.toUpperCase());
  const hungarian = hungarianStemOf(pointer) ?? (isAmongHungarian ? capitalised || "Block" : undefined);
  if (hungarian) return `${unit === "bytes" ? "cb" : "cch"}${hungarian}`;
  if (name === "") return "block_size";
  return suffixed(name, "size");
}

/** For each call and `new`, the name that its result is stored under, and its rank among those whose sizes would be named alike. */
const storedResults = remembered(
  (facts: FunctionFacts): ReadonlyMap<Expr, { readonly name: string; readonly rank: number }> => {
    const results = new Map<Expr, { name: string; rank: number }>();
    const counts = new Map<string, number>();
    const note = (name: string, value: Expr | undefined): void => {
      const result = value && stripCasts(value);
      if ((result?.kind !== "call" && result?.kind !== "new") || results.has(result)) return;
      const stem = sizeNameFor(name, "bytes", usesHungarianNames(facts));
      const rank = counts.get(stem) ?? 0;
      counts.set(stem, rank + 1);
      results.set(result, { name, rank });
    };
    walk(facts.definition.body, (node) => {
      if (node.kind === "assign") note(storedName(node.target), node.value);
      else if (node.kind === "declaration")
        for (const { name, initializer } of node.declarations) note(name, initializer);
      else if (node.kind === "call" || node.kind === "new") note("", node);
    });
    return results;
  },
);

/** `out` for `*out = …` and `out[i] = …`. */
function storedName(written: Expr): string {
  const target = stripCasts(written);
  if (target.kind === "unary" || target.kind === "index")
    return storedName(target.kind === "unary" ? target.operand : target.object);
  return target.kind === "name" || target.kind === "member" ? target.name : "";
}

/** A local, or the name of a global or of the object's own member. */
type Pointer = LocalVariable | string;

/** For each call and `new` whose result is assigned to a named pointer: that pointer, and all such sites of it in order. */
const assignedSites = remembered(({ body }: FunctionFacts) => {
  const byPointer = new Map<Pointer, Expr[]>();
  for (const { how, value, isWhole, variable, name } of body.writes) {
    const [site, pointer] = [value && stripCasts(value), variable ?? name];
    if (how === "assign" && isWhole && pointer && (site?.kind === "call" || site?.kind === "new"))
      appendTo(byPointer, pointer, site);
  }
  return new Map(
    [...byPointer].flatMap(([pointer, sites]) => sites.map((site) => [site, { pointer, sites }] as const)),
  );
});

/** Whether the call writes through the very pointer that the site was last assigned to. */
function usesLatestBlock({ facts, call, argument }: Destination, pointer: Pointer, site: Expr): boolean {
  const root = rootOf(argument.expr);
  const named = root.kind === "name" ? (localOf(facts, call.point, root) ?? root.name) : undefined;
  const origins = named === pointer ? originsOf(facts, call.point, root, call.node) : undefined;
  if (!origins || (typeof pointer === "string" ? origins.fromEntry : origins.isShared)) return false;
  return origins.assignments.every(({ value }) => stripCasts(value) === site);
}

/** The name of a block's size. `isShared`: it serves all the blocks that one pointer is given in turn. */
export interface HoistedName {
  readonly name: string;
  readonly isShared: boolean;
}

export function hoistedName(destination: Destination, site: Expr, sizeUnit: Unit): HoistedName {
  const { unit, facts } = destination;
  const results = storedResults(facts);
  const { name, rank } = results.get(site) ?? { name: "", rank: 0 };
  const { pointer, sites = [] } = assignedSites(facts).get(site) ?? {};
  const [first = site, second] = sites;
  const isShared = pointer !== undefined && second !== undefined && usesLatestBlock(destination, pointer, site);
  // The shared variable has the first block's rank, so that block's own variable takes one that no block has.
  const own = second && site === first ? results.size + rank : rank;
  const stem = sizeNameFor(name, sizeUnit, usesHungarianNames(facts));
  return { name: freshName(unit, facts, stem, isShared ? results.get(first)?.rank : own), isShared };
}

/** Whether a variable declared just before this statement can be named at the call. */
function scopeReaches(facts: FunctionFacts, statement: Statement, call: Expr): boolean {
  const block = facts.body.positionInBlock(statement)?.block;
  return block !== undefined && contains(block, call) && statement.end <= call.start;
}

interface Hoisting {
  readonly assignment: string;
  /** The statement that the assignment can go before. */
  readonly statement: Statement | undefined;
  readonly replace: (text: string) => FileEdit;
}

/** An operand as it is written in a macro's arguments, without the brackets and casts that the macro puts around it. */
function asWritten(expr: Expr): Expr {
  const inner = expr.kind === "paren" ? expr.inner : expr.kind === "cast" ? expr.operand : undefined;
  return expr.origin === "inside-macro" && inner ? asWritten(inner) : expr;
}

/** The outermost use of a macro that holds an operand. */
const invocationAround = (facts: FunctionFacts, size: Expr): Expr | undefined =>
  facts.body.ancestorsOf(size).find((node): node is Expr => node.origin === "macro" && !node.inMacroArgument);

/** Whether a macro has the operand more than once, so that it cannot be given an effect or be relieved of one. */
function isRepeatedByMacro(facts: FunctionFacts, size: Expr): boolean {
  const invocation = invocationAround(facts, size);
  let count = 0;
  if (invocation)
    walk(
      invocation,
      (node) => void (count += Number(node.kind === size.kind && node.origin === size.origin && sameSpan(node, size))),
    );
  return size.inMacroArgument === true && count !== 1;
}

function statementBefore(facts: FunctionFacts, size: Expr): Statement | undefined {
  const [invocation, point] = [invocationAround(facts, size), facts.calls[0]?.point];
  if (!size.inMacroArgument) return statementToPrecede(facts, size);
  return invocation && point && isRepeatable(size, point) ? statementToPrecede(facts, invocation) : undefined;
}

/** In `Node *node = malloc(sizeof *node + n)`, the size cannot be written before the declaration. */
function namesWhatItDeclares({ body }: FunctionFacts, statement: Statement | undefined, size: Expr): boolean {
  const declared = statement?.kind === "declaration" ? statement.declarations : [];
  let names = false as boolean;
  walk(size, (node) => {
    names ||= node.kind === "name" && declared.some((each) => each === body.variableOf(node)?.declaration);
  });
  return names;
}

function hoistingOf(unit: TranslationUnit, facts: FunctionFacts, operand: Expr, name: string): Hoisting | undefined {
  const size = asWritten(operand);
  const code =
    size.origin === "inside-macro"
      ? undefined
      : (codeOf(unit, size.kind === "paren" ? size.inner : size) ?? codeOf(unit, size));
  const statement = statementBefore(facts, size);
  // A constructor's initialisers cannot see a variable of its body.
  if (size.start < facts.definition.body.start) return undefined;
  return (
    code && {
      assignment: `${name} = ${bracketed(code, BINDS.conditional)}`,
      statement: namesWhatItDeclares(facts, statement, size) ? undefined : statement,
      replace: (text) => ({ path: unit.path, start: size.start, end: size.end, text }),
    }
  );
}

/** Stores an allocation's operand in a variable that is already declared, evaluating it once. */
export function storingEdits(
  unit: TranslationUnit,
  facts: FunctionFacts,
  size: Expr,
  name: string,
): FileEdit[] | undefined {
  const hoisting = hoistingOf(unit, facts, size, name);
  if (!hoisting) return undefined;
  const { assignment, statement, replace } = hoisting;
  if (statement && statement.kind !== "declaration") return [precede(unit, statement, assignment), replace(name)];
  if (isRepeatedByMacro(facts, asWritten(size))) return undefined;
  return facts.body.parentOf(size)?.kind === "call" && !asWritten(size).inMacroArgument
    ? [replace(assignment)]
    : [replace(`(${assignment})`)];
}

/** Declares the variable where the call can see it, and stores the operand in it. */
export function hoistingEdits(
  unit: TranslationUnit,
  { facts, call }: Destination,
  size: Expr,
  { name, isShared }: HoistedName,
): FileEdit[] | undefined {
  const hoisting = hoistingOf(unit, facts, size, name);
  const body = bodyAround(facts, size);
  if (!hoisting || body !== bodyAround(facts, call.node)) return undefined;
  const { assignment, statement, replace } = hoisting;
  // Inside the call's own arguments, the size would be read and stored in no set order.
  if (contains(call.node, size) && (!statement || statement.kind === "declaration")) return undefined;
  if (!isShared && statement?.kind === "declaration" && scopeReaches(facts, statement, call.node))
    return [precede(unit, statement, `size_t ${assignment}`), replace(name)];
  // Compilers warn of a variable that is set on one path only, even if it is read on no other.
  const alwaysRuns = !isShared && statement !== undefined && facts.body.parentOf(statement) === body;
  const declaration = declareAtTop(unit, body, alwaysRuns ? `size_t ${name};` : `size_t ${name} = 0;`);
  const storing = storingEdits(unit, facts, size, name);
  return declaration && storing && [declaration, ...storing];
}
