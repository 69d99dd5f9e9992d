import type { CallExpr, Expr } from "../syntax/ast";
import { walk } from "../syntax/walk";
import type { FunctionFacts } from "../model/facts";
import { spanOf } from "../source/span";
import type { KnownCall, Rule, RuleContext } from "./rule";
import { argumentAt } from "./shared/arguments";
import { atCall, declarationOf, relatedAt } from "./shared/locations";
import { measured, nameOf, textUnitOf } from "./shared/wording";
import { takerOfOpenText } from "./shared/kept-text";
import { checkLists, checkReplacedNul } from "./shared/missing-nuls";

export const unterminated: Rule = {
  id: "unterminated",
  cwe: 170,
  text: {
    summary: "A buffer that may lack its NUL is then used as a string.",
    severity: "Warning.",
    fault: `\`strncpy\` and \`_snprintf\` write no NUL when the text fills their bound, and \`recv\`, \`ReadFile\` and \`RegQueryValueEx\`
promise none. Reading the buffer as a string then runs on past its end. The finding is at the write, and points to the read.
An append to a buffer that nothing has written yet is reported too, and so is a function that hands its caller's
buffer back after \`strncpy\` or \`_snprintf\` has been given all of its size.

When one of those two is given all of an array of more than 16 characters, the read need not be in sight. It is enough that
the array goes on to a function that is not told its size, or that it is a member or a global with the name of a string, such
as \`szTitle\` or \`host\`. Text arrays of that length may also lack their NUL in a struct that \`recv\` or \`ReadFile\` fills whole.

Counted text has a length in place of a NUL: the \`Buffer\` of a \`UNICODE_STRING\` that the function is given, and the
\`FileName\` of \`FILE_NOTIFY_INFORMATION\` and its kin. There the finding is at the read, as it is for the data of \`RegEnumValue\`.

A store over the NUL of a local array that was never cleared leaves no NUL either. \`pFrom\` and \`pTo\` of \`SHFILEOPSTRUCT\`
and the filter of \`OPENFILENAME\` need two, so a literal or such an array with only one is reported where the member is set.

Terminating by hand on every path, a spare last character that is known to be zero, and a fixed-width field that is never
read as a string are all correct.`,
    bad: `void show(const char *input)
{
    char city[24];
    strncpy(city, input, sizeof city);
    puts(city);
}`,
    good: `void show(const char *input)
{
    char city[24];
    strncpy(city, input, sizeof city - 1);
    city[sizeof city - 1] = '\\0';
    puts(city);
}`,
    fixes: "Rewrite the call to strsafe, which always terminates, or store a NUL in the last character after it.",
    suppress:
      "When the source is always shorter than the bound, or brings its own NUL, for a reason that the function does not show.",
  },
  checkCall(call, context, facts) {
    const {
      model: { unit },
      report,
    } = context;
    const { before, destination, function: called } = call.library;
    if (called.terminates === "if-room") checkHandedOn(call, context, facts);
    if (called.operation !== "append" || before?.terminated !== "unset" || !destination) return;
    report({
      ...atCall(unit, call.node, argumentAt(call, called.destination)?.expr),
      severity: "warning",
      message: `Nothing has been written to ${nameOf(destination.buffer)} yet, so ${call.name} finds no NUL to append at, or appends to garbage.`,
      related: declarationOf(unit, destination.buffer),
    });
  },
  checkFunction(facts, context) {
    const { calls, unterminatedUses } = facts;
    const {
      model: { unit },
      report,
    } = context;
    checkCountedText(facts, context);
    checkReplacedNul(facts, context);
    checkLists(facts, context);
    if (unterminatedUses.length === 0) return;
    const unreported = new Map(calls.map((call): [CallExpr, typeof call] => [call.node, call]));
    for (const { buffer, write, use } of unterminatedUses) {
      const call = unreported.get(write);
      if (!call) continue;
      unreported.delete(write);
      const called = call.library?.function;
      const handover = call.handovers?.find(({ library }) => library.destination?.buffer === buffer);
      const position =
        (called ?? handover?.library.function)?.destination ??
        call.args.findIndex(({ value }) => value.kind === "pointer" && value.buffer === buffer);
      const { size, noun } = textUnitOf(buffer, call.library?.width ?? 1);
      const capacity = measured(buffer.size, size, noun);
      const subject = capacity ? `${nameOf(buffer)} (${capacity})` : nameOf(buffer);
      if (!use) {
        report({
          ...atCall(unit, write, write.args[position]),
          severity: "warning",
          message: `${subject} goes back to the caller without a NUL when the text fills the bound of ${call.name}.`,
        });
        continue;
      }
      if (called && handover) {
        // The call is about another buffer, so the read shows best which one is meant.
        report({
          span: spanOf(use),
          severity: "warning",
          message: `${subject} may have been left without a NUL by ${call.name}, so reading it as a string can run past its end.`,
          related: [...declarationOf(unit, buffer), ...relatedAt(unit.path, write, `${call.name} fills it here.`)],
        });
        continue;
      }
      const when = called?.terminates === "if-room" ? " when the text fills the bound" : "";
      report({
        ...atCall(unit, write, write.args[position]),
        severity: "warning",
        message: `${subject} may be left without a NUL by ${(handover ?? call).name}${when}, and is then read as a string, which can run past its end.`,
        related: [...relatedAt(unit.path, use, "It is read as a string here."), ...declarationOf(unit, buffer)],
        sharedCause: followedName(facts, write),
      });
    }
  },
};

function checkHandedOn(call: KnownCall, { model: { unit }, report }: RuleContext, facts: FunctionFacts): void {
  const { destination, width, function: called } = call.library;
  const taker = takerOfOpenText(call, facts);
  if (!taker || !destination) return;
  const { buffer } = destination;
  const guess =
    taker === "kept"
      ? "it is read as a string later, as its name suggests"
      : `${taker.name || "the callee"} reads it as a string`;
  report({
    ...atCall(unit, call.node, argumentAt(call, called.destination)?.expr),
    severity: "warning",
    message: `${nameOf(buffer)} (${measured(buffer.size, width, "character") ?? ""}) is left without a NUL by ${call.name} when the text fills the bound. This assumes that ${guess}.`,
    guess,
    related: [
      ...declarationOf(unit, buffer),
      ...(taker === "kept" ? [] : relatedAt(unit.path, taker.node, "It is passed on here, without its size.")),
    ],
  });
}

/** The project's function that a call was followed into. */
function followedName({ followed }: FunctionFacts, call: CallExpr): string | undefined {
  const callee = followed.get(call);
  return callee && "path" in callee ? `${callee.path} ${callee.name}` : undefined;
}

/** Reports the first read of each counted text as a string, unless the function has written to it by then. */
function checkCountedText({ uses, calls }: FunctionFacts, { report }: RuleContext): void {
  // By name, since the text is another buffer to the model after each call that could have replaced it.
  const settled = new Set<string>();
  for (const { buffer, expr, kind } of uses) {
    if (buffer.countedBy === undefined || (kind !== "write" && kind !== "string") || settled.has(buffer.name)) continue;
    settled.add(buffer.name);
    // A function of the project that gets the length too, or finds the text for itself, is judged on its own.
    const call = calls.find(({ node }) => node === expr || node.args.includes(expr));
    const isDelegated =
      call && !call.library && (call.node === expr || call.node.args.some((arg) => namesMember(arg, buffer.countedBy)));
    if (kind === "string" && !isDelegated)
      report({
        span: spanOf(expr),
        severity: "warning",
        message: `${nameOf(buffer)} has its length in '${buffer.countedBy}' and need not end in a NUL, so reading it as a string can run past its end.`,
      });
  }
}

function namesMember(expr: Expr, member: string | undefined): boolean {
  let found = false;
  walk(expr, (node) => void (found ||= node.kind === "member" && node.name === member));
  return found;
}
