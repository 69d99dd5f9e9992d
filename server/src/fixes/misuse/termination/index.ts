// Paranoid termination: a NUL stored by hand after a call that may leave none, and buffers of size plus one.
import type { FixProvider } from "../../fix";
import { forCall, outcomeOf } from "../misused-call";
import { isRefusal } from "../../capacity/destination";
import { convertToSizePlusOne } from "./size-plus-one";
import { terminateByHand } from "./terminate";

const unterminatedFixes = forCall((misused) => {
  if (misused.called.operation === "append" && misused.sites[0].call.library.before?.terminated === "unset")
    return [{ reason: "Start the buffer as an empty string, or copy the first text in place of appending it." }];
  const origin = misused.sites[0].call.library.destination?.buffer.origin;
  const declaration = origin?.kind === "declared" && origin.storage === "local" ? origin.declaration : undefined;
  const converted = declaration && convertToSizePlusOne(misused.model, declaration.nameSpan);
  return [terminateByHand(misused), converted && !isRefusal(converted) ? { ...converted, manual: true } : undefined];
});

export const terminationFixes: FixProvider = (request) => {
  const { finding, model } = request;
  if (finding.rule === "unterminated") return unterminatedFixes(request);
  return outcomeOf(finding.rule === "size-plus-one" ? [convertToSizePlusOne(model, finding.span)] : []);
};
