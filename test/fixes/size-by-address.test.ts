// A size that is passed by address is the buffer's only until something writes through that address.
import { describe, expect, it } from "vitest";
import { fixed } from "../support/fixing";

const HEADERS = "#include <windows.h>\n#include <string.h>\n";
const passesCount = (source: string, path: string): boolean =>
  fixed(HEADERS + source, { path }).includes("StringCchCopyA(out, *count, s)");

const called = (statement: string) => `void Shrink(DWORD &); void Note(DWORD); DWORD other;
static void fetch(char *out, DWORD *count, const char *s) { ${statement} strcpy(out, s); }
void use(const char *s) { char b[32]; DWORD n = sizeof b; fetch(b, &n, s); puts(b); }`;
const annotated = (statement: string) => `void Shrink(DWORD &); DWORD other;
void fetch(_Out_writes_(*count) char *out, DWORD *count, const char *s) { ${statement} strcpy(out, s); }`;

describe.each([
  ["the callers pass", called],
  ["SAL states", annotated],
])("a count that %s", (_, sourceWith) => {
  it("is used while nothing has written it", () => {
    expect(passesCount(sourceWith("if (*count == 0) return;"), "a.cpp")).toBe(true);
  });

  it.each([
    "count[0] = 5;",
    "std::swap(*count, other);",
    "Shrink(count[0]);",
    "Unseen((*count));",
    "input >> *count;",
    "DWORD *alias = count; *alias = 5;",
    "*(*s ? count : &other) = 5;",
    "*(*s ? &count[0] : &other) = 5;",
  ])("is not used after %s", (statement) => {
    expect(passesCount(sourceWith(statement), "a.cpp")).toBe(false);
  });

  it("is not used in C after a macro that may assign it", () => {
    const inC = (statement: string) => sourceWith(statement).replace("void Shrink(DWORD &);", "");
    expect(passesCount(inC(""), "a.c")).toBe(true);
    expect(passesCount(inC("MEASURE(*count, s);"), "a.c")).toBe(false);
  });
});
