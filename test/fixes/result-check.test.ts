import { describe, expect, it } from "vitest";
import { breaksGrammar } from "../../server/src/engine/result-check/grammar";
import { isBroken } from "../../server/src/engine/result-check/flaws";
import { OtherFileTrials } from "../../server/src/engine/result-check/other-files";
import type { TrialHost } from "../../server/src/engine/result-check/trials";
import type { Model } from "../../server/src/model/file-model";
import type { Finding } from "../../server/src/rules/rule";
import type { FunctionHandle } from "../../server/src/syntax/types";
import { analyze } from "../support/analyze";
import { fixed, fixProject } from "../support/fixing";

const HEAD = "#include <windows.h>\n#include <strsafe.h>\n";
const ADDS_SLASH = 'n = strlen(dir); memcpy(dir + n, "/", 2); puts(dir);';

/** For each finding, the grade and title of its first fix, in bulk and from the light bulb. */
function firstFixes(source: string, options?: Parameters<typeof analyze>[1]): string[] {
  const analysis = analyze(HEAD + source, options);
  return analysis.findings.map((finding) => {
    const [inBulk, onRequest] = [analysis.fixesFor(finding), analysis.quickFixesFor(finding)].map(({ fixes }) =>
      fixes.find(({ title }) => title.startsWith("Replace with StringC")),
    );
    expect(onRequest).toEqual(inBulk);
    return `${inBulk?.grade}: ${inBulk?.title}`;
  });
}

describe("a fix that is checked on its result", () => {
  const CUT = `struct tag { char id[4]; int size; }; void f(struct tag *t) { sprintf(t->id, "%s", "RIFF"); }`;

  it("is not safe when the text is certain to be cut", () =>
    expect(firstFixes(CUT)).toEqual(["review: Replace with StringCchPrintfA (the text is certain to be cut)"]));

  it("is checked by a rule that the settings turn off", () =>
    expect(firstFixes(CUT, { settings: { severities: { truncation: "off" } } })[0]).toMatch(/^review/));

  it("is not safe when cut text makes later code overflow, while its neighbours stay safe", () => {
    const source = `void f(const char *s) { char a[9], dir[24], z[9]; size_t n;
      strcpy(dir, s); strcpy(a, s); ${ADDS_SLASH} strcpy(z, s); puts(a); puts(z); }`;
    expect(firstFixes(source)).toEqual([
      expect.stringMatching(/^review.*overflow at 'dir \+ n'/),
      "safe: Replace with StringCchCopyA",
      "safe: Replace with StringCchCopyA",
    ]);
  });

  it("stays safe when the fix of the next call mends the warning that it brings there", () => {
    const source = `void f(const char *s) { char b[24]; strcpy(b, s); strcat(b, ".txt"); puts(b); }`;
    expect(firstFixes(source)).toEqual(["safe: Replace with StringCchCopyA", "safe: Replace with StringCchCatA"]);
  });

  it("looks at the callers that the model follows into the function", () => {
    const source = `static size_t set(char (*dir)[24], const char *s) { strcpy(*dir, s); return strlen(*dir); }
      void f(const char *s) { char dir[24]; size_t n = set(&dir, s); dir[n + 1] = 0; puts(dir); }`;
    expect(firstFixes(source)).toEqual([expect.stringMatching(/^review/)]);
  });

  it("stays safe beside a warning that was there before", () =>
    expect(firstFixes(`void f(const char *s) { char b[8]; strcpy(b, s); strcpy(unknown(), b); }`)[0]).toMatch(/^safe/));

  it("is applied on request with the fixes that need review", () => {
    const { reviews } = fixProject(
      { "a.c": `${HEAD}void f(const char *s) { char dir[24]; size_t n; strcpy(dir, s); ${ADDS_SLASH} }` },
      { review: true },
    );
    expect(reviews).toMatchObject([{ title: expect.stringContaining("it brings") as string }]);
  });

  it("finishes in one run when many fixes declare a variable on the line of the brace", () => {
    const steps = Array.from({ length: 20 }, (_, at) => `p = malloc(strlen(in[${at}]) + 1); strcpy(p, in[${at}]);`);
    expect(fixed(`${HEAD}void f(char **in)\n{ char *p;\n${steps.join("\n")}\n}`)).not.toContain("strcpy");
  });
});

describe("the names in a result", () => {
  const handleOf = (body: string): FunctionHandle =>
    analyze(`void f(int n) { ${body} }`).model.unit.functions[0] as FunctionHandle;
  const old = handleOf("struct s *p = malloc(sizeof *p + n); { int k = n; }");

  it.each([
    ["size_t size = sizeof *p + n; struct s *p = malloc(size);", true],
    ["{ size_t size = n; } struct s *p = malloc(size);", true],
    ["size_t size; struct s *p = malloc(size = sizeof *p + n);", false],
  ])("in %s", (body, expected) => expect(isBroken(old, handleOf(body))).toBe(expected));
});

it("tries a fix in the other files that it changes", () => {
  const other = "void g(void) { char b[4]; b[0] = 0; use(b); }";
  const hostOf = (): TrialHost => {
    const modelOfText = (text: string): Model => analyze(text, { path: "other.c" }).model as Model;
    return { model: modelOfText(other), modelOfText, dependenciesAt: () => new Set() };
  };
  const [finding] = analyze(`${HEAD}void f(char *s) { char b[4]; strcpy(b, s); }`).findings as [Finding];
  const flawWith = (text: string): unknown => {
    const start = other.indexOf("0]");
    const edits = [{ path: hostOf().model.unit.path, start, end: start + 1, text }];
    return new OtherFileTrials("", hostOf, () => true).flawOf({ finding, fix: { title: "", grade: "safe", edits } })
      ?.caveat;
  };
  expect(flawWith("3")).toBeUndefined();
  expect(flawWith("4")).toMatch(/error overflow .* in other.c/);
});

describe("tree-sitter as a judge", () => {
  const source = "void g(char *out);\nvoid f(char *p)\n{\n  EACH(p) use(p);\n  if (p) g(p);\n}\n";
  const { model } = analyze(source);

  it.each([
    ["g(p", ", 8", false],
    ["g(p", ",, 8", true],
    ["use(p", ", 8", false],
    ["g(char *out", ", size_t size", false],
    ["g(char *out", " size_t size;", true],
    ["f(char *p", ", (", true],
    ["{", "\n  char *end;", false],
    ["{", "\n  char *end = ;", true],
  ])("after %j, %j", (before, text, breaks) => {
    const start = source.indexOf(before) + before.length;
    const edits = [{ path: model.unit.path, start, end: start, text }];
    expect(breaksGrammar({ title: "", grade: "safe", edits }, () => model)).toBe(breaks);
  });
});
