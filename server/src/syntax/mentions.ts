// Whether a range of text may come to hold a name once its macros are expanded.
import type { Span } from "../source/span";
import { cached } from "./collections";
import { someWord } from "./lexer";
import type { MacroTable } from "./macro-table";

type Test = (token: string) => boolean;

export class Mentions {
  private readonly answers = new WeakMap<Test, Map<string, boolean>>();

  constructor(private readonly macros: MacroTable) {}

  within(text: string, span: Span, test: Test): boolean {
    const answers = cached(this.answers, test, () => new Map<string, boolean>());
    return someWord(text, span, (word) => answers.get(word) ?? this.leadsTo(word, test, answers));
  }

  private leadsTo(word: string, test: Test, answers: Map<string, boolean>): boolean {
    const reached = new Set([word]);
    for (const name of reached) {
      const known = answers.get(name);
      if (known === false) continue;
      if (known ?? test(name)) {
        answers.set(word, true);
        return true;
      }
      for (const { tokens } of this.macros.definitionsOf(name)) {
        for (const { kind, text } of tokens) if (kind === "name" || text === "[") reached.add(text);
      }
    }
    for (const name of reached) answers.set(name, false);
    return false;
  }
}
