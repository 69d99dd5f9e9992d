import type { RecordDefinition } from "../../syntax/ast";
import type { Packing, Place, TranslationUnit } from "../../syntax/types";
import type { LinearExpr, Range } from "../linear";
import { someAmount } from "../symbolic";
import { type CType, UNKNOWN_TYPE } from "../types";
import { builtinTypes, type DataModel, dataModelOf, GENERIC_CHARACTERS, genericCharacter } from "../builtin-types";
import type { NameContext } from "./scope";
import { WITH_CHARACTERS } from "../../catalog/platform-macros";
import type { Truth } from "../../syntax/preprocess/branches";
import { type CharacterSet, isCompiledWithPointers, type Target, type World } from "../platform";
import { cached, NONE } from "../../syntax/collections";

interface Remembered<T> {
  readonly result: T;
  readonly generic: boolean;
  readonly pointer: boolean;
  readonly assumedPadding: boolean;
  readonly guesses: readonly string[];
}

/** A cache whose results replay their dependence on the world and on guesses. */
class Memo<K, T> {
  private readonly results = new Map<K, Remembered<T>>();

  constructor(private readonly env: Environment) {}

  /** `whileComputing` answers a definition that refers to itself. */
  get(key: K, compute: () => T, whileComputing: T): T {
    const { uses } = this.env;
    const known = this.results.get(key);
    if (known) {
      if (known.generic) uses.charset++;
      if (known.pointer) uses.pointer++;
      if (known.assumedPadding) uses.assumedPadding++;
      if (known.guesses !== NONE) this.env.guesses.push(...known.guesses);
      return known.result;
    }
    const { charset, pointer, assumedPadding } = uses;
    const guessed = this.env.guesses.length;
    this.results.set(key, {
      result: whileComputing,
      generic: false,
      pointer: false,
      assumedPadding: false,
      guesses: NONE,
    });
    try {
      const result = compute();
      this.results.set(key, {
        result,
        generic: uses.charset !== charset,
        pointer: uses.pointer !== pointer,
        assumedPadding: uses.assumedPadding !== assumedPadding,
        guesses: this.env.guessesSince(guessed),
      });
      return result;
    } catch (error) {
      this.results.delete(key);
      throw error;
    }
  }
}

let slotCount = 0;

/** Names one cache of an environment, with its key and result types. */
export class MemoSlot<K, T> {
  private readonly index = slotCount++;

  in(env: Environment): Memo<K, T> {
    return (env.memos[this.index] ??= new Memo<K, T>(env)) as Memo<K, T>;
  }
}

const BUILTINS = new Map<string, ReadonlyMap<string, CType>>();

export interface EnvironmentOptions {
  readonly target: Target;
  readonly world: World;
  readonly knowsPointerSize: boolean;
  /** The packing that the compiler's options set. */
  readonly packing: Packing;
  /** A macro that the settings name as counting an array's elements. */
  readonly countMacro?: string;
  /** Whatever rests on a guess is to be treated as unknown. */
  readonly provenOnly: boolean;
}

/** One file in one world: what all of its functions share. */
export class Environment {
  readonly target: Target;
  readonly world: World;
  readonly charset: CharacterSet;
  readonly knowsPointerSize: boolean;
  readonly packing: Packing;
  readonly countMacro: string | undefined;
  readonly provenOnly: boolean;
  /** Every guess that was relied on, in order and with repeats. */
  readonly guesses: string[] = [];
  readonly sizes: DataModel;
  readonly sizeType: CType;
  /** Each grows whenever a result depends on that part of the world, which tells that another must be analysed too. */
  readonly uses = {
    charset: 0,
    pointer: 0,
    /** An `#if` on the size of a pointer. */
    pointerArms: 0,
    /** Padding in a struct whose packing is not known. */
    assumedPadding: 0,
    /** A `sizeof` that depends on either. */
    measuredLayout: 0,
  };
  /** By slot. A WeakMap would keep each file's results alive until the next full collection. */
  readonly memos: unknown[] = [];
  readonly recordContexts = new Map<RecordDefinition, NameContext>();
  private readonly builtins: ReadonlyMap<string, CType>;
  private readonly genericType: CType;
  private readonly crtGenericType: CType;
  private readonly constants = new Map<string, LinearExpr>();

  constructor(
    readonly unit: TranslationUnit,
    { target, world, knowsPointerSize, packing, countMacro, provenOnly }: EnvironmentOptions,
  ) {
    this.target = target;
    this.world = world;
    this.charset = world.charset;
    this.knowsPointerSize = knowsPointerSize;
    this.packing = packing;
    this.countMacro = countMacro;
    this.provenOnly = provenOnly;
    this.sizes = dataModelOf(target, world.pointerSize);
    this.builtins = cached(BUILTINS, `${target} ${world.pointerSize}`, () => builtinTypes(this.sizes));
    this.genericType = genericCharacter(this.widthIn(world.charset));
    this.crtGenericType =
      world.crtCharset === world.charset ? this.genericType : genericCharacter(this.widthIn(world.crtCharset));
    this.sizeType = this.builtins.get("size_t") ?? UNKNOWN_TYPE;
  }

  builtin(name: string): CType | undefined {
    if (!GENERIC_CHARACTERS.has(name)) return this.builtins.get(name);
    this.uses.charset++;
    return name === "_TCHAR" ? this.crtGenericType : this.genericType;
  }

  genericWidth(followsCrt: boolean): number {
    this.uses.charset++;
    return this.widthIn(followsCrt ? this.world.crtCharset : this.charset);
  }

  get pointerSize(): number {
    this.uses.pointer++;
    return this.sizes.pointer;
  }

  /** Whether this world takes the `#if` arms around a place, of those that start at `from` or later. */
  takesArmsAt(place: Place, from: number): Truth {
    const { preprocessing } = this.unit;
    const { charset, crtCharset, pointerSize } = this.world;
    const byCharset = preprocessing.isCompiledIf(WITH_CHARACTERS[charset][crtCharset], place, from);
    if (byCharset !== undefined) {
      this.uses.charset++;
      return byCharset;
    }
    const byPointers = isCompiledWithPointers(preprocessing, pointerSize, place, from);
    if (byPointers !== undefined) this.uses.pointerArms++;
    return byPointers;
  }

  private widthIn(charset: CharacterSet): number {
    return charset === "ansi" ? 1 : this.sizes.wide;
  }

  /**
   * Asks whether a fact that is only assumed may be used, and notes that it was. `guess` finishes the sentence
   * "This assumes that …". When the answer is no, the caller treats the fact as unknown.
   */
  assumes(guess: string): boolean {
    if (!this.provenOnly) this.guesses.push(guess);
    return !this.provenOnly;
  }

  /** Runs something that works in another file's environment, and takes on what that came to depend on. */
  borrowing<T>(other: Environment, run: () => T): T {
    const before = { ...other.uses };
    const guessed = other.guesses.length;
    try {
      return run();
    } finally {
      for (const what of Object.keys(before) as (keyof typeof before)[])
        if (other.uses[what] !== before[what]) this.uses[what]++;
      this.guesses.push(...other.guessesSince(guessed));
    }
  }

  guessesSince(count: number): readonly string[] {
    return this.guesses.length === count ? NONE : [...new Set(this.guesses.slice(count))];
  }

  /** A constant that cannot be resolved is still the same number wherever the file names it. */
  unresolvedConstant(label: string, range: Range): LinearExpr {
    let constant = this.constants.get(label);
    if (!constant) this.constants.set(label, (constant = someAmount(range, { label, origin: "constant" })));
    return constant;
  }
}
