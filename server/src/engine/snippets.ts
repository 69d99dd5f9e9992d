// Documentation shows statements with no function around them. For a hover, such a snippet is given one.
import { libraryFunctions } from "../catalog/functions";
import type { FileModel } from "../model/facts";
import { touches, type Span } from "../source/span";
import type { TranslationUnit } from "../syntax/types";
import type { Analysis } from "./analysis";
import { Engine } from "./engine";

/** The header that is put before a snippet. It has no line end, so that every line keeps its number. */
const OPENING = "void strsafe_lens_snippet(void) { ";
/** A name and its bracket where no type stands before it, as one does in a prototype. */
const CALL = /(?:^|[=(){};,!|&?:]|\b(?:return|else))\s*(\w+)\s*\(/g;
/** Outside a function, `if (FAILED(hr)) { … }` looks like a definition. */
const STATEMENT = /^(?:if|else|for|while|do|switch)\b/;

const wrapped = new WeakMap<Analysis, { readonly start: number; readonly model: FileModel }>();
let engine: Engine | undefined;

const handlesText = (name = ""): boolean =>
  libraryFunctions(name).some(({ strsafe, destination }) => strsafe !== undefined || destination !== undefined);

/** The items between two functions, when one of them calls a function that handles text. */
function snippetAround({ text, items, functions }: TranslationUnit, offset: number): Span | undefined {
  const real = functions.filter(({ start, end }) => !STATEMENT.test(text.slice(start, Math.min(end, start + 8))));
  if (real.some((handle) => touches(handle, offset))) return undefined;
  const from = real.findLast(({ end }) => end < offset)?.end ?? 0;
  const to = real.find(({ start }) => start > offset)?.start ?? text.length;
  const loose = items.filter(({ start, end }) => from <= start && end <= to);
  const hasCall = ({ start, end }: Span): boolean =>
    [...text.slice(start, end).matchAll(CALL)].some(([, name]) => handlesText(name));
  const snippet = { start: loose[0]?.start ?? 0, end: loose.at(-1)?.end ?? 0 };
  return touches(snippet, offset) && loose.some(hasCall) ? snippet : undefined;
}

function wrappedModel(analysis: Analysis, { start, end }: Span): FileModel {
  const known = wrapped.get(analysis);
  if (known?.start === start) return known.model;
  const { input } = analysis;
  const text = `${input.text.slice(0, start)}${OPENING}${input.text.slice(start, end)};}${input.text.slice(end)}`;
  const { model } = (engine ??= new Engine()).analyze({ ...input, text });
  wrapped.set(analysis, { start, model });
  return model;
}

/** The model of the snippet at an offset. Add `shift` to one of its offsets to get the offset in the file. */
export function snippetAt(analysis: Analysis, offset: number): { model: FileModel; shift: number } | undefined {
  const snippet = snippetAround(analysis.model.unit, offset);
  return snippet && { model: wrappedModel(analysis, snippet), shift: -OPENING.length };
}
