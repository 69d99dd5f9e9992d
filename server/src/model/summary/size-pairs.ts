// Which parameter of a project's function gives the size of which buffer, as its body shows.
import { libraryFunctions } from "../../catalog/functions";
import { sdkBuffers } from "../../catalog/sdk/buffers";
import type { LibraryFunction, Unit } from "../../catalog/types";
import type { LocalVariable } from "../../semantics/body/events";
import { rootOf } from "../../semantics/body/resolve-names";
import type { ResolvedBody } from "../../semantics/body/resolved-body";
import { contains, type Span } from "../../source/span";
import type { CallExpr, Expr } from "../../syntax/ast";
import { stripCasts, type SyntaxNode, unparen, walk } from "../../syntax/walk";
import { messageRowOf } from "./message-rows";
import { DEEPEST_COPY, ParameterAmounts, type Scaled } from "./parameter-amounts";
import { calledName } from "./value-sources";
import { itemAt } from "../../syntax/collections";

/** Plain data. `buffer` and `size` are positions of parameters, and `characters` are the buffer's own elements. */
export interface SizePair {
  readonly buffer: number;
  readonly size: number;
  readonly unit: Unit;
  readonly byPointer: boolean;
  /** Where the body relies on it. */
  readonly at: Span;
}

type Roles = Omit<SizePair, "at">;

const COMPARISONS: ReadonlySet<string> = new Set(["<", "<=", ">", ">=", "==", "!="]);

/** `pairsOfCallee` answers for the project's functions that the body calls. */
export function findSizePairs(
  body: ResolvedBody,
  declared: readonly LibraryFunction[],
  pairsOfCallee: (call: CallExpr) => readonly Roles[],
): SizePair[] {
  const search = new PairSearch(body);
  for (const event of body.events) {
    if (event.kind !== "call" || !event.node.args.some((arg) => search.bufferOf(arg) !== undefined)) continue;
    const known = rolesOf(event.node, declared);
    for (const roles of known ?? pairsOfCallee(event.node)) search.notePassed(event.node, roles);
    if (known) search.noteGuardedCopy(event.node);
  }
  search.noteIndexes();
  // Uses in both units leave the unit open, and one of them is then a fault of the function's own.
  return search.found.filter((pair, at, all) => {
    const same = all.filter(({ buffer, size }) => buffer === pair.buffer && size === pair.size);
    return same[0] === all[at] && same.every(({ unit }) => unit === pair.unit);
  });
}

/** Undefined for a function that the catalog does not know. */
function rolesOf(call: CallExpr, declared: readonly LibraryFunction[]): Roles[] | undefined {
  const name = calledName(call);
  const message = messageRowOf(call);
  const rows = [...declared.filter((row) => row.name === name), ...libraryFunctions(name), ...sdkBuffers(name)];
  if (rows.length === 0 && !message) return undefined;
  return (message ? [message] : rows)
    .filter(({ arity = 0, firstValue }) => firstValue !== undefined || arity === 0 || arity === call.args.length)
    .flatMap((row) => [row, ...(row.others ?? [])])
    .flatMap(({ destination: buffer, size, count, operation }) => {
      const limit = size ?? (operation === "append" ? undefined : count);
      if (buffer === undefined || !limit || limit.times !== undefined) return [];
      return { buffer, size: limit.index, unit: limit.unit, byPointer: limit.byPointer === true };
    });
}

class PairSearch {
  readonly found: SizePair[] = [];
  private readonly amounts: ParameterAmounts;
  /** By depth. A cursor that is assigned from itself many times would otherwise cost a high power of that number. */
  private readonly copies: Map<LocalVariable, number | undefined>[] = [];

  constructor(private readonly body: ResolvedBody) {
    this.amounts = new ParameterAmounts(body);
  }

  /** The parameter that a pointer was derived from. */
  bufferOf(expr: Expr, depth = 0): number | undefined {
    const inner = stripCasts(expr);
    const isLoad =
      inner.kind === "member" || inner.kind === "index" || (inner.kind === "unary" && inner.operator === "*");
    const root = isLoad ? undefined : rootOf(inner);
    const variable = root && this.body.variableOf(root);
    if (!variable || (inner.kind === "unary" && stripCasts(inner.operand).kind !== "index")) return undefined;
    const known = (this.copies[depth] ??= new Map<LocalVariable, number | undefined>());
    if (!known.has(variable)) known.set(variable, this.parameterBehind(variable, depth));
    return known.get(variable);
  }

  private parameterBehind(variable: LocalVariable, depth: number): number | undefined {
    const values = assignedValues(variable);
    if (variable.parameterIndex !== undefined) return values.length === 0 ? variable.parameterIndex : undefined;
    // A pointer of another type steps in another unit.
    const [first, ...others] = values
      .filter((value) => value.kind !== "null")
      .map((value) => (depth < DEEPEST_COPY && !isCast(value) ? this.bufferOf(value, depth + 1) : undefined));
    return others.every((other) => other === first) ? first : undefined;
  }

  notePassed(call: CallExpr, roles: Roles): void {
    const [given, written] = [call.args[roles.buffer], call.args[roles.size]];
    // A message takes its pointer as a number.
    const pointer = given?.kind === "cast" && messageRowOf(call) ? given.operand : given;
    if (!pointer || !written || (roles.unit === "characters" && isCast(pointer))) return;
    this.note(
      this.bufferOf(pointer),
      roles.byPointer ? this.amounts.pointedTo(written) : this.amounts.scaled(written),
      roles.unit,
      call,
    );
  }

  /** `p[n - 1] = 0`, `end = p + n`, `p[i] = c` where `i < n` is tested, and `*p++ = c` while `n` counts down. */
  noteIndexes(): void {
    const { body } = this;
    const stores = body.writes.flatMap(({ how, target, isWhole }) =>
      how === "assign" && target && !isWhole ? target : [],
    );
    const written = new Set(stores.map((target) => this.storedInto(target)));
    if (!stores.some((target) => this.storedInto(target) !== undefined)) return;
    const limits = new Map<LocalVariable, Scaled>();
    const countdowns = new Map<number, Scaled>();
    walk(body.definition.body, (node) => {
      const size = isDecrement(node) && this.isTested(node) ? this.amounts.scaled(node.operand) : undefined;
      if (size) countdowns.set(size.size, size);
      if (node.kind !== "binary") return;
      if (node.operator === "+" && !isCast(node.left) && written.has(this.bufferOf(node.left)))
        this.note(this.bufferOf(node.left), this.amounts.scaled(node.right), "characters", node);
      if (COMPARISONS.has(node.operator)) {
        this.noteLimit(node.left, node.right, limits, written);
        this.noteLimit(node.right, node.left, limits, written);
      }
    });
    for (const target of stores) {
      const buffer = this.storedInto(target);
      if (target.kind === "index") {
        const counter = this.counterIn(target.index);
        this.note(buffer, this.amounts.scaled(target.index) ?? (counter && limits.get(counter)), "characters", target);
      } else if (target.kind === "unary" && unparen(target.operand).kind === "update" && countdowns.size === 1)
        this.note(buffer, [...countdowns.values()][0], "characters", target);
    }
  }

  private noteLimit(
    tested: Expr,
    limit: Expr,
    limits: Map<LocalVariable, Scaled>,
    written: ReadonlySet<unknown>,
  ): void {
    const size = this.amounts.scaled(limit);
    const inner = stripCasts(tested);
    const counter = this.counterIn(inner);
    if (size && counter) limits.set(counter, size);
    // `out - p < n`
    const buffer = inner.kind === "binary" && inner.operator === "-" ? this.bufferOf(inner.right) : undefined;
    if (inner.kind === "binary" && buffer !== undefined && written.has(buffer) && !isCast(inner.right))
      if (this.bufferOf(inner.left) === buffer) this.note(buffer, size, "characters", inner);
  }

  private storedInto(target: Expr): number | undefined {
    const pointer = target.kind === "index" ? target.object : target.kind === "unary" ? target.operand : undefined;
    return pointer && !isCast(pointer) ? this.bufferOf(pointer) : undefined;
  }

  /** Whether a counter that steps down is also tested, in the loop's condition or inside it. */
  private isTested(node: SyntaxNode): boolean {
    const loop = this.body.ancestorsOf(node).findLast(({ kind }) => kind === "loop");
    const counter = isDecrement(node) ? this.amounts.variableIn(node.operand) : undefined;
    const isInTest = ({ node: use }: LocalVariable["uses"][number]): boolean =>
      this.body
        .ancestorsOf(use)
        .some(
          (outer) =>
            (outer.kind === "if" || outer.kind === "loop") && outer.condition && contains(outer.condition, use),
        );
    return loop !== undefined && (counter?.uses.some((use) => contains(loop, use.node) && isInTest(use)) ?? false);
  }

  /** `if (wcslen(text) >= n) return; wcscpy(p, text);` */
  noteGuardedCopy(call: CallExpr): void {
    const row = libraryFunctions(calledName(call)).find(
      ({ operation, size, count }) => operation === "copy" && !size && !count,
    );
    const pointer = itemAt(call.args, row?.destination);
    if (!pointer || isCast(pointer)) return;
    walk(this.body.definition.body, (node) => {
      if (node.kind !== "binary" || !COMPARISONS.has(node.operator) || node.start > call.start) return;
      if (this.isLength(node.left))
        this.note(this.bufferOf(pointer), this.amounts.scaled(node.right), "characters", node);
      if (this.isLength(node.right))
        this.note(this.bufferOf(pointer), this.amounts.scaled(node.left), "characters", node);
    });
  }

  private isLength(expr: Expr, depth = 0): boolean {
    const inner = stripCasts(expr);
    if (inner.kind === "call")
      return libraryFunctions(calledName(inner)).some(({ operation }) => operation === "length");
    if (inner.kind === "binary")
      return inner.operator === "+" && inner.right.kind === "number" && this.isLength(inner.left, depth);
    const variable = depth < DEEPEST_COPY ? this.amounts.variableIn(inner) : undefined;
    const [value, other] = variable?.writes.filter(({ isWhole }) => isWhole) ?? [];
    return value?.value !== undefined && value.how !== "update" && !other && this.isLength(value.value, depth + 1);
  }

  /** The local of `i`, `i++` or `i + 1`. */
  private counterIn(expr: Expr): LocalVariable | undefined {
    const inner = stripCasts(expr);
    if (inner.kind === "update") return this.counterIn(inner.operand);
    if (inner.kind === "binary" && "+-".includes(inner.operator) && inner.right.kind === "number")
      return this.counterIn(inner.left);
    const variable = this.amounts.variableIn(inner);
    return variable?.parameterIndex === undefined ? variable : undefined;
  }

  /** `used` is the unit in which the body uses the number. */
  private note(buffer: number | undefined, amount: Scaled | undefined, used: Unit, { start, end }: Span): void {
    if (buffer === undefined || !amount || amount.size === buffer) return;
    const { size, scale, byPointer } = amount;
    if (scale === (used === "bytes" ? -1 : 1)) return;
    const unit = scale === 0 ? used : scale > 0 ? "characters" : "bytes";
    this.found.push({ buffer, size, unit, byPointer, at: { start, end } });
  }
}

const assignedValues = ({ writes }: LocalVariable): Expr[] =>
  writes.flatMap(({ how, isWhole, value }) => (isWhole && how !== "update" && value ? value : []));

const isCast = (expr: Expr): boolean => stripCasts(expr) !== unparen(expr);

const isDecrement = (node: SyntaxNode): node is Extract<Expr, { kind: "update" }> =>
  node.kind === "update" && node.operator === "--";
