/** One generated program. It reads some of INPUTS, and defines the function `name`. */
export interface Program {
  readonly name: string;
  readonly family: string;
  readonly source: string;
}

/** `x` is a small number, `s` a short string, and `any` an int from its whole range. */
export const INPUTS = "int x, const char *s, int any";

/** A program being written, and the random choices that shape it. Each statement has a line of its own. */
export class Draft {
  private readonly declarations: string[] = [];
  private readonly statements: string[] = [];
  private readonly closers: string[] = [];
  private names = 0;

  constructor(
    private readonly name: string,
    private readonly choices: Iterator<number, unknown>,
  ) {}

  between(min: number, max: number): number {
    return min + (Number(this.choices.next().value) % (max - min + 1));
  }

  pick<T>(...options: readonly T[]): T {
    return options[this.between(0, options.length - 1)] as T;
  }

  /** Runs one of the options. */
  either<T>(...options: readonly (() => T)[]): T {
    return this.pick(...options)();
  }

  /** How far an access goes beyond the last valid one. It stays within the sanitizer's smallest red zone. */
  excess(): number {
    return this.pick(-1, 0, 0, 0, 1, 2);
  }

  /** Unique among all programs, so that they can be compiled as one. */
  fresh(stem: string): string {
    return `${stem}_${this.name}_${this.names++}`;
  }

  /** Adds a file-level declaration, and returns the name that it was given. */
  declare(stem: string, text: (name: string) => string): string {
    const name = this.fresh(stem);
    this.declarations.push(text(name));
    return name;
  }

  /** Adds statements about a new local name, and returns it. */
  local(stem: string, text: (name: string) => string | readonly string[]): string {
    const name = this.fresh(stem);
    this.add(...[text(name)].flat());
    return name;
  }

  add(...statements: readonly string[]): void {
    this.statements.push(...statements);
  }

  /** Opens a block that holds the rest of the function. */
  enter(head: string, closer = "}"): void {
    this.add(`${head} {`);
    this.closers.unshift(closer);
  }

  finish(family: string): Program {
    const lines = [...this.declarations, `void ${this.name}(${INPUTS})`, "{", ...this.statements, ...this.closers, "}"];
    return { name: this.name, family, source: `${lines.join("\n")}\n` };
  }
}
