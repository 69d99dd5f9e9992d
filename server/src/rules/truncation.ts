import { LinearExpr } from "../semantics/linear";
import { LARGEST_INT } from "../semantics/symbolic";
import type { KnownCall, Rule, RuleContext } from "./rule";
import { argumentAt, boundOf, minuendOf, pointerAt, printedStrings } from "./shared/arguments";
import { atCall, declarationOf } from "./shared/locations";
import { counted, nameOf, nounOf } from "./shared/wording";
import type { Evaluated } from "../model/facts";

/** How much text is wanted and how much is kept, in characters without the NUL. */
interface Cut {
  readonly wanted: LinearExpr;
  readonly kept: LinearExpr;
}

export const truncation: Rule = {
  id: "truncation",
  cwe: 222,
  text: {
    summary: "A bounded call that is certain to cut its text.",
    severity: "Warning.",
    fault: `The call stays inside its buffer, but even its shortest possible text does not fit, so every run loses the end of it. A
strsafe function then always fails, and an \`_s\` function calls the invalid-parameter handler. As that ends the program,
an \`_s\` function is also reported when the largest number that it may print, or the longest text that was read into its source, does not fit. So is a
count that equals the size, as in \`strncpy_s(b, sizeof b, s, sizeof b)\`: only one less, or \`_TRUNCATE\`, cuts the text.

A count that takes a prefix on purpose, as in \`StringCchCopyN\` or a short \`lstrcpyn\`, is not reported.`,
    bad: `HRESULT reset(void)
{
    static char title[8];
    return StringCchCopyA(title, ARRAYSIZE(title), "Untitled");
}`,
    good: `HRESULT reset(void)
{
    static char title[9];
    return StringCchCopyA(title, ARRAYSIZE(title), "Untitled");
}`,
    fixes: "None is automatic. Enlarge the buffer or shorten the text.",
    suppress: "When the text is cut on purpose, as in a test of truncation.",
  },
  checkCall(call, context) {
    const {
      model: { unit },
      report,
    } = context;
    const { destination, function: called } = call.library;
    if (called.operation === "move-memory") return checkMemory(call, context);
    const cut = destination && (called.size || called.sizedByArray ? cutBySize(call) : cutByCount(call));
    // A size that has no name in the source, such as `end - start + 1`, takes a part of the text on purpose.
    const kept = counted(cut?.kept, "character");
    if (!cut || !kept || call.point.proves(cut.kept.times(-1).minus(1))) return;
    if (!call.point.proves(cut.wanted.minus(cut.kept).minus(1))) return checkMayAbort(call, cut, context);
    const length =
      cut.wanted.value === undefined && cut.kept.value !== undefined
        ? `at least ${call.point.range(cut.wanted).min}`
        : (cut.wanted.describe() ?? "more");
    const outcome =
      called.failsWhenFull && !called.count
        ? "always fails"
        : called.strsafe
          ? "always cuts it and fails"
          : "always cuts it";
    report({
      ...atCall(unit, call.node, argumentAt(call, called.source ?? called.format)?.expr),
      severity: "warning",
      message: `${nameOf(destination.buffer)} takes ${kept} of text here, but this has ${length}, so ${call.name} ${outcome}.`,
      related: declarationOf(unit, destination.buffer),
    });
  },
};

/** An `_s` function ends the program where others cut the text, so the longest text counts and not the shortest. */
function checkMayAbort(call: KnownCall, { wanted, kept }: Cut, { model: { unit }, report }: RuleContext): void {
  const { destination, function: called } = call.library;
  const { max, maxKnown } = call.point.range(wanted);
  const printsNumbers =
    called.spells !== undefined || (called.operation === "format" && printedStrings(call).length === 0);
  if (!called.failsWhenFull || !destination) return;
  const size = boundOf(call, "size");
  const place = {
    ...atCall(unit, call.node, size?.expr),
    severity: "warning",
    related: declarationOf(unit, destination.buffer),
  } as const;
  if (called.count) {
    const count = boundOf(call, "count");
    if (count?.bytes.equals(size?.bytes ?? call.library.room ?? LinearExpr.ZERO) && mayOutgrow(call, wanted, kept))
      report({
        ...place,
        ...atCall(unit, call.node, count.expr),
        message: `The count leaves no room for the NUL in ${nameOf(destination.buffer)}, so on longer text ${call.name} ends the program and does not cut it.`,
      });
    return;
  }
  if (!printsNumbers && (called.operation !== "copy" || call.point.mayBeLimited(wanted))) return;
  // Few numbers use all of an `int`, so its range alone is no witness.
  const numbers = called.spells
    ? call.args.slice(called.spells.value, called.spells.value + 1)
    : call.args.slice(called.firstValue);
  if (
    printsNumbers &&
    numbers.some(({ value }) => value.kind !== "integer" || call.point.range(value.amount).max >= LARGEST_INT)
  )
    return;
  if (!maxKnown || kept.value === undefined || max <= kept.value) return;
  report({
    ...place,
    message: `${nameOf(destination.buffer)} takes ${counted(kept, "character")} of text here, but this may have ${max}, and ${call.name} then ends the program.`,
  });
}

/** Whether a text of the call is free to be longer than what is kept. */
function mayOutgrow(call: KnownCall, wanted: LinearExpr, kept: LinearExpr): boolean {
  const {
    point,
    library: { width, function: called },
  } = call;
  const texts = [argumentAt(call, called.source), ...printedStrings(call).map(({ argument }) => argument)];
  const isFree = (text: Evaluated | undefined): boolean =>
    text?.value.kind === "pointer" &&
    !point.mayBeLimited(point.stringAt(text.value, width).length) &&
    point.range(point.stringAt(text.value, width).length).max === Infinity;
  return kept.value !== undefined && !point.proves(kept.minus(wanted)) && texts.some(isFree);
}

/** `memcpy_s` with a count above its size. */
function checkMemory(call: KnownCall, { model: { unit }, report }: RuleContext): void {
  const [size, count] = [boundOf(call, "size"), boundOf(call, "count")];
  if (!size || !count || !call.point.proves(count.bytes.minus(size.bytes).minus(1))) return;
  const noun = nounOf(size.unit);
  report({
    ...atCall(unit, call.node, count.expr),
    severity: "warning",
    message: `${call.name} is to copy ${counted(count.value.amount, noun) ?? "more"} into ${counted(size.value.amount, noun) ?? "less"}, so it always fails.`,
    related: declarationOf(unit, call.library.destination?.buffer),
  });
}

function cutBySize(call: KnownCall): Cut | undefined {
  const { wantedLength, width, room, function: called } = call.library;
  const size = (called.sizedByArray ? room : boundOf(call, "size")?.bytes)?.dividedBy(width);
  // Sizes of 0 and 1 ask how long the text would be.
  if (!size || !wantedLength || (size.value ?? Infinity) <= 1) return undefined;
  // The size of lstrcpyn is as often the length of a prefix as the size of the buffer.
  const takesPrefixes = called.operation === "copy" && called.replacedBy !== undefined;
  if (takesPrefixes && !fillsBuffer(call, size)) return undefined;
  return { wanted: wantedLength, kept: called.terminates === "if-room" ? size : size.minus(1) };
}

function cutByCount(call: KnownCall): Cut | undefined {
  const { before, width, function: called } = call.library;
  const bound = boundOf(call, "count");
  const count = bound?.bytes.dividedBy(width);
  const source = pointerAt(call, called.source);
  if (!bound || !count || !source || called.count?.multibyte) return undefined;
  const old = called.operation === "append" ? before?.length : called.operation === "copy" ? 0 : undefined;
  if (old === undefined) return undefined;
  const kept = count.plus(old).minus(called.count?.includesNul ? 1 : 0);
  // A bare number is the length of a prefix, even if the buffer was made to fit it.
  const isFromCapacity = minuendOf(call, bound).unit !== undefined;
  if (!isFromCapacity || !fillsBuffer(call, kept)) return undefined;
  return { wanted: call.point.stringAt(source, width).length.plus(old), kept };
}

/** Whether so many characters reach the end of the destination, but for a spare one. */
function fillsBuffer({ library: { room, width } }: KnownCall, characters: LinearExpr): boolean {
  const spare = room?.dividedBy(width)?.minus(characters).value;
  return spare === 0 || spare === 1;
}
