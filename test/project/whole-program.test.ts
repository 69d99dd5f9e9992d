import { describe, expect, test } from "vitest";
import { callersOf } from "../../server/src/model/call-graph";
import { Project } from "../../server/src/project/project";
import { LineIndex } from "../../server/src/source/lines";
import { initSyntax } from "../../server/src/syntax/parse/grammars";
import { openProject } from "./open-project";
import { type Files, Tree } from "./tree";

await initSyntax();

/** The errors and warnings of a file, each as its line and severity. */
function faultsIn(project: Project, file: string): string[] {
  const { findings, input, skipped } = project.analyze(file);
  expect(skipped).toEqual([]);
  const lines = new LineIndex(input.text);
  return findings
    .filter(({ rule, severity }) => rule !== "unsafe-call" && (severity === "error" || severity === "warning"))
    .map(({ span, severity }) => `${lines.positionAt(span.start).line + 1} ${severity}`);
}

/** Compares each source's faults with its `// error` and `// warning` marks. */
function expectMarks(files: Record<string, string>): void {
  const { tree, project } = openProject(files);
  for (const [name, text] of Object.entries(files).filter(([each]) => /\.c(pp)?$/.test(each))) {
    const marks = text.split("\n").flatMap((line, at) => {
      const mark = /\/\/ (error|warning)$/.exec(line)?.[1];
      return mark ? [`${at + 1} ${mark}`] : [];
    });
    expect(faultsIn(project, tree.path(name)), name).toEqual(marks);
  }
}

const fill = (bytes: number) => `void fill(char *p) { memset(p, 0, ${bytes}); }\n`;
const main = (mark = "") => `void fill(char *p);\nint main(void) { char b[8];\nfill(b); ${mark}\nreturn b[0]; }\n`;

describe("a callee in another file", () => {
  test("is followed whatever its name, through a third file too", () =>
    expectMarks({
      "include/api.h": "char *grab(int n); void clear(char *p); void mark(int slot); int width(void);\n",
      "src/app/main.c": `#include "api.h"
        void a(void) { char *p = grab(4); p[3] = 0;
          p[4] = 0; // error
        }
        void b(void) { char small[8], big[64]; clear(big);
          clear(small); // error
        }
        void c(void) { mark(9);
          mark(10); // error
        }
        void d(void) { char line[8];
          line[width()] = 0; // error
        }`,
      "src/lib/api.c": `static char slots[10];
        char *grab(int n) { return malloc(n); }
        void clear(char *p) { fill(p); }
        void mark(int slot) { slots[slot] = 1; }
        int width(void) { return 8; }`,
      "src/lib/deep/fill.c": fill(64),
    }));

  test("is found through a using directive, and not in an unnamed namespace", () =>
    expectMarks({
      "main.cpp": `namespace app { namespace ui { void fill(char *p); } namespace other { void wipe(char *p); } }
        using namespace app::ui;
        void clear(char *p);
        void f() { char b[8]; clear(b); wipe(b);
          fill(b); // error
        }`,
      "ui.cpp": `namespace app { namespace ui { ${fill(9)} } namespace other { void wipe(char *p) { p[9] = 0; } } }
        namespace { extern "C" { void clear(char *p) { p[9] = 0; } } }`,
    }));

  test("runs with its own file's macros, types, constants and statics", () =>
    expectMarks({
      "main.c": `#define COUNT 100
        typedef long long cell; enum { LAST = 99 }; static char table[2];
        static void helper(char *p) { p[50] = 0; }
        void fill(char *p); void put(int i);
        void f(void) { char fits[8], small[7]; fill(fits); put(30);
          fill(small); // error
          put(32); // error
        }`,
      "fill.c": `#define COUNT 4
        typedef short cell; enum { LAST = 1 }; static char table[32];
        static void helper(char *p) { p[LAST] = 0; }
        void fill(char *p) { helper(p); memset(p, 0, COUNT * sizeof(cell)); }
        void put(int i) { table[i] = 0; }`,
    }));

  test("may change a global that the caller has set", () =>
    expectMarks({
      "main.c": "extern int at; void reset(char *p);\nvoid f(void) { char b[8]; at = 20; reset(b); b[at] = 0; }",
      "reset.c": "int at;\nvoid reset(char *p) { p[0] = 0; at = 0; }",
    }));

  test("does not mistake a function pointer for a static of its own", () =>
    expectMarks({
      "main.c": `void apply(void (*f)(char *), char *p);
        static void step(char *p) { p[0] = 0; }
        void f(void) { char b[8]; apply(step, b); }`,
      "apply.c": "static void step(char *p) { p[50] = 0; }\nvoid apply(void (*f)(char *), char *p) { f(p); }",
    }));

  test("keeps a fault of its own to itself", () =>
    expectMarks({
      "main.c": main(),
      "fill.c": "void fill(char *p) { char own[2]; p[0] = 0;\nown[2] = 0; // error\n}",
    }));

  test("may be a method, unless it is virtual", () =>
    expectMarks({
      "box.h": "struct Box { void Get(char *p); virtual void Put(char *p); };\nstruct Bag { void Get(char *p); };\n",
      "box.cpp": '#include "box.h"\nvoid Box::Get(char *p) { p[9] = 0; }\nvoid Box::Put(char *p) { p[9] = 0; }',
      "bag.cpp": '#include "box.h"\nvoid Bag::Get(char *p) { p[0] = 0; }',
      "main.cpp": `#include "box.h"
        void f(Box *box, Bag &bag) { char b[8]; bag.Get(b); box->Put(b);
          box->Get(b); // error
        }`,
    }));

  test("is not one that is static, by a word or by a macro", () =>
    expectMarks({ "main.c": main(), "a.c": `static ${fill(64)}`, "b.c": `#define LOCAL static\nLOCAL ${fill(64)}` }));
});

describe("a name that two files define", () => {
  test("is unknown when nothing tells which is meant", () =>
    expectMarks({ "main.c": main(), "win/fill.c": fill(64), "unix/fill.c": fill(4) }));

  test("is the one beside the program's own entry point", () =>
    expectMarks({ "a/main.c": main("// error"), "a/fill.c": fill(64), "b/main.c": main(), "b/fill.c": fill(4) }));

  test("is never that of another program", () =>
    expectMarks({
      "a/main.c": main(),
      "b/main.c": main("// error"),
      "b/fill.c": fill(64),
      "a/tool.c": `${fill(64)}int main() {}`,
    }));

  test("is the one that the build links", () => {
    const project = (...names: string[]) =>
      `<Project><ItemGroup>${names.map((name) => `<ClCompile Include="${name}" />`).join("")}</ItemGroup></Project>`;
    expectMarks({
      "one.vcxproj": project("one.c", "big.c"),
      "two.vcxproj": project("two.c", "small.c"),
      "one.c": main("// error"),
      "two.c": main(),
      "big.c": fill(64),
      "small.c": fill(4),
    });
  });
});

describe("an extern variable", () => {
  test("has the text, the number or the length of its definition", () =>
    expectMarks({
      "use.c": `extern const char *const EDITION; extern const char NAME[]; extern const int LIMIT; extern char line[];
        void f(void) { char b[8], big[32]; strcpy(big, EDITION); strcpy(big, NAME); line[15] = 0;
          strcpy(b, EDITION); // error
        }
        void g(void) { char b[8];
          strcpy(b, NAME); // error
        }
        void h(void) { char b[8];
          b[LIMIT] = 0; // error
        }
        void i(void) {
          line[16] = 0; // error
        }`,
      "data.c": `enum { HALF = 4 };
        const char *const EDITION = "Community Preview"; const char NAME[] = "a long name";
        const int LIMIT = 2 * HALF; char line[4 * HALF];`,
    }));

  const gradeWith = (declaration: string, others: Files) => {
    const use = `#include <windows.h>\n${declaration}\nvoid f(const char *s) { lstrcpyA(path, s); }\n`;
    const { tree, project } = openProject({ "use.c": use, ...others });
    const analysis = project.analyze(tree.path("use.c"));
    return analysis.findings.map((finding) => analysis.fixesFor(finding).fixes.some(({ grade }) => grade === "safe"));
  };

  test("gives a safe fix only with a bound that the definition confirms", () => {
    const stated = "extern char path[80];";
    expect(gradeWith(stated, { "data.c": "char path[80];" })).toEqual([true]);
    expect(gradeWith('#include "all.h"', { "all.h": "#define EXTERN extern\nEXTERN char path[80];" })).toEqual([true]);
    const unconfirmed: Files[] = [{ "data.c": "char path[260];" }, { "data.c": "char path[40];" }, {}];
    for (const others of unconfirmed) expect(gradeWith(stated, others)).toEqual([false]);
    expect(gradeWith(`void g(void) { ${stated} }\nextern char path[];`, {})).toEqual([false]);
  });

  test("is judged by its definition, or else gives only a warning", () =>
    expectMarks({
      "use.c": `extern char longer[8], shorter[80], unseen[8];
        void f(void) { longer[20] = 0; }
        void g(void) { extern char local[8]; local[20] = 0; }
        void h(void) {
          shorter[20] = 0; // error
        }
        void i(void) {
          unseen[20] = 0; // warning
        }`,
      "data.c": "char longer[80], shorter[8], local[80];",
    }));
});

test("two definitions that could be meant are named so that they can be told apart", () => {
  const { tree, project } = openProject({ "main.c": main(), "one/util/fill.c": fill(4), "two/util/fill.c": fill(9) });
  const { model } = project.analyze(tree.path("main.c"));
  expect(model.linked.definerOf("fill", model)).toEqual({
    reason: "both one/util/fill.c and two/util/fill.c define it, and no build file says which is meant",
  });
});

test("the callers of a function are those of its own program", () => {
  const { tree, project } = openProject({
    "a/main.c": main(),
    "a/fill.c": fill(4),
    "b/main.c": main(),
    "b/fill.c": fill(4),
  });
  const { model } = project.analyze(tree.path("a/fill.c"));
  const [callers] = model.unit.functions.map((handle) => callersOf(model, handle));
  expect(callers?.calls.map((call) => tree.name(call.model.unit.path))).toEqual(["a/main.c"]);
  expect(callers?.doubt()).toBeUndefined();
  project.setDocument(tree.path("a/main.c"), `${main()}void (*hook)(char *) = fill;`);
  const edited = project.analyze(tree.path("a/fill.c")).model;
  expect(edited.unit.functions.map((handle) => callersOf(edited, handle).doubt())).toEqual([
    expect.stringMatching(/main.c/),
  ]);
});

test("a size parameter reaches only the callers that the build links with the function", () => {
  const copy = '#include <windows.h>\nvoid fill(char *p) { strcpy(p, getenv("A")); }\n';
  const { tree, project } = openProject({
    Makefile: "a: a.o first.o\n\t$(CC) -o a a.o first.o\nb: b.o second.o\n\t$(CC) -o b b.o second.o\n",
    "a.c": main(),
    "b.c": main(),
    "first.c": copy,
    "second.c": copy,
  });
  const analysis = project.analyze(tree.path("first.c"));
  const [fix] = analysis.findings.flatMap((finding) => analysis.fixesFor(finding).fixes);
  expect([...new Set(fix?.edits.map(({ path }) => tree.name(path)))].sort()).toEqual(["a.c", "first.c"]);
});

test.each([
  ["NULL", true],
  ["/* none; */ NULL", true],
  ['"x" /* never NULL */', false],
])("a caller in another file that passes %s decides whether lstrcpy's source is tested", (argument, isTested) => {
  const { tree, project } = openProject({
    "main.c": `#include <windows.h>\nvoid show(const char *s);\nint main(void) { show(${argument}); return 0; }`,
    "show.c": '#include <windows.h>\nvoid show(const char *s) { char b[8] = ""; lstrcpyA(b, s); puts(b); }',
  });
  const analysis = project.analyze(tree.path("show.c"));
  const [fix] = analysis.findings.flatMap((finding) => analysis.fixesFor(finding).fixes);
  expect(fix?.edits.some(({ text }) => /if \(s\)|IGNORE_NULLS/.test(text))).toBe(isTested);
});

describe("the callers of a static function", () => {
  function doubtWith(files: Files): string | undefined {
    const { tree, project } = openProject({ "api.h": "", ...files });
    const { model } = project.analyze(tree.path("main.c"));
    return callersOf(model, model.unit.functions[0] ?? expect.fail("no function")).doubt();
  }
  const source = (body: string) => `#include "api.h"\nstatic ${fill(4)}void f(void) { char b[8]; fill(b); ${body} }`;

  test("are all known when its name is otherwise that of a variable or a member", () => {
    const body = "for (int fill = 0; fill < 2; fill++) b[fill] = style. /* solid */ fill;";
    expect(doubtWith({ "main.c": source(body) })).toBeUndefined();
  });

  test("may include a macro of a header", () => {
    const files = { "api.h": "#define WIPE(p) fill(p)\n", "main.c": `${source("")}\nvoid g(char *p) { WIPE(p); }` };
    expect(doubtWith(files)).toBe("api.h names 'fill'");
  });
});

describe("in the editor", () => {
  test("a document hears of a definition that changes or appears, and of nothing else", () => {
    const { tree, project } = openProject({ "main.c": main(), "fill.c": "", "other.c": "" });
    const document = tree.path("main.c");
    project.setDocument(document, main());
    expect(faultsIn(project, document)).toEqual([]);
    expect(project.setDocument(tree.path("other.c"), "int other;")).toEqual([]);
    expect(project.setDocument(tree.path("fill.c"), fill(64))).toEqual([document]);
    expect(faultsIn(project, document)).toEqual(["3 error"]);
    expect(project.setDocument(tree.path("fill.c"), fill(8))).toEqual([document]);
    expect(faultsIn(project, document)).toEqual([]);
  });

  test("a large program is indexed in the background", async () => {
    const others = Object.fromEntries(Array.from({ length: 50 }, (_, at) => [`other${at}.c`, ""]));
    const tree = new Tree({ ...others, "main.c": main(), "fill.c": fill(64) });
    let wake = () => {};
    const project = new Project({ roots: [tree.root], onIndexed: () => wake() });
    project.setDocument(tree.path("main.c"), main());
    expect(faultsIn(project, tree.path("main.c"))).toEqual([]);
    // The listing of the workspace may have gone to the background first.
    while (faultsIn(project, tree.path("main.c")).length === 0) await new Promise<void>((resolve) => (wake = resolve));
    expect(faultsIn(project, tree.path("main.c"))).toEqual(["3 error"]);
  });
});
