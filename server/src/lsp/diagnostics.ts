import { join } from "node:path";
import { type Diagnostic, DiagnosticSeverity, DiagnosticTag, Range } from "vscode-languageserver";
import type { Skipped } from "../engine/analysis";
import { memo } from "../project/memo";
import type { SettingsProblem } from "../project/settings/problem";
import { helpUri } from "../rules/index";
import type { Finding, Note, RuleId, Severity } from "../rules/rule";
import type { SuppressionFault } from "../rules/suppression-faults";
import { DIAGNOSTIC_SOURCE } from "./protocol";
import { type Positions, rangeOf } from "./ranges";
import type { Session } from "./session";
import { uriOf } from "./uris";

const SEVERITY: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** The bundle lies in dist/, beside the installed docs/. */
const INSTALL_FOLDER = join(__dirname, "..");

const pageUris = new Map<RuleId, string>();
const pageOf = (rule: RuleId): string => memo(pageUris, rule, () => uriOf(join(INSTALL_FOLDER, helpUri(rule))));

export function findingDiagnostic(session: Session, positions: Positions, finding: Finding): Diagnostic {
  return {
    range: rangeOf(positions, finding.span),
    severity: SEVERITY[finding.severity],
    source: DIAGNOSTIC_SOURCE,
    code: finding.rule,
    codeDescription: { href: pageOf(finding.rule) },
    message: `${finding.message} [CWE-${finding.cwe}]`,
    data: { risk: finding.risk },
    // Built-in declarations have no file to point to.
    relatedInformation: notesOf(finding)
      .filter(({ path }) => path !== "")
      .map((note) => ({
        message: note.message,
        location: { uri: session.uriOf(note.path), range: rangeOf(session.positionsIn(note.path), note) },
      })),
  };
}

/** The related places, then the trace in numbered steps. A trace of one step only repeats the finding. */
function notesOf({ related, trace }: Finding): readonly Note[] {
  const isSame = (a: Note, b: Note): boolean => a.path === b.path && a.start === b.start && a.message === b.message;
  const steps = trace.filter(({ path }) => path !== "");
  const addsNothing = steps.slice(0, -1).every((step) => related.some((note) => isSame(note, step)));
  if (addsNothing) return related;
  return [
    ...related.filter((note) => !steps.some((step) => isSame(note, step))),
    ...steps.map(({ path, start, end, message }, at) => ({
      path,
      start,
      end,
      message: `Step ${at + 1} of ${steps.length}: ${message}`,
    })),
  ];
}

/** Marks the first line of what was skipped, so that silence is not taken for a clean result. */
export function skippedDiagnostic(positions: Positions, { span, reason }: Skipped): Diagnostic {
  const start = positions.positionAt(span?.start ?? 0);
  return {
    range: { start, end: { line: start.line + 1, character: 0 } },
    severity: DiagnosticSeverity.Information,
    source: DIAGNOSTIC_SOURCE,
    code: "skipped",
    message: `Not fully analysed: ${reason}`,
  };
}

/** A comment that has done its work is only faded. One that never worked needs attention. */
export function suppressionDiagnostic(positions: Positions, { kind, span, message }: SuppressionFault): Diagnostic {
  const common = { range: rangeOf(positions, span), source: DIAGNOSTIC_SOURCE, code: kind, message };
  return kind === "unused-suppression"
    ? { ...common, severity: DiagnosticSeverity.Hint, tags: [DiagnosticTag.Unnecessary] }
    : { ...common, severity: DiagnosticSeverity.Information };
}

export function settingsDiagnostic({ line, column, severity, message }: SettingsProblem): Diagnostic {
  return {
    range: Range.create(line - 1, column - 1, line - 1, column - 1),
    severity: SEVERITY[severity],
    source: DIAGNOSTIC_SOURCE,
    code: "settings",
    message,
  };
}
