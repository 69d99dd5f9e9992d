// What the model made of each call on a line, in plain text.
import type { CallFact, FunctionFacts, LibraryCall, Verdict } from "../../model/facts";
import { type Location, type Span, overlaps } from "../../source/span";
import { describeAmount, phrasePerCharset } from "../amounts";
import { describeRoom } from "./values";

const VERDICTS: Readonly<Record<Verdict, string>> = {
  fits: "which fits",
  certain: "which does not fit",
  possible: "which may not fit",
  unknown: "which is neither shown to fit nor to overflow",
};

/** @param placeOf names a place in any file, as `main.c:12` */
export function describeCalls(
  runs: readonly FunctionFacts[],
  line: Span,
  placeOf: (location: Location) => string,
): string[] {
  const isOnLine = ({ node }: CallFact): boolean => overlaps(node, line);
  return (runs[0]?.calls.filter(isOnLine) ?? []).map(({ node, name }) => {
    const phrase = phrasePerCharset(runs, (facts) => {
      const call = facts.calls.find((each) => each.node === node);
      return call && describe(call, facts, placeOf);
    });
    return `${name || "a call through a pointer"}: ${phrase}`;
  });
}

function describe(call: CallFact, { followed }: FunctionFacts, placeOf: (location: Location) => string): string {
  if (!call.reachable) return "no run can get here, so it proves no defect";
  if (call.library) return describeLibraryCall(call, call.library);
  const outcome = followed.get(call.node);
  if (!outcome) return "modelled from what is known of the library";
  return "reason" in outcome ? `not followed, because ${outcome.reason}` : `followed into ${placeOf(outcome)}`;
}

function describeLibraryCall({ point }: CallFact, { function: row, destination, write, room }: LibraryCall): string {
  if (row.destination === undefined) return "a known function that writes to no buffer";
  if (!destination) return "where it writes is not known";
  if (!room) return `writes to '${destination.buffer.name}', but ${describeRoom(destination, point)}`;
  const written = (write && describeAmount(write.end.minus(write.start), point, "byte")) ?? "an unknown amount";
  const available = describeAmount(room, point, "byte") ?? "an unknown amount";
  return `writes ${written} where '${destination.buffer.name}' has room for ${available}, ${VERDICTS[write?.verdict ?? "unknown"]}`;
}
