// Parsing a header's item depends on the file that includes it only through a few questions. Where another file gives
// the same answers, the parse is used again, which spares every file and every keystroke the classes of its headers.
import type { Arm, Truth } from "../preprocess/branches";
import { cached, countWhile, lastWhile } from "../collections";
import type { DirectiveLine } from "../preprocess/directives";
import type { MacroResolver } from "../preprocess/expander";
import type { MacroDefinition } from "../preprocess/macro-definition";
import type { Item } from "../outline/items";

/** All that a parse may ask of its unit. */
export interface Oracle {
  readonly macroAt: MacroResolver;
  readonly isType: (name: string) => boolean | undefined;
  readonly truthOf: (arm: Arm) => Truth;
  /** The file is included under an undecided `#if`. */
  readonly conditional: boolean;
  /** The file was found by its name alone. */
  readonly guess: string | undefined;
}

interface Parse<Result> {
  readonly result: Result;
  readonly conditional: boolean;
  readonly guess: string | undefined;
  /** The macros used in each stretch between two directives, by the stretch's start. */
  readonly macros: ReadonlyMap<number, ReadonlyMap<string, MacroDefinition | undefined>>;
  readonly types: ReadonlyMap<string, boolean | undefined>;
  readonly arms: ReadonlyMap<Arm, Truth>;
}

export class SharedParses<Result> {
  private readonly latest = new WeakMap<Item, Parse<Result>>();

  get(item: Item, lines: readonly DirectiveLine[], oracle: Oracle, parse: (oracle: Oracle) => Result): Result {
    const known = this.latest.get(item);
    if (known && stillHolds(known, oracle)) return known.result;
    const { conditional, guess } = oracle;
    const inside = lines.slice(
      countWhile(lines, ({ start }) => start < item.start),
      countWhile(lines, ({ start }) => start < item.end),
    );
    const macros = new Map<number, Map<string, MacroDefinition | undefined>>();
    const types = new Map<string, boolean | undefined>();
    const arms = new Map<Arm, Truth>();
    const result = parse({
      conditional,
      guess,
      macroAt: (name, offset) => {
        const since = lastWhile(inside, ({ end }) => end <= offset)?.end ?? item.start;
        return cached(
          cached(macros, since, () => new Map<string, MacroDefinition | undefined>()),
          name,
          () => oracle.macroAt(name, since),
        );
      },
      isType: (name) => cached(types, name, () => oracle.isType(name)),
      truthOf: (arm) => cached(arms, arm, () => oracle.truthOf(arm)),
    });
    this.latest.set(item, { result, conditional, guess, macros, types, arms });
    return result;
  }
}

function stillHolds({ conditional, guess, macros, types, arms }: Parse<unknown>, oracle: Oracle): boolean {
  for (const [arm, truth] of arms) if (oracle.truthOf(arm) !== truth) return false;
  for (const [offset, named] of macros)
    for (const [name, macro] of named) if (oracle.macroAt(name, offset) !== macro) return false;
  for (const [name, isType] of types) if (oracle.isType(name) !== isType) return false;
  return oracle.conditional === conditional && oracle.guess === guess;
}
