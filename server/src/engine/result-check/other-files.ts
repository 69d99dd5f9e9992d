// Tries a fix in the other files whose functions it changes, such as the callers of a function that gets a size.
import { basename } from "node:path";
import type { FileEdit } from "../../fixes/fix";
import { runToEnd } from "../../source/steps";
import { appendTo, cached } from "../../syntax/collections";
import type { Flaw } from "./flaws";
import { type Candidate, type TrialHost, Trials } from "./trials";

/** Each is scanned twice. `fix` analyses all of them when it applies the fix. */
const MOST_FILES = 4;

export class OtherFileTrials {
  private readonly trials = new Map<string, Trials | null>();
  /** All the calls that one new parameter serves make the same edits. */
  private readonly verdicts = new Map<string, Flaw | null>();

  constructor(
    private readonly home: string,
    private readonly hostOf: (path: string) => TrialHost | undefined,
    private readonly isInBody: (edit: FileEdit) => boolean,
  ) {}

  flawOf(candidate: Candidate): Flaw | undefined {
    const byFile = new Map<string, FileEdit[]>();
    for (const edit of candidate.fix.edits) if (edit.path !== this.home) appendTo(byFile, edit.path, edit);
    for (const [path, edits] of [...byFile].filter(([, own]) => own.some(this.isInBody)).slice(0, MOST_FILES)) {
      const flaw = cached(this.verdicts, JSON.stringify(edits), () => this.flawIn(path, edits, candidate) ?? null);
      if (flaw) return { span: candidate.finding.span, caveat: flaw.caveat && `${flaw.caveat} in ${basename(path)}` };
    }
    return undefined;
  }

  private flawIn(path: string, edits: readonly FileEdit[], { finding, fix }: Candidate): Flaw | undefined {
    const trials = cached(this.trials, path, () => {
      const host = this.hostOf(path);
      return host ? new Trials(host) : null;
    });
    const there = { finding: { ...finding, span: edits[0] ?? finding.span, call: undefined }, fix: { ...fix, edits } };
    return trials ? runToEnd(trials.rejected([there])).get(there) : undefined;
  }
}
