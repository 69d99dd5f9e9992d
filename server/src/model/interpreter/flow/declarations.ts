// Local declarations.
import type { Declaration, Expr, OpaqueExpr } from "../../../syntax/ast";
import { unparen } from "../../../syntax/walk";
import { constructContainer } from "../calls/containers";
import { characterOfClass } from "../calls/standard-classes";
import { convert, type Result } from "../evaluation/conversions";
import { evaluate, typeOf } from "../evaluation/expressions";
import { initialize } from "../evaluation/initializers";
import { escapeByReference, escapeToConstructor } from "../evaluation/references";
import { isLocation, locate, type Location } from "../evaluation/locations";
import { probeDeclaration } from "../evaluation/probe";
import { load, storeValue } from "../evaluation/storage";
import type { Variable } from "../../facts";
import type { Machine } from "../machine";
import { type AbstractValue, NOTHING_KNOWN, Region, pointerTo } from "../../domain/region";
import { Point } from "../point";
import { type CType, UNKNOWN_TYPE } from "../../../semantics/types";
import { INT } from "../../../semantics/builtin-types";
import { sizeOf } from "../../../semantics/typing/layout";
import { enumeratorBinding, enumeratorValue, isConstant, isDefinedElsewhere } from "../../../semantics/typing/names";
import { hasConstructor } from "../../../semantics/typing/records";
import { commonType, declaredType, resolveType, withAlias } from "../../../semantics/typing/resolve";
import { type Binding, type Scope, NOT_CONSTANT } from "../../../semantics/typing/scope";
import { decayed } from "../../../semantics/arithmetic";
import type { LocalBinding } from "../evaluation/variables";

const MAY_DESIGNATE: ReadonlySet<Expr["kind"]> = new Set(["call", "cast", "conditional", "opaque"]);

/** `given` is for a variable that a loop or a handler sets: the type of the value that it gets. */
export function declare(m: Machine, declaration: Declaration, given?: CType): void {
  const { scope } = m.names;
  const { name, role } = declaration;
  if (role === "variable" && name === "" && declaration.type.kind === "record-type") declareMembers(m, declaration);
  else if (role === "variable") declareVariable(m, declaration, given);
  else if (role === "function") scope?.declare(name, { kind: "function", declarations: [declaration] });
  else if (role === "enumerator") scope?.declare(name, enumeratorBinding(enumeratorValue(m, declaration), declaration));
  else {
    const type = resolveType(m, declaration.type, declaration.path);
    // In C a tag alone names no type, and must not hide a variable.
    const isTag =
      declaration.type.kind === "record-type" && declaration.type.tag === name && scope?.find(name, m.names.horizon);
    if (!isTag) scope?.declare(name, { kind: "type", type: withAlias(type, name) });
  }
}

/** The members of an anonymous union are locals that share their memory, so nothing is known of them. */
function declareMembers(m: Machine, { type }: Declaration): void {
  for (const declaration of type.kind === "record-type" ? (type.definition?.members ?? []) : []) {
    if (declaration.name === "") declareMembers(m, declaration);
    else
      m.state.invalidate(addVariable(m, { name: declaration.name, declaration, type: UNKNOWN_TYPE, kind: "static" }));
  }
}

export function addVariable(m: Machine, variable: Variable): Region {
  const { name, declaration, type, kind } = variable;
  const size = type.kind === "unknown" || type.kind === "reference" ? undefined : sizeOf(m, type);
  const region = new Region(
    name,
    { kind: "declared", storage: kind === "static" ? "static" : "local", declaration },
    type,
    size,
    undefined,
  );
  region.constant = isConstant(type);
  const binding: LocalBinding = { kind: "variable", variable, region };
  if (name !== "") m.names.scope?.declare(name, binding);
  return region;
}

/** What a reference holds: the address of a location, or of a temporary. */
export function referenceTo(m: Machine, found: Location | Result, target: CType): AbstractValue {
  if (isLocation(found))
    return isConverted(found.type, target) ? referenceTo(m, load(m, found), target) : found.pointer;
  if (!target.const && found.type.kind !== "record" && MAY_DESIGNATE.has(unparen(found.expr).kind)) {
    escapeByReference(m, found.expr);
    return NOTHING_KNOWN;
  }
  const temporary = new Region("a temporary", { kind: "declared", storage: "local" }, target, undefined, undefined);
  storeValue(m, temporary, convert(m, found, target));
  return pointerTo(temporary);
}

/** A reference to a constant of another size binds to a converted copy. */
const isConverted = (given: CType, target: CType): boolean =>
  target.const === true &&
  given.kind === "integer" &&
  (target.kind === "record" || (target.kind === "integer" && target.size !== given.size));

/** Declares what the branches of an undecided `#if` declared, with what they agree on. */
export function hoistDeclarations(m: Machine, branches: readonly Scope[]): void {
  const declared = new Map<string, Binding>();
  for (const [name, binding] of branches.flatMap((scope) => scope.entries())) {
    const earlier = declared.get(name);
    if (earlier?.kind === "variable" && binding.kind === "variable") {
      const region = addVariable(m, {
        ...earlier.variable,
        type: commonType(earlier.variable.type, binding.variable.type),
      });
      m.state.invalidate(region);
    } else if (earlier?.kind === "type" && binding.kind === "type")
      m.names.scope?.declare(name, { kind: "type", type: commonType(earlier.type, binding.type) });
    else m.names.scope?.declare(name, earlier ? { kind: "constant", type: INT, value: NOT_CONSTANT } : binding);
    declared.set(name, m.names.scope?.own(name, Infinity) ?? binding);
  }
}

/** Ends the present block. A guard object may hold a reference or a lambda, and act on it now. */
export function runDestructors(m: Machine): void {
  if (m.env.unit.language === "c") return;
  const isGuard = ({ type, declaration: { initializer } }: Variable): boolean =>
    initializer !== undefined &&
    hasConstructor(m, type) &&
    !characterOfClass(m, type) &&
    !(type.kind === "record" && type.owns);
  if (m.names.scope?.entries().some(([, binding]) => binding.kind === "variable" && isGuard(binding.variable)))
    m.state.invalidateEscaped();
}

function declareVariable(m: Machine, declaration: Declaration, given: CType | undefined): void {
  const { name, initializer, storage } = declaration;
  const type = deducedType(m, declaration, given) ?? declaredType(m, declaration);
  const variable: Variable = { name, declaration, type, kind: storage ? "static" : "local" };
  if (isDefinedElsewhere(variable)) return m.names.scope?.declare(name, { kind: "variable", variable });
  const region = addVariable(m, variable);
  if (storage) {
    region.home = m.env;
    // Its initialiser ran once, long ago, so only a constant still has that value.
    if (region.constant) region.initializer = initializer;
    if (initializer && region.constant && type.kind === "integer") initialize(m, region, initializer);
  } else if (initializer && type.kind === "reference")
    storeValue(m, region, referenceTo(m, locate(m, initializer, "address"), type.target));
  else if (initializer?.kind === "opaque" && type.kind !== "integer" && type.kind !== "pointer") {
    if (!constructContainer(m, region, initializer)) construct(m, region, initializer);
  } else if (initializer) initialize(m, region, initializer);
  else if (given && type.kind === "reference" && type.target.kind === "array")
    m.state.setValue(region, pointerTo(anyRow(m, variable, type.target)));
  else if (given || hasConstructor(m, type)) m.state.invalidate(region);
  if (type.kind === "array" && m.recordsSites)
    m.log.arrays.push({ variable, buffer: region, point: new Point(m, declaration.end) });
  if (m.probe) probeDeclaration(m, region, declaration);
}

/** What the variable of a range `for` over rows refers to. */
function anyRow(m: Machine, { name, declaration }: Variable, type: CType): Region {
  const row = new Region(name, { kind: "declared", storage: "row", declaration }, type, sizeOf(m, type), undefined);
  row.standsFor = "any";
  return row;
}

function construct(m: Machine, region: Region, args: OpaqueExpr): void {
  const [only, second] = args.parts;
  if (only && !second && args.what === "arguments") convert(m, evaluate(m, only), region.type);
  else evaluate(m, args);
  escapeToConstructor(m, region.type, args.parts);
  m.state.invalidateEscaped();
  m.state.invalidate(region);
}

/** The type of `auto`, `auto *` and `auto &`. */
function deducedType(m: Machine, { type, initializer }: Declaration, setTo: CType | undefined): CType | undefined {
  const inner = type.kind === "pointer-type" || type.kind === "reference-type" ? type.target : type;
  if (inner.kind !== "deduced-type" || inner.operand) return undefined;
  const given = initializer ? typeOf(m, initializer) : setTo;
  if (!given) return undefined;
  if (type.kind === "reference-type") return { kind: "reference", target: given };
  return given.kind === "array" && given.standard ? given : { ...decayed(given), const: false };
}
