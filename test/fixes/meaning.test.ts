// The old call's exact meaning is kept, or the fix says how it may change.
import { describe, expect, it } from "vitest";
import { stringTableOf } from "../../server/src/program/string-tables";
import { openProject } from "../project/open-project";
import { fixed, offers } from "../support/fixing";
import { bodyOffers, type BodyOptions, expectChange, fixedBody } from "./bodies";

function expectReview(body: string, caveat: RegExp, options?: BodyOptions): void {
  expect(fixedBody(body, options)).toBe(body);
  const rewrite = bodyOffers(body, options).fixes.find(({ title }) => title.startsWith("Replace"));
  expect(rewrite).toMatchObject({ grade: "review", title: expect.stringMatching(caveat) as string });
}

describe("strncpy", () => {
  const before = "struct entry { char name[8]; }; struct entry *to, *from;";

  it("may be the program's own, whose count means another thing", () => {
    const source = `#include <windows.h>
      void f(const char *s) { char b[9]; strncpy(b, s, sizeof b); puts(b); }`;
    const own = "char *strncpy(char *d, const char *s, size_t n) { while (n-- && (*d++ = *s++)) {} return d; }";
    const rewriteWith = (files: Record<string, string>) =>
      offers(source, { files }).fixes.find(({ title }) => title.includes("StringCch"))?.title;
    expect(rewriteWith({ "mix.c": own })).toContain("mix.c defines its own strncpy");
    expect(rewriteWith({ "mix.c": "int other;" })).toMatch(/^(?!.*its own)Replace/);
  });

  it("may copy a full field that has no NUL", () =>
    expectReview("strncpy(to->name, from->name, sizeof to->name);", /fixed-width/, { before }));

  it("copies such a field into a cleared buffer with room for a NUL", () =>
    expectChange("char b[9] = {0}; «strncpy(b,→StringCchCopyNA(b, ARRAYSIZE(b),» from->name, 8); use(b);", { before }));

  it("is not cut at a NUL that splits its text", () =>
    expectChange(
      "char b[16] = {0}; «strncpy(b,→StringCchCopyNA(b, ARRAYSIZE(b),» s, 5); b[2] = 0; n = atoi(b) + atoi(b + 3);",
    ));

  it("loses padding that only other functions could read with a review, and not with seven arguments", () =>
    expectReview("strncpy(to->name, s, sizeof to->name - 1); to->name[7] = 0;", /CopyNA \(drops the zero/, { before }));

  it("takes all that fits of a string", () =>
    expectChange(
      "char a[20], b[8]; GetTempPathA(20, a); a[19] = 0; «strncpy(b, a, sizeof b - 1)→StringCchCopyA(b, ARRAYSIZE(b), a)»; b[7] = 0; puts(b);",
    ));

  it.each([
    ["unsigned char b[5]; _mbsnbcpy(b, text(), 4); b[4] = 0; puts(b);", ""],
    ["TCHAR b[5]; _tcsncpy(b, text(), 4); b[4] = 0; _putts(b);", "#define _MBCS"],
  ])("keeps double-byte characters whole in %s", (body, define) =>
    expectReview(body, /double-byte/, { before: define }),
  );
});

it("reads no character behind a field that lstrcpyn copies whole", () =>
  expectChange(
    "char b[9]; «lstrcpynA(b, e.name, sizeof e.name + 1)→StringCchCopyNA(b, ARRAYSIZE(b), e.name, sizeof e.name)»;",
    {
      before: "struct { char name[8]; } e;",
    },
  ));

describe("text that the code adds to by hand", () => {
  it.each([
    `char b[24]; n = sprintf(b, "%s", s); b[n++] = ';'; b[n] = 0; puts(b);`,
    `char b[24] = "a"; strcat(b, s); n = strlen(b); if (b[n - 1] != '/') { b[n] = '/'; b[n + 1] = 0; } puts(b);`,
  ])("has no room once it is cut: %s", (body) => expectReview(body, /leaves no room/));

  it("has room where the code tests for it", () =>
    expectChange(
      `char b[24]; «strcpy(b,→StringCchCopyA(b, ARRAYSIZE(b),» s); n = strlen(b); if (n < 23) b[n + 1] = 0;`,
    ));
});

describe("a NULL that reaches lstrcpy", () => {
  it.each([
    `char b[8] = "old"; char *t = getenv(s); «lstrcpyA(b,→if (t) StringCchCopyA(b, ARRAYSIZE(b),» t);`,
    `char b[8] = "old"; char *t = strrchr(s, '.'), *u = t; «lstrcpyA(b,→if (u) StringCchCopyA(b, ARRAYSIZE(b),» u);`,
    `char b[8] = ""; «lstrcpyA(b, getenv(s))→StringCchCopyExA(b, ARRAYSIZE(b), getenv(s), NULL, NULL, STRSAFE_IGNORE_NULLS)»;`,
    `char b[8]; char *t = getenv(s); if (!t) return; «lstrcpyA(b,→StringCchCopyA(b, ARRAYSIZE(b),» t);`,
    `char b[8]; «lstrcpyA(b,→StringCchCopyA(b, ARRAYSIZE(b),» strrchr(s, '.') + 1);`,
  ])("%s", (change) => expectChange(change));

  it("survives a test that does not keep it away", () =>
    expectChange(
      `char b[8] = "old"; char *t = strchr(s, '.'); if (!t) puts("none"); «lstrcpyA(b,→if (t) StringCchCopyA(b, ARRAYSIZE(b),» t);`,
    ));

  it("comes from a function of the project", () =>
    expectReview(`char b[8] = "old"; lstrcpyA(b, find(n));`, /now empties/, {
      before: "const char *find(int id) { while (id--) if (known(id)) return name(id); return NULL; }",
    }));

  it("would empty a buffer that holds a default", () =>
    expectReview(`char b[8] = "old"; lstrcpyA(b, getenv(s));`, /now empties/));
});

describe("the formats of wsprintf", () => {
  it("spells the prefix of a hexadecimal number out", () =>
    expectChange(`char b[32]; «wsprintfA(b, "%#04x %#lX"→StringCchPrintfA(b, ARRAYSIZE(b), "0x%04x 0X%lX"», n, n);`));

  it.each([
    [`wsprintfA(b, "%ls", w);`, /ANSI code page/],
    [`wsprintfA(b, "%#6x", n);`, /read %#6x differently/],
    [`wsprintfA(b, "%.0s", s);`, /differently/],
    [`wsprintfA(b, s, n);`, /cannot be seen/],
    [`wsprintfA(b, n ? "%d" : "%+d", n);`, /read %\+d differently/],
  ])("%s needs review", (call, caveat) => expectReview(`char b[32]; ${call}`, caveat));

  it.each([
    ["%d items", true],
    ["%+d items", false],
  ])("follows %j from a caller", (format, isSafe) => {
    const options = {
      before: `static void f(const char *s); void g(void) { f("%u"); f("${format}"); }`,
      signature: "static void f(const char *s)",
    };
    expect(fixedBody("char b[32]; wsprintfA(b, s, 1);", options).includes("StringCch")).toBe(isSafe);
  });

  it("reads string tables", () => {
    const script = `1 ICON "a.ico"\nSTRINGTABLE DISCARDABLE\nBEGIN\n IDS_A, "say ""%s""" // "no"\n IDS_B + 1\n L"%d" " more"\nEND`;
    expect([...stringTableOf(script)]).toEqual([
      ["IDS_A", ['say ""%s""']],
      ["IDS_B", ["%d more"]],
    ]);
  });

  it("looks a loaded format up in every translation", () => {
    const use = (id: string): string =>
      `void f_${id}(int n) { char f[80], b[80]; LoadStringA(0, ${id}, f, 80); wsprintfA(b, f, n); puts(b); }\n`;
    const { tree, project } = openProject({
      "a.c": `#include <windows.h>\n#define IDS_A 1\n#define IDS_B 2\n#define IDS_C 3\n${use("IDS_A")}${use("IDS_B")}${use("IDS_C")}`,
      "en.rc": `STRINGTABLE { IDS_A "%d files" IDS_B "%d bytes" }`,
      "lang/de.rc": `STRINGTABLE { IDS_A "%d Dateien" IDS_B "%+d Bytes" }`,
    });
    const analysis = project.analyze(tree.path("a.c"));
    expect(analysis.findings.map((finding) => analysis.fixesFor(finding).fixes[0]?.title)).toEqual([
      "Replace with StringCchPrintfA",
      expect.stringContaining("read %+d differently"),
      expect.stringContaining("cannot be seen"),
    ]);
  });
});

describe("printf that appends to its own buffer", () => {
  it.each([
    `char b[32] = "x"; «wsprintfA(b, "%s, %d", b,→StringCchPrintfA(b + lstrlenA(b), ARRAYSIZE(b) - lstrlenA(b), ", %d",» n);`,
    `TCHAR b[32] = TEXT("x"); «wsprintf(b, TEXT("%s.ini"), b)→StringCchCat(b, ARRAYSIZE(b), TEXT(".ini"))»;`,
    `WCHAR a[9] = L"a", b[32] = L"x"; «wsprintfW(b, L"%ls%s", b,→StringCchCatW(b, ARRAYSIZE(b),» a);`,
    `«→char *end; »char b[32] = "x"; «n = sprintf(b, "%s%d", b, n)→StringCchPrintfExA(b + strlen(b), ARRAYSIZE(b) - strlen(b), &end, NULL, 0, "%d", n); n = (int)(end - b)»;`,
  ])("%s", (change) => expectChange(change, { before: "#include <string.h>" }));
});

describe("a NULL that reaches lstrcat", () => {
  const append = (source: string): string => `char b[9] = "a"; lstrcatA(b, ${source}); puts(b);`;
  const resultOf = (code: string, path?: string): string => fixed(`#include <windows.h>\n${code}`, { path });

  it.each([
    `static void f(const char *s) { ${append("s")} } void g(void) { f(0); }`,
    `static void f(const char *s) { ${append("s")} } void g(void) { char *v = getenv("A"); f(v); }`,
    `void f(const char *s) { if (!s) puts("none"); ${append("s")} }`,
    `static const char *option = NULL; void f(void) { ${append("option")} }`,
    `struct row { int id; char *text; } rows[] = { { 1, NULL }, { 2, "b" } }; void f(int i) { ${append("rows[i].text")} }`,
    `static void f(const char *s = nullptr) { ${append("s")} } void g() { f(); }`,
    `class C { char *name; C() : name(0) {} void f() { ${append("name")} } };`,
  ])("is still ignored in %s", (code) => expect(resultOf(code, "a.cpp")).toContain("STRSAFE_IGNORE_NULLS"));

  it.each([
    `void f(const char *s) { if (!s) return; ${append("s")} }`,
    `static const char *option = NULL; void f(void) { if (!option) return; ${append("option")} }`,
    `struct row { int id; char *text; } rows[] = { { 1, "a" }, { 0, NULL } }; void f(int i) { ${append("rows[i].text")} }`,
  ])("is not feared in %s", (code) => expect(resultOf(code)).toContain("StringCchCatA("));
});

describe("a text that a function of another file adds to", () => {
  const titleWith = (body: string): string | undefined =>
    offers(
      "#include <windows.h>\nvoid add(char *p);\nvoid f(const char *s) { char dir[24]; strcpy(dir, s); add(dir); puts(dir); }",
      {
        files: { "add.c": `#include <string.h>\nvoid add(char *p) { size_t n = strlen(p); ${body} }` },
      },
    ).fixes[0]?.title;

  it.each(["if (n && p[n - 1] != '/') { p[n] = '/'; p[n + 1] = 0; }", 'memcpy(p + n, "/", 2);', "p[n + 1] = 0;"])(
    "has no room when it is cut: %s",
    (body) => expect(titleWith(body)).toMatch(/leaves no room for 'add\(dir\)'|it brings/),
  );

  it.each(["if (n < 22) { p[n] = '/'; p[n + 1] = 0; }", "if (n) p[n - 1] = 0;"])("is safe with %s", (body) =>
    expect(titleWith(body)).toBe("Replace with StringCchCopyA"),
  );
});

describe("a write that runs into the next members", () => {
  const before = "struct chunk { char id[4]; int size; };";

  it("needs review when a caller's tag fills the member", () =>
    expect(
      offers(`#include <windows.h>\n${before} void f(struct chunk *c, const char *tag) { strcpy(c->id, tag); }
        void g(struct chunk *c) { f(c, "LIST"); }`).fixes[0]?.title,
    ).toMatch(/"LIST" is certain to be cut/));

  it("needs review when its count is the whole struct", () =>
    expectReview("struct chunk *c = get(); strncpy(c->id, s, sizeof *c);", /members after it/, { before }));
});

it("asks for review when a caller passes the global that a format writes", () =>
  expect(
    offers(
      '#include <stdio.h>\nchar g[64]; static void add(const char *d) { sprintf(g, "%s/x", d); } void h(void) { add(g); }',
    ).fixes[0]?.title,
  ).toMatch(/'h' may pass 'g' itself/));

describe("a format of wsprintf in a global of another file", () => {
  const gradeWith = (definition: string): string | undefined =>
    offers(
      "#include <windows.h>\nextern char format[];\nvoid f(int n) { char b[40]; wsprintfA(b, format, n); puts(b); }",
      {
        files: { "data.c": definition },
      },
    ).fixes[0]?.grade;

  it.each(['char format[] = "dir%d";', 'char format[] INIT("dir%d");'])("is seen in %s", (definition) =>
    expect(gradeWith(definition)).toBe("safe"),
  );

  it.each([
    'char format[] = "%#6x";',
    'char format[9] = "%d"; void g(void) { read_setting(format); }',
    'char format[9] = "%d"; char *alias = format;',
  ])("needs review with %s", (definition) => expect(gradeWith(definition)).toBe("review"));
});

it.each(["void f(const char *s) { strcpy(dir, s); add(); }", "void set(const char *s) { strcpy(dir, s); }"])(
  "asks for review when a neighbour adds to a global by hand: %s",
  (code) => {
    const add = `void add(void) { ${code.includes("set") ? "set(text());" : ""} size_t n = strlen(dir); dir[n] = '/'; dir[n + 1] = 0; }`;
    expect(offers(`#include <windows.h>\nchar dir[16];\n${code}\n${add}`).fixes[0]?.title).toMatch(/what 'add' adds/);
  },
);

it.each(["NULL", "0"])("still ignores the %s that a caller in another file passes to lstrcat", (argument) =>
  expect(
    fixed('#include <windows.h>\nvoid add(const char *s) { char b[9] = "a"; lstrcatA(b, s); puts(b); }', {
      files: { "main.c": `#include <windows.h>\nvoid add(const char *s);\nvoid g(void) { add(${argument}); }` },
    }),
  ).toContain("STRSAFE_IGNORE_NULLS"),
);
