// Macros that open or close braces, as in `HANDLER(name) … END_HANDLER`. The outline cannot count braces without them.
import { expand, type MacroResolver } from "../preprocess/expander";
import type { Token } from "../preprocess/lexer";
import type { MacroDefinition } from "../preprocess/macro-definition";
import { LimitError } from "../types";

const DEEPEST_MACRO = 4;
const MOST_ARGUMENT_TOKENS = 200;

/** An invocation as it is written, and what it expands to. */
export interface Invocation {
  readonly written: readonly Token[];
  /** Empty when the arguments are not those of the macro. */
  readonly expansion: readonly Token[];
}

const braceStep = ({ text }: Token): number => (text === "{" ? 1 : text === "}" ? -1 : 0);

export class BraceMacros {
  private readonly balances = new Map<MacroDefinition, number>();

  constructor(private readonly resolve: MacroResolver) {}

  /** The braces that a token opens, less those that it closes. */
  balanceOf(token: Token, offset = token.start, depth = 0): number {
    if (token.kind !== "name") return braceStep(token);
    const macro = depth < DEEPEST_MACRO ? this.resolve(token.text, offset) : undefined;
    if (!macro) return 0;
    let balance = this.balances.get(macro);
    if (balance === undefined) {
      this.balances.set(macro, 0);
      const own = macro.tokens.filter(({ text }) => !macro.parameters?.includes(text));
      balance = own.reduce((sum, inner) => sum + this.balanceOf(inner, offset, depth + 1), 0);
      this.balances.set(macro, balance);
    }
    return balance;
  }

  /** Reads the invocation that a macro's name starts, taking its arguments from `next`. */
  read(name: Token, next: () => Token | undefined): Invocation {
    const written = [name];
    if (this.resolve(name.text, name.start)?.parameters) {
      for (let depth = 0, token; written.length < MOST_ARGUMENT_TOKENS && (token = next());) {
        written.push(token);
        depth += token.text === "(" ? 1 : token.text === ")" ? -1 : 0;
        if (depth <= 0) break;
      }
    }
    try {
      const expansion = expand(written, this.resolve);
      return { written, expansion: expansion.some(braceStep) ? expansion : [] };
    } catch (error) {
      if (error instanceof LimitError) return { written, expansion: [] };
      throw error;
    }
  }
}

/** The index of each `{` that is never closed, and of each `}` that closes none. */
export function unpairedBraces(tokens: readonly Token[]): number[] {
  const unpaired: number[] = [];
  tokens.forEach((token, at) => {
    const step = braceStep(token);
    if (step < 0 && tokens[unpaired.at(-1) ?? -1]?.text === "{") unpaired.pop();
    else if (step !== 0) unpaired.push(at);
  });
  return unpaired;
}

/** Where the head of the `{` at an index starts: after the item, the brace or the `public:` before it. */
export function headStart(tokens: readonly Token[], brace: number): number {
  const endsItem = (at: number): boolean => {
    const text = tokens[at]?.text ?? "";
    return /^[;{}]$/.test(text) || (text === ":" && /^(?:public|protected|private)$/.test(tokens[at - 1]?.text ?? ""));
  };
  let start = brace;
  while (start > 0 && !endsItem(start - 1)) start--;
  return start;
}
