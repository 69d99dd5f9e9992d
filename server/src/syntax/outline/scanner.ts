// Follows a file's braces and semicolons to tell where each top-level item starts and ends.
import type { Span } from "../../source/span";
import { isInFirstColumn, skipComment } from "../preprocess/characters";
import { NONE } from "../collections";
import { type BraceMacros, headStart, type Invocation, unpairedBraces } from "./brace-macros";
import { Cursor, startsFunction } from "./cursor";
import type { DirectiveReader, Directives } from "../preprocess/directives";
import { bareMacroLength, BRACES, classifyOpening, oldStyleHeadLength, type Opening } from "./heads";
import { makeToken, type Token } from "../preprocess/lexer";
import { checkNesting } from "../limits";
import type { Language } from "../types";
import { ACCESS_KEYWORDS } from "../words";
import { type Draft, emptyDraft, ItemList, type Outline, type Scope } from "./items";

const BRACE_OR_QUOTED = /[{}/"']/g;
const OLD_STYLE_PARAMETERS = 32;

export class Scanner {
  private readonly list: ItemList;
  private readonly outerScopes: Scope[] = [];
  private readonly cursor: Cursor;
  private scope: Scope = { names: NONE, owner: undefined, isPrivate: false };
  private draft = emptyDraft();
  /** The last item that could be the start of a K&R definition. */
  private oldStyle: { readonly index: number; readonly head: Token[] } | undefined;

  constructor(
    private readonly found: Directives,
    reader: DirectiveReader,
    private readonly language: Language,
    private readonly macros: BraceMacros | undefined,
  ) {
    this.list = new ItemList(language);
    // Of a head that an `#if` splits, the last arm is enough to tell what the item is.
    this.cursor = new Cursor(found, reader, (group) => {
      const { draft } = this;
      while ((draft.head.at(-1)?.start ?? -1) > group.start) this.count(draft.head.pop()?.text, -1);
    });
  }

  scan(): Outline {
    for (let token = this.cursor.next(); token; token = this.cursor.next()) this.take(token);
    while (this.outerScopes.length > 0) this.closeScope(this.found.text.length);
    this.endDeclaration();
    return this.list.finish();
  }

  private take(token: Token): void {
    const { head, parens, hasValue } = this.draft;
    if (token.text === "{") {
      this.open(token);
    } else if (token.text === "}") {
      this.closeScope(token.end);
    } else if (token.text === ";") {
      this.endDeclaration(token.end);
    } else if (token.text === ":" && this.scope.owner && ACCESS_KEYWORDS.has(head.at(-1)?.text ?? "")) {
      this.draft = emptyDraft();
    } else if (parens === 0 && !hasValue && this.macros && this.macros.balanceOf(token) !== 0) {
      this.takeBraceMacro(
        this.macros,
        this.macros.read(token, () => this.cursor.next()),
      );
    } else {
      const { text } = this.found;
      if ((parens > 0 || hasValue) && isInFirstColumn(text, token.start) && startsFunction(text, token.start))
        this.endDeclaration();
      this.append(token);
    }
  }

  /** A namespace that a macro opens is nameless, as it is in the headers, which are scanned without their includes. */
  private takeBraceMacro(macros: BraceMacros, { written, expansion }: Invocation): void {
    const [start, end] = [written[0]?.start ?? 0, written.at(-1)?.end ?? 0];
    const unpaired = unpairedBraces(expansion);
    if (unpaired.length === 0) for (const token of written) this.append(token);
    for (const [done, at] of unpaired.entries()) {
      if (expansion[at]?.text === "}") {
        this.closeScope(end);
        continue;
      }
      const from = headStart(expansion, at);
      const head = [...(from === 0 ? this.draft.head : []), ...expansion.slice(from, at)];
      const opening = classifyOpening(head, this.language === "cpp");
      if (opening.kind === "namespace") {
        this.openScope([], undefined);
        continue;
      }
      this.draft.start ??= start;
      if (opening.kind === "record") {
        this.draft.head = head;
        if (opening.tag !== undefined) this.draft.tags.push(opening.tag);
        this.openScope(opening.tag === undefined ? [] : [opening.tag], this.draft);
        continue;
      }
      // The last character of the invocation stands for the brace.
      const body = { start: end - 1, end: this.cursor.skipMacroBraces(unpaired.length - done, macros) };
      if (opening.kind === "function") return this.endFunction(opening.name, body);
      this.draft.head = head;
      this.appendSkipped(body);
      return this.endDeclaration();
    }
  }

  private append(token: Token): void {
    this.draft.head.push(token);
    this.draft.start ??= token.start;
    this.count(token.text, 1);
  }

  private count(text: string | undefined, step: number): void {
    if (text === "(") this.draft.parens += step;
    else if (text === ")") this.draft.parens -= step;
    else if (text === "=" || text === BRACES) this.draft.hasValue = true;
  }

  private appendBraces(span: Span): void {
    this.append(makeToken("punctuator", BRACES, span, false, true));
  }

  /** Braces that hold statements and open no function are a lambda, or a body whose header is not understood. */
  private appendSkipped(span: Span): void {
    if (this.found.text.slice(span.start, span.end).includes(";")) this.list.looseCode.push(span);
    this.appendBraces(span);
  }

  private open(brace: Token): void {
    if (this.draft.head.length === 0) this.resumeOldStyle();
    else if (!this.draft.hasValue) this.splitBareMacros();
    const { draft } = this;
    const isValue = draft.parens > 0 || (draft.head.length > 2000 && draft.hasValue);
    const opening: Opening = isValue ? { kind: "initializer" } : classifyOpening(draft.head, this.language === "cpp");
    switch (opening.kind) {
      case "namespace":
        this.openScope(opening.names, undefined);
        return;
      case "record":
        if (opening.tag !== undefined) draft.tags.push(opening.tag);
        draft.start ??= brace.start;
        if (this.hasInnerBraces(brace)) this.openScope(opening.tag === undefined ? [] : [opening.tag], draft);
        else this.appendBraces({ start: brace.start, end: this.cursor.skipBraces() });
        return;
      case "enum":
        if (opening.tag !== undefined) draft.tags.push(opening.tag);
        this.readEnumerators(brace);
        return;
      case "function":
        this.endFunction(opening.name, { start: brace.start, end: this.cursor.skipBraces() });
        return;
      case "initializer":
      case "stray":
        this.appendSkipped({ start: brace.start, end: this.cursor.skipBraces() });
        if (opening.kind === "stray") this.endDeclaration();
    }
  }

  /** Without them a record defines no method, tag or enumerator, so its members need not be read. A literal may hide one. */
  private hasInnerBraces({ end }: Token): boolean {
    const { text } = this.found;
    BRACE_OR_QUOTED.lastIndex = end;
    while (BRACE_OR_QUOTED.test(text)) {
      const at = BRACE_OR_QUOTED.lastIndex - 1;
      if (text[at] !== "/") return text[at] !== "}";
      BRACE_OR_QUOTED.lastIndex = Math.max(at + 1, skipComment(text, at));
    }
    return true;
  }

  private resumeOldStyle(): void {
    const { oldStyle } = this;
    const { items } = this.list;
    this.oldStyle = undefined;
    if (!oldStyle || this.scope.owner || items.length - oldStyle.index > OLD_STYLE_PARAMETERS) return;
    this.draft = { ...emptyDraft(), head: oldStyle.head, start: items[oldStyle.index]?.start };
    items.length = oldStyle.index;
  }

  private openScope(names: readonly string[], owner: Draft | undefined): void {
    this.outerScopes.push(this.scope);
    checkNesting((this.cursor.scopes = this.outerScopes.length), "Namespaces and classes");
    const isPrivate = this.scope.isPrivate || this.draft.head.at(-1)?.text === "namespace";
    this.scope = { names: [...this.scope.names, ...names], owner, isPrivate };
    this.draft = emptyDraft();
  }

  private closeScope(end: number): void {
    this.endDeclaration();
    const { owner } = this.scope;
    this.scope = this.outerScopes.pop() ?? this.scope;
    this.cursor.scopes = this.outerScopes.length;
    if (!owner) return;
    this.draft = owner;
    this.appendBraces({ start: end - 1, end });
  }

  private readEnumerators(brace: Token): void {
    let previous = brace;
    let token = this.cursor.next();
    for (; token && token.text !== "}" && token.text !== ";"; token = this.cursor.next()) {
      if (token.kind === "name" && (token.startsLine || "{,(".includes(previous.text)))
        this.draft.enumerators.push(token.text);
      previous = token;
    }
    this.appendBraces({ start: brace.start, end: (token ?? previous).end });
    if (token?.text === ";") this.endDeclaration(token.end);
  }

  private splitBareMacros(): void {
    const { draft } = this;
    let from = 0;
    for (let length; (length = bareMacroLength(draft.head, from)) > 0; from += length) {
      const macro = draft.head.slice(from, from + length);
      const start = from === 0 ? draft.start : macro[0]?.start;
      this.list.addDeclaration({ ...emptyDraft(), head: macro, start }, this.scope);
    }
    if (from === 0) return;
    draft.head = draft.head.slice(from);
    draft.start = draft.head[0]?.start;
  }

  private endFunction(name: string, body: Span): void {
    this.list.addFunction(name, this.draft.start ?? body.start, body, this.scope);
    this.draft = emptyDraft();
    this.oldStyle = undefined;
  }

  private endDeclaration(end?: number): void {
    const oldStyleLength = this.language === "c" ? oldStyleHeadLength(this.draft.head) : 0;
    if (oldStyleLength > 0)
      this.oldStyle = { index: this.list.items.length, head: this.draft.head.slice(0, oldStyleLength) };
    else this.splitBareMacros();
    this.list.addDeclaration(this.draft, this.scope, end);
    this.draft = emptyDraft();
  }
}
