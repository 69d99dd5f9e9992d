// Tells the functions that cannot hold a finding, so that they need not be run. In doubt a function is a candidate.
// Every finding needs memory of known size, a library call that writes text, a measured pointer or text of the wrong width.
import { libraryFunctions, libraryMethods } from "../../catalog/functions";
import { intrinsicOf } from "../../catalog/intrinsics";
import { isOfBuffer } from "../../catalog/members";
import { hasSdkBuffers } from "../../catalog/sdk/buffers";
import { sizeNameOf } from "../../catalog/size-names";
import { resolveType } from "../../semantics/typing/resolve";
import { countOfWalked } from "./counted-arrays";
import { linkedSymbolOf } from "./linked-calls";
import { messageRowOf } from "./message-rows";
import type { LibraryFunction } from "../../catalog/types";
import type { BodyTypes } from "../../semantics/body/body-types";
import { evaluateStatic, namedType } from "../../semantics/typing/constants";
import { isDefinedElsewhere } from "../../semantics/typing/names";
import type { Binding } from "../../semantics/typing/scope";
import { characterKindOf, type CType, elementOf } from "../../semantics/types";
import type { CallExpr, Declaration, Expr, NameExpr, SizeofExpr } from "../../syntax/ast";
import { childrenOf, stripCasts, type SyntaxNode, unparen } from "../../syntax/walk";
import type { ModelOptions } from "../options";
import type { Effects, Summaries } from "./summaries";
import { touchesMemory } from "./summarize";
import { ANY_PARAMETER, parameterAt, Source } from "./summary";
import { calledName } from "./value-sources";
import { statesAllocation } from "../../catalog/sal";
import { itemAt } from "../../syntax/collections";

const TAKES_TEXT = /%[^a-zA-Z%]*[hlw]?[sS]/;

export class Prefilter {
  private readsCallees = false;

  constructor(
    private readonly types: BodyTypes,
    private readonly summaries: Summaries,
    private readonly options: ModelOptions,
    /** Gets the names of the functions whose bodies the answer depends on. */
    private readonly consulted: Set<string>,
  ) {}

  isCandidate(): boolean {
    const { body } = this.types;
    const { declaration, memberValues, parseErrors } = body.definition;
    if (parseErrors > 0 || body.otherDeclarations.length > 0) return true;
    if (body.variables.some(({ declaration: { type } }) => type.kind === "array-type")) return true;
    if (
      body.variables.some(
        (variable) =>
          variable.uses.length > 0 &&
          this.mayBeSized(variable.declaration, this.types.bindingOf(variable).variable.type),
      )
    )
      return true;
    if (declaration.type.parameters.some(({ name }) => sizeNameOf(name)?.measures === "room")) return true;
    if (body.variables.some((variable) => countOfWalked(body, variable))) return true;
    const anyMatters = (): boolean =>
      [...(memberValues?.values() ?? []), body.definition.body].some((node) => this.matters(node));
    if (anyMatters() || this.prototypesOf(declaration).some(statesExtent)) return true;
    // Callees are summarised last, as that may open their files.
    this.readsCallees = true;
    return anyMatters();
  }

  private matters(node: SyntaxNode): boolean {
    switch (node.kind) {
      case "string":
      case "new":
      case "lambda":
        return true;
      case "name":
        return !this.types.body.variableOf(node) && isSizedGlobal(this.types.meaningOf(node));
      case "member":
        return isOfBuffer(node.name) || holdsBuffer(this.types.typeOf(node)) || this.matters(node.object);
      case "index":
      case "unary":
        if (node.kind === "unary" && node.operator === "&") return true;
        return holdsBuffer(this.types.typeOf(node)) || childrenOf(node).some((child) => this.matters(child));
      case "sizeof":
        return this.measuresWideText(node) || (node.operand !== undefined && this.mayBePointer(node.operand));
      case "call":
        return this.callMatters(node, false);
      default:
        return childrenOf(node).some((child) => this.matters(child));
    }
  }

  /** Where an argument is not reached into, a literal, an address or a buffer that a call gives is harmless. */
  private mattersWhenPassed(arg: Expr): boolean {
    const inner = stripCasts(arg);
    if (inner.kind === "string") return false;
    if (inner.kind === "call") return this.callMatters(inner, true);
    if (inner.kind === "name") return !this.types.body.variableOf(inner) && isUnendedArray(this.types.meaningOf(inner));
    return this.matters(inner.kind === "unary" && inner.operator === "&" ? inner.operand : inner);
  }

  private callMatters(call: CallExpr, isOnlyPassed: boolean): boolean {
    const { types } = this;
    const name = calledName(call);
    const intrinsic = name === this.options.countMacro ? "count" : intrinsicOf(name);
    if (intrinsic === "count") return call.args.some((arg) => this.mayBePointer(arg));
    const callee = unparen(call.callee);
    if (this.options.functions.some((row) => row.name === name)) return true;
    if (callee.kind === "name" ? types.body.variableOf(callee) : this.matters(callee)) return true;
    if (intrinsic) return call.args.some((arg) => this.matters(arg));
    if (hasSdkBuffers(name) || messageRowOf(call)?.operation === "fill") return true;
    const isCpp = types.env.unit.language === "cpp";
    if (isCpp && libraryMethods(name).length > 0) return true;
    const rows = callee.kind === "name" || isCpp ? libraryFunctions(name) : [];
    if (rows.some((row) => this.libraryCallMatters(row, call))) return true;
    const effects = this.readsCallees && (callee.kind === "name" || isCpp) ? this.effectsOf(call) : [];
    const gives = Source.Buffer | Source.Object;
    if (
      effects.some(
        (each) =>
          each.bounds !== 0 ||
          (each.globalPointers.length > 0 && each.pointers & Source.Shared) ||
          ((each.returns | each.stores) & gives && !isOnlyPassed),
      )
    )
      return true;
    if (
      this.declarationsOf(callee).some((each) => statesExtent(each) || statesAllocation(each)) ||
      (isCpp && callee.kind !== "name" && call.args.length > 1 && call.args.some((arg) => this.matters(arg)))
    )
      return true;
    const mayReturnIt = !isOnlyPassed && rows.some(({ operation }) => operation === "search");
    const reached = mayReturnIt
      ? ANY_PARAMETER
      : effects.reduce(
          (sum, each) => sum | each.pointers | each.strings | (isOnlyPassed ? 0 : each.returns | each.stores),
          0,
        );
    return call.args.some((arg, at) => (reached & parameterAt(at) ? this.matters(arg) : this.mattersWhenPassed(arg)));
  }

  private libraryCallMatters(row: LibraryFunction, { args }: CallExpr): boolean {
    if (touchesMemory(row) || row.operation === "allocate" || row.operation === "duplicate") return true;
    const format = itemAt(args, row.format);
    const text = format && stripCasts(format);
    if (text && (text.kind !== "string" || TAKES_TEXT.test(text.value))) return true;
    return [row.source, row.format, ...(row.readsStrings ?? [])].some((index) => {
      const arg = itemAt(args, index);
      const width = row.width === "generic-crt" ? "generic" : row.width;
      return (
        arg !== undefined &&
        arg.kind !== "null" &&
        [arg, stripCasts(arg)].some((each) => characterKindOf(this.types.typeOf(each)) !== width)
      );
    });
  }

  private effectsOf(call: CallExpr): Effects[] {
    const name = calledName(call);
    this.consulted.add(name);
    const effects = this.summaries.effectsOfCall(name, () => linkedSymbolOf(this.types, call));
    for (const each of effects) for (const other of each.consulted) this.consulted.add(other);
    return effects;
  }

  /** Whether TCHAR is wide is not known here. */
  private measuresWideText({ type, operand }: SizeofExpr): boolean {
    const { types } = this;
    const measured = operand ? (namedType(types, operand) ?? types.typeOf(operand)) : type && resolveType(types, type);
    const character = measured && (measured.kind === "array" ? measured.element : measured);
    return character?.kind === "integer" && character.character !== undefined && character.character !== "narrow";
  }

  private mayBePointer(operand: Expr): boolean {
    const { kind } = namedType(this.types, operand) ? { kind: "type" } : evaluateStatic(this.types, operand).type;
    return kind === "pointer";
  }

  private mayBeSized({ type: written }: Declaration, type: CType): boolean {
    const isDeduced = (written.kind === "pointer-type" ? written.target : written).kind === "deduced-type";
    return (
      isDeduced ||
      holdsBuffer(type) ||
      (type.kind === "reference" &&
        (holdsBuffer(type.target) || (written.kind === "reference-type" && written.target.kind === "deduced-type")))
    );
  }

  private declarationsOf(callee: Expr): readonly Declaration[] {
    const binding = callee.kind === "name" ? this.types.meaningOf(callee) : undefined;
    return binding?.kind === "function" ? binding.declarations : [];
  }

  /** Finding the other declarations costs a parse, and they can state no extent for a function that takes only numbers. */
  private prototypesOf(declaration: Declaration): readonly Declaration[] {
    const { types } = this;
    const parameters = types.body.variables.filter(({ parameterIndex }) => parameterIndex !== undefined);
    if (parameters.every((each) => types.bindingOf(each).variable.type.kind === "integer")) return [declaration];
    const name: NameExpr = { kind: "name", name: declaration.name, qualifier: [], start: 0, end: 0, origin: "source" };
    return [declaration, ...this.declarationsOf(name)];
  }
}

const holdsBuffer = (type: CType): boolean =>
  type.kind === "array" || (type.kind === "record" && type.owns !== undefined);

/** A constant pointer or struct may have been initialised with a literal. */
const isSizedGlobal = (binding: Binding | undefined): boolean =>
  binding?.kind === "variable" &&
  (holdsBuffer(binding.variable.type) || binding.initializer !== undefined || isDefinedElsewhere(binding.variable));

/** An array that is only read as a string is a fault when its initialiser leaves out the NUL. */
const isUnendedArray = (binding: Binding | undefined): boolean =>
  binding?.kind === "variable" && elementOf(binding.variable.type) !== undefined && isSizedGlobal(binding);

const statesExtent = ({ type }: Declaration): boolean =>
  type.kind === "function-type" &&
  type.parameters.some(({ annotations }) => annotations.some(({ args }) => args.length > 0));
