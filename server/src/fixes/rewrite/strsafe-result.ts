// Recovers the old function's result, a pointer or a length, from a strsafe call that returns a status.
import type { Expr } from "../../syntax/ast";
import { stripCasts, unparen } from "../../syntax/walk";
import type { FileEdit } from "../fix";
import { splitPointer } from "../room/offset";
import type { Refusal } from "../room/place";
import { BINDS, type Code, atom, bracketed, cast, codeOf, dividedBy, minus, textAt } from "../style/code";
import type { Wrapping } from "./call-edits";
import type { LegacyCall } from "./legacy-call";
import type { Plan } from "./plan";
import { type ResultUse, consumerOf, isUnused, resultVariable, yielding } from "./result-use";
import { isReadUnterminated } from "./terminator";

export interface RecoveredResult {
  readonly wrapping?: Wrapping;
  /** The arguments for the Ex form's `end` and `remaining`, and for Length's result. */
  readonly end?: string;
  readonly remaining?: string;
  readonly length?: string;
  readonly edits?: readonly FileEdit[];
  readonly caveat?: string;
}

/** How a status is tested. Truncation is only a warning to NT_ERROR, so the kernel negates NT_SUCCESS. */
export const statusTests = (isKernel: boolean): { readonly success: string; readonly failure: string } =>
  isKernel ? { success: "NT_SUCCESS", failure: "!NT_SUCCESS" } : { success: "SUCCEEDED", failure: "FAILED" };

const testsOf = ({ model }: LegacyCall): ReturnType<typeof statusTests> => statusTests(model.target === "kernel");

const NOT_REPEATABLE: Refusal = { reason: "Its result is used, and giving the same result would evaluate the destination twice." };
const NO_PLACE_TO_DECLARE: Refusal = { reason: "Its result is used, and there is no place to declare a variable for it." };

/** `(SUCCEEDED(call) ? value : otherwise)`. */
function valueOnSuccess(legacy: LegacyCall, value: Code, otherwise: string): Wrapping {
  return { outer: legacy.written.node, prefix: `(${testsOf(legacy).success}(`, suffix: `) ? ${bracketed(value, BINDS.logical)} : ${otherwise})` };
}

function pointerResult(legacy: LegacyCall): RecoveredResult | Refusal {
  const destination = repeatableDestination(legacy);
  if (!destination) return NOT_REPEATABLE;
  return { wrapping: legacy.family === "Gets" ? valueOnSuccess(legacy, destination, "NULL") : yielding(legacy, destination) };
}

/** The destination as a pointer of the type that the old function returned. */
export function repeatableDestination(legacy: LegacyCall): Code | undefined {
  const code = legacy.repeatable(legacy.bufferIndex);
  const isTyped = legacy.hasCharacterType(legacy.bufferIndex) || legacy.function.multibyte;
  return code && !isTyped ? cast(`${legacy.characterType} *`, code) : code;
}

/** The `x` of `x += call(…)`, when that is all that the statement does. */
function accumulator({ first: { facts, call } }: LegacyCall): { readonly assignment: Expr; readonly target: Expr } | undefined {
  const { parent } = consumerOf(facts, call.node);
  const isSum = parent?.kind === "assign" && parent.operator === "+" && parent.origin === "source" && unparen(parent.value) === call.node;
  return isSum && isUnused(facts, parent) ? { assignment: parent, target: parent.target } : undefined;
}

/** `p += sprintf(p, …)`: the Ex form moves `p` itself. */
function movedCursor(legacy: LegacyCall): RecoveredResult | undefined {
  const { unit, bufferIndex, first } = legacy;
  const sum = accumulator(legacy);
  const cursor = legacy.repeatable(bufferIndex);
  if (!sum || cursor?.text !== textAt(unit, sum.target) || !legacy.hasCharacterType(bufferIndex)) return undefined;
  const declaration = sum.target.kind === "name" ? first.call.point.lookup(sum.target.name)?.declaration : undefined;
  if (declaration?.path === unit.path && /\bregister\b/.test(textAt(unit, declaration))) return undefined;
  return { end: `&${bracketed(cursor, BINDS.unary)}`, wrapping: { outer: sum.assignment, prefix: "", suffix: "" } };
}

/** `n += sprintf(b + n, …)` reads better as `n = end - b` than as `n += end - (b + n)`. */
function runningTotal(legacy: LegacyCall, end: Code): { readonly text: string; readonly value: Code } | undefined {
  const { unit, written, bufferIndex, first } = legacy;
  const sum = accumulator(legacy);
  const destination = written.args[bufferIndex];
  if (!sum || !destination || !legacy.hasCharacterType(bufferIndex) || sum.assignment.start !== first.call.statement.start) return undefined;
  const { root, terms } = splitPointer(destination);
  const total = textAt(unit, sum.target);
  const isTotal = terms.length === 1 && terms.every(({ sign, expr }) => sign > 0 && textAt(unit, stripCasts(expr)) === total);
  const start = isTotal && sum.assignment.end === written.node.end ? codeOf(unit, root) : undefined;
  return start && { text: `${total} = `, value: cast("int", minus(end, start)) };
}

/** For a destination that cannot be named twice, the length is the size less what remains. */
function lengthFromRemaining(legacy: LegacyCall, { size }: Plan): RecoveredResult | Refusal {
  if (size.mayBeEmpty || size.unit !== "characters" || legacy.function.size) return NOT_REPEATABLE;
  const variable = resultVariable(legacy, "size_t", "remaining");
  if (!variable) return NO_PLACE_TO_DECLARE;
  return { remaining: `&${variable.name}`, edits: [variable.edit], wrapping: yielding(legacy, cast("int", minus(size, atom(variable.name)))) };
}

function lengthResult(legacy: LegacyCall, plan: Plan): RecoveredResult | Refusal {
  const isBounded = legacy.function.size !== undefined;
  const cursor = isBounded ? undefined : movedCursor(legacy);
  if (cursor) return cursor;
  const destination = repeatableDestination(legacy);
  if (!destination) return lengthFromRemaining(legacy, plan);
  const variable = resultVariable(legacy, `${legacy.characterType} *`, "end");
  if (!variable) return NO_PLACE_TO_DECLARE;
  const end = atom(variable.name);
  const length = cast("int", minus(end, destination));
  // With no room at all, strsafe does not set `end`.
  const setUp = plan.size.mayBeEmpty ? `${end.text} = ${destination.text}` : undefined;
  const wrapping = isBounded ? valueOnSuccess(legacy, length, "-1") : yielding(legacy, length, setUp, runningTotal(legacy, end));
  return { end: `&${end.text}`, edits: [variable.edit], wrapping };
}

function measuredLength(legacy: LegacyCall, { size }: Plan): RecoveredResult | Refusal {
  const variable = resultVariable(legacy, "size_t", "length");
  if (!variable) return NO_PLACE_TO_DECLARE;
  const measured = atom(variable.name);
  const characters = size.unit === "bytes" && legacy.form !== "narrow" ? dividedBy(measured, atom(`sizeof(${legacy.characterType})`)) : measured;
  const value = legacy.function.library === "crt" ? characters : cast("int", characters);
  return { length: `&${variable.name}`, edits: [variable.edit], wrapping: valueOnSuccess(legacy, value, "0") };
}

/** Whether text that exactly fills the old limit, which gave a length and now gives a failure, could be seen in bounds. */
function exactFitMatters({ sites }: LegacyCall, plan: Plan): boolean {
  const isHarmless = sites.every((site) => {
    const { size, wantedLength } = site.library;
    const alwaysFits = size && wantedLength && site.call.point.proves(size.amount.minus(wantedLength).minus(1));
    return alwaysFits || isReadUnterminated(site);
  });
  return plan.losesExactFit === true && !isHarmless;
}

export function recoverResult(legacy: LegacyCall, plan: Plan, use: ResultUse): RecoveredResult | Refusal {
  const { result, size, count } = legacy.function;
  if (plan.family === "Length") return measuredLength(legacy, plan);
  if (use.kind === "unused") return {};
  // A bounded copy that cut its text still returned its destination, so there a failed status is no NULL.
  const failsAlike = result !== "destination" || (!size && !count);
  const recovered =
    use.kind === "tested" && failsAlike
      ? { wrapping: { outer: use.test, prefix: `${testsOf(legacy)[use.means]}(`, suffix: ")" } }
      : result === "destination"
        ? pointerResult(legacy)
        : lengthResult(legacy, plan);
  return exactFitMatters(legacy, plan) ? { ...recovered, caveat: "text that exactly fills the buffer now counts as a failure" } : recovered;
}
