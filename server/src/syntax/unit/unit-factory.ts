// Opens translation units, and keeps what they can share: the prelude and the scanned headers.
import { BuiltIns } from "./built-ins";
import { HeaderCache } from "./header-cache";
import { BUILT_IN_LOCATION, MacroDefinition } from "../preprocess/macro-definition";
import type { MacroState } from "../preprocess/macro-table";
import { Unit, type Shared } from "./translation-unit";
import type { Dialect, Language, TranslationUnit, UnitInput } from "../types";
import { languageByExtension } from "../extensions";

/** Sets of headers that are kept, one for each language and list of defines, and the characters scanned into each. */
const MOST_CACHES = 4;
const MOST_SCANNED = 48_000_000;

const COMMENT_OR_LITERAL = /\/\*[^]*?(?:\*\/|$)|\/\/.*|"(?:[^"\\\n]|\\.){0,1000}"/g;
const ONLY_IN_CPP =
  /^[ \t]*(?:class\s+\w[^;()=]{0,200}[{;]|namespace\b\s*[\w:]*\s*\{|template\s*<|using\s+namespace\b|(?:public|private|protected)\s*:|#\s*include\s*<\w+>)|\w::[\w~]/m;

function languageOf({ path, text }: UnitInput): Language {
  return languageByExtension(path) ?? (ONLY_IN_CPP.test(text.replace(COMMENT_OR_LITERAL, " ")) ? "cpp" : "c");
}

function predefinedMacros(language: Language, defines: UnitInput["defines"]): Map<string, MacroState> {
  const state = (definition: MacroDefinition | undefined, defined: boolean): MacroState => ({
    definition,
    defined,
    conditional: false,
    ambiguous: false,
    source: "project",
  });
  // The value of __cplusplus depends on the compiler, so only whether it is defined is known.
  const macros = new Map([["__cplusplus", state(undefined, language === "cpp")]]);
  for (const [head, body] of Object.entries(defines)) {
    const definition = new MacroDefinition(`${head} ${body}`, BUILT_IN_LOCATION);
    macros.set(definition.name, state(definition, true));
  }
  return macros;
}

export class UnitFactory {
  /** The least recently used comes first. */
  private readonly shared = new Map<string, Shared>();
  private builtIns: BuiltIns | undefined;

  constructor(private readonly dialect: Dialect) {}

  /** Scans a file and the headers that it reaches. Nothing is parsed yet. @throws LimitError */
  open(input: UnitInput): TranslationUnit {
    return new Unit(input, this.sharedFor(input.language ?? languageOf(input), input.defines));
  }

  private sharedFor(language: Language, defines: UnitInput["defines"]): Shared {
    const key = language + JSON.stringify(defines);
    let shared = this.shared.get(key);
    if (!shared || shared.cache.scanned > MOST_SCANNED) {
      const { dialect } = this;
      const configuration = { language, predefined: predefinedMacros(language, defines) };
      shared = {
        dialect,
        builtIns: (this.builtIns ??= new BuiltIns(dialect)),
        configuration,
        cache: new HeaderCache(configuration),
      };
    }
    this.shared.delete(key);
    this.shared.set(key, shared);
    for (const oldest of [...this.shared.keys()].slice(0, -MOST_CACHES)) this.shared.delete(oldest);
    return shared;
  }
}
