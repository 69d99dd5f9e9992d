// Recovers the old function's result, a pointer or a length, from a strsafe call that returns a status.
import { conversionsIn } from "../../model/format-string";
import type { Expr } from "../../syntax/ast";
import { stripCasts, unparen } from "../../syntax/walk";
import { codeIn } from "../../syntax/comments";
import type { FileEdit } from "../fix";
import { type Refusal, isRefusal } from "../capacity/destination";
import { splitPointer } from "../capacity/pointers";
import { BINDS, type Code, atom, bracketed, cast, codeOf, dividedBy, minus, textAt } from "../edit/code";
import type { Wrapping } from "./call-edits";
import type { LegacyCall } from "./legacy-call";
import type { Plan } from "./plan";
import {
  type ResultUse,
  consumerOf,
  isUnused,
  namedDestination,
  resultVariable,
  yielding,
  yieldingDestination,
} from "./result-use";
import { isReadUnterminated } from "./terminator";

export interface RecoveredResult {
  readonly wrapping?: Wrapping;
  /** The arguments for the Ex form's `end`, and for Length's result. */
  readonly end?: string;
  readonly length?: string;
  readonly edits?: readonly FileEdit[];
  readonly caveat?: string;
}

/** How a status is tested. Truncation is only a warning to NT_ERROR, so the kernel negates NT_SUCCESS. */
export const statusTests = (isKernel: boolean): { readonly success: string; readonly failure: string } =>
  isKernel ? { success: "NT_SUCCESS", failure: "!NT_SUCCESS" } : { success: "SUCCEEDED", failure: "FAILED" };

const testsOf = ({ model }: LegacyCall): ReturnType<typeof statusTests> => statusTests(model.target === "kernel");

const NO_PLACE_TO_DECLARE: Refusal = {
  reason: "Its result is used, and there is no place to declare a variable for it.",
};

/** `(SUCCEEDED(call) ? value : otherwise)`. */
function valueOnSuccess(legacy: LegacyCall, value: Code, otherwise: string): Wrapping {
  return {
    outer: legacy.written.node,
    prefix: `(${testsOf(legacy).success}(`,
    suffix: `) ? ${bracketed(value, BINDS.logical)} : ${otherwise})`,
  };
}

function pointerResult(legacy: LegacyCall): RecoveredResult | Refusal {
  if (legacy.family !== "Gets") return yieldingDestination(legacy);
  const destination = namedDestination(legacy);
  if (isRefusal(destination)) return destination;
  return { edits: destination.edits, wrapping: valueOnSuccess(legacy, destination, "NULL") };
}

/** The `x` of `x += call(…)`, when that is all that the statement does. */
function accumulator({
  first: { facts, call },
}: LegacyCall): { readonly assignment: Expr; readonly target: Expr } | undefined {
  const { parent } = consumerOf(facts, call.node);
  const isSum =
    parent?.kind === "assign" &&
    parent.operator === "+" &&
    parent.origin === "source" &&
    unparen(parent.value) === call.node;
  return isSum && isUnused(facts, parent) ? { assignment: parent, target: parent.target } : undefined;
}

/** `p += sprintf(p, …)`: the Ex form moves `p` itself. */
function movedCursor(legacy: LegacyCall): RecoveredResult | undefined {
  const { unit, bufferIndex, first } = legacy;
  const sum = accumulator(legacy);
  const cursor = legacy.repeatable(bufferIndex);
  if (!sum || cursor?.text !== textAt(unit, sum.target) || !legacy.hasCharacterType(bufferIndex)) return undefined;
  const declaration = sum.target.kind === "name" ? first.call.point.lookup(sum.target.name)?.declaration : undefined;
  if (declaration?.path === unit.path && /\bregister\b/.test(codeIn(unit, declaration))) return undefined;
  return { end: `&${bracketed(cursor, BINDS.unary)}`, wrapping: { outer: sum.assignment, prefix: "", suffix: "" } };
}

/** `p += sprintf((char *)p, …)` on a pointer to bytes, whose address the Ex form cannot take: `p += strlen((char *)p)` follows. */
function measuredAfterwards(legacy: LegacyCall, { size }: Plan): RecoveredResult | undefined {
  const { unit, written, bufferIndex, sites, form } = legacy;
  const [sum, destination, text] = [accumulator(legacy), written.args[bufferIndex], legacy.repeatable(bufferIndex)];
  const isCursor = sum && destination && textAt(unit, stripCasts(destination)) === textAt(unit, sum.target);
  const endsAtItsNul = sites.every(
    ({ library: { format } }) => format !== undefined && conversionsIn(format).every(({ type }) => !/[cC]/.test(type)),
  );
  return isCursor && text && endsAtItsNul && form === "narrow" && !size.mayBeEmpty && !legacy.selfAppend
    ? { wrapping: yielding(legacy, atom(`strlen(${text.text})`)) }
    : undefined;
}

/** `n += sprintf(b + n, …)` reads better as `n = end - b` than as `n += end - (b + n)`. */
function runningTotal(legacy: LegacyCall, end: Code): { readonly text: string; readonly value: Code } | undefined {
  const { unit, written, bufferIndex, first } = legacy;
  const sum = accumulator(legacy);
  const destination = written.args[bufferIndex];
  if (
    !sum ||
    !destination ||
    !legacy.hasCharacterType(bufferIndex) ||
    sum.assignment.start !== first.call.statement.start
  )
    return undefined;
  const { root, terms } = splitPointer(destination);
  const total = textAt(unit, sum.target);
  const isTotal =
    terms.length === 1 && terms.every(({ sign, expr }) => sign > 0 && textAt(unit, stripCasts(expr)) === total);
  const start = isTotal && sum.assignment.end === written.node.end ? codeOf(unit, root) : undefined;
  return start && { text: `${total} = `, value: cast("int", minus(end, start)) };
}

function lengthResult(legacy: LegacyCall, plan: Plan): RecoveredResult | Refusal {
  const isBounded = legacy.function.size !== undefined;
  const cursor = isBounded ? undefined : (movedCursor(legacy) ?? measuredAfterwards(legacy, plan));
  if (cursor) return cursor;
  const variable = resultVariable(legacy, `${legacy.characterType} *`, "end");
  if (!variable) return NO_PLACE_TO_DECLARE;
  const end = atom(variable.name);
  // With no room at all, strsafe does not set `end`.
  const needsStart = plan.size.mayBeEmpty && !isBounded;
  const destination = namedDestination(legacy, needsStart ? end.text : undefined);
  if (isRefusal(destination)) return destination;
  const sum = isBounded ? undefined : accumulator(legacy);
  const movesPointer = sum && legacy.first.call.point.evaluate(sum.target).type.kind === "pointer";
  const length = movesPointer ? minus(end, destination) : cast("int", minus(end, destination));
  const setUp = needsStart && !destination.isSetByCall ? `${end.text} = ${destination.text}` : undefined;
  const wrapping = isBounded
    ? valueOnSuccess(legacy, length, "-1")
    : yielding(legacy, length, setUp, destination.isSetByCall ? undefined : runningTotal(legacy, end));
  return { end: `&${end.text}`, edits: [variable.edit, ...destination.edits], wrapping };
}

function measuredLength(legacy: LegacyCall, { size }: Plan): RecoveredResult | Refusal {
  const variable = resultVariable(legacy, "size_t", "length");
  if (!variable) return NO_PLACE_TO_DECLARE;
  const measured = atom(variable.name);
  const characters =
    size.unit === "bytes" && legacy.form !== "narrow"
      ? dividedBy(measured, atom(`sizeof(${legacy.characterType})`))
      : measured;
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
  return exactFitMatters(legacy, plan)
    ? { ...recovered, caveat: "text that exactly fills the buffer now counts as a failure" }
    : recovered;
}
