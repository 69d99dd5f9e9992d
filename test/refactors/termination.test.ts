import { expect, it } from "vitest";
import { offers } from "../support/fixing";
import { checkExamples, checkRefusals, HEADERS } from "./examples";

const lines = (...body: string[]): string =>
  `void f(const char *s, FILE *in, HWND w, HKEY key)\n{\n${body.map((line) => `    ${line}\n`).join("")}}\n`;
const added = (line: string): string => `⟦→\n    ${line}⟧`;

checkExamples("unterminated", [
  {
    name: "a spare character",
    title: /^Terminate/,
    grade: "safe",
    code: lines("char b[16 + 1];", `strncpy(b, s, 16); /* name */${added("b[16] = '\\0';")}`, "puts(b);"),
  },
  {
    name: "no spare character",
    title: /^Terminate/,
    grade: "safe",
    code: lines("char b[16];", `strncpy(b, s, sizeof(b)⟦→ - 1⟧);${added("b[sizeof(b) - 1] = '\\0';")}`, "puts(b);"),
  },
  {
    name: "wide text",
    title: /^Terminate/,
    grade: "safe",
    code: lines(
      "WCHAR b[16];",
      `_snwprintf(b, ARRAYSIZE(b)⟦→ - 1⟧, L"%hs", s);${added("b[ARRAYSIZE(b) - 1] = L'\\0';")}`,
      "_putws(b);",
    ),
  },
  {
    name: "a read, which keeps its count",
    title: /^Terminate/,
    grade: "safe",
    code: lines("char b[16];", `fread(b, 1, sizeof(b), in);${added("b[sizeof(b) - 1] = '\\0';")}`, "puts(b);"),
  },
  {
    name: "a size behind a pointer",
    title: /^Terminate/,
    grade: "safe",
    code: lines(
      "WCHAR b[16];",
      "DWORD n = sizeof(b);",
      `RegQueryValueExW(key, NULL, NULL, NULL, (BYTE *)b, &n);${added("b[ARRAYSIZE(b) - 1] = L'\\0';")}`,
      "_putws(b);",
    ),
  },
  {
    name: "a body without braces",
    title: /^Terminate/,
    grade: "safe",
    code: lines('char b[16] = "";', "if (s) ⟦→{ ⟧strncpy(b, s, ⟦16→15⟧);⟦→ b[15] = '\\0'; }⟧", "puts(b);"),
  },
  {
    name: "a call in a condition",
    title: /^Terminate/,
    grade: "safe",
    code: lines("char b[16 + 1];", "⟦→b[16] = '\\0';\n    ⟧if (fread(b, 1, 16, in)) puts(b);"),
  },
  {
    name: "a call in a condition that may fill the array",
    title: /^Terminate/,
    grade: "safe",
    code: lines(
      "char b[16];",
      "DWORD n = sizeof(b);",
      "if (!RegQueryValueExA(key, s, NULL, NULL, (BYTE *)b, &n)) {",
      "    int i = 0;",
      "    ⟦→b[ARRAYSIZE(b) - 1] = '\\0';\n        ⟧puts(b);",
      "}",
    ),
  },
  {
    name: "a read after such a condition",
    title: /^Terminate/,
    grade: "safe",
    code: lines(
      "char b[16];",
      "DWORD n = sizeof(b);",
      `if (RegQueryValueExA(key, s, NULL, NULL, (BYTE *)b, &n)) return;${added("b[ARRAYSIZE(b) - 1] = '\\0';")}`,
      "puts(b);",
    ),
  },
  {
    name: "after the last declaration, for C89",
    title: /^Terminate/,
    grade: "safe",
    code: lines(
      "char b[16 + 1];",
      "size_t n = fread(b, 1, 16, in);",
      `int i = 0;${added("b[16] = '\\0';")}`,
      "puts(b);",
    ),
  },
  {
    name: "the whole buffer converted",
    title: /size plus one/,
    grade: "safe",
    manual: true,
    code: lines("char b[16⟦→ + 1⟧];", `strncpy(b, s, ⟦sizeof(b)→16⟧);${added("b[16] = '\\0';")}`, "puts(b);"),
  },
]);

checkRefusals("unterminated", [
  [
    "a buffer that a later declaration reads",
    lines("char b[16 + 1];", "size_t n = fread(b, 1, 16, in);", "size_t length = strlen(b);"),
    /no place/,
  ],
]);

const settings = { severities: { "size-plus-one": "warning" } } as const;
const conversion = { settings, title: /^Convert/ };

checkExamples("size-plus-one", [
  {
    ...conversion,
    name: "the declaration and every size",
    grade: "safe",
    code: lines(
      "char b[MAX_PATH⟦→ + 1⟧];",
      "memset(b, 0, sizeof(b));",
      "GetWindowTextA(w, b, ⟦sizeof(b)→MAX_PATH⟧);",
      "StringCchCatA(b, ⟦ARRAYSIZE(b)→MAX_PATH⟧, s);",
    ),
  },
  {
    ...conversion,
    name: "bytes of wide text",
    grade: "safe",
    code: lines("TCHAR b[32⟦→ + 1⟧];", 'StringCbCopy(b, ⟦sizeof b→32 * sizeof(TCHAR)⟧, TEXT("x"));'),
  },
  {
    ...conversion,
    name: "other measures keep their values",
    grade: "safe",
    code: lines(
      "WCHAR b[32⟦→ + 1⟧];",
      "GetWindowTextW(w, b, 32);",
      "fwrite(b, 1, sizeof(b)⟦→ - sizeof(WCHAR)⟧, in);",
      'printf("%d", (int)⟦→(⟧ARRAYSIZE(b)⟦→ - 1)⟧);',
    ),
  },
  {
    ...conversion,
    name: "an inner array of the same name is another variable",
    grade: "safe",
    code: lines("char b[32⟦→ + 1⟧];", "GetWindowTextA(w, b, 32);", "{ int b[4] = {0}; fwrite(b, 1, sizeof b, in); }"),
  },
  {
    ...conversion,
    name: "measures in a typedef, and in another unit than characters",
    grade: "safe",
    code: lines(
      "char b[32⟦→ + 1⟧];",
      "typedef int marks[sizeof b⟦→ - 1⟧];",
      "GetWindowTextA(w, b, 32);",
      "fwrite(b, sizeof(int), ⟦→(⟧sizeof(b)⟦→ - 1)⟧ / sizeof(int), in);",
    ),
  },
  {
    ...conversion,
    name: "a size with a loose operator",
    grade: "safe",
    code: lines("char b[⟦1 << 4→(1 << 4) + 1⟧];", "GetWindowTextA(w, b, ⟦16→1 << 4⟧);"),
  },
  {
    ...conversion,
    name: "the N - 1 form",
    grade: "review",
    code: lines("char b[16⟦→ + 1⟧];", "strncpy(b, s, ⟦sizeof(b) - 1→16⟧);", "b[⟦sizeof(b) - 1→16⟧] = 0;", "puts(b);"),
  },
  {
    ...conversion,
    name: "a spare character that was handed out",
    grade: "review",
    code: lines("char b[16 + 1];", "GetWindowTextA(w, b, ⟦sizeof(b)→16⟧);"),
  },
  {
    ...conversion,
    name: "a namesake in another block is left alone",
    grade: "safe",
    code: lines("{ char b[8⟦→ + 1⟧]; GetWindowTextA(w, b, 8); }", "{ char b[4]; memset(b, 1, sizeof(b) / 2); }"),
  },
]);

checkRefusals(
  "size-plus-one",
  [
    [
      "a size from the initialiser",
      lines('char b[] = "title";', "GetWindowTextA(w, b, 6);"),
      /not written in its declaration/,
    ],
    [
      "a size that changes",
      lines("int n = fgetc(in);", "char b[n];", "n = 2;", "GetWindowTextA(w, b, sizeof(b));"),
      /at every use/,
    ],
    [
      "a measure inside a macro",
      `#define DUMP(x) fwrite(x, 1, sizeof(x), stdout)\n${lines("char b[8];", "GetWindowTextA(w, b, 8);", "DUMP(b);")}`,
      /macro DUMP/,
    ],
  ],
  { settings },
);

it.each(["*n", "n[0]", "(*n)"])("a limit that the statement stores to as %s is not the place of the NUL", (target) => {
  const code = `void f(FILE *in, size_t *n) { char *b = malloc(*n + 1); ${target} = fread(b, 1, *n, in) / 2; puts(b); }`;
  const stores = offers(HEADERS + code, { rule: "unterminated" }).fixes.filter(({ text }) => /b\[\*n\]/.test(text));
  expect(stores).toEqual([]);
});
