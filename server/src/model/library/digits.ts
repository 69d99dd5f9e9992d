// How many characters a whole number prints as, and whether the most that it can is a witness.
import type { LinearExpr, Range, Term } from "../../semantics/linear";
import { ANY, someAmount } from "../../semantics/symbolic";
import { type Conversion, numberLength } from "../format-string";
import type { Result } from "../interpreter/evaluation/conversions";
import type { Invocation } from "./invocation";

const LARGEST_CHAR = 127;
const LARGEST_WORD = 0xffff;

export function digitsOf(call: Invocation, conversion: Conversion, arg: Result | undefined): LinearExpr {
  const { state, env } = call.m;
  const amount = arg?.value.kind === "integer" ? arg.value.amount : undefined;
  const range = amount ? state.constraints.range(amount) : ANY;
  const { min, max } = numberLength(conversion, range, env.sizes);
  const derivedFrom = amount && [amount];
  const upTo = (most: number, maxKnown: boolean): Range => ({ min, max: most, minKnown: false, maxKnown });
  // After `if (n > 99) n = 0`, nothing says that n is ever negative.
  if (range.maxKnown && !range.minKnown && range.min < 0 && range.max >= 0) {
    const usual = numberLength(conversion, { ...range, min: 0 }, env.sizes).max;
    const expected = { amount: someAmount(upTo(usual, true), { derivedFrom }), since: Infinity };
    if (usual < max) return someAmount(upTo(max, false), { derivedFrom, expected });
  }
  const isReached =
    max < Infinity &&
    arg?.type.kind !== "unknown" &&
    !statesDigits(conversion, range) &&
    (!isBoundedByType(range) || (conversion.width === undefined && isFree(call, amount) && isOnlyOpenNumber(call)));
  return someAmount(upTo(max, isReached), { derivedFrom });
}

/** `%02X` says how many digits are expected, so a bound that only the type gives is not. A negative `char` is a known trap. */
function statesDigits({ flags, width }: Conversion, { max, maxKnown }: Range): boolean {
  return flags.includes("0") && width !== undefined && !maxKnown && max > LARGEST_CHAR;
}

/** A byte or a port does use its whole range. */
const isBoundedByType = ({ min, max, maxKnown }: Range): boolean =>
  !maxKnown && (max > LARGEST_WORD || min < -LARGEST_CHAR - 1);

/** Two numbers of any size, as in `"%dx%d"`, are not both meant to use every digit. */
function isOnlyOpenNumber({ m, row, args }: Invocation): boolean {
  const isOpen = ({ value }: Result): boolean =>
    value.kind === "integer" && isBoundedByType(m.state.constraints.range(value.amount));
  return args.slice(row.firstValue ?? args.length).filter(isOpen).length <= 1;
}

/** A parameter or a result may be any number. A member or a global holds what the program stored, which is just not followed. */
function isFree({ m }: Invocation, amount: LinearExpr | undefined): boolean {
  const parameters = m.frame.caller ? undefined : m.frame.definition?.declaration.type.parameters;
  const isChosenOutside = ({ symbol: { label, origin } }: Term): boolean =>
    label !== "" && (origin === "result" || (!origin && (parameters?.some(({ name }) => name === label) ?? false)));
  return amount?.terms.every(isChosenOutside) ?? false;
}
