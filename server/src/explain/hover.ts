import type { FileModel } from "../model/facts";
import { spanOf, type Span } from "../source/span";
import { cursorAt } from "./cursor";
import { bufferHover } from "./hovers/buffer";
import type { ReadFile } from "./hovers/buffer-view";
import { flagsHover } from "./hovers/flags";
import { functionHover } from "./hovers/function";
import { sizeArgumentHover } from "./hovers/size-argument";
import { statusCodeHover, statusVariableHover } from "./hovers/status";
import { sections } from "./markdown";
import { factsAt, withinLimits } from "./sites";

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

/** With `readFile`, a declaration in another file also gets its line and its size as written. */
export function hoverAt(model: FileModel, offset: number, readFile?: ReadFile): Hover | undefined {
  const hover = withinLimits(() => explain(model, offset, readFile));
  return hover && { span: spanOf(hover.span), markdown: hover.markdown };
}

function explain(model: FileModel, offset: number, readFile: ReadFile | undefined): Hover | undefined {
  const { place, word } = cursorAt(model.unit, offset);
  if (place !== "code") return undefined;
  const facts = factsAt(model, offset);
  const flags = flagsHover(facts, offset, word);
  if (flags) return flags;
  const size = sizeArgumentHover(facts, offset);
  if (!word) return size;

  let subject = functionHover(model, facts, word);
  if (subject === undefined) {
    const inspections = model.inspect(word.start);
    subject = bufferHover(model, facts, inspections, word, readFile) ?? statusVariableHover(facts, inspections, word);
  }
  if (subject !== undefined) return { span: word, markdown: sections(subject, size?.markdown) };
  return size ?? statusCodeHover(model, facts, word);
}
