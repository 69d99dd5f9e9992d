// A pointer that may have moved out of sight no longer has the size that it was allocated with.
import { expect, it } from "vitest";
import { fixed } from "../support/fixing";

const sourceWith = (change: string): string => `#include <windows.h>
struct Cursor { Cursor(char *&); };
void copy(const char *s, int n, char *other)
{
    char *p = (char *)malloc(n);
    ${change}
    strcpy(p, s);
}
`;

it.each([
  ["Cursor cursor(p);", "test.cpp"],
  ["(n ? p : other)++;", "test.cpp"],
  ["char *&r = n ? p : other; r++;", "test.cpp"],
  ["auto step = [&r = p] { r++; }; step();", "test.cpp"],
  ["auto step = [](char *&r) { r++; }; step(p);", "test.cpp"],
  ["({ p++; });", "test.c"],
  ["ADVANCE(p);", "test.c"],
])("has no safe fix after %s", (change, path) => {
  expect(fixed(sourceWith(change), { path })).toBe(sourceWith(change));
});

it("keeps its fix after a macro that only logs it", () => {
  expect(fixed(sourceWith(`TRACE("%p", p);`), { path: "test.cpp" })).toContain("StringCchCopyA(p, n, s)");
});
