import fc from "fast-check";
import { expect, it } from "vitest";
import type { Analysis } from "../../server/src/engine/analysis";
import { Engine } from "../../server/src/engine/engine";
import { hintsIn, hoverIn } from "../../server/src/engine/explanations";
import { KeptFacts } from "../../server/src/engine/kept-facts";
import { analyze } from "../support/analyze";

/** `#` stands for a number that an edit changes, and `~` for a place where it adds lines. */
const TEMPLATE = `#include <windows.h>
static char *make(void) { ~return malloc(#); }
char shared[4 * 4];
static void put(char *out, const char *s) { ~strcpy(out, s); }
void first(const char *s) { ~char a[2 * #]; put(a, s); strcpy(shared, s); }
char late[3 * 3];
static int room(void) { ~return #; }
void second(const char *s) { ~char *p = make(); strcpy(p, s); strcpy(late + 1, s); }
void third(void) { ~char *q = malloc(room()); puts(q); }
static char *pick(void) { ~return late + #; }
void fourth(void) { ~char *r = pick(); puts(r); }
`;
const HOLES = TEMPLATE.match(/[#~](?!include)/g) ?? [];

function textOf(values: readonly number[]): string {
  let at = 0;
  return TEMPLATE.replace(/[#~](?!include)/g, (hole) => {
    const value = values[at++] ?? 1;
    return hole === "#" ? String(value) : "\n".repeat(value);
  });
}

function answers(analysis: Analysis, kept: KeptFacts) {
  const { text } = analysis.input;
  const hovers = [...text.matchAll(/\b(?:out|a|p|q|r|shared|late|strcpy)\b/g)].map(({ index }) =>
    hoverIn(analysis, index, undefined, kept),
  );
  return { hovers, hints: hintsIn(analysis, { start: 0, end: text.length }, kept) };
}

/** `checks` says which functions are checked before the next edit comes. */
function startEditing(checksFirst: (position: number) => boolean = () => true) {
  const engine = new Engine();
  const kept = new KeptFacts();
  const values = HOLES.map(() => 1);
  let analysis = engine.analyze(analyze(textOf(values)).input);
  const check = (checks: (position: number) => boolean) => {
    kept.keep(analysis);
    for (const position of analysis.results.unchecked.filter(checks)) analysis.results.check(position);
  };
  check(checksFirst);
  const edit = (hole: number, value: number, checks: (position: number) => boolean = () => true) => {
    values[hole] = value;
    analysis = engine.analyze({ ...analysis.input, text: textOf(values) }, analysis);
    check(checks);
    return analysis;
  };
  return { kept, edit, original: analysis };
}

it("answers after any edits as a fresh analysis does, also when they cut a check short", () => {
  const checks = fc.oneof(fc.constant(0xff), fc.nat(0xff)).map((bits) => (at: number) => ((bits >> at) & 1) === 1);
  const edits = fc.array(fc.tuple(fc.nat(HOLES.length - 1), fc.integer({ min: 2, max: 8 }), checks), {
    minLength: 1,
    maxLength: 7,
  });
  const property = fc.property(checks, edits, (checksFirst, steps) => {
    const { kept, edit } = startEditing(checksFirst);
    const versions = steps.map((step) => {
      const analysis = edit(...step);
      const fresh = analyze(analysis.input.text);
      expect(answers(analysis, kept)).toEqual(answers(fresh, new KeptFacts()));
      return { analysis, fresh };
    });
    expect(versions.at(-1)?.analysis.findings).toEqual(versions.at(-1)?.fresh.findings);
  });
  fc.assert(property, { seed: 16, numRuns: 40 });
});

it("asks the first model about a function that no edit has touched", () => {
  const { kept, edit, original } = startEditing();
  const analysis = [2, 3, 4, 5, 6, 7].map((value) => edit(0, value)).at(-1) ?? expect.unreachable();
  const askedAbout = (name: string) => {
    const handle = analysis.model.unit.functions.find((each) => each.name === name) ?? expect.unreachable();
    return kept.ask(analysis, handle, ({ model }) => (model === original.model ? "first" : "current"));
  };
  expect(["make", "second", "first"].map(askedAbout)).toEqual(["current", "current", "first"]);
});
