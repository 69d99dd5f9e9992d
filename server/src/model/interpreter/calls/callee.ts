// Works out what a call calls.
import { isStreamName } from "../../../catalog/classes";
import { libraryFunctions, libraryMethods } from "../../../catalog/functions";
import { headerKind } from "../../../catalog/headers";
import { intrinsicOf } from "../../../catalog/intrinsics";
import type { Intrinsic, LibraryFunction } from "../../../catalog/types";
import type { CallExpr, Declaration, Expr, MemberExpr, NameExpr, RecordDefinition } from "../../../syntax/ast";
import { unparen } from "../../../syntax/walk";
import { evaluate } from "../evaluation/expressions";
import { dereference, isLocation, locate, type Location } from "../evaluation/locations";
import type { Machine } from "../machine";
import { type CType, elementOf, type FunctionType, UNKNOWN_TYPE } from "../../../semantics/types";
import { contextOf, findName, globalType } from "../../../semantics/typing/names";
import { findMember, memberType } from "../../../semantics/typing/records";
import { resolveType } from "../../../semantics/typing/resolve";
import type { Binding } from "../../../semantics/typing/scope";
import { regionOfVariable } from "../evaluation/variables";
import { MemoSlot } from "../../../semantics/typing/environment";

export interface Callee {
  readonly name: string;
  readonly intrinsic?: Intrinsic;
  /** The catalog rows that take this many arguments. */
  readonly rows: readonly LibraryFunction[];
  /** The project's declarations that take this many arguments. */
  readonly declarations: readonly Declaration[];
  /** Absent when there is no prototype, or overloads leave a choice. */
  readonly type?: FunctionType;
  /** The object that a method is called on. */
  readonly object?: Location;
  /** The variable that it is called through. */
  readonly pointer?: string;
  /** Nothing in the project declares the name, so it may be that of the SDK. */
  readonly mayBeSdk?: boolean;
  /** The type that `T(x)` makes. */
  readonly constructs?: CType;
}

const NONE: readonly never[] = [];
const FREE_FUNCTIONS = new MemoSlot<string, { count: number; callee: Callee } | undefined>();
/** The intrinsics that mean the same when a header declares them. */
const DECLARED_INTRINSICS: ReadonlySet<Intrinsic> = new Set(["count", "lock", "block-size"]);

export function resolveCallee(m: Machine, call: CallExpr): Callee {
  const callee = unparen(call.callee);
  if (callee.kind === "name") return resolveCalledName(m, callee, call.args.length);
  const starred = callee.kind === "unary" && callee.operator === "*" ? unparen(callee.operand) : undefined;
  const known =
    starred?.kind === "name" ? pointedTo(m, findName(m, starred.name, starred.qualifier), call.args.length) : undefined;
  if (known) return known;
  if (callee.kind === "member") return resolveMethod(m, callee, call.args.length);
  return throughPointer("", evaluate(m, callee).type);
}

/** Whether the model knows a free function of this name without seeing any of the project. */
export const isModelled = (name: string): boolean =>
  libraryFunctions(name).length > 0 || intrinsicOf(name) !== undefined;

export function takes({ type }: Declaration, count: number): boolean {
  if (type.kind !== "function-type") return false;
  const { parameters } = type;
  return count > parameters.length
    ? type.variadic
    : parameters.every((parameter, at) => at < count || parameter.initializer);
}

/** Outside classes, a name that is not local means the same throughout the file. */
function resolveCalledName(m: Machine, name: NameExpr, count: number): Callee {
  const { scope, horizon, records, path } = m.names;
  const isPlain = name.qualifier.length + records.length + path.length === 0 && !scope?.find(name.name, horizon);
  const known = isPlain
    ? FREE_FUNCTIONS.in(m.env).get(name.name, () => freeFunction(m, name, count), undefined)
    : undefined;
  return known?.count === count ? known.callee : resolveName(m, name, count);
}

/** Undefined for a global function pointer, as the path decides what that calls. */
function freeFunction(m: Machine, name: NameExpr, count: number): { count: number; callee: Callee } | undefined {
  return findName(m, name.name, NONE)?.kind === "variable" ? undefined : { count, callee: resolveName(m, name, count) };
}

function resolveName(m: Machine, { name, qualifier }: NameExpr, count: number): Callee {
  const {
    env: { unit },
    options,
  } = m;
  const binding = findName(m, name, qualifier);
  if (binding?.kind === "variable") return pointedTo(m, binding, count) ?? throughPointer(name, binding.variable.type);
  if (binding?.kind === "type") return { name, rows: NONE, declarations: NONE, constructs: binding.type };
  const all = binding?.kind === "function" ? binding.declarations : NONE;
  const declarations = all.filter((declaration) => takes(declaration, count));
  const callee = { name, declarations, type: typeOf(m, declarations) };
  const declared =
    options.functions.length > 0
      ? fitting(
          options.functions.filter((row) => row.name === name),
          count,
        )
      : NONE;
  if (declared.length > 0) return { ...callee, rows: declared };

  const isStandard = qualifier.every((part) => part === "" || part === "std");
  const intrinsic =
    intrinsicOf(qualifier.includes("std") ? `std::${name}` : name) ??
    (name === options.countMacro ? "count" : undefined);
  if (intrinsic && isStandard && (all.length === 0 || DECLARED_INTRINSICS.has(intrinsic)))
    return { ...callee, intrinsic, rows: NONE };
  if (!isStandard || all.some(({ scope }) => scope.length > 0 && scope[0] !== "std"))
    return { ...callee, rows: wrappedFunction(m, name, count) };
  // Inside a method, the name may be inherited from a class that is not in sight.
  const inherited =
    qualifier.length === 0 && m.names.path.length > 0 && all.length === 0 ? methodRows(name, count) : NONE;
  const rows = inherited.length > 0 ? inherited : fitting(libraryFunctions(name), count);
  const isOwn = rows.length > 0 && declarations.length > 0 && unit.definitionsOf(name).length > 0;
  const type = callee.type ?? (rows.length > 0 && all.length === 0 ? namesakeOf(m, name, count) : undefined);
  const agreeing = isOwn ? NONE : type ? rows.filter((row) => hasTextOf(row, type)) : rows;
  return { ...callee, rows: agreeing, mayBeSdk: all.every(({ path }) => isSystemFile(path)) };
}

/** A function of another namespace, which a `using` may have brought in. */
function namesakeOf(m: Machine, name: string, count: number): FunctionType | undefined {
  if (m.env.unit.language === "c") return undefined;
  const isFree = (each: Declaration): boolean => takes(each, count) && contextOf(m, each).records.length === 0;
  return typeOf(m, m.env.unit.lookup(name).filter(isFree));
}

function resolveMethod(m: Machine, callee: MemberExpr, count: number): Callee {
  const { name } = callee;
  const found = callee.arrow
    ? dereference(m, callee.object, evaluate(m, callee.object))
    : locate(m, callee.object, "address");
  const object = isLocation(found) ? found : undefined;
  const record = found.type.kind === "record" ? found.type.definition : undefined;
  const member = record && findMember(m, record, name);
  if (member?.declarations[0].role === "variable")
    return throughPointer(name, memberType(m, member.declarations[0], member.owner));
  if (m.env.unit.language === "c") return { name, rows: NONE, declarations: NONE };
  if (!member)
    return { name, object, rows: methodRows(name, count, isStream(callee.object, found.type)), declarations: NONE };
  const declarations = member.declarations.filter((declaration) => takes(declaration, count));
  return {
    name,
    object,
    rows: wrappedFunction(m, name, count),
    declarations,
    type: typeOf(m, declarations, member.owner),
  };
}

/** A method that is only declared, and is named after the Win32 function that MFC wraps, wraps it too. */
function wrappedFunction(m: Machine, name: string, count: number): readonly LibraryFunction[] {
  if (libraryFunctions(name).length === 0 || m.env.unit.definitionsOf(name).length > 0) return NONE;
  return methodRows(name, count).map((row) => ({ ...row, width: "any" }));
}

const isSystemFile = (path: string): boolean => headerKind(path.replace(/^.*[\\/]/, "").toLowerCase()) !== undefined;

/** A prototype that takes text of the other width, or has no place for the format, is that of the project's own function. */
function hasTextOf(
  { width, operation, destination, source, format }: LibraryFunction,
  { parameters, variadic }: FunctionType,
): boolean {
  if (format !== undefined && variadic && format >= parameters.length && parameters.length > 0) return false;
  if ((width !== "narrow" && width !== "wide") || operation.endsWith("memory")) return true;
  const text = elementOf(parameters[format ?? destination ?? source ?? 0]?.type ?? UNKNOWN_TYPE);
  return text?.kind !== "integer" || text.character === undefined || (text.size === 1) === (width === "narrow");
}

/** Many classes have a `read` or a `get`, so those of the streams are known only on a stream. */
function methodRows(name: string, count: number, onStream = false): readonly LibraryFunction[] {
  return fitting(libraryMethods(name), count).filter(({ library }) => (library === "crt") === onStream);
}

function isStream(object: Expr, type: CType): boolean {
  return type.kind === "unknown" && isStreamName(type.aliases?.at(-1) ?? (object.kind === "name" ? object.name : ""));
}

/** The project's function that a variable is known to point to. A library function has no call here that a fix could rewrite. */
function pointedTo(m: Machine, binding: Binding | undefined, count: number): Callee | undefined {
  if (binding?.kind !== "variable") return undefined;
  const held = m.state.readValue(regionOfVariable(m, binding)).content;
  const target = held?.kind === "pointer" && held.buffer.home === m.env ? held.buffer.function : undefined;
  if (!target || findName(m, target.name, target.qualifier)?.kind !== "function") return undefined;
  const callee = resolveName(m, target, count);
  return callee.type && callee.rows.length === 0 && !callee.intrinsic
    ? { ...callee, pointer: binding.variable.name }
    : undefined;
}

function throughPointer(name: string, type: CType): Callee {
  const target = elementOf(type) ?? type;
  return { name, rows: NONE, declarations: NONE, type: target.kind === "function" ? target : undefined };
}

function fitting(rows: readonly LibraryFunction[], count: number): readonly LibraryFunction[] {
  return rows.filter(
    ({ arity, firstValue }) => arity === undefined || (firstValue === undefined ? count === arity : count >= arity),
  );
}

function typeOf(m: Machine, declarations: readonly Declaration[], owner?: RecordDefinition): FunctionType | undefined {
  const [first] = declarations;
  if (!first || (m.env.unit.language === "cpp" && areOverloads(declarations))) return undefined;
  const isLocal =
    first.start > (m.frame.definition?.body.start ?? Infinity) && m.names.scope?.find(first.name, m.names.horizon);
  const type = owner
    ? memberType(m, first, owner)
    : isLocal
      ? resolveType(m, first.type, first.path)
      : globalType(m, first);
  return type.kind === "function" ? type : undefined;
}

function areOverloads(declarations: readonly Declaration[]): boolean {
  if (declarations.length === 1) return false;
  const spelling = (key: string, value: unknown): unknown =>
    key === "parameters" ||
    key === "size" ||
    key === "definition" ||
    key === "templateArguments" ||
    key === "parameterList"
      ? undefined
      : value;
  const signatures = declarations.map(({ type }) =>
    type.kind === "function-type"
      ? JSON.stringify(
          type.parameters.map((parameter) => parameter.type),
          spelling,
        )
      : "",
  );
  return new Set(signatures).size > 1;
}
