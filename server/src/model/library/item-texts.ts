// LB_GETTEXT and its kin write as much as LB_GETTEXTLEN has said of the same item, and a NUL.
import { asksItemLength } from "../../catalog/messages";
import type { LinearExpr } from "../../semantics/linear";
import { looseRange, someAmount } from "../../semantics/symbolic";
import { LONG_LONG } from "../../semantics/builtin-types";
import type { CallExpr } from "../../syntax/ast";
import { stripCasts } from "../../syntax/walk";
import type { Result } from "../interpreter/evaluation/conversions";
import { print } from "../interpreter/evaluation/print";
import type { Machine } from "../interpreter/machine";
import { messageNameOf } from "../summary/message-rows";

/** The control and the index, which are all the arguments but the message and the last. */
const itemOf = ({ args }: CallExpr): string =>
  `item ${[...args.slice(0, -3), ...args.slice(-2, -1)].map((arg) => print(stripCasts(arg))).join()}`;

/** The result of a call, if it asks for the length of an item. That is -1 when there is no such item. */
export function askItemLength(m: Machine, expr: CallExpr): Result | undefined {
  const message = messageNameOf(expr);
  if (message === undefined || !asksItemLength(message)) return undefined;
  const amount = someAmount(looseRange(-1, Infinity), { label: message, origin: "result" });
  m.amounts.set(itemOf(expr), amount);
  return { expr, type: LONG_LONG, value: { kind: "integer", amount, unit: "characters" } };
}

export const askedItemLength = (m: Machine, expr: CallExpr): LinearExpr | undefined => m.amounts.get(itemOf(expr));
