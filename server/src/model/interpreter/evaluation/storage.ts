// Loads from and stores to locations.
import type { Expr } from "../../../syntax/ast";
import { LinearExpr } from "../../../semantics/linear";
import type { Machine } from "../machine";
import { type AbstractValue, integer, NOTHING_KNOWN, type Region, type Pointer, pointerTo } from "../../domain/region";
import { isPlain, textOf } from "../../domain/text";
import { writeCharacter, writeZeros } from "../../domain/text-writes";
import { looseRange, rangeOfType, someAmount } from "../../../semantics/symbolic";
import { markEscaped, knownValue } from "../../domain/values";
import { Point } from "../point";
import { elementOf, type IntegerType } from "../../../semantics/types";
import { sizeOf } from "../../../semantics/typing/layout";
import { findMember } from "../../../semantics/typing/records";
import { noteCarrier } from "../calls/carried-buffers";
import { acrossRows, logUse } from "./accesses";
import { convert, type Result } from "./conversions";
import { constantValue, rememberConstantText, someEntry } from "./initializers";
import { markCountedText, valueWithContract } from "./known-members";
import { type Location, memberRegion, regionOf, touch } from "./locations";
import type { ReachingWrite } from "../../facts";

/** The value at a location. An array gives a pointer to its first element. */
export function load(m: Machine, location: Location): Result {
  const { expr, type, pointer } = location;
  if (type.kind === "array") return { expr, type, value: decay(m, location) };
  if (type.kind === "function") return { expr, type, value: NOTHING_KNOWN };
  touch(m, location, "read");
  if (type.kind === "integer" && isCharacter(location, type)) {
    const code = readCharacter(m, pointer, type, expr);
    const loop = m.loops.at(-1);
    if (loop?.iteration && pointer.offset.value === undefined)
      loop.characters.push({ pointer, width: type.size, code });
    return { expr, type, value: integer(code) };
  }
  const region = regionOf(m, location);
  if (type.kind === "record") {
    logUse(m, region, expr, "bytes");
    // Whatever takes a container whole may keep a reference to it, and resize it.
    if (type.owns) {
      markEscaped(m.state, region);
      m.state.overwrite(region);
    }
    return { expr, type, value: region.parts ? { kind: "unknown", copyOf: region } : NOTHING_KNOWN };
  }
  if (type.volatile && type.kind === "integer") return { expr, type, value: integer(someAmount(rangeOfType(type))) };
  const value =
    (region.initializer && constantValue(m, region)) ??
    (region.candidates && someEntry(m, region, region.candidates)) ??
    valueWithContract(m, region);
  if (value.kind !== "integer" || value.amount.value !== undefined) return { expr, type, value };
  const amount = m.state.constraints.simplify(value.amount);
  return { expr, type, value: amount === value.amount ? value : { ...value, amount } };
}

/** Assigns, and returns the value that the location then has. */
export function store(m: Machine, location: Location, source: Result, node: Expr): AbstractValue {
  const { type, pointer } = location;
  const value = convert(m, source, type);
  const fault = touch(m, location, "write");
  if (location.reached === "pointer" && pointer.buffer.isRow) forgetNeighbours(m, pointer, sizeOf(m, type));
  if (type.kind === "integer" && isCharacter(location, type)) {
    if (m.recordsSites) m.log.stores.push({ node, target: pointer, value, point: new Point(m, node.start) });
    logUse(m, pointer.buffer, location.expr, "write");
    if (fault?.verdict === "certain") m.state.overwrite(pointer.buffer);
    else storeCharacter(m, pointer, type.size, value);
  } else {
    const region = regionOf(m, location);
    storeValue(m, region, value, location.expr, node);
    if (region.parent) noteCarrier(m, region.parent);
  }
  return value;
}

/** `node` is the assignment, or the initialiser, that does it. */
export function storeValue(m: Machine, region: Region, value: AbstractValue, target?: Expr, node?: Expr): void {
  const { state } = m;
  if (value.kind === "unknown" && value.copyOf) return copyRecord(m, region, value.copyOf);
  if (value.kind === "pointer") {
    if (region.parent || region.escapedAt !== Infinity) escape(m, value, target);
    if (value.buffer.anonymous && !m.frame.caller) value.buffer.nameAfter(region);
  }
  if (region.parent || region.standsFor) state.noteWrite(region);
  if (region.parent) noteUnknownWrite(m, region);
  for (let part = region; part.parent; part = part.parent) {
    // A write to a piece of a scalar changes the scalar.
    if (part.parent.type.kind === "integer" || part.parent.type.kind === "pointer")
      state.setValue(part.parent, undefined);
  }
  if (region.parts || region.hasText || value.kind === "unknown") state.invalidate(region);
  const isBitField = region.origin.kind === "declared" && region.origin.declaration?.bitField;
  if (value.kind !== "unknown") state.setValue(region, isBitField ? undefined : value, node && writeAt(m, node, value));
  else if (node && region.type.kind === "pointer") state.setValue(region, undefined, writeAt(m, node, value));
  region.root.everAssigned = true;
}

/** Inside a callee, the write is known by the call in the analysed function. */
function writeAt(m: Machine, node: Expr, value: AbstractValue): ReachingWrite {
  const { caller } = m.frame;
  return caller ? { node: caller.call, value, point: caller.point } : { node, value, point: new Point(m, node.start) };
}

/** The numbers and pointers of a plain struct go with it. */
function copyRecord(m: Machine, to: Region, from: Region): void {
  const record =
    to.type.kind === "record" && from.type.kind === "record" && to.type.definition === from.type.definition
      ? to.type.definition
      : undefined;
  const isCopied = record?.keyword !== "union" && record?.members.every(({ role }) => role !== "function");
  const known = isCopied
    ? [...(from.parts ?? [])].map(([name, part]) => ({ name, value: m.state.readValue(part).content }))
    : [];
  storeValue(m, to, NOTHING_KNOWN);
  for (const { name, value } of known) {
    const member = value && record && findMember(m, record, name);
    if (member)
      storeValue(
        m,
        memberRegion(m, to, name, member, () => `${to.name}.${name}`),
        value,
      );
  }
}

/** The address goes where the model cannot follow it. */
export function escape(m: Machine, pointer: Pointer, expr: Expr | undefined): void {
  if (expr && pointer.buffer.root.origin.kind !== "unknown") logUse(m, pointer.buffer, expr, "escape");
  markEscaped(m.state, pointer.buffer);
}

/** A write of `length` bytes that may run on past a member or a row changes what lies around it. */
export function forgetNeighbours(m: Machine, pointer: Pointer, length: LinearExpr | undefined): void {
  const { buffer } = pointer;
  const isLonger = buffer.size && length && m.state.constraints.below(buffer.size, length);
  if (!buffer.parent || (buffer.type.kind === "array" && !buffer.isRow && !isLonger)) return;
  const size = buffer.size ?? sizeOf(m, buffer.type);
  if (size && length && m.state.constraints.atMost(pointer.offset.plus(length), size)) return;
  if (buffer.type.kind !== "unknown") m.state.overwrite(buffer.isRow ? acrossRows(pointer).buffer : buffer.parent);
}

function decay(m: Machine, location: Location): Pointer {
  const region = regionOf(m, location);
  if ((region.initializer ?? region.candidates) && !region.fixedText) rememberConstantText(m, region);
  if (region.isMember) markCountedText(region);
  return pointerTo(region, false, m.frame.caller ? undefined : location.expr);
}

/** Characters in arrays and blocks are followed as text. A lone `char` is a number like any other. */
function isCharacter({ reached, pointer }: Location, type: IntegerType): boolean {
  if (reached === "named" || !type.character) return false;
  return pointer.buffer.type.kind === "array" || pointer.buffer.type.kind === "unknown";
}

function readCharacter(m: Machine, pointer: Pointer, type: IntegerType, expr: Expr): LinearExpr {
  const { buffer } = pointer;
  const { state } = m;
  const at = pointer.offset.dividedBy(type.size);
  const limits = rangeOfType(type);
  if (!at || (!buffer.hasText && !buffer.fixedText && !buffer.everInvalidated && !buffer.root.fresh))
    return someAmount(limits);
  const text = textOf(state, buffer, type.size);
  const insideString = state.constraints.atMost(at, text.length);
  logUse(m, buffer, expr, insideString && text.terminated === "yes" ? "string" : "bytes");
  // Looking at the last character is how programs test for a missing NUL.
  if (text.culprits && buffer.size?.equals(pointer.offset.plus(type.size)))
    state.setText(buffer, { ...text, terminated: "assumed", culprits: undefined });
  else if (text.culprits && isComputedOnce(m, at)) {
    // So is looking at the last one that was written: where it is zero, the text is terminated.
    const character = someAmount(limits);
    state.setText(buffer, { ...text, unless: [character, character.times(-1)] });
    return character;
  }
  if (text.terminated === "yes" && at.equals(text.length)) return LinearExpr.ZERO;
  const code = isPlain(text) && at.value !== undefined ? text.content.charCodeAt(at.value) : NaN;
  if (code < 0x80) return LinearExpr.of(code);
  if (
    !(insideString || walksString(m, at, text.length)) ||
    text.terminated === "unset" ||
    text.terminated === "maybe-not" ||
    elementOf(buffer.type)?.volatile
  )
    return someAmount(limits);
  // A test of the character then tells whether the string ends here.
  const rest = text.length.minus(at);
  const implications = [
    { min: 0, max: 0, facts: [rest.times(-1)] },
    { min: 1, max: Infinity, facts: [rest.minus(1)] },
  ];
  return someAmount(looseRange(limits.min, limits.max), { implications });
}

const isComputedOnce = ({ loops }: Machine, index: LinearExpr): boolean =>
  index.value === undefined && loops.every(({ iteration }) => !iteration || index.factorOf(iteration) === 0);

/** A loop that starts inside a string and tests one character in each iteration stays inside it. */
function walksString(m: Machine, at: LinearExpr, length: LinearExpr): boolean {
  const loop = m.loops.at(-1);
  return (
    loop?.iteration !== undefined &&
    loop.inCondition &&
    at.factorOf(loop.iteration) === 1 &&
    m.state.constraints.atMost(at.substitute(loop.iteration, LinearExpr.ZERO), length)
  );
}

function storeCharacter(m: Machine, pointer: Pointer, width: number, value: AbstractValue): void {
  const range = value.kind === "integer" ? m.state.constraints.range(value.amount) : undefined;
  if (range?.min === 0 && range.max === 0) writeZeros(m.state, pointer, width, LinearExpr.ONE);
  else writeCharacter(m.state, pointer, width, range !== undefined && (range.min > 0 || range.max < 0));
}

/** Forgets a region that unseen code was handed, and lets that code reach what it pointed to. */
export function escapeAndInvalidate(m: Machine, region: Region): void {
  const held = knownValue(m.state.readValue(region), region);
  if (held?.kind === "pointer") markEscaped(m.state, held.buffer);
  m.state.overwrite(region);
  noteUnknownWrite(m, region);
}

function noteUnknownWrite(m: Machine, region: Region): void {
  if (region.root.origin.kind === "unknown") m.state.noteUnknownWrite(region.isMember ? "member" : "scalar");
}
