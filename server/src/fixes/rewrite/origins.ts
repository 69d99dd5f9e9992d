// The expressions that a value is taken from: through choices, variables, members, constant tables and the callers of its function.
import { callersOf } from "../../model/call-graph";
import type { FileModel, FunctionFacts, ProgramPoint } from "../../model/facts";
import type { Expr } from "../../syntax/ast";
import { stripCasts } from "../../syntax/walk";

/** An expression, at a point of a function. */
export interface Origin {
  readonly model: FileModel;
  readonly facts: FunctionFacts;
  readonly point: ProgramPoint;
  readonly expr: Expr;
}

export interface Origins {
  readonly found: readonly Origin[];
  /** No other value can arrive, as one from a caller that is not in sight could. */
  readonly isComplete: boolean;
}

export interface Search {
  /** Stops it at an expression that says enough. */
  readonly isFinal: (origin: Origin) => boolean;
  /** Whether the callers of a function may have what is sought. Analysing them costs far more than a look at their text. */
  readonly isWorthFollowing?: (origin: Origin) => boolean;
  /** Without it, nobody asks whether every caller is in sight. */
  readonly needsAll?: boolean;
}

const MOST_STEPS = 200;

/** The items of the list that `table[i]` was initialised with, if the function does not write to it. */
function itemsOfTable({ facts, point }: Origin, element: Expr): Expr[] | undefined {
  if (element.kind !== "index" || element.object.kind !== "name") return undefined;
  const table = point.lookup(element.object.name)?.declaration.initializer;
  const isWritten = facts.body.variableOf(element.object)?.writes.some(({ how }) => how !== "initialize");
  return table?.kind === "list" && !table.elided && !isWritten ? table.items.map(({ value }) => value) : undefined;
}

const isBlank = (expr: Expr): boolean =>
  expr.kind === "list"
    ? expr.items.every(({ value }) => isBlank(stripCasts(value)))
    : expr.kind === "null" || (expr.kind === "number" && expr.value === 0);

/** What `table[i]` or `table[i].member` may be. A blank row that ends a table of structs only marks its end. */
function cellsOfTable(from: Origin): { readonly values: readonly Expr[]; readonly isComplete: boolean } | undefined {
  const { point, expr } = from;
  const items = itemsOfTable(from, expr.kind === "member" ? expr.object : expr);
  if (!items || expr.kind !== "member") return items && { values: items, isComplete: true };
  const { type } = point.evaluate(expr.object);
  const fields =
    type.kind === "record"
      ? type.definition?.members.filter(({ role, storage }) => role === "variable" && !storage)
      : [];
  const column = fields?.findIndex(({ name }) => name === expr.name) ?? -1;
  const rows = items.filter((row, at) => at < items.length - 1 || !isBlank(row));
  const values = rows.flatMap((row) => {
    const cells = row.kind === "list" ? row.items : [];
    const isDesignated = cells.some(({ designators }) => designators.length > 0);
    return (isDesignated ? cells.find(({ designators }) => designators[0] === expr.name) : cells[column])?.value ?? [];
  });
  return { values, isComplete: values.length === rows.length && type.const === true };
}

/** The value of a parameter in a call that leaves it out. */
function defaultOf({ model: { unit }, facts }: Origin, index: number): Expr | undefined {
  const { declaration } = facts.definition;
  const members = unit.lookupTag(declaration.scope.at(-1) ?? "").flatMap((record) => record.members);
  return [declaration, ...unit.lookup(declaration.name), ...members]
    .flatMap(({ name, type }) =>
      name === declaration.name && type.kind === "function-type" ? (type.parameters[index]?.initializer ?? []) : [],
    )
    .at(0);
}

/** Where a value came from, one step back. Undefined when the expression is an origin itself. */
function sourcesOf(from: Origin, search: Search): Origins | undefined {
  const { model, facts, point, expr } = from;
  const here = (each: Expr): Origin => ({ ...from, expr: each });
  if (expr.kind === "conditional")
    return { found: [expr.whenTrue ?? expr.condition, expr.whenFalse].map(here), isComplete: true };
  const cells = cellsOfTable(from);
  if (cells) return { found: cells.values.map(here), isComplete: cells.isComplete };
  if (expr.kind === "index") return undefined;
  const variable = expr.kind === "name" ? point.lookup(expr.name) : undefined;
  const type = expr.kind === "member" ? point.evaluate(expr).type : variable?.type;
  if (type?.kind !== "pointer" && type?.kind !== "integer") return undefined;
  const { writes, fromEntry, unseen } = point.writesTo(expr);
  const { parameterIndex, kind } = variable ?? {};
  const comesFromOutside = kind !== "local" && kind !== "parameter" && fromEntry;
  if (kind !== "local" && kind !== "parameter" && writes.length === 0) return undefined;
  const found = writes.map(({ node, point: there }) => ({
    ...from,
    point: there,
    expr: node.kind === "assign" && !node.operator ? node.value : node,
  }));
  if (!fromEntry || parameterIndex === undefined) return { found, isComplete: !unseen && !comesFromOutside };
  if (search.isWorthFollowing?.(from) === false) return { found, isComplete: false };
  const callers = callersOf(model, facts.handle);
  const { calls } = callers;
  let isComplete = !unseen && (search.needsAll !== true || (calls.length > 0 && callers.doubt() === undefined));
  for (const { model: caller, sites } of calls) {
    for (const { facts: callerFacts, call } of sites) {
      const argument = call.node.args[parameterIndex] ?? defaultOf(from, parameterIndex);
      if (argument) found.push({ model: caller, facts: callerFacts, point: call.point, expr: argument });
      else isComplete = false;
    }
  }
  return { found, isComplete };
}

export function originsOf(start: Origin, search: Search): Origins {
  const found: Origin[] = [];
  const seen = new Set<Expr>();
  let isComplete = true;
  const pending = [start];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const origin = { ...next, expr: stripCasts(next.expr) };
    if (seen.has(origin.expr)) continue;
    if (seen.add(origin.expr).size > MOST_STEPS) return { found, isComplete: false };
    const sources = search.isFinal(origin) ? undefined : sourcesOf(origin, search);
    if (!sources) found.push(origin);
    else for (const source of sources.found) pending.push(source);
    isComplete &&= sources?.isComplete ?? true;
  }
  return { found, isComplete };
}
