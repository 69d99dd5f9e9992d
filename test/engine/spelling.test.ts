// Comments and the spelling of an expression change no finding.
import { expect, it } from "vitest";
import { analyze, type Options } from "../support/analyze";

function findingsIn(source: string, options?: Options): string[] {
  return analyze(source, options).findings.map(({ severity, rule }) => `${severity} ${rule}`);
}

it("a comment does not make a file one for Windows", () => {
  const targetWith = (line: string) => analyze(`#include <unistd.h>\n${line}\n`).model.target;
  expect(targetWith("/* Not for WIN32: there is no DWORD here. */")).toBe("portable");
  expect(targetWith("DWORD flags;")).toBe("windows");
});

it("a comment does not open the namespace std", () => {
  const source = (line: string) => `${line}\nvoid f() { char b[4]; fill_n(b, 8, 'x'); }`;
  expect(findingsIn(source("using /* all of */ namespace std;"), { path: "a.cpp" })).toEqual(["error overflow"]);
  expect(findingsIn(source("// using namespace std;"), { path: "a.cpp" })).toEqual([]);
});

it.each(["item->name", "(*item).name", "item[0].name"])("a text that is replaced as %s was not measured", (target) => {
  const source = (statement: string) => `struct item { char *name; char *note; };
    void pause(void);
    void f(struct item *item, char *other) {
      char *copy = malloc(strlen(item->name) + 1);
      pause();
      ${statement}
      strcpy(copy, item->name);
    }`;
  expect(findingsIn(source(`${target.replace("name", "note")} = other;`))).toEqual(["hint unsafe-call"]);
  expect(findingsIn(source(`${target} = other; pause();`))).toEqual(["warning unsafe-call"]);
});

it.each(["//@}", "/* } */", "static const char close = '}';"])("%s in a class does not hide its methods", (line) => {
  const source = `class Console {\n${line}\nvoid clear() { char word[4]; strcpy(word, "clear"); }\n};`;
  expect(findingsIn(source, { path: "a.cpp" })).toEqual(["error overflow"]);
});

it.each(["void g(int n)", "void g(int n /* (unused) */) // next"])("%s ends a body that lacks its brace", (header) => {
  const source = `void f(void)\n{\n  if (x) {\n}\n${header}\n{\n  char word[4]; word[4] = 0;\n}\n`;
  expect(analyze(source).model.unit.functions.map(({ name }) => name)).toEqual(["f", "g"]);
});
