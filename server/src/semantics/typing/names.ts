// What a name means at the current point.
import { isConstantLike } from "../../catalog/conventions";
import type { Declaration, RecordDefinition, NameExpr } from "../../syntax/ast";
import type { TranslationUnit } from "../../syntax/types";
import { LinearExpr } from "../linear";
import { ANY, someAmount, rangeOfType } from "../symbolic";
import { type CType, UNKNOWN_TYPE, type IntegerType } from "../types";
import { INT, UNSIGNED_INT } from "../builtin-types";
import { MemoSlot } from "./environment";
import { contextInside, findMember, type Member, typeOfMember } from "./records";
import { commonType, declaredType, recordType, resolveType, withAlias } from "./resolve";
import {
  type Binding,
  FILE_CONTEXT,
  type NameContext,
  tagKey,
  type Constant,
  NOT_CONSTANT,
  type Variable,
} from "./scope";
import { insideTemplate } from "./templates";
import type { TypeContext } from "./context";
import { opensNamespace } from "./using-directives";
import { wrapped } from "../arithmetic";
import { WINDOWS_CONSTANTS } from "../../catalog/prelude/macros";

const TYPES = new MemoSlot<Declaration, CType>();
const FILE_TYPES = new MemoSlot<string, CType | undefined>();
const CONSTANTS = new MemoSlot<Declaration, Constant>();

export function findName(context: TypeContext, name: string, qualifier: readonly string[]): Binding | undefined {
  const local = qualifier.length === 0 ? context.names.scope?.find(name, context.names.horizon) : undefined;
  if (local) return local;
  const member = findInRecords(context, name, qualifier);
  if (member) return bindMember(context, member);
  const declarations = visible(context.env.unit, name, qualifier, context.names.path);
  const values = declarations.filter((declaration) => declaration.role !== "type");
  const [first] = values;
  if (first?.role === "function") return { kind: "function", declarations: values };
  if (first?.role === "enumerator")
    return values.length > 1 ? undefined : bindEnumerator(context, first, contextOf(context, first));
  if (first)
    return bindGlobal(
      context,
      values,
      values.map((declaration) => globalType(context, declaration)).reduce(commonType),
    );
  const type = findType(context, name, qualifier);
  return type && { kind: "type", type };
}

export function findType(context: TypeContext, name: string, qualifier: readonly string[]): CType | undefined {
  const builtin = context.env.builtin(name);
  if (builtin) return builtin;
  const { scope, horizon, path } = context.names;
  const local = qualifier.length === 0 ? scope?.find(name, horizon) : undefined;
  if (local?.kind === "type") return local.type;
  if (context.env.unit.language === "c")
    return FILE_TYPES.in(context.env).get(name, () => fileType(context, name, qualifier), undefined);
  const localTag = scope?.find(tagKey(name), horizon);
  if (localTag?.kind === "type") return localTag.type;
  const member = findInRecords(context, name, qualifier);
  if (member?.declarations[0].role === "type") return withAlias(typeOfMember(context, member), name);
  return FILE_TYPES.in(context.env).get(
    `${path.join(":")} ${qualifier.join(":")} ${name}`,
    () => fileType(context, name, qualifier),
    undefined,
  );
}

/** The context in which a file-level declaration was written. */
export function contextOf(context: TypeContext, declaration: Declaration): NameContext {
  if (declaration.scope.length === 0) return insideTemplate(context, FILE_CONTEXT, declaration.templateParameters);
  const outside = { ...FILE_CONTEXT, path: declaration.scope };
  const record = context.inContext(outside, () => recordNamed(context, declaration.scope));
  return insideTemplate(
    context,
    record ? { ...contextInside(context, record), path: declaration.scope } : outside,
    declaration.templateParameters,
  );
}

export function globalType(context: TypeContext, declaration: Declaration): CType {
  return TYPES.in(context.env).get(
    declaration,
    () => context.inContext(contextOf(context, declaration), () => declaredType(context, declaration)),
    UNKNOWN_TYPE,
  );
}

export function enumeratorValue(context: TypeContext, declaration: Declaration): Constant {
  const enumerators = declaration.type.kind === "enum-type" ? declaration.type.enumerators : [];
  // Another arm of the `#if`, or a header that is not in sight, may give the name another value. The SDK's do not.
  const isOpen = declaration.conditional && !context.env.unit.preprocessing.isSystemFile(declaration.path);
  const isKnown = !isOpen || context.env.assumes(`the #if around '${declaration.name}' holds`);
  const position = enumerators.findIndex((enumerator) => enumerator.name === declaration.name);
  const anchor = enumerators.findLastIndex((enumerator, at) => at <= position && enumerator.value !== undefined);
  const written = enumerators[anchor]?.value;
  const base: Constant = written ? context.numberOf(written) : { kind: "integer", amount: LinearExpr.ZERO };
  if (!isKnown || position < 0 || base.kind !== "integer")
    return { kind: "integer", amount: someAmount(ANY, { label: declaration.name }) };
  return { ...base, amount: base.amount.plus(position - Math.max(anchor, 0)) };
}

export function enumeratorBinding(value: Constant, declaration: Declaration): Binding {
  const isLarge = value.kind === "integer" && value.amount.constant >= 2 ** 31;
  return { kind: "constant", type: isLarge ? UNSIGNED_INT : INT, value, declaration };
}

export const isConstant = (type: CType): boolean =>
  type.kind === "array" ? isConstant(type.element) : type.const === true && !type.volatile;

/** Whether a variable's definition is elsewhere, and could tell its size, its number or its text. */
export const isDefinedElsewhere = ({ declaration, type }: Variable): boolean =>
  declaration.storage === "extern" &&
  !declaration.initializer &&
  (type.kind === "array" || (isConstant(type) && (type.kind === "integer" || type.kind === "pointer")));

function fileType(context: TypeContext, name: string, qualifier: readonly string[]): CType | undefined {
  const all = visible(context.env.unit, name, qualifier, context.names.path).filter(
    (declaration) => declaration.role === "type",
  );
  const types = withoutCircle(context.env.unit, name, all).map((declaration) =>
    context.inContext({ ...FILE_CONTEXT, path: declaration.scope }, () =>
      resolveType(context, declaration.type, declaration.path),
    ),
  );
  // A forward declaration says nothing against the definition.
  const complete = types.filter((type) => type.kind !== "record" || type.definition);
  const chosen = complete.length > 0 ? complete : types;
  if (chosen.length > 0) return withAlias(chosen.reduce(commonType), name);
  const definitions = context.env.unit.language === "cpp" ? context.env.unit.lookupTag(name) : [];
  return definitions.length === 1 ? recordType(definitions[0], name) : undefined;
}

/** `typedef UCHAR BYTE` in one `#if` arm and `typedef BYTE UCHAR` in another both mean what the circle leads out to. */
function withoutCircle(
  unit: TranslationUnit,
  name: string,
  declarations: readonly Declaration[],
): readonly Declaration[] {
  const aliasOf = ({ type }: Declaration): string | undefined =>
    type.kind === "named-type" && type.qualifier.length === 0 && !type.templateArguments ? type.name : undefined;
  if (!declarations.some(aliasOf)) return declarations;
  const reached = new Map([[name, declarations]]);
  let isCircle = false;
  for (const group of reached.values()) {
    for (const other of group.flatMap((declaration) => aliasOf(declaration) ?? [])) {
      isCircle ||= other === name;
      const next = reached.has(other)
        ? []
        : unit.lookup(other).filter(({ role, scope }) => role === "type" && scope.length === 0);
      if (next.length > 0) reached.set(other, next);
    }
  }
  if (!isCircle) return declarations;
  const leading = [...reached.values()].flat().filter((declaration) => !reached.has(aliasOf(declaration) ?? ""));
  return leading.length > 0 ? leading : unit.lookupBuiltIn(name);
}

function recordNamed(context: TypeContext, names: readonly string[]): RecordDefinition | undefined {
  const name = names.at(-1);
  const type = name ? findType(context, name, names.slice(0, -1)) : undefined;
  return type?.kind === "record" ? type.definition : undefined;
}

function findInRecords(context: TypeContext, name: string, qualifier: readonly string[]): Member | undefined {
  if (context.env.unit.language === "c") return undefined;
  for (const record of qualifier.length === 0 ? context.names.records : [recordNamed(context, qualifier)]) {
    const member = record && findMember(context, record, name);
    if (member) return member;
  }
  return undefined;
}

/** Picks the declarations of the namespace that the name refers to. */
function visible(
  unit: TranslationUnit,
  name: string,
  qualifier: readonly string[],
  path: readonly string[],
): readonly Declaration[] {
  const all = unit.lookup(name);
  if (qualifier.length === 0 && all.every((declaration) => declaration.scope.length === 0)) return all;
  const written = qualifier.filter((part) => part !== "");
  const inScope = (scope: readonly string[]): Declaration[] =>
    all.filter((declaration) => declaration.scope.join() === scope.join());
  for (let depth = qualifier[0] === "" ? 0 : path.length; depth >= 0; depth--) {
    const found = inScope([...path.slice(0, depth), ...written]);
    if (found.length > 0) return found;
  }
  // What is left may have come in by `using namespace`. A function needs the directive in sight, as it may be a method.
  const rest = all.filter(({ role, scope }) =>
    written.length > 0
      ? scope.at(-1) === written.at(-1)
      : role !== "function" || opensNamespace(unit, scope.at(-1) ?? ""),
  );
  return rest.every(({ scope }) => scope.join() === rest[0]?.scope.join()) ? rest : [];
}

function bindMember(context: TypeContext, member: Member): Binding | undefined {
  const [declaration] = member.declarations;
  if (declaration.role === "function") return { kind: "function", declarations: member.declarations };
  if (declaration.role === "enumerator")
    return bindEnumerator(context, declaration, contextInside(context, member.owner));
  const type = typeOfMember(context, member);
  if (declaration.role === "type") return { kind: "type", type };
  if (declaration.storage === "static")
    return bindGlobal(
      context,
      [...member.declarations, ...definitionsOutside(context, declaration)],
      type,
      contextInside(context, member.owner),
    );
  return { kind: "variable", member, variable: { name: declaration.name, declaration, type, kind: "member" } };
}

/** `const int C::K = 17;` */
function definitionsOutside(context: TypeContext, member: Declaration): readonly Declaration[] {
  if (member.initializer) return [];
  return context.env.unit
    .lookup(member.name)
    .filter((other) => other.initializer && other.scope.length > 0 && other.scope.at(-1) === member.scope.at(-1));
}

function bindEnumerator(context: TypeContext, declaration: Declaration, where: NameContext): Binding {
  const value = CONSTANTS.in(context.env).get(
    declaration,
    () => context.inContext(where, () => enumeratorValue(context, declaration)),
    NOT_CONSTANT,
  );
  return enumeratorBinding(value, declaration);
}

function bindGlobal(
  context: TypeContext,
  declarations: readonly Declaration[],
  type: CType,
  where?: NameContext,
): Binding | undefined {
  const initialized = declarations.filter((declaration) => declaration.initializer);
  const declaration =
    initialized[0] ?? declarations.find((candidate) => candidate.storage !== "extern") ?? declarations[0];
  if (!declaration) return undefined;
  const initializer = initialized.length === 1 && isConstant(type) ? declaration.initializer : undefined;
  if (initializer && type.kind === "integer") {
    const compute = (): Constant =>
      context.inContext(where ?? contextOf(context, declaration), () => converted(context.numberOf(initializer), type));
    return {
      kind: "constant",
      type,
      declaration,
      value: CONSTANTS.in(context.env).get(declaration, compute, NOT_CONSTANT),
    };
  }
  return { kind: "variable", initializer, variable: { name: declaration.name, declaration, type, kind: "global" } };
}

/** A constant after assignment to, or a cast to, an integer type. */
export function converted(value: Constant, type: IntegerType): Constant {
  const number = value.kind === "integer" ? value.amount.value : undefined;
  if (number === undefined)
    return value.kind === "integer" && type.size >= INT.size
      ? value
      : { kind: "integer", amount: someAmount(rangeOfType(type)) };
  const amount = type.name === "bool" ? LinearExpr.of(Number(number !== 0)) : wrapped(number, type);
  return amount.value === number ? value : { kind: "integer", amount };
}

/** A name in capitals that nothing declares is taken for a constant of some header. */
export function undeclaredConstant({ env }: TypeContext, expr: NameExpr): { type: CType; value: Constant } | undefined {
  const name = expr.qualifier.length === 0 ? expr.name : [...expr.qualifier, expr.name].join("::");
  const known = env.target === "portable" ? undefined : WINDOWS_CONSTANTS.get(name);
  if (known !== undefined) return { type: INT, value: { kind: "integer", amount: LinearExpr.of(known) } };
  if (!isConstantLike(expr.name)) return undefined;
  return { type: UNKNOWN_TYPE, value: { kind: "integer", amount: env.unresolvedConstant(name, ANY) } };
}
