// Lengthens an array that a copy is certain to overflow, which keeps all the text that its author meant to store.
import type { Access, Buffer, FunctionFacts } from "../../model/facts";
import { contains } from "../../source/span";
import type { Declaration, Expr } from "../../syntax/ast";
import { textAt } from "../edit/code";
import { type FixProvider, type FixRequest, NO_FIXES } from "../fix";
import { countsAnArray } from "./destination";
import { userOf } from "./entry-value";
import { callFactOf } from "./fact-index";

/** In elements. A text that needs more is no slip in counting, and may not fit on the stack. */
const LONGEST_ARRAY = 4096;

const declarationOf = ({ origin }: Buffer): Declaration | undefined =>
  origin.kind === "declared" ? origin.declaration : undefined;

const isMember = ({ origin }: Buffer): boolean => origin.kind === "declared" && origin.storage === "member";

function lengthNeeded({ point, end, buffer }: Access): number {
  const element = buffer.type.kind === "array" ? point.sizeOf(buffer.type.element)?.value : undefined;
  return element ? Math.ceil(point.range(end).max / element) : Infinity;
}

/** Whether the function takes the array's size, which would then be another. */
function isMeasured(facts: FunctionFacts, declaration: Declaration): boolean {
  const { uses = [] } = facts.body.variables.find((variable) => variable.declaration === declaration) ?? {};
  return uses.some(({ node }) => {
    const user = userOf(facts, node);
    const call = user?.kind === "call" ? callFactOf(facts, user) : undefined;
    return user?.kind === "sizeof" || (user?.kind === "call" && (!call || countsAnArray(user, call.point)));
  });
}

function caveatOf(
  { model, sites }: FixRequest,
  buffer: Buffer,
  declaration: Declaration,
  length: Expr,
): string | undefined {
  const { name } = declaration;
  if (isMember(buffer)) return "changes the layout of its struct";
  if (!sites.every(({ facts }) => contains(facts.handle, declaration)) || declaration.path !== model.unit.path)
    return `other code may rely on the length of '${name}'`;
  if (length.kind !== "number" || length.origin !== "source")
    return `'${name}' no longer follows ${textAt(model.unit, length)}`;
  return buffer.parent || sites.some(({ facts }) => isMeasured(facts, declaration))
    ? `whatever measures '${name}' gets the new length`
    : undefined;
}

export const enlargingFixes: FixProvider = (request) => {
  const { finding, sites, model } = request;
  const { function: called, write } =
    sites.map(({ call }) => call.library).find((each) => each?.write?.verdict === "certain") ?? {};
  // A bounded call that overflows has a wrong bound, which a longer array would only hide.
  if (finding.rule !== "overflow" || !called || !write || called.size || called.pads || write.side !== "after")
    return NO_FIXES;
  const { buffer } = write;
  const declaration = declarationOf(buffer);
  const { expr, path } = (buffer.type.kind === "array" ? buffer.type.sizeExpr : undefined) ?? {};
  if (!declaration || !expr || !path || !["copy", "append", "format"].includes(called.operation)) return NO_FIXES;
  // A typedef's length is that of other arrays too, and a second declaration would have to change with this one.
  const isOwn = path === declaration.path && contains(declaration, expr) && expr.origin !== "inside-macro";
  const isGlobal = !isMember(buffer) && !sites.some(({ facts }) => contains(facts.handle, declaration));
  if (!isOwn || (isGlobal && (declaration.storage === "extern" || model.unit.lookup(declaration.name).length > 1)))
    return NO_FIXES;
  // Every overflow of the array asks for the same length, so that their fixes are one.
  const faults = sites.flatMap(({ facts }) => facts.faults);
  const own = faults.filter(
    (fault) => fault.call && fault.verdict === "certain" && declarationOf(fault.buffer) === declaration,
  );
  const length = Math.max(...[write, ...own].map(lengthNeeded));
  if (length > LONGEST_ARRAY) return NO_FIXES;
  const caveat = caveatOf(request, buffer, declaration, expr);
  const title = `Make '${declaration.name}' ${length} characters long${caveat ? ` (${caveat})` : ""}`;
  const edits = [{ path, start: expr.start, end: expr.end, text: String(length) }];
  return { fixes: [{ title, grade: caveat ? "review" : "safe", edits }] };
};
