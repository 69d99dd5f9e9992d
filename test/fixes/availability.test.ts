// The include and the new calls exist in every build and link.
import { describe, expect, it } from "vitest";
import { openProject } from "../project/open-project";
import { fixed, fixProject, offers } from "../support/fixing";

const COPY = "void f(const char *s)\n{\n    char b[8];\n    strcpy(b, s);\n}\n";

describe("code with names that strsafe.h defines", () => {
  it.each([
    `enum status { S_OK, S_EMPTY };\n${COPY}`,
    `typedef unsigned int DWORD;\n${COPY}`,
    `#define FAILED 1\n${COPY}`,
    `${COPY}int g(void) { enum { SUCCEEDED } state = SUCCEEDED; return state; }`,
  ])("gets ISO C: %s", (source) => {
    const result = fixed(`#include <string.h>\n${source}`);
    expect(result).toContain("snprintf(b, sizeof(b)");
    expect(result).not.toContain("strsafe");
  });

  it("gets strsafe when they come from Windows", () =>
    expect(fixed(`#include <windows.h>\n${COPY}HRESULT g(void) { return S_OK; }`)).toContain("StringCchCopyA"));
});

it("asks for review where the code has a name of stdio.h for itself", () =>
  expect(offers(`#include <string.h>\nstatic void remove(int id) {}\n${COPY}`).fixes[0]?.title).toMatch(
    /declares 'remove' too/,
  ));

describe("a fragment", () => {
  const main = (around: string): string =>
    `#include <windows.h>\n${around.replace("@", '\n#include "part.inl"\n')}\n${COPY}`;
  const part = COPY.replace("f(", "g(");

  it.each(["namespace n {@}", "struct S {@};"])("in %s has its includer include the header", (around) => {
    const { files } = fixProject({ "main.cpp": main(around), "part.inl": part });
    expect(files["part.inl"]).toMatch(/^void g[^#]*StringCchCopyA[^#]*$/);
    expect(files["main.cpp"]).toMatch(
      /^#include <windows.h>\n#define STRSAFE_NO_DEPRECATE\n#include <strsafe.h>\n[^#]*#include "part.inl"[^#]*$/,
    );
  });

  it.each([
    '#define BEGIN namespace n {\n#define END }\nBEGIN\n#include "part.inl"\nEND\n',
    '#define PART "part.inl"\nnamespace n {\n#include PART\n}\n',
  ])("is known for one in %j", (text) =>
    expect(fixProject({ "main.cpp": `#include <windows.h>\n${text}`, "part.inl": part }).files["part.inl"]).toMatch(
      /^void g[^#]*StringCchCopyA[^#]*$/,
    ),
  );

  it('in extern "C" includes it itself', () =>
    expect(fixProject({ "main.cpp": main('extern "C" {@}'), "part.inl": part }).files["part.inl"]).toContain(
      "<strsafe.h>",
    ));
});

it("does not define STRSAFE_NO_DEPRECATE in a second way", () =>
  expect(fixed(`#include <windows.h>\n${COPY}#define STRSAFE_NO_DEPRECATE 1\n`)).toContain(
    "#ifndef STRSAFE_NO_DEPRECATE\n#define STRSAFE_NO_DEPRECATE 1\n#endif\n#include <strsafe.h>",
  ));

describe("code that other systems build too", () => {
  it("needs review for a call that ISO C has no form of", () =>
    expect(
      offers(`#ifdef _WIN32\n#include <windows.h>\n#endif\n${COPY.replace("strcpy", "lstrcpyA")}`).fixes[0]?.title,
    ).toMatch(/other systems lack/));

  it("keeps strsafe.h from them when it has no Windows header to follow", () =>
    expect(
      fixed(`#include <string.h>\n#ifdef _WIN32\n${COPY}#else\n#include <unistd.h>\n#endif\nvoid g(void) {}\n`),
    ).toContain("#ifdef _WIN32\n#define STRSAFE_NO_DEPRECATE\n#include <strsafe.h>\n#endif"));
});

describe("a program with no C library", () => {
  const source = `#include <windows.h>\n#pragma comment(linker, "/NODEFAULTLIB")
void f(const char *s)\n{\n    char a[8], b[8];\n    lstrcpyA(a, s);\n    wsprintfA(b, "%s", s);\n}\n`;
  const after = (includeReview: boolean): string | undefined => {
    const { tree, project } = openProject({ "tiny.c": source });
    return project.fixAll([tree.path("tiny.c")], { includeReview }).changes[0]?.after;
  };

  it("copies with lstrcpyn, and gets no strsafe", () =>
    expect(after(false)).toBe(source.replace("lstrcpyA(a, s)", "lstrcpynA(a, s, ARRAYSIZE(a))")));

  it("formats with wnsprintf after a review", () =>
    expect(after(true)).toMatch(/<shlwapi.h>[^]*wnsprintfA\(b, ARRAYSIZE\(b\), "%s", s\)/));
});

it.each(["enum status { S_OK };", "#include <unistd.h>"])(
  "gives a header ISO C when a file that includes it has %s",
  (text) =>
    expect(
      fixProject({ "util.h": `#include <string.h>\n${COPY}`, "main.c": `#include "util.h"\n${text}\n` }).files[
        "util.h"
      ],
    ).toContain("snprintf"),
);

describe("a source that no build file lists", () => {
  function titleBeside(files: Record<string, string>, source: string): string | undefined {
    const { tree, project } = openProject({ ...files, "a.c": source });
    const analysis = project.analyze(tree.path("a.c"));
    return analysis.findings.flatMap((finding) => analysis.fixesFor(finding).fixes)[0]?.title;
  }

  it.each<[Record<string, string>, string]>([
    [{ "build.sh": "gcc a.c -o a" }, "snprintf"],
    [{ "meson.build": "executable('a', 'a.c')" }, "snprintf"],
    [{ "main.c": "#include <sys/socket.h>\n" }, "snprintf"],
    [{ "build.sh": "i686-w64-mingw32-gcc a.c -o a.exe" }, "StringCchCopyA"],
    [{ "main.c": "#ifndef _WIN32\n#include <unistd.h>\n#endif\n" }, "StringCchCopyA"],
  ])("beside %j gets %s", (files, name) =>
    expect(titleBeside(files, `#include <string.h>\n${COPY}`)).toBe(`Replace with ${name}`),
  );

  it.each<Record<string, string>>([
    { "build.cmd": "cl /LD a.c /link -export:Name" },
    { "build.sh": "i686-w64-mingw32-gcc -shared a.c -o a.dll" },
    { "stub.asm": "call _Name" },
    { "host.c": "#define LOAD(name) GetProcAddress(0, #name)\nvoid h(void) { LOAD(Name); }\n" },
  ])("keeps its signatures for review beside %j", (files) =>
    expect(
      titleBeside(
        files,
        "#include <windows.h>\nvoid Name(char *out) { strcpy(out, text()); }\nvoid g(void) { char b[9]; Name(b); }\n",
      ),
    ).toMatch(/called from outside/),
  );
});
