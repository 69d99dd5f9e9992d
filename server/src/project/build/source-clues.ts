// What sources say about their own link: `#pragma comment(linker, …)`, entry points and names looked up at run time.
import { splitCommand } from "./compiler-arguments";
import { type LinkOptions, readLinkOptions } from "./linker-arguments";
import { headerKind } from "../../catalog/headers";

const LINKER_PRAGMA =
  /^[ \t]*(?:#[ \t]*pragma[ \t]+|__pragma\s*\(\s*)comment[ \t]*\([ \t]*(linker|lib)[ \t]*,[ \t]*"((?:[^"\\\n]|\\.)*)"/gm;
const OWN_STARTUP = /^[\w \t"*]*\b(w?(?:main|WinMain)CRTStartup|_?DllMainCRTStartup)\s*\([^(){};]*\)\s*\{/m;
const SYSTEM_INCLUDE = /^[ \t]*#[ \t]*include[ \t]*<([^>\n]+)>/gm;
const QUOTING_MACRO = /#[ \t]*define[ \t]+(\w+)\((?:\\\r?\n|[^\n#]|##)*#[ \t]*\w/g;
const LOOKS_UP_NAMES = /\b(?:GetProcAddress|dlsym|LdrGetProcedureAddress)/;

export function linkOptionsIn(source: string): LinkOptions {
  const pragmas = source.includes("comment") ? [...source.matchAll(LINKER_PRAGMA)] : [];
  return readLinkOptions(
    pragmas.flatMap(([, kind, text = ""]) =>
      kind === "lib" ? `/DEFAULTLIB:${text}` : splitCommand(text.replace(/\\(["\\])/g, "$1")),
    ),
  );
}

/** The C library's start-up function, when the source defines it for itself. */
export const ownStartupIn = (source: string): string | undefined =>
  source.includes("CRTStartup") ? OWN_STARTUP.exec(source)?.[1] : undefined;

/** Whether a source includes a POSIX header before any `#if`, and nowhere one of Windows. */
export function needsPosix(source: string): boolean {
  const kindsIn = (text: string): unknown[] =>
    [...text.matchAll(SYSTEM_INCLUDE)].map(([, header = ""]) => headerKind(header.toLowerCase().replace(/^.*\//, "")));
  const firstTest = source.search(/^[ \t]*#[ \t]*if/m);
  return (
    kindsIn(firstTest < 0 ? source : source.slice(0, firstTest)).includes("posix") &&
    !kindsIn(source).includes("windows")
  );
}

/** `LOAD(Name)`, where that macro turns its argument into a string. */
const quotesByMacro = (source: string, name: string): boolean =>
  [...source.matchAll(QUOTING_MACRO)].some(([, macro]) =>
    new RegExp(`\\b${macro}\\s*\\([^()]*\\b${name.replace(/\W/g, "")}\\b`).test(source),
  );

/** Whether a source spells a function's name as a string that may be given to `GetProcAddress`. */
export function looksUpByName(source: string, name: string): boolean {
  const literal = `"_?${name.replace(/\W/g, "\\$&")}(?:@\\d+)?"`;
  if (!new RegExp(literal).test(source)) return LOOKS_UP_NAMES.test(source) && quotesByMacro(source, name);
  // A macro or a table may hold the name for another file to look up.
  return LOOKS_UP_NAMES.test(source) || new RegExp(`(?:#[ \\t]*define[ \\t]+\\w+|[^=!]=)\\s*${literal}`).test(source);
}
