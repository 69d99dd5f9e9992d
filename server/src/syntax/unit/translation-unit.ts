// A file with the headers that it reaches: the implementation of `TranslationUnit`.
import type { Span } from "../../source/span";
import type { Declaration, Expr, RecordDefinition } from "../ast";
import type { Arm } from "../preprocess/branches";
import type { BuiltIns } from "./built-ins";
import { appendTo, cached, joined, lastWhile, NONE } from "../collections";
import { type DirectiveHost, Directives, type DirectiveLine, type IncludeLine } from "../preprocess/directives";
import { FileSyntax, type Environment } from "./file-syntax";
import type { Configuration, HeaderCache } from "./header-cache";
import { IncludeGraph, type IncludedFile } from "./include-graph";
import { someWord } from "../preprocess/lexer";
import { checkFileSize } from "../limits";
import { MacroTable, type Inclusion } from "../preprocess/macro-table";
import { Mentions } from "../preprocess/mentions";
import { judgeFallback } from "./fallbacks";
import type { MacroDefinition } from "../preprocess/macro-definition";
import { UnitPreprocessing } from "./preprocessing";
import type { Item } from "../outline/items";
import { scanFile } from "../outline/outline";
import type {
  Branch,
  BuildMacros,
  Dialect,
  Directive,
  FunctionHandle,
  Include,
  Language,
  Macro,
  Preprocessing,
  TranslationUnit,
  UnitInput,
} from "../types";
import { unanalysedCodeNotes } from "./unanalysed-code";

/** What units with the same language and settings share. */
export interface Shared {
  readonly dialect: Dialect;
  readonly builtIns: BuiltIns;
  readonly configuration: Configuration;
  readonly cache: HeaderCache;
}

/** An item that may declare a name. */
interface Candidate {
  readonly file: FileSyntax;
  readonly item: Item;
  readonly rank: "project" | "built-in" | "system";
}

function branchesAround(innermost: Arm | undefined): Branch[] {
  const branches: Branch[] = [];
  for (let arm = innermost; arm; arm = arm.parent) {
    const { start, end, directive, argument, truth } = arm;
    if (arm.role !== "guard")
      branches.push({ start, end, text: `${directive} ${argument}`.trim(), decided: truth !== undefined });
  }
  return branches.reverse();
}

function directiveOf({ start, end, name, argument, arm, inBraces }: DirectiveLine): Directive {
  return { start, end, name, argument, inBraces, conditions: branchesAround(arm) };
}

export class Unit implements TranslationUnit, Environment {
  readonly path: string;
  readonly text: string;
  readonly language: Language;
  readonly macros: MacroTable;
  readonly functions: readonly FunctionHandle[];
  readonly items: readonly Item[];
  readonly includes: readonly Include[];
  readonly comments: readonly Span[];
  readonly inactive: readonly Span[];
  readonly headers: readonly string[];
  readonly notes: readonly string[];
  readonly preprocessing: Preprocessing;
  private readonly buildMacros: BuildMacros | undefined;
  private readonly graph: IncludeGraph;
  private readonly main: FileSyntax;
  private readonly mentioned: Mentions;
  private readonly includeLines = new Map<number, IncludeLine>();
  private readonly headerSyntax = new Map<IncludedFile, FileSyntax>();
  private readonly declarations = new Map<string, readonly Declaration[]>();
  private readonly tags = new Map<string, readonly RecordDefinition[]>();
  private readonly definitions = new Map<string, readonly FunctionHandle[]>();
  private readonly typeNames = new Map<string, readonly boolean[]>();
  private readonly candidates = new Map<string, readonly Candidate[]>();
  private wordStarts: Map<string, number[]> | undefined;
  private allDirectives: readonly Directive[] | undefined;

  /** @throws LimitError */
  constructor(
    { path, text, headers, forcedIncludes = NONE, buildMacros }: UnitInput,
    private readonly shared: Shared,
  ) {
    checkFileSize(text);
    const { dialect, builtIns, configuration, cache } = shared;
    [this.path, this.text, this.language] = [path, text, configuration.language];
    const directives = new Directives(path, text);
    const self: Inclusion = { directives, trail: NONE, isSystem: false, conditional: false };
    const graph = (this.graph = new IncludeGraph(path, headers, cache, dialect));
    this.buildMacros = buildMacros;
    const hasDefinition = (name: string): boolean => macros.definitionsOf(name).length > 0;
    const macros: MacroTable = (this.macros = new MacroTable({
      predefined: configuration.predefined,
      filesWith: (name) => (directives.macros.has(name) ? [self, ...graph.filesWith(name)] : graph.filesWith(name)),
      builtIn: (name) => builtIns.macro(name),
      isReserved: (name) => dialect.isLibraryName(name),
      given: (name) => buildMacros?.isDefined(name, hasDefinition),
    }));
    graph.force(forcedIncludes);
    this.preprocessing = new UnitPreprocessing(self, graph, macros);
    const host: DirectiveHost = {
      evaluate: (arm) => macros.conditionOf(arm, self),
      include: (line) => graph.add(line),
    };
    const outline = scanFile(directives, this.language, host, (name, offset) => {
      const state = macros.stateAt(name, self, offset);
      return state?.ambiguous ? undefined : state?.definition;
    });
    macros.seal();
    this.main = new FileSyntax(Object.assign(self, { outline }), this);
    this.mentioned = new Mentions(macros);
    this.functions = outline.functions.map((item) => this.main.handleOf(item));
    this.items = outline.items;
    this.includes = directives.includes.map((include) => {
      this.includeLines.set(include.line.start, include);
      return {
        ...directiveOf(include.line),
        header: include.header,
        angled: include.angled,
        resolved: graph.targetOf(include),
      };
    });
    ({ comments: this.comments, inactive: this.inactive } = directives);
    this.headers = [...graph.files.keys()];
    this.notes = [...graph.notes, ...unanalysedCodeNotes(text, outline, macros, dialect)];
  }

  get directives(): readonly Directive[] {
    return (this.allDirectives ??= this.main.file.directives.lines.map(directiveOf));
  }

  conditionsAt(offset: number): readonly Branch[] {
    return branchesAround(this.main.armAt(offset));
  }

  reachedBy(include: Include, options?: { readonly unconditionally: boolean }): ReadonlySet<string> {
    const line = this.includeLines.get(include.start);
    return line ? this.graph.baseNamesReachedBy(line, options?.unconditionally ?? false) : new Set();
  }

  lookup(name: string): readonly Declaration[] {
    return cached(this.declarations, name, () =>
      this.search(name, (file, item) =>
        item.isMember ? NONE : file.contentsOf(item).declarations.filter((each) => each.name === name),
      ),
    );
  }

  lookupBuiltIn(name: string): readonly Declaration[] {
    const { syntax } = this.shared.builtIns;
    return syntax
      .itemsNamed(name)
      .flatMap((item) => syntax.contentsOf(item).declarations.filter((each) => each.name === name));
  }

  lookupTag(tag: string): readonly RecordDefinition[] {
    return cached(this.tags, tag, () =>
      this.search(tag, (file, item) =>
        item.body ? NONE : file.contentsOf(item).records.filter((each) => each.tag === tag),
      ),
    );
  }

  usesNamespace(name: string): boolean {
    return cached(this.candidates, name, () => this.findCandidates(name)).some(({ file, item }) =>
      /^using\s+namespace\b/.test(file.file.directives.text.slice(item.start, item.end)),
    );
  }

  definitionsOf(name: string): readonly FunctionHandle[] {
    return cached(this.definitions, name, () =>
      this.search(name, (file, item) => (item.body ? [file.handleOf(item)] : NONE)),
    );
  }

  /** Goes by the outline alone, so that parsing one item never needs another to be parsed. */
  isType(name: string): boolean | undefined {
    const answers = cached(this.typeNames, name, () =>
      this.search(name, (_, item) =>
        item.types.includes(name) ? [true] : item.values.includes(name) ? [false] : NONE,
      ),
    );
    return answers.length > 0 ? answers.includes(true) : undefined;
  }

  isLibraryFunction(name: string): boolean {
    return this.shared.dialect.isLibraryFunction(name);
  }

  fallback(definition: MacroDefinition): MacroDefinition | undefined {
    // A fallback for `min` or `snprintf` stands for what the build's would do too.
    if (definition.parameters || this.isLibraryFunction(definition.body)) return definition;
    const standard = this.shared.builtIns.macro(definition.name)?.definition;
    return judgeFallback(definition, standard, this.buildMacros, this.graph.missesHeader);
  }

  mentions(text: string, span: Span, test: (token: string) => boolean): boolean {
    return this.mentioned.within(text, span, test);
  }

  declarationsAt(offset: number): readonly Declaration[] {
    const item = lastWhile(this.items, (each) => each.start <= offset);
    return item && offset <= item.end ? this.main.contentsOf(item).declarations : NONE;
  }

  macroAt(name: string, offset: number): Macro | undefined {
    const state = this.macros.stateAt(name, this.main.file, offset);
    if (!state?.definition) return undefined;
    const { parameters, body, location } = state.definition;
    return {
      name,
      parameters,
      body,
      location,
      conditional: state.conditional || state.guess !== undefined,
      ambiguous: state.ambiguous,
    };
  }

  macroDefinitions(name: string): readonly MacroDefinition[] {
    return this.macros.definitionsOf(name);
  }

  macrosUsing(word: string, offset: number): readonly Macro[] {
    const files = [this.main.file, ...this.graph.files.values()].filter((file) => !file.isSystem);
    const names = new Set(files.flatMap((file) => file.directives.macrosUsing(word)));
    return [...names].flatMap((name) => this.macroAt(name, offset) ?? []).filter((macro) => macro.location.path !== "");
  }

  occurrences(name: string): readonly Span[] {
    if (!this.wordStarts) {
      if (!this.text.includes(name)) return NONE;
      const starts = (this.wordStarts = new Map<string, number[]>());
      someWord(this.text, { start: 0, end: this.text.length }, (word, start) => (appendTo(starts, word, start), false));
    }
    return this.wordStarts.get(name)?.map((start) => ({ start, end: start + name.length })) ?? NONE;
  }

  parseExpression(text: string, offset: number): Expr | undefined {
    return this.main.parseExpression(text, offset);
  }

  /** The results from the first of these that has any: the project, built-in knowledge, SDK headers in the project. */
  private search<T>(name: string, read: (file: FileSyntax, item: Item) => readonly T[]): readonly T[] {
    let found: readonly T[] = NONE;
    let previous: Candidate["rank"] | undefined;
    for (const { file, item, rank } of cached(this.candidates, name, () => this.findCandidates(name))) {
      if (rank !== previous && found.length > 0) break;
      previous = rank;
      found = joined(found, read(file, item));
    }
    return found;
  }

  private findCandidates(name: string): readonly Candidate[] {
    const { builtIns, dialect } = this.shared;
    const found: Candidate[] = [];
    const add = (file: FileSyntax, rank: Candidate["rank"]): void => {
      for (const item of file.itemsNamed(name)) found.push({ file, item, rank });
    };
    const headers = this.graph.filesWith(name);
    const syntaxOf = (file: IncludedFile): FileSyntax =>
      cached(this.headerSyntax, file, () => new FileSyntax(file, this));
    for (const file of headers) if (!file.isSystem) add(syntaxOf(file), "project");
    add(this.main, "project");
    add(builtIns.syntax, "built-in");
    if (headers.length > 0 && !dialect.isLibraryName(name))
      for (const file of headers) if (file.isSystem) add(syntaxOf(file), "system");
    const extra = found.length === 0 ? builtIns.extraFor(name) : undefined;
    if (extra) add(extra, "built-in");
    return found;
  }
}
