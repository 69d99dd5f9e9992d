import path from "node:path";
import { describe, expect, test } from "vitest";
import { analyze } from "../support/analyze";

const HEAD = "#include <windows.h>\n";

function lastFinding(source: string, files: Record<string, string> = {}) {
  const text = HEAD + source;
  const { findings, skipped } = analyze(text, { files });
  expect(skipped).toEqual([]);
  const finding = findings.find(({ span }) => text.slice(0, span.start).includes("/*!*/")) ?? expect.fail("no finding");
  const steps = finding.trace.map(({ path: file, start, end, message }) => {
    const written = (files[path.basename(file)] ?? text).slice(start, end);
    return `${written}: ${message}`;
  });
  return { ...finding, steps: steps.slice(0, -1) };
}

describe("outside input makes the risk high", () => {
  test.each([
    ["the environment", 'void f(void) { char b[8]; /*!*/ strcpy(b, getenv("X")); }'],
    ["the call itself", "void f(void) { char b[8]; /*!*/ gets(b); }"],
    ["the command line", "int main(int c, char **v) { char b[8]; /*!*/ strcpy(b, v[1]); }"],
    ["a variable", 'void f(void) { char b[8], *p = getenv("X"); /*!*/ sprintf(b, "-%s", p + 1); }'],
    ["a window", "void f(HWND w) { char a[99], b[8]; GetWindowTextA(w, a, 99); /*!*/ strcpy(b, a); }"],
    [
      "a second buffer",
      "void f(FILE *s) { char a[99], c[99], b[8]; fgets(a, 99, s); strcpy(c, a); /*!*/ strcpy(b, c); }",
    ],
    [
      "a struct",
      "struct H { char n[99]; }; void f(FILE *s) { struct H h; char b[8]; fread(&h, 1, sizeof h, s); /*!*/ strcpy(b, h.n); }",
    ],
    ["a caller", 'void g(char *s) { char b[8]; /*!*/ strcpy(b, s); } void f(void) { g("a"); g(getenv("X")); }'],
    [
      "a result",
      'char *get(int k) { note(k); return getenv("X"); } void f(int k) { char b[8]; /*!*/ strcpy(b, get(k)); }',
    ],
    [
      "an out buffer",
      "void get(char *o, int n) { fgets(o, n, stdin); } void f(void) { char a[99], b[8]; get(a, 99); /*!*/ strcpy(b, a); }",
    ],
    [
      "a global",
      "char g[99]; void load(void) { fgets(g, 99, stdin); } void f(void) { char b[8]; /*!*/ strcpy(b, g); }",
    ],
    ["an index", 'void f(void) { int t[4], i = atoi(getenv("X")); if (i >= 0 && i <= 4) /*!*/ t[i] = 0; }'],
  ])("through %s", (_, source) => {
    expect(lastFinding(source)).toMatchObject({ severity: "warning", risk: "high" });
  });
});

test.each([
  ["a caller is not in sight", "void g(char *s) { char b[8]; /*!*/ strcpy(b, s); }"],
  [
    "one caller passes what is not known",
    'void g(char *s) { char b[8]; /*!*/ strcpy(b, s); } void f(void) { g("a"); g(name()); }',
  ],
  [
    "the input was replaced",
    "void f(void) { char a[99], b[8]; fgets(a, 99, stdin); lstrcpynA(a, name(), 99); /*!*/ strcpy(b, a); }",
  ],
  [
    "the input is short and another text is not",
    'void f(void) { char a[4], b[99]; fgets(a, 4, stdin); /*!*/ sprintf(b, "%s%s", a, name()); }',
  ],
  ["the input only chooses", 'void f(char *s, char *t) { char b[8]; /*!*/ strcpy(b, getenv("X") ? s : t); }'],
  [
    "the callee replaces the text",
    'void g(char *s) { char b[8]; s = name(); /*!*/ strcpy(b, s); } void f(void) { g("a"); }',
  ],
])("the risk is medium when %s", (_, source) => {
  expect(lastFinding(source)).toMatchObject({ severity: "warning", risk: "medium" });
});

test.each([
  ["texts", 'void g(const char *s) { char b[8]; /*!*/ strcpy(b, s); } void f(void) { g("on"); g("off"); }'],
  ["buffers", 'void g(char *o) { /*!*/ strcpy(o, "seven.."); } void f(void) { char a[8], b[9]; g(a); g(b); }'],
  [
    "both, through two calls",
    'void h(char *o, const char *s) { /*!*/ sprintf(o, "<%s>", s); } void g(char *o) { h(o, "abc"); } void f(void) { char a[6]; g(a); }',
  ],
  [
    "input that was checked",
    'void g(const char *s) { char b[8]; /*!*/ strcpy(b, s); } void f(void) { char *s = getenv("X"); if (strlen(s) < 8) g(s); }',
  ],
])("the risk is low when all callers pass %s that fit", (_, source) => {
  expect(lastFinding(source)).toMatchObject({ rule: "unsafe-call", severity: "warning", risk: "low" });
});

test("the risk is not low when one caller's buffer is a character short", () => {
  const source =
    'void g(char *o, int k) { if (k) /*!*/ strcpy(o, "seven.."); } void f(int k) { char a[8], b[7]; g(a, k); g(b, k); }';
  expect(lastFinding(source).risk).toBe("medium");
});

test("a trace leads from the input to the fault", () => {
  const { steps } = lastFinding(`void show(char *s) { char b[8]; /*!*/ strcpy(b, s); }
    void f(void) { char line[99], *word; fgets(line, 99, stdin); word = strchr(line, ' '); show(word); }`);
  expect(steps).toEqual([
    "b: 'b' is declared here.",
    "fgets(line, 99, stdin): fgets brings in data from a file or a device.",
    "show(word): It is passed to show as 's'.",
  ]);
});

test("a trace passes through the callers and callees in other files", () => {
  const files = {
    "main.c": "void show(char *s); char *title(void); int main(void) { show(title()); return 0; }",
    "title.c": 'char *title(void) { return getenv("TITLE"); }',
  };
  expect(lastFinding("void show(char *s) { char b[8]; /*!*/ strcpy(b, s); }", files)).toMatchObject({
    risk: "high",
    steps: [
      "b: 'b' is declared here.",
      'getenv("TITLE"): getenv brings in text from the environment.',
      "title(): title returns it.",
      "show(title()): It is passed to show as 's'.",
    ],
  });
});

test("the trace of an error shows how its index came about", () => {
  const { steps, risk } = lastFinding(
    "void f(void) { int t[4], last = 4, i; for (i = 0; i <= last; i++) /*!*/ t[i] = 0; }",
  );
  expect([risk, steps]).toEqual([
    "high",
    [
      "t: 't' is declared here.",
      "4: 'last' is set to 4 here.",
      "i = 0: 'i' is set to 0 here.",
      "i <= last: This test limits 'i'.",
      "i++: 'i' changes here.",
    ],
  ]);
});

test("an edit in a caller changes the risk in a function that was not edited", () => {
  const source = (call: string): string =>
    `${HEAD}void g(char *s) { char b[8]; strcpy(b, s); }\nvoid f(void) { ${call}; }`;
  const previous = analyze(source("other()"));
  expect(previous.findings).toMatchObject([{ risk: "medium" }]);
  expect(analyze(source('g(getenv("X"))'), { previous }).findings).toMatchObject([{ risk: "high" }]);
});

describe("a trace keeps to what decides the fault", () => {
  test.each([
    ["a handle", "void f(void) { char b[8]; FILE *s = open_it(); /*!*/ fwrite(b, 1, 9, s); }"],
    ["text that is replaced", 'void f(char *s) { char b[8]; lstrcpynA(b, "a", 8); /*!*/ strcpy(b, s); }'],
    ["the other arm", 'void f(char *s) { char b[8] = ""; if (*s) lstrcpynA(b, "a", 8); else /*!*/ strcat(b, s); }'],
  ])("and leaves out %s", (_name, source) => {
    expect(lastFinding(source).steps).toEqual(["b: 'b' is declared here."]);
  });
});

test("the risk is low when the digits that a format asks for fit", () => {
  expect(lastFinding('void f(int n) { char b[5]; /*!*/ sprintf(b, "%04X", n); }').risk).toBe("low");
});
