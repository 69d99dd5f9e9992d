// windows.h of a real SDK brings in ten megabytes, of which a file needs a few names. So these headers are only skimmed,
// for their includes and the lines that can declare something, and one is scanned when it has a name that is asked for.
import { cached, NONE } from "../collections";
import { LIMITS } from "../limits";
import type { HeaderSource } from "../types";
import { decorationOf, KEYWORDS } from "../words";

const INCLUDE = /#[ \t]*include[ \t]*([<"])([^>"\n]+)/g;
/** Each line that can declare a name at file level, as far as the name. Members, parameters and comments are left out. */
const DECLARING = new RegExp(
  `\\n(?:${[
    String.raw`[ \t]*#[ \t]*(?:define|undef)[ \t]+\w+`,
    String.raw`[ \t]*(?:(?:\}[ \t]*[A-Z_*]|typedef\b)[^\n/]*|(?:enum|struct)[ \t]+\w+(?=\s*\{))`,
    // An enumerator, or a function's name on a line of its own.
    String.raw`[ \t]+\w+(?=[ \t]*[=,(\r\n])`,
    // A prototype, a variable, or the second line of a typedef.
    String.raw`(?:\w[^\n/(;]*(?=[(;])|\([^\n/)]*|\}[^\n/]*)`,
  ].join("|")})`,
  "g",
);
/** In such a line, a name that another word follows is a type or a keyword in use. */
const DECLARED = /[\w$]+(?=[ \t]*(?:[(),;[{=:\r\n]|$))/g;

class Skim {
  readonly includes: readonly { readonly header: string; readonly angled: boolean; readonly offset: number }[];
  /** It may have a packing in force when it includes another header. */
  readonly packs: boolean;
  readonly names: ReadonlySet<string>;

  constructor(readonly text: string) {
    this.includes = Array.from(text.matchAll(INCLUDE), ({ 1: quote, 2: header = "", index }) => ({
      header,
      angled: quote === "<",
      offset: index,
    }));
    this.packs = this.includes.some(({ header }) => /^pshpack[124]/i.test(header));
    this.names = new Set(`\n${text}`.match(DECLARING)?.join("").match(DECLARED));
  }
}

/** By path. It is shared by every unit, since a skim does not depend on the language or the defines. */
const SKIMS = new Map<string, Skim>();

export interface InstalledHeader {
  readonly path: string;
  readonly skim: Skim;
  /** The places of the includes that lead here, as in an `Inclusion`. */
  readonly trail: readonly number[];
  readonly conditional: boolean;
  /** A header on the way to it may have changed the packing. */
  readonly inheritsPacking: boolean;
}

/** The headers of an installed SDK that one unit reaches. */
export class InstalledHeaders {
  readonly byPath = new Map<string, InstalledHeader>();
  private readonly byName = new Map<string, readonly InstalledHeader[]>();

  constructor(private readonly source: HeaderSource) {}

  /** The conditions inside the SDK are not read, so every header that it includes counts as conditional. */
  add(header: Omit<InstalledHeader, "skim">): void {
    const { path, trail, inheritsPacking } = header;
    const text = this.byPath.has(path) || trail.length > LIMITS.includeDepth ? undefined : this.source.read(path);
    if (text === undefined) return;
    const known = SKIMS.get(path);
    const skim = known?.text === text ? known : new Skim(text);
    SKIMS.set(path, skim);
    this.byPath.set(path, { ...header, skim });
    this.byName.clear();
    for (const include of skim.includes) {
      const inner = this.source.resolve(include.header, include.angled, path);
      if (inner !== undefined && this.source.isSdk?.(inner))
        this.add({
          path: inner,
          trail: [...trail, include.offset],
          conditional: true,
          inheritsPacking: inheritsPacking || skim.packs,
        });
    }
  }

  /** The headers that may declare a name. */
  with(name: string): readonly InstalledHeader[] {
    if (KEYWORDS.cpp.has(name) || decorationOf(name)) return NONE;
    return cached(this.byName, name, () => [...this.byPath.values()].filter(({ skim }) => skim.names.has(name)));
  }
}
