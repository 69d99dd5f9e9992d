// Rewrites the calls in the body of a source file's macro. A shadow has a copy of the body before each use of the macro,
// and a call is rewritten when every copy of it is rewritten alike.
import type { FileEdit } from "../../fixes/fix";
import { isUnused } from "../../fixes/rewrite/result-use";
import { withCaveat } from "../../fixes/rewrite/graded";
import type { Model } from "../../model/file-model";
import { applyEdits, offsetBefore } from "../../source/edits";
import { contains, type Span } from "../../source/span";
import type { Directive, TranslationUnit } from "../../syntax/types";
import { walk } from "../../syntax/walk";
import { addsDirectives, type Rewrite, Shadow, type ShadowHost } from "./shadow";

/** For one macro. Each costs a copy of its body in the shadow. */
const MOST_PLACES = 64;
const DEEPEST_NESTING = 3;

const HEAD = /^#\s*define\s+(\w+)(?:\(([^)]*)\))?/;

/** Where a macro is used, also by way of other macros. Undefined when they are nested too deeply. */
function usesOf(unit: TranslationUnit, definition: Directive, level = 0): Span[] | undefined {
  const name = /^\w+/.exec(definition.argument)?.[0] ?? "";
  const uses = unit.occurrences(name).map((use) => {
    const line = unit.directives.find((directive) => contains(directive, use));
    if (!line) return unit.macroAt(name, use.start)?.location.start === definition.start ? [use] : [];
    if (line.name !== "define" || /^\w+/.exec(line.argument)?.[0] === name) return [];
    return level < DEEPEST_NESTING ? usesOf(unit, line, level + 1) : undefined;
  });
  return uses.every((each) => each !== undefined) ? uses.flat() : undefined;
}

/** The start of the statement that holds a use, with the start of its block, which decides what the names mean. */
function placeOf(model: Model, use: Span): readonly [block: number, statement: number] | undefined {
  let place: [number, number] | undefined;
  const body = model.functionAt(use.start)?.parse()[0]?.body;
  if (body)
    walk(body, (node) => {
      const isBlock = node.kind === "block" && node.origin === "source" && !node.inMacroArgument;
      const statement = isBlock ? node.body.find((each) => contains(each, use)) : undefined;
      if (statement) place = [node.start, statement.start];
      return contains(node, use);
    });
  return place;
}

/** A copy drops the value of the body, so no use may need that. */
function dropsResult(model: Model, use: Span): boolean {
  const handle = model.functionAt(use.start);
  return (handle ? model.analyze(handle) : []).every((facts) =>
    facts.calls.every(
      ({ node, library }) =>
        node.start !== use.start || !library?.function.replacedBy || isUnused(facts, node) || node.origin !== "macro",
    ),
  );
}

/** A body as code of its own, to be put in at `start`. */
interface Copy extends Span {
  readonly text: string;
  readonly definition: Directive;
  /** What to add to an offset in the body to find it in `text`. */
  readonly shift: number;
}

function copiesOf(model: Model, definition: Directive): Copy[] {
  const { text } = model.unit;
  const [head = "", , list = ""] = HEAD.exec(text.slice(definition.start, definition.end)) ?? [];
  const uses = usesOf(model.unit, definition);
  if (head === "" || !uses?.every((use) => dropsResult(model, use))) return [];
  const bodyStart = definition.start + head.length;
  const body = text
    .slice(bodyStart, definition.end)
    .replace(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[ \t]*##[ \t]*|#/g, (part) =>
      /^["']/.test(part) ? part : (part === "#" ? " " : "_").repeat(part.length),
    );
  // A parameter hides whatever has its name, and nothing is known of its value.
  const parameters = (list.match(/\w+/g) ?? []).map((name) => `unknown_t ${name} = unknown(); `).join("");
  const opening = `{ ${parameters}${/^[\s\\]*else\b/.test(body) ? "if (unknown()) ;" : ""}\n`;
  const copyAt = (start: number, before = ""): Copy => ({
    start,
    end: start,
    text: `${before}${opening}${body}\n; }\n`,
    definition,
    shift: before.length + opening.length - bodyStart,
  });
  const places = uses.map((use) => placeOf(model, use));
  const inBlocks = [...new Map(places.filter((place) => place !== undefined)).values()].map((start) => copyAt(start));
  // A use outside any function makes functions of its own, which see only the globals.
  const alone =
    places.length === 0 || places.includes(undefined) ? [copyAt(text.length, `\nvoid macro_${bodyStart}(void)\n`)] : [];
  return inBlocks.length > MOST_PLACES ? [] : [...inBlocks, ...alone];
}

/** The rewrite of a call in one copy, which starts at `offset` of the shadow, as edits of the macro. */
function rewriteIn(
  shadow: Shadow,
  copies: readonly Copy[],
  copy: Copy,
  offset: number,
  call: Span,
  text: string,
): Rewrite | undefined {
  const shift = offset + copy.shift;
  const moved = <Place extends Span>(span: Place, by: number): Place => ({
    ...span,
    start: span.start + by,
    end: span.end + by,
  });
  const isInCall = (edit: FileEdit): boolean =>
    contains(moved(call, shift), edit) && !text.slice(edit.start - shift, edit.end - shift).includes("#");
  const rewrite = shadow.rewriteOf(moved(call, shift), (edit) => addsDirectives(edit) || isInCall(edit));
  if (!rewrite) return undefined;
  const edits = rewrite.fix.edits.map((edit) =>
    addsDirectives(edit)
      ? moved(edit, offsetBefore(copies, edit.start) - edit.start)
      : { ...moved(edit, -shift), text: edit.text.replace(/(?<![\\\r])(\r\n|\n)/g, " \\$1") },
  );
  return { finding: { ...rewrite.finding, span: call, call }, fix: { ...rewrite.fix, edits } };
}

export function rewritesInMacros(host: ShadowHost, calls: readonly Span[]): Rewrite[] {
  const { model } = host;
  const { text, directives } = model.unit;
  const definitions = directives.filter((line) => line.name === "define" && calls.some((call) => contains(line, call)));
  const copies = definitions.flatMap((definition) => copiesOf(model, definition)).sort((a, b) => a.start - b.start);
  if (copies.length === 0) return [];
  const shadow = new Shadow(host, host.modelOfText(applyEdits(text, copies)));
  let added = 0;
  const placed = copies.map((copy) => ({ copy, offset: copy.start + (added += copy.text.length) - copy.text.length }));
  const inCall = (call: Span, rewrite: Rewrite | undefined): string =>
    JSON.stringify(rewrite?.fix.edits.filter((edit) => contains(call, edit)));
  return calls.flatMap((call) => {
    const [first, ...others] = placed
      .filter(({ copy }) => contains(copy.definition, call))
      .map(({ copy, offset }) => rewriteIn(shadow, copies, copy, offset, call, text));
    if (!first || others.some((other) => inCall(call, other) !== inCall(call, first))) return [];
    return { ...first, fix: withCaveat(first.fix, "it changes a macro, and so every use of that") };
  });
}
