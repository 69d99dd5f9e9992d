import { casesFor, CPP, PORTABLE } from "./cases";

const { warning, hint, quiet, messages } = casesFor("unsafe-call");

const each = (names: string, snippet: (name: string) => string): Record<string, string> =>
  Object.fromEntries(names.split(" ").map((name) => [name, snippet(name)]));

warning("every unbounded family", {
  ...each("strcpy strcat lstrcpyA lstrcatA StrCpyA StrCatA", (name) => `char b[8] = ""; «${name}»(b, s);`),
  ...each("wcscpy wcscat lstrcpyW lstrcatW StrCpyW StrCatW", (name) => `WCHAR b[8] = L""; «${name}»(b, w);`),
  ...each("_tcscpy _tcscat lstrcpy lstrcat StrCpy StrCat", (name) => `TCHAR b[8] = {0}; «${name}»(b, t);`),
  ...each("_mbscpy _mbscat", (name) => `unsigned char b[8] = {0}; «${name}»(b, (const unsigned char *)s);`),
  ...each("sprintf wsprintfA", (name) => `char b[8]; «${name}»(b, "%s", s);`),
  ...each("swprintf _swprintf wsprintfW", (name) => `WCHAR b[8]; «${name}»(b, L"%s", w);`),
  ...each("_stprintf wsprintf", (name) => `TCHAR b[8]; «${name}»(b, _T("%s"), t);`),
  ...each("vsprintf wvsprintfA", (name) => `char b[8]; «${name}»(b, s, args);`),
  ...each("_vstprintf wvsprintf", (name) => `TCHAR b[8]; «${name}»(b, t, args);`),
  gets: "char b[8]; «gets»(b);",
  _getws: "WCHAR b[8]; «_getws»(b);",
  _getts: "TCHAR b[8]; «_getts»(b);",
});

warning("not proven to fit", {
  "a destination of unknown size": `«strcpy»(out, "a");`,
  "an undeclared size": `char b[UNDECLARED]; «strcpy»(b, "abc");`,
  "a width is no limit": `char b[9]; «sprintf»(b, "%8s", s);`,
  "a float": `char b[32]; «sprintf»(b, "%.2f", atof(s));`,
  "a guard on another string": "char b[8]; if (strlen(out) < sizeof b) «strcpy»(b, s);",
  "a guard on one path": "char b[8]; if (flag || strlen(s) < sizeof b) «strcpy»(b, s);",
  "a guard that only complains": `char b[8]; if (strlen(s) >= sizeof b) puts("long"); «strcpy»(b, s);`,
  "a source that changed after the guard":
    "char b[8]; if (strlen(out) < sizeof b) { fgets(out, i, f); «strcpy»(b, out); }",
  "an append to unknown text": [`void add(char (*b)[80]) { «strcat»(*b, "x"); }`],
  "an append in an open loop": `char b[80] = ""; while (fgetc(f) > 0) «strcat»(b, "x");`,
  "a bound that is the source's length": "char b[8]; «strncpy»(b, s, strlen(s) + 1); «strncat»(out, s, strlen(s));",
  "a count of multibyte characters": "unsigned char b[8]; «_mbsncpy»(b, (const unsigned char *)s, 7);",
  "in a macro": ["#define SET(d, v) strcpy(d, v)", "«SET(out, s)»;"],
  "in brackets": "«(strcpy)»(out, s);",
  "in a branch of an undecided #if": "#ifdef FEATURE\n«strcpy»(out, s);\n#else\n«strcat»(out, s);\n#endif",
  "in code that cannot run": "return; «strcpy»(out, s);",
  "in __try": "__try { «strcpy»(out, s); } __except (1) { «strcat»(out, s); }",
});

warning("scanf", {
  "a string": `char b[8]; «scanf»("%s", b);`,
  "a set": `char b[8]; «fscanf»(f, "%d %[^,]", &i, b);`,
  "the second string": `char a[8], b[8]; «sscanf»(s, "%7s %s", a, b);`,
  wide: `WCHAR b[8]; «swscanf»(w, L"%ls", b);`,
});

hint("proven to fit", {
  "a literal": `char b[4]; «strcpy»(b, "abc");`,
  "any int": `char b[12]; «sprintf»(b, "%d", i);`,
  "any unsigned in hexadecimal": `char b[11]; «sprintf»(b, "0x%x", i);`,
  "any 64-bit number": `char b[21]; «sprintf»(b, "%lld", (long long)n);`,
  "a byte": `char b[4]; «sprintf»(b, "%u", (BYTE)i);`,
  "a remainder": `char b[3]; «sprintf»(b, "%02u", (unsigned)i % 60);`,
  "a loop counter": `char b[7]; for (i = 0; i < 100; i++) «sprintf»(b, "item%d", i);`,
  "a pointer": `char b[20]; «sprintf»(b, "%p", out);`,
  "a precision": `char b[8]; «sprintf»(b, "%.7s", s);`,
  "a star precision": `char b[8]; «sprintf»(b, "%.*s", (int)sizeof b - 1, s);`,
  "wsprintf stops at 1024": `char b[1025]; «wsprintfA»(b, "%s", s);`,
  "a guard": "char b[8]; if (strlen(s) < sizeof b) «strcpy»(b, s);",
  "a guard through a variable":
    "WCHAR b[8]; int len = lstrlenW(w); if (len + 1 > ARRAYSIZE(b)) return; «lstrcpyW»(b, w);",
  "a guard on a sum": `char b[80]; if (strlen(s) + strlen(out) + 2 > sizeof b) return; «sprintf»(b, "%s/%s", s, out);`,
  "a guard before an append": `char b[80]; fgets(b, 80, f); if (strlen(b) + strlen(s) < sizeof b) «strcat»(b, s);`,
  "a guard by StringCchLength": "char b[8]; if (SUCCEEDED(StringCchLengthA(s, sizeof b, &n))) «strcpy»(b, s);",
  "a guard by strnlen": "char b[8]; if (strnlen(s, sizeof b) < sizeof b) «strcpy»(b, s);",
  "a source that is no larger": "char a[8], b[8]; GetWindowTextA(window, a, 8); «strcpy»(b, a);",
  "a member that is no larger": [
    "struct S { char m[8]; int k; }; void get(const struct S *p) { char b[8]; «strcpy»(b, p->m); }",
  ],
  "a block made for it": "char *p = (char *)malloc(strlen(s) + 1); if (p) «strcpy»(p, s);",
  "a SAL size and a guard": [
    "void get(_Out_writes_(count) char *p, size_t count, const char *s) { if (strlen(s) < count) «strcpy»(p, s); }",
  ],
  "a table of literals": [
    'static const char *const names[] = {"on", "off"};',
    "char b[4]; «strcpy»(b, names[flag != 0]);",
  ],
  "a scanned source that is no larger": `char line[8], b[8]; if (fgets(line, sizeof line, f)) «sscanf»(line, "%s", b);`,
  "a shifted unsigned": `char b[4]; «sprintf»(b, "%o", (unsigned)i >> 23);`,
});

hint("bounded and used correctly", {
  strncpy: "char b[8]; «strncpy»(b, s, sizeof b - 1); b[7] = 0; puts(b);",
  "strncpy with the caller's size": "«strncpy»(out, s, n);",
  lstrcpyn: "TCHAR b[8]; «lstrcpyn»(b, t, ARRAYSIZE(b));",
  strncat: `char b[8] = "ab"; «strncat»(b, s, sizeof b - strlen(b) - 1);`,
  "strncat on unknown text": [
    "struct S { char m[8]; int k; }; void add(struct S *p, const char *s) { «strncat»(p->m, s, sizeof p->m - strlen(p->m) - 1); }",
  ],
  "strncat with the caller's size": "«strncat»(out, s, n - strlen(out) - 1);",
  StrCatBuff: `char b[8] = ""; «StrCatBuffA»(b, s, 8);`,
  _snprintf: `char b[8]; «_snprintf»(b, 7, "%s", s); b[7] = 0; puts(b);`,
  wnsprintf: `char b[8]; «wnsprintfA»(b, 8, "%s", s);`,
});

quiet("never this rule", {
  "ISO snprintf": `char b[8]; snprintf(b, sizeof b, "%s", s); vsnprintf(b, sizeof b, s, args);`,
  "counted swprintf": `WCHAR b[8]; swprintf(b, 8, L"%ls", w); swprintf((WCHAR *)out, n, L"%d", i); vswprintf(b, 8, w, args);`,
  memcpy: "memcpy(out, s, n);",
  "the _s functions": `strcpy_s(out, n, s); sprintf_s(out, n, "%s", s); scanf_s("%s", out, 8);`,
  strlen: "n = strlen(s) + lstrlenW(w);",
  "scanf with widths, or nothing to store": `char b[8]; scanf("%7s %*s %d %%s %7[a-z]", b, &i, b);`,
  "a size query": `i = _snprintf(NULL, 0, "%s", s);`,
  "a name without a call": `use((void *)strcpy); puts("strcpy(a, b)"); /* strcpy(a, b); */`,
  "a local of the same name": "int (*gets)(char *) = 0; gets(out);",
  "#if 0": "#if 0\nstrcpy(out, s);\n#endif",
});

quiet(
  "C++ functions that share a name",
  {
    "a method": ["struct A { void strcpy(char *, const char *); };", "A a; a.strcpy(out, s);"],
    "a method, from its class": ["struct A { void gets(char *); void run(char *p) { gets(p); } };"],
    "a namespace": ["namespace safe { void sprintf(char *, const char *, ...); }", `safe::sprintf(out, "%s", s);`],
  },
  CPP,
);

warning("C++", { "std::": "«std::strcpy»(out, s);", "in a lambda": "auto set = [=] { «strcpy»(out, s); };" }, CPP);
warning("the portable target", { strcpy: "«strcpy»(out, s);" }, PORTABLE);
warning("on request", { strlen: "n = «strlen»(s) + «lstrlenW»(w);" }, { settings: { reportLength: true } });

messages([
  ["char b[8]; strcpy(b, s);", "'b' holds 8 characters, but strcpy does not know that, so longer text overflows it."],
  ["strcpy(out, s);", "strcpy does not know the size of 'out', so text that is too long overflows it."],
  [`char b[8]; strcpy(b, "a");`, "'b' holds 8 characters and this text fits, but strcpy would not notice if it grew."],
  ["strncpy(out, s, n);", "strncpy is bounded, but it leaves no NUL when the text fills the bound."],
  [
    `char b[8]; scanf("%s", b);`,
    "'b' holds 8 characters, but '%s' has no width, so scanf overflows it on a long field.",
  ],
]);

hint("what a callee or a branch leaves behind", {
  "text that was cut at an index of unknown sign":
    "char a[64], b[64]; StringCchCopyA(a, 64, s); if (i < 60) { a[i] = 0; «strcpy»(b, a); }",
  "a block in an array that may just have been made": [
    "struct entry { char *name; }; struct list { struct entry *items; };",
    `struct list *list = (struct list *)out;
    list->items = flag ? (struct entry *)malloc(80) : (struct entry *)calloc(1, 160);
    list->items[i].name = (char *)malloc(strlen(s) + 1);
    «strcpy»(list->items[i].name, s);`,
  ],
});

warning("a write through a pointer to one of two buffers", {
  "changes each": `char a[8] = "", b[8] = "", c[8] = "x"; char *p = flag ? a : b; fgets(p, 8, f); «strcat»(c, a);`,
  "changes another such pointer": `char a[64], b[64], c[8]; char *p = flag ? a : b, *q = i ? a : b;
    q[0] = 0; fgets(p, 64, f); «strcpy»(c, q);`,
});
