// What the model knows on one line, and what it could not follow: the answer to "why is there no finding here?".
import path from "node:path";
import { DIALECT } from "../../catalog/dialect";
import type { FileModel, FunctionFacts } from "../../model/facts";
import { type Location, type Span, overlaps } from "../../source/span";
import type { FunctionHandle } from "../../syntax/types";
import { withinLimits } from "../../syntax/limits";
import { describeCalls } from "./calls";
import { describeValues } from "./values";

/** Each entry is a line of plain text. */
export interface LineExplanation {
  readonly function: FunctionHandle | undefined;
  readonly values: readonly string[];
  readonly calls: readonly string[];
  readonly guesses: readonly string[];
  /** What the analysis did not read or could not find. */
  readonly gaps: readonly string[];
}

const MOST_NAMED_HEADERS = 8;

export function explainLine(model: FileModel, line: Span, placeOf: (location: Location) => string): LineExplanation {
  const handle = model.unit.functions.findLast((each) => overlaps(each, line));
  const runs = (handle && withinLimits(() => model.analyze(handle))) ?? [];
  const [first] = runs;
  return {
    function: handle,
    values: (first && withinLimits(() => describeValues(model, first, line))) ?? [],
    calls: describeCalls(runs, line, placeOf),
    guesses: [...new Set(runs.flatMap(({ guesses }) => guesses))],
    gaps: [...gapsAt(model, line, handle, runs), ...missingHeaders(model)],
  };
}

function gapsAt(
  { unit }: FileModel,
  line: Span,
  handle: FunctionHandle | undefined,
  runs: readonly FunctionFacts[],
): string[] {
  if (unit.inactive.some((branch) => branch.start <= line.start && line.end <= branch.end))
    return ["The line is in an #if branch that no known build compiles. The 'defines' setting can change that."];
  if (unit.directives.some((directive) => overlaps(directive, line)))
    return ["The line is a directive. A macro's body is judged where the macro is used."];
  if (!handle) return ["The line is in no function, and only functions are run."];
  const undecided = unit.conditionsAt(line.start).filter(({ decided }) => !decided);
  return [
    ...(runs.some(({ definition }) => definition.parseErrors > 0)
      ? [`Part of ${handle.name} could not be parsed, so whatever that part may change is forgotten.`]
      : []),
    ...undecided.map(({ text }) => `Whether '#${text}' holds is not known, so every branch of it counts.`),
  ];
}

function missingHeaders({ unit }: FileModel): string[] {
  const missing = unit.includes
    .filter(({ resolved, header }) => !resolved && !DIALECT.isSystemHeader(path.win32.basename(header).toLowerCase()))
    .map(({ header }) => header);
  if (missing.length === 0) return [];
  const more = missing.length > MOST_NAMED_HEADERS ? ` and ${missing.length - MOST_NAMED_HEADERS} more` : "";
  const names = missing.slice(0, MOST_NAMED_HEADERS).join(", ") + more;
  return [`Headers that were not found, or that several files could be: ${names}. See the 'includePaths' setting.`];
}
