// The file in which a team lists the findings that it has accepted.
import { getNodeValue } from "jsonc-parser";
import { LineIndex } from "../source/lines";
import { compareText } from "./paths";
import { isRecord, parseJsonTree } from "./settings/json";

const FORMAT_VERSION = 1;

export interface BaselineEntry {
  /** Relative to the workspace, with forward slashes. */
  readonly file: string;
  readonly rule: string;
  /** A finding that grows more severe is new. */
  readonly severity: string;
  readonly fingerprint: string;
  /** Equal findings are counted, so one more of them is still new. */
  readonly count: number;
}

export class BaselineError extends Error {}

/** @throws BaselineError */
export function parseBaseline(text: string): BaselineEntry[] {
  const root = parseJson(text);
  if (!isRecord(root) || typeof root.version !== "number")
    throw new BaselineError("it is not a file that --write-baseline wrote");
  if (root.version !== FORMAT_VERSION) {
    throw new BaselineError(
      `it has format version ${root.version}, and this release reads ${FORMAT_VERSION}; write it again with --write-baseline`,
    );
  }
  if (!Array.isArray(root.findings)) throw new BaselineError('it has no "findings" list');
  return root.findings.map((entry: unknown, index) => {
    const { file, rule, severity, fingerprint, count } = isRecord(entry) ? entry : {};
    if (
      typeof file !== "string" ||
      typeof rule !== "string" ||
      typeof severity !== "string" ||
      typeof fingerprint !== "string" ||
      typeof count !== "number"
    ) {
      throw new BaselineError(`entry ${index + 1} needs file, rule, severity, fingerprint and count`);
    }
    return { file, rule, severity, fingerprint, count };
  });
}

/** Whether text is a baseline, even one of another version or with the marks of a merge conflict. */
export const resemblesBaseline = (text: string): boolean =>
  /^\s*\{\s*(?:"version":\s*\d+,\s*"findings":|"findings":\s*\[[^]*\],\s*"version":\s*\d+\s*\}\s*$)/.test(text);

/** Sorted, and one entry a line, so that changes to it merge and can be reviewed. */
export function formatBaseline(entries: readonly BaselineEntry[]): string {
  const merged = new Map<string, BaselineEntry>();
  for (const { file, rule, severity, fingerprint, count } of entries) {
    const id = [file, rule, severity, fingerprint].join("\n");
    merged.set(id, { file, rule, severity, fingerprint, count: count + (merged.get(id)?.count ?? 0) });
  }
  const sorted = [...merged].sort(([a], [b]) => compareText(a, b));
  const lines = sorted.map(([, entry]) => `\n    ${JSON.stringify(entry)}`);
  return `{\n  "version": ${FORMAT_VERSION},\n  "findings": [${lines.join(",")}\n  ]\n}\n`;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // Deleting the last entry by hand leaves a comma. The slower parser takes that, and places any real mistake.
    const { tree, mistake } = parseJsonTree(text);
    if (tree) return getNodeValue(tree);
    if (!mistake) throw new BaselineError("it is empty");
    const line = new LineIndex(text).positionAt(mistake.offset).line + 1;
    const conflict = /^<{7}/m.test(text) ? "; it holds the marks of a merge conflict" : "";
    throw new BaselineError(`it is not valid JSON at line ${line}${conflict}`);
  }
}
