// A fault of one callee that shows at each of its calls is one fault.
import type { Finding } from "./rule";

/** Keeps the first finding of each shared cause in a file, with the other calls as its notes. */
export function withoutRepeatedCauses(path: string, findings: readonly Finding[]): readonly Finding[] {
  const shared = findings.filter(({ sharedCause }) => sharedCause !== undefined);
  if (shared.length < 2) return findings;
  return findings.flatMap((finding) => {
    if (finding.sharedCause === undefined) return finding;
    const [first, ...others] = shared.filter(
      ({ rule, sharedCause }) => rule === finding.rule && sharedCause === finding.sharedCause,
    );
    if (finding !== first) return [];
    const notes = others.map(({ span }) => ({ path, ...span, message: "This call has the same fault." }));
    return notes.length > 0 ? { ...finding, related: [...finding.related, ...notes] } : finding;
  });
}
