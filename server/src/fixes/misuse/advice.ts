import type { Finding, RuleId } from "../../rules/rule";

const ADVICE: Readonly<Record<RuleId, string>> = {
  "unsafe-call": "The call has no bounded form that keeps its meaning.",
  "banned-call": "There is no rewrite for this call, so it has to be replaced by hand.",
  overflow: "Either the buffer is too small or the index or count is too large, and the code does not show which.",
  "over-read": "Either the buffer is too small or the index or count is too large, and the code does not show which.",
  "size-mismatch": "The room that is left in the destination cannot be written at this call.",
  "size-unit": "The size cannot be written in the function's unit at this call.",
  "sizeof-pointer": "The size of what the pointer points to is not known here. Pass it along with the pointer.",
  unterminated: "There is no place where a NUL is sure to be inside the buffer and stored before the text is read.",
  truncation: "Either the buffer is too small or the text is too long, and the code does not show which.",
  "unchecked-result": "What a failure should do is a choice that only a person can make.",
  "result-misuse":
    "The code does not show what the result was meant to tell. The Ex form gives the end of the text and the room left.",
  overlap: "The text has to be put together in a second buffer.",
  "null-argument": "The call needs a buffer in place of NULL. strsafe cannot tell how long a text would be.",
  "invalid-flags": "The flags are not constant, so the unknown bits cannot be taken out.",
  "invalid-size": "The room in the destination cannot be written at this call.",
  "charset-mismatch":
    "The text has to be converted, with MultiByteToWideChar or WideCharToMultiByte, or declared with another type.",
  "include-order": "There is no line below the other headers that is compiled under the same conditions.",
  "size-plus-one": "The buffer's uses cannot all be followed.",
};

/** Why a finding has no fix, when no provider has anything more exact to say. */
export const adviceFor = ({ rule, call }: Finding): string =>
  rule === "unsafe-call" && !call ? "The size of this buffer is not known here. Pass it by hand." : ADVICE[rule];
