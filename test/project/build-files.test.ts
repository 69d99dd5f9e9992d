import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { UNKNOWN_OPTIONS } from "../../server/src/program/build";
import { splitCommand } from "../../server/src/project/build/compiler-arguments";
import { settingsFrom, SOURCES, expectSoundSettings } from "./build-support";
import { damaged } from "./damage";
import { Tree } from "./tree";

const database = (...entries: object[]): string =>
  JSON.stringify(entries.map((entry) => ({ directory: ".", file: "src/a.c", ...entry })));

const VCXPROJ = `\ufeff<?xml version="1.0" encoding="utf-8"?>
<Project xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
  <ItemGroup>
    <ProjectConfiguration Include="Debug|Win32" /><ProjectConfiguration Include="Release|Win32" />
  </ItemGroup>
  <Import Project="$(VCTargetsPath)\\Microsoft.Cpp.props" />
  <ImportGroup><Import Project="..\\common.props" /></ImportGroup>
  <PropertyGroup Condition="'$(Configuration)|$(Platform)'=='Debug|Win32'"><CharacterSet>Unicode</CharacterSet></PropertyGroup>
  <PropertyGroup Condition="'$(Configuration)|$(Platform)'=='Release|Win32'"><CharacterSet>Unicode</CharacterSet></PropertyGroup>
  <ItemDefinitionGroup>
    <ClCompile>
      <PreprocessorDefinitions>NAME=&quot;x&quot;;%(PreprocessorDefinitions)</PreprocessorDefinitions>
      <PreprocessorDefinitions Condition="'$(Configuration)'=='Debug'">_DEBUG;%(PreprocessorDefinitions)</PreprocessorDefinitions>
      <AdditionalIncludeDirectories>$(SolutionDir)include;%(AdditionalIncludeDirectories)</AdditionalIncludeDirectories>
    </ClCompile>
  </ItemDefinitionGroup>
  <ItemGroup>
    <ClCompile Include="..\\SRC\\A.C" />
    <ClCompile Include="..\\src\\b.c"><CompileAs>CompileAsCpp</CompileAs><PreprocessorDefinitions>OWN</PreprocessorDefinitions></ClCompile>
  </ItemGroup>
</Project>`;
const PROPS =
  "<Project><ItemDefinitionGroup><ClCompile><PreprocessorDefinitions>SHEET=2</PreprocessorDefinitions></ClCompile></ItemDefinitionGroup></Project>";
const PROPERTIES = `{
  // Shared by the team.
  "env": { "ours": ["\${workspaceFolder}/include/**"] },
  "configurations": [
    { "defines": ["UNICODE", "SIZE=8", "_DEBUG"], "includePath": ["\${ours}", "\${default}"] },
    { "defines": ["UNICODE", "SIZE=8"], },
  ]
}`;

describe("compile_commands.json", () => {
  test.each([
    ["GCC", { command: "gcc -DSIZE=8 -D UNICODE -DGONE -UGONE -I Include -c /Data/a.c" }],
    ["MinGW", { command: "x86_64-w64-mingw32-gcc -municode -DSIZE=8 -isystem Include" }],
    ["MSVC", { command: '"C:\\Program Files\\VC\\CL.exe" /nologo /DSIZE#8 /D "UNICODE" /I.\\include' }],
    ["a list", { arguments: ["clang-cl", "-DSIZE=8", "/DUNICODE", "/external:I", "Include"] }],
    ["a response file", { command: "cc @flags.rsp" }],
  ])("is read in the spelling of %s", (_, entry) => {
    const files = { "compile_commands.json": database(entry), "flags.rsp": "-DSIZE=8\n-DUNICODE -IInclude @flags.rsp" };
    const { defines, includePaths } = settingsFrom(files);
    expect(defines).toEqual({ SIZE: "8", UNICODE: "1" });
    expect(new Set(includePaths)).toEqual(new Set(["Include"]));
  });

  test.each([
    ['cc -DA=\\"x\\" "-DB=a b"', ["cc", '-DA="x"', "-DB=a b"]],
    ["cc '-DA=\"x y\"' -DB='1 2'", ["cc", '-DA="x y"', "-DB=1 2"]],
    ['cl /I"C:\\a b\\c" /I..\\inc', ["cl", "/IC:\\a b\\c", "/I..\\inc"]],
  ])("splits %s", (command, words) => {
    expect(splitCommand(command)).toEqual(words);
  });

  test("is found in a build folder, and may come from another machine", () => {
    const entry = {
      directory: "D:/work/app/out/build/x64",
      file: "D:\\work\\app\\src\\a.c",
      command: "cl /TP /DA /ID:\\work\\app\\include",
    };
    expect(settingsFrom({ "out/build/x64/compile_commands.json": database(entry) })).toMatchObject({
      defines: { A: "1" },
      includePaths: ["Include"],
      language: "cpp",
    });
  });

  test("a header gets what the files beside it agree on", () => {
    const files = {
      "compile_commands.json": database({ command: "cc -DA -DB=1" }, { file: "src/b.c", command: "cc -DA -DB=2" }),
    };
    expect(settingsFrom(files, "src/a.h").defines).toEqual({ A: "1" });
  });
});

describe("a Visual Studio project", () => {
  const files = { "app.sln": "", "vs/app.vcxproj": VCXPROJ, "common.props": PROPS };

  test("gives what its configurations and sheets agree on", () => {
    const defines = { UNICODE: "1", _UNICODE: "1", NAME: '"x"', SHEET: "2" };
    expect(settingsFrom(files)).toMatchObject({ includePaths: ["Include"], varyingMacros: ["_DEBUG"], problems: [] });
    expect(settingsFrom(files).defines).toEqual(defines);
  });

  test("gives a file its own options", () => {
    expect(settingsFrom(files, "src/b.c")).toMatchObject({ defines: { OWN: "1" }, language: "cpp" });
  });

  test("does not settle a character set on which its configurations differ", () => {
    const mixed = { ...files, "vs/app.vcxproj": VCXPROJ.replace("Unicode", "MultiByte") };
    expect(settingsFrom(mixed).defines).toEqual({ NAME: '"x"', SHEET: "2" });
  });

  test("says nothing of a file that it neither names nor lies above", () => {
    expect(settingsFrom(files, "src/other.c").defines).toBeUndefined();
  });

  test("survives a sheet that imports itself and properties that double", () => {
    const doubling = `<PropertyGroup><A>x</A>${"<A>$(A)$(A)</A>".repeat(60)}</PropertyGroup><Import Project="common.props" /></Project>`;
    expect(
      settingsFrom({ ...files, "common.props": PROPS.replace("</Project>", () => doubling) }).defines,
    ).toMatchObject({ SHEET: "2" });
  });
});

test("c_cpp_properties.json gives what its configurations agree on", () => {
  expect(settingsFrom({ ".vscode/c_cpp_properties.json": PROPERTIES })).toEqual({
    ...UNKNOWN_OPTIONS,
    macroValues: { _DEBUG: ["1", null] },
    varyingMacros: ["_DEBUG"],
    defines: { UNICODE: "1", SIZE: "8" },
    includePaths: ["Include"],
    problems: [],
  });
});

test("c_cpp_properties.json can point to a compilation database", () => {
  const properties = JSON.stringify({ configurations: [{ compileCommands: "${workspaceFolder}/db/commands.json" }] });
  const files = {
    ".vscode/c_cpp_properties.json": properties,
    "db/commands.json": database({ directory: "..", command: "cc -DA" }),
  };
  expect(settingsFrom(files).defines).toEqual({ A: "1" });
});

test.each([
  [
    "compile_commands.json",
    '[\n{ "file": "a.c"\n',
    "compile_commands.json:3 this build file is ignored: not valid JSON: close brace expected",
  ],
  ["compile_commands.json", "{}", "compile_commands.json:1 this build file is ignored: it must be a list of commands"],
  [
    ".vscode/c_cpp_properties.json",
    "{\n\n]",
    ".vscode/c_cpp_properties.json:3 this build file is ignored: not valid JSON: property name expected",
  ],
  ["app.vcxproj", "<Solution />", "app.vcxproj:1 this build file is ignored: it has no Project element"],
])("a broken %s is named and ignored", (name, text, problem) => {
  expect(settingsFrom({ [name]: text })).toEqual({ problems: [problem] });
});

test.each([
  [
    "compile_commands.json",
    database(
      { command: 'cl /DA="x y" /I"..\\inc" @flags.rsp' },
      { directory: "C:/app", arguments: ["cc", "-x", "c++", "-I"] },
    ),
  ],
  [".vscode/c_cpp_properties.json", PROPERTIES],
  ["src/app.vcxproj", VCXPROJ],
])("a damaged %s gives sound settings or one warning", (name, text) => {
  const tree = new Tree(SOURCES);
  fc.assert(
    fc.property(damaged(text), (contents) => {
      tree.write(name, contents);
      expectSoundSettings(tree);
    }),
    { seed: 6, numRuns: 500 },
  );
});

test.each([
  ["compile_commands.json", database({ command: "cc -IInclude -Iincldue -I/opt/elsewhere" })],
  [
    ".vscode/c_cpp_properties.json",
    '{ "configurations": [{ "includePath": ["${workspaceFolder}/incldue", "C:/sdk"] }] }',
  ],
])("an include path of %s that leads nowhere is named", (name, text) => {
  expect(settingsFrom({ [name]: text }).problems).toEqual([`${name}:1 the include path "incldue" does not exist`]);
});
