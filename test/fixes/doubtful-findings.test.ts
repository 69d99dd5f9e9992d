// Findings that the usual fix of their rule would make worse.
import { expect, test } from "vitest";
import { fixed } from "../support/fixing";

const HEAD = "#include <windows.h>\n#include <stdio.h>\n#include <string.h>\n#include <strsafe.h>\n";

test("a field that is only named as a string is not cut by a safe fix", () => {
  const source = `${HEAD}struct e { char name[20]; };
void f(struct e *e, const char *s, FILE *to) { strncpy(e->name, s, sizeof e->name); fwrite(e, sizeof *e, 1, to); }\n`;
  expect(fixed(source)).toBe(source);
  expect(fixed(source, { review: true })).not.toBe(source);
});

test("an amount that was read is not replaced by the size of the buffer", () => {
  const source = `${HEAD}void f(FILE *in) { char b[99]; WORD size; fread(&size, 2, 1, in); fread(b, 1, size, in); }\n`;
  expect(fixed(source, { review: true })).toBe(source);
});

test("a last NUL is not stored after an append to nothing", () => {
  const source = `${HEAD}void f(const char *s) { char b[40]; StringCchCatA(b, ARRAYSIZE(b), s); puts(b); }\n`;
  expect(fixed(source, { review: true })).not.toContain("'\\0'");
});
