// A reviewer would merge the diff.
import { describe, expect, it } from "vitest";
import { fixed } from "../support/fixing";
import { expectChange } from "./bodies";

const HEAD = "#include <windows.h>\n#include <strsafe.h>\n";

const inFunction = (...lines: string[]): string =>
  `${HEAD}void f(const char *s, int n)\n{\n${lines.map((line) => `    ${line}\n`).join("")}}\n`;

describe("a size", () => {
  it("gets a name when it is long, and is compared without a warning about its sign", () =>
    expect(fixed(inFunction("char cell[20];", "lstrcpynA(cell, s, n + n * n);"))).toContain(
      "    size_t room;\n    char cell[20];\n" +
        "    room = (size_t)(n + n * n) < ARRAYSIZE(cell) ? (size_t)(n + n * n) : ARRAYSIZE(cell);\n" +
        "    StringCchCopyA(cell, room, s);\n",
    ));

  it("has a Hungarian name among Hungarian names", () =>
    expect(
      fixed(
        `${HEAD}void f(LPCSTR pszText, int cchText)\n{\n  char szCell[20];\n  lstrcpynA(szCell, pszText, cchText);\n}\n`,
      ),
    ).toContain("StringCchCopyA(szCell, cchRoom, pszText)"));

  it("is clamped by one macro when the function needs that again and again", () => {
    const result = fixed(inFunction("char b[80], *p = b;", ...Array<string>(3).fill("p += n; strcpy(p, s);")));
    expect(result.match(/#define ROOM_LEFT/g)).toHaveLength(1);
    expect(result.match(/StringCchCopyA\(p, ROOM_LEFT\(ARRAYSIZE\(b\), p - b\), s\)/g)).toHaveLength(3);
  });

  it("uses that macro where a count is held to a long clamp", () =>
    expect(fixed(inFunction("char a_long_name[80], *p = a_long_name + n;", "lstrcpynA(p, s, 11);"))).toContain(
      "room = 11 < ROOM_LEFT(ARRAYSIZE(a_long_name), p - a_long_name) ?\n        11 : ROOM_LEFT(",
    ));

  it("names the limit of wsprintf in a larger buffer", () =>
    expect(fixed(inFunction("char b[4096];", 'wsprintfA(b, "%s", s);'))).toMatch(
      /#define WSPRINTF_LIMIT 1024 [^]*StringCchPrintfA\(b, WSPRINTF_LIMIT, "%s", s\)/,
    ));
});

describe("a line that grows too long", () => {
  const call = `sprintf(a_buffer_with_a_long_name, "%s has %d items, of which %d are new", s, n, n + 1);`;
  const declaration = "char a_buffer_with_a_long_name[80];";
  const first = "    StringCchPrintfA(a_buffer_with_a_long_name, ARRAYSIZE(a_buffer_with_a_long_name),\n";
  const rest = `"%s has %d items, of which %d are new", s, n, n + 1);\n`;

  it("is broken after a comma", () =>
    expect(fixed(inFunction(declaration, call))).toContain(`${first}        ${rest}`));

  it("is aligned where the file aligns its own", () =>
    expect(
      fixed(
        inFunction(declaration, "use(s,", "    n);", call).replace("use(s,\n        n)", "report(s,\n           n)"),
      ),
    ).toContain(`${first}${" ".repeat(21)}${rest}`));

  it("is broken between the statements of a function on one line", () => {
    const source = `${HEAD}${"int unrelated(void);\n".repeat(100)}void f(const char *s, int n) { ${declaration} ${call} }\n`;
    expect(fixed(source)).toContain(`{ ${declaration}\n    StringCchPrintfA(`);
  });

  it("keeps the file's line ends", () =>
    expect(fixed(inFunction(declaration, call).replaceAll("\n", "\r\n"))).not.toMatch(/[^\r]\n/));
});

describe("the new names of one function", () => {
  const inUnicode = (...lines: string[]): string =>
    fixed(inFunction(...lines), { settings: { characterSet: "unicode" } });

  it("are all generic beside a call that has to be", () =>
    expect(inUnicode("TCHAR a[9]; WCHAR b[9];", "lstrcpy(a, name());", "lstrcpy(b, name());")).toMatch(
      /StringCchCopy\(a[^]*StringCchCopy\(b/,
    ));

  it("are all wide beside a call that has to be", () =>
    expect(inUnicode("WCHAR a[9], b[9];", "wcscpy(a, name());", "lstrcpy(b, name());")).toMatch(
      /StringCchCopyW\(a[^]*StringCchCopyW\(b/,
    ));
});

describe("everyday calls", () => {
  it.each([
    'char b[64]; «_snprintf(b, 32→StringCchPrintfA(b, 32 + 1», "%s", s); b[32] = 0; puts(b);',
    'BYTE b[64], *p = b; «p += sprintf((char *)p, "%d", n)→StringCchPrintfA((char *)p, ARRAYSIZE(b), "%d", n); p += strlen((char *)p)»; use(p);',
    "TCHAR b[64]; «_stprintf(b,→StringCchPrintf(b, ARRAYSIZE(b),» Strings.format, w); use(b);",
  ])("%s", (change) => expectChange(change));

  it("drops the padding of a strncpy that nothing is seen to read", () =>
    expectChange("«strncpy(u->name,→StringCchCopyNA(u->name, ARRAYSIZE(u->name),» s, sizeof u->name - 1);", {
      before: "struct user { char name[33]; int id; } *u;",
      review: true,
    }));
});

it("keeps one size for a global that is allocated in several branches", () => {
  const copy = "path = malloc(strlen(s) + 1); strcpy(path, s);";
  const result = fixed(
    `${HEAD}char *path;\nvoid f(const char *s, int n)\n{\n  if (n) { ${copy} }\n  else { ${copy} }\n}\n`,
  );
  expect(new Set(result.match(/path_size\w*/g))).toEqual(new Set(["path_size"]));
  expect(result).not.toContain("strcpy");
});
