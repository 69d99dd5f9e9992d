import { formsOf, SDL_BANNED } from "../catalog/banned";
import { libraryFunctions } from "../catalog/functions";
import { contains } from "../source/span";
import { writtenCalls } from "../syntax/written-calls";
import { type Finding, isLouder, type Rule } from "./rule";

/** The name in the `banned` setting that stands for the whole SDL list. */
const SDL = "sdl";

export const bannedCall: Rule = {
  id: "banned-call",
  cwe: 676,
  text: {
    summary: "A call of a function that the `banned` setting lists.",
    severity: "Warning, once `banned` is set.",
    fault: `A \`strcpy\` whose text fits today is only a hint, so it passes every gate. A team that has to keep such functions out
lists them in the \`banned\` setting, where \`"sdl"\` stands for the list of Microsoft's Security Development Lifecycle and \`!\`
before a name takes it back:

${"```json"}
{ "banned": ["sdl", "!memcpy", "old_copy"] }
${"```"}

A name bans its A and W forms too. A call is reported where its name is written: also in \`#if 0\`, in code for other systems
and in the body of a macro, but not in comments, strings or declarations, nor at each use of that macro.

A call that already has a finding at least as severe keeps that one, so each call is listed once. JSON marks it
\`"banned": true\`, and \`--rule banned-call\` selects it too.

\`"sdl"\` holds the required and the recommended functions of Microsoft's banned.h of June 2012:

| Functions | Use instead |
| --- | --- |
${SDL_BANNED.map(({ names, instead }) => `| \`${names.join(" ")}\` | ${instead} |`).join("\n")}`,
    bad: `void greet(void)
{
    char name[16];
    strcpy(name, "guest");
    puts(name);
}`,
    good: `void greet(void)
{
    char name[16];
    if (SUCCEEDED(StringCchCopyA(name, ARRAYSIZE(name), "guest")))
        puts(name);
}`,
    fixes: `The same as for \`unsafe-call\`. A fix in inactive code or in a macro needs review. A fix that has to write another banned function, such as
\`strncat\` on the portable target, needs review.`,
    suppress:
      "When the call is an agreed exception. A comment that names only `unsafe-call` says that a call is safe, and does not lift the ban.",
  },
  checkFile({ model, options, report }) {
    const ban = banOf(options.banned);
    if (ban.size === 0) return;
    const { unit } = model;
    const isCode = (offset: number): boolean => offset > (model.functionAt(offset)?.bodySpan.start ?? Infinity);
    for (const { name, nameSpan, call, inMacro, isMember } of writtenCalls(
      unit.text,
      (word) => ban.has(word),
      isCode,
    )) {
      const instead = ban.get(name);
      if (isMember && (instead !== undefined || libraryFunctions(name).length > 0)) continue;
      const isInactive = unit.inactive.some((span) => contains(span, nameSpan));
      const where = inMacro ? ", also in a macro" : isInactive ? ", also in code that is not compiled" : "";
      const message = `${name} is banned${where}.${instead ? ` Use ${instead}.` : ""}`;
      report({ severity: "warning", span: nameSpan, message, call: call ?? nameSpan });
    }
  },
};

/** Each banned name, with what to use instead where that is known. */
export type Ban = ReadonlyMap<string, string | undefined>;

const bans = new WeakMap<readonly string[], Ban>();

/** What a `banned` setting comes to. An exemption holds wherever it stands in the list. */
export function banOf(setting: readonly string[]): Ban {
  let ban = bans.get(setting);
  if (!ban) bans.set(setting, (ban = setting.length === 0 ? new Map() : expand(setting)));
  return ban;
}

function expand(setting: readonly string[]): Ban {
  const sdl = new Map(
    SDL_BANNED.flatMap(({ names, instead }) => names.flatMap(formsOf).map((name) => [name, instead] as const)),
  );
  const namesOf = (entry: string): string[] => (entry.toLowerCase() === SDL ? [...sdl.keys()] : formsOf(entry));
  const exempt = new Set(setting.flatMap((entry) => (entry.startsWith("!") ? namesOf(entry.slice(1)) : [])));
  const names = setting.flatMap((entry) => (entry.startsWith("!") ? [] : namesOf(entry)));
  return new Map(names.filter((name) => !exempt.has(name)).map((name) => [name, sdl.get(name)]));
}

/** Leaves one loud finding on each banned call: its own if that is as severe as the ban, else the ban. */
export function withBansMerged(text: string, findings: readonly Finding[]): readonly Finding[] {
  const bansByCall = new Map(findings.filter(isBan).map((ban) => [ban.call?.start, ban]));
  if (bansByCall.size === 0) return findings;
  const outranked = new Set<Finding>();
  const absorbed = new Map<Finding, Finding>();
  const merged = findings.flatMap((finding) => {
    const ban = isBan(finding) || !finding.call ? undefined : bansByCall.get(finding.call.start);
    if (!ban) return finding;
    if (isLouder(ban.severity, finding.severity)) {
      if (finding.rule !== "unsafe-call") return finding;
      absorbed.set(ban, finding);
      return [];
    }
    outranked.add(ban);
    return { ...finding, banned: true };
  });
  return merged.flatMap((finding) => {
    if (!isBan(finding)) return finding;
    if (outranked.has(finding)) return [];
    const { risk, related, trace, call } = absorbed.get(finding) ?? finding;
    const callee = text.slice(finding.span.start, finding.span.end);
    return { ...finding, risk, related, trace, call, callee, banned: true };
  });
}

const isBan = ({ rule }: Finding): boolean => rule === "banned-call";
