// The variables and rules of a makefile for NMAKE or GNU make, with the files that it includes.
import path from "node:path";
import { splitCommand } from "../compiler-arguments";
import { type BuildDisk, type Gap, MAX_IMPORTS } from "../description";
import { expandMake } from "./expansion";
import { type Value, Variables } from "./variables";

/** A rule of a makefile, with its variables not yet expanded. */
export interface Rule {
  readonly targets: string;
  readonly prerequisites: string;
  readonly commands: string[];
}

const MAX_NESTING = 100;
/** The SDK's makefiles, which define no character set. */
const SDK_MAKEFILE = /(?:^|[\\/])(?:(?:nt)?win32\.mak|disable\.mak|makefile\.def)$/i;
const DIRECTIVE =
  /^(?:!\s*([a-z]+)|(ifn?eq|ifn?def|if|else|endif|[-s]?include|define|endef|vpath)(?=\s|\(|$)(?!\s*[:+?]?=))\s*(.*)$/i;
const ASSIGNMENT = /^(?:(?:export|override)\s+)?([\w.@-]+)\s*(:{0,2}=|[+?]=)\s*(.*)$/;
const MAX_RULE_HEAD = 4000;
/** What make itself or the SDK's win32.mak calls the tools. */
const TOOLS = new Map(
  Object.entries({
    CC: "cc",
    CXX: "c++",
    CPP: "cl",
    LD: "ld",
    AR: "ar",
    cc: "cl",
    link: "link",
    implib: "lib",
    CURDIR: ".",
    srcdir: ".",
  }),
);

export class Makefile {
  readonly variables = new Variables();
  readonly rules: Rule[] = [];
  readonly gaps: Gap[] = [];
  /** The folders of `vpath` lines. */
  readonly searchPaths: string[] = [];
  /** Its text and that of the files it includes, without comments. */
  text = "";
  private readonly included = new Set<string>();

  constructor(
    text: string,
    readonly folder: string,
    private readonly disk: BuildDisk,
  ) {
    this.read(text, folder);
    while (this.variables.depth > 0) this.variables.closeCondition();
  }

  words(text: string, paths: keyof Value = "possible"): string[] {
    const expanded = expandMake(text, {
      valueOf: (name) => this.variables.get(name)?.[paths] || TOOLS.get(name),
      wildcard: (pattern) => this.disk.glob(this.folder, pattern).map((file) => path.relative(this.folder, file)),
    });
    return splitCommand(expanded);
  }

  private read(text: string, folder: string): void {
    let rule: Rule | undefined;
    /** The line that ends a `define` block or an inline file of NMAKE. */
    let blockEnd: "endef" | "<<" | undefined;
    for (const raw of text.replace(/\\[ \t]*(?:\r\n?|\n)/g, " ").split(/\r\n?|\n/)) {
      // `/D NAME` becomes one word, as the arms of a condition are compared word by word.
      const line = (raw.split("#", 1)[0] ?? "").trim().replace(/(?<=\s)([-/](?:D|U|I|FI))\s+/g, "$1");
      if (line === "") continue;
      this.text += `${line}\n`;
      if (blockEnd) {
        if (line.startsWith(blockEnd)) blockEnd = undefined;
        else if (blockEnd === "<<") rule?.commands.push(`${rule.commands.pop()} ${line}`);
        continue;
      }
      const isCommand = rule !== undefined && raw.startsWith("\t");
      const [, nmake, gnu, argument = ""] = (isCommand ? undefined : DIRECTIVE.exec(line)) ?? [];
      const [, name, operator = "", value = ""] = (isCommand ? undefined : ASSIGNMENT.exec(line)) ?? [];
      if (gnu === "define") blockEnd = "endef";
      else if (nmake ?? (gnu === "if" && rule && /^\s/.test(raw) ? undefined : gnu))
        this.follow((nmake ?? gnu ?? "").toLowerCase(), argument, folder);
      else if (name !== undefined) {
        this.variables.assign(name, operator, value);
        rule = undefined;
      } else if (rule && /^\s/.test(raw)) {
        rule.commands.push(line.replace(/^[-@+]+/, "").replace("@<<", ""));
        if (line.endsWith("<<")) blockEnd = "<<";
      } else {
        rule = ruleOf(line);
        if (rule) this.rules.push(rule);
      }
    }
  }

  private follow(directive: string, argument: string, folder: string): void {
    if (directive.startsWith("if") && this.variables.depth < MAX_NESTING) this.variables.openCondition();
    else if (directive.startsWith("else")) this.variables.nextArm(directive === "else" && argument === "");
    else if (directive === "endif") this.variables.closeCondition();
    else if (directive === "vpath") this.searchPaths.push(...this.words(argument).slice(1));
    else if (directive.endsWith("include"))
      for (const name of this.words(argument.replace(/^<|>$/g, "")))
        this.include(name, folder, directive === "include");
  }

  private include(spelling: string, folder: string, isRequired: boolean): void {
    const file = [this.folder, folder]
      .map((base) => this.disk.resolve(base, spelling))
      .find((each) => this.disk.exists(each));
    if (file !== undefined && this.included.has(file)) return;
    const text = file === undefined || this.included.size >= MAX_IMPORTS ? undefined : this.disk.read(file);
    if (file !== undefined && text !== undefined) {
      this.included.add(file);
      this.read(text, path.dirname(file));
    } else if (isRequired && !SDK_MAKEFILE.test(spelling) && !spelling.endsWith(".d")) {
      this.gaps.push({ culprit: path.win32.basename(spelling), message: `"${spelling}" was not read` });
    }
  }
}

function ruleOf(line: string): Rule | undefined {
  // References are blanked out first, since they may hold colons and equals signs.
  const plain = line
    .slice(0, MAX_RULE_HEAD)
    .replace(/\$\([^()]*\)|\b[A-Za-z]:(?=[\\/])/g, (part) => "_".repeat(part.length));
  const colon = plain.indexOf(":");
  if (colon <= 0 || plain.slice(0, colon).includes("=")) return undefined;
  const [prerequisites = "", ...command] = line
    .slice(colon + 1)
    .replace(/^:/, "")
    .split(";");
  return { targets: line.slice(0, colon), prerequisites, commands: command.length > 0 ? [command.join(";")] : [] };
}
