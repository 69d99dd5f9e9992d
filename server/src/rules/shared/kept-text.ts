// Text that `strncpy` or `_snprintf` may leave without its NUL, where the read as a string is not in the function.
import { namesString } from "../../catalog/whole-text";
import type { CallFact, FunctionFacts } from "../../model/facts";
import type { KnownCall } from "../rule";
import { limitOf } from "./arguments";

/** A shorter array is often a field of fixed width, which needs no NUL. */
const LONGEST_FIELD = 16;

/** Whether the bound is all of a fixed buffer, the text is free to fill it, and the function never looks after the NUL. */
function mayStayOpen(call: KnownCall, { stores, body, unterminatedUses }: FunctionFacts): boolean {
  const { destination, room, width, wantedLength, leavesOpen, function: called } = call.library;
  if (!leavesOpen || !destination || !wantedLength || room?.value === undefined) return false;
  const { buffer, offset } = destination;
  if (offset.value !== 0 || room.value <= LONGEST_FIELD * width || !limitOf(call)?.bytes.equals(room)) return false;
  const { point } = call;
  // Numbers alone seldom fill a buffer that was made for them.
  const hasText =
    called.operation === "copy" || call.args.slice(called.firstValue).some(({ value }) => value.kind === "pointer");
  return (
    hasText &&
    point.range(wantedLength).max * width >= room.value &&
    !point.mayBeLimited(wantedLength) &&
    (called.operation === "copy" || body.resultOf(call.node) !== "used") &&
    !stores.some(({ target }) => target.buffer.name === buffer.name) &&
    !unterminatedUses.some(({ write }) => write === call.node)
  );
}

/** Who gets the text next: a function that is not told its size, or `kept` for a member or a global that is named as a string. */
export function takerOfOpenText(call: KnownCall, facts: FunctionFacts): CallFact | "kept" | undefined {
  const { destination, width } = call.library;
  const buffer = destination?.buffer;
  if (!destination || buffer?.origin.kind !== "declared" || !mayStayOpen(call, facts)) return undefined;
  const { storage, declaration } = buffer.origin;
  if (storage !== "local")
    return declaration && (declaration.path === "" || namesString(declaration.name)) ? "kept" : undefined;
  const isBuffer = ({ value }: CallFact["args"][number]): boolean =>
    value.kind === "pointer" && value.buffer === buffer;
  const next = facts.calls.find(({ node, args }) => node.start >= call.node.end && args.some(isBuffer));
  if (!next || next.library || next.handovers) return undefined;
  const isSizeGiven = next.args.some(
    ({ value }, at) =>
      value.kind === "integer" && (value.unit !== undefined || next.args.findIndex(isBuffer) === at - 1),
  );
  const isSeen = !("reason" in (facts.followed.get(next.node) ?? { reason: "" }));
  const { terminated } = next.point.stringAt(destination, width);
  return isSizeGiven || isSeen || terminated !== "maybe-not" ? undefined : next;
}
