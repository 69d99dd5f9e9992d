import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CMAKE, DSP, GNU_MAKE, NMAKE, VCPROJ } from "./build-samples";
import { openBuild, settingsFrom, SOURCES, toolOptions, vcxproj, expectSoundSettings } from "./build-support";
import { damaged } from "./damage";
import { type Files, Tree } from "./tree";

const SIZED = toolOptions({ PreprocessorDefinitions: "SIZE=$(Size)" });
const sizeOf = (value: string, condition = ""): string =>
  `<PropertyGroup><Size Condition="${condition}">${value}</Size></PropertyGroup>`;
const sheet = (body: string): string => `<Project>${body}</Project>`;

describe("MSBuild", () => {
  test.each([
    ["'$(Size)'=='4' or '$(Unset)'==''", "8"],
    ["('$(Platform)'=='x64' OR '$(Platform)'=='win32') And !('$(Configuration)'=='Debug')", "8"],
    ["'$(Platform)'=='x64' and ('a'=='a' or 'b'=='b')", "4"],
    ["$(Configuration) != Release", "4"],
    ["Exists('src\\A.c')", "8"],
    ["!exists('$(ProjectDir)src')", "4"],
    ["$(Configuration.StartsWith('Rel'))", "8"],
    ["'$(Configuration.Contains('Debug'))' == 'true'", "4"],
    ["$(Size) &gt;= 4", "8"],
    ["'$(VisualStudioVersion)' == '17.0'", undefined],
    ["'a' == ", undefined],
    ["('a' == 'a'", undefined],
  ])("decides the condition %s", (condition, size) => {
    const { defines } = settingsFrom({ "app.vcxproj": vcxproj(sizeOf("4") + sizeOf("8", condition) + SIZED) });
    expect(defines?.SIZE).toBe(size);
  });

  test.each<[string, string, Files]>([
    ["a default", sizeOf("8", "'$(Size)'==''") + SIZED, {}],
    ["a property that is set after its use", SIZED + sizeOf("8"), {}],
    [
      "Otherwise",
      `<Choose><When Condition="'$(Platform)'=='x64'">${sizeOf("4")}</When><Otherwise>${sizeOf("8")}</Otherwise></Choose>${SIZED}`,
      {},
    ],
    ["Directory.Build.props", SIZED, { "Directory.Build.props": sheet(sizeOf("8")) }],
    ["Directory.Build.targets", sizeOf("4") + SIZED, { "Directory.Build.targets": sheet(sizeOf("8")) }],
    ["a wildcard import", `<Import Project="sheets\\*.props" />${SIZED}`, { "sheets/one.props": sheet(sizeOf("8")) }],
    [
      "a sheet found above another",
      `<Import Project="a\\b\\one.props" />${SIZED}`,
      {
        "a/b/one.props": sheet(
          `<Import Project="$([MSBuild]::GetPathOfFileAbove('two.props', '$(MSBuildThisFileDirectory)../'))" />`,
        ),
        "two.props": sheet(sizeOf("8")),
      },
    ],
    ["AdditionalOptions", toolOptions({ AdditionalOptions: '/W4 /D "SIZE=8" %(AdditionalOptions)' }), {}],
  ])("takes a value from %s", (_, body, files) => {
    expect(settingsFrom({ "app.vcxproj": vcxproj(body), ...files })).toMatchObject({
      defines: { SIZE: "8" },
      isReadInFull: true,
      problems: [],
    });
  });

  test.each([
    ['<ClCompile Include="**\\*.c" />', true],
    ['<ClCompile Include="src\\?.c" Exclude="src\\a.c" />', false],
    ['<ClCompile Include="src\\*.c" /><ClCompile Remove="src\\a.c" />', false],
    ['<ClCompile Include="src\\a.c"><ExcludedFromBuild>true</ExcludedFromBuild></ClCompile>', false],
    ["<ClCompile Include=\"src\\a.c\" Condition=\"'$(Platform)'=='x64'\" />", false],
  ])("with %s, builds the file: %s", (items, isBuilt) => {
    expect(settingsFrom({ "app.vcxproj": vcxproj("", { items }) }).isReadInFull).toBe(isBuilt);
  });

  test("finds a file through shared items", () => {
    const files = {
      "vs/app.vcxproj": vcxproj(`<Import Project="..\\src\\shared.vcxitems" />${sizeOf("8")}${SIZED}`, { items: "" }),
      "src/shared.vcxitems": sheet('<ItemGroup><ClCompile Include="$(MSBuildThisFileDirectory)a.c" /></ItemGroup>'),
    };
    expect(settingsFrom(files)).toMatchObject({ defines: { SIZE: "8" }, isReadInFull: true });
  });

  test("gives the platforms' pointer sizes and the packing", () => {
    const project = vcxproj(toolOptions({ StructMemberAlignment: "2Bytes" }), { platforms: ["ARM64", "Win32"] });
    expect(settingsFrom({ "app.vcxproj": project })).toMatchObject({ pointerSizes: [4, 8], packing: 2 });
  });

  test("names everything that it could not read, in one message", () => {
    const body = `<Import Project="gone.props" />${toolOptions({ PreprocessorDefinitions: "$(Extra)", AdditionalIncludeDirectories: "incldue;$(Boost);C:\\sdk" })}`;
    expect(settingsFrom({ "app.vcxproj": vcxproj(body) })).toMatchObject({
      isReadInFull: false,
      showsCharacterSet: false,
      problems: [
        'app.vcxproj:4 this build file is read only in part: "gone.props" was not read (no such file); $(Extra) has no known value; the include path "incldue" does not exist',
      ],
    });
  });

  test("wins over c_cpp_properties.json, whose generated defines say nothing", () => {
    const properties = (...defines: string[]) => ({
      ".vscode/c_cpp_properties.json": JSON.stringify({ configurations: [{ defines }] }),
    });
    expect(settingsFrom(properties("_DEBUG", "UNICODE", "_UNICODE", "OWN")).defines).toEqual({ OWN: "1" });
    expect(settingsFrom({ ...properties("UNICODE"), "app.vcxproj": vcxproj("") }, "src/b.c").defines).toEqual({});
  });
});

test.each<[string, Files]>([
  ["ForcedIncludeFiles", { "app.vcxproj": vcxproj(toolOptions({ ForcedIncludeFiles: "include\\x.h" })) }],
  ["/FI", { "app.vcxproj": vcxproj(toolOptions({ AdditionalOptions: '/FI"include\\x.h"' })) }],
  [
    "c_cpp_properties.json",
    {
      ".vscode/c_cpp_properties.json":
        '{ "configurations": [{ "forcedInclude": ["${workspaceFolder}/Include/x.h"] }] }',
    },
  ],
  ...[
    "-include Include/x.h",
    "--include=Include/x.h",
    "-imacros Include/x.h",
    "-Xclang -include -Xclang Include/x.h",
    "-FI Include/x.h",
  ].map((option): [string, Files] => [
    option,
    { "compile_commands.json": JSON.stringify([{ directory: ".", file: "src/a.c", command: `cc ${option}` }]) },
  ]),
])("a forced include is read from %s", (_, files) => {
  expect(settingsFrom(files).forcedIncludes).toEqual(["Include/x.h"]);
});

describe(".vcproj", () => {
  test("gives what its configurations agree on", () => {
    expect(settingsFrom({ "app.vcproj": VCPROJ })).toEqual({
      defines: { UNICODE: "1", _UNICODE: "1", SIZE: "8", NAME: '"x"' },
      varyingMacros: ["_DEBUG"],
      macroValues: { _DEBUG: ["1", null] },
      includePaths: ["Include"],
      forcedIncludes: [],
      pointerSizes: [4, 8],
      packing: 2,
      msvc: "old",
      showsCharacterSet: true,
      isReadInFull: true,
      problems: [],
    });
  });

  test("gives a file its own options in the configurations that build it", () => {
    const { defines, language, pointerSizes } = settingsFrom({ "app.vcproj": VCPROJ }, "src/b.c");
    expect([defines, language, pointerSizes]).toEqual([{ UNICODE: "1", _UNICODE: "1", OWN: "1" }, "cpp", [8]]);
  });

  test("inherits sheets and their user macros", () => {
    const files = {
      "app.vcproj": VCPROJ.replace(/InheritedPropertySheets=".*"/, "").replaceAll(
        'CharacterSet="1"',
        'InheritedPropertySheets=".\\all.vsprops"',
      ),
      "all.vsprops": `<VisualStudioPropertySheet CharacterSet="2"><UserMacro Name="Depth" Value="3" />
        <Tool Name="VCCLCompilerTool" PreprocessorDefinitions="DEPTH=$(Depth)" /></VisualStudioPropertySheet>`,
    };
    expect(settingsFrom(files).defines).toEqual({ _MBCS: "1", DEPTH: "3", SIZE: "8", NAME: '"x"' });
  });

  test("gives way to the project that it was converted to", () => {
    expect(settingsFrom({ "app.vcproj": VCPROJ, "app.vcxproj": vcxproj("") }).varyingMacros).toEqual([]);
  });
});

test(".dsp gives the options of the project and of each file", () => {
  expect(settingsFrom({ "app.dsp": DSP })).toMatchObject({
    varyingMacros: ["NDEBUG", "_DEBUG"],
    includePaths: ["Include"],
    packing: 1,
    pointerSizes: [4],
  });
  expect(settingsFrom({ "app.dsp": DSP }, "src/b.c").defines).toEqual({ NDEBUG: "1", _MBCS: "1", OWN: "1" });
});

test("a makefile settles what every arm of its conditions defines", () => {
  expect(settingsFrom({ makefile: NMAKE })).toMatchObject({
    defines: { UNICODE: "1" },
    varyingMacros: ["SIZE"],
    includePaths: ["Include"],
    showsCharacterSet: true,
    isReadInFull: false,
    problems: [],
  });
});

test("a makefile beside a project unsettles what only it defines", () => {
  expect(settingsFrom({ makefile: NMAKE, "app.vcxproj": vcxproj("") }).varyingMacros).toEqual(["UNICODE", "SIZE"]);
});

test("a makefile beside a project adds the platforms that it tells apart", () => {
  const makefile = `!IF "$(CPU)" == "AMD64"\nBITS = 64\n!ELSEIF "$(CPU)" == "i386"\nBITS = 32\n!ENDIF\n${NMAKE}`;
  expect(settingsFrom({ makefile, "app.vcxproj": vcxproj("") }).pointerSizes).toEqual([4, 8]);
});

test("a makefile needs no link rule to give a source's options", () => {
  expect(settingsFrom({ makefile: "a.obj: src/a.c\n\tcl /c /DSIZE=8 src/a.c" }).defines).toEqual({ SIZE: "8" });
});

test("a CMake list settles what it always defines on Windows", () => {
  const { defines, varyingMacros, includePaths } = settingsFrom({ "CMakeLists.txt": CMAKE });
  expect([defines, varyingMacros, includePaths]).toEqual([
    { SIZE: "8", UNICODE: "1", _UNICODE: "1" },
    ["DEPTH"],
    ["Include"],
  ]);
});

test.each([
  [
    "app.vcproj",
    VCPROJ.slice(0, VCPROJ.indexOf("<Files>")),
    "app.vcproj:14 this build file is ignored: it ends before </VisualStudioProject>",
  ],
  ["app.dsp", "audio", 'app.dsp:1 this build file is ignored: it has no "# Begin Project" line'],
  [
    "CMakeLists.txt",
    "project(a)\nadd_executable(a src/a.c",
    'CMakeLists.txt:2 this build file is ignored: the bracket after "add_executable" is never closed',
  ],
  [
    "makefile",
    `!include rules.mk\n${NMAKE}`,
    'makefile:1 this build file is read only in part: "rules.mk" was not read',
  ],
])("a broken %s gets one message", (name, text, problem) => {
  expect(settingsFrom({ [name]: text }).problems).toEqual([problem]);
});

test.each([
  ["app.vcproj", VCPROJ],
  ["app.dsp", DSP],
  ["makefile", NMAKE],
  ["GNUmakefile", GNU_MAKE],
  ["CMakeLists.txt", CMAKE],
  ["app.vcxproj", vcxproj(sizeOf("8", "!('$(A)'=='' and Exists('$(B.Trim())')) or 1 &lt; 2") + SIZED)],
])("a damaged %s gives sound answers and at most one warning", (name, text) => {
  const tree = new Tree(SOURCES);
  fc.assert(
    fc.property(damaged(text), (contents) => {
      tree.write(name, contents);
      expectSoundSettings(tree);
      for (const { sources } of openBuild(tree).build.programsOf(tree.path("src/a.c"), tree.path("src")))
        expect(sources).toContain(tree.path("src/a.c"));
    }),
    { seed: 11, numRuns: 200 },
  );
});

test.each([
  [
    "makefile",
    `A = x\n${"A = $(A) $(A)\n".repeat(80)}B = $(B2) $(B2)\nB2 = $(B) $(B)\napp.exe: src/a.obj $(B)\n\tlink $(A)\n`,
  ],
  [
    "CMakeLists.txt",
    `set(A x)\n${'set(A ${A} ${A} "${A}${A}")\n'.repeat(30)}include(CMakeLists.txt)\nadd_executable(app src/a.c)\n`,
  ],
])("a %s whose variables double or refer to themselves is still read", (name, text) => {
  const tree = new Tree({ ...SOURCES, [name]: text });
  expect(openBuild(tree).build.programsOf(tree.path("src/a.c"), tree.path("src"))).toHaveLength(1);
});
