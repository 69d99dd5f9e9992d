import { existsSync } from "node:fs";
import path from "node:path";
import {
  type BaselineEntry,
  BaselineError,
  formatBaseline,
  parseBaseline,
  resemblesBaseline,
} from "../../project/baseline";
import { type Identified, matchEntries } from "../../project/baseline-matching";
import { canonicalPath, foldName } from "../../project/canonical-path";
import { ifReadable, readDataFile, reasonOf, UnreadableError } from "../../project/disk";
import { fingerprintOf } from "../../project/fingerprint";
import { memo } from "../../project/memo";
import { isInside, withSlashes } from "../../project/paths";
import { replaceFile } from "../../project/writing";
import { CommandError } from "../exit";
import { pathInRoot, type Scope } from "../scope";
import { withoutInterruption } from "../signals";
import { counted } from "../terminal";
import type { FileReport, Notice, ReportedFinding } from "./report";

/** An entry, with the line of the baseline on which it stands. */
type PlacedEntry = BaselineEntry & { readonly line: number };

export interface Baseline {
  readonly path: string;
  readonly entries: readonly PlacedEntry[];
}

export function readBaseline(file: string): Baseline {
  try {
    const text = readDataFile(file);
    const lines = text.split("\n").flatMap((line, at) => Array.from(line.matchAll(/"fingerprint"\s*:/g), () => at + 1));
    return {
      path: canonicalPath(file),
      entries: parseBaseline(text).map((entry, at) => ({ ...entry, line: lines[at] ?? 1 })),
    };
  } catch (error) {
    if (!(error instanceof BaselineError || error instanceof UnreadableError)) throw error;
    throw new CommandError(`cannot use the baseline ${file}: ${error.message}`);
  }
}

/** The option takes a value, so a slip such as `--write-baseline *.c` would otherwise cost a source file. */
export function checkReplaceable(file: string): void {
  const text = ifReadable(() => readDataFile(file)) ?? "";
  if (text.trim() !== "" && !resemblesBaseline(text))
    throw new CommandError(`cannot write the baseline ${file}: the file exists and is not a baseline`);
}

export async function writeBaseline(file: string, reports: readonly FileReport[], scope: Scope): Promise<void> {
  const entries = reports.flatMap((report) =>
    report.findings.filter(isIdentified).map(({ rule, severity, identity }) => {
      const fingerprint = fingerprintOf(rule, identity);
      return { file: pathInRoot(scope, report.path), rule, severity, fingerprint, count: 1 };
    }),
  );
  try {
    await withoutInterruption(() => replaceFile(file, Buffer.from(formatBaseline(entries))));
  } catch (error) {
    throw new CommandError(`cannot write the baseline ${file}: ${reasonOf(error)}`);
  }
}

/** The findings that the baseline accepts, and a notice for each file whose entries outlived their findings. */
export function applyBaseline(
  baseline: Baseline,
  reports: readonly FileReport[],
  scope: Scope,
): { accepted: ReadonlySet<ReportedFinding>; notices: Notice[] } {
  // A baseline that was written on Windows may spell a path in any letter case.
  const keyOf = (file: string): string => foldName(withSlashes(file));
  const entriesByFile = new Map<string, PlacedEntry[]>();
  for (const entry of baseline.entries) memo(entriesByFile, keyOf(entry.file), () => []).push(entry);
  const reportsByFile = new Map<string, FileReport[]>();
  for (const report of reports) memo(reportsByFile, keyOf(pathInRoot(scope, report.path)), () => []).push(report);

  const accepted = new Set<ReportedFinding>();
  const notices: Notice[] = [];
  for (const [key, entries] of entriesByFile) {
    const own = reportsByFile.get(key) ?? [];
    const matching = matchEntries(
      own.flatMap(({ findings }) => findings.filter(isIdentified)),
      entries,
    );
    for (const finding of matching.accepted) accepted.add(finding);
    const [first] = matching.stale;
    if (!first) continue;
    // An entry cannot be called stale when its file was skipped or not asked for.
    const isJudged = own.length > 0 ? own.every(({ skipped }) => skipped.length === 0) : wasDeleted(first.file, scope);
    if (isJudged) notices.push(staleNotice(baseline, first, matching.stale));
  }
  return { accepted, notices };
}

const isIdentified = (finding: ReportedFinding): finding is ReportedFinding & Identified =>
  finding.identity !== undefined;

function wasDeleted(file: string, { roots, paths }: Scope): boolean {
  const places = roots.map((root) => path.join(root, file));
  return !places.some(existsSync) && places.some((place) => paths.some((given) => isInside(given, place)));
}

function staleNotice(baseline: Baseline, first: PlacedEntry, stale: readonly BaselineEntry[]): Notice {
  const count = stale.reduce((sum, entry) => sum + entry.count, 0);
  const rules = [...new Set(stale.map(({ rule }) => rule))].join(", ");
  const { line } = first;
  return {
    kind: "stale-baseline-entry",
    path: baseline.path,
    range: { line, column: 1, endLine: line, endColumn: 1 },
    message: `stale in the baseline: ${first.file} no longer has ${counted(count, "accepted finding")} (${rules}); --write-baseline drops such entries`,
  };
}
