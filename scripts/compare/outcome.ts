// Runs one build on one tree, without changing the tree.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { parsePatch } from "diff";
import type { Outcome } from "./differences";

export type OutcomeKind = "findings" | "rewrites";

const FINDING = /^(.+:\d+:\d+): (error|warning|info|hint): (.*) \[([a-z-]+)\]$/;

/** cli.js only starts the bundle beside it, so a build is known by all of its scripts. */
export function digestOfBuild(cli: string): string {
  const folder = path.dirname(cli);
  const scripts = readdirSync(folder).filter((name) => name.endsWith(".js"));
  const hash = createHash("sha256");
  for (const name of scripts.sort()) hash.update(readFileSync(path.join(folder, name)));
  return hash.digest("hex");
}

export function outcomeOf(cli: string, tree: string, kind: OutcomeKind, keep?: string): Outcome {
  const key = createHash("sha256")
    .update(`${digestOfBuild(cli)} ${path.resolve(tree)} ${kind}`)
    .digest("hex");
  const kept = keep && path.join(keep, `${key}.json`);
  if (kept && existsSync(kept)) return JSON.parse(readFileSync(kept, "utf8")) as Outcome;
  const outcome =
    kind === "findings"
      ? findingsIn(run(cli, tree, ["check", "--hints", "."]))
      : rewritesIn(run(cli, tree, ["fix", "--diff", "."]));
  if (kept) {
    mkdirSync(path.dirname(kept), { recursive: true });
    writeFileSync(kept, JSON.stringify(outcome));
  }
  return outcome;
}

function run(cli: string, tree: string, args: readonly string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, [path.resolve(cli), ...args], {
    cwd: tree,
    env: { ...process.env, STRSAFE_LENS_CACHE: "off" },
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  if (status !== 0 && status !== 1)
    throw new Error(`${cli} ${args.join(" ")} ended with ${status} in ${tree}:\n${stderr}`);
  return stdout;
}

/** Reads the text format, which unlike JSON does not pay for working out each finding's fixes. */
export function findingsIn(report: string): Outcome {
  const outcome: Record<string, string> = {};
  for (const line of report.split("\n")) {
    const [, position, severity, message, rule] = FINDING.exec(line) ?? [];
    if (position) append(outcome, `${position} ${rule}`, `${severity}: ${message}`);
  }
  return outcome;
}

/** How many more brackets a line opens than it closes, literals aside. */
function bracketBalance(line: string): number {
  const code = line.replace(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g, "");
  return code.split("(").length - code.split(")").length;
}

/**
 * New text is filed under the old line that it replaces or precedes, so that one rewrite does not shift the others.
 * A call that runs over several lines is filed under its first.
 */
export function rewritesIn(patch: string): Outcome {
  const outcome: Record<string, string> = {};
  for (const { oldFileName = "", hunks } of parsePatch(patch)) {
    for (const { oldStart, lines } of hunks) {
      let oldLine = oldStart;
      let removed: number[] = [];
      let anchor = oldLine;
      let [openInOld, openInNew] = [0, 0];
      for (const line of lines) {
        if (line.startsWith("+")) {
          if (openInNew === 0) anchor = removed.shift() ?? anchor;
          openInNew = Math.max(0, openInNew + bracketBalance(line));
          append(outcome, `${oldFileName.replace(/^a\//, "")}:${anchor}`, line.slice(1).trim());
        } else if (line.startsWith("-")) {
          if (openInOld === 0) removed.push(oldLine);
          openInOld = Math.max(0, openInOld + bracketBalance(line));
          oldLine++;
        } else if (line.startsWith(" ")) {
          removed = [];
          [openInOld, openInNew] = [0, 0];
          anchor = ++oldLine;
        }
      }
    }
  }
  return outcome;
}

function append(outcome: Record<string, string>, place: string, text: string): void {
  outcome[place] = place in outcome ? `${outcome[place]}\n${text}` : text;
}
