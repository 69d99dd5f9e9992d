// Runs a function of the catalog, by its operation.
import type { LibraryFunction, Operation } from "../../catalog/types";
import type { CallExpr } from "../../syntax/ast";
import { stringAt, textOf } from "../domain/text";
import { acrossRows, logUse, readString } from "../interpreter/evaluation/accesses";
import { asAmount, type Result } from "../interpreter/evaluation/conversions";
import { escapeAndInvalidate } from "../interpreter/evaluation/storage";
import type { LibraryCall, ProgramPoint } from "../facts";
import { jumpAway } from "../interpreter/flow/jumps";
import type { Machine } from "../interpreter/machine";
import { type AbstractValue, integer, type Pointer } from "../domain/region";
import type { LinearExpr } from "../../semantics/linear";
import { someAmount, STATUS } from "../../semantics/symbolic";
import { markEscaped, unknownResultOf } from "../domain/values";
import { characterKindOf, type CType, UNKNOWN_TYPE } from "../../semantics/types";
import { INT, VOID } from "../../semantics/builtin-types";
import { findType } from "../../semantics/typing/names";
import { fill } from "./fills";
import { format } from "./formats";
import { type Effect, Invocation } from "./invocation";
import { allocate, moveMemory, setMemory } from "./memory";
import { scan } from "./scans";
import { copy, duplicate, measure, search } from "./strings";
import { decayed } from "../../semantics/arithmetic";
import { itemAt } from "../../syntax/collections";

const LARGEST_DWORD = 2 ** 32 - 1;

const OPERATIONS: Readonly<Record<Operation, (call: Invocation) => Effect>> = {
  copy,
  append: copy,
  format,
  scan,
  fill,
  length: measure,
  "move-memory": moveMemory,
  "set-memory": setMemory,
  allocate,
  duplicate,
  search,
  read: () => ({}),
  exit: ({ m }) => (jumpAway(m), {}),
};

export function runLibrary(
  m: Machine,
  expr: CallExpr,
  row: LibraryFunction,
  args: readonly Result[],
  point: ProgramPoint,
): { library: LibraryCall; result: Result } {
  const call = new Invocation(m, expr, row, args, point);
  const { width, destination, room, size, count } = call;
  readInputs(call);
  forgetOutputs(call);
  const { value, before, wantedLength, format: text, write } = OPERATIONS[row.operation](call);
  const type = resultType(call);
  const leavesOpen =
    row.terminates === "if-room" &&
    destination &&
    m.state.readText(destination.buffer).content?.culprits?.includes(expr);
  return {
    library: {
      function: row,
      width,
      destination,
      room,
      size,
      count,
      before,
      wantedLength,
      format: text,
      write,
      leavesOpen,
    },
    result: { expr, type, value: value ?? plainResult(call, type) },
  };
}

export function readInputs(call: Invocation): void {
  const { m, row, args } = call;
  for (const index of row.readsStrings ?? []) {
    const arg = args[index];
    if (arg?.value.kind !== "pointer") continue;
    if (row.compares && isOutlasting(call, arg.value, args[1 - index]?.value))
      logUse(m, arg.value.buffer, arg.expr, "string");
    else readString(m, arg.value, call.width, arg.expr);
  }
  for (const { index, size } of row.readsMemory ?? []) {
    const arg = args[index];
    const count = call.amountAt(size);
    const length = call.bytes(count, size);
    if (arg?.value.kind !== "pointer" || !length) continue;
    logUse(m, arg.value.buffer, arg.expr, "bytes");
    // Plain `char` for a TCHAR function is ANSI code. Where the build is UNICODE, `charset-mismatch` names the fault.
    if (
      row.width.startsWith("generic") &&
      size.unit === "characters" &&
      call.width > 1 &&
      characterKindOf(arg.type) === "narrow"
    )
      continue;
    // A literal that is compared is what the data is expected to be, at that length.
    const proof = arg.value.buffer.origin.kind === "literal" && row.readsMemory?.length === 2 ? "certain" : undefined;
    // -1 asks some functions to measure the string themselves, also where the count is a DWORD.
    if ((length.value ?? 0) >= 0 && count?.amount.value !== LARGEST_DWORD)
      call.check("read", index, acrossRows(arg.value), length, { text: size.unit === "characters", proof });
  }
}

/** Whether a comparison meets the NUL of the other string before it leaves what was written to this one. */
function isOutlasting(
  { m: { state }, width }: Invocation,
  { buffer, offset }: Pointer,
  other: AbstractValue | undefined,
): boolean {
  const { terminated, written } = textOf(state, buffer, width);
  if (terminated !== "maybe-not" || other?.kind !== "pointer") return false;
  const shorter = stringAt(state, other, width);
  const filled = offset.value === 0 && written?.value !== undefined ? written.times(width) : buffer.size?.minus(offset);
  return (
    shorter.terminated === "yes" && filled !== undefined && state.constraints.below(shorter.length.times(width), filled)
  );
}

function forgetOutputs(call: Invocation): void {
  const { m, row } = call;
  const outputs = [
    ...(row.outputs ?? []),
    row.size?.byPointer ? row.size.index : undefined,
    call.destination ? undefined : row.destination,
  ];
  for (const index of outputs) {
    const value = itemAt(call.args, index)?.value;
    if (value?.kind !== "pointer") continue;
    escapeAndInvalidate(m, value.buffer);
    // An end pointer, as strtol gives, points into the text.
    if (value.buffer.type.kind === "pointer") for (const text of row.readsStrings ?? []) escapeArgument(call, text);
  }
}

function escapeArgument({ m, args }: Invocation, index: number): void {
  const value = args[index]?.value;
  if (value?.kind === "pointer") markEscaped(m.state, value.buffer);
}

function resultType(call: Invocation): CType {
  const { m, row, args } = call;
  if (row.operation === "allocate") return { kind: "pointer", target: VOID };
  if (row.operation === "duplicate" || row.operation === "search")
    return { kind: "pointer", target: call.characterType };
  switch (row.result) {
    case "destination":
    case "end":
      return row.operation.endsWith("memory")
        ? { kind: "pointer", target: VOID }
        : decayed(itemAt(args, row.destination)?.type ?? UNKNOWN_TYPE);
    case "hresult":
    case "ntstatus":
      return findType(m, row.result.toUpperCase(), []) ?? INT;
    case "other":
      return row.resultRange ? INT : UNKNOWN_TYPE;
    default:
      return row.operation === "length" && row.library !== "win32" ? m.env.sizeType : INT;
  }
}

function plainResult({ m, row, destination, expr, args }: Invocation, type: CType): AbstractValue {
  if (row.result === "destination" && destination)
    return row.operation === "fill" ? { ...destination, maybeNull: true } : destination;
  if (row.result === "hresult" || row.result === "ntstatus")
    return { kind: "integer", amount: someAmount(STATUS), statusOf: expr };
  if (row.resultRange?.isMagnitude && args[0]) return magnitudeOf(m, asAmount(args[0]), row.resultRange.max);
  if (row.resultRange) {
    const { min, max, maxOnWindows = max } = row.resultRange;
    const range = { min, max: m.env.target === "portable" ? max : maxOnWindows, minKnown: false, maxKnown: true };
    return integer(someAmount(range, { label: `${row.name}()` }));
  }
  return unknownResultOf(row.name, expr.args.length > 0, type);
}

function magnitudeOf({ state }: Machine, amount: LinearExpr, largest: number): AbstractValue {
  const { min, max, minKnown, maxKnown } = state.constraints.range(amount);
  if (min >= 0 || max <= 0) return integer(min >= 0 ? amount : amount.times(-1));
  const range = {
    min: 0,
    max: Math.min(largest, Math.max(-min, max)),
    minKnown: false,
    maxKnown: max >= -min ? maxKnown : minKnown,
  };
  return integer(someAmount(range, { derivedFrom: [amount] }));
}
