import type { Program } from "../../program/build";
import type { Folders } from "../folders";
import { memo } from "../memo";
import { relativePath } from "../paths";
import type { SettingsProblem } from "../settings/problem";
import type { Workspace } from "../workspace";
import { agreed, type BuildSettings, distinct, withVarying } from "./build-settings";
import type { BuildDescription } from "./description";
import { type Described, Descriptions, type Family } from "./descriptions";
import { otherSystemByFolders } from "./platform-folders";
import { Programs } from "./programs";

/** A project for Windows defines these, and the file's other builds do not. */
const WINDOWS_MACROS = ["WIN32", "_WIN32", "WIN64", "_WIN64", "_WINDOWS", "WINDOWS"];

/** What the build files of a workspace say about a source file. Nothing in them is executed. */
export class WorkspaceBuild {
  private readonly descriptions: Descriptions;
  private readonly programs: Programs;
  private readonly settings = new Map<string, BuildSettings | undefined>();
  private readonly portsByFolder = new Map<string, string | undefined>();

  constructor(
    private readonly workspace: Workspace,
    private readonly folders: Folders,
    report: (problem: SettingsProblem) => void,
  ) {
    this.descriptions = new Descriptions(workspace, folders, report);
    this.programs = new Programs(this.descriptions);
  }

  settingsOf(file: string, folder: string): BuildSettings | undefined {
    return memo(this.settings, file, () => {
      const settings = this.statedFor(file, folder) ?? this.usualIn(folder);
      if (!settings || !this.whyForOtherSystems(file, folder, ["project", "script"])) return settings;
      const ofWindows = WINDOWS_MACROS.filter((name) => Object.hasOwn(settings.defines, name));
      return { ...withVarying(settings, ofWindows), isReadInFull: false };
    });
  }

  programsOf(file: string, folder: string): Program[] {
    return this.programs.of(file, this.naming(file, folder, ["project", "script", "template"]));
  }

  whyForOtherSystems(
    file: string,
    folder: string,
    families: readonly Family[] = ["project", "script", "template"],
  ): string | undefined {
    const { root } = this.workspace;
    const databases = this.descriptions.above(folder).flatMap((build) => build.databases);
    const found = [...databases, ...this.naming(file, folder, families)].find(({ description }) =>
      description.isForOtherSystems(file),
    );
    if (found) return `${relativePath(root, found.file)} builds it for another system`;
    return memo(this.portsByFolder, folder, () => otherSystemByFolders(folder, root, this.folders));
  }

  private naming(file: string, folder: string, families: readonly Family[]): Described[] {
    return families.flatMap((family) => this.descriptions.naming(file, folder, family));
  }

  /** From the build files that name the file: a compilation database, else Visual Studio's projects, else scripts. */
  private statedFor(file: string, folder: string): BuildSettings | undefined {
    const own = (description: BuildDescription): BuildSettings | undefined => description.settingsOf(file);
    const above = this.descriptions.above(folder);
    for (const { databases } of above) {
      const settings = this.agreedBy(databases, own);
      if (settings && databases[0]) this.descriptions.reportMissingFolder(databases[0].file, settings.includePaths);
      if (settings) return settings;
    }
    const project = this.agreedBy(this.naming(file, folder, ["project"]), own);
    const scripts = this.naming(file, folder, ["script"]);
    const script = project
      ? agreed(scripts.flatMap(({ description }) => own(description) ?? []))
      : this.agreedBy(scripts, own);
    if (project) return script ? alsoBuiltWith(project, script) : project;
    return script && withProperties(script, above.find(({ properties }) => properties)?.properties);
  }

  /** The shared options of the nearest folder above that has a build file. */
  private usualIn(folder: string): BuildSettings | undefined {
    const usual = (description: BuildDescription): BuildSettings | undefined => description.defaultsIn(folder);
    const above = this.descriptions.above(folder);
    for (const { databases, properties, files } of above) {
      const project = this.agreedBy([...databases, ...this.descriptions.described(files, "project")], usual);
      if (project) return project;
      const script = this.agreedBy(this.descriptions.described(files, "script"), usual);
      if (script) return withProperties(script, above.find((build) => build.properties)?.properties);
      if (properties) return properties;
    }
    return undefined;
  }

  private agreedBy(
    sources: readonly Described[],
    ask: (description: BuildDescription) => BuildSettings | undefined,
  ): BuildSettings | undefined {
    return agreed(
      sources.flatMap(({ file, description }) => {
        const settings = ask(description);
        if (settings) this.descriptions.reportGaps(file);
        return settings ?? [];
      }),
    );
  }
}

/** A makefile beside a project is read less surely, so it only unsettles the macros that it defines another way. */
function alsoBuiltWith(project: BuildSettings, script: BuildSettings): BuildSettings {
  const differing = Object.keys(script.defines).filter((name) => project.defines[name] !== script.defines[name]);
  const added = script.varyingMacros.filter((name) => !Object.hasOwn(project.defines, name));
  return {
    ...withVarying(project, [...differing, ...added]),
    includePaths: distinct([...project.includePaths, ...script.includePaths]),
    pointerSizes:
      project.pointerSizes.length > 0 ? distinct([...project.pointerSizes, ...script.pointerSizes]).sort() : [],
    msvc: script.msvc && project.msvc,
    packing: script.packing === undefined || script.packing === project.packing ? project.packing : "varies",
  };
}

/** People write c_cpp_properties.json to say what no tool can read from their makefile. */
function withProperties(script: BuildSettings, properties: BuildSettings | undefined): BuildSettings {
  if (!properties) return script;
  return {
    ...script,
    defines: { ...properties.defines, ...script.defines },
    varyingMacros: script.varyingMacros.filter((name) => !Object.hasOwn(properties.defines, name)),
    includePaths: distinct([...script.includePaths, ...properties.includePaths]),
    forcedIncludes: distinct([...script.forcedIncludes, ...properties.forcedIncludes]),
  };
}
