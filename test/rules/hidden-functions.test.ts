import { describe, expect, it } from "vitest";
import { analyze } from "../support/analyze";
import { casesFor, CPP, HEADERS } from "./cases";

const { error } = casesFor("overflow");
const FAULT = `char b[2]; strcpy(«b», "long");`;

error("in a function that macros hide", {
  "opened and closed by macros": [
    `#define STEP(name) static int do_##name(int n) { char b[2];
    #define DONE return 0; }
    STEP(one)
      if (n) { strcpy(«b», "long"); }
    DONE
    STEP(two)
      strcpy(«b», "longer");
    DONE
    void after(void) { ${FAULT} }`,
  ],
  "opened through a second macro, and closed by hand": [
    `#define OPEN {\n#define STEP(name) void name(void) OPEN\nSTEP(one)\n  ${FAULT}\n}\nvoid after(void) { ${FAULT} }`,
  ],
  "whose braces alone are macros": [`#define BEGIN {\n#define END }\nvoid run(int n)\nBEGIN\n  ${FAULT}\nEND\n`],
  "after a table that macros open and close": [
    `#define TABLE(name) static const int name[] = {\n#define END_TABLE 0 };\nTABLE(t)\n1, 2,\nEND_TABLE\nvoid after(void) { ${FAULT} }`,
  ],
  "after one that is never closed": [
    `#define STEP(name) void name(void) {\nSTEP(one)\n  use(0);\nUNKNOWN_END\nvoid after(void)\n{ ${FAULT} }`,
  ],
  "named like an empty macro": [`#ifndef LOGS\n#define note\n#endif\nvoid note(const char *f, ...) { ${FAULT} }`],
  "named like a macro in capitals": [
    `#ifndef LOGS\n#define NOTE(...) ((void)0)\n#endif\nvoid NOTE(const char *f, ...) { ${FAULT} }`,
  ],
});

error(
  "in C++ that macros or managed code hide",
  {
    "between namespace macros": [
      `#define ENTER namespace a { namespace b {\n#define LEAVE } }
      ENTER\nint one() { return 1; }\nLEAVE\nENTER\nstatic char g[2];\nvoid two() { strcpy(«g», "long"); }\nLEAVE\n`,
    ],
    "whose header ends a macro": [
      `#define ACTION(name) public: int name##_id; private: void on_##name(int n)\nclass A { ACTION(go) { ${FAULT} } };`,
    ],
    "in a class that a macro opens": [
      `#define SUITE(name) class name { public:\n#define END_SUITE };\nSUITE(A)\n  void run() { ${FAULT} }\nEND_SUITE\n`,
    ],
    "with handles": [
      `array<String^>^ Names(String ^ first, int% count) { String^ s = gcnew String(first); ${FAULT} return nullptr; }`,
    ],
    "in a managed class": [
      `public ref class Form : public Base { char m[2]; System::Void Load(Object^ o) { strcpy(«m», "long"); } };`,
    ],
    "with attributes and handles of handles": [`void Get(String^% name, [Out] int% size) { ${FAULT} }`],
    "in a property": [`ref class A { public: property int Size { int get() { ${FAULT} return 0; } } };`],
    "in a finalizer": [`ref class A { !A() { ${FAULT} } };`],
    "in for each": [`void All(List<String^>^ all) { for each (String^ s in all) { ${FAULT} } }`],
  },
  CPP,
);

describe("code that stands in no function", () => {
  const skipsOf = (source: string) => analyze(source, { path: "a.cpp" }).skipped.map(({ reason }) => reason);

  it.each([
    `HANDLER(a)\n  strcpy(b, "x");\nEND_HANDLER`,
    `HANDLER(a)\n  if (n) { strcpy(b, s); }\nEND_HANDLER`,
    `auto f = [](char *b) { strcpy(b, "x"); };`,
    `#define SETTER(name) void name(char *b) { strcpy(b, "x"); }\nSETTER(reset)\n`,
    `void outer() {\n  struct Local { static void set(char *b) { strcpy(b, "x"); } };\n}`,
  ])("is reported: %s", (source) => {
    expect(skipsOf(source)).toEqual([expect.stringMatching(/^the code at line [12] was not analysed/)]);
  });

  it("is not taken from prototypes and tables", () => {
    const source = `${HEADERS}LPSTR\nlstrcpyA(LPSTR, LPCSTR);\nchar *strcat(char *, const char *);\nvoid *t[] = { strcpy };`;
    expect(skipsOf(source)).toEqual([]);
  });
});

it("takes a struct whose tag a macro makes for no function", () => {
  const source = `#define WS(x) WS_##x
    typedef struct WS(name) { char text[4]; } NAME;
    struct WS(other) { int n; };
    struct WS_other make(NAME *n) { return other; }`;
  const { skipped, model } = analyze(source);
  expect(skipped).toEqual([]);
  expect(model.unit.functions.map(({ name }) => name)).toEqual(["make"]);
});
