// A safe fix passes a size that is proven, and is the buffer's own.
import { describe, expect, it } from "vitest";
import { type Files, fixProject, offers } from "../support/fixing";
import { expectChange, expectRefusal, expectReviewedChange } from "./bodies";

const HEAD = "#include <windows.h>\n#include <strsafe.h>\n";

/** The copy in `static void put(parameters)` after the safe fixes, when `caller` is the body that calls it. */
function copyIn(parameters: string, caller: string, before = ""): string | undefined {
  const source = `${HEAD}#define WAIT 100\n#define LENGTH 100\nstatic void put(${parameters}) { ${before} strcpy(out, text()); }
void call(const char *s, int n) { ${caller} }\n`;
  return /\w+\(out, [^;]*text\(\)\)/.exec(fixProject({ "a.c": source }).files["a.c"] ?? "")?.[0];
}

describe("a parameter that equals the size", () => {
  it.each([
    ["a timeout", "char *out, DWORD timeout", "char b[100]; put(b, WAIT);"],
    ["a plain number", "char *out, int id", "char b[100]; put(b, 100);"],
    ["the count of another array", "char *out, const char *in, size_t n", "char a[9], b[9]; put(a, b, sizeof b);"],
    ["too narrow to hold it", "char *out, short x", "static char b[70000]; put(b, sizeof b);"],
    ["the length of the source", "char *out, const char *in, int n", "char *p = malloc(n); put(p, s, n);"],
  ])("is none when it is %s", (_, parameters, caller) =>
    expect(copyIn(parameters, caller)).toBe("StringCchCopyA(out, out_size, text())"),
  );

  it.each([
    ["measured from it", "char b[100]; put(b, sizeof b);"],
    ["measured into a variable", "char b[100]; int size = ARRAYSIZE(b); put(b, size);"],
    ["the constant that it is declared with", "char b[LENGTH]; put(b, LENGTH);"],
    ["what it was allocated with", "char *p = malloc(n); put(p, n);"],
  ])("is the size when it is %s", (_, caller) =>
    expect(copyIn("char *out, int x", caller)).toBe("StringCchCopyA(out, x, text())"),
  );

  it.each(["x[0] = 5;", "(*x)--;", "size_t *alias = x; *alias = 5;", "adjust(x);", "while (more()) *x = 5;"])(
    "is no longer the size after %s",
    (before) =>
      expect(copyIn("char *out, size_t *x", "char b[9]; size_t size = sizeof b; put(b, &size);", before)).toBe(
        "StringCchCopyA(out, out_size, text())",
      ),
  );
});

describe("a last member", () => {
  const NOTE = "typedef struct note { int id; char text[32]; } Note, *NotePointer;\n";
  const titleWith = (maker: string): string | undefined => {
    const files: Files = { "note.h": NOTE, "make.c": `#include "note.h"\nvoid *make(int n) { ${maker} }\n` };
    const source = `${HEAD}#include "note.h"\nvoid set(Note *note, const char *s) { strcpy(note->text, s); }\n`;
    return offers(source, { files }).fixes[0]?.title;
  };

  it.each([
    "Note *note = malloc(sizeof *note + n); return note;",
    "size_t size = sizeof(struct note) + n; return (struct note *)xmalloc(size);",
    "Note *note = obtain(sizeof(Note) + n); return note;",
    "void *memory = malloc(offsetof(Note, text) + n); return memory;",
    "NotePointer note = LocalAlloc(LPTR, 200); return note;",
    "static char bytes[500]; Note *note = (Note *)bytes; return note;",
  ])("needs review after %s", (maker) => expect(titleWith(maker)).toMatch(/allocated larger in 'make'/));

  it("has its declared length when only whole structs are made", () =>
    expect(titleWith("Note *notes = calloc(n, sizeof(Note)); return notes;")).toBe("Replace with StringCchCopyA"));
});

describe("a size that the declaration no longer tells", () => {
  it.each(["HeapReAlloc(heap(), HEAP_REALLOC_IN_PLACE_ONLY, p, n)", "_expand(p, n)"])("after %s", (resize) =>
    expectRefusal(`char *p = malloc(4), *q = p; if (${resize}) strcpy(q, s);`, /may have changed it/),
  );

  it("after a function that resizes it", () =>
    expectRefusal("char *p = HeapAlloc(heap(), 0, 4); if (make_room(p, n)) strcpy(p, s);", /make_room may have/, {
      before:
        "static void *make_room(char *p, int n) { return HeapReAlloc(heap(), HEAP_REALLOC_IN_PLACE_ONLY, p, n); }",
    }));

  it("after a lambda that moves the pointer", () =>
    expectRefusal(
      "char a[4], b[6], *p = 0; auto move = [&] { p = other(); }; p = n ? a : b; move(); strcpy(p, s);",
      /not known/,
      { path: "test.cpp" },
    ));

  it("does not measure an array whose type is incomplete at the call", () => {
    const source = `${HEAD}#define LENGTH 40\nextern char last[];\nvoid f(const char *s) { strcpy(last, s); }\nchar last[LENGTH];\n`;
    expect(fixProject({ "a.c": source }).files["a.c"]).toContain("StringCchCopyA(last, LENGTH, s)");
  });

  it("takes the length of an extern array from its definition, for review", () => {
    const source = `${HEAD}extern char last[];\nvoid f(const char *s) { strcpy(last, s); }\n`;
    const [fix] = offers(source, { files: { "last.c": `${HEAD}char last[MAX_PATH];\n` } }).fixes;
    expect(fix).toMatchObject({ grade: "review", text: expect.stringContaining("(last, MAX_PATH, s)") as string });
  });

  it("keeps a read that fills a struct through its first member", () =>
    expectReviewedChange("fread(h->magic, 1, «sizeof(*h)→sizeof(h->magic)», stdin);", /members after it/, {
      before: "struct { char magic[2]; char title[6]; } *h;",
    }));
});

it("leaves a format whose caller passes the destination as an argument too", () => {
  const source = `${HEAD}static void join(char *out, const char *dir) { sprintf(out, "%s/x", dir); }
static void pass(char *a, const char *b) { join(a, b); }
void f(void) { char path[64] = "/var"; pass(path, path); }\n`;
  expect(offers(source).noFixReason).toMatch(/test.c:5 passes one buffer as both/);
});

describe("a copy that is certain to overflow", () => {
  it("first gets an array that holds it", () =>
    expectChange(`char b[«4→6»]; «strcpy(b,→StringCchCopyA(b, ARRAYSIZE(b),» "hello"); show(b);`));

  it("first gets a block that holds it", () =>
    expectChange(`char *p = malloc(«4→12»); «strcpy(p,→StringCchCopyA(p, 12,» "hello world");`));

  it.each([
    ['char b[4]; strcpy(b, "hello"); send(b, sizeof b);', /^Make 'b' 6 characters long \(whatever measures/],
    ['char b[SHORT]; strcpy(b, "hello");', /no longer follows SHORT/],
    ['struct { char b[4]; int id; } r; strcpy(r.b, "hello");', /layout/],
  ])("needs review for that in %s", (body, title) => {
    const [first] = offers(`${HEAD}#define SHORT 4\nvoid f(void) { ${body} }\n`, { rule: "overflow" }).fixes;
    expect(first).toMatchObject({ grade: "review", title: expect.stringMatching(title) as string });
  });
});

it("does not count with the SDK's macro in code that other systems build too", () => {
  const source = `#include <string.h>\n#include <stdio.h>\n#if defined(_WIN32)\n#include <windows.h>\n#endif
void f(const char *s) { char b[8]; strcpy(b, s); }\n`;
  expect(offers(source, { settings: { defines: { _WIN32: "1" } } }).fixes[0]?.text).toContain("snprintf(b, sizeof(b),");
});

it("gives the last member of one of several structs its own length, though their size is not known", () =>
  expectChange(
    "struct row *rows = malloc(sizeof(struct row) * n); «strcpy(rows[1].name,→StringCchCopyA(rows[1].name, ARRAYSIZE(rows[1].name),» s);",
    { before: "struct row { UNSEEN id; char name[UNSEEN_LENGTH]; };" },
  ));

it.each([
  "void f(const char *s) { static DWORD raw[64]; strcpy(((struct note *)raw)->text, s); }",
  "static BYTE pool[512]; struct note *get(void) { return (struct note *)pool; }\nvoid f(struct note *p, const char *s) { strcpy(p->text, s); }",
  "void f(const char *s) { struct note *p = malloc(400); strcpy(p->text, s); use(p); }",
])("asks for review of a last member with more memory behind it: %s", (code) =>
  expect(offers(`#include <windows.h>\nstruct note { int id; char text[16]; };\n${code}`).fixes[0]?.title).toMatch(
    /ends its struct/,
  ),
);
