// The calls that no run of a file shows as they are written, with their rewrites.
import { libraryFunctions } from "../../catalog/functions";
import { applySuppressions } from "../../rules/suppressions";
import { contains } from "../../source/span";
import { isImplementationFile } from "../../syntax/extensions";
import { LimitError } from "../../syntax/types";
import { writtenCalls } from "../../syntax/written-calls";
import type { HiddenCall } from "../analysis";
import { rewritesInInactiveCode } from "./inactive";
import { rewritesInMacros } from "./macro-bodies";
import type { Rewrite, ShadowHost } from "./shadow";

/** A call that has a bound already is not worth a change that nothing compiles or checks. */
const isUnbounded = (name: string): boolean =>
  libraryFunctions(name).some(
    ({ replacedBy, size, count }) => replacedBy && replacedBy !== "Length" && !size && !count,
  );

function rewritesOf(host: ShadowHost): Rewrite[] {
  const { path, text, inactive, directives } = host.model.unit;
  // A header's macro has uses in other files.
  const macros = isImplementationFile(path) ? directives.filter(({ name }) => name === "define") : [];
  const mayHide = [...inactive, ...macros].some(({ start, end }) =>
    text
      .slice(start, end)
      .match(/\w+(?=\s*\()/g)
      ?.some(isUnbounded),
  );
  const written = mayHide ? writtenCalls(text, isUnbounded, () => true).filter(({ isMember }) => !isMember) : [];
  const callsIn = (areas: typeof inactive, inMacro: boolean): typeof inactive =>
    written.flatMap(({ call, ...found }) =>
      call && found.inMacro === inMacro && areas.some((area) => contains(area, call)) ? call : [],
    );
  const [dead, inMacros] = [callsIn(inactive, false), callsIn(macros, true)];
  return [...(dead.length > 0 ? rewritesInInactiveCode(host, dead) : []), ...rewritesInMacros(host, inMacros)];
}

export function findHiddenCalls(host: ShadowHost): HiddenCall[] {
  try {
    const rewrites = rewritesOf(host);
    const { kept } = applySuppressions(
      host.model.unit,
      rewrites.map(({ finding }) => finding),
    );
    return rewrites
      .filter(({ finding }) => kept.includes(finding))
      .map(({ finding, fix }) => ({ finding, outcome: { fixes: [fix] } }));
  } catch (error) {
    if (error instanceof LimitError) return [];
    throw error;
  }
}
