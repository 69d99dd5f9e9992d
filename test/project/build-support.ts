import { expect } from "vitest";
import type { BuildSettings } from "../../server/src/project/build/build-settings";
import { WorkspaceBuild } from "../../server/src/project/build/workspace-build";
import { Folders } from "../../server/src/project/folders";
import { Workspace } from "../../server/src/project/workspace";
import { type Files, Tree } from "./tree";

type Outcome = Partial<BuildSettings> & { problems: string[] };

export const SOURCES = { "src/a.c": "", "src/a.h": "", "src/b.c": "", "Include/x.h": "" };

export function openBuild(tree: Tree): { build: WorkspaceBuild; problems: string[] } {
  const folders = new Folders();
  const problems: string[] = [];
  const build = new WorkspaceBuild(new Workspace(tree.root, folders), folders, ({ path, line, message }) =>
    problems.push(`${tree.name(path)}:${line} ${message}`),
  );
  return { build, problems };
}

/** Paths in the result are relative to the tree. */
export function settingsIn(tree: Tree, source = "src/a.c"): Outcome {
  const { build, problems } = openBuild(tree);
  const settings = build.settingsOf(tree.path(source), tree.path(`${source}/..`));
  const named = (file: string) => (file.startsWith(tree.root) ? tree.name(file) : file);
  return {
    ...settings,
    includePaths: settings?.includePaths.map(named),
    forcedIncludes: settings?.forcedIncludes.map(named),
    problems,
  };
}

export const settingsFrom = (files: Files, source?: string): Outcome =>
  settingsIn(new Tree({ ...SOURCES, ...files }), source);

/** A .vcxproj file for the root of the tree, with a Release|Win32 configuration that compiles src/a.c. */
export const vcxproj = (
  body: string,
  { items = '<ClCompile Include="src\\a.c" />', platforms = ["Win32"] } = {},
): string => `<Project>
<ItemGroup>${platforms.map((platform) => `<ProjectConfiguration Include="Release|${platform}" />`).join("")}</ItemGroup>
<Import Project="$(VCTargetsPath)\\Microsoft.Cpp.Default.props" />
${body}
<ItemGroup>${items}</ItemGroup>
</Project>`;

/** An ItemDefinitionGroup that sets options of a tool. */
export const toolOptions = (options: Record<string, string>, tool = "ClCompile"): string =>
  `<ItemDefinitionGroup><${tool}>${Object.entries(options)
    .map(([name, value]) => `<${name}>${value}</${name}>`)
    .join("")}</${tool}></ItemDefinitionGroup>`;

/** Whatever a build file holds, its macros are well formed and it gets at most one warning. */
export function expectSoundSettings(tree: Tree): void {
  const { defines = {}, problems } = settingsIn(tree);
  expect(problems.length).toBeLessThan(2);
  for (const [macro, body] of Object.entries(defines))
    expect([/^\w+$/.test(macro), typeof body]).toEqual([true, "string"]);
}
