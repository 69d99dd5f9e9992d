import { targetAt } from "../model/platform";
import { asksItemLength } from "../catalog/messages";
import { characterKindOf } from "../semantics/types";
import type { TranslationUnit } from "../syntax/types";
import { stripCasts } from "../syntax/walk";
import type { KnownCall, Rule, RuleContext } from "./rule";
import { argumentAt, isNull, limitOf, pointerAt, scannedStrings } from "./shared/arguments";
import { atCall, declarationOf } from "./shared/locations";
import { describeRoom, nameOf, quote, textUnitOf } from "./shared/wording";
import { textBehind } from "./shared/unchecked-amounts";
import { NO_LIMIT } from "../catalog/conventions";

const CWE = { uncheckedCopy: 120, overRead: 126, riskyFunction: 676 };
const LONGEST_PATH = 260;

export const unsafeCall: Rule = {
  id: "unsafe-call",
  cwe: CWE.uncheckedCopy,
  checksDeadCode: true,
  text: {
    summary: "A call that strsafe replaces, or `scanf` with an unbounded `%s`.",
    severity: "Warning; hint if proven to fit, or bounded and used correctly.",
    fault: `\`strcpy\`, \`strcat\`, \`sprintf\`, \`gets\` and their wide, \`_t\`, \`_mbs\`, \`lstr\` and shell forms do not know the size of
their destination, so text that is too long overflows it. The same holds for a \`scanf\` conversion \`%s\` or \`%[\` without a width,
and for a function of your own that the \`functions\` setting declares with neither \`size\` nor \`needs\`. \`CharToOem\`, \`OemToChar\`
and \`_sprintf_l\` are reported too, though they have no automatic rewrite, and so are \`LB_GETTEXT\` and \`CB_GETLBTEXT\` in a
function that never asks for the item's length.

So is the \`INT_MAX /* TODO: pass the size */\` that a fix leaves in a call whose buffer has no known size.

A call is only a hint when its text is proven to fit, or when it has a bound that is used correctly, as with \`strncpy\` or
\`_snprintf\`. ISO \`snprintf\`, counted \`swprintf\`, \`memcpy\` and the \`_s\` functions are never reported by this rule. \`strlen\` and
its kin are reported only with the \`reportLength\` setting.`,
    bad: `void greet(const char *user)
{
    char name[16];
    strcpy(name, user);
    puts(name);
}`,
    good: `void greet(const char *user)
{
    char name[16];
    if (SUCCEEDED(StringCchCopyA(name, ARRAYSIZE(name), user)))
        puts(name);
}`,
    fixes: `Rewrite the call to strsafe with the size of its destination, or to the n-version (\`snprintf\`, \`fgets\`) where strsafe.h
does not exist. When the destination is a parameter of unknown size, add a size parameter and update the callers.`,
    suppress: "When the length is checked somewhere that the analysis cannot see, and the call has to stay as it is.",
  },
  checkFunction({ handle, calls }, { model: { unit }, report }) {
    for (const { node, handovers = [] } of calls) {
      const item = handovers.find(({ library }) => library.function.unbounded && library.room?.value !== undefined);
      const destination = item?.library.destination;
      if (!destination || !characterKindOf(destination.buffer.type) || handle.mentions(asksItemLength)) continue;
      const { size, noun } = textUnitOf(destination.buffer, 1);
      report({
        ...atCall(unit, node),
        severity: "warning",
        message: `${describeRoom(destination, size, noun)}, but ${item.name} does not know that, so a longer item overflows it.`,
        related: declarationOf(unit, destination.buffer),
      });
    }
  },
  checkFile({ model: { unit }, report }) {
    const { value, note } = NO_LIMIT;
    for (const { start } of unit.text.includes(note) ? unit.occurrences(value) : []) {
      if (!unit.text.startsWith(`${value} ${note}`, start)) continue;
      const message = `This call passes ${value} for the size of a buffer, so text that is too long still overflows it.`;
      report({ severity: "warning", span: { start, end: start + value.length }, message });
    }
  },
  checkCall(call, context) {
    const { operation, replacedBy, unbounded } = call.library.function;
    if (operation === "scan") checkScan(call, context);
    else if (replacedBy === "Length") checkLength(call, context);
    else if (replacedBy || unbounded || isUnboundedWrapper(call) || joinsPathInLess(call)) checkWrite(call, context);
  },
};

/** One of the project's own functions, which the settings declare with a destination and nothing that limits it. */
function isUnboundedWrapper({ library: { function: called } }: KnownCall): boolean {
  return called.library === "project" && called.destination !== undefined && !called.size && !called.needs;
}

function checkWrite(call: KnownCall, { model, report }: RuleContext): void {
  const { unit } = model;
  const { destination, room, width, write, function: called } = call.library;
  // Without a buffer or a size, the bounded formats tell how long the text would be.
  if (limitOf(call)?.bytes.value === 0 && isNull(argumentAt(call, called.destination))) return;
  const place = { ...atCall(unit, call.node), related: declarationOf(unit, destination?.buffer) };
  const hint = (message: string): void => report({ ...place, severity: "hint", message, cwe: CWE.riskyFunction });
  const warn = (message: string): void => report({ ...place, severity: "warning", message });
  const holds =
    destination && room?.describe() !== undefined ? describeRoom(destination, width, "character") : undefined;
  const target = destinationName(call, unit);
  const fits = write?.verdict === "fits";
  // Where there is no strsafe, an append that is held to the room left is what a fix would write.
  if (fits && called.operation === "append" && called.count && targetAt(model, call.node.start) === "portable") return;

  if (!fits && (isBoundBySource(call) || isBoundBySearch(call)))
    warn(`${call.name} is bounded by the length of its source, so text that is too long still overflows ${target}.`);
  else if (!fits && mayDoubleCount(call))
    warn(`${call.name} counts multibyte characters, which take up to two bytes each, so it can overflow ${target}.`);
  else if (isBounded(call))
    hint(
      `${call.name} is bounded, but it ${called.terminates === "if-room" ? "leaves no NUL when the text fills the bound" : "cuts long text without a clear result"}.`,
    );
  else if (fits)
    hint(
      `${holds ?? "The destination is large enough"} and this text fits, but ${call.name} would not notice if it grew.`,
    );
  else if (holds) warn(`${holds}, but ${call.name} does not know that, so longer text overflows it.`);
  else warn(`${call.name} does not know the size of ${target}, so text that is too long overflows it.`);
}

/** Memory of unknown origin has no name of its own, so it goes by the call's spelling. */
function destinationName(call: KnownCall, { text }: TranslationUnit): string {
  const buffer = call.library.destination?.buffer;
  const written = argumentAt(call, call.library.function.destination)?.expr;
  const isCursor = buffer?.origin.kind === "parameter" && written && stripCasts(written).kind === "name";
  if (written?.origin === "source" && (!buffer || buffer.origin.kind === "unknown" || isCursor))
    return quote(text, stripCasts(written));
  return buffer && buffer.name !== "" ? nameOf(buffer) : "its destination";
}

function mayDoubleCount(call: KnownCall): boolean {
  const { room, width, function: called } = call.library;
  const count = called.count?.multibyte && width === 1 ? limitOf(call)?.bytes : undefined;
  return count !== undefined && room !== undefined && !call.point.proves(room.minus(count.times(2)));
}

/** `strncpy(d, s, strlen(s))` is `strcpy` under another name. */
function isBoundBySource(call: KnownCall): boolean {
  const { width, room, function: called } = call.library;
  const limit = limitOf(call)?.bytes;
  const source = pointerAt(call, called.source);
  if (
    !source ||
    !limit ||
    limit.value !== undefined ||
    (room && called.operation === "copy" && call.point.proves(room.minus(limit)))
  )
    return false;
  const extra = limit.minus(call.point.stringAt(source, width).length.times(width)).value;
  return extra === 0 || extra === width;
}

/** `strncpy(d, s, strchr(s, ':') - s)` */
function isBoundBySearch(call: KnownCall): boolean {
  const bound = call.library.room?.value === undefined ? undefined : limitOf(call);
  return bound !== undefined && textBehind(call, bound) !== undefined;
}

/** `_makepath` asks for _MAX_PATH characters, and takes no size. */
function joinsPathInLess({ library: { room, width, function: called } }: KnownCall): boolean {
  return (
    called.path === "joined" && !called.size && !called.sizedByArray && (room?.value ?? Infinity) < LONGEST_PATH * width
  );
}

/** The count of an append limits the new text only, so with a known capacity it has to be proven to fit. */
function isBounded({
  library: {
    room,
    function: { size, count, operation },
  },
}: KnownCall): boolean {
  return size !== undefined || (count !== undefined && (operation !== "append" || !room));
}

function checkScan(call: KnownCall, { model: { unit }, report }: RuleContext): void {
  const unbounded = scannedStrings(call).find(({ conversion }) => conversion.width === undefined);
  if (!unbounded || call.library.function.takesSizes) return;
  const { argument, written } = unbounded;
  const pointer = argument.value.kind === "pointer" ? argument.value : undefined;
  const fits = call.library.write?.verdict === "fits";
  const target = pointer?.buffer.size
    ? describeRoom(pointer, call.library.width, "character")
    : `The size of ${quote(unit.text, argument.expr)} is not known`;
  report({
    ...atCall(unit, call.node),
    severity: fits ? "hint" : "warning",
    message: `${target}, ${pointer?.buffer.size ? "but" : "and"} '${written}' has no width, so ${call.name} ${fits ? "would overflow it if the input grew" : "overflows it on a long field"}.`,
    related: declarationOf(unit, pointer?.buffer),
  });
}

function checkLength(call: KnownCall, { model: { unit }, options, report }: RuleContext): void {
  if (!options.reportLength) return;
  const message = `${call.name} has no limit, so it reads past the end of a buffer that lacks its NUL.`;
  report({ ...atCall(unit, call.node), severity: "warning", message, cwe: CWE.overRead });
}
