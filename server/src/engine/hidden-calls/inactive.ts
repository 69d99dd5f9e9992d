// Rewrites the calls under `#if 0` and its like, in a shadow where those branches are undecided.
import { NOT_WINDOWS, TEST_OF_SYSTEM, WITH_CHARACTERS } from "../../catalog/platform-macros";
import { withCaveat } from "../../fixes/rewrite/graded";
import type { Model } from "../../model/file-model";
import { applyEdits, type TextEdit } from "../../source/edits";
import { contains, type Span } from "../../source/span";
import type { Directive, TranslationUnit } from "../../syntax/types";
import { addsDirectives, type Rewrite, Shadow, type ShadowHost } from "./shadow";

/** An `#if 0` inside another shows only once that one is undecided. Each level costs a scan of the file. */
const DEEPEST_NESTING = 3;

/** The `#if` and `#elif` lines of a group, up to the one that opens a branch. */
function testsBefore({ directives }: TranslationUnit, branch: Span): Directive[] {
  const tests: Directive[] = [];
  const opener = directives.findIndex(({ end }) => end === branch.start);
  const depth = directives[opener]?.conditions.length;
  for (const line of directives.slice(0, opener + 1).toReversed()) {
    if (line.conditions.length !== depth || !/^(?:el)?if/.test(line.name)) continue;
    tests.push(line);
    if (line.name.startsWith("if")) break;
  }
  return tests;
}

/** Without such a test, code for another system or character set would pass for code for this one. */
const testsPlatform = ({ argument }: Directive): boolean =>
  TEST_OF_SYSTEM.test(argument) ||
  argument.split(/\W+/).some((name) => (NOT_WINDOWS(name) ?? WITH_CHARACTERS.ansi.ansi(name)) !== undefined);

/** A test that nothing decides, of the same length, so that every offset stays. */
const undecided = ({ start, end, name }: Directive): TextEdit => ({
  start,
  end,
  text: (name.startsWith("if") ? "#if ?" : "#elif ?").padEnd(end - start),
});

function awakened({ model, modelOfText }: ShadowHost, calls: readonly Span[]): Model {
  let shadow = model;
  for (let level = 0; level < DEEPEST_NESTING; level++) {
    const { unit } = shadow;
    const groups = unit.inactive
      .filter((branch) => calls.some((call) => contains(branch, call)))
      .map((branch) => testsBefore(unit, branch))
      .filter((tests) => !tests.some(testsPlatform));
    const edits = [...new Set(groups.flat())]
      .map(undecided)
      .filter(({ start, end, text }) => text.length === end - start);
    if (edits.length === 0) break;
    shadow = modelOfText(
      applyEdits(
        unit.text,
        edits.toSorted((a, b) => a.start - b.start),
      ),
    );
  }
  return shadow;
}

/** The compiled code gains nothing but an include or a macro. */
export function rewritesInInactiveCode(host: ShadowHost, calls: readonly Span[]): Rewrite[] {
  const { inactive } = host.model.unit;
  const shadow = new Shadow(host, awakened(host, calls));
  return calls.flatMap((call) => {
    const rewrite = shadow.rewriteOf(
      call,
      (edit) => addsDirectives(edit) || inactive.some((branch) => contains(branch, edit)),
    );
    return rewrite
      ? { finding: { ...rewrite.finding, span: call }, fix: withCaveat(rewrite.fix, "the code is not compiled") }
      : [];
  });
}
