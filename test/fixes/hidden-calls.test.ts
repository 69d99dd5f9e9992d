// Calls in inactive code and in the bodies of macros are rewritten for review.
import { describe, expect, it } from "vitest";
import { fixed, offers } from "../support/fixing";
import { sidesOf } from "./bodies";

const HEAD = "#include <windows.h>\n#include <string.h>\n#include <strsafe.h>\n";

function expectForReview(change: string): void {
  const [before, after] = sidesOf(HEAD + change);
  expect(fixed(before)).toBe(before);
  expect(fixed(before, { review: true })).toBe(after);
}

const COPY = "«strcpy(b,→StringCchCopyA(b, ARRAYSIZE(b),» s);";
const around = (code: string): string => `void f(const char *s)\n{\n  char b[9];\n${code}\n  puts(b);\n}\n`;

describe("inactive code", () => {
  it.each([
    around(`#if 0\n${COPY}\n#endif`),
    around(`#if 1\n#else\n${COPY}\n#endif`),
    around(`#if 0 /* old */\n#if 0\n${COPY}\n#endif\n#endif`),
    `#undef OLD\n#ifdef OLD\n${around(COPY)}#endif\n`,
  ])("is rewritten in %j", expectForReview);

  it.each([
    `#define _WIN32 1\n${around("#ifndef _WIN32\nstrcpy(b, s);\n#endif")}`,
    around("#if 0\nstrcpy(b, s); /* strsafe-lens-disable-line unsafe-call -- old */\n#endif"),
    "static void put(char *b, const char *s)\n{\n#if 0\nstrcpy(b, s);\n#endif\n}\nvoid g(void) { char b[9]; put(b, text()); }\n",
  ])("is left in %j", expectForReview);

  it("has a fix for the finding of a ban", () => {
    const [source] = sidesOf(HEAD + around(`#if 0\n${COPY}\n#endif`));
    expect(offers(source, { settings: { banned: ["strcpy"] } }).fixes).toMatchObject([
      { grade: "review", title: "Replace with StringCchCopyA (the code is not compiled)" },
    ]);
  });
});

describe("the body of a macro", () => {
  it.each([
    `char out[99];\n#define ADD(s) «sprintf(out, "%s,", out)→StringCchCatA(out, ARRAYSIZE(out), ",")»\n#define DEFINE(name, code) void name(void) { code; }\nDEFINE(g, ADD(1))\n`,
    `#define SHOW(n) { char t[9]; \\\n  «wsprintfA(t,→StringCchPrintfA(t, ARRAYSIZE(t),» "%s", #n); puts(t); }\n${around("SHOW(x)")}`,
    `#define PUT() «lstrcpyA(b,→StringCchCopyA(b, ARRAYSIZE(b),» s)\n${around("PUT();")}`,
  ])("is rewritten in %j", expectForReview);

  it.each([
    `#define PUT() lstrcpyA(b, s)\n${around("PUT();")}void g(const char *s) { char *b = other(); PUT(); }\n`,
    `char b[9];\n#define PUT(b) { lstrcpyA(b, "a"); use(); }\nvoid g(void) { PUT(other()); }\n`,
    `#define PUT() wsprintfA(b, "%s", s)\n${around("use(PUT());")}`,
  ])("is left in %j", expectForReview);
});
