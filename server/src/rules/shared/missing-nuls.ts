// NULs that no call is to blame for: one that a store replaces, and the second one that ends a list.
import { givesList, LIST_MEMBERS, takesLists } from "../../catalog/members";
import type { Buffer, CallFact, FunctionFacts, Store } from "../../model/facts";
import { elementOf } from "../../semantics/types";
import { spanOf } from "../../source/span";
import type { Expr } from "../../syntax/ast";
import { stripCasts } from "../../syntax/walk";
import type { RuleContext } from "../rule";
import { declarationOf, relatedAt } from "./locations";
import { nameOf } from "./wording";

/** Whether a local array has no zeros but the one that ends its text, as it was never cleared and only got plain strings. */
function holdsOneNul(buffer: Buffer, { calls }: FunctionFacts, before: number): boolean {
  const { origin, parent } = buffer;
  if (origin.kind !== "declared" || origin.storage !== "local" || parent || origin.declaration?.initializer)
    return false;
  const users = calls.filter(
    ({ node, args }) =>
      node.end <= before && args.some(({ value }) => value.kind === "pointer" && value.buffer === buffer),
  );
  return users.length > 0 && users.every((call) => keepsOneString(call, buffer));
}

function keepsOneString({ library }: CallFact, buffer: Buffer): boolean {
  if (!library) return false;
  const { destination, format = "", function: called } = library;
  if (destination?.buffer !== buffer) return true;
  const writesList = called.operation === "fill" && givesList(called.name);
  return (
    (called.terminates === "always" || called.terminates === "on-success") &&
    destination.offset.value === 0 &&
    !format.includes("%c") &&
    !called.strsafe?.ex &&
    !writesList
  );
}

function replacesNul({ target, value, point }: Store): boolean {
  const character = elementOf(target.buffer.type);
  if (value.kind !== "integer" || !value.amount.value || character?.kind !== "integer") return false;
  const { length, terminated } = point.stringAt({ ...target, offset: target.offset.times(0) }, character.size);
  return terminated !== "unset" && length.times(character.size).equals(target.offset);
}

/** `path[strlen(path)] = '\\'`, with no new NUL before the text is read again. */
export function checkReplacedNul(facts: FunctionFacts, { model: { unit }, report }: RuleContext): void {
  const { stores, uses } = facts;
  for (const store of stores.filter(({ value }) => value.kind === "integer" && value.amount.value)) {
    const { buffer } = store.target;
    if (stores.some((other) => other !== store && other.target.buffer === buffer)) continue;
    if (!holdsOneNul(buffer, facts, store.node.start) || !replacesNul(store)) continue;
    const next = uses.find((use) => use.buffer === buffer && use.expr.start >= store.node.end);
    if (next?.kind !== "string") continue;
    report({
      span: spanOf(store.node),
      severity: "warning",
      message: `This replaces the NUL of ${nameOf(buffer)} and stores no new one, so reading it as a string can run past its end.`,
      related: [...relatedAt(unit.path, next.expr, "It is read as a string here."), ...declarationOf(unit, buffer)],
    });
  }
}

/** `SHFILEOPSTRUCT.pFrom` and its kin are read up to two NULs. */
export function checkLists(facts: FunctionFacts, { model: { unit }, report }: RuleContext): void {
  const taker = facts.calls.findLast(({ name, reachable }) => reachable && takesLists(name));
  if (!taker) return;
  const endsWithOneNul = (text: Expr): boolean => {
    if (text.kind === "string") return text.value !== "" && !text.value.endsWith("\0");
    const buffer = facts.arrays.find(({ variable }) => text.kind === "name" && variable.name === text.name)?.buffer;
    const isOnlyStored = (use: FunctionFacts["uses"][number]): boolean =>
      use.buffer !== buffer || use.kind !== "escape" || use.expr.kind === "member";
    return (
      buffer !== undefined &&
      !facts.stores.some(({ target }) => target.buffer === buffer) &&
      facts.uses.every(isOnlyStored) &&
      holdsOneNul(buffer, facts, taker.node.start)
    );
  };
  for (const { target, value } of facts.body.writes) {
    if (target?.kind !== "member" || !LIST_MEMBERS.has(target.name) || !value || !endsWithOneNul(stripCasts(value)))
      continue;
    report({
      span: spanOf(value),
      severity: "warning",
      message: `${target.name} is a list that ends with two NULs, but this text has only one, so ${taker.name} reads on past it.`,
      related: relatedAt(unit.path, taker.node, "The struct is passed on here."),
    });
  }
}
