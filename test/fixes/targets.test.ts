import { describe, expect, it } from "vitest";
import { fixed, fixProject, offers } from "../support/fixing";
import { expectChange, expectRefusal, expectReviewedChange } from "./bodies";

const COPY = "void f(const char *s)\n{\n    char b[8];\n    strcpy(b, s);\n}\n";

it("asks for review where some builds have their own stand-in for the function", () =>
  expectReviewedChange(`char b[8]; «strcpy(b,→StringCchCopyA(b, ARRAYSIZE(b),» s);`, /some builds replace strcpy/, {
    before: "#ifdef TRACED\n#define strcpy traced_copy\n#endif",
  }));

it("does not take a short count for the size of an unknown buffer", () =>
  expectRefusal("strncpy(unseen, s, 2); puts(unseen);", /piece of text/));

describe("portable", () => {
  const settings = { target: "portable" } as const;

  it.each([
    `char b[8]; «strcpy(b,→snprintf(b, sizeof(b), "%s",» s);`,
    `char b[8] = ""; «strcat(b, s)→strncat(b, s, sizeof(b) - strlen(b) - 1)»;`,
    `char b[8]; «sprintf(b,→snprintf(b, sizeof(b),» "%s", s);`,
    `char b[8]; va_list v; «vsprintf(b,→vsnprintf(b, sizeof(b),» s, v);`,
    `char b[8]; «gets(b)→if (fgets(b, sizeof(b), stdin)) b[strcspn(b, "\\n")] = '\\0'»;`,
    `wchar_t b[8]; «wcscpy(b, w)→b[0] = L'\\0'; wcsncat(b, w, sizeof(b) / sizeof(b[0]) - 1)»;`,
    `char b[8]; «n = sprintf(b, "%s", s);→snprintf(b, sizeof(b), "%s", s); n = (int)strlen(b);»`,
  ])("%s", (change) => expectChange(change, { settings }));

  it("is chosen by POSIX headers, and includes what it uses", () => {
    expect(fixed(`#include <unistd.h>\n\n${COPY}`)).toBe(
      `#include <unistd.h>\n#include <stdio.h>\n\n${COPY.replace("strcpy(b,", 'snprintf(b, sizeof(b), "%s",')}`,
    );
  });

  it("leaves no finding on the append that it wrote", () =>
    expect(
      fixProject({ "a.c": 'void f(const char *s) { char b[8] = ""; strcat(b, s); puts(b); }' }, { settings }).left,
    ).toEqual([]));

  it("offers strsafe only to a person", () => {
    const strsafe = offers(COPY, { settings }).fixes.filter(({ text }) => text.includes("strsafe.h"));
    expect(strsafe).toMatchObject([{ manual: true, grade: "review" }]);
  });

  it("does not use a snprintf that may leave out the NUL", () =>
    expectRefusal(`char b[8]; sprintf(b, "%s", s);`, /may leave out the NUL/, {
      settings,
      before: "#define snprintf _snprintf",
    }));

  it("is preferred in code that other systems build too", () => {
    const result = fixed(
      `#include <stdio.h>\n#ifdef _WIN32\n#include <windows.h>\n#endif\n${COPY}#ifdef _WIN32\n${COPY.replace("f(", "g(")}#endif\n`,
    );
    expect(result).toMatch(
      /#include <windows.h>\n#define STRSAFE_NO_DEPRECATE\n#include <strsafe.h>\n#endif[^]*snprintf[^]*StringCchCopyA/,
    );
  });
});

describe("kernel", () => {
  it("uses ntstrsafe.h", () => {
    expect(fixed(`#include <ntddk.h>\n\n${COPY}`)).toBe(
      `#include <ntddk.h>\n#include <ntstrsafe.h>\n\n${COPY.replace("strcpy(b,", "RtlStringCchCopyA(b, ARRAYSIZE(b),")}`,
    );
  });

  it("tests a status with NT_SUCCESS, which sees truncation", () => {
    const { fixes } = offers(`#include <ntddk.h>\n${COPY.replace("void", "NTSTATUS")}`);
    expect(fixes[1]?.text).toContain(
      "if (!NT_SUCCESS(RtlStringCchCopyA(b, ARRAYSIZE(b), s)))\n        return STATUS_BUFFER_OVERFLOW;",
    );
  });

  it("has no Gets", () =>
    expect(offers("#include <ntddk.h>\nvoid f(void) { char b[8]; gets(b); }").noFixReason).toMatch(/reads a line/));
});

describe("Windows CE", () => {
  it("is always wide, and links the library", () => {
    const result = fixed("#include <windows.h>\nvoid f(LPCTSTR s) { TCHAR b[8]; _tcscpy(b, s); }", {
      settings: { target: "windows-ce" },
    });
    expect(result).toContain('#include <strsafe.h>\n#pragma comment(lib, "strsafe.lib")\n');
    expect(result).toContain("StringCchCopyW(b, ");
  });
});

describe("Cch and Cb", () => {
  const BYTES = `WCHAR b[8] = L""; «wcsncat(b, w, 3)→StringCbCatNW(b, sizeof(b), w, 3 * sizeof(WCHAR))»;`;

  it("follows the setting", () => expectChange(BYTES, { settings: { sizeUnit: "cb" } }));
  it("avoids hidden Cch functions", () => expectChange(BYTES, { before: "#define STRSAFE_NO_CCH_FUNCTIONS" }));

  it("avoids hidden Cb functions", () =>
    expectChange(`WCHAR *p = malloc(n); «wcscpy(p,→StringCchCopyW(p, n / sizeof(WCHAR),» w);`, {
      before: "#define STRSAFE_NO_CB_FUNCTIONS",
      settings: { sizeUnit: "cb" },
    }));
});

describe("secure-crt", () => {
  const options = {
    before: "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>",
    settings: { target: "secure-crt" },
  } as const;

  it.each([
    `char b[8]; «strcpy(b, s)→strncpy_s(b, ARRAYSIZE(b), s, _TRUNCATE)»;`,
    `WCHAR b[8] = L""; «lstrcatW(b, w)→wcsncat_s(b, ARRAYSIZE(b), w, _TRUNCATE)»;`,
    `char b[8]; «sprintf(b,→_snprintf_s(b, ARRAYSIZE(b), _TRUNCATE,» "%s", s);`,
    `char b[8]; «strncpy(b,→strncpy_s(b, ARRAYSIZE(b),» s, 4); b[4] = 0; puts(b);`,
    `char b[8]; «n = sprintf(b, "%s", s);→_snprintf_s(b, ARRAYSIZE(b), _TRUNCATE, "%s", s); n = (int)strlen(b);»`,
    `char *p = malloc(n); «strcpy(p, s)→if (0 < n) strncpy_s(p, n, s, _TRUNCATE)»;`,
    `char b[8]; «gets(b)→if (fgets(b, ARRAYSIZE(b), stdin)) b[strcspn(b, "\\n")] = '\\0'»;`,
  ])("%s", (change) => expectChange(change, options));

  it("asks for review where a debug build would spoil a cleared buffer", () =>
    expectReviewedChange(
      `char b[8]; memset(b, 0, 8); «strcpy(b, s)→strncpy_s(b, ARRAYSIZE(b), s, _TRUNCATE)»; use(b);`,
      /0xFE/,
      options,
    ));
});

describe("checked forms", () => {
  const options = {
    before: "#include <stdlib.h>\n#include <pathcch.h>",
    settings: { banned: ["sdl", "PathAppendW", "PathCombineW", "PathAppend"], target: "secure-crt" },
  } as const;

  it("are safe where the text always fits", () =>
    expectChange("char b[12]; «_itoa(n, b,→_itoa_s(n, b, ARRAYSIZE(b),» 10);", options));

  it.each([
    ["char b[8]; «_itoa(n, b,→_itoa_s(n, b, ARRAYSIZE(b),» 10);", /ends the program/],
    [`char b[80]; «_makepath(b,→_makepath_s(b, ARRAYSIZE(b),» NULL, s, s, ".c");`, /ends the program/],
    [
      "char b[256]; «_splitpath(s, NULL, NULL, b, NULL)→_splitpath_s(s, NULL, 0, NULL, 0, b, ARRAYSIZE(b), NULL, 0)»;",
      /ends the program/,
    ],
    ["WCHAR b[MAX_PATH] = {0}; «PathAppendW(b,→PathCchAppend(b, ARRAYSIZE(b),» w);", /Windows 8/],
    [
      "WCHAR b[MAX_PATH]; if («!PathCombineW(b, w, w)→FAILED(PathCchCombine(b, ARRAYSIZE(b), w, w))») return;",
      /Windows 8/,
    ],
  ])("%s", (change, caveat) => expectReviewedChange(change, caveat, options));

  it("leave a path that may be narrow", () =>
    expectRefusal(`TCHAR b[MAX_PATH] = {0}; PathAppend(b, name());`, /only wide text/, options));
});

it("gives snprintf a precision where GCC would warn of a longer array", () =>
  expectChange('char b[8]; «strcpy(b,→snprintf(b, sizeof(b), "%.*s", (int)(sizeof(b) - 1),» title); puts(b);', {
    before: "char title[64];",
    settings: { target: "portable" },
  }));
