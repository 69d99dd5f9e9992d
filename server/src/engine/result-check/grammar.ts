// Asks tree-sitter whether a fix breaks the statements and declarations that it touches, in any file.
import { addsStatement } from "../../fixes/edit/edit-set";
import type { Fix } from "../../fixes/fix";
import type { FileModel } from "../../model/facts";
import { applyEdits, type TextEdit } from "../../source/edits";
import type { Span } from "../../source/span";
import { appendTo, lastWhile } from "../../syntax/collections";
import { syntaxErrorsIn } from "../../syntax/parse/judge";
import type { FunctionHandle } from "../../syntax/types";
import { walk } from "../../syntax/walk";

/** A piece of a file, and the text that makes a whole program of it. */
interface Excerpt extends Span {
  readonly opening: string;
  readonly closing: string;
  readonly edits: readonly TextEdit[];
}

/** Tree-sitter takes `TEXT("a") TEXT("b")` for two calls with nothing between them. */
const GENERIC_LITERAL = /\b_{0,2}(?:T|TEXT)\s*\(\s*("(?:\\.|[^"\\\r\n])*")\s*\)/g;

/** Nor does it know a prototype in `void f OF((int n));`. */
const LIST_IN_MACRO = /(?<=\w\s{1,40})[A-Z_]+\s*\((\([^()]*\))\)/g;

const AS_BODY = { opening: "void f(void) {\n", closing: "\n}" };

const extentOf = (spans: readonly Span[]): Span =>
  spans.reduce((all, { start, end }) => ({ start: Math.min(all.start, start), end: Math.max(all.end, end) }));

/** The fewest neighbouring statements that hold the edits. */
function statementsAround(handle: FunctionHandle, edits: readonly TextEdit[]): Excerpt {
  const edited = extentOf(edits);
  let statements: readonly Span[] = [];
  const body = handle.parse()[0]?.body;
  if (body)
    walk(body, (node) => {
      const holdsEdits = node.start < edited.start && edited.end < node.end;
      if (holdsEdits && node.kind === "block" && node.origin === "source") statements = node.body;
      const isWhole = node.kind === "expression" && node.start <= edited.start && edited.end <= node.end;
      if (isWhole && node.origin === "source" && !node.inMacroArgument) statements = [node];
      return holdsEdits;
    });
  const touched = statements.filter(({ start, end }) => start <= edited.end && edited.start <= end);
  return { ...extentOf([edited, ...touched]), ...AS_BODY, edits };
}

function excerptsOf(model: FileModel, edits: readonly TextEdit[]): Excerpt[] {
  const excerpts: Excerpt[] = [];
  const inBodies = new Map<FunctionHandle, TextEdit[]>();
  const inHeaders = new Map<FunctionHandle, TextEdit[]>();
  const inItems = new Map<Span, TextEdit[]>();
  for (const edit of edits) {
    const handle = model.functionAt(edit.start);
    const item = lastWhile(model.unit.items, ({ start }) => start <= edit.start);
    if (handle && handle.bodySpan.start < edit.start && edit.end < handle.end) {
      if (addsStatement(edit)) excerpts.push({ start: edit.start, end: edit.end, ...AS_BODY, edits: [edit] });
      else appendTo(inBodies, handle, edit);
    } else if (handle && handle.start < edit.start && edit.end <= handle.bodySpan.start)
      appendTo(inHeaders, handle, edit);
    else if (item && item.start < edit.start && edit.end < item.end) appendTo(inItems, item, edit);
  }
  for (const [handle, own] of inBodies) excerpts.push(statementsAround(handle, own));
  for (const [{ start, bodySpan }, own] of inHeaders)
    excerpts.push({ start, end: bodySpan.start, opening: "", closing: "{}", edits: own });
  for (const [{ start, end }, own] of inItems) excerpts.push({ start, end, opening: "", closing: "", edits: own });
  return excerpts;
}

function parsesWorse({ unit }: FileModel, { start, end, opening, closing, edits }: Excerpt): boolean {
  const errorsIn = (text: string): number =>
    syntaxErrorsIn(opening + text.replace(GENERIC_LITERAL, "$1").replace(LIST_IN_MACRO, "$1") + closing, unit.language);
  const before = unit.text.slice(start, end);
  const shifted = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  const errors = errorsIn(applyEdits(before, shifted));
  // Macros can keep tree-sitter from parsing the old text too.
  return errors > 0 && errors > errorsIn(before);
}

export function breaksGrammar({ edits }: Fix, modelOf: (path: string) => FileModel | undefined): boolean {
  const byFile = new Map<string, TextEdit[]>();
  for (const edit of edits) appendTo(byFile, edit.path, edit);
  return [...byFile].some(([path, own]) => {
    const model = modelOf(path);
    return model !== undefined && excerptsOf(model, own).some((excerpt) => parsesWorse(model, excerpt));
  });
}
