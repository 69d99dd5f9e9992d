// A strsafe result that is dropped, or tested as something other than a status.
import { isFailureValue } from "../../catalog/conventions";
import { lengthFunctionFor } from "../../catalog/replacements";
import { NT_ERROR_TEST } from "../../catalog/purposes";
import type { FunctionFacts, Value } from "../../model/facts";
import { StatusUses } from "../../rules/shared/status-uses";
import { contains, sameSpan, type Span } from "../../source/span";
import type { BinaryExpr, Expr, Statement } from "../../syntax/ast";
import { stripCasts, unparen, type SyntaxNode } from "../../syntax/walk";
import type { FileEdit, Fix } from "../fix";
import { ADDS_AN_ERROR_PATH, failureCheck } from "../rewrite/failure";
import { gradedFix } from "../rewrite/graded";
import { consumerOf } from "../rewrite/result-use";
import { statusTests } from "../rewrite/strsafe-result";
import { isRepeatable } from "../capacity/destination";
import { codeOf, textAt } from "../edit/code";
import { insertion } from "../edit/declarations";
import { storeNothingOnFailure } from "./arguments";
import { type Attempt, forCall, type MisusedCall, replacement } from "./misused-call";

type Meaning = "success" | "failure";

const opposite = (meaning: Meaning): Meaning => (meaning === "success" ? "failure" : "success");

/** The choice that `onFailure` makes is applied in bulk, and the others are for a person to pick. */
export const uncheckedFixes = forCall((misused) => {
  const { unit, model, options, sites, written } = misused;
  const [site] = sites;
  const check = failureCheck(model, site);
  const isStatement = consumerOf(site.facts, site.call.node).parent?.kind === "expression";
  const discard = [insertion(unit, written.node.start, "(void)")];
  return [
    check &&
      gradedFix(
        `Check the result, and ${check.action} if it fails`,
        check.edits,
        [ADDS_AN_ERROR_PATH],
        options.onFailure !== "handle",
      ),
    isStatement
      ? gradedFix(
          "Cast the result to void, as cut text does no harm here",
          discard,
          [],
          options.onFailure !== "discard",
        )
      : undefined,
    options.onFailure === "empty" ? storeNothingOnFailure(misused) : undefined,
    { reason: "What a failure should do is a choice that only a person can make." },
  ];
});

export const statusFixes = forCall((misused) => {
  const { facts, call } = misused.sites[0];
  const misuse = new StatusUses(facts, call.point).misuseOf(call.node);
  const status = misuse && expressionAt(facts, misuse.at);
  if (!misuse || !status) return [];
  const tested = assignmentAround(facts, status) ?? status;
  const { parent, child } = consumerOf(facts, tested);
  if (misuse.takenFor === "nt-error") return [testWithNtSuccess(misused, tested)];
  if (parent?.origin !== "source" && parent?.kind !== "call") return [];
  if (parent.kind === "binary" && /^[=!<>]=?$/.test(parent.operator)) {
    return [
      misuse.takenFor === "win32-error"
        ? compareWithStatus(misused, parent, child)
        : replaceComparison(misused, parent, child, tested),
    ];
  }
  if (misuse.takenFor === "length") return [status === call.node ? measureInstead(misused) : undefined];
  if (misuse.takenFor !== "boolean") return [];
  const isNegated = parent.kind === "unary" && parent.operator === "!";
  return truthTests(misused, isNegated ? parent : tested, tested, isNegated ? "success" : "failure");
});

function expressionAt({ body }: FunctionFacts, span: Span): Expr | undefined {
  const named = body.events.filter((event) => event.kind === "call" || event.kind === "use");
  return named.find(({ node }) => sameSpan(node, span))?.node;
}

/** The `hr = call` of `if ((hr = call))`. */
function assignmentAround(facts: FunctionFacts, status: Expr): Expr | undefined {
  const { parent } = consumerOf(facts, status);
  return parent?.kind === "assign" && !parent.operator && consumerOf(facts, parent).parent?.kind !== "expression"
    ? parent
    : undefined;
}

const macroFor = ({ called }: MisusedCall, meaning: Meaning): string =>
  statusTests(called.result === "ntstatus")[meaning];

/** Makes `test` ask for one meaning of the `status` inside it. */
function testEdits(misused: MisusedCall, test: Span, status: Span, meaning: Meaning): FileEdit[] {
  const { unit } = misused;
  return [
    replacement(unit, { start: test.start, end: status.start }, `${macroFor(misused, meaning)}(`),
    replacement(unit, { start: status.end, end: test.end }, ")"),
  ];
}

/** NT_ERROR is a macro where a header in sight defines it, and reads as a call elsewhere. */
const isNtErrorTest = (node: SyntaxNode): boolean =>
  node.macro === NT_ERROR_TEST ||
  (node.kind === "call" &&
    node.origin === "source" &&
    node.callee.kind === "name" &&
    node.callee.name === NT_ERROR_TEST);

function testWithNtSuccess({ unit, sites: [{ facts }] }: MisusedCall, status: Expr): Attempt {
  const test = facts.body.ancestorsOf(status).findLast(isNtErrorTest);
  if (!test || test.origin === "inside-macro") return undefined;
  const outer = facts.body.parentOf(test);
  const isNegated = outer?.kind === "unary" && outer.operator === "!" && outer.origin === "source";
  const { success } = statusTests(true);
  const text = isNegated ? success : `!${success}`;
  const edit = replacement(
    unit,
    { start: (isNegated ? outer : test).start, end: test.start + NT_ERROR_TEST.length },
    text,
  );
  return gradedFix(`Test with ${text}`, [edit], ["cut text now counts as a failure"]);
}

const otherOperand = ({ left, right }: BinaryExpr, own: Expr): Expr => (left === own ? right : left);

function compareWithStatus({ unit, called }: MisusedCall, comparison: BinaryExpr, own: Expr): Attempt {
  const other = otherOperand(comparison, own);
  const code = textAt(unit, other);
  const isKernel = called.result === "ntstatus";
  const meansCut = code === "ERROR_INSUFFICIENT_BUFFER";
  if (isKernel && !meansCut) return undefined;
  const status = isKernel
    ? "STATUS_BUFFER_OVERFLOW"
    : meansCut
      ? "STRSAFE_E_INSUFFICIENT_BUFFER"
      : `HRESULT_FROM_WIN32(${code})`;
  return gradedFix(`Compare with ${status}`, [replacement(unit, other, status)], ["the two can now be equal"]);
}

/** What a comparison asked of the old function, which failed with NULL, FALSE or -1. */
function meaningOfOldTest(operator: BinaryExpr["operator"], other: Value): Meaning | undefined {
  const number = other.kind === "null" ? 0 : other.kind === "integer" && !other.unit ? other.amount.value : undefined;
  if (number === 0 && operator === ">") return "success";
  if (number === 0 && operator === "<=") return "failure";
  const whenEqual = number === 1 ? "success" : number === 0 || number === -1 ? "failure" : undefined;
  return operator === "==" ? whenEqual : operator === "!=" ? whenEqual && opposite(whenEqual) : undefined;
}

function replaceComparison(misused: MisusedCall, comparison: BinaryExpr, own: Expr, status: Expr): Attempt {
  const { operator, left } = comparison;
  const isReadable = left === own || operator === "==" || operator === "!=";
  const meaning = isReadable
    ? meaningOfOldTest(operator, misused.sites[0].call.point.evaluate(otherOperand(comparison, own)).value)
    : undefined;
  return (
    meaning &&
    gradedFix(`Test with ${macroFor(misused, meaning)}`, testEdits(misused, comparison, status, meaning), [
      `it is now true on ${meaning}`,
    ])
  );
}

/** The length that sprintf would have returned. */
function measureInstead(misused: MisusedCall): Attempt {
  const {
    unit,
    called,
    written: { node, args },
    sites: [{ call }],
  } = misused;
  const argument = args[called.destination ?? -1];
  const destination = argument && isRepeatable(argument, call.point) ? codeOf(unit, argument) : undefined;
  if (called.operation !== "format" || !destination) return undefined;
  const edits = [
    insertion(unit, node.start, `(${macroFor(misused, "success")}(`),
    insertion(unit, node.end, `) ? (int)${lengthFunctionFor(called)}(${destination.text}) : 0)`),
  ];
  return gradedFix("Use the length of the text", edits, ["it replaces the status, and is 0 on failure"]);
}

/** `test` is now true on `current`. Some authors mean that, so the code around it has to show which is wanted. */
function truthTests(misused: MisusedCall, test: Expr, status: Expr, current: Meaning): Attempt[] {
  const meant = meaningShown(misused, test, current);
  const fixFor = (meaning: Meaning, caveat: string | undefined): Fix =>
    gradedFix(
      `Test with ${macroFor(misused, meaning)}`,
      testEdits(misused, test, status, meaning),
      [caveat],
      meaning !== meant,
    );
  // A variable may also hold the S_FALSE of another function.
  const isOwnResult = status.kind !== "name";
  const kept = fixFor(current, isOwnResult ? undefined : "S_FALSE now counts as a success");
  const inverted = fixFor(opposite(current), "inverts the test");
  return [
    inverted,
    kept,
    meant
      ? undefined
      : { reason: "The code does not show whether the test is meant to be true on success or on failure." },
  ];
}

function meaningShown(
  { unit, sites: [{ facts, call }] }: MisusedCall,
  test: Expr,
  current: Meaning,
): Meaning | undefined {
  const { parent } = consumerOf(facts, test);
  const isKeptAsBoolean = parent !== undefined && ["return", "declaration", "assign", "call"].includes(parent.kind);
  if (isKeptAsBoolean) return current === "failure" ? "success" : undefined;
  if (parent?.kind !== "if") return undefined;
  const last: Statement | undefined = parent.then.kind === "block" ? parent.then.body.at(-1) : parent.then;
  const returned = last?.kind === "return" && last.value ? textAt(unit, stripCasts(unparen(last.value))) : "";
  if (last?.kind === "goto" || isFailureValue(returned)) return "failure";
  const buffer = call.library.destination?.buffer;
  return facts.uses.some((use) => use.buffer === buffer && use.kind === "string" && contains(parent.then, use.expr)) &&
    !parent.else
    ? "success"
    : undefined;
}
