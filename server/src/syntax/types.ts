// What the rest of the engine sees of one file and the headers that it reaches. Everything is parsed on first use.
import type { Location, Span } from "../source/span";
import type { Declaration, Expr, FunctionDefinition, RecordDefinition } from "./ast";
import type { Truth } from "./preprocess/branches";
import type { MacroState } from "./preprocess/macro-table";

export type Language = "c" | "cpp";

/** A preprocessor line in a live or undecided branch. Its span ends before the line end. */
export interface Directive extends Span {
  /** `include`, `define`, `ifdef`, `pragma`… */
  readonly name: string;
  /** The rest of the line, without comments and continuations. */
  readonly argument: string;
  /** The `#if` branches around it, outermost first, leaving out an include guard. */
  readonly conditions: readonly Branch[];
  /** Inside braces: `extern "C"`, a namespace, a function or an initialiser. */
  readonly inBraces: boolean;
}

/** One branch of an `#if`, from its directive to the next one of the group. */
export interface Branch extends Span {
  /** Such as `ifdef _WIN32` or `else`. */
  readonly text: string;
  readonly decided: boolean;
}

export interface Include extends Directive {
  /** The header's name, as written between the quotes or brackets. */
  readonly header: string;
  readonly angled: boolean;
  /** The file that it names, when the project has it. */
  readonly resolved?: string;
}

export interface Macro {
  readonly name: string;
  /** Absent for an object-like macro. */
  readonly parameters?: readonly string[];
  readonly body: string;
  /** The path is "" for settings and built-in knowledge. */
  readonly location: Location;
  /** Defined under an undecided `#if` (an `#ifndef` of its own name aside), or in a header that was only guessed. */
  readonly conditional: boolean;
  /** Undecided branches define it in different ways, so it is not expanded. */
  readonly ambiguous: boolean;
}

/** A function definition, located but not yet parsed. Its span runs from the header to the closing brace. */
export interface FunctionHandle extends Span {
  readonly name: string;
  readonly path: string;
  /** The body's span, from `{` to `}`. */
  readonly bodySpan: Span;
  /**
   * Whether a name in the body, or `[`, passes the test, also by way of the macros that the body uses.
   * Cheap: it parses nothing. Pass the same function each time, as answers for macros are kept by it.
   */
  mentions(test: (token: string) => boolean): boolean;
  /** The tokens of the body as written, so that comments, blanks and the length of names cost nothing. */
  tokenCount(): number;
  /**
   * The function, memoised. Where an undecided `#if` splits a statement or the header, there is one variant for each
   * branch, up to a few. Empty when the header does not parse.
   * @throws LimitError
   */
  parse(): readonly FunctionDefinition[];
}

export interface Place {
  readonly path: string;
  readonly start: number;
}

/** Whether some kind of build defines a macro. Answers are kept by the function, so pass the same one each time. */
export type Supposition = (name: string) => Truth;

export interface SupposedDirective {
  readonly path: string;
  readonly name: string;
  /** For an include, the header's lower-case base name. */
  readonly argument: string;
  readonly isRead: Truth;
}

/** The greatest alignment that a member of a struct gets. */
export type Packing = number | "default" | "unknown";

/** Questions about the directives of a file and its headers together. */
export interface Preprocessing {
  /** The lower-case base names of the headers that forced includes bring in. */
  readonly forcedHeaders: readonly string[];
  /** The same of the SDK's and the C library's headers that the project includes, in the order they are first read. */
  readonly systemHeaders: readonly string[];
  /** Whether such a build compiles a place, going by the `#if` arms around it that start at `from` or later. */
  isCompiledIf(supposition: Supposition, place: Place, from?: number): Truth;
  /** Directives of the file and the project's headers, guards aside. An include counts if it leads out of the project. */
  directivesIf(supposition: Supposition, isWanted: (name: string, argument: string) => boolean): SupposedDirective[];
  /** A macro as one of `systemHeaders` finds it, or with no header at the end of the file. */
  macroBefore(name: string, header: string | undefined): MacroState | undefined;
  /** The packing that pragmas give a struct at a place. */
  packingAt(place: Place): Packing;
  /** Built-in knowledge, or a header of the SDK or the C library. */
  isSystemFile(path: string): boolean;
}

export interface TranslationUnit {
  readonly path: string;
  readonly text: string;
  readonly language: Language;
  /** In this file, in order, methods written inside their class included. */
  readonly functions: readonly FunctionHandle[];
  /** Every top-level declaration and definition in this file, namespaces and `extern "C"` opened. */
  readonly items: readonly Span[];
  readonly directives: readonly Directive[];
  readonly includes: readonly Include[];
  readonly comments: readonly Span[];
  /** Text in branches that are decided false, such as `#if 0`. */
  readonly inactive: readonly Span[];
  /** The paths of the project headers reached, transitively. */
  readonly headers: readonly string[];
  /** What was left out, in words: includes past a limit, and code that stands in no function. */
  readonly notes: readonly string[];
  readonly preprocessing: Preprocessing;

  /** The `#if` branches around an offset, outermost first, leaving out an include guard. */
  conditionsAt(offset: number): readonly Branch[];
  /** The lower-case base names of every header that this include brings in: its own, and through project headers. */
  reachedBy(include: Include, options?: { readonly unconditionally: boolean }): ReadonlySet<string>;
  /**
   * File-level and namespace-level declarations of a name, whatever their scope, from the first of these that has
   * any: this file and the project's headers, built-in knowledge, SDK headers found in the project.
   */
  lookup(name: string): readonly Declaration[];
  /** The declarations of a name in built-in knowledge alone. */
  lookupBuiltIn(name: string): readonly Declaration[];
  /** Definitions of a struct, union or class, in the same order of precedence. */
  lookupTag(tag: string): readonly RecordDefinition[];
  /** Whether `using namespace NAME;` stands outside the functions of this file or its headers. */
  usesNamespace(name: string): boolean;
  /** Definitions of functions and methods of this name, in this file or its headers. */
  definitionsOf(name: string): readonly FunctionHandle[];
  /** The declarations of the top-level item of this file at an offset. */
  declarationsAt(offset: number): readonly Declaration[];
  /** The macro in force at an offset of this file, heeding `#undef` and the place of each `#include`. */
  macroAt(name: string, offset: number): Macro | undefined;
  /** Every definition of a macro in this file and its headers, wherever it is in force. */
  macroDefinitions(name: string): readonly Pick<Macro, "parameters" | "body">[];
  /** The macros of this file and the project's headers that are in force at an offset, and have a word in a definition. */
  macrosUsing(word: string, offset: number): readonly Macro[];
  /** Where a name stands as a token in this file: code, macro bodies and inactive branches, not comments or strings. */
  occurrences(name: string): readonly Span[];
  /** Parses text as if written at an offset. Its spans are into `text`. Undefined unless it is one whole expression. */
  parseExpression(text: string, offset: number): Expr | undefined;
}

/** How `syntax` reaches headers without touching the disk. */
export interface HeaderSource {
  resolve(header: string, angled: boolean, from: string): string | undefined;
  /** The same string for as long as the file is unchanged; undefined when it cannot be read. */
  read(path: string): string | undefined;
  /** Whether the file that `resolve` gives for an include has only its name to speak for it. */
  isGuess?(header: string, angled: boolean, from: string): boolean;
  /** Whether a file lies in a copy of the SDK or the C library. */
  isSdk?(path: string): boolean;
  /** Whether that copy is on the include path, as an installed one is. Such headers are scanned only on demand. */
  isInstalled?(path: string): boolean;
}

/** What `syntax` must know of the platform. The catalog supplies it. */
export interface Dialect {
  /** C source that stands in for the SDK: macros, typedefs, structs and prototypes. */
  readonly prelude: string;
  /** C source for a type that the prelude lacks, which is read only when a program names it. */
  sourceOf(name: string): string | undefined;
  /** A header of the SDK or the C library, by lower-case base name. */
  isSystemHeader(baseName: string): boolean;
  /** A name that the catalog models, so that an SDK header's own definition of it is ignored. */
  isLibraryName(name: string): boolean;
  isLibraryFunction(name: string): boolean;
  /** A library function that has a destination. */
  writesBuffer(name: string): boolean;
}

/** What the build says of the macros that are not among its defines. */
export interface BuildMacros {
  /**
   * For a macro that the builds do not agree on: the least of its values, `fallback` if some build leaves it to the
   * source, or `unknown`. Undefined for any other macro.
   */
  varyingValue(name: string): number | "fallback" | "unknown" | undefined;
  /** No build defines any other. */
  readonly isReadInFull: boolean;
  /** Asked of a macro that nothing in sight defines. `hasDefinition` tells the same of another. */
  isDefined(name: string, hasDefinition: (other: string) => boolean): Truth;
}

export interface UnitInput {
  readonly path: string;
  readonly text: string;
  /** Absent: by the extension, and for a header by its content. */
  readonly language?: Language;
  /** The macros that the settings define, each name with its body. */
  readonly defines: Readonly<Record<string, string>>;
  readonly headers: HeaderSource;
  /** Headers that are read before the first line. */
  readonly forcedIncludes?: readonly string[];
  readonly buildMacros?: BuildMacros;
}

/** A stated limit was passed, so a file or a function is skipped. The message says which. */
export class LimitError extends Error {}
