// The resolved bodies and summaries of the functions that one file reaches, and what follows from them through calls.
import type { NotFollowed } from "../../program/linked-files";
import { publicDefinitionsOf } from "../../program/symbols";
import { BodyTypes } from "../../semantics/body/body-types";
import { type ResolvedBody, resolvedBodyOf } from "../../semantics/body/resolved-body";
import type { Environment } from "../../semantics/typing/environment";
import type { CallExpr, FunctionDefinition } from "../../syntax/ast";
import { cached } from "../../syntax/collections";
import { type FunctionHandle, LimitError } from "../../syntax/types";
import { DEEPEST_CALL_CHAIN, LONGEST_INLINED_BODY } from "../limits";
import type { ModelOptions, Target } from "../options";
import { findSizePairs, type SizePair } from "./size-pairs";
import { summarize } from "./summarize";
import { calledName } from "./value-sources";
import { ANY_PARAMETER, parameterAt, Source, type Sources, type Summary } from "./summary";

/** A summary with those of its callees folded in. */
export interface Effects extends Omit<Summary, "calls"> {
  /** The functions whose bodies it depends on. */
  readonly consulted: ReadonlySet<string>;
}

/** A definition belongs to one scan of one file, so every model of that scan shares its summary. */
const SUMMARIES = new Map<Target, WeakMap<FunctionDefinition, Summary>>();

export class Summaries {
  private environment: Environment | undefined;
  /** By depth, so that the answer for a recursive function does not depend on who asked first. */
  private readonly effects = Array.from({ length: DEEPEST_CALL_CHAIN }, () => new Map<FunctionHandle, Effects>());
  private readonly sizePairs = Array.from(
    { length: DEEPEST_CALL_CHAIN },
    () => new Map<FunctionDefinition, { readonly pairs: readonly SizePair[]; readonly names: ReadonlySet<string> }>(),
  );

  constructor(
    private readonly firstWorld: () => Environment,
    private readonly options: ModelOptions,
    /** The summaries of the other source file that defines a symbol. */
    private readonly definerOf: (symbol: string) => Summaries | NotFollowed,
  ) {}

  private get env(): Environment {
    return (this.environment ??= this.firstWorld());
  }

  bodyOf(definition: FunctionDefinition): ResolvedBody {
    return resolvedBodyOf(definition);
  }

  /** No summary depends on the character set or on a guess, so asking for one must not make a run seem to. */
  withTypes<T>(definition: FunctionDefinition, ask: (types: BodyTypes) => T): T {
    const env = this.env;
    const uses = { ...env.uses };
    const guessed = env.guesses.length;
    try {
      return ask(new BodyTypes(env, this.bodyOf(definition)));
    } finally {
      Object.assign(env.uses, uses);
      env.guesses.length = guessed;
    }
  }

  /** The functions of a name in this file and its headers. */
  definitionsOf(name: string): readonly FunctionHandle[] {
    return this.env.unit.definitionsOf(name);
  }

  /** The effects of the functions that a call may run. With a symbol, they may be in another source file. */
  effectsOfCall(name: string, symbolOf: () => string | undefined, depth = 0): Effects[] {
    if (depth >= DEEPEST_CALL_CHAIN) return [];
    const own = this.definitionsOf(name);
    const symbol = own.length > 0 ? undefined : symbolOf();
    const file = symbol === undefined ? this : this.definerOf(symbol);
    if ("reason" in file) return [];
    const handles = file === this ? own : publicDefinitionsOf(file.env.unit, name);
    return handles.flatMap((handle) => file.effectsOf(handle, depth) ?? []);
  }

  /** Undefined for a function that is too long to be inlined. */
  effectsOf(handle: FunctionHandle, depth = 0): Effects | undefined {
    const known = this.effects[depth];
    if (!known || handle.tokenCount() > LONGEST_INLINED_BODY) return undefined;
    return cached(known, handle, () => this.combine(handle, depth));
  }

  /** The buffers whose sizes a body takes from its other parameters. `consulted` gets the callees that showed it. */
  sizePairsOf(definition: FunctionDefinition, consulted: Set<string>, depth = 0): readonly SizePair[] {
    const known = this.sizePairs[depth];
    if (!known) return [];
    const { pairs, names } = cached(known, definition, () => {
      const asked = new Set<string>();
      const pairsOfCallee = (call: CallExpr): readonly SizePair[] => {
        asked.add(calledName(call));
        const [first, ...others] = this.definitionsOf(calledName(call))
          .flatMap(variantsOf)
          .filter(({ declaration: { type } }) => type.variadic || type.parameters.length === call.args.length)
          .map((callee) => this.sizePairsOf(callee, asked, depth + 1));
        const isShared = ({ buffer, size, unit }: SizePair): boolean =>
          others.every((each) =>
            each.some((pair) => pair.buffer === buffer && pair.size === size && pair.unit === unit),
          );
        return first?.filter(isShared) ?? [];
      };
      return { pairs: findSizePairs(this.bodyOf(definition), this.options.functions, pairsOfCallee), names: asked };
    });
    for (const name of names) consulted.add(name);
    return pairs;
  }

  /** All that a caller which does not run a function learns of its body, as a text to compare. */
  outwardOf(handle: FunctionHandle): string {
    const pairs = variantsOf(handle).flatMap((definition) => this.sizePairsOf(definition, new Set()));
    const effects = this.effects.map((_, depth) => ({ ...this.effectsOf(handle, depth), consulted: undefined }));
    return JSON.stringify([effects, pairs.map((pair) => ({ ...pair, at: undefined }))]);
  }

  private summaryOf(definition: FunctionDefinition): Summary {
    const known = cached(SUMMARIES, this.env.target, () => new WeakMap<FunctionDefinition, Summary>());
    return cached(known, definition, () =>
      this.withTypes(definition, (types) => summarize(types, this.options.functions)),
    );
  }

  private combine(handle: FunctionHandle, depth: number): Effects {
    const consulted = new Set([handle.name]);
    const globalPointers = new Set<string>();
    const all = { pointers: 0, indexed: 0, strings: 0, bounds: 0, returns: 0, stores: 0, exits: false };
    for (const definition of variantsOf(handle)) {
      if (definition.declaration.type.variadic) continue;
      const own = this.summaryOf(definition);
      for (const key of ["pointers", "indexed", "strings", "bounds", "returns", "stores"] as const)
        all[key] |= own[key];
      all.exits ||= own.exits;
      for (const name of own.globalPointers) globalPointers.add(name);
      for (const { name, symbol, args } of own.calls) {
        consulted.add(name);
        for (const inner of this.effectsOfCall(name, () => symbol, depth + 1)) {
          for (const each of inner.consulted) consulted.add(each);
          const pointers = substituted(inner.pointers, args);
          all.pointers |= pointers;
          all.strings |= substituted(inner.strings, args);
          all.indexed |= substituted(inner.indexed, args);
          // A buffer of this function's, in which the callee goes as far as any of the other arguments say.
          const passesOwn = substituted(inner.pointers & ANY_PARAMETER, args) & (Source.Buffer | Source.Object);
          all.bounds |=
            substituted(passesOwn ? ANY_PARAMETER | inner.bounds : inner.bounds, args) &
            (ANY_PARAMETER | Source.Shared);
          const given = (inner.returns | inner.stores) & (Source.Buffer | Source.Object);
          if (own.returns & (Source.Result | Source.Shared)) all.returns |= given;
          if (own.stores & Source.Result) all.stores |= given;
          if (args.some((arg) => arg & ANY_PARAMETER)) all.stores |= inner.stores & Source.Buffer;
        }
      }
    }
    return { ...all, globalPointers: [...globalPointers], consulted };
  }
}

/** A callee's sources in its caller's terms. */
function substituted(sources: Sources, args: readonly Sources[]): Sources {
  return args.reduce((sum, arg, at) => (sources & parameterAt(at) ? sum | arg : sum), sources & ~ANY_PARAMETER);
}

export function variantsOf(handle: FunctionHandle): readonly FunctionDefinition[] {
  try {
    return handle.parse();
  } catch (error) {
    // The callee is reported as skipped when it is checked itself.
    if (error instanceof LimitError) return [];
    throw error;
  }
}
