// Tells a function's own declarations from those of its overloads.
import type { CType } from "../../semantics/types";
import type { CallMention, DeclarationMention, FunctionDeclaration } from "../../model/mentions";
import { soundsLikePointerType } from "../../catalog/conventions";

/** In C, `f()` says nothing of the parameters. */
export function isUnprototyped({ model, declaration, definition }: DeclarationMention): boolean {
  return model.unit.language === "c" && !definition && declaration.type.parameters.length === 0;
}

export function isOverload(mention: DeclarationMention, target: FunctionDeclaration): boolean {
  return !isUnprototyped(mention) && mention.declaration.type.parameters.length !== target.type.parameters.length;
}

/** Whether a call could fit both, now or once the target has a size for each of its parameters. */
export function mayTakeSameCount(overload: FunctionDeclaration, target: FunctionDeclaration): boolean {
  const count = target.type.parameters.length;
  const pointers = target.type.parameters.filter(
    ({ type }) => type.kind !== "named-type" || soundsLikePointerType(type.name),
  ).length;
  return (
    mostArguments(overload) >= fewestArguments(target) &&
    fewestArguments(overload) <= Math.max(mostArguments(target), count + pointers)
  );
}

export function accepts(declaration: FunctionDeclaration, { sites }: CallMention): boolean {
  return sites.every(
    ({ call }) => fewestArguments(declaration) <= call.args.length && call.args.length <= mostArguments(declaration),
  );
}

function fewestArguments({ type }: FunctionDeclaration): number {
  return type.parameters.filter(({ initializer }) => !initializer).length;
}

function mostArguments({ type }: FunctionDeclaration): number {
  return type.variadic ? Infinity : type.parameters.length;
}

/** The same for `LPSTR` and `char *const`. Undefined for a type that is not in sight. */
function shapeOf(type: CType, isOutermost = true): string | undefined {
  const qualifier = type.const && !isOutermost ? "const " : "";
  if (type.kind === "integer" || type.kind === "record") return qualifier + type.name;
  const inner =
    type.kind === "array"
      ? type.element
      : type.kind === "pointer" || type.kind === "reference"
        ? type.target
        : undefined;
  if (!inner) return type.kind === "unknown" ? undefined : qualifier + type.kind;
  const shape = shapeOf(inner, false);
  return shape && `${shape} ${type.kind === "reference" ? "&" : "*"}${qualifier}`;
}

function parameterShapes({ model, declaration }: DeclarationMention): (string | undefined)[] {
  const { start, end } = declaration;
  const point = model.pointAt(start, model.characterSet ?? "unicode");
  const node = { origin: "source", start, end } as const;
  // The model resolves a written type when it evaluates a cast to it.
  return declaration.type.parameters.map(({ type }) =>
    shapeOf(point.evaluate({ ...node, kind: "cast", type, operand: { ...node, kind: "null" } }).type),
  );
}

/** In C++, declarations that no `#if` keeps apart are overloads if their types differ, or if one file defines or declares both. */
export function differInTypes(declarations: readonly DeclarationMention[]): boolean {
  const certain = declarations.filter(
    ({ model, declaration }) => model.unit.language === "cpp" && !declaration.conditional,
  );
  const [first = [], ...others] = certain.map(parameterShapes);
  if (others.some((shapes) => shapes.some((shape, at) => shape !== undefined && (first[at] ?? shape) !== shape)))
    return true;
  const spellings = new Map<string, string>();
  return certain.some(({ declaration, definition }) => {
    const spelling = JSON.stringify(
      declaration.type.parameters.map(({ type }) => type),
      ["kind", "name", "tag", "const", "target", "element"],
    );
    const key = `${declaration.path} ${definition ? "definition" : "prototype"}`;
    const earlier = spellings.get(key) ?? spelling;
    spellings.set(key, spelling);
    return earlier !== spelling;
  });
}
