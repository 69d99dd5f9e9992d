// One file as a translation unit sees it. Its items are expanded and parsed when they are first asked for.
import type { Span } from "../../source/span";
import type { Declaration, Expr, FunctionDefinition, RecordDefinition } from "../ast";
import { isDead, isUndecided, type Arm, type Truth } from "../preprocess/branches";
import { cached, lastWhile, NONE } from "../collections";
import { expand } from "../preprocess/expander";
import { readExpression } from "../parse/expressions";
import { readFunction, readHeader } from "../parse/function-definition";
import type { ScannedFile } from "./header-cache";
import { countTokens, tokenize, type Token } from "../preprocess/lexer";
import type { MacroDefinition } from "../preprocess/macro-definition";
import type { Inclusion, MacroTable } from "../preprocess/macro-table";
import { normalise } from "../preprocess/normalise";
import { headStart } from "../outline/brace-macros";
import type { Item } from "../outline/items";
import { Reader, type Surroundings } from "../parse/reader";
import { variantsOf } from "../preprocess/variants";
import { readDeclarations } from "../parse/records";
import { type Oracle, SharedParses } from "./shared-parses";
import { LimitError, type FunctionHandle, type Language } from "../types";
import { decorationOf, isMacroLike } from "../words";
import { withoutRepeatedClass } from "./split-class";

/** What the files of one unit share. */
export interface Environment {
  readonly language: Language;
  readonly macros: MacroTable;
  isType(name: string): boolean | undefined;
  isLibraryFunction(name: string): boolean;
  /** What a macro stands for when it is an `#ifndef` fallback: itself, a guess, or nothing that is known. */
  fallback(definition: MacroDefinition): MacroDefinition | undefined;
  mentions(text: string, span: Span, test: (token: string) => boolean): boolean;
}

export interface ItemContents {
  readonly declarations: readonly Declaration[];
  readonly records: readonly RecordDefinition[];
}

const NOTHING: ItemContents = { declarations: NONE, records: NONE };
const SHARED_CONTENTS = new SharedParses<ItemContents>();
/** In characters. A shorter item is parsed about as quickly as its answers are compared. */
const SHORTEST_SHARED = 200;

export class FileSyntax implements Surroundings {
  readonly language: Language;
  readonly path: string;
  private readonly contents = new Map<Item, ItemContents>();
  private readonly handles = new Map<Item, FunctionHandle>();
  private readonly truthOf = (arm: Arm): Truth => this.environment.macros.truthOf(arm, this.file);

  constructor(
    readonly file: Inclusion & ScannedFile,
    private readonly environment: Environment,
  ) {
    this.language = environment.language;
    this.path = file.directives.path;
  }

  isType(name: string): boolean | undefined {
    return this.environment.isType(name);
  }

  /** The items that may declare a name, but for those in branches that this unit decides false. */
  itemsNamed(name: string): readonly Item[] {
    return (
      this.file.outline.itemsByName.get(name)?.filter((item) => !isDead(this.armAt(item.start), this.truthOf)) ?? NONE
    );
  }

  armAt(offset: number): Arm | undefined {
    return lastWhile(this.file.directives.lines, (line) => line.start < offset)?.armAfter;
  }

  /** An item that passes a limit declares nothing, so that it costs only itself. */
  contentsOf(item: Item): ItemContents {
    return cached(this.contents, item, () => {
      try {
        const oracle = this.oracleFor(item);
        if (item.body || item.end - item.start < SHORTEST_SHARED) return this.readContents(item, oracle);
        return SHARED_CONTENTS.get(item, this.file.directives.lines, oracle, (asked) => this.readContents(item, asked));
      } catch (error) {
        if (error instanceof LimitError) return NOTHING;
        throw error;
      }
    });
  }

  handleOf(item: Item): FunctionHandle {
    return cached(this.handles, item, () => {
      const { start, end, names, body: bodySpan = item } = item;
      let result: readonly FunctionDefinition[] | LimitError | undefined;
      const parse = (): readonly FunctionDefinition[] => {
        if ((result ??= this.readDefinitions(item)) instanceof LimitError) throw result;
        return result;
      };
      const mentions = (test: (token: string) => boolean): boolean =>
        this.environment.mentions(this.file.directives.text, bodySpan, test);
      const name = names[0] ?? "";
      let counted: number | undefined;
      const tokenCount = (): number => (counted ??= countTokens(this.file.directives.text, bodySpan));
      return { name, path: this.path, start, end, bodySpan, mentions, tokenCount, parse };
    });
  }

  parseExpression(text: string, offset: number): Expr | undefined {
    try {
      const r = new Reader(
        normalise(
          expand(tokenize(text), (name) => this.macroToExpand(name, offset)),
          this.language,
        ),
        this,
      );
      const expression = r.attempt(() => readExpression(r, 0, r.tokens.length));
      return r.errors === 0 ? expression : undefined;
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  }

  /** Annotations, calling conventions and NULL say more as they are written. */
  private macroToExpand(name: string, offset: number): MacroDefinition | undefined {
    const state = this.environment.macros.stateAt(name, this.file, offset);
    if (!state?.definition || name === "NULL") return undefined;
    // `#define new DEBUG_NEW` only notes where each block was allocated.
    if (name === "new" && this.language === "cpp") return undefined;
    if (state.ambiguous) return withPrototypes(this.environment.macros.definitionsOf(name));
    if (state.conditional && (this.hidesLibraryFunction(state.definition) || this.hidesType(state.definition)))
      return undefined;
    const decoration = decorationOf(name);
    if (decoration && (decoration !== "weak" || state.definition.body === "")) return undefined;
    if (state.guess !== undefined) return state.definition.assuming(state.guess);
    return state.isFallback ? this.environment.fallback(state.definition) : state.definition;
  }

  /** The other builds call the library's, and more is known of that than of its stand-in. */
  private hidesLibraryFunction({ name, tokens }: MacroDefinition): boolean {
    const { environment } = this;
    return environment.isLibraryFunction(name) && !tokens.some(({ text }) => environment.isLibraryFunction(text));
  }

  /** `#define INFO INFOW` under a switch that nothing in sight sets. Without it, the name is a type of its own. */
  private hidesType({ name, body }: MacroDefinition): boolean {
    return /^(?!\d)\w+$/.test(body) && this.isType(name) === true && this.isType(body) === true;
  }

  /** A function is defined only in the builds where no macro stands in for it. */
  private definesDespiteMacro({ body, names }: Item, name: string, offset: number): boolean {
    const [own = ""] = names;
    // The name may have been renamed by another macro first.
    if (!body || offset > body.start || isMacroLike(name) || !this.file.directives.text.startsWith(own, offset))
      return false;
    const state = this.environment.macros.stateAt(name, this.file, offset);
    return (
      state?.conditional === true &&
      state.definition !== undefined &&
      (state.definition.parameters !== undefined || !/^(?!\d)\w+$/.test(state.definition.body))
    );
  }

  private oracleFor(item: Item): Oracle {
    return {
      macroAt: (name, offset) =>
        this.definesDespiteMacro(item, name, offset) ? undefined : this.macroToExpand(name, offset),
      isType: (name) => this.isType(name),
      truthOf: this.truthOf,
      conditional: this.file.conditional,
      guess: this.file.guess,
    };
  }

  private readersOf(
    item: Item,
    end: number,
    { macroAt, isType, truthOf, conditional, guess } = this.oracleFor(item),
  ): Reader[] {
    const variants = variantsOf(this.file.directives, { start: item.start, end }, truthOf);
    const isConditional =
      conditional ||
      isUndecided(this.armAt(item.start), truthOf) ||
      (variants.length > 1 && (!item.body || end < item.end));
    const surroundings: Surroundings = {
      language: this.language,
      path: this.path,
      isType,
    };
    return variants.map((tokens) => {
      if (guess !== undefined) for (const token of tokens) token.guess = guess;
      const expanded = expand(tokens, macroAt);
      const r = new Reader(
        normalise(item.body ? withoutEarlierItems(expanded, item) : expanded, this.language),
        surroundings,
      );
      r.scope = item.scope;
      r.undecided = Number(isConditional);
      return r;
    });
  }

  private readContents(item: Item, oracle: Oracle): ItemContents {
    if (item.body) {
      const headers = this.readersOf(item, item.body.start + 1, oracle).flatMap((r) => readHeader(r) ?? []);
      return {
        declarations: headers.map(({ declaration }) => ({ ...declaration, start: item.start, end: item.end })),
        records: NONE,
      };
    }
    const variants = this.readersOf(item, item.end, oracle).map((r) => ({
      declarations: [...readDeclarations(r, 0, r.tokens.length), ...r.enumerators],
      records: r.records,
    }));
    const kept = withoutRepeatedClass(variants, this.file.directives.lines);
    return {
      declarations: kept.flatMap(({ declarations }) => declarations),
      records: kept.flatMap(({ records }) => records),
    };
  }

  private readDefinitions(item: Item): readonly FunctionDefinition[] | LimitError {
    try {
      const oracle = this.oracleFor(item);
      const read = (asked: Oracle): FunctionDefinition[] =>
        this.readersOf(item, item.end, asked).flatMap((r) => readFunction(r) ?? []);
      const expanded = read(oracle);
      const definitions = expanded.length > 0 ? expanded : read(keepingOwnName(oracle, item));
      // A macro that expands to nothing leaves no token to start the span.
      return definitions.map((each) => ({
        ...each,
        declaration: { ...each.declaration, start: item.start, end: item.end },
      }));
    } catch (error) {
      if (error instanceof LimitError) return error;
      throw error;
    }
  }
}

/** Of `#define OF(list) list` and `#define OF(list) ()`, the first: the other is for compilers that know no prototypes. */
function withPrototypes(definitions: readonly MacroDefinition[]): MacroDefinition | undefined {
  const full = definitions.length > 1 ? definitions.find(({ body }) => !/\(\s*\)$/.test(body)) : undefined;
  return full && definitions.every((other) => other.sameAs(full) || other.dropsListOf(full)) ? full : undefined;
}

/** For a function whose header a macro of its own name would destroy. */
function keepingOwnName(oracle: Oracle, { names, body }: Item): Oracle {
  return {
    ...oracle,
    macroAt: (name, offset) =>
      name === names[0] && offset < (body?.start ?? 0) ? undefined : oracle.macroAt(name, offset),
  };
}

/** Macros before a function, such as those of an event table, may expand to whole items and namespaces of their own. */
function withoutEarlierItems(tokens: Token[], { names, body }: Item): Token[] {
  const own = names[0]?.replace("~", "");
  const bodyStart = tokens.findIndex(({ start }) => start >= (body?.start ?? 0));
  const head = bodyStart < 0 ? tokens : tokens.slice(0, bodyStart);
  if (!head.some(({ text, site }) => site && /^[;{}:]$/.test(text))) return tokens;
  const name = head.findLastIndex(({ text }, at) => text === own && tokens[at + 1]?.text === "(");
  // A macro may also make the function's name, which then stands in the last head before the body.
  return tokens.slice(headStart(tokens, name < 0 ? head.length : name));
}
