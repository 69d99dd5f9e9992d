import type { Location } from "../../source/span";
import { skipName } from "./characters";
import { tokenize, type Token } from "./lexer";
import { spellingOf } from "./spellings";

/** One `#define`. Its text is taken apart on first use, since most macros of a header are never used. */
export class MacroDefinition {
  readonly name: string;
  private parts:
    | { readonly parameters: readonly string[] | undefined; readonly variadic: boolean; readonly body: string }
    | undefined;
  private bodyTokens: readonly Token[] | undefined;
  private guessed: MacroDefinition | undefined;

  /** `text` is what follows `#define`, without comments and continuations. */
  constructor(
    private readonly text: string,
    readonly location: Location,
    /** What its use assumes, to finish "This assumes that …". */
    readonly guess?: string,
  ) {
    this.name = spellingOf(text, 0, skipName(text, 0));
  }

  /** The variable arguments are named `__VA_ARGS__` unless the macro names them. */
  get parameters(): readonly string[] | undefined {
    return this.split().parameters;
  }

  get variadic(): boolean {
    return this.split().variadic;
  }

  get body(): string {
    return this.split().body;
  }

  get tokens(): readonly Token[] {
    return (this.bodyTokens ??= tokenize(this.body));
  }

  /** The same definition, for where it is only assumed to be in force. */
  assuming(guess: string): MacroDefinition {
    if (this.guessed?.guess !== guess) this.guessed = new MacroDefinition(this.text, this.location, guess);
    return this.guessed;
  }

  sameAs(other: MacroDefinition): boolean {
    return this === other || this.signature() === other.signature();
  }

  /** Whether it is the other with `()` in place of the parameter that ends that one. */
  dropsListOf(other: MacroDefinition): boolean {
    return this.signature() === other.signature().replace(/#\d+$/, "( )");
  }

  private signature(): string {
    const wrapped = this.tokens.length === 3 && this.tokens[0]?.text === "(" && this.tokens[2]?.text === ")";
    const body = (wrapped ? this.tokens.slice(1, 2) : this.tokens).map(({ text }) => {
      const position = this.parameters?.indexOf(text) ?? -1;
      return position < 0 ? text : `#${position}`;
    });
    return `${this.parameters?.length ?? ""}:${body.join(" ")}`;
  }

  private split(): NonNullable<MacroDefinition["parts"]> {
    if (this.parts) return this.parts;
    const rest = this.text.slice(this.name.length);
    const close = rest.startsWith("(") ? rest.indexOf(")") : -1;
    const list = close < 0 ? undefined : rest.slice(1, close).trim();
    const names = list === "" ? [] : list?.split(",").map((each) => each.replace("...", "").trim() || "__VA_ARGS__");
    return (this.parts = {
      parameters: names,
      variadic: list?.endsWith("...") ?? false,
      body: rest.slice(close + 1).trim(),
    });
  }
}

export const BUILT_IN_LOCATION: Location = { path: "", start: 0, end: 0 };
