import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Analysis } from "../../server/src/engine/analysis";
import { type FixAllOptions, type FixAllResult, fixAll } from "../../server/src/engine/fix-all";
import { composeEdits } from "../../server/src/fixes/edit/compose-edits";
import { EditSet } from "../../server/src/fixes/edit/edit-set";
import type { FileEdit } from "../../server/src/fixes/fix";
import { type TextEdit, applyEdits } from "../../server/src/source/edits";
import { analyze } from "../support/analyze";
import { fixProject } from "../support/fixing";

const copying = (name: string): string => `void ${name}(const char *s) { char b[8]; strcpy(b, s); }\n`;

/** Fix-all on one file, with each analysis passed through `tamper`. */
function run(
  source: string,
  tamper: (analysis: Analysis) => Analysis,
  options?: Partial<FixAllOptions>,
): FixAllResult & { text: string; rounds: number } {
  let [text, rounds] = [source, 0];
  let analysis = tamper(analyze(text));
  const update = (_: string, next: string): void => {
    [text, rounds] = [next, rounds + 1];
    analysis = tamper(analyze(text));
  };
  const result = fixAll({
    paths: [analysis.input.path],
    includeReview: false,
    analyze: () => analysis,
    update,
    ...options,
  });
  return { ...result, text, rounds };
}

function withEdits(
  change: (edits: readonly FileEdit[], analysis: Analysis) => readonly FileEdit[],
): (analysis: Analysis) => Analysis {
  return (analysis) => ({
    input: analysis.input,
    deferRisks: () => analysis.deferRisks(),
    readsOtherFiles: false,
    hiddenCalls: [],
    suppressionFaults: [],
    model: analysis.model,
    findings: analysis.findings,
    skipped: analysis.skipped,
    quickFixesFor: (finding) => analysis.quickFixesFor(finding),
    fixesFor: (finding) => ({
      fixes: analysis.fixesFor(finding).fixes.map((fix) => ({ ...fix, edits: change(fix.edits, analysis) })),
    }),
  });
}

describe("fix-all", () => {
  it("counts what it rewrote and says why it left the rest", () => {
    const { rewritten, left } = fixProject({
      "a.c": `${copying("f")}void g(void) { strcpy(unknown(), "x"); }\nvoid h(int n) { strcpy(xmalloc(n) + 0, name()); }`,
    });
    expect(rewritten).toBe(1);
    expect(left).toMatchObject([
      { rule: "unsafe-call", reason: expect.stringMatching(/not known/) as string, needsReview: false },
      { rule: "unsafe-call" },
    ]);
  });

  it("tells which findings a review would fix", () => {
    const { left } = fixProject({ "a.c": "void h(int n) { char *p = xmalloc(n); strcpy(p, name()); }" });
    expect(left).toMatchObject([{ needsReview: true, reason: expect.stringContaining("xmalloc") as string }]);
  });

  it("applies any number of separate fixes in one round", () => {
    const source = Array.from({ length: 200 }, (_, at) => copying(`f${at}`)).join("");
    expect(run(source, (analysis) => analysis)).toMatchObject({ rewritten: 200, rounds: 1 });
  });

  it("leaves a function whose fix would not parse, and fixes the others", () => {
    const breaksG = withEdits((edits, { model }) =>
      edits.map((edit) =>
        model.functionAt(edit.start)?.name === "g" && edit.text.startsWith(",") ? { ...edit, text: ", ], (" } : edit,
      ),
    );
    const { text, left, rewritten } = run(`#include <stdio.h>\n${copying("f")}${copying("g")}`, breaksG);
    expect(text).toContain(copying("g"));
    expect(rewritten).toBe(1);
    expect(left).toMatchObject([{ reason: expect.stringContaining("did not parse") as string }]);
  });

  it("reports a fault of its own and keeps the text", () => {
    const faults: unknown[] = [];
    const throwing = withEdits(() => {
      throw new Error("broken provider");
    });
    const { text, changes } = run(copying("f"), throwing, { onFault: (_, error) => faults.push(error) });
    expect({ text, changes, faults }).toEqual({
      text: copying("f"),
      changes: [],
      faults: [new Error("broken provider")],
    });
  });

  it("groups the files of a change that spans them", () => {
    const { groups } = fixProject(
      {
        "fill.h": "void fill(char *out);\n",
        "fill.c": '#include "fill.h"\nvoid fill(char *out) { strcpy(out, name()); }\n',
        "main.c": '#include "fill.h"\nint main(void) { char b[8]; fill(b); return 0; }\n',
        "other.c": copying("f"),
      },
      { review: true },
    );
    expect(groups.map((group) => group.length).sort()).toEqual([1, 3]);
  });
});

describe("a set of edits", () => {
  const edit = (start: number, end: number, text: string): FileEdit => ({ path: "a.c", start, end, text });

  it("merges identical edits and turns away a fix that touches another", () => {
    const set = new EditSet();
    const include = edit(0, 0, "#include\n");
    const offered = [
      [include, edit(5, 8, "x")],
      [include, edit(20, 22, "y")],
      [edit(30, 31, "z"), edit(8, 9, "w")],
      [include],
    ];
    expect(offered.map((edits) => set.offer(edits))).toEqual(["taken", "taken", "collides", "repeated"]);
    expect(
      set
        .byFile()
        .get("a.c")
        ?.map(({ text }) => text),
    ).toEqual(["#include\n", "x", "y"]);
  });

  it("composes two rounds into one", () => {
    const cuts = fc.array(fc.tuple(fc.nat(3), fc.nat(3), fc.string({ maxLength: 4 })), { maxLength: 6 });
    const editsOf = (text: string, steps: [number, number, string][]): TextEdit[] => {
      let end = 0;
      return steps
        .map(([gap, length, insert]) => ({ start: end + gap, end: (end += gap + length), text: insert }))
        .filter((each) => each.end <= text.length);
    };
    const property = fc.property(fc.string({ minLength: 20 }), cuts, cuts, (text, firstSteps, secondSteps) => {
      const first = editsOf(text, firstSteps);
      const between = applyEdits(text, first);
      const second = editsOf(between, secondSteps);
      const result = applyEdits(between, second);
      expect(applyEdits(text, composeEdits(first, second, result))).toBe(result);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
