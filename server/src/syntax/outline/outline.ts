// One quick pass over a file that finds its directives and top-level items. Nothing is expanded or parsed.
import type { Arm } from "../preprocess/branches";
import { BraceMacros } from "./brace-macros";
import type { MacroResolver } from "../preprocess/expander";
import { DirectiveReader, type DirectiveHost, type Directives } from "../preprocess/directives";
import type { Language } from "../types";
import type { Outline } from "./items";
import { Scanner } from "./scanner";

/** An `#ifndef` that defines its name and holds all of the file's code is an include guard. */
function findGuard({ lines }: Directives, { items }: Outline): Arm | undefined {
  const arm = lines.find((line) => line.name !== "pragma")?.armAfter;
  if (arm?.role !== "default") return undefined;
  const { start, end } = arm.group;
  const holdsAll =
    (items[0]?.start ?? end) > start && (items.at(-1)?.start ?? start) < end && (lines.at(-1)?.start ?? start) < end;
  return holdsAll && (items.length > 0 || lines.length > 3) ? arm : undefined;
}

/**
 * Fills `found` as it goes, so that the host can decide each `#if` from what came before. With `macroAt`, the braces in
 * macros count too. @throws LimitError
 */
export function scanFile(found: Directives, language: Language, host: DirectiveHost, macroAt?: MacroResolver): Outline {
  const reader = new DirectiveReader(found, host);
  const outline = new Scanner(found, reader, language, macroAt && new BraceMacros(macroAt)).scan();
  reader.finish();
  const guard = findGuard(found, outline);
  if (guard) [guard.role, guard.truth] = ["guard", guard.truth ?? true];
  return outline;
}
