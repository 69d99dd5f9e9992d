// The rewrite of one call to the C library's `_s` functions, in the forms that cut their text and never end the program.
import { unsigned } from "../amounts";
import { SECURE_NAMES } from "../../../catalog/replacements";
import { type Refusal, isRefusal } from "../../capacity/destination";
import { factsAbout } from "../../capacity/fact-index";
import { atom, cast, choice, type Code, lessThan, minus, shifted } from "../../edit/code";
import { includeHeader } from "../../edit/include/include-edit";
import { reaches } from "../../edit/include/reach";
import type { FileEdit, Fix } from "../../fix";
import { whyNoCLibrary } from "../availability";
import { type Argument, callEdits, type Wrapping } from "../call-edits";
import { ADDS_AN_ERROR_PATH, discarding, failureHandling, type FailureTest } from "../failure";
import { conversionsIn } from "../../../model/format-string";
import { gradedFix } from "../graded";
import type { LegacyCall } from "../legacy-call";
import { NULL_NOT_TOLERATED, nullGuard, nullPositions } from "../null-source";
import { hasRoom, type Plan, planOf } from "../plan";
import { namedDestination, resultUseOf, underTest, yielding, yieldingDestination } from "../result-use";
import type { RewriteTarget } from "./target";

const TRUNCATE = "_TRUNCATE";

interface Result {
  readonly wrapping?: Wrapping;
  readonly edits?: readonly FileEdit[];
  readonly caveat?: string;
}

const isFormat = ({ function: called }: LegacyCall): boolean => called.operation === "format";

const lengthOf = ({ form }: LegacyCall, text: Code): Code => atom(`${SECURE_NAMES[form].length}(${text.text})`);

/** A count that does not fit ends the program, so it gives way to _TRUNCATE. */
function countOf(legacy: LegacyCall, { count, size }: Plan): string | Refusal {
  if (!count) return TRUNCATE;
  const { operation, count: counted, size: sized } = legacy.function;
  const text = legacy.repeatable(legacy.bufferIndex);
  const fits = legacy.sites.every(({ call: { point }, library: { before } }) => {
    const [taken, room] = [count, size].map((code) => point.evaluateText(code.text)?.value);
    const old = operation === "append" ? before?.length : 0;
    if (taken?.kind !== "integer" || room?.kind !== "integer" || old === undefined) return false;
    return point.proves(taken.amount) && point.proves(room.amount.minus(taken.amount).minus(old).minus(1));
  });
  if (fits) return count.text;
  if (!legacy.repeatable((counted ?? sized)?.index ?? -1) || !text)
    return { reason: "The count has side effects, so it cannot be compared with the room left." };
  const whole = unsigned(legacy, size.clamp?.room ?? size);
  const left = operation === "append" ? minus(whole, lengthOf(legacy, text)) : whole;
  const taken = unsigned(legacy, count);
  // _TRUNCATE reads one character more than it takes, which a source without a NUL may not have.
  return choice(lessThan(taken, left), taken, shifted(left, -1)).text;
}

/** The old result: the destination, or the length that was written. */
function resultOf(legacy: LegacyCall, plan: Plan): Result | Refusal {
  const use = resultUseOf(legacy);
  if (use.kind === "unused") return {};
  if (!isFormat(legacy)) return yieldingDestination(legacy);
  const alwaysFits = legacy.alwaysFits && !legacy.selfAppend;
  if (legacy.function.size !== undefined || use.kind === "tested" || alwaysFits)
    return { caveat: plan.losesExactFit ? "text that exactly fills the buffer now counts as a failure" : undefined };
  const destination = namedDestination(legacy);
  if (isRefusal(destination)) return destination;
  const { edits } = destination;
  const length = cast("int", lengthOf(legacy, destination));
  const mayHoldNul = legacy.sites.some(({ library }) => conversionsIn(library.format).some(({ type }) => type === "c"));
  return {
    edits,
    wrapping: yielding(legacy, plan.size.mayBeEmpty ? choice(hasRoom(plan.size), length, atom(0)) : length),
    caveat: mayHoldNul ? "the result now stops at a NUL written by %c" : undefined,
  };
}

/** A size of 0 ends the program, so then the call is not made. */
function ifAnyRoom(legacy: LegacyCall, { size }: Plan, around: Wrapping | undefined): Wrapping | undefined {
  const { node } = legacy.written;
  if (!size.mayBeEmpty) return around;
  const test = hasRoom(size).text;
  const guarded = around ? undefined : underTest(legacy, test);
  if (guarded) return guarded;
  const { outer, prefix, suffix } = around ?? { outer: node, prefix: "", suffix: "" };
  return { outer, prefix: `${prefix}(${test} ? `, suffix: ` : -1)${suffix}` };
}

/** In a debug build the `_s` functions fill what lies behind the text with 0xFE. */
function spoilsClearedTail({ sites }: LegacyCall): boolean {
  return sites.some(({ facts, call, library: { destination } }) => {
    const about = destination && factsAbout(facts, destination.buffer);
    const isCleared = about?.writes.some(
      ({ node, library }) => library?.function.operation === "set-memory" && node.end <= call.node.start,
    );
    return isCleared && about?.uses.some(({ kind, expr }) => expr.start > call.node.end && /bytes|escape/.test(kind));
  });
}

function headersOf(legacy: LegacyCall): string[] {
  const usesLength = !isFormat(legacy) || legacy.selfAppend !== undefined || resultUseOf(legacy).kind === "value";
  return [
    ...(isFormat(legacy) ? ["stdio.h"] : []),
    ...(usesLength ? ["string.h"] : []),
    ...(legacy.form === "generic" ? ["tchar.h"] : []),
  ];
}

function ownCaveats(legacy: LegacyCall, plan: Plan): (string | undefined)[] {
  const { model, unit, written, form, function: called } = legacy;
  const { start } = written.node;
  const addsTchar = form === "generic" && !reaches(unit, "tchar.h", start);
  const isDefined = (name: string): boolean => unit.macroAt(name, start) !== undefined;
  return [
    whyNoCLibrary(model),
    addsTchar && reaches(unit, "strsafe.h", start) ? "MinGW's tchar.h must come before strsafe.h" : undefined,
    form === "generic" && called.width === "generic" && isDefined("UNICODE") !== isDefined("_UNICODE")
      ? "the _t functions follow _UNICODE, and only one of UNICODE and _UNICODE is defined"
      : undefined,
    plan.pads ? "drops the zero padding" : undefined,
    called.operation === "append" && called.size ? "old text that passes the size now ends the program" : undefined,
    spoilsClearedTail(legacy) ? "a debug build fills the cleared rest of the buffer with 0xFE" : undefined,
  ];
}

export const toSecureCrt: RewriteTarget = (legacy, caveats) => {
  const { model, project, options, unit, written, form, function: called } = legacy;
  if (legacy.family === "Length") return { reason: "strnlen_s does not tell a string without a NUL from a long one." };
  const plan = planOf(legacy, { unit: "characters", eitherUnit: false });
  if (isRefusal(plan)) return plan;
  const [count, result] = [countOf(legacy, plan), resultOf(legacy, plan)];
  if (typeof count !== "string") return count;
  if (isRefusal(result)) return result;
  const names = SECURE_NAMES[form];
  const formatName = plan.family === "VPrintf" ? names.formatList : names.format;
  const name = isFormat(legacy) ? formatName : called.operation === "append" ? names.append : names.copy;
  const args: Argument[] = isFormat(legacy)
    ? [legacy.destinationArgument(), plan.size.text, TRUNCATE, ...legacy.formatArguments()]
    : [legacy.destinationArgument(), plan.size.text, legacy.stringArgument(called.source ?? -1), count];
  const nulls = nullPositions(legacy);
  const guard = result.wrapping ? undefined : nullGuard(legacy, nulls);
  const skipsEffects = plan.size.mayBeEmpty && written.args.some((_, at) => !legacy.repeatable(at));

  const fixWith = (wrapping: Wrapping | undefined, note = "", caveat?: string): Fix =>
    gradedFix(
      `Replace with ${name}${note}`,
      [
        ...headersOf(legacy).flatMap((header) => includeHeader(model, project, header, written.node.start)),
        ...plan.size.edits,
        ...(plan.edits ?? []),
        ...(result.edits ?? []),
        ...callEdits(unit, written, name, args, ifAnyRoom(legacy, plan, wrapping)),
      ],
      [
        plan.size.caveat,
        plan.caveat,
        result.caveat,
        nulls.length > 0 && !guard ? NULL_NOT_TOLERATED : undefined,
        skipsEffects && called.size ? "with a size of 0 the arguments are no longer evaluated" : undefined,
        ...ownCaveats(legacy, plan),
        ...caveats,
        caveat,
      ],
    );

  const around = guard ?? result.wrapping;
  const canFail = !legacy.alwaysFits && resultUseOf(legacy).kind === "unused";
  const test: FailureTest = isFormat(legacy) ? { before: "", after: " < 0" } : { before: "", after: " != 0" };
  const handling = canFail && !around ? failureHandling(model, legacy.first, test) : undefined;
  const handled = handling && fixWith(handling.wrapping, ` and ${handling.action} if it fails`, ADDS_AN_ERROR_PATH);
  const plain = fixWith(canFail && options.onFailure === "discard" ? discarding(legacy.first, around) : around);
  if (!handled) return [plain];
  return options.onFailure === "handle" ? [handled, { ...plain, manual: true }] : [plain, { ...handled, manual: true }];
};
