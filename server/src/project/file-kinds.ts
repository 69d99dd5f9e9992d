import path from "node:path";
import { extensionOf, HEADERS, IMPLEMENTATIONS, isSourceFile } from "../syntax/extensions";

export const SETTINGS_FILE = ".strsafe-lens.json";
export const COMPILE_COMMANDS_FILE = "compile_commands.json";
export const CPP_PROPERTIES_FILE = "c_cpp_properties.json";
export const CMAKE_FILE = "CMakeLists.txt";
export const GITIGNORE_FILE = ".gitignore";

/** Files that can name a C function without being C or C++. */
const EXPORT_LISTS = ["def", "spec", "sym", "exports", "idl", "odl", "asm", "s", "inc", "y", "l", "m", "mm", "cu"];
const RESOURCE_SCRIPTS = ["rc", "rc2", "dlg"];
/** C and C++ under extensions that are not scanned. */
const OTHER_C = "ixx cppm ccm cxxm mpp tcc txx ipp icc inc inl def tbl m mm cu cuh ino y l ll yy".split(" ");
/** Prose, data, scripts, and what a build leaves behind. */
const NO_CODE = new Set(
  `md txt rst adoc htm html xml xaml json yml yaml toml ini cfg conf csv tex rtf pdf doc chm hlp man 1 3 po pot dox but
   patch diff rej orig bak old log tlog plg out sarif sh bat cmd ps1 sln dsw filters user suo ncb opt sdf manifest reg inf
   o obj a lib so dll exe exp pdb idb ilk pch gch ipch res aps map cod lst i ii d dep sbr bsc gcov
   png bmp ico cur gif jpg jpeg svg ttf wav avi zip gz 7z cab bin dat nls`.split(/\s+/),
);
const SETTINGS_FILES = [SETTINGS_FILE, COMPILE_COMMANDS_FILE, CPP_PROPERTIES_FILE, GITIGNORE_FILE];

export const isCLike = (file: string): boolean => isSourceFile(file) || OTHER_C.includes(extensionOf(file));
export const holdsNoCode = (file: string): boolean =>
  NO_CODE.has(extensionOf(file)) || isResourceScript(file) || buildFileKind(file) !== undefined;
export const isResourceScript = (file: string): boolean => RESOURCE_SCRIPTS.includes(extensionOf(file));
export const isExportList = (file: string): boolean => EXPORT_LISTS.includes(extensionOf(file));

/**
 * A `project` is Visual Studio's and may import a `sheet`. A `script` is a makefile or a CMake list and may include a
 * `fragment`. A `template`, such as Makefile.am, lists sources, and another tool makes the makefile.
 */
export type BuildFileKind = "project" | "sheet" | "script" | "fragment" | "template";

const BUILD_EXTENSIONS = new Map<string, BuildFileKind>([
  ...["vcxproj", "vcproj", "dsp", "vcp"].map((extension) => [extension, "project"] as const),
  ...["props", "targets", "vcxitems", "vsprops"].map((extension) => [extension, "sheet"] as const),
  ["mak", "script"],
  ["mk", "fragment"],
  ["cmake", "fragment"],
]);
const SCRIPT = /(?:^|[\\/])(?:(?:gnu)?makefile(?:\.(?!bak$|old$|orig$|dep\w*$|inc$)[\w-]+)?|sources|cmakelists\.txt)$/i;

export const isMakefileTemplate = (file: string): boolean => /(?:^|[\\/])makefile\.(?:am|in)$/i.test(file);

export function buildFileKind(file: string): BuildFileKind | undefined {
  const kind = BUILD_EXTENSIONS.get(extensionOf(file));
  return kind ?? (SCRIPT.test(file) ? (isMakefileTemplate(file) ? "template" : "script") : undefined);
}

export const affectsSettings = (file: string): boolean =>
  SETTINGS_FILES.includes(path.basename(file)) || buildFileKind(file) !== undefined || extensionOf(file) === "def";

const watchedExtensions = [
  ...IMPLEMENTATIONS,
  ...HEADERS,
  ...RESOURCE_SCRIPTS,
  "def",
  "spec",
  ...BUILD_EXTENSIONS.keys(),
].flatMap((name) => [name, name.toUpperCase()]);
const WATCHED_NAMES = [...SETTINGS_FILES, CMAKE_FILE, "[Mm]akefile*", "MAKEFILE*", "GNUmakefile", "sources", "SOURCES"];

/** A glob for the files whose changes `Project.diskChanged` should hear of. */
export const WATCHED_FILES = `**/{${[...watchedExtensions.map((extension) => `*.${extension}`), ...WATCHED_NAMES].join(",")}}`;
