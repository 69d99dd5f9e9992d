import { describe, expect, it } from "vitest";
import { fixed, offers } from "../support/fixing";
import { after, before, checkExamples, checkRefusals, compilerErrors, hasCompiler } from "./examples";

const COPY = "StringCchCopyA(b, n, s)";
const inFunction = (returns: string, body: string): string =>
  `${returns} f(char *b, size_t n, const char *s) { ${body} }`;

checkExamples("result-misuse", [
  {
    name: "a failure branch that runs on success",
    title: /FAILED/,
    grade: "review",
    code: inFunction("BOOL", `if (⟦!→FAILED(⟧${COPY}⟦→)⟧) return FALSE; return TRUE;`),
  },
  {
    name: "a failure branch that was right all along",
    title: /FAILED/,
    grade: "safe",
    code: inFunction("int", `if (⟦→FAILED(⟧${COPY}⟦→)⟧) return -1; return 0;`),
  },
  {
    name: "a branch that uses the text",
    title: /SUCCEEDED/,
    grade: "review",
    code: inFunction("void", `if (⟦→SUCCEEDED(⟧${COPY}⟦→)⟧) puts(b);`),
  },
  {
    name: "returned as a BOOL",
    title: /SUCCEEDED/,
    grade: "review",
    code: inFunction("BOOL", `return ⟦→SUCCEEDED(⟧${COPY}⟦→)⟧;`),
  },
  {
    name: "stored in a BOOL",
    title: /SUCCEEDED/,
    grade: "review",
    code: inFunction("BOOL", `BOOL ok = ⟦→SUCCEEDED(⟧${COPY}⟦→)⟧; return ok;`),
  },
  {
    name: "through a variable",
    title: /FAILED/,
    grade: "review",
    code: inFunction("BOOL", `HRESULT hr = ${COPY}; if (⟦!hr→FAILED(hr)⟧) return FALSE; return TRUE;`),
  },
  {
    name: "compared with TRUE",
    title: /SUCCEEDED/,
    grade: "review",
    code: inFunction("void", `if (⟦→SUCCEEDED(⟧${COPY}⟦ == TRUE→)⟧) puts(b);`),
  },
  {
    name: "compared with -1",
    title: /FAILED/,
    grade: "review",
    code: inFunction("void", `if (⟦→FAILED(⟧${COPY}⟦ == -1→)⟧) abort();`),
  },
  {
    name: "compared with a Win32 code",
    title: /^Compare/,
    grade: "review",
    code: inFunction("void", `if (${COPY} == ⟦ERROR_INSUFFICIENT_BUFFER→STRSAFE_E_INSUFFICIENT_BUFFER⟧) abort();`),
  },
  {
    name: "taken for a length",
    title: /length/,
    grade: "review",
    code: inFunction("size_t", 'return ⟦→(SUCCEEDED(⟧StringCchPrintfA(b, n, "%s", s)⟦→) ? (int)strlen(b) : 0)⟧;'),
  },
  {
    name: "NT_ERROR as a macro, negated",
    title: /NT_SUCCESS/,
    grade: "review",
    path: "driver.c",
    code: `#define NT_ERROR(status) ((((ULONG)(status)) >> 30) == 3)\n${inFunction("void", "if (⟦!NT_ERROR→NT_SUCCESS⟧(/* copy */ RtlStringCchCopyA(b, n, s))) return;")}`,
  },
  {
    name: "NT_ERROR",
    title: /NT_SUCCESS/,
    grade: "review",
    path: "driver.c",
    code: inFunction("void", "if (⟦NT_ERROR→!NT_SUCCESS⟧(RtlStringCchCopyA(b, n, s))) return;"),
  },
]);

checkRefusals("result-misuse", [
  ["a test whose intent does not show", inFunction("void", `if (${COPY}) Beep(1, 1);`), /does not show whether/],
  ["a result kept as a pointer", inFunction("char *", `char *p = (char *)${COPY}; return p;`), /Ex form/],
]);

checkExamples("unchecked-result", [
  {
    name: "the function's own failure value",
    title: /return FALSE/,
    grade: "review",
    manual: true,
    code: inFunction("BOOL", `⟦→if (FAILED(⟧${COPY}⟦→)) return FALSE⟧; return TRUE;`),
  },
  { name: "a cast to void", title: /void/, grade: "safe", manual: true, code: inFunction("void", `⟦→(void)⟧${COPY};`) },
]);

checkExamples("null-argument", [
  {
    name: "an empty string",
    title: /^Pass/,
    grade: "review",
    code: 'void f(WCHAR *b, size_t n) { StringCchCopyW(b, n, ⟦NULL→L""⟧); }',
  },
  {
    name: "the Ex form",
    title: /ExA/,
    grade: "review",
    code: "void f(char *b, size_t n) { const char *s = NULL; StringCchCat⟦→Ex⟧A(b, n, s⟦→, NULL, NULL, STRSAFE_IGNORE_NULLS⟧); }",
  },
  {
    name: "one more flag",
    title: /^Add/,
    grade: "review",
    code: "void f(char *b, size_t n) { StringCchCopyExA(b, n, NULL, NULL, NULL, STRSAFE_NO_TRUNCATION⟦→ | STRSAFE_IGNORE_NULLS⟧); }",
  },
]);
checkRefusals("null-argument", [
  ["a NULL destination", 'void f(void) { StringCchPrintfA(NULL, 8, "x"); }', /needs a buffer/],
]);

checkExamples("invalid-flags", [
  {
    name: "the known bits by name",
    title: /^Pass/,
    grade: "review",
    code: inFunction("void", "StringCchCopyExA(b, n, s, NULL, NULL, ⟦0x11000→STRSAFE_NO_TRUNCATION⟧);"),
  },
]);
checkRefusals("invalid-flags", [
  ["every bit", inFunction("void", "StringCchCopyExA(b, n, s, NULL, NULL, -1);"), /every bit/],
]);

checkExamples("charset-mismatch", [
  {
    name: "a TEXT literal",
    title: /TEXT/,
    grade: "safe",
    code: 'void f(TCHAR *b, size_t n) { StringCchCopy(b, n, ⟦"a" "b"→TEXT("a") TEXT("b")⟧); }',
  },
  {
    name: "the A form",
    title: /StringCchCopyA/,
    grade: "safe",
    code: inFunction("void", "StringCchCopy⟦→A⟧(b, n, s);"),
  },
  {
    name: "the W form and its literal",
    title: /StringCchCatW and a wide literal/,
    grade: "safe",
    code: 'void f(WCHAR *b, size_t n) { StringCchCat⟦→W⟧(b, n, ⟦TEXT("x")→L"x"⟧); }',
  },
  {
    name: "a cast that hid a narrow literal",
    title: /wide literal/,
    grade: "review",
    code: 'void f(WCHAR *b, size_t n) { StringCchCopyW(b, n, ⟦(LPCWSTR)→L⟧"x"); }',
  },
  {
    name: "specifiers",
    title: /%hs/,
    grade: "review",
    code: 'void f(WCHAR *b, size_t n, const char *s, const WCHAR *w) { StringCchPrintfW(b, n, L"%d %-4⟦s→hs⟧ %⟦S→s⟧", 1, s, w); }',
  },
  {
    name: "a size that would double",
    title: /StringCchCopyW/,
    grade: "review",
    code: "void f(const WCHAR *s) { WCHAR b[9]; StringCchCopy⟦A→W⟧(b, ⟦sizeof(b)→ARRAYSIZE(b)⟧, s); }",
  },
  {
    name: "another API is left out of bulk fixing",
    title: /GetWindowTextA/,
    grade: "safe",
    manual: true,
    code: "void f(HWND w) { char b[9]; GetWindowText⟦→A⟧(w, b, 9); }",
  },
]);

checkRefusals("charset-mismatch", [
  [
    "two variables of different widths",
    "void f(WCHAR *b, size_t n, const char *s) { StringCchCopyW(b, n, s); }",
    /MultiByteToWideChar/,
  ],
  ["a literal beyond ASCII", 'void f(WCHAR *b, size_t n) { StringCchCopyW(b, n, "\\xe9"); }', /not plain ASCII/],
  [
    "TCHAR text in a narrow format",
    'void f(char *b, size_t n, const TCHAR *s) { StringCchPrintfA(b, n, "%s", s); }',
    /converted/,
  ],
]);

checkExamples("overlap", [
  {
    name: "plain text is appended",
    title: /StringCchCatA/,
    grade: "safe",
    code: inFunction("void", '⟦StringCchPrintfA(b, n, "%s 5%%", b)→StringCchCatA(b, n, " 5%")⟧;'),
  },
  {
    name: "one string is appended",
    title: /StringCchCatA/,
    grade: "safe",
    code: inFunction("void", `⟦StringCchPrintfA(b, n, "%s%s", b, s)→StringCchCatA(b, n, s)⟧;`),
  },
  {
    name: "a format goes on at the end",
    title: /^Append/,
    grade: "safe",
    code: 'void f(WCHAR *b, size_t n) { StringCbPrintfW(b⟦→ + wcslen(b)⟧, n⟦→ - wcslen(b) * sizeof(WCHAR)⟧, L"⟦%s→⟧:%d"⟦, b→⟧, 1); }',
  },
  {
    name: "sprintf, which is still unbounded afterwards",
    title: /^Append/,
    grade: "review",
    code: inFunction("void", 'sprintf(b⟦→ + strlen(b)⟧, "⟦%s→⟧/%s"⟦, b→⟧, s);'),
  },
  {
    name: "snprintf, whose size must not wrap around",
    title: /^Append/,
    grade: "review",
    code: inFunction("void", 'snprintf(b⟦→ + strlen(b)⟧, ⟦n→strlen(b) < n ? n - strlen(b) : 0⟧, "⟦%s→⟧/%s"⟦, b→⟧, s);'),
  },
  {
    name: "a copy towards the start",
    title: /memmove/,
    grade: "safe",
    code: "void f(WCHAR *b) { ⟦wcscpy→memmove⟧(b, b + 1⟦→, (wcslen(b + 1) + 1) * sizeof(WCHAR)⟧); }",
  },
  { name: "memcpy", title: /memmove/, grade: "safe", code: "void f(char *b) { ⟦memcpy→memmove⟧(b, b + 1, 8); }" },
]);

checkRefusals("overlap", [
  ["text in front of the old text", inFunction("void", 'StringCchPrintfA(b, n, "[%s]", b);'), /second buffer/],
  ["the destination twice", inFunction("void", 'StringCchPrintfA(b, n, "%s%s", b, b);'), /second buffer/],
  ["a length that is used", inFunction("int", 'return _snprintf(b, n, "%s!", b);'), /itself|length/],
]);

describe("fixes for include-order", () => {
  const MOVED = [
    "#include <windows.h>\n⟦#include <strsafe.h>\n→⟧#include <tchar.h>\n⟦→#include <strsafe.h>\n⟧#include <stdio.h>\n",
    '⟦#define STRSAFE_NO_DEPRECATE\r\n#include <strsafe.h> // safe\r\n→⟧#include "stdafx.h"\r\n⟦→#define STRSAFE_NO_DEPRECATE\r\n#include <strsafe.h> // safe\r\n⟧',
    "#ifdef _WIN32\n⟦#include <strsafe.h>\n→⟧#include <shlwapi.h>\n⟦→#include <strsafe.h>\n⟧#endif\n",
    "⟦#include <strsafe.h>\n→⟧#ifdef WIDE\n#include <tchar.h>\n#endif\n⟦→#include <strsafe.h>\n⟧int x;\n",
  ];

  it.each(MOVED)("moves the include in %j", (code) => {
    expect(fixed(before(code))).toBe(after(code));
  });

  it.runIf(hasCompiler)("makes MinGW accept the file", () => {
    const code = MOVED[0] ?? "";
    expect(compilerErrors({ "a.c": before(code) })).toContain("tchar.h");
    expect(compilerErrors({ "a.c": fixed(before(code)) })).toBe("");
  });

  it("leaves the choice to a person when a header in between uses strsafe", () => {
    const files = { "names.h": 'static void name(char *b) { (void)StringCchCopyA(b, 2, "x"); }\n' };
    const { fixes } = offers('#include <strsafe.h>\n#include "names.h"\n#include <tchar.h>\n', { files });
    expect(fixes).toMatchObject([{ title: "Move strsafe.h below tchar.h (names.h may rely on it)", manual: true }]);
  });
});
