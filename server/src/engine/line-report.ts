// The answer to "why is there no finding here?", for the command line and the editor.
import { explainLine } from "../explain/line/explain-line";
import type { Finding } from "../rules/rule";
import { type Location, type Span, overlaps } from "../source/span";
import type { Analysis } from "./analysis";
import { Engine } from "./engine";

export interface LineReport {
  /** The name of the function that the line is in. */
  readonly within: string | undefined;
  /** Each entry is a line of plain text. No section is empty. */
  readonly sections: readonly { readonly title: string; readonly entries: readonly string[] }[];
}

export function reportOnLine(
  analysis: Analysis,
  line: Span,
  placeOf: (place: Location) => string,
  isExcluded: boolean,
): LineReport {
  const known = explainLine(analysis.model, line, placeOf);
  const skipped = analysis.skipped.filter(({ span }) => !span || overlaps(span, line)).map(({ reason }) => reason);
  const excluded = isExcluded ? ["The 'exclude' setting leaves this file out of every check."] : [];
  const sections = [
    { title: "Findings", entries: describeFindings(analysis, line) },
    { title: "Known before this statement", entries: known.values },
    { title: "Calls", entries: known.calls },
    { title: "Assumed in this function", entries: known.guesses },
    { title: "Not seen", entries: [...excluded, ...skipped, ...known.gaps] },
  ];
  return { within: known.function?.name, sections: sections.filter(({ entries }) => entries.length > 0) };
}

/** Those that are reported, and those that a comment or the settings keep quiet. */
function describeFindings(analysis: Analysis, line: Span): string[] {
  const { input, model } = analysis;
  const onLine = ({ findings }: Analysis): Finding[] =>
    findings.filter(({ span, call }) => overlaps(call ?? span, line));
  const reported = onLine(analysis);
  const text = withoutSuppressions(input.text, model.unit.comments);
  const unsilenced = new Engine().analyze({ ...input, text, settings: { ...input.settings, severities: {} } });
  unsilenced.deferRisks();
  const quiet = onLine(unsilenced).filter(
    ({ rule, span }) => !reported.some((other) => other.rule === rule && other.span.start === span.start),
  );
  const entries = [
    ...reported.map(({ severity, rule, message }) => `${severity}: ${message} [${rule}]`),
    ...quiet.map(({ rule, message }) => {
      const cause =
        input.settings.severities[rule] === "off" ? "turned off in the settings" : "suppressed by a comment";
      return `${cause}: ${message} [${rule}]`;
    }),
  ];
  return entries.length > 0 ? entries : ["None on this line."];
}

/** Every offset stays as it is. */
function withoutSuppressions(text: string, comments: readonly Span[]): string {
  let [result, done] = ["", 0];
  for (const { start, end } of comments) {
    result +=
      text.slice(done, start) + text.slice(start, end).replace(/strsafe-lens/gi, (word) => " ".repeat(word.length));
    done = end;
  }
  return result + text.slice(done);
}
