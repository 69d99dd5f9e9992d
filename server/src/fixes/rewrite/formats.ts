// Every text that a format argument can have: literals, also from callers, and the strings of the project's resource scripts.
import { stringIdPositionOf } from "../../catalog/replacements";
import { calleesOf } from "../../model/call-graph";
import type { Buffer, CallFact, FunctionFacts } from "../../model/facts";
import type { FileBuild } from "../../program/build";
import { contains, type Span } from "../../source/span";
import type { CallExpr, Expr } from "../../syntax/ast";
import { elementSizeAt } from "../capacity/destination";
import { factsAbout, storesNul } from "../capacity/fact-index";
import { textAt } from "../edit/code";
import { type Origin, originsOf } from "./origins";
import type { ProjectView } from "../fix";
import { textsOfGlobal } from "./global-texts";

type Texts = readonly string[] | undefined;

const MOST_COPIES = 3;

const allOf = (parts: readonly Texts[]): Texts =>
  parts.every((part) => part !== undefined) ? parts.flat() : undefined;

function knownText({ point, expr }: Origin): string | undefined {
  if (expr.kind === "string") return expr.value;
  const { value, type } = point.evaluate(expr);
  return value.kind === "pointer" ? point.stringAt(value, elementSizeAt(point, type) ?? 1).text : undefined;
}

/** Whether every run that gets to `place` has just made the call, with no turn of a loop in between. */
function alwaysPrecedes({ body }: FunctionFacts, { node, statement }: CallFact, place: Span): boolean {
  const isConditional = body
    .ancestorsOf(node)
    .some((outer) => contains(statement, outer) && outer.kind === "conditional");
  const block = body.parentOf(statement);
  return !isConditional && block?.kind === "block" && contains(block, place);
}

/** The calls whose text the buffer may hold at a place. Undefined when other code may have written it. */
function writesBefore(facts: FunctionFacts, buffer: Buffer, place: Expr): CallFact[] | undefined {
  const { writes, uses } = factsAbout(facts, buffer);
  const earlier = writes.filter(({ node }) => node.end <= place.start);
  const sure = earlier.findLast((call) => alwaysPrecedes(facts, call, place));
  const { origin } = buffer;
  const startsBlank = origin.kind === "declared" && origin.storage === "local" && !origin.declaration?.initializer;
  if (!sure && !startsBlank) return undefined;
  const from = sure?.node.start ?? 0;
  const loop = facts.body.ancestorsOf(place).find(({ kind, start }) => kind === "loop" && start > from);
  const isBetween = ({ start, end }: Span): boolean => from <= start && end <= (loop?.end ?? place.start);
  const escapes = uses.some(({ kind, expr }) => kind === "escape" && isBetween(expr));
  return escapes ? undefined : writes.filter(({ node }) => isBetween(node));
}

class Formats {
  constructor(
    private readonly build: FileBuild,
    private readonly project: ProjectView,
  ) {}

  at(start: Origin, copies = 0): Texts {
    const isFinal = (origin: Origin): boolean => {
      const { value } = origin.point.evaluate(origin.expr);
      return knownText(origin) !== undefined || (value.kind === "pointer" && value.buffer.origin.kind === "declared");
    };
    const { found, isComplete } = originsOf(start, { isFinal, needsAll: true });
    return isComplete && copies <= MOST_COPIES ? allOf(found.map((origin) => this.textsOf(origin, copies))) : undefined;
  }

  private textsOf(origin: Origin, copies: number): Texts {
    return this.textsInFunction(origin, copies) ?? this.textsInProject(origin);
  }

  private textsInProject({ model, point, expr }: Origin): Texts {
    const variable = expr.kind === "name" ? point.lookup(expr.name) : undefined;
    const texts = variable?.kind === "global" ? textsOfGlobal(this.project, model, variable.declaration) : undefined;
    return texts && allOf([texts.literals, ...texts.ids.map((id) => this.stringsOf([id]))]);
  }

  private textsInFunction(origin: Origin, copies: number): Texts {
    const { facts, point, expr } = origin;
    const text = knownText(origin);
    if (text !== undefined) return [text];
    if (expr.kind === "null") return [];
    if (expr.kind === "call") return this.returnedBy(origin, expr);
    const { value } = point.evaluate(expr);
    if (value.kind !== "pointer" || value.offset.value !== 0) return undefined;
    const { writes, stores } = factsAbout(facts, value.buffer);
    if (!stores.every(storesNul)) return undefined;
    // `TCHAR szFormat[] = TEXT("%d")` has no room for any other text.
    const { type, initializer } = (expr.kind === "name" ? point.lookup(expr.name)?.declaration : undefined) ?? {};
    if (initializer?.kind === "string" && writes.length === 0 && !(type?.kind === "array-type" && type.size))
      return [initializer.value];
    const reaching = writesBefore(facts, value.buffer, expr);
    return reaching?.length ? allOf(reaching.map((call) => this.writtenBy(origin, call, copies))) : undefined;
  }

  private writtenBy(origin: Origin, { name, node, point, library }: CallFact, copies: number): Texts {
    const id = node.args[stringIdPositionOf(name) ?? -1];
    if (id) return this.loaded({ ...origin, point, expr: id });
    const { operation, source } = library?.function ?? {};
    if (operation === "set-memory") return [];
    const copied = operation === "copy" || operation === "append" ? node.args[source ?? -1] : undefined;
    const texts = copied && this.at({ ...origin, point, expr: copied }, copies + 1);
    const isWhole = operation === "copy" && library?.destination?.offset.value === 0;
    return isWhole ? texts : undefined;
  }

  /** `GetString(IDS_TITLE)`, where that function calls LoadString. */
  private returnedBy(origin: Origin, { callee, args }: CallExpr): Texts {
    const { unit } = origin.model;
    if (callee.kind !== "name") return undefined;
    const [definition] = calleesOf(origin.model, callee.name).handles;
    if (!definition?.mentions(loadsAString)) return undefined;
    const tables = this.build.stringTables();
    const ids = args.map((arg) => textAt(unit, arg)).filter((id) => tables.some((table) => table.has(id)));
    return ids.length > 0 ? this.stringsOf(ids) : this.stringsOf(undefined);
  }

  /** An id that cannot be followed may be that of any string. */
  private loaded(id: Origin): Texts {
    const tables = this.build.stringTables();
    const spelling = ({ model, expr }: Origin): string => textAt(model.unit, expr);
    const isListed = (origin: Origin): boolean => tables.some((table) => table.has(spelling(origin)));
    const { found, isComplete } = originsOf(id, { isFinal: isListed, needsAll: true });
    if (isComplete && found.every(isListed)) return this.stringsOf(found.map(spelling));
    // A constant that no script lists is another module's.
    const isUnlisted = (origin: Origin): boolean => origin.expr.kind === "number" && !isListed(origin);
    return found.some(isUnlisted) ? undefined : this.stringsOf(undefined);
  }

  private stringsOf(ids: readonly string[] | undefined): Texts {
    const texts = this.build
      .stringTables()
      .flatMap((table) => (ids ? ids.flatMap((id) => table.get(id) ?? []) : [...table.values()].flat()));
    return texts.length > 0 ? texts : undefined;
  }
}

const loadsAString = (token: string): boolean => stringIdPositionOf(token) !== undefined;

/** Undefined when some of them cannot be seen. */
export const formatsAt = (project: ProjectView, format: Origin): Texts =>
  new Formats(format.model.options.build, project).at(format);
