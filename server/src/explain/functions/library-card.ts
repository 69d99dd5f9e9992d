// The reference text of a function outside strsafe, worked out from its catalog row.
import type { LibraryFunction, Operation, Result } from "../../catalog/types";
import { PORTABLE_FORMS } from "../../catalog/counterparts";
import type { Target } from "../../model/options";
import { bold, bullets, code, facts, paragraphs, sentences } from "../markdown";
import { replacementName } from "./forms";
import { countMeaning, sizeMeaning } from "./parameters";

const PURPOSES: Readonly<Record<Operation, string>> = {
  copy: "copies a string",
  append: "appends a string",
  format: "formats text",
  scan: "parses text into its arguments",
  fill: "fills a buffer",
  length: "measures a string",
  "move-memory": "copies memory",
  "set-memory": "sets memory",
  allocate: "allocates a block",
  duplicate: "copies a string into a new block",
  search: "finds a place in a string",
  read: "writes to no buffer",
  exit: "never returns",
};

const TERMINATION: Readonly<Record<NonNullable<LibraryFunction["terminates"]>, string>> = {
  always: "always",
  "on-success": "only when it succeeds",
  "if-room": "**not when the text reaches the limit**",
  never: "**not guaranteed**",
  unknown: "not known",
};

const RESULTS: Readonly<Partial<Record<Result, string>>> = {
  length: "the length of the text",
  "wanted-length": "the length that the whole text would have, which can exceed the size",
  end: "a pointer to the NUL",
  "up-to-size": "the amount written, which can equal the size",
  "up-to-size-or-error": "the amount written, which can equal the size, or -1",
  "below-size": "the length written, always below the size",
};

function purposeOf({ replacedBy, operation }: LibraryFunction): string {
  if (replacedBy === "Gets") return "reads a line from stdin";
  return PURPOSES[replacedBy === "Length" ? "length" : replacedBy === "Cat" ? "append" : operation];
}

export function terminationOf({ terminates, terminatesWhenMinusOne }: LibraryFunction): string | undefined {
  if (terminatesWhenMinusOne !== undefined)
    return `only if argument ${terminatesWhenMinusOne + 1} is -1 or counts the NUL`;
  return terminates && TERMINATION[terminates];
}

function riskOf(row: LibraryFunction): string | undefined {
  if (row.replacedBy === "Length") return "It reads until it meets a NUL, past the end of a buffer that has none.";
  if (row.operation === "scan")
    return "`%s` and `%[` take no size: without a width, such as `%15s` for 16 characters, a longer input overwrites what follows.";
  if (row.destination === undefined || row.sizedByArray) return undefined;
  if (row.operation === "format" && row.terminates === "if-room")
    return "A text that reaches the size is left without a NUL.";
  if (row.needs !== undefined)
    return `It takes no size: the buffer must hold ${row.needs} ${row.terminates === "unknown" && row.width === "narrow" ? "bytes" : "characters"}.`;
  if (row.size)
    return row.replacedBy && "It is only as safe as the size that it is given, and a cut text is easy to miss.";
  if (row.count) {
    if (row.pads)
      return "A text that reaches the count is left without a NUL, and the count is not checked against the buffer.";
    return row.operation === "append"
      ? "Its count is not the buffer's size: passing the size overflows once the buffer holds text."
      : undefined;
  }
  const limit = row.outputLimit === undefined ? "" : ` It stops only at ${row.outputLimit} characters.`;
  return `It does not know the buffer's size, so a longer text overwrites what follows.${limit}`;
}

function replacementOf(row: LibraryFunction, target: Target): string | undefined {
  const portable = row.replacedBy && PORTABLE_FORMS[row.operation]?.[row.width === "wide" ? "wide" : "narrow"];
  if (target === "portable" && portable) {
    const name = row.vaList === undefined ? portable : `v${portable}`;
    return `${code(name)}, with ${row.operation === "append" ? "the room left less one" : "the buffer's size"}`;
  }
  const name = replacementName(row, target);
  if (name === undefined) return undefined;
  if (row.pads) return `${code(name)}, which always terminates and does not pad`;
  return `${code(name)}, which returns a status: test it with ${target === "kernel" ? "`NT_SUCCESS`" : "`SUCCEEDED` or `FAILED`"}`;
}

export function libraryCard(row: LibraryFunction, target: Target = "windows"): string {
  const termination = row.destination !== undefined && !row.operation.endsWith("memory") && terminationOf(row);
  const result =
    row.result === "length" && row.size && !row.failsWhenFull
      ? `${RESULTS.length}, or a negative number when it is cut`
      : RESULTS[row.result];
  const replacement = replacementOf(row, target);
  return paragraphs(
    facts(bold(code(row.name)), purposeOf(row)),
    sentences(
      riskOf(row),
      row.sizedByArray && "This C++ overload takes the size from the array.",
      row.failsWhenFull && "What does not fit is an error, which by default ends the program.",
      row.formatDialect && "Its formats have no floating point and no `*`.",
    ),
    bullets(
      row.size && `Size (argument ${row.size.index + 1}): ${sizeMeaning(row, row.size)}.`,
      row.count && `Count (argument ${row.count.index + 1}): ${countMeaning(row, row.count)}.`,
      termination && `Terminates: ${termination}.`,
      result && `Returns ${result}.`,
      replacement && `Replace with ${replacement}.`,
    ),
  );
}
