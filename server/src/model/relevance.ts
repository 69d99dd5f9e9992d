// Tells from its text, without parsing, whether a function can hold a finding. Most cannot, and are never analysed.
import { libraryFunctions, libraryMethods } from "../catalog/functions";
import type { LibraryFunction } from "../catalog/types";
import { someWord } from "../syntax/lexer";
import type { FunctionHandle, TranslationUnit } from "../syntax/unit";
import { extentOf } from "./calls/extents";
import { LONGEST_FOLLOWED_BODY } from "./limits";

const rowsOf = (name: string): readonly LibraryFunction[] => [...libraryFunctions(name), ...libraryMethods(name)];
const isMemory = ({ operation, readsMemory }: LibraryFunction): boolean => operation.endsWith("memory") || readsMemory !== undefined;
const allocates = (name: string): boolean => name === "new" || rowsOf(name).some(({ operation }) => operation === "allocate" || operation === "duplicate");
const handlesText = (row: LibraryFunction): boolean => !isMemory(row) && (row.destination !== undefined || row.strsafe !== undefined || row.operation === "scan");

const ARRAY_DECLARATION = /(?<=[;{}(]\s*(?!return\b|else\b|case\b|do\b|delete\b|sizeof\b)(?:[\w:]+[\s*]+){1,6}\w+\s*)(?:\[[^[\]]*\]\s*)+/y;
/** The first element, which every buffer has, or no size at all. */
const HARMLESS_BRACKETS = /\[\s*0?\s*\]/y;
const INITIAL_TEXT = /=\s*(?:\w*\(?"[^"]|\{\s*\w*['"])/y;
/** Calls that are right by their very spelling: `memset(&x, 0, sizeof x)`, `memset(p, 0, sizeof *p)`, `malloc(sizeof *p)`. */
const SELF_SIZED = [
  /\w+\s*\(\s*&([\w.>-]+),(?:\s*\w+,)?\s*sizeof\s*(?:\(\s*\1\s*\)|\1)\s*\)/y,
  /\w+\s*\(\s*([\w.>-]+),(?:\s*\w+,)?\s*sizeof\s*(?:\(\s*\*\1\s*\)|\*\1)\s*\)/y,
  /(?<=\b(\w+)\s*=\s*)\w+\s*\((?:\s*\w+(?:\(\))?,)*\s*sizeof\s*(?:\(\s*\*\1\s*\)|\*\1)\s*\)/y,
];
const POINTER_STEP = /\*\s*\(\s*[(*&]*[\w.>-]+\s*[-+]|[-+]\s*\w+\s*\)\s*->|\*\s*(?:\+\+|--)|\*\s*\w+\s*(?:\+\+|--)|\*\s*\(\s*\(?[\w\s]+\*\s*\)|\b(\w+)\s*(?:\+\+|--|[-+]=|=[^=;]*[-+][^>])[^]{0,400}?(?:\*\s*\1\b|\b\1\s*->)|(?:\*\s*(\w+)\b|\b(\w+)\s*->)[^]{0,400}?\b(?:\2|\3)\b\s*(?:\+\+|--|[-+]=)/;
/** A call that passes a constant, a literal or a size. */
const CONSTANT_ARGUMENT = /\w+\s*\([^;]*?(?:\b[1-9]|\b0x|-\s*\d|"|\bsizeof\b|\b(?!NULL|TRUE|FALSE)[A-Z][A-Z_\d]+\b)/y;
const SHORT_CALLER = 400;

const matchesAt = (pattern: RegExp, text: string, offset: number): boolean => ((pattern.lastIndex = offset), pattern.test(text));

export class Relevance {
  private readonly direct = new Map<FunctionHandle, boolean>();
  private readonly words = new Map<string, "sized" | "indexes" | "other">();
  private readonly callees = new Map<string, boolean>();
  private readonly namesTextFunction: (name: string) => boolean;
  private fileArrays: ReadonlySet<string> | undefined;
  private ownFunctions: ReadonlySet<string> | undefined;

  constructor(
    private readonly unit: TranslationUnit,
    declared: readonly LibraryFunction[],
  ) {
    this.namesTextFunction = (name): boolean => rowsOf(name).some(handlesText) || declared.some((row) => row.name === name);
  }

  canHoldFinding(handle: FunctionHandle): boolean {
    return this.touchesBuffers(handle) || this.feedsCallee(handle);
  }

  /** Whether its own statements read or write a buffer in a way that could go wrong. */
  touchesBuffers(handle: FunctionHandle): boolean {
    let touches = this.direct.get(handle);
    if (touches === undefined) {
      touches = handle.mentions(this.namesTextFunction) || (handle.path === this.unit.path ? this.scan(handle) : handle.mentions(isRisky));
      this.direct.set(handle, touches);
    }
    return touches;
  }

  private scan({ bodySpan }: FunctionHandle): boolean {
    const { text } = this.unit;
    let declaredTo = 0;
    const found = { source: false };
    const risky = someWord(text, bodySpan, (word, offset) => {
      if (word !== "[") {
        const kind = this.kindOf(word, offset);
        found.source ||= kind === "sized" || this.arraysOfFile().has(word);
        return kind === "indexes" || (kind === "sized" && !SELF_SIZED.some((pattern) => matchesAt(pattern, text, offset)));
      }
      found.source = true;
      if (offset < declaredTo || matchesAt(HARMLESS_BRACKETS, text, offset)) return false;
      if (!matchesAt(ARRAY_DECLARATION, text, offset)) return true;
      declaredTo = ARRAY_DECLARATION.lastIndex;
      return matchesAt(INITIAL_TEXT, text, declaredTo);
    });
    const body = text.slice(bodySpan.start, bodySpan.end);
    return risky || ((found.source || /\*\s*\)\s*&/.test(body)) && POINTER_STEP.test(body));
  }

  /** `sized` takes a size in bytes, and `indexes` is a macro that hides such a call or a subscript. */
  private kindOf(word: string, offset: number): "sized" | "indexes" | "other" {
    let kind = this.words.get(word);
    if (kind) return kind;
    kind = allocates(word) || rowsOf(word).some(isMemory) ? "sized" : "other";
    const body = kind === "other" ? this.unit.macroAt(word, offset)?.body : undefined;
    this.words.set(word, kind);
    if (body !== undefined && (/\[\s*[^\s0\]]/.test(body) || body.match(/\w+/g)?.some((name) => this.kindOf(name, offset) !== "other"))) this.words.set(word, (kind = "indexes"));
    return kind;
  }

  /** Whether it may pass a callee a buffer or a number that does not suit it. */
  private feedsCallee({ bodySpan }: FunctionHandle): boolean {
    const { text, functions } = this.unit;
    const own = (this.ownFunctions ??= new Set(functions.map(({ name }) => name)));
    const hasArrays = someWord(text, bodySpan, (word) => word === "[" || this.arraysOfFile().has(word));
    const isShort = bodySpan.end - bodySpan.start <= SHORT_CALLER;
    return someWord(text, bodySpan, (word, offset) => {
      if (!hasArrays && !own.has(word)) return false;
      if (!matchesAt(/\s*\(/y, text, offset + word.length) || !(hasArrays || isShort || matchesAt(CONSTANT_ARGUMENT, text, offset))) return false;
      let needs = this.callees.get(word);
      if (needs === undefined) this.callees.set(word, (needs = this.hasNeeds(word)));
      return needs;
    });
  }

  private hasNeeds(name: string, depth = 0): boolean {
    const { unit } = this;
    const followed = unit.definitionsOf(name).filter(({ bodySpan }) => bodySpan.end - bodySpan.start <= LONGEST_FOLLOWED_BODY);
    const passesOn = ({ bodySpan, path }: FunctionHandle): boolean =>
      depth < 2 && path === unit.path && bodySpan.end - bodySpan.start <= SHORT_CALLER &&
      someWord(unit.text, bodySpan, (word) => this.ownFunctions?.has(word) === true && word !== name && this.hasNeeds(word, depth + 1));
    const stepsPointer = ({ bodySpan, path }: FunctionHandle): boolean => path === unit.path && POINTER_STEP.test(unit.text.slice(bodySpan.start, bodySpan.end));
    if (followed.some((handle) => this.touchesBuffers(handle) || stepsPointer(handle) || passesOn(handle))) return true;
    return unit.lookup(name).some(({ type }) => type.kind === "function-type" && type.parameters.some(extentOf));
  }

  /** The names that this file declares as arrays outside its functions. */
  private arraysOfFile(): ReadonlySet<string> {
    if (this.fileArrays) return this.fileArrays;
    const { text, functions } = this.unit;
    const starts = [0, ...functions.map(({ end }) => end)];
    const between = starts.map((start, at) => text.slice(start, functions[at]?.start));
    return (this.fileArrays = new Set(between.flatMap((part) => part.match(/\b\w+(?=\s*\[)/g) ?? [])));
  }
}

const isRisky = (token: string): boolean => token === "[" || allocates(token) || rowsOf(token).some(isMemory);
