// Turns "this call, with another name and these arguments" into the smallest edits, so comments and line breaks stay.
import type { Span } from "../../source/span";
import type { CallExpr, Expr } from "../../syntax/ast";
import type { TranslationUnit } from "../../syntax/types";
import { commentAt, nextCodeAt } from "../../syntax/comments";
import type { FileEdit } from "../fix";
import type { Refusal } from "../capacity/destination";
import { bracesAround } from "../edit/braces";
import { textAt } from "../edit/code";
import { argumentSeparator, lineStartAt } from "../edit/layout";

/** Where the parts of a call are written. For a macro that only passes its arguments on, those of the invocation. */
export interface WrittenCall {
  readonly node: CallExpr;
  readonly name: Span;
  readonly args: readonly Expr[];
}

/** The position of an argument that stays, or new text. */
export type Argument = number | string;

/** What goes around the new call. It replaces the text between `outer` and the call. */
export interface Wrapping {
  readonly outer: Span;
  readonly prefix: string;
  readonly suffix: string;
}

/** `prefix` and `suffix` in place of a statement that is the body of an `if` or a loop, which so gets braces. */
export function inBraces(unit: TranslationUnit, statement: Span, prefix: string, suffix: string): Wrapping {
  const { opening, closing } = bracesAround(unit, statement);
  return {
    outer: { start: opening.start, end: closing.end },
    prefix: opening.text + prefix,
    suffix: suffix + unit.text.slice(statement.end, closing.start) + closing.text,
  };
}

function asWritten(arg: Expr): Expr {
  return arg.origin === "inside-macro" && arg.kind === "paren" ? asWritten(arg.inner) : arg;
}

const CALLED_NAME = /(?:::)?(?:\w+\s*::\s*)*\w+|\(\s*\w+\s*\)/y;

/** Whether the text from `offset` on is `(`, exactly these arguments, and the `)` that ends the call. */
function listsOnly(unit: TranslationUnit, offset: number, args: readonly Expr[], end: number): boolean {
  let next = nextCodeAt(unit, offset);
  for (const [at, arg] of args.entries()) {
    if (
      unit.text[next] !== (at === 0 ? "(" : ",") ||
      arg.origin === "inside-macro" ||
      nextCodeAt(unit, next + 1) !== arg.start
    )
      return false;
    next = nextCodeAt(unit, arg.end);
  }
  return next === end - 1;
}

/** `fixedCount` is the number of arguments before the variadic ones, which stay as they are however they are written. */
export function writtenCall(unit: TranslationUnit, node: CallExpr, fixedCount: number): WrittenCall | Refusal {
  const macro = node.macro ?? node.callee.macro;
  const inMacro = {
    reason: "The call is written inside a macro, where one edit cannot suit every use. Rewrite the macro itself.",
  };
  if (node.origin === "inside-macro" || (node.origin === "source" && node.callee.origin === "inside-macro"))
    return inMacro;
  if (macro !== undefined && unit.macroAt(macro, node.start)?.conditional) {
    return { reason: `'${macro}' is a macro that may stand for another function in another configuration.` };
  }
  CALLED_NAME.lastIndex = node.start;
  const name = { start: node.start, end: node.start + (CALLED_NAME.exec(unit.text)?.[0].length ?? 0) };
  const args = node.args.map(asWritten);
  const fixed = args.slice(0, fixedCount);
  const isPlain =
    node.origin === "source" &&
    fixed.every((arg, at) => arg.origin !== "inside-macro" && arg.start >= (fixed[at - 1] ?? name).end);
  if (!isPlain && !listsOnly(unit, name.end, args, node.end)) return inMacro;
  if (/[\r\n]\s*#/.test(unit.text.slice(node.start, fixed.at(-1)?.end)))
    return { reason: "A preprocessor line splits the call's arguments." };
  return { node, name, args };
}

function argumentEdits(unit: TranslationUnit, { node, args }: WrittenCall, wanted: readonly Argument[]): FileEdit[] {
  const separator = argumentSeparator(unit, node);
  const edits: FileEdit[] = [];
  const replace = (start: number, end: number, text: string): void =>
    void edits.push({ path: unit.path, start, end, text });
  let kept = -1;
  let added: string[] = [];
  const fillGapBefore = (next: number): void => {
    const [previous, first, last] = [args[kept], args[kept + 1], args[next - 1]];
    const text = added.join(separator);
    if (next > kept + 1 && first && last) {
      if (added.length > 0) replace(first.start, last.end, text);
      else if (previous) replace(nextCodeAt(unit, previous.end), last.end, "");
    } else if (previous && added.length > 0) replace(previous.end, previous.end, separator + text);
  };
  for (const argument of wanted) {
    if (typeof argument === "string") added.push(argument);
    else {
      fillGapBefore(argument);
      [kept, added] = [argument, []];
    }
  }
  fillGapBefore(args.length);
  return edits.filter((edit) => edit.text !== textAt(unit, edit));
}

/** Keeps arguments on later lines under the first one, if that is where they stood. */
function alignmentEdits(
  unit: TranslationUnit,
  { args }: WrittenCall,
  shift: number,
  others: readonly FileEdit[],
): FileEdit[] {
  const { text, path } = unit;
  const [first, ...rest] = args;
  const column = first ? first.start - lineStartAt(text, first.start) : 0;
  return rest.flatMap(({ start, origin }) => {
    const lineStart = lineStartAt(text, start);
    const isAligned =
      origin !== "inside-macro" && start - lineStart === column && /^ +$/.test(text.slice(lineStart, start));
    const isFree = !commentAt(unit, lineStart) && !others.some((edit) => edit.start < start && lineStart < edit.end);
    return isAligned && isFree && shift !== 0
      ? [{ path, start: lineStart, end: start, text: " ".repeat(Math.max(column + shift, 0)) }]
      : [];
  });
}

export function callEdits(
  unit: TranslationUnit,
  call: WrittenCall,
  name: string,
  args: readonly Argument[],
  wrapping?: Wrapping,
): FileEdit[] {
  const { path } = unit;
  const { outer, prefix, suffix } = wrapping ?? { outer: call.node, prefix: "", suffix: "" };
  const scope = textAt(unit, call.name).startsWith("::") ? "::" : "";
  const head = { path, start: outer.start, end: call.name.end, text: prefix + scope + name };
  const tail = { path, start: call.node.end, end: outer.end, text: suffix };
  const inner = argumentEdits(unit, call, args);
  const staysOnItsLine = !/[\r\n]/.test(head.text + textAt(unit, head));
  const aligned = staysOnItsLine ? alignmentEdits(unit, call, head.text.length - (head.end - head.start), inner) : [];
  return [head, ...inner, ...aligned, tail].filter((edit) => edit.text !== textAt(unit, edit));
}
