import type { FileModel, FunctionFacts } from "../model/facts";
import { spanOf, type Span } from "../source/span";
import { withinLimits } from "../syntax/limits";
import { cursorAt, type Word } from "./cursor";
import { bufferHover } from "./hovers/buffer";
import type { ReadFile } from "./hovers/buffer-view";
import { flagsHover, flagsVariableHover } from "./hovers/flags";
import { functionHover } from "./hovers/function";
import { measureHover, sizeVariableHover } from "./hovers/measure";
import { outParameterHover } from "./hovers/out-parameter";
import { type Present, Provenance } from "./hovers/provenance";
import { sizeArgumentHover } from "./hovers/size-argument";
import { statusCodeHover, statusVariableHover } from "./hovers/status";
import { subjectAt } from "./hovers/subject";
import { sections } from "./markdown";
import { factsAt } from "./sites";

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

/** With `readFile`, a declaration in another file also gets its line and its size as written. */
export function hoverAt(model: FileModel, offset: number, readFile?: ReadFile, present?: Present): Hover | undefined {
  const hover = withinLimits(() => explain(model, offset, new Provenance(model, readFile, present)));
  return hover && { span: spanOf(hover.span), markdown: hover.markdown };
}

function explain(model: FileModel, offset: number, provenance: Provenance): Hover | undefined {
  const { place, word } = cursorAt(model.unit, offset);
  if (place !== "code") return undefined;
  const facts = factsAt(model, offset);
  const flags = flagsHover(facts, offset, word);
  if (flags) return flags;
  const size = sizeArgumentHover(facts, offset);
  if (!word) return size;

  const markdown =
    functionHover(model, facts, word) ??
    outParameterHover(facts, word) ??
    variableHover(model, facts, word, provenance, size !== undefined);
  if (markdown !== undefined) return { span: word, markdown: sections(markdown, size?.markdown) };
  return size ?? statusCodeHover(model, facts, word) ?? measureHover(model, facts, word);
}

function variableHover(
  model: FileModel,
  facts: readonly FunctionFacts[],
  word: Word,
  provenance: Provenance,
  inSizeArgument: boolean,
): string | undefined {
  const subject = subjectAt(model, facts, word);
  return (
    bufferHover(facts, subject, word, provenance) ??
    statusVariableHover(facts, subject.inspections, word) ??
    flagsVariableHover(model, subject.inspections, word) ??
    (inSizeArgument ? undefined : sizeVariableHover(subject.inspections, word))
  );
}
