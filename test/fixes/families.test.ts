import { describe, expect, it } from "vitest";
import { bodyOffers, expectChange, expectRefusal, expectReviewedChange } from "./bodies";

describe("unbounded calls", () => {
  it.each([
    `char b[8]; «strcpy(b,→StringCchCopyA(b, ARRAYSIZE(b),» s);`,
    `WCHAR b[8] = L""; «wcscat(b,→StringCchCatW(b, ARRAYSIZE(b),» w);`,
    `TCHAR b[8]; «_tcscpy(b,→StringCchCopy(b, ARRAYSIZE(b),» name());`,
    `TCHAR b[8]; «lstrcpy(b,→StringCchCopy(b, ARRAYSIZE(b),» name());`,
    `char b[8]; «lstrcpy(b,→StringCchCopyA(b, ARRAYSIZE(b),» s);`,
    `WCHAR b[8]; «StrCpyW(b,→StringCchCopyW(b, ARRAYSIZE(b),» w);`,
    `char b[8]; «sprintf(b,→StringCchPrintfA(b, ARRAYSIZE(b),» "%s %d", s, n);`,
    `WCHAR b[8]; «swprintf(b,→StringCchPrintfW(b, ARRAYSIZE(b),» L"%s", w);`,
    `char b[8]; va_list v; «vsprintf(b,→StringCchVPrintfA(b, ARRAYSIZE(b),» s, v);`,
    `char b[8]; «gets(b)→StringCchGetsA(b, ARRAYSIZE(b))»;`,
    `char b[8]; «_mbscpy((unsigned char *)b, (const unsigned char *)s)→StringCchCopyA(b, ARRAYSIZE(b), s)»;`,
  ])("%s", (change) => expectChange(change));

  it("leaves the ISO and _s functions", () =>
    expectChange(`char b[8]; WCHAR c[8]; snprintf(b, 8, "%s", s); swprintf(c, 8, L"%d", n); strcpy_s(b, 8, s);`));

  it("measures a string only on request", () =>
    expectChange(
      `«→size_t length; »char b[8]; fill(b); use(«strlen(b)→(SUCCEEDED(StringCchLengthA(b, ARRAYSIZE(b), &length)) ? length : 0)»);`,
      { settings: { reportLength: true } },
    ));
});

describe("counted calls", () => {
  it.each([
    `char b[8]; «lstrcpynA(b, s, 5)→StringCchCopyNA(b, ARRAYSIZE(b), s, 4)»;`,
    `char b[8]; «lstrcpynA(b, s, sizeof b - 1)→StringCchCopyA(b, sizeof b - 1, s)»;`,
    `char b[8]; «lstrcpynA(b, s, 50)→StringCchCopyA(b, ARRAYSIZE(b), s)»;`,
    `char *p = any(); «lstrcpynA(p, s, n + 1)→StringCchCopyNA(p, n + 1, s, n)»;`,
    `char *p = any(), *e = strchr(s, ','); «lstrcpynA(p, s, e - s)→StringCchCopyNA(p, e - s, s, e - s - 1)»;`,
    `char b[8] = ""; «strncat(b,→StringCchCatNA(b, ARRAYSIZE(b),» s, n);`,
    `char b[8] = ""; «StrNCatA(b, s, 5)→StringCchCatNA(b, ARRAYSIZE(b), s, 4)»;`,
    `char b[8] = ""; «StrCatBuffA(b, s, sizeof b)→StringCchCatA(b, sizeof b, s)»;`,
    `char b[8]; «wnsprintfA(b, 8→StringCchPrintfA(b, ARRAYSIZE(b)», "%d", n);`,
    `char b[8]; «strncpy(b,→StringCchCopyNA(b, ARRAYSIZE(b),» s, 7); b[7] = 0; puts(b);`,
    `char b[8]; «_snprintf(b, sizeof(b) - 1,→StringCchPrintfA(b, sizeof(b),» "%s", s); b[sizeof(b) - 1] = 0; puts(b);`,
  ])("%s", (change) => expectChange(change));

  it("keeps padding that can be seen", () =>
    expectChange(
      `char b[8]; «strncpy(b, s, 7)→StringCchCopyNExA(b, ARRAYSIZE(b), s, 7, NULL, NULL, STRSAFE_FILL_BEHIND_NULL)»; b[7] = 0; fwrite(b, 1, 8, stdout);`,
    ));

  it("asks for review where a field may have a fixed width", () =>
    expectReviewedChange(
      `char b[8]; «strncpy(b, s, 8)→StringCchCopyNExA(b, ARRAYSIZE(b), s, 8, NULL, NULL, STRSAFE_FILL_BEHIND_NULL)»; fwrite(b, 1, 8, stdout);`,
      /fixed-width/,
    ));

  it("takes a counted comparison for a use of the whole field", () =>
    expect(bodyOffers(`char b[8]; strncpy(b, s, 8); n = strncmp(b, "abcdefgh", 8);`).fixes[0]?.grade).toBe("review"));

  it("drops a NUL that would be stored behind the buffer", () =>
    expectChange(`char b[8]; «strncpy(b, s, n); b[n] = 0;→StringCchCopyNA(b, ARRAYSIZE(b), s, n);» puts(b);`));

  it("terminates where the limit lies behind the buffer", () =>
    expectChange(`WCHAR b[8]; «_snwprintf(b, sizeof(b),→StringCchPrintfW(b, ARRAYSIZE(b),» L"%s", w); use(b, 8);`));

  it("leaves a patch", () =>
    expectRefusal(`char b[8] = "0123456"; strncpy(b + 2, "xy", 2); puts(b);`, /middle of a string/));
  it("leaves a piece that is copied without its NUL", () =>
    expectRefusal(`char *p = cursor(); strncpy(p, s, strlen(s));`, /memcpy/));
  it("leaves a size query", () => expectChange(`n = _snprintf(NULL, 0, "%s", s);`));
  it("leaves a count of multibyte characters", () =>
    expectRefusal(`unsigned char b[8]; _mbsncpy(b, text(), 3); b[7] = 0;`, /multibyte/));
});

describe("what only the old function puts up with", () => {
  it("a format that wsprintf reads in its own way", () =>
    expectReviewedChange(
      `char b[32]; «wsprintfA(b,→StringCchPrintfA(b, ARRAYSIZE(b),» "%+d", n);`,
      /read %\+d differently/,
    ));

  it("a NULL source", () =>
    expectChange(
      `char b[8] = ""; «lstrcatA(b, n ? "x" : NULL)→StringCchCatExA(b, ARRAYSIZE(b), n ? "x" : NULL, NULL, NULL, STRSAFE_IGNORE_NULLS)»;`,
    ));

  it("a NULL source of a copy, which keeps the old text", () =>
    expectChange(
      `char b[8] = "old"; const char *t = n ? s : NULL; «lstrcpyA(b,→if (t) StringCchCopyA(b, ARRAYSIZE(b),» t);`,
    ));

  it("a NULL source that the code tests for", () =>
    expectChange(`char b[8]; const char *t = n ? s : NULL; if (t) «lstrcpyA(b,→StringCchCopyA(b, ARRAYSIZE(b),» t);`));

  it("a NULL that a caller passes", () =>
    expectChange(
      `char b[8] = ""; «lstrcatA(b, s)→StringCchCatExA(b, ARRAYSIZE(b), s, NULL, NULL, STRSAFE_IGNORE_NULLS)»;`,
      {
        before: "void f(const char *s); void g(void) { f(NULL); }",
        signature: "void f(const char *s)",
      },
    ));

  it("a line that is still read after the end of the input", () =>
    expectChange(
      `char b[8]; while («gets(b)→(fgets(b, ARRAYSIZE(b), stdin) ? (b[strcspn(b, "\\n")] = '\\0', b) : NULL)») n++; puts(b);`,
      { before: "#include <stdio.h>\n#include <string.h>" },
    ));

  it("a copy over its own source", () => {
    expect(
      bodyOffers(`char b[8] = " abc"; strcpy(b, b + 1);`).fixes.filter(({ text }) => text.includes("StringC")),
    ).toEqual([]);
  });
});

describe("scanf", () => {
  it("gets a width for each text", () =>
    expectChange(`char a[8], b[20]; sscanf(s, "%«→7»s %*s %d %«→19»[^,]", a, &n, b);`));
  it("is left when the size is no constant", () =>
    expectRefusal(`char *p = malloc(n); sscanf(s, "%s", p);`, /constant/));
});
