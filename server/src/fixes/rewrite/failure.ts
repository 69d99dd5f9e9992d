// Handles a failed strsafe call the way that its function handles other failures.
import { isCleanUpLabel } from "../../catalog/conventions";
import type { FileModel, FunctionFacts } from "../../model/facts";
import type { CType } from "../../semantics/types";
import type { TranslationUnit } from "../../syntax/types";
import { stripCasts } from "../../syntax/walk";
import { codeIn } from "../../syntax/comments";
import type { FileEdit } from "../fix";
import type { Site } from "../capacity/room";
import { textAt } from "../edit/code";
import { bodyAround } from "../edit/declarations";
import { bodyBreakAt, ifOpening } from "../edit/layout";
import { remembered } from "../edit/remembered";
import { standsInBlock } from "../edit/sequence";
import { type Wrapping, inBraces } from "./call-edits";
import { statusTests } from "./strsafe-result";

export const ADDS_AN_ERROR_PATH = "adds an error path";

const isNamed = (type: CType, name: string): boolean => type.aliases?.includes(name) === true;

/** The labels that the function jumps to in order to leave, each with the start of the last declaration before it. */
const cleanUpLabels = remembered(({ definition: { body }, body: { events } }: FunctionFacts) => {
  const targets = new Set(
    events.flatMap((event) => (event.kind === "jump" && event.node.kind === "goto" ? [event.node.name] : [])),
  );
  let lastDeclaration = 0;
  return body.body.flatMap((node) => {
    if (node.kind === "declaration") lastDeclaration = node.start;
    return node.kind === "label" && targets.has(node.name) && isCleanUpLabel(node.name)
      ? [{ ...node, lastDeclaration }]
      : [];
  });
});

function cleanUpLabel(facts: FunctionFacts, offset: number, language: TranslationUnit["language"]): string | undefined {
  const label = cleanUpLabels(facts).find(({ start }) => start > offset);
  // C++ forbids a jump past an initialisation.
  return label && (language === "c" || label.lastDeclaration < offset) ? label.name : undefined;
}

/** What the function returns for a failure: "" when it returns nothing, undefined when its code does not show. */
function failureValue(unit: TranslationUnit, { returns, definition, body }: FunctionFacts): string | undefined {
  if (returns.kind === "void") return "";
  if (isNamed(returns, "HRESULT")) return "STRSAFE_E_INSUFFICIENT_BUFFER";
  if (isNamed(returns, "NTSTATUS")) return "STATUS_BUFFER_OVERFLOW";
  if (isNamed(returns, "BOOL") || isNamed(returns, "BOOLEAN")) return "FALSE";
  if (returns.kind === "integer" && returns.name === "bool") return "false";
  if (returns.kind === "pointer") return /\bnullptr\b/.test(codeIn(unit, definition.body)) ? "nullptr" : "NULL";
  const negative = body.returnValues
    .map(stripCasts)
    .find(
      (value) =>
        value.kind === "unary" &&
        value.operator === "-" &&
        value.operand.kind === "number" &&
        value.origin === "source",
    );
  return negative && textAt(unit, negative);
}

const failureValues = remembered((unit: TranslationUnit) =>
  remembered((facts: FunctionFacts) => failureValue(unit, facts)),
);

export interface FailureHandling {
  readonly wrapping: Wrapping;
  /** Such as `return FALSE` or `goto done`. */
  readonly action: string;
}

/** What goes around a call that returns no status, to test whether it failed. */
export interface FailureTest {
  readonly before: string;
  readonly after: string;
}

/** Undefined unless the call is a statement of its own and the function shows how it fails. */
export function failureHandling(
  { unit, target }: FileModel,
  { facts, call }: Site,
  own?: FailureTest,
): FailureHandling | undefined {
  const { statement, node, point } = call;
  const { body } = facts.definition;
  if (
    statement.kind !== "expression" ||
    statement.expression !== node ||
    statement.origin !== "source" ||
    bodyAround(facts, node) !== body
  )
    return undefined;
  const isKernel = target === "kernel";
  const statusType = isKernel ? "NTSTATUS" : "HRESULT";
  const label = cleanUpLabel(facts, node.start, unit.language);
  const isKept = label !== undefined || isNamed(facts.returns, statusType);
  const status =
    isKept && !own
      ? point.variables().find(({ kind, type }) => kind === "local" && isNamed(type, statusType) && !type.const)?.name
      : undefined;
  const usual = failureValues(unit)(facts);
  const value =
    status ??
    (own && usual === "STRSAFE_E_INSUFFICIENT_BUFFER" ? "HRESULT_FROM_WIN32(ERROR_INSUFFICIENT_BUFFER)" : usual);
  if (label === undefined && value === undefined) return undefined;
  const action = label === undefined ? `return ${value}`.trimEnd() : `goto ${label}`;
  const { before, after } = own ?? { before: `${statusTests(isKernel).failure}(`, after: ")" };
  const leave = `${bodyBreakAt(unit, statement.start)}${action};`;
  const [prefix, suffix] = [`${ifOpening(unit)}${before}${status ? `${status} = ` : ""}`, `${after})${leave}`];
  return {
    action,
    wrapping: standsInBlock(facts, statement)
      ? { outer: statement, prefix, suffix }
      : inBraces(unit, statement, prefix, suffix),
  };
}

/** The edits that handle the failure of a call that already returns a status. */
export function failureCheck(
  model: FileModel,
  site: Site,
): { readonly edits: FileEdit[]; readonly action: string } | undefined {
  const handling = failureHandling(model, site);
  if (!handling) return undefined;
  const { outer, prefix, suffix } = handling.wrapping;
  const { path } = model.unit;
  const { start, end } = site.call.node;
  return {
    action: handling.action,
    edits: [
      { path, start: outer.start, end: start, text: prefix },
      { path, start: end, end: outer.end, text: suffix },
    ],
  };
}

/** `(void)` before a call that is a statement of its own, inside whatever else goes around it. */
export function discarding({ facts, call: { node } }: Site, around: Wrapping | undefined): Wrapping | undefined {
  if (facts.body.parentOf(node)?.kind !== "expression") return around;
  return { outer: node, suffix: "", ...around, prefix: `${around?.prefix ?? ""}(void)` };
}
