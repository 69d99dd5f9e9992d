// From types as written to types with typedefs followed and array lengths evaluated.
import { BASIC_STRINGS, isHolderTemplate } from "../../catalog/classes";
import type {
  ArrayTypeNode,
  Declaration,
  Expr,
  NamedTypeNode,
  RecordDefinition,
  RecordTypeNode,
  TypeNode,
} from "../../syntax/ast";
import { LinearExpr } from "../linear";
import { POSITIVE, someAmount, tick } from "../symbolic";
import { type ArrayType, type CType, type RecordType, UNKNOWN_TYPE } from "../types";
import { INT } from "../builtin-types";
import { provenString } from "./literals";
import { tagKey } from "./scope";
import type { TypeContext } from "./context";

export function resolveType(context: TypeContext, node: TypeNode, path = ""): CType {
  switch (node.kind) {
    case "named-type":
      return qualified(resolveNamed(context, node, path), node.const, node.volatile);
    case "record-type":
      return qualified(resolveRecord(context, node), node.const, false);
    case "enum-type":
      return INT;
    case "pointer-type":
    case "reference-type":
      return {
        kind: node.kind === "pointer-type" ? "pointer" : "reference",
        target: resolveType(context, node.target, path),
        const: node.const,
      };
    case "array-type":
      return resolveArray(context, node, path);
    case "function-type":
      return {
        kind: "function",
        returns: resolveType(context, node.returns, path),
        parameters: node.parameters.map((declaration) => ({ declaration, type: parameterType(context, declaration) })),
        variadic: node.variadic,
      };
    case "deduced-type":
      return node.operand ? context.typeOf(node.operand) : UNKNOWN_TYPE;
    case "unknown-type":
      return UNKNOWN_TYPE;
  }
}

/** The type of a variable or member, with a length that its initialiser gives. */
export function declaredType(context: TypeContext, declaration: Declaration): CType {
  const type = resolveType(context, declaration.type, declaration.path);
  if (type.kind !== "array" || type.length || !declaration.initializer) return type;
  return { ...type, length: lengthFromInitializer(context, type, declaration.initializer) ?? someAmount(POSITIVE) };
}

export function parameterType(context: TypeContext, declaration: Declaration): CType {
  const type = resolveType(context, declaration.type, declaration.path);
  if (type.kind === "array" && !type.standard) return { kind: "pointer", target: type.element, decayedFrom: type };
  return type.kind === "function" ? { kind: "pointer", target: type } : type;
}

export const withAlias = (type: CType, name: string): CType => ({ ...type, aliases: [name, ...(type.aliases ?? [])] });

/** What can be said of a name that undecided `#if` branches declare in two ways. */
export function commonType(a: CType, b: CType): CType {
  if (a === b) return a;
  if (a.kind === "array" && b.kind === "array") {
    const element = commonType(a.element, b.element);
    if (!a.length || !b.length) return a.length ? a : b;
    return element === a.element && a.length.equals(b.length)
      ? a
      : { kind: "array", element, length: someAmount(POSITIVE) };
  }
  if (a.kind === "pointer" && b.kind === "pointer") {
    const target = commonType(a.target, b.target);
    return target === a.target ? a : { kind: "pointer", target };
  }
  if (a.kind === "integer" && b.kind === "integer")
    return a.size === b.size && a.character === b.character ? a : UNKNOWN_TYPE;
  if (a.kind === "float" && b.kind === "float") return a.size === b.size ? a : UNKNOWN_TYPE;
  if (a.kind === "record" && b.kind === "record") return a.definition === b.definition ? a : UNKNOWN_TYPE;
  if (a.kind === "unknown" && b.kind === "unknown" && a.aliases?.at(-1) !== b.aliases?.at(-1)) return UNKNOWN_TYPE;
  return a.kind === b.kind ? a : UNKNOWN_TYPE;
}

export function recordType(definition: RecordDefinition | undefined, name: string): RecordType {
  return { kind: "record", name, definition };
}

function qualified(type: CType, isConst: boolean, isVolatile: boolean): CType {
  if (!isConst && !isVolatile) return type;
  if (type.kind === "array") return { ...type, element: qualified(type.element, isConst, isVolatile) };
  return { ...type, const: isConst || type.const, volatile: isVolatile || type.volatile };
}

function resolveNamed(context: TypeContext, node: NamedTypeNode, path: string): CType {
  const [element, length] = node.templateArguments ?? [];
  if (node.name === "array" && element && length && (node.qualifier[0] ?? "std") === "std") {
    const size = asExpression(length);
    return { ...resolveArray(context, { kind: "array-type", element: asType(element), size }, path), standard: true };
  }
  const held =
    element && isHolderTemplate([...node.qualifier, node.name].join("::"))
      ? resolveType(context, asType(element), path)
      : undefined;
  if (held) return holderOf(node.name, held);
  const character = node.name === "basic_string" && element ? asType(element) : undefined;
  const stringClass = character?.kind === "named-type" ? BASIC_STRINGS.get(character.name) : undefined;
  if (stringClass) return { kind: "unknown", aliases: [stringClass] };
  // A template's members depend on arguments that are not substituted.
  if (node.templateArguments) return recordType(undefined, node.name);
  return context.typeNamed(node.name, node.qualifier) ?? { kind: "unknown", aliases: [node.name] };
}

function holderOf(name: string, held: CType): RecordType {
  const isBits = held.kind === "integer" && held.name === "bool";
  const owns =
    name === "vector" && !isBits ? held : name === "unique_ptr" && held.kind === "array" ? held.element : undefined;
  return { kind: "record", name, holds: held.kind === "record" ? held : undefined, owns };
}

function resolveRecord(context: TypeContext, { tag = "", definition }: RecordTypeNode): CType {
  if (definition) {
    rememberContext(context, definition);
    const type = recordType(definition, tag);
    if (tag && context.names.horizon === Infinity) context.names.scope?.declare(tagKey(tag), { kind: "type", type });
    return type;
  }
  const local = context.names.scope?.find(tagKey(tag), context.names.horizon);
  if (local?.kind === "type") return local.type;
  const definitions = context.env.unit.lookupTag(tag);
  return recordType(definitions.length === 1 ? definitions[0] : undefined, tag);
}

function resolveArray(context: TypeContext, node: ArrayTypeNode, path: string): ArrayType {
  const element = resolveType(context, node.element, path);
  if (!node.size) return { kind: "array", element };
  const value = context.numberOf(node.size);
  // A negative length is a compile-time assertion, not a buffer.
  const usable = value.kind === "integer" && (value.amount.value ?? 0) >= 0;
  return {
    kind: "array",
    element,
    length: usable ? value.amount : someAmount(POSITIVE),
    sizeExpr: { expr: node.size, path },
  };
}

function lengthFromInitializer(context: TypeContext, type: ArrayType, initializer: Expr): LinearExpr | undefined {
  const holdsScalars =
    type.element.kind !== "array" && type.element.kind !== "record" && type.element.kind !== "unknown";
  if (initializer.kind === "paren") return lengthFromInitializer(context, type, initializer.inner);
  if (initializer.kind === "string") {
    if (provenString(context, initializer).partial) return undefined;
    return someAmount({
      min: initializer.minLength + 1,
      max: initializer.maxLength + 1,
      minKnown: false,
      maxKnown: false,
    });
  }
  if (initializer.kind !== "list") return undefined;
  if (initializer.elided)
    return holdsScalars && initializer.elided.count !== undefined ? LinearExpr.of(initializer.elided.count) : undefined;
  const [first] = initializer.items;
  if (first?.value.kind === "string" && type.element.kind === "integer")
    return lengthFromInitializer(context, type, first.value);
  let next = 0;
  let length = 0;
  for (const { designators, value } of initializer.items) {
    // With braces left out, or behind an undefined macro, one item need not be one element.
    const wholeElement = value.kind === "list" || (value.kind === "string" && type.element.kind === "array");
    if (holdsScalars ? value.kind === "opaque" : !wholeElement) return undefined;
    const [designator] = designators;
    if (designator !== undefined) {
      const index = typeof designator === "string" ? undefined : context.numberOf(designator);
      if (index?.kind !== "integer" || index.amount.value === undefined) return undefined;
      next = index.amount.value;
    }
    length = Math.max(length, ++next);
  }
  return length > 0 ? LinearExpr.of(length) : undefined;
}

// A lone name in template arguments may have been taken for a type or for a value.
const isType = (node: TypeNode | Expr): node is TypeNode => node.kind.endsWith("-type");

function asType(node: TypeNode | Expr): TypeNode {
  if (isType(node)) return node;
  if (node.kind !== "name") return { kind: "unknown-type" };
  return { kind: "named-type", name: node.name, qualifier: node.qualifier, const: false, volatile: false };
}

function asExpression(node: TypeNode | Expr): Expr {
  if (!isType(node)) return node;
  const nowhere = { start: 0, end: 0, origin: "inside-macro" } as const;
  if (node.kind === "named-type") return { ...nowhere, kind: "name", name: node.name, qualifier: node.qualifier };
  return { ...nowhere, kind: "opaque", what: "other", parts: [] };
}

/** Notes where a record is defined, since its members are resolved later and from elsewhere. */
function rememberContext(context: TypeContext, definition: RecordDefinition): void {
  const { recordContexts } = context.env;
  if (!recordContexts.has(definition) || context.names.scope)
    recordContexts.set(definition, { ...context.names, horizon: context.names.scope ? tick() : Infinity });
}
