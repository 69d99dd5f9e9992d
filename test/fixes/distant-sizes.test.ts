// Destinations whose size is not written beside the call.
import { describe, expect, it } from "vitest";
import { fixed, offers } from "../support/fixing";
import { expectChange, expectRefusal, expectReviewedChange, fixedBody, sidesOf } from "./bodies";

const HEAD = "#include <windows.h>\n#include <limits.h>\n#include <strsafe.h>\n";

function expectFile(change: string, review = false): void {
  const [before, after] = sidesOf(HEAD + change);
  if (review) expect(fixed(before)).toBe(before);
  expect(fixed(before, { review })).toBe(after);
}

describe("the project's own allocator", () => {
  it("with a header before the memory", () =>
    expectChange(`char *p = take(n); «strcpy(p,→StringCchCopyA(p, n,» s);`, {
      before: "void *take(size_t n) { struct { size_t size; } *h = malloc(n + sizeof *h); h->size = n; return h + 1; }",
    }));

  it("through a member", () =>
    expectReviewedChange(
      `char *p = api.TagMalloc(n, TAG_GAME); «strcpy(p,→StringCchCopyA(p, n,» s);`,
      /allocators setting/,
      {
        before: "struct { void *(*TagMalloc)(int, int); } api;",
      },
    ));

  it("in a macro that picks one of two", () =>
    expectChange(`char *p = TAKE(n); «strcpy(p,→StringCchCopyA(p, n,» s);`, {
      before: "#define TAKE(size) (shared() ? CoTaskMemAlloc(size) : malloc(size))",
    }));

  it("is not believed when its body gives less", () =>
    expectRefusal("char *p = half_alloc(64); use(p); if (n) p = other(); strcpy(p, s);", /not known/, {
      before: "void *half_alloc(size_t n) { return malloc(n / 2); }",
    }));
});

describe("a pointer that is given one block after another", () => {
  const block = (text: string, size: string): string =>
    `«p = malloc(strlen(${text}) + 1);→${size} = strlen(${text}) + 1; p = malloc(${size});»`;

  it("keeps their sizes in one variable", () =>
    expectChange(
      `«→size_t p_size = 0; »char *p; ${block("s", "p_size")} «strcpy(p,→StringCchCopyA(p, p_size,» s); s++; ${block("s", "p_size")} «strcpy(p,→StringCchCopyA(p, p_size,» s);`,
    ));

  it("keeps the size of an earlier block apart", () => {
    const body = "char *p, *q; p = malloc(next()); q = p; p = malloc(next()); strcpy(p, s); strcpy(q, s);";
    const sizes = [...fixedBody(body).matchAll(/StringCchCopyA\(\w, (\w+)/g)].map(([, size]) => size);
    expect(new Set(sizes).size).toBe(2);
  });
});

describe("text behind a header", () => {
  const before = "struct node { struct node *next; char *name; }; struct tail { int id; char text[1]; };";

  it.each([
    `struct node *p = malloc(sizeof(*p) + n + 1); p->name = (char *)(p + 1); «strcpy(p->name,→StringCchCopyA(p->name, n + 1,» s);`,
    `struct node *p = malloc(sizeof(*p) + n * sizeof(WCHAR)); «wcscpy((WCHAR *)&p[1],→StringCchCopyW((WCHAR *)&p[1], n,» w);`,
    `«→size_t t_size = 0; »struct tail *t = malloc(«→t_size = »sizeof(*t) + strlen(s)); «strcpy(t->text,→StringCchCopyA(t->text, t_size - (t->text - (char *)t),» s);`,
  ])("%s", (change) => expectChange(change, { before }));

  it("in a block from an allocator that is known by its name", () => {
    const source = `${HEAD}${before} void f(const char *s, size_t size) { struct tail *t = xmalloc(size); strcpy(t->text, s); }`;
    expect(offers(source).fixes[0]).toMatchObject({
      grade: "review",
      text: expect.stringContaining("size - (t->text - (char *)t)") as string,
    });
  });
});

describe("a pointer that picks a parameter or a local", () => {
  const CALLS = "void g(void) { char b[9]; f(b«→, ARRAYSIZE(b)»); f(NULL«→, 0»); }";

  it("in the call", () =>
    expectFile(`static void f(char *out«→, size_t out_size») { char own[64];
  «strcpy(out ? out : own,→StringCchCopyA(out ? out : own, out ? out_size : ARRAYSIZE(own),» text()); }\n${CALLS}`));

  it("by assignment", () =>
    expectFile(`static void f(char *out«→, size_t out_capacity») {«→ size_t out_room = out_capacity;» char own[64];
  if (!out) { «→out_room = ARRAYSIZE(own); »out = own; }
  «strcpy(out,→StringCchCopyA(out, out_room,» text()); }\n${CALLS}`));
});

describe("a pointer with its size beside it", () => {
  const LINE = `static char *line; static int limit;
void start(int n) { limit = n; line = malloc(limit); }
void grow(void) { line = realloc(line, limit * 2); limit *= 2; }`;

  it("in a global", () =>
    expectReviewedChange(`«strcpy(line,→StringCchCopyA(line, limit,» s);`, /'limit' holds the size of 'line'/, {
      before: LINE,
    }));

  it("not when the variable also changes on its own", () =>
    expectRefusal("strcpy(line, s);", /Keep its size/, { before: `${LINE} void trim(void) { limit--; }` }));

  it("in a member", () =>
    expectReviewedChange(
      `«strcpy(t->data,→StringCchCopyA(t->data, t->most + 1,» s);`,
      /'most' holds the size of 'data'/,
      {
        before: `struct text { char *data; size_t used, most; } *t;
void start(struct text *t, size_t n) { t->data = malloc(n + 1); t->most = n; t->used = 0; }`,
      },
    ));
});

describe("a buffer that a dialog is given", () => {
  const dialog = (message: string): string => `static INT_PTR CALLBACK ask(HWND w, UINT m, WPARAM a, LPARAM b) {
  static char *answer;
  switch (m) { case ${message}: answer = (char *)b; break;
    case WM_COMMAND: «strcpy(answer,→StringCchCopyA(answer, MAX_PATH,» text()); }
  return 0; }
void g(void) { char name[MAX_PATH]; DialogBoxParamA(0, "ask", 0, ask, (LPARAM)name); }\n`;

  it("has the size that its callers pass", () => expectFile(dialog("WM_INITDIALOG"), true));

  it("is not what another message carries", () => {
    const [source] = sidesOf(HEAD + dialog("WM_USER"));
    expect(fixed(source, { review: true })).toBe(source);
  });

  it("reaches an enumerating function too", () =>
    expectFile(
      `static BOOL CALLBACK each(HWND w, LPARAM p) { «strcat((char *)p,→StringCchCatA((char *)p, 80,» text()); return 1; }
void g(void) { char all[80] = ""; EnumWindows(each, (LPARAM)all); }\n`,
      true,
    ));
});

describe("an output parameter", () => {
  const PUT = `static void put(char *out«→, size_t out_size») { «strcpy(out,→StringCchCopyA(out, out_size,» text()); }\n`;

  it("gets a size for review when one caller has none to give, and that call is then reported", () => {
    const [source] = sidesOf(`${HEAD}${PUT}void g(void) { char b[9]; put(b);\n put(other()); }`);
    expect(fixed(source)).toBe(source);
    const result = fixed(source, { review: true });
    expect(result).toContain("put(b, ARRAYSIZE(b));\n put(other(), INT_MAX /* TODO: pass the size */);");
    expect(offers(result, { rule: "unsafe-call" })).toEqual({
      fixes: [],
      noFixReason: expect.stringMatching(/by hand/) as string,
    });
  });

  it("gets a size in a prototype that a macro hides from old compilers", () => {
    const macros = "#ifdef STDC\n#define OF(list) list\n#else\n#define OF(list) ()\n#endif\n";
    const [source] = sidesOf(
      `${HEAD}${macros}static void put OF((char *out));\n${PUT}void g(void) { char b[9]; put(b); }`,
    );
    expect(fixed(source)).toContain("put OF((char *out, size_t out_size));");
  });

  it("gets a size only by hand when many callers have none to give", () => {
    const [source] = sidesOf(`${HEAD}${PUT}void g(void) { char b[9]; put(b); ${"put(other()); ".repeat(5)}}`);
    expect(fixed(source, { review: true })).toBe(source);
    expect(offers(source).noFixReason).toMatch(/by hand because 5 calls pass/);
  });

  it("gets none when no caller has one", () =>
    expect(offers(sidesOf(`${HEAD}${PUT}void g(void) { put(other()); }`)[0]).noFixReason).toMatch(/unknown size.*SAL/));

  const TABLE = `#define LENGTH 32
static void one(char *out, int n) { «sprintf(out,→StringCchPrintfA(out, LENGTH,» "%d %s", n, text()); }
static const struct { int id; void (*format)(char *, int); } table[] = { { 1, one } };
void g(int i) { char b[LENGTH]; table[i].format(b, i); }\n`;

  it("of a function in a table has the size that its calls pass", () => expectFile(TABLE, true));

  it("has none when those calls differ", () => {
    const [source] = sidesOf(`${HEAD}${TABLE}void h(void) { char b[8]; table[0].format(b, 0); }`);
    expect(fixed(source, { review: true })).toBe(source);
  });
});

describe("an allocator that differs between builds", () => {
  const macro = "#ifdef LOG\n#define smalloc(n) (note(__LINE__), get(n))\n#else\n#define smalloc get\n#endif\n";
  const gradeWith = (body: string): string | undefined =>
    offers(`#include <windows.h>\n${macro}void *get(size_t size) { void *p;\n#ifdef POOL\n p = pool_alloc(size);\n#else\n${body}\n#endif\n return p; }
void f(const char *s, size_t n) { char *p = smalloc(n); strcpy(p, s); use(p); }`).fixes[0]?.grade;

  it("is proven by the build that calls malloc", () => expect(gradeWith("p = malloc(size);")).toBe("safe"));

  it.each(["p = malloc(2 * size);", "p = heap_alloc(size);", "size += 8; p = malloc(size);"])(
    "is only a name with %s",
    (body) => expect(gradeWith(body)).toBe("review"),
  );
});

describe("a size for review", () => {
  const resultOf = (code: string, path = "a.cpp"): string => {
    const source = `#include <windows.h>\n${code}`;
    expect(fixed(source, { path })).toBe(source);
    return fixed(source, { path, review: true });
  };
  const viaIterator = "void f(Items &items, const char *s) { strcpy(items.back().name, s); }";

  it("measures a member of an unknown object when all of that name are arrays", () =>
    expect(resultOf(`struct Item { char name[32]; }; ${viaIterator}`)).toContain("ARRAYSIZE(items.back().name)"));

  it.each(["struct Item { char name[32]; }; struct Other { char *name; };", "struct Item { char name[1]; };", ""])(
    "does not with %j",
    (types) => expect(resultOf(`${types} ${viaIterator}`)).toContain("strcpy"),
  );

  it("measures a member of a struct that macros open and close", () => {
    const files = {
      "macros.h": "#define BEGIN(name) struct name##Data {\n#define END };\n",
      "login.h": "BEGIN(Login)\n  int id;\n  char user[32];\nEND\n",
    };
    const source =
      '#include <windows.h>\n#include "macros.h"\n#include "login.h"\nvoid f(LoginData *p, const char *s) { strcpy(p->user, s); }';
    expect(fixed(source, { path: "a.cpp", files, review: true })).toContain("ARRAYSIZE(p->user)");
  });

  it("reads the size beside a getter's pointer through its own getter", () =>
    expect(
      resultOf(`class Link { char *text; int size; public: char *Text() { return text; } int Size() { return size; }
        void Open(int n) { text = new char[n]; size = n; } } link;\nvoid f(const char *s) { strcpy(link.Text(), s); }`),
    ).toContain("StringCchCopyA(link.Text(), link.Size(), s)"));

  it("takes the MaximumLength of a counted string", () =>
    expect(resultOf("void f(UNICODE_STRING *u, const WCHAR *s) { wcscpy(u->Buffer, s); }", "a.c")).toContain(
      "StringCbCopyW(u->Buffer, u->MaximumLength, s)",
    ));
});

describe("a size in C++ that builds spell differently", () => {
  const COPY = "void f(const char *s, int n) { char *p = new char[n]; strcpy(p, s); use(p); }";

  it.each([
    `#ifdef _DEBUG\n#define new DEBUG_NEW\n#endif\n${COPY}`,
    `#define new new(__FILE__, __LINE__)\n${COPY}`,
    COPY.replace("new", "new (THIS_FILE, __LINE__)"),
    "class A : public B\n#ifdef MORE\n, public C\n#endif\n{ void f(char *s); char name[32]; int n; };\nvoid A::f(char *s) { strcpy(name, s); }",
  ])("is known in %j", (code) =>
    expect(fixed(`#include <windows.h>\n${code}`, { path: "a.cpp" })).not.toContain("strcpy"),
  );
});

it.each([
  ['strcpy(p, "")', "safe"],
  ["strcpy(p, s)", "review"],
  ['strcpy(p + 258, "abc")', "review"],
])("grades %s into what GetBuffer lends as %s", (call, grade) =>
  expect(
    offers(
      `#include <afxwin.h>\nvoid f(CStringA text, const char *s) { char *p = text.GetBuffer(260); ${call}; use(p); }`,
      { path: "a.cpp" },
    ).fixes[0]?.grade,
  ).toBe(grade),
);
