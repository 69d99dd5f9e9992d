// Faults that only one of a function's builds has, and names that an undecided `#if` gives.
import { casesFor, CPP } from "./cases";

const overflow = casesFor("overflow");
const mismatch = casesFor("charset-mismatch");

overflow.warning("an enumerator that an #if chooses", {
  "inside a local enum": "enum { FIRST,\n#ifdef BIG\nSECOND,\n#endif\nLAST }; int a[2]; «a[LAST]» = 0;",
  "in an arm of its own": ["#if SMALL\nenum { SLOTS = 2 };\n#endif", "int a[SLOTS]; «a[5]» = 0;"],
});

overflow.error("a fault that no variant escapes", {
  "beside a local enum": "enum { FIRST,\n#ifdef BIG\nSECOND,\n#endif\nLAST }; int a[2]; «a[LAST + 1]» = 0;",
});

casesFor("size-unit").info("a UNICODE fault in a function that is ANSI code", {
  "plain text for a neutral name": 'TCHAR b[9]; GetWindowText(window, b, «sizeof b»); SetWindowText(window, "none");',
});

mismatch.quiet("a type that a switch may rename", {
  "to its wide form": [
    "typedef struct { char name[8]; } INFO; typedef struct { WCHAR name[8]; } INFOW;\n#ifdef TRANSLATE\n#define INFO INFOW\n#endif",
    "INFO info; use(&info); n = strlen(info.name);",
  ],
});

casesFor("over-read").quiet(
  "overloads",
  {
    "of which another is defined here": [
      "struct Place { int x, y; }; void show(unsigned n); void show(const Place &p) { use((void *)p.y); }",
      "char code = 1; show(code);",
    ],
    "a constant reference to a wider number": ["int twice(const int &n) { return 2 * n; }", "char c = 1; twice(c);"],
  },
  CPP,
);

overflow.quiet("a source with slack after MAX_PATH", {
  "one more": "char from[MAX_PATH + 1], to[MAX_PATH]; use(from); strcpy(to, from);",
});

overflow.warning("one marker, used again", {
  "at its first use": "int a[9][2]; i = recv(0, out, 8, 0); «a[i]»[0] = 1; a[i][1] = 2;",
});

mismatch.quiet(
  "the project's own function with a library's name",
  {
    "from a namespace in use": [
      "namespace log { void DbgPrint(const WCHAR *, ...); } using namespace log;",
      "DbgPrint(w);",
    ],
    "with its format elsewhere": ["void dprintf(const WCHAR *format, ...);", 'dprintf(L"%s", L"text");'],
  },
  CPP,
);

casesFor("unterminated").messages([
  [
    "TCHAR b[8]; _tcsncpy(b, s, 8); _putts(b);",
    "'b' (8 characters) may be left without a NUL by _tcsncpy when the text fills the bound, and is then read as a string, which can run past its end.",
  ],
]);

overflow.warning("one cursor, used again", {
  "at its first use": [
    "struct row { int a, b; } rows[4];",
    "struct row *p = rows + n; if (n > 4) return; «p->a» = 1; p->b = 2;",
  ],
});

overflow.quiet("a scratch array as the source", {
  "just written": "char from[64], to[30]; sprintf(from, s, i); strcpy(to, from);",
});

mismatch.quiet("a library's name that #if arms define", {
  "in two ways": [
    "#ifdef AMIGA\n#define strcasecmp stricmp\n#endif\n#ifdef WIDE\n#define strcasecmp _wcsicmp\n#endif",
    "strcasecmp(w, w);",
  ],
});

mismatch.quiet(
  "a header that is included with another character set",
  { "commctrl.h alone": "WCHAR b[8]; ListView_GetItemText(window, 0, 0, b, 8);" },
  { headers: "#undef UNICODE\n#include <windows.h>\n#define UNICODE\n#include <commctrl.h>\n#undef UNICODE\n" },
);

overflow.quiet(
  "names and sizes that are not what they seem",
  {
    "a member of an anonymous union that hides an array":
      "char *words[1]; { union { char *words[2]; struct { char *a, *b; } data; }; words[1] = out; }",
    "a default text in a roomy array": ['static char marks[257] = ",;";', "char b[256]; strcpy(b, marks);"],
    "a size of 0 that stands for none": [
      'void name(char *text, int size) { if (size > 0) lstrcpynA(text, "F1", size); else strcpy(text, "F1"); }',
    ],
  },
  CPP,
);

const ownCopy = (ending: string) => ({
  files: {
    "own.c": `char *strncpy(char *to, const char *from, size_t n) { char *p = to; while (n-- && *from) *p++ = *from++; ${ending} return to; }`,
  },
});

casesFor("unterminated").quiet(
  "the program's own strncpy",
  {
    "that always stores a NUL": "char b[8]; strncpy(b, s, sizeof b - 1); puts(b);",
    "into a buffer that is kept": ["char szName[32];", "strncpy(szName, s, sizeof szName);"],
  },
  ownCopy("*p = 0;"),
);

casesFor("unterminated").warning(
  "the program's own strncpy",
  { "that is like the library's": "char b[8]; strncpy(«b», s, sizeof b - 1); puts(b);" },
  ownCopy("if (n) *p = 0;"),
);

overflow.error("a UNICODE arm in a function that is ANSI code", {
  "is judged as written": 'char b[4]; SetWindowText(window, "none");\n#ifdef UNICODE\n«b[4]» = 0;\n#endif',
});
