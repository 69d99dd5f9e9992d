import { describe, expect, it } from "vitest";
import { offer } from "../support/fixing";
import { bodyOffers, expectChange, sidesOf } from "./bodies";

describe("used results", () => {
  it.each([
    `char b[8]; while («gets(b) != NULL→SUCCEEDED(StringCchGetsA(b, ARRAYSIZE(b)))») use(b);`,
    `char b[8]; if («!gets(b)→FAILED(StringCchGetsA(b, ARRAYSIZE(b)))») return;`,
    `char b[8]; «puts(strcpy(b, s));→StringCchCopyA(b, ARRAYSIZE(b), s); puts(b);»`,
    `char b[8]; if (n) «puts(strcpy(b, s));→{ StringCchCopyA(b, ARRAYSIZE(b), s); puts(b); }»`,
    `char b[8]; use(n && «*strcpy(b, s)→*(StringCchCopyA(b, ARRAYSIZE(b), s), b)»);`,
    `«use(strcpy(malloc(8), s));→char *dest; StringCchCopyA(dest = malloc(8), 8, s); use(dest);»`,
    `char b[8]; «strcat(strcpy(b, "a"), s);→StringCchCopyA(b, ARRAYSIZE(b), "a"); StringCchCatA(b, ARRAYSIZE(b), s);»`,
    `«→char *end; »char b[8]; «n = sprintf(b, "%s", s);→StringCchPrintfExA(b, ARRAYSIZE(b), &end, NULL, 0, "%s", s); n = (int)(end - b);»`,
    `char b[8], *p = b; «p += sprintf(p,→StringCchPrintfExA(p, ARRAYSIZE(b), &p, NULL, 0,» "%s", s);`,
    `char b[8]; if («_snprintf(b, 7, "%s", s) < 0→FAILED(StringCchPrintfA(b, ARRAYSIZE(b), "%s", s))») n = 0; b[7] = 0;`,
    `char b[8]; (void)«strcpy(b,→StringCchCopyA(b, ARRAYSIZE(b),» s);`,
  ])("%s", (change) => expectChange(change));

  it("puts no statement before a declaration in C", () =>
    expectChange(`char b[8]; char *p = «strcpy(b, s)→(StringCchCopyA(b, ARRAYSIZE(b), s), b)»; int later;`));

  it("does so in C++", () =>
    expectChange(`char b[8]; «char *p = strcpy(b, s);→StringCchCopyA(b, ARRAYSIZE(b), s); char *p = b;» int later;`, {
      path: "test.cpp",
    }));

  it("takes no name that is in use", () =>
    expectChange(
      `«→char *end2; »char b[8]; «end = sprintf(b, "%s", s);→StringCchPrintfExA(b, ARRAYSIZE(b), &end2, NULL, 0, "%s", s); end = (int)(end2 - b);»`,
      { before: "int end;" },
    ));
});

describe("variants that a person chooses", () => {
  const CALL = "StringCchCopyA(b, ARRAYSIZE(b), s)";

  it.each([
    ["HRESULT", `char b[8]; «strcpy(b, s);→if (FAILED(${CALL})) return STRSAFE_E_INSUFFICIENT_BUFFER;» return S_OK;`],
    ["HRESULT", `HRESULT hr; char b[8]; «strcpy(b, s);→if (FAILED(hr = ${CALL})) return hr;» return S_OK;`],
    ["BOOL", `char b[8]; «strcpy(b, s);→if (FAILED(${CALL})) return FALSE;» return TRUE;`],
    ["void *", `char b[8]; «strcpy(b, s);→if (FAILED(${CALL})) return NULL;» return make(b);`],
    ["int", `char b[8]; if (!s) return -1; «strcpy(b, s);→if (FAILED(${CALL})) return -1;» return 0;`],
    ["void", `char b[8]; if (!s) goto cleanup; «strcpy(b, s);→if (FAILED(${CALL})) goto cleanup;» cleanup: done();`],
    ["void", `char b[8]; if (s) «strcpy(b, s);→{ if (FAILED(${CALL})) return; }» else done();`],
  ])("handles a failure in a function that returns %s: %s", (returns, change) => {
    const [before, after] = sidesOf(change);
    const handling = bodyOffers(before, { signature: `${returns} f(const char *s)` }).fixes.find(({ title }) =>
      title.includes("if it fails"),
    );
    expect(handling).toMatchObject({ text: after, grade: "review", manual: true });
  });

  it("invents no error value", () => {
    const { fixes } = bodyOffers("char b[8]; strcpy(b, s); return 0;", { signature: "int f(const char *s)" });
    expect(fixes.map(({ title }) => title)).toEqual([
      "Replace with StringCchCopyA",
      expect.stringContaining("STRSAFE_NO_TRUNCATION"),
      "Replace with snprintf",
    ]);
  });

  it("stores nothing rather than a cut text", () => {
    const { text, title } = offer(`void f(const char *s) { char b[8] = "a"; strcat(b, s); }`, /NO_TRUNCATION/);
    expect(text).toContain("StringCchCatExA(b, sizeof(b), s, NULL, NULL, STRSAFE_NO_TRUNCATION);");
    expect(title).toContain("not appended at all");
  });
});
