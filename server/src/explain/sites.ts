// Finding calls and syntax in the model by offset.
import { libraryFunctions } from "../catalog/functions";
import type { LibraryFunction } from "../catalog/types";
import type { CallFact, FileModel, FunctionFacts, LibraryCall } from "../model/facts";
import type { CharacterSet } from "../model/options";
import { touches } from "../source/span";
import type { Expr, Statement } from "../syntax/ast";
import { walk } from "../syntax/walk";
import { withinLimits } from "../syntax/limits";
import type { InCharset } from "./amounts";
import type { Word } from "./cursor";

/** A library call in one character set. */
export interface Site extends InCharset {
  readonly call: CallFact;
  readonly library: LibraryCall;
}

export const charsetsOf = ({ characterSet }: FileModel): CharacterSet[] =>
  characterSet ? [characterSet] : ["ansi", "unicode"];

export function factsAt(model: FileModel, offset: number): readonly FunctionFacts[] {
  const handle = model.functionAt(offset);
  return (handle && withinLimits(() => model.analyze(handle))) ?? [];
}

/** The innermost library call that passes a test, in each character set. */
export function sitesOf(
  facts: readonly FunctionFacts[],
  test: (call: CallFact, library: LibraryCall) => boolean,
): Site[] {
  return facts.flatMap(({ charset, calls }) => {
    const call = calls.find((candidate) => candidate.library && test(candidate, candidate.library));
    return call?.library ? [{ charset, call, library: call.library }] : [];
  });
}

/** Whether an argument is written at an offset, and not just part of a macro's expansion there. */
export function argumentTouches({ node }: CallFact, index: number | undefined, offset: number): boolean {
  const argument = index === undefined ? undefined : node.args[index];
  return argument !== undefined && argument.origin !== "inside-macro" && touches(argument, offset);
}

/** The statements and expressions around an offset, innermost first. */
export function nodesAt([facts]: readonly FunctionFacts[], offset: number): (Expr | Statement)[] {
  const nodes: (Expr | Statement)[] = [];
  if (facts) walk(facts.definition.body, (node) => touches(node, offset) && nodes.unshift(node) > 0);
  return nodes;
}

/** The catalog's rows for a word, unless it is a member or a function of the project. */
export function rowsNamed(model: FileModel, word: Word): readonly LibraryFunction[] {
  if (word.member) return [];
  const configured = model.options.functions.filter(({ name }) => name === word.text);
  if (configured.length > 0) return configured;
  const rows = libraryFunctions(word.text);
  return rows.length > 0 && model.unit.definitionsOf(word.text).length === 0 ? rows : [];
}

/** A clause for a size argument that promises more room than the destination has, always or for a value that it can take. */
export function overstatement({ call, library: { room, size, width, function: row } }: Site): string | undefined {
  const excess = room && size?.amount.times(row.size?.unit === "bytes" ? 1 : width).minus(room);
  if (!excess || !call.reachable) return undefined;
  if (call.point.proves(excess.minus(1))) return "its size is above the room";
  const { max, maxKnown } = call.point.range(excess);
  return maxKnown && max > 0 && !call.point.proves(excess.times(-1)) ? "its size can be above the room" : undefined;
}
