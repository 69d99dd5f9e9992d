// An edit makes a new model, which has run only the functions that the edit touched. A question about any other
// function is put to the earlier model that already has its facts.
import type { Present } from "../explain/hovers/provenance";
import type { FixOutcome } from "../fixes/fix";
import type { FileModel } from "../model/facts";
import type { Finding } from "../rules/rule";
import { lineNumberAt } from "../source/lines";
import { contains, touches } from "../source/span";
import type { FunctionHandle } from "../syntax/types";
import { walk } from "../syntax/walk";
import type { Analysis } from "./analysis";
import { FileAnalysis } from "./file-analysis";

/** The model to ask about one function. */
export interface Informant {
  readonly model: FileModel;
  readonly handle: FunctionHandle;
  /** Add it to one of the model's offsets in that function to get the offset in the current text. */
  readonly shift: number;
  /** Absent when the model is the current one. */
  readonly present?: Present;
}

/** Each holds a whole model. One or two of a file have most of the facts, and the others those of one edited function. */
const MOST_VERSIONS = 4;

/** A result that was carried over is a copy, which shares this set with the original. */
function isCarried(earlier: FileAnalysis, later: FileAnalysis, position: number): boolean {
  const dependencies = earlier.results.soFar[position]?.dependencies;
  return dependencies !== undefined && dependencies === later.results.soFar[position]?.dependencies;
}

/** The versions of one open file that still have facts to give. A change elsewhere carries no result over, and so ends them. */
export class KeptFacts {
  /** The oldest first. */
  private versions: FileAnalysis[] = [];
  /** Fixes read files that findings do not, so these versions' facts still hold but their fixes may not. */
  private readonly withOldFixes = new WeakSet<FileAnalysis>();

  /** Call with each analysis whose findings are worked out, even if an edit may cut that short. */
  keep(analysis: FileAnalysis): void {
    if (this.versions.at(-1) === analysis) return;
    const counts = new Map<FileAnalysis | undefined, number>();
    for (const position of analysis.results.soFar.keys()) {
      const source = this.sourceOf(analysis, position);
      counts.set(source, (counts.get(source) ?? 0) + 1);
    }
    const sources = this.versions.filter((version) => counts.has(version));
    const richest = sources.toSorted((a, b) => (counts.get(b) ?? 0) - (counts.get(a) ?? 0)).slice(0, MOST_VERSIONS - 1);
    this.versions = [...sources.filter((version) => richest.includes(version)), analysis];
  }

  /** The answer is the one that the current model would give. */
  ask<Answer>(current: Analysis, handle: FunctionHandle, question: (informant: Informant) => Answer): Answer {
    const fresh = (): Answer => question({ model: current.model, handle, shift: 0 });
    if (!(current instanceof FileAnalysis) || this.versions.length === 0) return fresh();
    const position = current.model.unit.functions.indexOf(handle);
    const earlier = this.sourceOf(current, position);
    const old = earlier?.model.unit.functions[position];
    if (!earlier || !old || earlier === current) return fresh();

    const { model } = earlier;
    const changed = changedFunctions(earlier, current);
    const present: Present = {
      lineOf: (offset) => lineNow(model, current.model, offset),
      callerSizes: (index) =>
        changed.some((each) => each.mentions((name) => name === handle.name))
          ? current.model.callerSizes(handle, index)
          : model.callerSizes(old, index),
    };
    const answer = question({ model, handle: old, shift: handle.start - old.start, present });
    // A function that the prefilter passed over is first run by the question, and may consult more than its result says.
    const consulted = model.dependenciesOf(old);
    return changed.some(({ name }) => consulted.has(name)) ? fresh() : answer;
  }

  /**
   * The fixes that a finding can be expected to have, from the version that has its function's facts. They serve for
   * titles only: their edits may be for an earlier text, and none is checked on its result.
   */
  foreseeFixes(current: FileAnalysis, finding: Finding): FixOutcome {
    const position = current.model.unit.functions.findIndex((handle) => contains(handle, finding.span));
    const handle = current.model.unit.functions[position];
    const earlier = handle && this.sourceOf(current, position);
    const old = earlier?.model.unit.functions[position];
    if (handle && earlier && old && earlier !== current && !this.withOldFixes.has(earlier)) {
      const start = finding.span.start - handle.start + old.start;
      const same = earlier.draft.findings.find(({ rule, span }) => rule === finding.rule && span.start === start);
      const names = same && namesBehindFixes(earlier.model, old, same);
      if (names && !changedFunctions(earlier, current).some((each) => each.mentions((name) => names.has(name))))
        return earlier.proposedFixesFor(same);
    }
    return current.proposedFixesFor(finding);
  }

  /** Call when anything but this file's text has changed. */
  noteChangeElsewhere(): void {
    for (const version of this.versions) this.withOldFixes.add(version);
  }

  private sourceOf(current: FileAnalysis, position: number): FileAnalysis | undefined {
    return this.versions.find((version) => isCarried(version, current, position));
  }
}

/** A fix learns sizes from its function's callers, and from the code that sets the globals and members in its call. */
function namesBehindFixes(model: FileModel, handle: FunctionHandle, { call, span }: Finding): Set<string> {
  const names = new Set([handle.name]);
  for (const { body } of handle.parse())
    walk(body, (node) => {
      if (!touches(node, span.start) && !contains(call ?? span, node)) return false;
      const isGlobal = node.kind === "name" && model.unit.lookup(node.name).some(({ role }) => role === "variable");
      if (isGlobal || node.kind === "member") names.add(node.name);
      return true;
    });
  return names;
}

/** Those whose facts may differ between two versions, each as it was and as it is. */
function changedFunctions(earlier: FileAnalysis, current: FileAnalysis): FunctionHandle[] {
  const [before, now] = [earlier.model.unit, current.model.unit];
  const pairs = before.functions.flatMap((old, at) =>
    isCarried(earlier, current, at) ? [] : [{ at, old, fresh: now.functions[at] ?? old }],
  );
  const edited = pairs.filter(
    ({ old, fresh }) => before.text.slice(old.start, old.end) !== now.text.slice(fresh.start, fresh.end),
  );
  // An edit may have come before the earlier version reached a function, which then had no result to carry over.
  const wasOnlyUnreached = ({ at, old }: (typeof pairs)[number]): boolean => {
    const dependencies = earlier.results.soFar[at] ? undefined : current.results.soFar[at]?.dependencies;
    return dependencies !== undefined && !edited.some((each) => each.old === old || dependencies.has(each.old.name));
  };
  return pairs.filter((pair) => !wasOnlyUnreached(pair)).flatMap(({ old, fresh }) => [old, fresh]);
}

/** Only the bodies of functions differ between the two texts, so an offset moves as the last function before it has. */
function lineNow(earlier: FileModel, current: FileModel, offset: number): number {
  const last = earlier.unit.functions.findLastIndex(({ end }) => end <= offset);
  const shift = (current.unit.functions[last]?.end ?? 0) - (earlier.unit.functions[last]?.end ?? 0);
  return lineNumberAt(current.unit.text, offset + shift);
}
