// Moving, setting and allocating memory.
import { intrinsicOf } from "../../catalog/intrinsics";
import type { Expr } from "../../syntax/ast";
import { stripCasts, walk } from "../../syntax/walk";
import { newBlock } from "../interpreter/calls/allocation";
import { acrossRows, logUse } from "../interpreter/evaluation/accesses";
import { quotient } from "../interpreter/evaluation/products";
import { dereference, regionOf } from "../interpreter/evaluation/locations";
import { forgetNeighbours, escapeAndInvalidate } from "../interpreter/evaluation/storage";
import type { Access } from "../facts";
import type { LinearExpr } from "../../semantics/linear";
import type { Machine } from "../interpreter/machine";
import { type AbstractValue, integer, Region, type Pointer, pointerTo } from "../domain/region";
import { stringAt } from "../domain/text";
import { writeCharacters, writeString, writeZeros } from "../domain/text-writes";
import { NATURAL, someAmount } from "../../semantics/symbolic";
import { type CType, elementOf, isWideCharacter, UNKNOWN_TYPE } from "../../semantics/types";
import { VOID } from "../../semantics/builtin-types";
import { sizeOf } from "../../semantics/typing/layout";
import type { Effect, Invocation } from "./invocation";
import { itemAt } from "../../syntax/collections";
import { typeOf } from "../interpreter/evaluation/expressions";

/** A handle is modelled as a cell that points to its block. */
const HANDLE: CType = { kind: "pointer", target: VOID };

/** The size of the characters that a pointer argument points to; undefined when they are not characters. */
export function textWidthAt(
  { m, args }: Invocation,
  index: number | undefined,
  { buffer }: Pointer,
): number | undefined {
  // A cast to bytes does not make a parameter's wide text narrow.
  const declared = buffer.origin.kind === "parameter" ? elementOf(buffer.origin.variable.type) : undefined;
  if (declared?.kind === "integer" && isWideCharacter(declared)) return declared.size;
  const arg = itemAt(args, index);
  // Nor does it make a block narrow that a wide pointer holds.
  const holder = buffer.origin.kind === "allocated" && arg?.expr.kind === "cast" ? stripCasts(arg.expr) : undefined;
  const held = holder?.kind === "name" ? elementOf(typeOf(m, holder)) : undefined;
  if (held?.kind === "integer" && isWideCharacter(held)) return held.size;
  const element = elementOf(buffer.type.kind === "unknown" ? (arg?.type ?? UNKNOWN_TYPE) : buffer.type);
  return buffer.type.kind !== "pointer" && element?.kind === "integer" && element.character ? element.size : undefined;
}

export function moveMemory(call: Invocation): Effect {
  const { m, row, destination } = call;
  const bytes = inEitherBitness(call, call.bytes(call.count, row.count));
  const source = call.pointerAt(row.source);
  const sourceExpr = itemAt(call.args, row.source)?.expr;
  if (source && sourceExpr && bytes) {
    logUse(m, source.buffer, sourceExpr, "bytes");
    call.check("read", row.source, acrossRows(source), call.bytes(call.count, row.count) ?? bytes, {
      text: call.width > 1,
    });
  }
  if (!destination || !bytes) return {};
  const width = textWidthAt(call, row.destination, destination);
  const text =
    source && width && textWidthAt(call, row.source, source) === width ? stringAt(m.state, source, width) : undefined;
  const write = checkWrite(call, destination, bytes);
  // The length of counted text is a whole number of its characters, though no factor shows that.
  const isCounted = source?.buffer.countedBy !== undefined;
  const count =
    width && write?.verdict !== "certain"
      ? isCounted
        ? quotient(m, bytes, width)
        : bytes.dividedBy(width)
      : undefined;
  const { constraints } = m.state;
  if (!width || !count) escapeAndInvalidate(m, destination.buffer);
  else if (
    text &&
    (text.terminated === "yes" || text.terminated === "assumed") &&
    constraints.below(text.length, count)
  ) {
    writeString(m.state, destination, width, {
      length: text.length,
      content: text.text,
      extent: count,
      assumed: text.terminated === "assumed",
    });
  } else if (isCounted || (text && constraints.atMost(count, text.length)))
    writeCharacters(m.state, destination, width, { count, length: count, culprit: call.culprit });
  else writeCharacters(m.state, destination, width, { count, length: someAmount(NATURAL) });
  return { write, value: errorOfCheckedMove(call, bytes) };
}

/** `memcpy_s` gives 0 only if the count fits the size. */
function errorOfCheckedMove(call: Invocation, bytes: LinearExpr): AbstractValue | undefined {
  const size = call.row.library === "crt-secure" ? call.bytes(call.size, call.row.size) : undefined;
  const implications = size && [{ min: 0, max: 0, facts: [size.minus(bytes)] }];
  return implications && integer(someAmount(NATURAL, { label: `${call.row.name}(…)`, implications }));
}

/** A pointer that is copied into a field of bytes may fit it in a 32-bit build, which is all that some Windows code has. */
function inEitherBitness({ m, count, destination }: Invocation, bytes: LinearExpr | undefined): LinearExpr | undefined {
  const isOnePointer =
    count?.pointerSize !== undefined && bytes?.value === 8 && m.env.target !== "portable" && !m.env.knowsPointerSize;
  const room = isOnePointer ? destination?.buffer.size?.minus(destination.offset).value : undefined;
  return room !== undefined && room >= 4 && room < 8
    ? someAmount({ min: 4, max: 8, minKnown: false, maxKnown: true })
    : bytes;
}

export function setMemory(call: Invocation): Effect {
  const { m, row, destination } = call;
  const bytes = call.bytes(call.count, row.count);
  if (!destination || !bytes) return {};
  const write = checkWrite(call, destination, bytes);
  const value = itemAt(call.args, row.fillValue)?.value;
  const code = !value ? 0 : value.kind === "integer" ? value.amount.value : undefined;
  const width = textWidthAt(call, row.destination, destination);
  const count = width && write?.verdict !== "certain" ? bytes.dividedBy(width) : undefined;
  const whole = code === 0 ? coveredRegion(call, destination, bytes) : undefined;
  if (whole) m.state.overwrite(whole, "zero");
  else if (!width || !count) escapeAndInvalidate(m, destination.buffer);
  else if (code === 0) writeZeros(m.state, destination, width, count);
  else
    writeCharacters(
      m.state,
      destination,
      width,
      code === undefined ? { count, length: someAmount(NATURAL) } : { count, length: count, culprit: call.culprit },
    );
  return { write };
}

export function allocate(call: Invocation): Effect {
  const { m, row, expr, point, args } = call;
  const isHandle = call.hasBit(row.handleWhen);
  if (!row.size || isHandle === undefined) return {};
  const factors = [row.size.index, row.size.times].flatMap((index) => itemAt(args, index)?.expr ?? []);
  const block = newBlock(m, { site: expr, size: call.bytes(call.size, row.size), factors, unit: row.size.unit, point });
  const zeroed = row.zeroes === true || call.hasBit(row.zeroes);
  if (zeroed !== false || row.resizes !== undefined || row.library === "project")
    m.state.invalidate(block, zeroed ? "zero" : "unknown");
  const old = itemAt(args, row.resizes)?.value;
  const text = old?.kind === "pointer" ? m.state.readText(old.buffer).content : undefined;
  if (text && block.size && m.state.constraints.atMost(text.length.plus(1).times(text.width), block.size))
    m.state.setText(block, { ...text, zeros: undefined, suffix: undefined });
  if (old?.kind === "pointer" && m.recording !== "nothing")
    (old.buffer.resizedBy ??= []).push(m.frame.caller?.call ?? expr);
  // A movable block may grow behind the same handle.
  if (old?.kind === "pointer" && old.buffer.type === HANDLE) m.state.invalidate(old.buffer);
  return { value: pointerTo(isHandle ? handleTo(m, block) : block, !row.onStack) };
}

function handleTo(m: Machine, block: Region): Region {
  const handle = new Region("", block.origin, HANDLE, undefined, undefined);
  handle.anonymous = true;
  m.state.setValue(handle, pointerTo(block, true));
  return handle;
}

/** The block behind a handle, which is known until unseen code gets the handle. */
export function lockedBlock(m: Machine, handle: AbstractValue): AbstractValue | undefined {
  return handle.kind === "pointer" && handle.buffer.type === HANDLE
    ? m.state.readValue(handle.buffer).content
    : undefined;
}

function checkWrite(call: Invocation, destination: Pointer, bytes: LinearExpr): Access | undefined {
  const { m, row } = call;
  logUse(m, destination.buffer, itemAt(call.args, row.destination)?.expr ?? call.expr, "write");
  const isRunOfMembers = destination.buffer.isMember && usesOffsets(itemAt(call.args, row.count?.index)?.expr);
  const write = call.check("write", row.destination, acrossRows(destination), bytes, {
    text: call.width > 1,
    proof: row.size || isRunOfMembers ? "none" : undefined,
  });
  if (isRunOfMembers) m.state.overwrite(destination.buffer.parent ?? destination.buffer);
  forgetNeighbours(m, destination, bytes);
  return write;
}

/** A count such as `sizeof(T) - offsetof(T, first)` is meant to reach past the first member. */
function usesOffsets(count: Expr | undefined): boolean {
  let found = false;
  if (count) walk(count, (node) => void (found ||= node.kind === "name" && intrinsicOf(node.name) === "offset-of"));
  return found;
}

/** The whole buffer, or the one struct in it, that a write covers. */
function coveredRegion({ m, row, args }: Invocation, destination: Pointer, bytes: LinearExpr): Region | undefined {
  const { buffer, offset } = destination;
  const size = buffer.size ?? (buffer.type.kind === "unknown" ? undefined : sizeOf(m, buffer.type));
  if (offset.value === 0 && size && m.state.constraints.atMost(size, bytes)) return buffer;
  const arg = itemAt(args, row.destination);
  const element = arg && dereference(m, arg.expr, arg);
  return element?.type.kind === "record" && sizeOf(m, element.type)?.equals(bytes) ? regionOf(m, element) : undefined;
}
