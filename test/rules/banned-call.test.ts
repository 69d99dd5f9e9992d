import { describe, expect, test } from "vitest";
import type { Settings } from "../../server/src/engine/settings";
import { functionRow } from "../../server/src/project/settings/declared-functions";
import { applyEdits } from "../../server/src/source/edits";
import { analyze } from "../support/analyze";

const inFunction = (body: string): string => `#include <windows.h>\nvoid f(const char *s) { char t[32];\n${body}\n}\n`;

function loud(source: string, settings: Partial<Settings> = {}, path = "/a.cpp"): string[] {
  const { findings } = analyze(source, { path, settings: { banned: ["sdl", "old_copy"], ...settings } });
  return findings.map(({ rule, severity, callee, banned }) => `${severity} ${rule} ${callee}${banned ? "!" : ""}`);
}

describe("a call is reported once", () => {
  test.each([
    ['strcpy(t, "guest");', "warning banned-call strcpy!"],
    ["lstrcpynA(t, s, sizeof t);", "warning banned-call lstrcpynA!"],
    ['puts(strtok(t, ","));', "warning banned-call strtok!"],
    ['std::strcpy(t, "a");', "warning banned-call strcpy!"],
    ['::lstrcpyA(t, "a");', "warning banned-call lstrcpyA!"],
    ['(strcpy)(t, "a");', "warning banned-call strcpy!"],
    ["int n = 2; n = n *\n lstrlenA(s);", "warning banned-call lstrlenA!"],
    ["ENTER strtok(t, s);", "warning banned-call strtok!"],
    ["helper.old_copy(t, s);", "warning banned-call old_copy!"],
    ["strcpy(t, s);", "warning unsafe-call strcpy!"],
    ['strcpy(t + 30, "long");', "error overflow strcpy!"],
    ["#if 0\nif (s) return strcpy(t, s); else\n#endif", "warning banned-call strcpy!"],
    ["strcpy(t, s); // strsafe-lens-disable-line unsafe-call", "warning banned-call strcpy!"],
  ])("%s", (body, finding) => expect(loud(inFunction(body))).toEqual([finding]));

  test.each([
    "#define SET(d, s) do { strcpy(d, s); } while (0)",
    "#define SET \\\n strcpy(a, b)",
    "#define SET strcpy",
    "#if 0\nvoid g() { *strcpy(a, b) = 0; }\n#endif",
    'const char *copy = strcpy(a, "b");',
  ])("%s", (source) => expect(loud(`${source}\n`)).toEqual(["warning banned-call strcpy!"]));
});

test.each([
  "char *strcpy(char *, const char *);",
  'extern "C" __declspec(dllimport) char *\nstrcpy(char *to, const char *from);',
  "void old_copy(char *to, const char *from) { }",
  "old_copy(to, from) { }",
  "void g() { extern void old_copy(char *, char *); char *gets(); }",
  "#define strcpy(a, b) forbidden\n#undef strcat\n#pragma intrinsic(memcpy)\n#if defined(alloca)\n#endif",
  'void g(File *f) { f->gets(); Text::strcpy(f); puts("strcpy(a, b)"); /* strcpy(a, b) */ }',
  "void g(char *t) { strtok(t, t); } // strsafe-lens-disable-line banned-call",
])("no call: %s", (source) => expect(loud(`${source}\n`)).toEqual([]));

test("an exemption takes back a name with its forms", () => {
  const source = inFunction("memcpy(t, s, lstrlenA(s) & 7);");
  expect(loud(source, { banned: ["!lstrlen", "SDL"] })).toEqual(["warning banned-call memcpy!"]);
});

test("a ban that is an error leaves no banned call as a mere warning", () => {
  expect(loud(inFunction("strcpy(t, s);"), { severities: { "banned-call": "error" } })).toEqual([
    "error banned-call strcpy!",
  ]);
});

test("a declared wrapper is unsafe only when nothing bounds it", () => {
  const functions = [
    functionRow({ name: "put", destination: 1, source: 2 }),
    functionRow({ name: "put_n", destination: 1, source: 2, size: 3 }),
  ];
  expect(loud(inFunction('put(t, s); put(t, "a"); put_n(t, s, 32);'), { functions })).toEqual([
    "warning unsafe-call put",
    "hint unsafe-call put",
  ]);
});

describe("its fixes", () => {
  const firstFix = (body: string, settings: Partial<Settings> = {}) => {
    const source = inFunction(body);
    const analysis = analyze(source, { settings: { banned: ["sdl"], ...settings } });
    const [fix] = analysis.findings.flatMap((finding) => analysis.fixesFor(finding).fixes);
    return fix && { ...fix, result: applyEdits(source, fix.edits) };
  };

  test("are the usual ones", () => {
    expect(firstFix('strcpy(t, "a");')).toMatchObject({
      grade: "safe",
      result: expect.stringContaining("StringCchCopyA") as string,
    });
  });

  test("need review when they write another banned function", () => {
    expect(firstFix("t[0] = 0; strcat(t, s);", { target: "portable" })).toMatchObject({
      grade: "review",
      title: expect.stringContaining("calls strncat, which is banned") as string,
    });
  });

  test("need review in inactive code", () => expect(firstFix("#if 0\nstrcpy(t, s);\n#endif")?.grade).toBe("review"));
});
