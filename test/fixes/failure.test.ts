import { describe, it } from "vitest";
import { expectChange, expectReviewedChange } from "./bodies";

const signature = "BOOL f(const char *s)";

describe("onFailure: discard", () => {
  it.each([
    "char b[8]; «strcpy(b,→(void)StringCchCopyA(b, ARRAYSIZE(b),» s);",
    `char b[8]; «strcpy(b,→StringCchCopyA(b, ARRAYSIZE(b),» "fits");`,
    "char b[8]; «→(void)»StringCchCopyA(b, 8, s);",
  ])("%s", (change) => expectChange(change, { settings: { onFailure: "discard" } }));
});

describe("onFailure: handle", () => {
  const options = { signature, settings: { onFailure: "handle" } } as const;

  it.each([
    "char b[8]; «strcpy(b, s);→if (FAILED(StringCchCopyA(b, ARRAYSIZE(b), s))) return FALSE;» return use(b);",
    "char b[8]; «StringCchCopyA(b, 8, s);→if (FAILED(StringCchCopyA(b, 8, s))) return FALSE;» return use(b);",
  ])("%s", (change) => expectReviewedChange(change, /adds an error path/, options));

  it("rewrites as usual where the function shows no way to fail", () =>
    expectChange("char b[8]; «strcpy(b,→StringCchCopyA(b, ARRAYSIZE(b),» s); return use(b);", {
      ...options,
      signature: "int f(const char *s)",
    }));

  it("tests the result of an _s function", () =>
    expectReviewedChange(
      "char b[8]; «strcpy(b, s);→if (strncpy_s(b, ARRAYSIZE(b), s, _TRUNCATE) != 0) return FALSE;» return use(b);",
      /adds an error path/,
      { signature, before: "#include <string.h>", settings: { onFailure: "handle", target: "secure-crt" } },
    ));
});

describe("onFailure: empty", () => {
  const options = { settings: { onFailure: "empty" } } as const;

  it("is safe for a call that overflowed", () =>
    expectChange(
      "char b[8]; «strcpy(b, s)→StringCchCopyExA(b, ARRAYSIZE(b), s, NULL, NULL, STRSAFE_NO_TRUNCATION)»;",
      options,
    ));

  it.each([
    "char b[8]; «lstrcpynA(b, s, 8)→StringCchCopyExA(b, ARRAYSIZE(b), s, NULL, NULL, STRSAFE_NO_TRUNCATION)»;",
    "char b[8]; «StringCchCopyA(b, 8, s)→StringCchCopyExA(b, 8, s, NULL, NULL, STRSAFE_NO_TRUNCATION)»;",
  ])("needs review for one that cut its text: %s", (change) => expectReviewedChange(change, /does not fit/, options));
});
