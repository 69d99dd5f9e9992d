// Gives each finding its risk and its trace. Neither changes a verdict.
import type { Buffer, Evaluated, FunctionFacts, ProgramPoint } from "../../model/facts";
import { LinearExpr } from "../../semantics/linear";
import { contains, sameSpan } from "../../source/span";
import type { Expr } from "../../syntax/ast";
import { type Finding, isKnown, type KnownCall, type Note, type RuleId } from "../rule";
import { fitsForCallers } from "./callers-fit";
import { historyOf } from "./history";
import { InputSearch, inputAt, type Way } from "./input-search";
import type { Neighbours, Site } from "./neighbours";
import { parseFormat } from "../../model/format-string";

/** The rules whose fault the data can bring about. The others are about the code as written. */
const DEPEND_ON_DATA: ReadonlySet<RuleId> = new Set([
  "unsafe-call",
  "overflow",
  "over-read",
  "size-mismatch",
  "size-unit",
  "unterminated",
]);

/** What a finding is about, in one set of facts. */
interface Subject {
  readonly facts: FunctionFacts;
  readonly node: Expr;
  readonly point: ProgramPoint;
  readonly call?: Site["call"];
}

export function assess(finding: Finding, runs: readonly FunctionFacts[], neighbours: Neighbours): Finding {
  const subject = finding.risk === "low" || finding.severity === "info" ? undefined : subjectOf(finding, runs);
  if (!subject) return finding;
  const { facts, node, point, call } = subject;
  const known = call && isKnown(call) ? call : undefined;
  if (
    finding.rule === "unsafe-call" &&
    known &&
    (fitsWithStatedDigits(known) || fitsForCallers(neighbours, facts, known))
  )
    return { ...finding, risk: "low" };
  const data = known ? dataOf(known).map(({ expr }) => expr) : (call?.node.args ?? offsetsOf(node));
  const search = new InputSearch(neighbours);
  let way: Way = call && DEPEND_ON_DATA.has(finding.rule) ? inputAt(facts, call)?.slice(1) : undefined;
  if (DEPEND_ON_DATA.has(finding.rule)) for (const expr of data) way ??= search.inValue({ facts, point }, expr);
  const steps = way?.length
    ? way
    : historyOf(facts, point, node, call ? operandsOf(call, finding) : [node], replacedBy(known, finding));
  return { ...finding, risk: way ? "high" : finding.risk, trace: traceOf(finding, steps) };
}

/** `sprintf(text, "%04X", n)` with room for the digits that it asks for. Only a number out of its range needs more. */
function fitsWithStatedDigits({ point, library: { format, room, wantedLength, width } }: KnownCall): boolean {
  if (format === undefined || !room || !wantedLength) return false;
  const statesDigits = parseFormat(format).every(
    (piece) =>
      piece.kind === "text" ||
      piece.type === "c" ||
      ("diuoxX".includes(piece.type) && typeof (piece.precision ?? piece.width) === "number"),
  );
  return statesDigits && point.proves(room.minus((point.range(wantedLength).min + 1) * width));
}

/** The arguments that are a buffer of the call, its size or its text. A handle or a flag says nothing of the fault. */
function operandsOf({ node, args, library, handovers = [] }: Site["call"], { span }: Finding): readonly Expr[] {
  const rows = [library, ...handovers.map((each) => each.library)].flatMap((each) => each?.function ?? []);
  if (rows.length === 0) return node.args;
  const positions = rows.flatMap(({ destination, source, format, size, count, readsMemory = [] }) => [
    destination,
    source,
    format,
    size?.index,
    count?.index,
    ...readsMemory.flatMap((read) => [read.index, read.size.index]),
  ]);
  const firstValue = library?.function.firstValue ?? Infinity;
  return args
    .filter(({ expr }, at) => positions.includes(at) || at >= firstValue || contains(expr, span))
    .map(({ expr }) => expr);
}

/** The destination, unless the call goes on from its old text. */
function replacedBy(call: KnownCall | undefined, { rule }: Finding): Buffer | undefined {
  const { destination, function: called } = call?.library ?? {};
  return called?.operation !== "append" && destination?.offset.value === 0 && rule !== "overlap"
    ? destination.buffer
    : undefined;
}

function subjectOf({ call: span, span: underlined }: Finding, runs: readonly FunctionFacts[]): Subject | undefined {
  for (const facts of runs) {
    const calls = span ? facts.calls.filter(({ node }) => sameSpan(node, span)) : [];
    const call = calls.find(({ library }) => library?.destination) ?? calls.at(-1);
    if (call) return { facts, node: call.node, point: call.point, call };
    const fault = facts.faults.find(({ expr, inside }) => !inside && sameSpan(expr, underlined));
    if (fault) return { facts, node: fault.expr, point: fault.point };
  }
  return undefined;
}

/** The parts of `table[i]` or `*(p + n)` that say where it reaches. */
function offsetsOf(access: Expr): readonly Expr[] {
  if (access.kind === "index") return [access.index, ...offsetsOf(access.object)];
  if (access.kind === "binary") return [access.right];
  const inner =
    access.kind === "paren"
      ? access.inner
      : access.kind === "unary"
        ? access.operand
        : access.kind === "member"
          ? access.object
          : undefined;
  return inner ? offsetsOf(inner) : [];
}

/** The arguments that decide how much a call writes. Text that is bounded and fits has been checked, whoever chose it. */
function dataOf({ args, point, library }: KnownCall): readonly Evaluated[] {
  const { function: called, room, wantedLength, width } = library;
  const data = args.filter((_, index) => index !== called.destination || called.operation === "append");
  if (!wantedLength) return data;
  const isOpen = (amount: LinearExpr): boolean => point.range(amount).max === Infinity;
  const bounded = wantedLength.terms.reduce(
    (sum, { symbol }) => (isOpen(LinearExpr.from(symbol)) ? sum.substitute(symbol, LinearExpr.ZERO) : sum),
    wantedLength,
  );
  const boundedFits = room ? point.proves(room.minus(bounded.plus(1).times(width))) : bounded !== wantedLength;
  return data.filter(({ value }, at) =>
    value.kind === "pointer"
      ? !boundedFits || isOpen(point.stringAt(value, width).length)
      : called.format === undefined || at < called.format,
  );
}

/** The buffer's declaration comes first and the fault last. */
function traceOf({ trace, related }: Finding, steps: readonly Note[]): Note[] {
  const isNew = (step: Note): boolean => !related.some((note) => note.path === step.path && sameSpan(note, step));
  const fault = trace.at(-1);
  const isEarlier = (note: Note): boolean => note.path !== fault?.path || note.start <= fault.start;
  return [
    ...related.filter(isEarlier),
    ...steps.filter(isNew),
    ...related.filter((note) => !isEarlier(note)),
    ...trace.slice(-1),
  ];
}
