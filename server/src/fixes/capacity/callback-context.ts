// The buffers that reach a callback through its context, as the last argument of DialogBoxParam does a dialog's lParam.
import { REGISTRATIONS } from "../../catalog/callbacks";
import type { Buffer, FileModel } from "../../model/facts";
import type { CharacterSet } from "../../model/options";
import { roomBehind } from "../../model/value-queries";
import type { LinearExpr } from "../../semantics/linear";
import { type ResolvedBody, resolvedBodyOf } from "../../semantics/body/resolved-body";
import type { Expr } from "../../syntax/ast";
import type { FunctionHandle } from "../../syntax/types";
import { stripCasts } from "../../syntax/walk";
import { wholeWritesOf } from "./origins";
import { type Surroundings, functionsNaming, modelsNaming } from "./other-files";

/** A buffer that some function hands over. */
export interface GivenBuffer {
  readonly model: FileModel;
  readonly handle: FunctionHandle | undefined;
  readonly buffer: Buffer;
  readonly size: LinearExpr;
}

/** Each function that names the callback costs a run. */
const MOST_USERS = 8;

const registers = (word: string): boolean => REGISTRATIONS.has(word);

/** Whether the nearest `case` before an expression, or the `if` around it, names a message. */
function isUnderMessage(body: ResolvedBody, expr: Expr, message: string): boolean {
  const names = (value: Expr | undefined): boolean =>
    value?.macro === message || (value?.kind === "name" && value.name === message);
  return body.ancestorsOf(expr).some((node) => {
    const test = node.kind === "if" && expr.end <= node.then.end ? stripCasts(node.condition) : undefined;
    if (test?.kind === "binary") return test.operator === "==" && (names(test.left) || names(test.right));
    const label =
      node.kind === "block" ? node.body.findLast((each) => each.kind === "case" && each.end <= expr.start) : undefined;
    return label?.kind === "case" && names(label.value);
  });
}

/** `value` stands in `callback`. Undefined unless it is the context, and every use of the function gives it a buffer. */
export function contextBuffers(
  around: Surroundings,
  callback: FunctionHandle,
  value: Expr,
  charset: CharacterSet,
): GivenBuffer[] | undefined {
  const written = stripCasts(value);
  const body = callback
    .parse()
    .map(resolvedBodyOf)
    .find((each) => written.kind === "name" && each.variableOf(written));
  const parameter = written.kind === "name" ? body?.variableOf(written) : undefined;
  if (!body || parameter?.parameterIndex === undefined || wholeWritesOf(parameter).length > 0) return undefined;
  const { name } = callback;
  const isStatic = around.model.unit.lookup(name).some(({ storage }) => storage === "static");
  const users = (isStatic ? [around.model] : modelsNaming(around, name)).flatMap((model) =>
    functionsNaming(model, name).flatMap((handle) => (handle === callback ? [] : { model, handle })),
  );
  const found: GivenBuffer[] = [];
  if (users.length > MOST_USERS || !users.every(({ handle }) => handle.mentions(registers))) return undefined;
  for (const { model, handle } of users) {
    const facts = model.analyze(handle).find((each) => (each.charset ?? charset) === charset);
    const uses = facts?.body.events.filter((event) => event.kind === "use" && event.node.name === name) ?? [];
    const given = (facts?.calls ?? []).flatMap(({ name: called, args, point }) => {
      const { callback: at = -1, context = -1, parameter: receiver, message } = REGISTRATIONS.get(called) ?? {};
      const [passed, handed] = [at, context].map((index) => args[index] && stripCasts(args[index].expr));
      // The cast to LPARAM makes a number of the pointer.
      const pointer = handed && point.evaluate(handed).value;
      const isReceived = receiver === parameter.parameterIndex && (!message || isUnderMessage(body, written, message));
      const size = passed?.kind === "name" && passed.name === name && isReceived ? roomBehind(pointer) : undefined;
      return size && pointer?.kind === "pointer" ? { model, handle, buffer: pointer.buffer, size } : [];
    });
    if (given.length !== uses.length) return undefined;
    found.push(...given);
  }
  return found.length > 0 ? found : undefined;
}
