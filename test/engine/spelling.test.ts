// Comments and the spelling of an expression change no finding.
import { describe, expect, it } from "vitest";
import { analyze, type Options } from "../support/analyze";
import { fixed } from "../support/fixing";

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

describe.each(["item.at", "cells[1]"])("%s", (place) => {
  const source = (statement: string) =>
    `void f(void) { struct { int at; } item; int cells[2]; char b[8]; ${place} = 9; ${statement} b[${place}] = 0; }`;

  it("gives an error while it is known", () => expect(findingsIn(source(""))).toEqual(["error overflow"]));

  it("is forgotten in a loop macro that is given it", () =>
    expect(findingsIn(source(`FOR_EACH(${place}, list) { step(); }`))).toEqual([]));
});

it.each(["item.text", "global"])("%s has no size after a statement expression that names it", (place) => {
  const isRewritten = (statement: string) =>
    fixed(`#include <windows.h>\nchar *global;\nvoid f(char *other, const char *s) {
      struct { char *text; } item; char b[8]; ${place} = b; ${statement} strcpy(${place}, s); }`).includes("StringCch");
  expect([isRewritten(""), isRewritten(`({ ${place} = other; });`)]).toEqual([true, false]);
});
