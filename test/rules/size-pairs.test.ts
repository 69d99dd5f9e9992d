// A project's function that takes a buffer and its size.
import { casesFor, CPP } from "./cases";

const unit = casesFor("size-unit");
const mismatch = casesFor("size-mismatch");
const overflow = casesFor("overflow");

/** Too long to be run at its calls, so that only its pairing speaks. */
const long = (header: string, body: string) => `${header} { ${"use(0); ".repeat(600)} ${body} }`;
const GIVES_BYTES = "WCHAR b[40]; get(b, «sizeof b»);";

unit.warning("bytes where the callee's body counts characters", {
  "passed to the library": [long("void get(WCHAR *p, int n)", "LoadStringW(0, 1, p, n);"), GIVES_BYTES],
  "sent in a message": [long("void get(WCHAR *p, int n)", "SendMessageW(0, WM_GETTEXT, n, (LPARAM)p);"), GIVES_BYTES],
  "multiplied for a byte count": [long("void get(WCHAR *p, int n)", "memset(p, 0, n * sizeof *p);"), GIVES_BYTES],
  "through a local size": [
    long("void get(WCHAR *p, int n)", "DWORD cb = n * sizeof(WCHAR); RegQueryValueExW(0, 0, 0, 0, (BYTE *)p, &cb);"),
    GIVES_BYTES,
  ],
  "as the last index": [long("void get(WCHAR *p, int n)", "p[n - 1] = 0;"), GIVES_BYTES],
  "as the limit of a counter": [
    long("void get(WCHAR *p, int n)", "for (int i = 0; i + 1 < n; i++) p[i] = 1;"),
    GIVES_BYTES,
  ],
  "as an end pointer": [
    long("void get(WCHAR *p, int n)", "WCHAR *q = p, *e = p + n; while (q < e) *q++ = 1;"),
    GIVES_BYTES,
  ],
  "counted down": [long("void get(WCHAR *p, int n)", "while (--n > 0) *p++ = 1;"), GIVES_BYTES],
  "counted down inside the loop": [
    long("void get(WCHAR *p, int n)", "for (;;) { if (n == 1) break; *p++ = 1; n--; }"),
    GIVES_BYTES,
  ],
  "tested before a copy": [
    "WCHAR *kept;" +
      long("void get(WCHAR *p, int n)", "int length = lstrlenW(kept); if (length + 1 > n) return; lstrcpyW(p, kept);"),
    GIVES_BYTES,
  ],
  "passed on twice": [
    long("void inner(int m, WCHAR *q)", "GetTempPathW(m, q);") + long("void get(WCHAR *p, int n)", "inner(n, p);"),
    GIVES_BYTES,
  ],
  "with variable arguments": [
    'void get(WCHAR *p, int n, ...) { va_list a; _vsnwprintf(p, n - 1, L"%d", a); p[n - 1] = 0; }',
    GIVES_BYTES,
  ],
});

unit.warning("bytes where the name counts characters", {
  cch: ["void get(WCHAR *text, int cchText);", GIVES_BYTES],
  "a length": ["void get(WCHAR *text, int max_len);", GIVES_BYTES],
});

unit.warning(
  "a method",
  {
    "among overloads": [
      "struct A { void Get(char *p, int cch); void Get(WCHAR *p, int cch); };",
      "A a; WCHAR b[9]; a.Get(b, «sizeof b»);",
    ],
  },
  CPP,
);

unit.quiet("bytes that are meant", {
  "by the name": ["void get(WCHAR *text, int cbText);", "WCHAR b[40]; get(b, sizeof b);"],
  "by the body": [
    long("void get(WCHAR *p, int len)", "len /= sizeof(WCHAR); p[len - 1] = 0;"),
    "WCHAR b[40]; get(b, sizeof b);",
  ],
  "or may be": ["void get(WCHAR *text, int size);", "WCHAR b[40]; get(b, sizeof b); get(b, ARRAYSIZE(b));"],
  "for plain data": ["void get(void *data, int size);", "WCHAR b[40]; get(b, sizeof b);"],
});

mismatch.warning("a size above the room", {
  "by name": ["void get(char *text, int size);", "char b[40]; get(b, «260»);"],
  "even as bytes": ["void get(WCHAR *text, int size);", "WCHAR b[40]; get(b, «260»);"],
  "after an offset": ["void get(char *text, int size);", "char b[40]; get(b + 4, «sizeof b»);"],
  "by pointer": [long("void get(char *p, DWORD *n)", "GetUserNameA(p, n);"), "char b[40]; DWORD c = 80; get(b, «&c»);"],
});

mismatch.quiet("numbers that are no size", {
  "by name": [
    "void get(char *text, int id); void put(char *text, int fontSize);",
    "char b[4]; get(b, 1001); put(b, 12);",
  ],
  "for constant text": ["void put(const char *text, int max);", 'char b[4] = ""; put(b, 100);'],
  "minus one": ["void put(char *text, int len);", 'char b[4] = ""; put(b, -1);'],
});

overflow.warning("inside the function", {
  "at the size": ["void end(char *text, size_t size) { «text[size]» = 0; }"],
  "at the declared length": ["void end(int cells[4]) { «cells[4]» = 0; }"],
});

overflow.quiet("inside the function", {
  "at a length, which may leave out the NUL": ["void end(char *text, size_t len) { text[len] = 0; }"],
  "below the size": ["void end(char *text, size_t size) { if (size) text[size - 1] = 0; }"],
});

unit.quiet("a name that the body contradicts", {
  "is not believed": [
    "void get(WCHAR *p, int cbText) { GetWindowTextW(0, p, cbText); }",
    "WCHAR b[9]; get(b, ARRAYSIZE(b));",
  ],
});

unit.warning(
  "a body in another file",
  {
    "of a function": ["void get(WCHAR *p, int size);", GIVES_BYTES],
    "of an overload": ["void put(char *p, int size); void put(WCHAR *p, int size);", "WCHAR b[9]; put(b, «sizeof b»);"],
    "that passes it to a third": ["void pass(WCHAR *p, int size);", "WCHAR b[9]; pass(b, «sizeof b»);"],
    "of a method": ["struct A { void Get(WCHAR *p, int size); };", "A a; WCHAR b[9]; a.Get(b, «sizeof b»);"],
  },
  {
    language: "cpp",
    files: {
      "third.cpp": `#include <windows.h>\nvoid get(WCHAR *, int);\n${long("void pass(WCHAR *p, int size)", "get(p, size);")}`,
      "other.cpp": [
        "#include <windows.h>\nstruct A { void Get(WCHAR *p, int size); };",
        "void put(char *p, int size) { p[size - 1] = 0; }",
        ...["get", "put", "A::Get"].map((name) => long(`void ${name}(WCHAR *p, int size)`, "p[size - 1] = 0;")),
      ].join("\n"),
    },
  },
);

mismatch.warning("inside the function", {
  "the whole size after an offset": ['void add(char *b, size_t size) { snprintf(b + strlen(b), «size», "x"); }'],
});

const unterminated = casesFor("unterminated");

unterminated.warning("a caller's buffer", {
  "that is handed back": ["void get(char *text, size_t size, const char *s) { strncpy(«text», s, size); }"],
});

unterminated.quiet("a caller's buffer", {
  "that is terminated": ["void get(char *b, size_t size, const char *s) { strncpy(b, s, size); b[size - 1] = 0; }"],
  "with the result": ['int get(char *text, size_t size, const char *s) { return _snprintf(text, size, "%s", s); }'],
  "of plain data": ["void get(char *data, size_t size, FILE *f) { fread(data, 1, size, f); }"],
});

unit.quiet("a length", {
  "in the kernel's style": ["void get(WCHAR *name, ULONG name_len);", "WCHAR b[40]; get(b, sizeof b);"],
  "of text of either width": [
    "void get(char *name, UINT cchMax, const WCHAR *w) { lstrcpynW((WCHAR *)name, w, cchMax); }",
  ],
});

mismatch.quiet("a number before a pointer that it does not measure", {
  "the source of a copy": [
    "void copy(char *dest, char *source, int count);",
    "char a[128], b[8]; use(b); copy(a, b, 127);",
  ],
  "an allocator with a tag": ["void *allocate(int size, char *name);", "char tag[8]; use(tag); allocate(500, tag);"],
});

unit.quiet("characters for a callee that takes them for bytes", {
  "by its own mistake": [
    long("void get(WCHAR *p, int size)", "memset(p, 0, size);"),
    "WCHAR b[40]; get(b, ARRAYSIZE(b));",
  ],
});

overflow.quiet("a size in another unit", {
  "of pixels": ["void paint(BYTE *bits, int size) { for (int i = 0; i < size; i++) bits[3 * i + 2] = 0; }"],
});

casesFor("over-read").quiet("declarations that state no room", {
  "a run of points behind a typedef": [
    "typedef float point[3]; float next(int count, point all) { float *p = all; return p[3] + count; }",
  ],
  "a count of text that is only read": ["int after(char *text, int cch) { return text[cch]; }"],
});

casesFor("unterminated").warning("one missing NUL and its callers", {
  "in the callee that states its size": [
    "void keep(char *to, size_t size, const char *from) { strncpy(«to», from, size); }",
    "char a[8], b[8]; keep(a, sizeof a, s); puts(a); keep(b, sizeof b, s); puts(b);",
  ],
});

casesFor("size-unit").warning(
  "a function of a namespace that a header opens",
  {
    "with overloads": "WCHAR b[9]; Get(1, b, «sizeof b»);",
  },
  {
    language: "cpp",
    headers: '#include <windows.h>\n#include "api.h"\n',
    files: {
      "api.h":
        "namespace Api { int Get(int id, char *text, int cchText); int Get(int id, WCHAR *text, int cchText); }\nusing namespace Api;\n",
    },
  },
);

const scan = (size: string, last: string): string =>
  `char b[9], *p; Pop(b, ${size}); for (p = b; *p; p++) ; ${last} = 0;`;

casesFor("overflow").warning("a second NUL after a function that is told the size", {
  "all of it": scan("sizeof b", "«p[1]»"),
});
casesFor("overflow").quiet("a second NUL after a function that is told the size", {
  "less one": scan("sizeof b - 1", "p[1]"),
});

casesFor("unterminated").warning("a callee that leaves no NUL", {
  "at its first call in the file": [
    "void name(char *to, const char *from) { strncpy(to, from, 8); } void first(const char *s) { char a[8]; name(«a», s); puts(a); }",
    "char b[8]; name(b, s); puts(b);",
  ],
});

overflow.warning("a callee that passes the size that it is told by one", {
  "at its first call in the file": [
    "void copy(const char *from, char *to, int most) { int i; for (i = 0; i < most && from[i]; i++) to[i] = from[i]; to[i] = 0; }",
    "char a[8], b[16]; copy(s, «a», sizeof a); copy(s, b, sizeof b);",
  ],
});

casesFor("over-read").warning("a stated size that a loop passes", {
  "at the first access": [
    "void clean(char *text, int size) { for (int i = 0; i <= size; i++) if («text[i]» == 1) text[i] = 0; }",
  ],
});

unit.quiet("a name that alone speaks of bytes", {
  "beside wide text": ["void get(WCHAR *text, size_t cbLen);", "WCHAR b[40]; get(b, ARRAYSIZE(b));"],
});

mismatch.quiet("an argument that measures no buffer", {
  "a count of other things": ["void load(char *path, int countNeeded);", "char b[8]; use(b); load(b, 1400);"],
  "the size of a handle": ["void keep(void *data, int size);", "keep((void *)window, sizeof window);"],
});
