// Buffers that travel with their sizes in a window message, or to a function that the catalog knows only in part.
import { sdkBuffers } from "../../../catalog/sdk/buffers";
import type { LibraryFunction } from "../../../catalog/types";
import { namedType } from "../../../semantics/typing/constants";
import { elementOf } from "../../../semantics/types";
import type { CallExpr } from "../../../syntax/ast";
import { NONE } from "../../../syntax/collections";
import { stripCasts } from "../../../syntax/walk";
import { messageNameOf, messageRowOf } from "../../summary/message-rows";
import { isPointerLike, type Result } from "../evaluation/conversions";
import { evaluate } from "../evaluation/expressions";
import type { Machine } from "../machine";
import type { Callee } from "./callee";

/** A message's parameters are integers, so the pointer is found under the cast. */
function withPointers(m: Machine, args: readonly Result[]): Result[] {
  return args.map((arg) => {
    const inner = stripCasts(arg.expr);
    // `LPARAM(text)`
    const operand = (inner.kind === "call" && namedType(m, inner.callee) && inner.args[0]) || inner;
    const uncast = operand === arg.expr || isPointerLike(arg.type) ? arg : m.quietly(() => evaluate(m, operand));
    return isPointerLike(uncast.type) ? uncast : arg;
  });
}

/** The arguments as the receiver of a call sees them. */
export const receivedArguments = (m: Machine, expr: CallExpr, args: readonly Result[]): readonly Result[] =>
  messageNameOf(expr) === undefined ? args : withPointers(m, args);

/** With SCARD_AUTOALLOCATE and its like, the buffer is the address of a pointer and the size is a flag. */
function asksForBlock({ destination = -1, size }: LibraryFunction, args: readonly Result[]): boolean {
  const value = args[destination]?.value;
  return size?.byPointer === true && value?.kind === "pointer" && value.buffer.type.kind === "pointer";
}

/** The rows for the buffers of a message, or of an SDK function that the project does not declare itself. */
export function partialRows(
  m: Machine,
  expr: CallExpr,
  callee: Callee,
  args: readonly Result[],
): readonly LibraryFunction[] {
  const message = messageRowOf(expr);
  if (message) {
    const text = elementOf(args[message.readsStrings?.[0] ?? -1]?.type ?? { kind: "void" });
    return message.operation === "read" && !(text?.kind === "integer" && text.character) ? NONE : [message];
  }
  if (!callee.mayBeSdk || m.env.target === "portable") return NONE;
  const rows = sdkBuffers(callee.name).filter((row) => row.arity === args.length && !asksForBlock(row, args));
  if (rows.length === 0) return NONE;
  m.consulted.add(callee.name);
  return m.services.summaries.definitionsOf(callee.name).length > 0 ? NONE : rows;
}
