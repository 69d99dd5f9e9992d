// Makes one finding of what a rule reported about one place in each character set and `#if` variant of a function.
import type { CharacterSet } from "../model/options";
import type { TranslationUnit } from "../syntax/types";
import { type Finding, isLouder, type Report, type Rule, type Severity } from "./rule";
import { charsetRequiredAt } from "./shared/conditions";

const CHARSET_NAMES: Readonly<Record<CharacterSet, string>> = { ansi: "an ANSI build", unicode: "a UNICODE build" };

export interface Sighting {
  readonly rule: Rule;
  readonly report: Report;
  /** Absent when it holds in every character set that the project has. */
  readonly charset: CharacterSet | undefined;
}

export interface Merged {
  readonly finding: Finding;
  readonly charsets: ReadonlySet<Sighting["charset"]>;
  readonly explainsSizes: boolean;
}

export function mergeSightings(unit: TranslationUnit, sightings: readonly Sighting[]): Merged[] {
  const places = new Map<string, Map<Sighting["charset"], Sighting>>();
  for (const sighting of sightings) {
    const { rule, report } = sighting;
    // Text under `#ifdef UNICODE` is analysed in both builds, but only one of them compiles it.
    const required = sighting.charset && charsetRequiredAt(unit, report.span.start);
    if (required && required !== sighting.charset) continue;
    const charset = required ? undefined : sighting.charset;
    const { start, end } = report.call ?? report.span;
    const key = `${rule.id} ${start} ${end}`;
    const byCharset = places.get(key) ?? new Map<Sighting["charset"], Sighting>();
    const rival = byCharset.get(charset);
    if (!rival || isLouder(report.severity, rival.report.severity)) byCharset.set(charset, { ...sighting, charset });
    places.set(key, byCharset);
  }
  return [...places.values()].map((byCharset) => merge(unit.path, [...byCharset.values()]));
}

function merge(path: string, sightings: readonly Sighting[]): Merged {
  const loudest = sightings.reduce((a, b) => (isLouder(b.report.severity, a.report.severity) ? b : a));
  const {
    rule,
    report: { span, call, guess, isAboutAmount, sharedCause, cwe = rule.cwe, related = [] },
  } = loudest;
  const equals = sightings.filter(({ report }) => report.severity === loudest.report.severity);
  const everywhere = equals.length > 1 || loudest.charset === undefined;
  const wordings = new Set(equals.map(({ report }) => report.message));
  const neutral = new Set([...wordings].map((each) => each.replace(/\b(?:str|wcs)len\(/g, "_tcslen(")));
  const [shared] = wordings.size === 1 ? wordings : neutral.size === 1 ? neutral : [];
  const message =
    everywhere && shared !== undefined
      ? shared
      : equals
          .map(({ charset, report }) => (charset ? `In ${CHARSET_NAMES[charset]}: ${report.message}` : report.message))
          .join(" ");
  const severity = everywhere ? loudest.report.severity : inOneCharset(rule, loudest.report.severity);
  const risk = severity === "error" ? "high" : severity === "hint" ? "low" : "medium";
  const trace = [...related, { path, start: span.start, end: span.end, message }];
  return {
    finding: {
      rule: rule.id,
      severity,
      span,
      message,
      cwe,
      related,
      risk,
      trace,
      ...(call && { call }),
      ...(guess && { guess }),
      ...(sharedCause && { sharedCause }),
      ...(isAboutAmount && { isAboutAmount }),
    },
    charsets: new Set(sightings.map(({ charset }) => charset)),
    explainsSizes: sightings.some(({ report }) => report.explainsSizes),
  };
}

/** The project may not have that build, so nothing is proven. */
function inOneCharset({ inOneCharset: ceiling = "warning" }: Rule, severity: Severity): Severity {
  return isLouder(severity, ceiling) ? ceiling : severity;
}
