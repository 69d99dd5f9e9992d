// The places where one file names a function, with the facts of each call.
import { classOf, declares, lineageOf, sameScope } from "../program/classes";
import {
  type FunctionDeclaration,
  mentionsIn,
  type WrittenDeclaration,
  type WrittenElsewhere,
  type WrittenUse,
} from "../program/mentions";
import type { Span } from "../source/span";
import { pausePoint } from "../source/steps";
import type { Declaration, Expr } from "../syntax/ast";
import { cached } from "../syntax/collections";
import type { FunctionHandle } from "../syntax/types";
import { unparen } from "../syntax/walk";
import { codeIn } from "../syntax/comments";
import type { CallFact, FileModel, FunctionFacts } from "./facts";

export type { FunctionDeclaration };

export type DeclarationMention = WrittenDeclaration & { readonly model: FileModel };
export type OpaqueMention = WrittenElsewhere & { readonly model: FileModel };

export interface CallMention {
  readonly kind: "call";
  readonly model: FileModel;
  readonly span: Span;
  readonly caller: FunctionHandle;
  /** The call in every character set and `#if` variant of the caller. Never empty. */
  readonly sites: readonly { readonly facts: FunctionFacts; readonly call: CallFact }[];
}

export type Mention = DeclarationMention | CallMention | OpaqueMention;

const mentionsByName = new WeakMap<FileModel, Map<string, readonly Mention[]>>();

/** Leaves out the variables, parameters and fields that only share the name. */
export function mentionsOf(model: FileModel, name: string): readonly Mention[] {
  const known = mentionsByName.get(model) ?? new Map<string, readonly Mention[]>();
  mentionsByName.set(model, known);
  return cached(known, name, () =>
    mentionsIn(model.unit, name).flatMap((mention) =>
      mention.kind === "use" ? classifyUse(model, mention) : [{ ...mention, model }],
    ),
  );
}

function classifyUse(model: FileModel, { span, user: handle }: WrittenUse): Mention[] {
  pausePoint();
  const sites = model
    .analyze(handle)
    .flatMap((facts) =>
      facts.calls.filter((call) => isCalleeAt(call.node.callee, span)).map((call) => ({ facts, call })),
    );
  if (sites.length > 0) return [{ kind: "call", model, span, caller: handle, sites }];
  const isField =
    model.unit.language === "c" &&
    /(\.|->)$/.test(codeIn(model.unit, { start: handle.start, end: span.start }).trimEnd().slice(-2));
  return isField ? [] : [{ kind: "other", model, span }];
}

function isCalleeAt(callee: Expr, span: Span): boolean {
  const named = unparen(callee);
  if (named.origin !== "source") return false;
  if (named.kind === "member") return named.nameSpan.end === span.end;
  return named.kind === "name" && (named.templateArguments ? named.start === span.start : named.end === span.end);
}

/** Whether a call of a name reaches the given function, and not another of that name. Undefined when that cannot be told. */
export function reaches(mention: CallMention, target: Declaration, className: string | undefined): boolean | undefined {
  const { unit } = mention.model;
  const [site] = mention.sites;
  if (!site) return undefined;
  const declaringClass = (name: string | undefined): string | undefined =>
    name === undefined ? undefined : lineageOf(unit, name).classes.find((record) => declares(record, target.name))?.tag;

  const callee = unparen(site.call.node.callee);
  if (callee.kind === "member") {
    if (className === undefined) return false;
    const { type } = site.call.point.evaluate(callee.object);
    const isIndirect = type.kind === "pointer" || type.kind === "reference";
    const object = isIndirect ? type.target : type;
    // An arrow on a class is a smart pointer, which may hold anything.
    if (object.kind !== "record" || (callee.arrow && type.kind !== "pointer")) return undefined;
    const objectClass = object.definition?.tag ?? object.name;
    return (declaringClass(objectClass) ?? objectClass) === className;
  }

  const qualifier = callee.kind === "name" ? callee.qualifier.at(-1) : undefined;
  const owner = declaringClass(qualifier ?? site.facts.definition.declaration.scope.at(-1));
  if (owner !== undefined || className !== undefined) return owner === className;
  if (qualifier !== undefined) return qualifier === (target.scope.at(-1) ?? "");
  const free = unit.lookup(target.name).filter((declaration) => classOf(unit, declaration) === undefined);
  const elsewhere = free.filter((declaration) => !sameScope(declaration, target));
  if (elsewhere.length === 0) return true;
  return elsewhere.length === free.length ? false : undefined;
}
