import { expect, it } from "vitest";
import { fixed, offers } from "../support/fixing";
import { checkExamples, checkRefusals, HEADERS } from "./examples";

checkExamples("size-unit", [
  {
    name: "bytes for characters",
    title: /^Pass/,
    grade: "safe",
    code: "void f(const WCHAR *s) { WCHAR b[40]; StringCchCopyW(b, ⟦sizeof(b)→ARRAYSIZE(b)⟧, s); }",
  },
  {
    name: "Cch to Cb",
    title: /StringCbCopyW/,
    grade: "safe",
    code: "void f(const WCHAR *s) { WCHAR b[40]; ⟦StringCchCopyW→StringCbCopyW⟧(b, sizeof(b), s); }",
  },
  {
    name: "Cb to Cch, which lets more text in",
    title: /StringCchCatW/,
    grade: "review",
    code: "void f(const WCHAR *s) { WCHAR b[40] = {0}; ⟦StringCbCatW→StringCchCatW⟧(b, ARRAYSIZE(b), s); }",
  },
  {
    name: "characters for bytes",
    title: /^Pass/,
    grade: "review",
    code: "void f(const WCHAR *s) { WCHAR b[40]; StringCbCopyW(b, ⟦ARRAYSIZE(b)→sizeof(b)⟧, s); }",
  },
  {
    name: "TCHAR, which is wrong in one build",
    title: /^Pass/,
    grade: "safe",
    code: "void f(HWND w) { TCHAR b[40]; GetWindowText(w, b, ⟦sizeof(b)→ARRAYSIZE(b)⟧); }",
  },
  {
    name: "the author's spare character stays, as the ANSI build has it",
    title: /^Pass/,
    grade: "review",
    code: "void f(HWND w) { TCHAR b[40]; GetWindowText(w, b, ⟦sizeof(b) - 1→ARRAYSIZE(b) - 1⟧); }",
  },
  {
    name: "a size behind a pointer",
    title: /^Pass/,
    grade: "safe",
    code: "void f(void) { WCHAR b[40]; DWORD n = ⟦sizeof(b)→ARRAYSIZE(b)⟧; GetUserNameW(b, &n); }",
  },
  {
    name: "a block that was sized in bytes",
    title: /^Pass/,
    grade: "safe",
    code: "void f(const WCHAR *s, size_t n) { WCHAR *p = malloc(n * sizeof(WCHAR)); StringCchCopyW(p, ⟦n * sizeof(WCHAR)→n⟧, s); }",
  },
  {
    name: "a destination of unknown size",
    title: /^Pass/,
    grade: "review",
    code: "void f(HWND w, WCHAR **p, int n) { GetWindowTextW(w, *p, ⟦n * sizeof(WCHAR)→n⟧); }",
  },
  {
    name: "memset of half a buffer",
    title: /^Pass/,
    grade: "review",
    code: "void f(void) { WCHAR b[40]; memset(b, 0, ⟦ARRAYSIZE(b)→sizeof(b)⟧); }",
  },
  {
    name: "memcpy of half a text",
    title: /^Pass/,
    grade: "review",
    code: "void f(const WCHAR *s) { WCHAR *p = malloc((wcslen(s) + 1) * sizeof(WCHAR)); memcpy(p, s, ⟦wcslen(s) + 1→(wcslen(s) + 1) * sizeof(WCHAR)⟧); }",
  },
]);

checkRefusals("size-unit", [
  [
    "a doubled count that may not fit",
    "void f(WCHAR *p, const WCHAR *s) { memcpy(p, s, wcslen(s) + 1); }",
    /not proven to hold/,
  ],
  [
    "a larger count that would over-read the source",
    "void f(const WCHAR *s) { WCHAR b[40]; memcpy(b, s, ARRAYSIZE(b)); }",
    /two buffers/,
  ],
  [
    "a size variable that serves another call too",
    "void f(void) { WCHAR b[40]; DWORD n = sizeof(b); memset(b, 0, n); GetUserNameW(b, &n); }",
    /just for this call/,
  ],
]);

checkExamples("size-mismatch", [
  {
    name: "another buffer's size",
    title: /^Pass/,
    grade: "safe",
    code: "void f(const char *s) { char b[16]; StringCchCopyA(b, ⟦MAX_PATH→ARRAYSIZE(b)⟧, s); }",
  },
  {
    name: "the whole size after an offset",
    title: /^Pass/,
    grade: "safe",
    code: "void f(const char *s) { char b[16]; StringCbCopyA(b + 4, ⟦sizeof(b)→sizeof(b) - 4⟧, s); }",
  },
  {
    name: "the factor of fread that is not 1",
    title: /^Pass/,
    grade: "safe",
    code: "void f(FILE *in) { char b[16]; fread(b, 1, ⟦64→sizeof(b)⟧, in); }",
  },
  {
    name: "a call that reports the room left",
    title: /room that the call reports/,
    grade: "review",
    code: "void f(const char *s, size_t *left) { char b[16]; StringCchCopyExA(b, ⟦64→ARRAYSIZE(b)⟧, s, NULL, left, 0); }",
  },
]);

checkRefusals("size-mismatch", [
  ["a product", "void f(FILE *in) { char b[16]; fread(b, 4, 8, in); }", /which factor/],
  [
    "a call inside a macro",
    "#define COPY(d, s) do { StringCchCopyA(d, 99, s); } while (0)\nvoid f(const char *s) { char b[16]; COPY(b, s); }",
    /macro/,
  ],
]);

checkExamples("invalid-size", [
  {
    name: "a size of 0",
    title: /no longer always fails/,
    grade: "review",
    code: "void f(const char *s) { char b[16]; StringCchCopyA(b, ⟦0→ARRAYSIZE(b)⟧, s); }",
  },
  {
    name: "a count of -1",
    title: /whole string/,
    grade: "review",
    code: "void f(char *b, size_t n, const char *s) { ⟦StringCchCatNA→StringCchCatA⟧(b, n, s⟦, -1→⟧); }",
  },
]);

checkExamples("sizeof-pointer", [
  {
    name: "an alias of an array",
    title: /^Pass/,
    grade: "review",
    code: 'void f(int i) { char b[16]; char *p = b; snprintf(p, ⟦sizeof(p)→ARRAYSIZE(b)⟧, "%d", i); }',
  },
  {
    name: "a block",
    title: /^Pass/,
    grade: "review",
    code: "void f(const WCHAR *s, size_t n) { WCHAR *p = calloc(n, sizeof(WCHAR)); StringCchCopyW(p, ⟦sizeof(p) / sizeof(WCHAR)→n⟧, s); }",
  },
  {
    name: "a parameter gets a size",
    title: /^Add 'out_size' to 'f'/,
    grade: "review",
    code: 'static void f(char *out⟦→, size_t out_size⟧, int i) { snprintf(out, ⟦sizeof(out)→out_size⟧, "%d", i); }\nvoid g(void) { char b[32]; f(b⟦→, ARRAYSIZE(b)⟧, 1); }',
  },
  {
    name: "the terminator that follows moves too",
    title: /^Pass/,
    grade: "review",
    code: "void f(const char *s) { char *p = malloc(64); strncpy(p, s, ⟦sizeof(p) - 1→63⟧); p[⟦sizeof(p) - 1→63⟧] = 0; puts(p); }",
  },
  {
    name: "the terminator after a comment",
    title: /^Pass/,
    grade: "review",
    code: "void f(const char *s) { char *p = malloc(64); strncpy(p, s, ⟦sizeof p - 1→63⟧); /* end it */ p[⟦sizeof p - 1u→63⟧] = 0; puts(p); }",
  },
  {
    name: "a pointer to a struct",
    title: /^Pass/,
    grade: "review",
    code: "struct record { int a, b, c; };\nvoid f(struct record *r) { memset(r, 0, ⟦sizeof(r)→sizeof(*r)⟧); }",
  },
  {
    name: "a function of the project",
    title: /^Pass/,
    grade: "review",
    code: "void g(char *text, size_t size);\nvoid f(size_t n) { char *p = malloc(n); g(p, ⟦sizeof(p)→n⟧); }",
  },
]);

checkRefusals("sizeof-pointer", [
  [
    "a pointer from elsewhere",
    'char *g(void);\nvoid f(void) { char *p = g(); snprintf(p, sizeof(p), "x"); }',
    /not known/,
  ],
  [
    "the count of strncat",
    "void f(const char *s) { char *p = calloc(64, 1); strncat(p, s, sizeof(p)); }",
    /room that is left|pointer/,
  ],
]);

checkExamples("overflow", [
  {
    name: "a block without its NUL",
    title: /^Allocate/,
    grade: "safe",
    code: "char *f(const char *s) { char *p = malloc(⟦strlen(s)→strlen(s) + 1⟧); strcpy(p, s); return p; }",
  },
  {
    name: "a wide block without its NUL",
    title: /^Allocate/,
    grade: "safe",
    code: "WCHAR *f(const WCHAR *s) { WCHAR *p = malloc(⟦wcslen(s) * sizeof(WCHAR)→(wcslen(s) + 1) * sizeof(WCHAR)⟧); wcscpy(p, s); return p; }",
  },
  {
    name: "a wide NUL that got one byte",
    title: /^Allocate/,
    grade: "safe",
    code: "WCHAR *f(const WCHAR *s) { WCHAR *p = malloc(wcslen(s) * sizeof(WCHAR) + ⟦1→sizeof(WCHAR)⟧); wcscpy(p, s); return p; }",
  },
  {
    name: "a forgotten separator",
    title: /^Allocate/,
    grade: "safe",
    code: 'char *f(const char *a, const char *b) { char *p = malloc(strlen(a) + strlen(b) + ⟦1→2⟧); sprintf(p, "%s/%s", a, b); return p; }',
  },
  {
    name: "the length in a variable",
    title: /^Allocate/,
    grade: "safe",
    code: "char *f(const char *s) { size_t n = strlen(s); char *p = calloc(⟦n→n + 1⟧, 1); strcpy(p, s); return p; }",
  },
  {
    name: "new[]",
    title: /^Allocate/,
    grade: "safe",
    path: "test.cpp",
    code: "wchar_t *f(const wchar_t *s) { wchar_t *p = new wchar_t[⟦wcslen(s)→wcslen(s) + 1⟧]; wcscpy(p, s); return p; }",
  },
]);

it("enlarges a short block before it bounds the copy, so that no text is cut", () => {
  const text = fixed(
    `${HEADERS}char *f(const char *s) { size_t n = strlen(s); char *p = malloc(n); strcpy(p, s); return p; }`,
  );
  expect(text).toContain("malloc(n + 1); StringCchCopyA(p, n + 1, s);");
});

it("does not switch to a half of strsafe.h that the file hides", () => {
  const { fixes } = offers(
    `#define STRSAFE_NO_CB_FUNCTIONS\n${HEADERS}void f(const WCHAR *s) { WCHAR b[40]; StringCchCopyW(b, sizeof(b), s); }`,
    { rule: "size-unit" },
  );
  expect(fixes.map(({ title }) => title)).toEqual(["Pass ARRAYSIZE(b)"]);
});
