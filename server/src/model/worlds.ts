// The builds that a function is run in. Each is one consistent world, and another is run only when a result depended on it.
import { WITH_CHARACTERS } from "../catalog/platform-macros";
import type { PointerSize } from "../program/build";
import { isCompiledWithPointers, type World } from "../semantics/platform";
import { Environment } from "../semantics/typing/environment";
import { cached } from "../syntax/collections";
import type { Truth } from "../syntax/preprocess/branches";
import type { Place, TranslationUnit } from "../syntax/types";
import type { CallFact, FunctionFacts } from "./facts";
import type { CharacterSet, ModelOptions, Target } from "./options";
import { type CharacterSets, characterSetsOf, pointerSizesOf } from "./platform";

const CHARACTER_SETS: readonly CharacterSet[] = ["ansi", "unicode"];
const POINTER_SIZES: readonly PointerSize[] = [8, 4];

const PACKING_GUESS = "the build does not pack structs";

export class Worlds {
  readonly characterSets: CharacterSets;
  /** Empty when they are not known. */
  readonly pointerSizes: readonly PointerSize[];
  private readonly environments = new Map<string, Environment>();

  constructor(
    private readonly unit: TranslationUnit,
    private readonly options: ModelOptions,
    private readonly target: Target,
    private readonly provenOnly: boolean,
  ) {
    this.characterSets = characterSetsOf(unit, options, target);
    this.pointerSizes = pointerSizesOf({ ...options, target });
  }

  /** The first world that compiles some places, with a character set if one is asked for. */
  at(places: readonly Place[], charset?: CharacterSet): Environment {
    return this.environment({
      charset: charset ?? this.charsetsAt(places)[0] ?? "ansi",
      pointerSize: this.pointerSizesAt(places)[0] ?? 8,
      isPacked: false,
    });
  }

  /** Runs in the first layout only. A result that depended on TCHAR is marked with its character set. */
  inEachCharset<T extends { readonly charset: CharacterSet | undefined }>(
    places: readonly Place[],
    run: (env: Environment) => readonly T[],
  ): T[] {
    const results: T[] = [];
    for (const charset of this.charsetsAt(places)) {
      const env = this.at(places, charset);
      const before = env.uses.charset;
      const found = run(env);
      const isGeneral = charset === this.characterSets.sdk || (results.length === 0 && env.uses.charset === before);
      if (isGeneral) return [...found];
      if (found.length === 0) break;
      results.push(...found.map((result) => ({ ...result, charset })));
    }
    return results;
  }

  /** Runs a function in one character set, and again in each other layout that could give another answer. */
  inEachLayout(
    first: Environment,
    places: readonly Place[],
    run: (env: Environment) => FunctionFacts,
  ): FunctionFacts[] {
    const before = { ...first.uses };
    const facts = run(first);
    const used = (what: keyof Environment["uses"]): boolean => first.uses[what] !== before[what];
    const restsOnSizes = (): boolean =>
      facts.faults.length > 0 ||
      facts.calls.some((call) => exceedsRoom(call) || (used("measuredLayout") && writesTextToBlock(call)));
    const inOther = (change: Partial<World>): FunctionFacts => {
      const env = this.environment({ ...first.world, ...change });
      const { charset } = env.uses;
      const other = run(env);
      first.uses.charset += env.uses.charset - charset;
      return other;
    };
    const [, otherSize] = this.pointerSizesAt(places);
    const mayDiffer =
      otherSize !== undefined &&
      (used("pointerArms") ||
        (used("pointer") && (restsOnSizes() || (this.pointerSizes.length > 1 && facts.calls.some(countsBytesByHand)))));
    const all = mayDiffer
      ? [
          { ...facts, pointerSize: first.world.pointerSize },
          { ...inOther({ pointerSize: otherSize }), pointerSize: otherSize },
        ]
      : [facts];
    if (!used("assumedPadding") || !restsOnSizes()) return all;
    return this.provenOnly
      ? [...all, { ...inOther({ isPacked: true }), isPacked: true }]
      : all.map((each) => ({ ...each, guesses: [...each.guesses, PACKING_GUESS] }));
  }

  private charsetsAt(places: readonly Place[]): readonly CharacterSet[] {
    const { sdk, crt } = this.characterSets;
    return compiling(places, sdk ? [sdk] : CHARACTER_SETS, CHARACTER_SETS, (charset, place) =>
      this.unit.preprocessing.isCompiledIf(WITH_CHARACTERS[charset][(charset === sdk && crt) || charset], place),
    );
  }

  private pointerSizesAt(places: readonly Place[]): readonly PointerSize[] {
    const own = this.pointerSizes.length === 1 ? this.pointerSizes : POINTER_SIZES;
    return compiling(places, own, POINTER_SIZES, (size, place) =>
      isCompiledWithPointers(this.unit.preprocessing, size, place),
    );
  }

  environment(world: Omit<World, "crtCharset">): Environment {
    const { unit, target, provenOnly, options, characterSets } = this;
    const { charset, pointerSize, isPacked } = world;
    return cached(this.environments, `${charset} ${pointerSize} ${isPacked}`, () => {
      const crtCharset = (charset === characterSets.sdk && characterSets.crt) || charset;
      // Where the compiler's options were seen at all, /Zp would be among them.
      const { packing, showsCharacterSet: showsOptions } = options.build;
      return new Environment(unit, {
        target,
        world: { charset, crtCharset, pointerSize, isPacked },
        knowsPointerSize: this.pointerSizes.length > 0,
        packing: packing === "varies" || (packing === undefined && !showsOptions) ? "unknown" : (packing ?? "default"),
        countMacro: options.countMacro,
        provenOnly,
      });
    });
  }
}

/** Those of the project's own builds that compile the places. When none does, the places are judged in one that would. */
function compiling<Choice>(
  places: readonly Place[],
  own: readonly Choice[],
  all: readonly Choice[],
  isCompiled: (choice: Choice, place: Place) => Truth,
): readonly Choice[] {
  const compiles = (choice: Choice): boolean => places.every((place) => isCompiled(choice, place) !== false);
  const found = own.filter(compiles);
  if (found.length > 0) return found;
  return all.some(compiles) ? all.filter(compiles) : own;
}

function exceedsRoom({ library }: CallFact): boolean {
  const [size, room] = [library?.size?.amount.value, library?.room?.value];
  const unit = library?.function.size?.unit === "bytes" ? 1 : (library?.width ?? 1);
  return size !== undefined && room !== undefined && size * unit > room;
}

const writesTextToBlock = ({ library }: CallFact): boolean =>
  library?.function.replacedBy !== undefined && library.destination?.buffer.origin.kind === "allocated";

/** `memset(slots, 0, 64)` fits eight pointers only in a 64-bit build. */
function countsBytesByHand({ library }: CallFact): boolean {
  const count = library?.count ?? library?.size;
  return (
    library?.width === 1 &&
    library.function.replacedBy === undefined &&
    count?.amount.value !== undefined &&
    count.unit === undefined
  );
}
