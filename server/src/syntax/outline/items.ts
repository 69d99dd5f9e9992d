// The top-level items of a file, and the names that each declares.
import type { Span } from "../../source/span";
import { appendTo, joined, NONE } from "../collections";
import { BRACES, declaredNames, isStatement } from "./heads";
import type { Token } from "../preprocess/lexer";
import type { Language } from "../types";
import { RECORD_KEYWORDS } from "../words";

export interface Item extends Span {
  /** The namespaces and classes around it. */
  readonly scope: readonly string[];
  /** The names and tags that it may declare. */
  readonly names: readonly string[];
  /** Those of the names that surely are types, and those that surely are not. */
  readonly types: readonly string[];
  readonly values: readonly string[];
  /** From `{` to `}` of a function definition, whose name is the first of `names`. */
  readonly body: Span | undefined;
  /** A method written inside its class, whose item contains this one. */
  readonly isMember: boolean;
  /** It stands in an unnamed namespace, so no other file can name it. */
  readonly isPrivate: boolean;
}

export interface Outline {
  /** Every top-level item. Methods written inside their class are only in `functions`. */
  readonly items: readonly Item[];
  readonly functions: readonly Item[];
  readonly itemsByName: ReadonlyMap<string, readonly Item[]>;
  /** Text that reads as statements and lies in no function, as when an undefined macro holds a function's header. */
  readonly looseCode: readonly Span[];
}

/** The item being read. */
export interface Draft {
  head: Token[];
  start: number | undefined;
  tags: string[];
  enumerators: string[];
  parens: number;
  /** It has `=` or braces, so that a function header cannot continue it. */
  hasValue: boolean;
}

/** The namespace or class that the scanner is in. */
export interface Scope {
  readonly names: readonly string[];
  /** The item that a class's definition is a part of. */
  readonly owner: Draft | undefined;
  /** It is an unnamed namespace, or lies in one. */
  readonly isPrivate: boolean;
}

export const emptyDraft = (): Draft => ({
  head: [],
  start: undefined,
  tags: [],
  enumerators: [],
  parens: 0,
  hasValue: false,
});

/** Turns finished drafts into the items of an outline. */
export class ItemList {
  readonly items: Item[] = [];
  readonly looseCode: Span[] = [];
  private readonly functions: Item[] = [];

  constructor(private readonly language: Language) {}

  addFunction(name: string, start: number, body: Span, { names: scope, owner, isPrivate }: Scope): void {
    const names = [name];
    const isMember = owner !== undefined;
    const item = {
      start,
      end: body.end,
      scope,
      names,
      types: NONE,
      values: isMember ? NONE : names,
      body,
      isMember,
      isPrivate,
    };
    this.functions.push(item);
    if (!owner) this.items.push(item);
  }

  addDeclaration(
    { head, start, tags, enumerators }: Draft,
    { names: scope, owner, isPrivate }: Scope,
    end = head.at(-1)?.end,
  ): void {
    if (start === undefined || end === undefined) return;
    if (owner) {
      // Tags and enumerators inside a struct are found through the item that holds it.
      for (const tag of tags) owner.tags.push(tag);
      for (const name of enumerators) owner.enumerators.push(name);
      return;
    }
    if (head.at(-1)?.text !== BRACES && isStatement(head)) this.looseCode.push({ start, end });
    const declared = declaredNames(head);
    const names = joined(joined(tags, enumerators), declared);
    const isAlias = head.some(({ text }) => text === "typedef" || text === "using");
    // What a macro declares, or a class that is only announced, may be either.
    const isValue =
      !isAlias && head[1]?.text !== "(" && !(head.length === 3 && RECORD_KEYWORDS.has(head[0]?.text ?? ""));
    const types = joined(this.language === "cpp" ? tags : NONE, isAlias ? declared : NONE);
    const values = joined(enumerators, isValue ? declared : NONE);
    this.items.push({ start, end, scope, names, types, values, body: undefined, isMember: false, isPrivate });
  }

  finish(): Outline {
    const itemsByName = new Map<string, Item[]>();
    for (const item of [...this.items, ...this.functions.filter((each) => each.isMember)]) {
      for (const name of item.names.length > 1 ? new Set(item.names) : item.names) appendTo(itemsByName, name, item);
    }
    return {
      items: this.items,
      functions: this.functions,
      looseCode: this.looseCode,
      itemsByName,
    };
  }
}
