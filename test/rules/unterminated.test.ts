import { expect, it } from "vitest";
import { casesFor, CPP, findingsOf, sourceOf } from "./cases";

const { warning, quiet, messages } = casesFor("unterminated");

const OPEN = "char b[8]; strncpy(«b», s, sizeof b);";

warning("what may leave no NUL", {
  strncpy: `${OPEN} puts(b);`,
  wcsncpy: "WCHAR b[8]; wcsncpy(«b», w, 8); n = wcslen(b);",
  _tcsncpy: "TCHAR b[8]; _tcsncpy(«b», t, 8); SetWindowText(window, b);",
  _snprintf: `char b[8]; _snprintf(«b», 8, "%s", s); puts(b);`,
  _vsnprintf: "char b[8]; _vsnprintf(«b», 8, s, args); OutputDebugStringA(b);",
  "snprintf defined as _snprintf": ["#define snprintf _snprintf", `char b[8]; snprintf(«b», 8, "%s", s); puts(b);`],
  "snprintf defined as _snprintf for one compiler": [
    "#ifdef _MSC_VER\n#define snprintf _snprintf\n#endif",
    `char b[8]; snprintf(«b», 8, "%s", s); puts(b);`,
  ],
  "a literal that fills it": `char b[4]; strncpy(«b», "abcd", 4); puts(b);`,
  "a prefix": "char b[80]; strncpy(«b», s, 3); puts(b);",
  "the length of the source": "char *p = (char *)malloc(strlen(s) + 1); strncpy(«p», s, strlen(s)); puts(p);",
  "memcpy without the NUL": "char *p = (char *)malloc(strlen(s) + 1); memcpy(«p», s, strlen(s)); puts(p);",
  recv: "char b[8]; recv(i, «b», sizeof b, 0); puts(b);",
  "a caller's buffer, with its length": "fread(«out», 1, n, f); puts(out);",
  "a caller's wide buffer from the registry": [
    `void load(HKEY key, WCHAR *text, DWORD length) { DWORD size = length * sizeof *text;
      if (!RegQueryValueExW(key, L"v", NULL, NULL, «(BYTE *)text», &size)) _putws(text); }`,
  ],
  fread: `char b[8]; fread(«b», 1, sizeof b, f); printf("%s", b);`,
  ReadFile: "char b[8]; DWORD got; ReadFile(window, «b», sizeof b, &got, NULL); n = strlen(b);",
  RegQueryValueEx:
    "char b[8]; DWORD size = sizeof b; if (!RegQueryValueExA(NULL, s, NULL, NULL, «(BYTE *)b», &size)) puts(b);",
  "MultiByteToWideChar with a count":
    "WCHAR b[8]; MultiByteToWideChar(CP_ACP, 0, s, strlen(s), «b», 8); n = wcslen(b);",
  "nothing, before an append": "char b[8]; StringCchCatA(«b», 8, s);",
  "a member": [
    "struct S { char m[8]; int k; }; void set(struct S *p, const char *s) { strncpy(«p->m», s, 8); puts(p->m); }",
  ],
  "a parameter": "strncpy(«out», s, n); puts(out);",
});

warning("what does not terminate it", {
  "zeros that the call may overwrite": "char b[8] = {0}; strncpy(«b», s, sizeof b); puts(b);",
  "a NUL before the call": "char b[8]; b[7] = 0; strncpy(«b», s, 8); puts(b);",
  "a NUL after the use": `${OPEN} puts(b); b[7] = 0;`,
  "a NUL in another buffer": `char a[8]; ${OPEN} a[7] = 0; puts(b);`,
  "a NUL on one path": `${OPEN} if (flag) b[7] = 0; puts(b);`,
  "another character": `${OPEN} b[7] = '0'; puts(b);`,
  "a spare character in a block that is not zeroed": "char *p = (char *)malloc(n + 1); strncpy(«p», s, n); puts(p);",
  "a test that misses the exact fit": `char b[8]; if (_snprintf(«b», 8, "%s", s) < 0) return; puts(b);`,
});

warning("what reads it as a string", {
  "a copy": `${OPEN} StringCchCopyA(out, n, b);`,
  "an append to it": `${OPEN} strncat(b, s, 0);`,
  "a comparison": `${OPEN} i = strcmp(s, b);`,
  "a search": `${OPEN} out = strchr(b, '.');`,
  "an alias": `${OPEN} s = b; puts(s);`,
  "a callee": ["static void show(const char *p) { puts(p); }", `${OPEN} show(b);`],
  "a prototype that takes a string": ["void show(const char *text);", `${OPEN} show(b);`],
  "a SAL string": ["void show(_In_z_ char *text);", `${OPEN} show(b);`],
  "the next turn of a loop": `char b[8] = ""; while (fgetc(f) > 0) { puts(b); strncpy(«b», s, 8); }`,
});

warning(
  "C++ readers",
  {
    "a std::string": `${OPEN} std::string text(b);`,
    "a std::string by assignment": `${OPEN} std::string text = b;`,
    "a stream": `${OPEN} std::cout << b;`,
    "CEdit::GetLine": "TCHAR b[8]; ((CEdit *)out)->GetLine(0, «b», 8); SetWindowText(window, b);",
    "a temporary std::string": `char b[8]; strncpy(«b», s, 8); show(std::string(b));`,
    "an append to a std::string": `char b[8]; std::string text; strncpy(«b», s, 8); text.append(b);`,
  },
  CPP,
);

const FILLED = OPEN.replace(/[«»]/g, "");

const READ = "char b[8]; n = fread(b, 1, 8, f); if (n == 0) return;";

warning("a look at the data that shows no NUL", {
  "a line end is cut off": `${READ.replace("(b", "(«b»")} if (b[n - 1] == '\\n') b[n - 1] = 0; puts(b);`,
});

quiet("terminated", {
  "by hand": `${FILLED} b[sizeof b - 1] = '\\0'; puts(b);`,
  "by hand, earlier in the buffer": `${FILLED} b[3] = 0; puts(b);`,
  "by hand, through a pointer": `${FILLED} *(b + 7) = 0; puts(b);`,
  "by hand, on both paths": `${FILLED} if (flag) b[7] = 0; else b[0] = 0; puts(b);`,
  "by hand, when it is needed": `${FILLED} if (b[7] != 0) b[7] = 0; puts(b);`,
  "by hand, unless the last one read is zero": `${READ} if (b[n - 1] != 0) b[n < 8 ? n : 7] = 0; puts(b);`,
  "by a callee": ["static void finish(char *p, size_t size) { p[size - 1] = 0; }", `${FILLED} finish(b, 8); puts(b);`],
  "by a callee that is not in sight": ["void finish(char *p, size_t size);", `${FILLED} finish(b, 8); puts(b);`],
  "at the caller's size": "strncpy(out, s, n); out[n - 1] = 0; puts(out);",
  "at the count": "char b[80]; if (n < 80) { strncpy(b, s, n); b[n] = 0; puts(b); }",
  "at the result": "char b[8]; n = fread(b, 1, sizeof b - 1, f); b[n] = 0; puts(b);",
  "at an undeclared size": "char b[UNDECLARED + 1]; strncpy(b, s, UNDECLARED); b[UNDECLARED] = 0; puts(b);",
  "a spare character set before": "char b[8]; b[7] = 0; strncpy(b, s, 7); puts(b);",
  "a spare character from an initialiser": `char b[8] = ""; strncpy(b, s, 7); strncpy(b, out, 7); puts(b);`,
  "a spare character from memset": "char b[8]; ZeroMemory(b, sizeof b); recv(i, b, sizeof b - 1, 0); puts(b);",
  "a spare character in a zeroed struct": [
    "struct S { int k; char m[8]; };",
    "struct S v; memset(&v, 0, sizeof v); strncpy(v.m, s, 7); puts(v.m);",
  ],
  "a spare character in an initialised struct": [
    "struct S { int k; char m[8]; };",
    "struct S v = {0}; strncpy(v.m, s, 7); puts(v.m);",
  ],
  "a spare character in a static": "static char b[8]; strncpy(b, s, 7); puts(b);",
  "a spare character in a global": ["char g[8];", "strncpy(g, s, sizeof g - 1); puts(g);"],
  "a spare character in the caller's struct": [
    "struct S { char m[8]; int k; }; void set(struct S *p, const char *s) { strncpy(p->m, s, 7); puts(p->m); }",
  ],
  "a spare character from calloc": "char *p = (char *)calloc(n + 1, 1); strncpy(p, s, n); puts(p);",
  "a spare character, in a loop": "char b[8] = {0}; while (fgetc(f) > 0) { strncpy(b, s, 7); puts(b); }",
  "a source that is shorter": "char a[8], b[8]; fgets(a, 8, f); strncpy(b, a, 8); puts(b);",
  "a guard": "char b[8]; if (strlen(s) < 8) { strncpy(b, s, 8); puts(b); }",
  "a format that is shorter": `char b[16]; _snprintf(b, 16, "%d", i); puts(b);`,
  "a checked result": `char b[8]; i = _snprintf(b, 8, "%s", s); if (i < 0 || i >= 8) return; puts(b);`,
  "a checked last character": `${FILLED} if (b[7]) return; puts(b);`,
  "a patch inside a string": `char b[8] = "abcdefg"; strncpy(b + 1, s, 2); memcpy(b, "xy", 2); puts(b);`,
  "on one path before an append": "char b[8]; if (flag) b[0] = 0; if (flag) StringCchCatA(b, 8, s);",
  "in an earlier turn before an append":
    "char b[8]; for (i = 0; i < flag; i++) if (i) StringCchCatA(b, 8, s); else b[0] = 0;",
  overwritten: `${FILLED} strcpy(b, "a"); puts(b);`,
  "memcpy with the NUL": "memcpy(out, s, strlen(s) + 1); puts(out);",
  "memcpy of a whole array": [
    "struct S { char m[8]; int k; }; void get(struct S *p) { char b[8]; memcpy(b, p->m, 8); puts(b); }",
  ],
  "functions that always do": `char b[8]; snprintf(b, 8, "%s", s); puts(b); lstrcpynA(b, s, 8); puts(b); fgets(b, 8, f); puts(b);`,
  "MultiByteToWideChar with -1": "WCHAR b[8]; MultiByteToWideChar(CP_ACP, 0, s, -1, b, 8); n = wcslen(b);",
  "MultiByteToWideChar with the NUL counted":
    "WCHAR b[8]; MultiByteToWideChar(CP_ACP, 0, s, strlen(s) + 1, b, 8); n = wcslen(b);",
  RegGetValue: "char b[8]; DWORD size = 8; RegGetValueA(NULL, s, s, RRF_RT_REG_SZ, NULL, b, &size); puts(b);",
  "at the caller's size, unless that is 0": "strncpy(out, s, n); if (n > 0) out[n - 1] = 0; puts(out);",
});

quiet("a fixed-width field", {
  "never read": FILLED,
  "written out": `${FILLED} fwrite(b, 1, sizeof b, f);`,
  "compared by count": `${FILLED} i = strncmp(b, s, 8) + memcmp(b, s, 8);`,
  "printed with a precision": `${FILLED} printf("%.8s %.*s", b, 8, b);`,
  "measured with a limit": `${FILLED} n = strnlen(b, 8); StringCchLengthA(b, 8, &n);`,
  "copied by count": `${FILLED} StringCchCopyNA(out, n, b, 8);`,
  "passed as bytes": `${FILLED} use(b);`,
  "passed with its length": ["void show(const char *data, size_t size);", `${FILLED} show(b, sizeof b);`],
});

quiet("C++", { "a std::string with a count": `${FILLED} std::string text(b, 8);` }, CPP);

messages([
  [
    `${OPEN} puts(b);`,
    "'b' (8 characters) may be left without a NUL by strncpy when the text fills the bound, and is then read as a string, which can run past its end.",
  ],
]);

it("is reported once, and points to the read and the declaration", () => {
  const snippet = `${FILLED} puts(b + 1); puts(b);`;
  const related = findingsOf(snippet).map((finding) =>
    finding.related.map(({ start, end, message }) => [sourceOf(snippet).slice(start, end), message]),
  );
  expect(related).toEqual([
    [
      ["b + 1", "It is read as a string here."],
      ["b", "'b' is declared here."],
    ],
  ]);
});

const MEASURED = "size_t k = wcstombs(NULL, w, 0); char *b = (char *)malloc(k + 1);";
quiet("a conversion that was measured", { "with room for its NUL": `${MEASURED} wcstombs(b, w, k + 1); puts(b);` });
warning("a conversion that was measured", {
  "with no room for its NUL": `${MEASURED} wcstombs(«b», w, k); puts(b);`,
  "for a text that then changed": `${MEASURED} wcscat(w, L"more"); wcstombs(«b», w, k + 1); puts(b);`,
});
