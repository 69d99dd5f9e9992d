// Accounts for every place where one file names a function.
import { contains, type Span, touches, sameSpan } from "../source/span";
import type { Declaration, FunctionDefinition, FunctionTypeNode } from "../syntax/ast";
import type { FunctionHandle, TranslationUnit } from "../syntax/types";
import { withinStack } from "../syntax/limits";
import { type ResolvedBody, resolvedBodyOf } from "../semantics/body/resolved-body";

export type FunctionDeclaration = Declaration & { readonly type: FunctionTypeNode };

export interface WrittenDeclaration {
  readonly kind: "declaration";
  readonly span: Span;
  readonly declaration: FunctionDeclaration;
  /** Absent for a prototype. */
  readonly definition?: FunctionDefinition;
}

/** The name stands in a function's body, where no variable hides it. */
export interface WrittenUse {
  readonly kind: "use";
  readonly span: Span;
  readonly user: FunctionHandle;
}

/** `other` is anything that is not understood, which is nearly always the function's address being taken. */
export interface WrittenElsewhere {
  readonly kind: "inactive" | "macro" | "other";
  readonly span: Span;
}

export type WrittenMention = WrittenDeclaration | WrittenUse | WrittenElsewhere;

/** Leaves out the variables and parameters that only share the name. */
export const mentionsIn = (unit: TranslationUnit, name: string): WrittenMention[] =>
  unit.occurrences(name).flatMap((span) => classify(unit, name, span));

export function functionAt({ functions }: TranslationUnit, offset: number): FunctionHandle | undefined {
  let low = 0;
  for (let high = functions.length; low < high;) {
    const middle = (low + high) >>> 1;
    if ((functions[middle]?.start ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  const handle = functions[low - 1];
  return handle && touches(handle, offset) ? handle : undefined;
}

function isFunction(declaration: Declaration): declaration is FunctionDeclaration {
  return declaration.role === "function" && declaration.type.kind === "function-type";
}

function classify(unit: TranslationUnit, name: string, span: Span): WrittenMention[] {
  if (unit.inactive.some((branch) => contains(branch, span))) return [{ kind: "inactive", span }];
  const directive = unit.directives.find((line) => contains(line, span));
  if (directive) return directive.name === "define" || directive.name === "pragma" ? [{ kind: "macro", span }] : [];
  const handle = functionAt(unit, span.start);
  if (handle) return classifyInFunction(handle, name, span);
  const declaration = unit
    .declarationsAt(span.start)
    .flatMap(withNested)
    .find((candidate) => isNamedAt(candidate, span));
  if (!declaration) return [{ kind: "other", span }];
  return isFunction(declaration) ? [{ kind: "declaration", span, declaration }] : [];
}

function classifyInFunction(handle: FunctionHandle, name: string, span: Span): WrittenMention[] {
  const readings = handle.parse();
  const defined = readings.filter((definition) => isNamedAt(definition.declaration, span));
  if (defined.length > 0) {
    return defined.map((definition) => ({
      kind: "declaration",
      span,
      declaration: definition.declaration,
      definition,
    }));
  }
  const bodies = withinStack(() => readings.map(resolvedBodyOf));
  if (bodies.some((body) => namesVariableAt(body, name, span))) return [];
  const local = bodies.flatMap((body) => body.otherDeclarations).find((each) => isNamedAt(each, span));
  if (local) return isFunction(local) ? [{ kind: "declaration", span, declaration: local }] : [];
  return [{ kind: "use", span, user: handle }];
}

function namesVariableAt({ variables }: ResolvedBody, name: string, span: Span): boolean {
  return variables.some(
    ({ declaration, uses }) =>
      declaration.name === name && (isNamedAt(declaration, span) || uses.some(({ node }) => sameSpan(node, span))),
  );
}

/** A declaration with its members and parameters, at any depth. */
function withNested(declaration: Declaration): Declaration[] {
  const { type } = declaration;
  const members = type.kind === "record-type" ? (type.definition?.members ?? []) : [];
  const parameters = type.kind === "function-type" ? type.parameters : [];
  return [declaration, ...[...members, ...parameters].flatMap(withNested)];
}

function isNamedAt(declaration: Declaration, span: Span): boolean {
  return declaration.nameSpan.end === span.end;
}
