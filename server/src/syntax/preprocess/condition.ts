// Evaluates the condition of an `#if`. A name that nothing defines or undefines is unknown, since there is no build to ask.
import { type Arm, type Truth, not } from "./branches";
import { expand } from "./expander";
import { makeToken, tokenize, type Token } from "./lexer";
import { checkNesting } from "../limits";
import { readCharacter, readNumber } from "./literals";
import type { MacroDefinition } from "./macro-definition";
import { LimitError } from "../types";

export interface ConditionFacts {
  isDefined(name: string): Truth;
  /** A macro's definition, when it is certain. */
  definition(name: string): MacroDefinition | undefined;
}

type Value = bigint | undefined;
type Operation = (left: bigint, right: bigint) => bigint | boolean | undefined;

const isShift = (count: bigint): boolean => count >= 0n && count < 64n;
/** Loosest first, after `||` and `&&`. */
const OPERATIONS: readonly Readonly<Record<string, Operation>>[] = [
  { "|": (a, b) => a | b },
  { "^": (a, b) => a ^ b },
  { "&": (a, b) => a & b },
  { "==": (a, b) => a === b, "!=": (a, b) => a !== b },
  { "<": (a, b) => a < b, "<=": (a, b) => a <= b, ">": (a, b) => a > b, ">=": (a, b) => a >= b },
  { "<<": (a, b) => (isShift(b) ? a << b : undefined), ">>": (a, b) => (isShift(b) ? a >> b : undefined) },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => (b ? a / b : undefined), "%": (a, b) => (b ? a % b : undefined) },
];
const PRECEDENCE = new Map<string, number>([
  ["||", 0],
  ["&&", 1],
  ...OPERATIONS.flatMap((level, index) => Object.keys(level).map((operator) => [operator, index + 2] as const)),
]);

const truthOf = (value: Value): Truth => (value === undefined ? undefined : value !== 0n);
const valueOf = (value: bigint | Truth): Value => (value === undefined ? undefined : BigInt.asIntN(64, BigInt(value)));

function apply(operator: string, precedence: number, left: Value, right: Value): Value {
  if (precedence < 2) {
    const deciding = operator === "||";
    if (truthOf(left) === deciding || truthOf(right) === deciding) return valueOf(deciding);
    return left === undefined || right === undefined ? undefined : valueOf(!deciding);
  }
  return left === undefined || right === undefined
    ? undefined
    : valueOf(OPERATIONS[precedence - 2]?.[operator]?.(left, right));
}

class Evaluator {
  private index = 0;
  private depth = 0;
  private malformed = false;
  /** Arithmetic here is signed, so a negative number among unsigned ones cannot be trusted. */
  private sawUnsigned = false;
  private sawNegative = false;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly facts: ConditionFacts,
  ) {}

  evaluate(): Truth {
    const value = this.conditional();
    return this.malformed || this.index < this.tokens.length || (this.sawUnsigned && this.sawNegative)
      ? undefined
      : truthOf(value);
  }

  private accept(text: string): boolean {
    const found = this.tokens[this.index]?.text === text;
    if (found) this.index++;
    return found;
  }

  private conditional(): Value {
    checkNesting(++this.depth, "Conditions");
    let value = this.binary(0);
    if (this.accept("?")) {
      const whenTrue = this.conditional();
      if (!this.accept(":")) this.malformed = true;
      const whenFalse = this.conditional();
      value = value === undefined ? undefined : value ? whenTrue : whenFalse;
    }
    this.depth--;
    return value;
  }

  private binary(loosest: number): Value {
    for (let left = this.unary(); ;) {
      this.sawNegative ||= left !== undefined && left < 0n;
      const operator = this.tokens[this.index]?.text ?? "";
      const precedence = PRECEDENCE.get(operator) ?? -1;
      if (precedence < loosest) return left;
      this.index++;
      left = apply(operator, precedence, left, this.binary(precedence + 1));
    }
  }

  private unary(): Value {
    const operators: string[] = [];
    for (let text; (text = this.tokens[this.index]?.text) && "!~-+".includes(text) && text.length === 1; this.index++)
      operators.push(text);
    return operators.reduceRight((value: Value, operator) => {
      if (value === undefined || operator === "+") return value;
      return valueOf(operator === "!" ? !value : operator === "~" ? ~value : -value);
    }, this.primary());
  }

  private primary(): Value {
    const token = this.tokens[this.index++];
    if (token?.kind === "name") return this.name(token.text);
    if (token?.kind === "character") return valueOf(BigInt(readCharacter(token)?.value ?? 0) || undefined);
    if (token?.kind === "number") {
      const number = readNumber(token.text);
      this.sawUnsigned ||= number?.unsigned === true;
      return number && Number.isSafeInteger(number.value) ? BigInt(number.value) : undefined;
    }
    const value = token?.text === "(" ? this.conditional() : undefined;
    if (token?.text !== "(" || !this.accept(")")) this.malformed = true;
    return value;
  }

  private name(name: string): Value {
    if (name === "true" || name === "false") return valueOf(name === "true");
    if (!this.accept("(")) return this.facts.isDefined(name) === false ? 0n : undefined;
    for (let open = 1; open > 0 && this.index < this.tokens.length; this.index++) {
      const text = this.tokens[this.index]?.text;
      open += text === "(" ? 1 : text === ")" ? -1 : 0;
    }
    return undefined;
  }
}

/** Replaces each `defined X` before macros are expanded. */
function resolveDefined(tokens: readonly Token[], facts: ConditionFacts): Token[] {
  const resolved: Token[] = [];
  for (let index = 0, token; (token = tokens[index]); index++) {
    if (token.text !== "defined") {
      resolved.push(token);
      continue;
    }
    const bracketed = tokens[index + 1]?.text === "(";
    const truth = facts.isDefined(tokens[index + (bracketed ? 2 : 1)]?.text ?? "");
    resolved.push(truth === undefined ? token : makeToken("number", truth ? "1" : "0", token, false, true));
    index += bracketed ? 3 : 1;
  }
  return resolved;
}

/** The truth of an arm's own condition, whatever the arms before it. */
export function evaluateCondition(
  { directive, argument }: Pick<Arm, "directive" | "argument">,
  facts: ConditionFacts,
): Truth {
  if (directive === "else") return true;
  if (directive.endsWith("def")) {
    const defined = facts.isDefined(/^[\w$]*/.exec(argument)?.[0] ?? "");
    return directive.endsWith("ndef") ? not(defined) : defined;
  }
  try {
    return new Evaluator(
      expand(resolveDefined(tokenize(argument), facts), (name) => facts.definition(name)),
      facts,
    ).evaluate();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
