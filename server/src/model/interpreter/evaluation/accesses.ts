// Judges reads and writes against the size of their buffer, and logs how buffers are used.
import { sameSpan } from "../../../source/span";
import type { CallExpr, Expr } from "../../../syntax/ast";
import { isLost, isNameless } from "../../domain/obstacles";
import { testsOn } from "../../domain/trail";
import type { Access, BufferUse, StringState } from "../../facts";
import { LinearExpr, type SymbolicInt } from "../../../semantics/linear";
import type { Frame, Machine } from "../machine";
import { movedTo, type Pointer, type Region } from "../../domain/region";
import { capacityOf, stringAt, textOf } from "../../domain/text";
import { Point } from "../point";
import { noteUnchecked } from "./late-tests";
import { allowingOverrun } from "./overruns";
import { judge, type Judgement } from "./verdicts";

type Caller = NonNullable<Frame["caller"]>;

export interface AccessRequest {
  readonly direction: Access["direction"];
  readonly pointer: Pointer;
  /** How many bytes are touched. */
  readonly length: LinearExpr;
  readonly elementSize: LinearExpr;
  readonly expr: Expr;
  readonly call?: CallExpr;
  readonly text?: boolean;
  /**
   * What passing the end proves, if not a fault. `none`: `length` is only a limit. `certain`: a fault only if every
   * run passes it. `size`: that a size was wrong, again only if on every run.
   */
  readonly proof?: "none" | "certain" | "size";
  readonly inside?: Access["inside"];
}

/** Judges an access and logs it if it is a fault. Undefined when the buffer's size is not known. */
export function checkAccess(m: Machine, request: AccessRequest): Access | undefined {
  const { direction, pointer, elementSize, expr, call, proof, inside } = request;
  const { buffer } = pointer;
  if (!buffer.size || (!call && (m.recording === "nothing" || !m.state.live))) return undefined;
  const unit = proof ? undefined : (elementSize.value ?? 1);
  const judgement = judge(m, buffer.size, pointer.offset, pointer.offset.plus(request.length), unit);
  const { verdict: judged, side, start, end } = judgement;
  const verdict = proof === "none" && judged === "certain" ? "unknown" : allowingOverrun(m, request, judgement);
  if (judged === "unknown" && !call && !proof) noteUnchecked(m, request);
  if (
    !proof &&
    (judged === "unknown" || judged === "possible") &&
    buffer.size.value !== undefined &&
    pointer.offset.value === undefined
  ) {
    for (const loop of m.loops) loop.doubtful = true;
  }
  if (!proof && judged === "certain" && verdict === "unknown") for (const loop of m.loops) loop.overruns = true;
  const faulty = verdict === "certain" || verdict === "possible";
  if (faulty ? direction === "read" && marksVariableText(buffer) : !call) return undefined;
  if (faulty && m.takesStatedSizes && !call && refutesStatedSize(buffer, end, elementSize)) return undefined;
  if (faulty && m.takesStatedSizes && call && statesNoSize(m, buffer)) return undefined;
  const point = new Point(m, expr.start);
  const access = {
    direction,
    verdict,
    buffer,
    start,
    end,
    side,
    elementSize,
    text: request.text ?? false,
    expr,
    call,
    point,
    inside,
    bySize: proof === "size",
    excess: judgement.witness?.excess,
  };
  if (faulty && m.state.live && m.recording !== "nothing") logFault(m, access, judgement);
  return access;
}

/** In `if (size > 0) strncpy(…); else strcpy(…);`, a size of 0 stands for none. */
const statesNoSize = ({ state }: Machine, { origin, size }: Region): boolean =>
  origin.kind === "parameter" && !origin.annotation && size !== undefined && state.constraints.proves(size.times(-1));

/** In `pixels[3 * i]` with `i < size`, the size was wrongly taken for a number of bytes. */
function refutesStatedSize({ origin, size }: Region, end: LinearExpr, element: LinearExpr): boolean {
  const isMultiple = size?.terms.some(({ symbol, factor }) => end.factorOf(symbol) >= 2 * factor) ?? false;
  return isMultiple && element.value === 1 && origin.kind === "parameter" && !origin.annotation;
}

/** A struct that is laid over foreign data may have a `[1]` member in its middle, with more members only as a note. */
function marksVariableText({ type, parent, root }: Region): boolean {
  return type.kind === "array" && type.length?.value === 1 && parent?.type.kind === "record" && root.size === undefined;
}

/** Reaching all rows through the first, or a union through one member, is common and harmless, so the whole is judged. */
export function acrossRows(pointer: Pointer): Pointer {
  let { buffer, offset } = pointer;
  if (buffer.parent?.type.kind === "record" && buffer.parent.type.definition?.keyword === "union")
    return { ...pointer, buffer: buffer.parent };
  if (!buffer.isRow) return pointer;
  while (buffer.isRow && buffer.parent && buffer.offsetInParent) {
    offset = offset.plus(buffer.offsetInParent);
    buffer = buffer.parent;
  }
  return movedTo({ ...pointer, buffer }, offset);
}

export function logUse(m: Machine, buffer: Region, expr: Expr, kind: BufferUse["kind"]): void {
  if (m.recording !== "everything" || buffer.origin.kind === "literal") return;
  m.log.uses.push({ buffer, expr: exprInCaller(m, buffer) ?? expr, kind });
}

/** Reads a string up to its NUL. */
export function readString(m: Machine, pointer: Pointer, width: number, expr: Expr): StringState {
  const { buffer } = pointer;
  const string = stringAt(m.state, pointer, width);
  logUse(m, buffer, expr, "string");
  if (m.recording === "nothing" || !m.state.live) return string;
  const unit = LinearExpr.of(width);
  if (string.terminated === "maybe-not") {
    const text = textOf(m.state, buffer, width);
    const use = exprInCaller(m, buffer) ?? expr;
    if (m.recording === "everything")
      for (const write of text.culprits ?? [])
        if (!isReportedInCallee(m, write)) m.log.unterminatedUses.push({ buffer, write, use });
    const capacity = capacityOf(buffer, width);
    if (!text.culprits && buffer.size && capacity && m.state.constraints.atMost(capacity, text.length)) {
      checkAccess(m, {
        direction: "read",
        pointer,
        length: buffer.size.minus(pointer.offset).plus(width),
        elementSize: unit,
        expr,
        text: true,
      });
    }
  } else if (pointer.offset.value) {
    checkAccess(m, { direction: "read", pointer, length: unit, elementSize: unit, expr, text: true });
  }
  return string;
}

/** A function that hands back a buffer without its NUL has that one fault, however many callers read the text. */
function isReportedInCallee(m: Machine, write: CallExpr): boolean {
  const callee = m.followed.get(write);
  if (!callee || "reason" in callee) return false;
  const files = [...m.files.values()];
  const home = files.find(({ env }) => env.unit.path === callee.path);
  return home?.services.leavesUnterminated(callee) ?? false;
}

/** Inside a callee, the argument by which the analysed function passed this buffer, or else its call. */
function exprInCaller(m: Machine, buffer: Region): Expr | undefined {
  const { caller } = m.frame;
  return (
    caller &&
    (caller.args.find(({ value }) => value.kind === "pointer" && value.buffer.root === buffer.root)?.expr ??
      caller.call)
  );
}

function logFault(m: Machine, found: Access & { readonly buffer: Region }, judgement: Judgement): void {
  const { caller } = m.frame;
  // In a loop that is unrolled, an undecided condition may well keep the faulty iteration away.
  const guardedIteration = m.loops.some((loop) => !loop.iteration && m.state.guards > loop.guards);
  if (m.recording === "faults" && (guardedIteration || found.verdict !== "certain")) return;
  const fault = { ...found };
  if (caller) {
    const callee = caller.chain.at(-1)?.handle;
    const guarded = m.state.guards > caller.guards;
    if (!callee || !isReachedInCallee(m, caller, found, judgement)) return;
    if (
      caller.chain.some(({ handle, services }) =>
        services.ownFaults(handle).some((own) => sameSpan(own.inside?.span ?? own.expr, found.expr)),
      )
    )
      return;
    fault.verdict = guarded ? "possible" : found.verdict;
    fault.call = undefined;
    fault.expr = exprInCaller(m, found.buffer) ?? caller.call;
    fault.inside = {
      call: caller.call,
      callee: caller.name,
      path: callee.path,
      span: { start: found.expr.start, end: found.expr.end },
    };
  }
  for (const loop of judgement.presumes ?? []) loop.presumed.push(fault);
  m.log.faults.push(fault);
}

/** A fault in a callee is the caller's only if the callee's own conditions are known to let it happen. */
function isReachedInCallee(
  { state }: Machine,
  { calledAt, args, point }: Caller,
  { elementSize, buffer }: Access & { readonly buffer: Region },
  { witness, start, end }: Judgement,
): boolean {
  // A callee's own limit on a result that the caller passes on was not set with this buffer in mind.
  const isLimitedOnlyInside = ({ value }: Caller["args"][number]): boolean =>
    value.kind === "integer" &&
    value.amount.terms.some(({ symbol }) => symbol.origin === "result" || isLost(symbol)) &&
    !point.range(value.amount).maxKnown &&
    state.constraints.range(value.amount).maxKnown;
  if (witness)
    return (
      witness.excess <= (elementSize.value ?? 1) || (witness.unrelatedAt < calledAt && !args.some(isLimitedOnlyInside))
    );
  // With `used + count < 64` and a count of 64, the branch is not taken. It does not show that `used` is negative.
  const isMadeUp = (symbol: SymbolicInt): boolean =>
    isLost(symbol) ||
    // What a constant holds is fixed, so a test of its contents has one outcome, which the model has lost.
    (buffer.root.constant && symbol.id > calledAt && isNameless(symbol)) ||
    (symbol.id > calledAt &&
      symbol.origin !== "iteration" &&
      (start.factorOf(symbol) !== 0 || end.factorOf(symbol) !== 0));
  return !testsOn(state.tests, calledAt).some(({ amount }) => amount?.terms.some(({ symbol }) => isMadeUp(symbol)));
}
