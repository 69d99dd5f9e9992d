// A wrapper that the model cannot follow, because builds or branches differ in the allocator that it calls. Its callers
// are the same for all of them, so once one is proven to give just the size asked for, they can count on no more.
import { soundsLikeAllocator } from "../../catalog/allocator-names";
import { libraryFunctions } from "../../catalog/functions";
import { calleesOf } from "../../model/call-graph";
import type { FileModel } from "../../model/facts";
import type { Expr } from "../../syntax/ast";
import { cached } from "../../syntax/collections";
import type { Macro } from "../../syntax/types";
import { stripCasts } from "../../syntax/walk";
import { remembered } from "../edit/remembered";
import { wholeWritesOf } from "./origins";
import { choicesOf } from "./pointers";
import { calleeNameOf } from "./traced-block";
import { type ResolvedBody, resolvedBodyOf } from "../../semantics/body/resolved-body";

/** `named`: only its name says that it allocates. */
type Verdict = "proven" | "named" | "other";

const DEEPEST_WRAPPER = 3;
/** In tokens. */
const LONGEST_WRAPPER = 400;

/** A function or a macro, and the position of the argument that is taken for the size. */
interface Question {
  readonly model: FileModel;
  readonly name: string;
  readonly index: number;
  /** Where it is called, which decides the macros in force. */
  readonly offset: number;
  readonly depth: number;
}

function together(verdicts: readonly Verdict[]): Verdict {
  if (verdicts.length === 0 || verdicts.includes("other")) return "other";
  return verdicts.includes("proven") ? "proven" : "named";
}

/** For a value that is a call which is passed the size as it is. */
function verdictOfValue(outer: Question, value: Expr, isSize: (argument: Expr) => boolean): Verdict {
  if (value.kind === "binary" && value.operator === ",") return verdictOfValue(outer, stripCasts(value.right), isSize);
  const index = value.kind === "call" ? value.args.map(stripCasts).findIndex(isSize) : -1;
  return value.kind === "call" && index >= 0
    ? verdictOf({ ...outer, name: calleeNameOf(value), index, depth: outer.depth + 1 })
    : "other";
}

function verdictOfMacro(question: Question, { parameters, body }: Pick<Macro, "parameters" | "body">): Verdict {
  const { model, index, offset, depth } = question;
  if (!parameters) return verdictOf({ ...question, name: body, depth: depth + 1 });
  const value = model.unit.parseExpression(body, offset);
  const isSize = (argument: Expr): boolean => argument.kind === "name" && argument.name === parameters[index];
  return value ? verdictOfValue(question, stripCasts(value), isSize) : "other";
}

function verdictOfBody(question: Question, body: ResolvedBody): Verdict {
  const size = body.variables.find(({ parameterIndex }) => parameterIndex === question.index);
  if (!size || size.writes.length > 0) return "other";
  const isSize = (argument: Expr): boolean => argument.kind === "name" && body.variableOf(argument) === size;
  const values = body.returnValues.flatMap(choicesOf).flatMap((value) => {
    const local = value.kind === "name" ? body.variableOf(value) : undefined;
    if (!local || local.declaration.storage) return [value];
    return wholeWritesOf(local).flatMap((write) =>
      write.value && write.how !== "update" ? choicesOf(write.value) : [value],
    );
  });
  return together(values.map((value) => verdictOfValue(question, value, isSize)));
}

function verdictOf(question: Question): Verdict {
  const { model, name, index, offset, depth } = question;
  const row = libraryFunctions(name).find(({ operation }) => operation === "allocate");
  if (row)
    return row.size?.index === index && row.size.unit === "bytes" && row.size.times === undefined ? "proven" : "other";
  const byName = soundsLikeAllocator(name) ? "named" : "other";
  if (depth > DEEPEST_WRAPPER) return byName;
  if (model.unit.macroAt(name, offset)?.ambiguous)
    return together(model.unit.macroDefinitions(name).map((macro) => verdictOfMacro(question, macro)));
  const callee = calleesOf(model, name);
  const verdicts = callee.handles
    .filter((handle) => handle.tokenCount() <= LONGEST_WRAPPER)
    .flatMap((handle) => handle.parse())
    .map((definition) =>
      verdictOfBody(
        { ...question, model: callee.model, offset: callee.model.unit.text.length },
        resolvedBodyOf(definition),
      ),
    );
  return together(verdicts) === "proven" ? "proven" : byName;
}

const answers = remembered<FileModel, Map<string, boolean>>(() => new Map());

/** Whether a call gives a block of as many bytes as this one of its arguments says. */
export function isProvenAllocation(model: FileModel, call: Expr, size: Expr): boolean {
  if (call.kind !== "call" || call.callee.kind !== "name") return false;
  const question = { model, name: call.callee.name, index: call.args.indexOf(size), offset: call.start, depth: 0 };
  return cached(answers(model), `${question.name} ${question.index}`, () => verdictOf(question) === "proven");
}
