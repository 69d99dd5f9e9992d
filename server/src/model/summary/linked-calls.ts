// Which calls may lead into another source file, and by what symbol. The interpreter, the summaries and the prefilter all
// decide it here, from types and spelling alone, so that the prefilter never passes over what the interpreter would follow.
import { libraryFunctions } from "../../catalog/functions";
import { symbolOf } from "../../program/symbols";
import type { BodyTypes } from "../../semantics/body/body-types";
import { type CType, elementOf, type FunctionType, heldBy } from "../../semantics/types";
import { globalType } from "../../semantics/typing/names";
import { findMember } from "../../semantics/typing/records";
import type { CallExpr, Declaration, Expr, MemberExpr, NameExpr } from "../../syntax/ast";
import type { Language } from "../../syntax/types";
import { unparen, walk } from "../../syntax/walk";

/** Undefined for a function that only this file or the system could define. C may call one that it does not declare. */
export function linkedSymbol(
  name: string,
  declarations: readonly Declaration[],
  language: Language,
): string | undefined {
  if (libraryFunctions(name).length > 0) return undefined;
  const [first] = declarations;
  if (!first) return language === "c" && name !== "" ? name : undefined;
  const isOwn = declarations.some(({ storage, scope }) => storage === "static" && scope.length === 0);
  return isOwn || first.path === "" ? undefined : symbolOf(first);
}

/** A pointer that could be to a buffer. One to a struct is nearly always to a single object. */
export function mayPointToBuffer(type: CType): boolean {
  const target = type.kind === "pointer" ? type.target.kind : undefined;
  return (
    type.kind === "array" ||
    type.kind === "unknown" ||
    (target !== undefined && target !== "record" && target !== "function")
  );
}

const LOADS: ReadonlySet<string> = new Set(["member", "index", "call"]);

/** A number that is worked out from literals and variables, so that it may be a constant. */
function mayBeConstant(expr: Expr, type: CType): boolean {
  if (type.kind !== "integer" && type.kind !== "unknown") return false;
  let isPlain = true;
  walk(expr, ({ kind }) => kind !== "sizeof" && (isPlain &&= !LOADS.has(kind)));
  return isPlain;
}

export interface TypedArgument {
  readonly expr: Expr;
  readonly type: CType;
}

/** Whether a buffer or a constant could cross a call. `callee` is absent when it has no prototype. */
export function mayMatterElsewhere(callee: FunctionType | undefined, args: readonly TypedArgument[]): boolean {
  if (callee?.variadic) return false;
  if (callee && (mayPointToBuffer(callee.returns) || (callee.returns.kind === "integer" && args.length === 0)))
    return true;
  return args.some(({ expr, type }, at) =>
    mayPointToBuffer(type) ? !fitsItsParameter(type, callee?.parameters[at]?.type) : mayBeConstant(expr, type),
  );
}

/** `typedef float Vector[3]`, passed for a `Vector`, is all that the callee asks for. */
function fitsItsParameter(given: CType, parameter: CType | undefined): boolean {
  const [passed, wanted] = [given, parameter].map((type) => (type?.kind === "pointer" ? type.decayedFrom : type));
  return (
    passed?.kind === "array" &&
    wanted?.kind === "array" &&
    elementOf(passed)?.kind === "float" &&
    (passed.length?.value ?? -1) >= (wanted.length?.value ?? Infinity)
  );
}

/** The symbol of a call in a body that is not being run, if the call could be followed into another file. */
export function linkedSymbolOf(types: BodyTypes, call: CallExpr): string | undefined {
  const callee = unparen(call.callee);
  if (callee.kind !== "name" && callee.kind !== "member") return undefined;
  const declarations = declarationsOf(types, callee);
  const symbol = declarations && linkedSymbol(callee.name, declarations, types.env.unit.language);
  if (!declarations || symbol === undefined) return undefined;
  const args = call.args.map((expr) => ({ expr, type: types.typeOf(expr) }));
  const prototypes = declarations.map((declaration) => globalType(types, declaration));
  const mayMatter = (type?: CType): boolean => mayMatterElsewhere(type?.kind === "function" ? type : undefined, args);
  return (prototypes.length > 0 ? prototypes.some(mayMatter) : mayMatter()) ? symbol : undefined;
}

/** Undefined when it is no function, or a method of a class that is not in sight. */
function declarationsOf(types: BodyTypes, callee: NameExpr | MemberExpr): readonly Declaration[] | undefined {
  if (callee.kind === "name") {
    const binding = types.meaningOf(callee);
    return binding?.kind === "function" ? binding.declarations : binding ? undefined : [];
  }
  if (types.env.unit.language === "c") return undefined;
  const written = types.typeOf(callee.object);
  const object = callee.arrow ? heldBy(written) : written.kind === "reference" ? written.target : written;
  const record = object?.kind === "record" ? object.definition : undefined;
  return record && findMember(types, record, callee.name)?.declarations;
}
