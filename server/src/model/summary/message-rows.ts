// The window message that a call sends.
import { messageBuffer, messagePosition } from "../../catalog/messages";
import type { LibraryFunction } from "../../catalog/types";
import type { CallExpr } from "../../syntax/ast";
import { stripCasts, unparen } from "../../syntax/walk";
import { itemAt } from "../../syntax/collections";

function senderOf({ callee }: CallExpr): string {
  const called = unparen(callee);
  return called.kind === "name" || called.kind === "member" ? called.name : "";
}

/** A message is known by its name, since the messages of different controls share their numbers. */
export function messageNameOf(call: CallExpr): string | undefined {
  const written = itemAt(call.args, messagePosition(senderOf(call), call.args.length));
  const inner = written && stripCasts(written);
  return inner?.kind === "name" ? inner.name : written?.macro;
}

/** What the message does with the text that the call passes. */
export function messageRowOf(call: CallExpr): LibraryFunction | undefined {
  const message = messageNameOf(call);
  return message === undefined ? undefined : messageBuffer(senderOf(call), call.args.length, message);
}
