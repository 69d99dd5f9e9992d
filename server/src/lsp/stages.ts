// A long file that was just opened shows its findings in stages, each of which only adds to the last.
import { libraryFunctions } from "../catalog/functions";
import type { FileAnalysis } from "../engine/file-analysis";
import type { Steps } from "../source/steps";
import { cached } from "../syntax/collections";
import type { TranslationUnit } from "../syntax/types";

/** In characters of functions. With less than this left, the file is finished at once. */
const SHORTEST_REST = 20_000;
const FIRST_STAGE = 4_000;
/** Each stage is this many times as long as the one before, so that there are few. */
const GROWTH = 5;

const CALLED_NAME = /\b\w+(?= ?\()/g;

export class Stages {
  private length = FIRST_STAGE;
  private shown = 0;
  private order: readonly number[] | undefined;

  /** Checks functions until there are more findings to show. Ends with false when the rest is not worth a stage. */
  *next(analysis: FileAnalysis): Steps<boolean> {
    const { results, model } = analysis;
    let rest = results.lengthOf(results.unchecked);
    if (rest < SHORTEST_REST) return false;
    const goal = rest - this.length;
    let hasNews = false;
    for (const position of (this.order ??= likeliestFirst(model.unit))) {
      if (results.soFar[position]) continue;
      hasNews = results.check(position).findings.length > 0 || hasNews;
      rest -= results.lengthOf([position]);
      if (rest < SHORTEST_REST) break;
      if (hasNews && rest <= goal) {
        // Comments may suppress what was found.
        const { length } = analysis.draft.findings;
        hasNews = false;
        if (length > this.shown) {
          [this.shown, this.length] = [length, this.length * GROWTH];
          return true;
        }
      }
      yield;
    }
    return false;
  }
}

/** The positions of the functions, by their unsafe calls to the character, as those give most findings for the time. */
function likeliestFirst({ text, functions }: TranslationUnit): number[] {
  const answers = new Map<string, boolean>();
  const isUnsafe = (name: string): boolean =>
    cached(answers, name, () => libraryFunctions(name).some(({ replacedBy }) => replacedBy && replacedBy !== "Length"));
  const densities = functions.map(
    ({ start, end }) => (text.slice(start, end).match(CALLED_NAME)?.filter(isUnsafe).length ?? 0) / (end - start),
  );
  return [...functions.keys()].sort((a, b) => (densities[b] ?? 0) - (densities[a] ?? 0));
}
