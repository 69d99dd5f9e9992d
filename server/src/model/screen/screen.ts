// Decides from a function's tokens how much of it to analyse. Most functions cannot hold a finding, and in a long one
// that can, most statements have no bearing on it.
import { libraryFunctions, libraryMethods } from "../../catalog/functions";
import type { LibraryFunction } from "../../catalog/types";
import type { FunctionDefinition } from "../../syntax/ast";
import { cached, joined } from "../../syntax/collections";
import { type Code, type FunctionHandle, LimitError, type TranslationUnit } from "../../syntax/unit";
import { DEEPEST_CALL_CHAIN, lengthOf, LIKELY_ALLOCATOR, LONGEST_FOLLOWED_BODY, SHORT_BODY } from "../limits";
import { excerptOf } from "./excerpt";
import { Knowledge } from "./knowledge";
import { needsOf } from "./needs";
import { type Needs, type Outside, Sketch } from "./sketch";
import { Slice } from "./slice";
import { Suspects } from "./suspects";
import { Tokens } from "./tokens";

/** What of a function to analyse. The definitions are the readings of an excerpt that bears on every suspect. */
export type Selection = "nothing" | "everything" | readonly FunctionDefinition[];

interface Summary {
  readonly needs: Needs | undefined;
  readonly consulted: ReadonlySet<string>;
}

const NO_NEEDS: Summary = { needs: undefined, consulted: new Set() };
const STATES_EXTENT = /\b_+(?:in|out|inout|pre|writable|readable)_\w+\s*\(/i;
/** Recovering an object from a pointer to its member, as every COM method does. */
const FINDS_CONTAINER = /CONTAINING_RECORD|container_of|_ENTRY\b|offsetof/;
const MAKES_BUFFER = /alloc\w*\s*\([^{]*;|dup\w*\s*\([^{]*;|\bnew\s|(?:return|=)\s*L?"/i;

export class Screen {
  private readonly rows = new Map<string, readonly LibraryFunction[]>();
  private readonly values = new Map<string, boolean>();
  private readonly pointers = new Map<string, boolean>();
  private readonly extents = new Map<string, boolean>();
  private readonly buffers = new Map<string, boolean>();
  private readonly results = new Map<string, boolean>();
  /** By depth, so that an answer does not depend on who asked first. */
  private readonly needs = Array.from({ length: DEEPEST_CALL_CHAIN }, () => new Map<string, Summary>());

  constructor(
    private readonly unit: TranslationUnit,
    private readonly declared: readonly LibraryFunction[],
  ) {}

  /**
   * A function with at most `longestWhole` tokens is not worth slicing. `consulted` gets the names of the functions
   * whose bodies the choice depends on.
   * @throws LimitError
   */
  select(handle: FunctionHandle, longestWhole: number, consulted: Set<string>): Selection {
    const outside = this.outside(consulted, 0);
    const definitions: FunctionDefinition[] = [];
    for (const code of handle.code()) {
      const sketch = new Sketch(new Tokens(code), code, outside);
      const isShort = code.tokens.length <= longestWhole;
      const known = new Knowledge(sketch, "nothing");
      const suspects = new Suspects(sketch, known).find(isShort);
      if (suspects.length === 0) continue;
      const definition = isShort ? undefined : code.parseInstead(excerptOf(sketch, new Slice(sketch, known, suspects).kept));
      if (!definition || definition.parseErrors > 0) return "everything";
      definitions.push(definition);
    }
    return definitions.length > 0 ? definitions : "nothing";
  }

  /** What a fault inside the functions of a name can come from. */
  needsOf(name: string, consulted: Set<string>): Needs | undefined {
    consulted.add(name);
    return this.needsAt(0, name, consulted);
  }

  private needsAt(depth: number, name: string, consulted: Set<string>): Needs | undefined {
    const known = this.needs[depth];
    const summary = known ? cached(known, name, () => this.findNeeds(name, depth)) : NO_NEEDS;
    for (const each of summary.consulted) consulted.add(each);
    return summary.needs;
  }

  private outside(consulted: Set<string>, depth: number): Outside {
    const { unit } = this;
    const isCpp = unit.language === "cpp";
    return {
      isCpp,
      rowsOf: (name) => cached(this.rows, name, () => joined(joined(this.declared.filter((row) => row.name === name), libraryFunctions(name)), isCpp ? libraryMethods(name) : [])),
      isArray: (name) => unit.mayBeArray(name),
      hasValue: (name) => cached(this.values, name, () => unit.sourcesOf(name).some((source) => /=|\benum\b/.test(source))),
      isGlobalPointer: (name) => cached(this.pointers, name, () => unit.sourcesOf(name).some((source) => /^(?!typedef)[^(={[]*\*[^(={[]*[=;]/.test(source))),
      givesResult: (name): boolean => {
        consulted.add(name);
        return cached(this.results, name, () => unit.definitionsOf(name).some((handle) => lengthOf(handle) <= SHORT_BODY && !FINDS_CONTAINER.test(handle.source())));
      },
      givesBuffer: (name): boolean => {
        consulted.add(name);
        return cached(this.buffers, name, () => this.givesBuffer(name));
      },
      statesExtent: (name) => this.statesExtent(name),
      needsOf: (name): Needs | undefined => {
        consulted.add(name);
        return this.needsAt(depth, name, consulted);
      },
    };
  }

  private findNeeds(name: string, depth: number): Summary {
    const { unit } = this;
    const handles = unit.definitionsOf(name).filter((handle) => lengthOf(handle) <= LONGEST_FOLLOWED_BODY);
    if (handles.length === 0) return NO_NEEDS;
    const consulted = new Set<string>();
    const outside = this.outside(consulted, depth + 1);
    const followed = handles.flatMap(codeOf).filter(({ tokens, body }) => tokens[body - 2]?.text !== "...");
    return { needs: needsOf(followed.map((code) => new Sketch(new Tokens(code), code, outside))), consulted };
  }

  private statesExtent(name: string): boolean {
    return cached(this.extents, name, () => this.unit.sourcesOf(name).some((source) => STATES_EXTENT.test(source)));
  }

  private givesBuffer(name: string): boolean {
    const { unit } = this;
    const isAllocator = LIKELY_ALLOCATOR.test(name);
    const handles = unit.definitionsOf(name);
    if (handles.length === 0) return isAllocator || unit.sourcesOf(name).some((source) => /alloc_?size/i.test(source));
    return handles.some((handle) => {
      const source = lengthOf(handle) <= 3 * SHORT_BODY ? handle.source() : "";
      const words = source.slice(source.indexOf("{")).match(/(?<=(?:return\s|=)\s*(?:\([\w\s*]{1,60}\)\s*)?)&?\w+\b(?!\s*->)/g) ?? [];
      return !FINDS_CONTAINER.test(source) && (MAKES_BUFFER.test(source) || words.some((word) => word.startsWith("&") || unit.mayBeArray(word)));
    });
  }
}

function codeOf(handle: FunctionHandle): readonly Code[] {
  try {
    return handle.code();
  } catch (error) {
    // It is reported as skipped when its own turn comes.
    if (error instanceof LimitError) return [];
    throw error;
  }
}
