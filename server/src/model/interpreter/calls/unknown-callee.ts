// A call that is not followed forgets whatever its prototype lets it change.
import {
  meansNoReturn,
  soundsFatal,
  soundsLikeExchange,
  soundsLikeResize,
  soundsLikeScan,
  statesTermination,
} from "../../../catalog/callee-names";
import type { CallExpr, Declaration, Expr } from "../../../syntax/ast";
import { mayBeAssigningMacro } from "../../../catalog/conventions";
import { lengthsReturnedBy } from "../../../catalog/text-lengths";
import { eitherTrail, lastTests } from "../../domain/trail";
import { logUse, readString } from "../evaluation/accesses";
import type { Result } from "../evaluation/conversions";
import { designatedBy, escapeRegion } from "../evaluation/references";
import { regionOf } from "../evaluation/locations";
import { escape, escapeAndInvalidate } from "../evaluation/storage";
import { jumpAway } from "../flow/jumps";
import { parseFormat } from "../../format-string";
import type { LinearExpr, Range } from "../../../semantics/linear";
import { someAmount } from "../../../semantics/symbolic";
import { macroOf } from "../flow/macro-statements";
import type { Machine } from "../machine";
import { type Pointer, pointerTo, Region } from "../../domain/region";
import { markEscaped, unknownResultOf } from "../../domain/values";
import { type CType, elementOf, type FunctionType, UNKNOWN_TYPE } from "../../../semantics/types";
import type { Callee } from "./callee";
import type { Argument } from "./calls";
import { keepingBlocks } from "./kept-blocks";
import { characterOfClass, takesWholeText } from "./standard-classes";
import { readsAsString, withoutTraceFields } from "../../../catalog/string-arguments";
import { namesChoice } from "../../../catalog/size-names";
import { expectFilled } from "./filled-arrays";

export function callUnknown(m: Machine, expr: CallExpr, callee: Callee, args: readonly Argument[]): Result {
  const { type, object, name } = callee;
  const returns = callee.constructs ?? type?.returns ?? UNKNOWN_TYPE;
  const printed = printedArguments(name, args);
  const assignsAsMacro =
    !type && !object && mayBeAssigningMacro(name) && (soundsLikeResize(name) || isWholeStatement(m, expr));
  let numbers: LinearExpr[] | undefined;
  args.forEach((arg, at) => {
    const amount = arg.value.kind === "integer" && arg.value.amount.value === undefined ? arg.value.amount : undefined;
    const isCount = amount !== undefined && isCountOfBuffer(args, at);
    if (amount && !isCount) (numbers ??= []).push(amount);
    const parameter = type?.parameters[at]?.type;
    if (assignsAsMacro) {
      if (arg.type.kind !== "array") for (const region of designatedBy(m, arg.expr)) escapeRegion(m, region, "now");
    } else if (arg.location && (type || !isCount) && mayBeAssigned(arg, parameter, callee)) {
      const mayKeepIt = type !== undefined || soundsLikeExchange(name);
      (mayKeepIt ? escapeRegion : escapeAndInvalidate)(m, regionOf(m, arg.location));
    }
    if (arg.value.kind !== "pointer") return;
    const character = elementOf(arg.type);
    const width = character?.kind === "integer" && character.character ? character.size : undefined;
    if (
      width !== undefined &&
      !boundsRange(args, at) &&
      (printed?.has(at) ||
        takesString(m, type, at) ||
        (callee.mayBeSdk && readsAsString(name, at)) ||
        (args.length === 1 && takesWholeText(m, callee)))
    )
      readString(m, arg.value, width, arg.expr);
    handOver(m, arg, arg.value, parameter, returns);
  });
  if (object) {
    escape(m, object.pointer, object.expr);
    m.state.overwrite(regionOf(m, object));
  }
  keepingBlocks(m, callee, args, () => m.state.invalidateEscaped());
  for (const at of args.keys()) expectFilled(m, expr, callee, args, at);
  if (callee.declarations.some(neverReturns)) jumpAway(m);
  else if (m.state.tests && mayEndProgram(m, expr, name))
    m.state.doubts = eitherTrail(lastTests(m.state.tests), m.state.doubts);
  const lengths = callee.mayBeSdk ? lengthsReturnedBy(name) : undefined;
  if (lengths) return textOfLengths(m, expr, name, lengths);
  const result = returns.kind === "reference" ? returns.target : returns;
  return { expr, type: result, value: unknownResultOf(name, args.length > 0, result, numbers) };
}

/** Text that the library or the compiler gives, of which only the length is known. */
export function textOfLengths(m: Machine, expr: Expr, name: string, lengths: Pick<Range, "min" | "max">): Result {
  const text = Region.symbol(name, `it comes from ${name}, which does not state a size`);
  text.anonymous = true;
  m.state.setText(text, {
    width: 1,
    length: someAmount({ ...lengths, minKnown: false, maxKnown: true }),
    terminated: "yes",
  });
  return {
    expr,
    type: { kind: "pointer", target: m.env.builtin("char") ?? UNKNOWN_TYPE },
    value: pointerTo(text, true),
  };
}

/** A function that gets a buffer and a count cannot know the buffer's size, so its result is no verdict on the count. */
function isCountOfBuffer(args: readonly Argument[], at: number): boolean {
  return [args[at - 1], args[at + 1]].some((other) => {
    const buffer = other?.value.kind === "pointer" ? other.value.buffer : undefined;
    return (
      buffer?.size !== undefined &&
      !buffer.root.constant &&
      (buffer.type.kind === "array" || buffer.type.kind === "unknown")
    );
  });
}

/** By the name of the function, or of the macro that the statement is. */
function mayEndProgram(m: Machine, call: CallExpr, name: string): boolean {
  if (m.statement?.kind !== "expression") return false;
  return soundsFatal(macroOf(m, m.statement) ?? "") || (isWholeStatement(m, call) && soundsFatal(name));
}

const isWholeStatement = ({ statement }: Machine, call: CallExpr): boolean =>
  statement?.kind === "expression" && statement.expression === call;

function handOver(m: Machine, arg: Argument, pointer: Pointer, parameter: CType | undefined, returns: CType): void {
  const { buffer } = pointer;
  if (buffer.root.constant) return;
  if (parameter?.kind === "pointer" && parameter.target.const) {
    logUse(m, buffer, arg.expr, "bytes");
    // What it returns may point into the argument.
    if (returns.kind === "pointer") markEscaped(m.state, buffer);
    return;
  }
  escape(m, pointer, arg.expr);
  if (buffer.root.fresh) escapeAndInvalidate(m, buffer);
}

function mayBeAssigned({ type, value }: Argument, parameter: CType | undefined, callee: Callee): boolean {
  if (callee.type) return parameter?.kind === "reference" && !parameter.target.const;
  // A variable that holds NULL is passed to be set.
  if (
    soundsLikeExchange(callee.name) ||
    (type.kind === "pointer" && (value.kind === "null" || soundsLikeResize(callee.name)))
  )
    return true;
  return type.kind !== "pointer" && !(type.kind === "array" && !type.standard) && !type.const;
}

/** Two neighbouring arguments in one buffer are the start and the end of a range, which needs no NUL. */
function boundsRange(args: readonly Argument[], at: number): boolean {
  const own = args[at]?.value;
  if (own?.kind !== "pointer") return false;
  const isAtEnd = own.buffer.size?.equals(own.offset) === true;
  return (
    isAtEnd ||
    [args[at - 1], args[at + 1]].some(
      (other) =>
        other?.value.kind === "pointer" && other.value.buffer === own.buffer && !other.value.offset.equals(own.offset),
    )
  );
}

/** A constant character pointer is a string, unless a count follows it or the texts after it. */
function takesString(m: Machine, prototype: FunctionType | undefined, at: number): boolean {
  const parameter = prototype?.parameters[at]?.type;
  if (!prototype || !parameter) return false;
  if (characterOfClass(m, parameter.kind === "reference" ? parameter.target : parameter)) return true;
  if (prototype.parameters[at]?.declaration.annotations.some(({ name }) => statesTermination(name))) return true;
  const target = parameter.kind === "pointer" ? parameter.target : undefined;
  const isText =
    target?.kind === "integer" &&
    target.const === true &&
    target.character !== undefined &&
    target.name !== "unsigned char";
  const next = prototype.parameters.slice(at + 1).find(({ type }) => elementOf(type)?.kind !== "integer");
  const mayBeCount = next?.type.kind === "integer" && next.type.name !== "bool" && !namesChoice(next.declaration.name);
  return isText && !mayBeCount;
}

/** The arguments that a literal printf format among them takes with a plain `%s`. */
function printedArguments(name: string, args: readonly Argument[]): ReadonlySet<number> | undefined {
  const at = args.findIndex(({ expr }) => expr.kind === "string" && /%[lw]?[sS]/.test(expr.value));
  const format = args[at]?.expr;
  if (format?.kind !== "string" || soundsLikeScan(name)) return undefined;
  const conversions = parseFormat(withoutTraceFields(format.value)).filter((piece) => piece.kind === "conversion");
  if (conversions.length !== args.length - at - 1) return undefined;
  return new Set(
    conversions.flatMap(({ type, precision }, index) =>
      (type === "s" || type === "S") && precision === undefined ? [at + 1 + index] : [],
    ),
  );
}

function neverReturns({ annotations, decorations }: Declaration): boolean {
  return (
    annotations.some(({ name }) => meansNoReturn(name)) || (decorations?.some((word) => meansNoReturn(word)) ?? false)
  );
}
