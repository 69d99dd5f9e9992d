// What a makefile says of its sources. Make can be called with other variables, so it is never read in full.
import path from "node:path";
import { isMakefileTemplate } from "../../file-kinds";
import { memo } from "../../memo";
import { agreed, borrowed, type BuildSettings, distinct, withVarying } from "../build-settings";
import { settingsFromArguments } from "../compiler-arguments";
import type { BuildDescription, BuildDisk } from "../description";
import { Makefile, type Rule } from "./syntax";
import { isGeneral, MakeTargets } from "./targets";

const SIGN_OF_WINDOWS =
  /^!|\.(?:obj|exe|dll|lib|res|rc|sys|drv)\b|mingw|windres|-m(?:windows|unicode|console)\b|-l(?:kernel|user|gdi|ws2_)32|^TARGETTYPE|^(?:MODULE|TESTDLL|IMPORTS|IMPORTLIB|STATICLIB)\b/im;
const SIGN_OF_OTHER_SYSTEMS = /\buname\b|\b(?:linux|darwin|freebsd|sunos)\b|-l(?:dl|rt|X11)\b|-fPIC\b/i;
/** A /D or -D option. The linker's /DLL, /DEBUG and their kin do not match. */
const DEFINITION = /(?<![\w.)\\/])[-/]D(?!(?:LL|EBUG|EF|EBUGTYPE|ELAYLOAD|YNAMICBASE)\b)"?([A-Za-z_]\w*)/g;
const SIGNS_OF_BOTH_SIZES = [/\b(?:x86|i[36]86)\b|-m32\b/i, /\b(?:x64|amd64|x86_64|arm64|ia64)\b|-m64\b/i];
const COMPILER = /(?:^|[\\/-])(?:g?cc|[cg]\+\+|clang(?:\+\+)?|cl|icl|bcc32)(?:\.exe)?$/i;
/** What make runs when no rule says how to compile, with the macros of the driver kit's `sources` files. */
const BUILT_IN_COMMAND = "$(CC) $(CPPFLAGS) $(CFLAGS) $(CXXFLAGS) $(C_DEFINES)";

export function parseMakefile(text: string, file: string, disk: BuildDisk): BuildDescription {
  const makefile = new Makefile(text, path.dirname(file), disk);
  const reader = new MakeTargets(makefile, file, disk);
  const targets = reader.all();
  const sources = new Set([...targets.flatMap((target) => target.sources), ...reader.compiledSources]);
  const isForWindows = SIGN_OF_WINDOWS.test(makefile.text);
  const isTemplate = isMakefileTemplate(file);
  const isForOtherSystems =
    /\.am$/i.test(file) || !isForWindows || (!isTemplate && SIGN_OF_OTHER_SYSTEMS.test(makefile.text));
  const mentioned = distinct(Array.from(makefile.text.matchAll(DEFINITION), (match) => match[1] ?? ""));
  if (makefile.text.includes("-municode")) mentioned.push("UNICODE");

  const namedSizes = SIGNS_OF_BOTH_SIZES.every((sign) => sign.test(makefile.text)) ? ([4, 8] as const) : [];

  const known = new Map<string, BuildSettings | undefined>();
  const settingsBy = (command: string): BuildSettings | undefined =>
    memo(known, command, () => {
      const possible = makefile.words(command);
      const compiler = possible.slice(0, 3).find((word) => COMPILER.test(word));
      if (compiler === undefined) return undefined;
      // NMAKE's own $(CC) is cl.
      const driver = compiler === "cc" && isForWindows && !makefile.text.includes("%.o") ? "cl" : compiler;
      const certain = settingsFromArguments([driver, ...makefile.words(command, "certain")], makefile.folder, disk);
      const widest = settingsFromArguments([driver, ...possible], makefile.folder, disk);
      const isCertain =
        makefile.words(command, "certain").includes(compiler) &&
        String(certain.pointerSizes) === String(widest.pointerSizes);
      const unsettled = mentioned.filter(
        (name) => certain.defines[name] === undefined || certain.defines[name] !== widest.defines[name],
      );
      return {
        ...withVarying(certain, unsettled),
        includePaths: widest.includePaths.filter((folder) => disk.isFolder(folder)),
        pointerSizes: isCertain && certain.pointerSizes.length > 0 ? certain.pointerSizes : namedSizes,
        packing: certain.packing === widest.packing ? certain.packing : "varies",
        msvc: /^!/m.test(makefile.text) ? "old" : undefined,
        showsCharacterSet: isForWindows && widest.showsCharacterSet && makefile.gaps.length === 0,
        isReadInFull: false,
      };
    });
  const settingsOfRules = (rules: readonly Rule[]): BuildSettings | undefined =>
    agreed(rules.flatMap(({ commands }) => commands.flatMap((command) => settingsBy(command) ?? [])));
  const compiling = makefile.rules.filter(
    (rule) => isGeneral(rule) && /\.c(?:c|pp|xx)?\b/i.test(`${rule.targets} ${rule.prerequisites}`),
  );
  const settingsOf = (source: string): BuildSettings | undefined => {
    if (isTemplate || !sources.has(source)) return undefined;
    const extension = new RegExp(`\\${path.extname(source).replaceAll("+", "\\+")}\\b`, "i");
    return (
      settingsOfRules(reader.rulesOfSource.get(source) ?? []) ??
      settingsOfRules(compiling.filter((rule) => extension.test(`${rule.targets} ${rule.prerequisites}`))) ??
      settingsBy(BUILT_IN_COMMAND)
    );
  };
  let defaults: { readonly settings: BuildSettings | undefined } | undefined;
  return {
    targets,
    gaps: sources.size > 0 && !isTemplate ? makefile.gaps : [],
    settingsOf,
    defaultsIn: () =>
      (defaults ??= {
        settings: borrowed(agreed(distinct([...sources].flatMap((source) => settingsOf(source) ?? [])))),
      }).settings,
    isForOtherSystems: (source) => isForOtherSystems && sources.has(source),
  };
}
