// Buffers that travel with their sizes in a struct of the SDK.
import { type CarriedBuffer, structFacts } from "../../../catalog/members";
import type { LibraryFunction } from "../../../catalog/types";
import { elementOf } from "../../../semantics/types";
import type { CallExpr, Statement } from "../../../syntax/ast";
import { writesBehind } from "../../domain/definitions";
import { type Integer, type Pointer, Region } from "../../domain/region";
import type { CallFact, Handover, ProgramPoint, Value } from "../../facts";
import { Invocation } from "../../library/invocation";
import { messageNameOf } from "../../summary/message-rows";
import type { Result } from "../evaluation/conversions";
import { dereference, regionOf } from "../evaluation/locations";
import type { Machine } from "../machine";
import { Point } from "../point";
import type { Callee } from "./callee";

const buffersIn = ({ type }: Pick<Region, "type">): readonly CarriedBuffer[] | undefined =>
  type.kind === "record" ? structFacts(type.name)?.buffers : undefined;

/** The buffers in the structs that a call is given, and may fill. */
export function carriedBuffers(
  m: Machine,
  expr: CallExpr,
  { name }: Callee,
  args: readonly Result[],
  point: ProgramPoint,
): Handover[] {
  return args.flatMap((arg) => {
    const type = arg.value.kind === "pointer" ? elementOf(arg.type) : undefined;
    const buffers = type && buffersIn({ type });
    if (!buffers) return [];
    const receiver = messageNameOf(expr) ?? name;
    const struct = regionOf(m, dereference(m, arg.expr, arg));
    return buffers
      .filter(({ filledBy }) => filledBy?.test(receiver) ?? true)
      .flatMap((carried) => handoversOf(m, expr, struct, carried, point));
  });
}

/** Notes a struct that outlives the function, or that a library class holds, when one of its members is set. */
export function noteCarrier(m: Machine, struct: Region): void {
  const isUsedUnseen = !struct.root.fresh || struct.origin.kind === "unknown";
  if (m.recordsSites && isUsedUnseen && buffersIn(struct)) m.carriers.add(struct);
}

/** The buffers that those structs hold at the function's end, as if its closing brace called their receiver. */
export function buffersLeftBehind(m: Machine, body: Statement): CallFact[] {
  if (m.carriers.size === 0) return [];
  const { state } = m;
  const place = { start: body.end - 1, end: body.end, origin: "source" } as const;
  const node: CallExpr = { ...place, kind: "call", callee: { ...place, kind: "null" }, args: [] };
  const exits = [state, ...m.frame.returns.map((exit) => exit.state)].filter(({ live }) => live);
  const facts = exits.map((exit): CallFact => {
    m.state = exit;
    const point = new Point(m, node.start);
    const handovers = [...m.carriers].flatMap((struct) =>
      (buffersIn(struct) ?? []).flatMap((carried) =>
        carried.filledBy ? [] : handoversOf(m, node, struct, carried, point),
      ),
    );
    return { node, name: "", args: [], point, reachable: true, statement: body, handovers };
  });
  m.state = state;
  return facts;
}

function handoversOf(
  m: Machine,
  call: CallExpr,
  struct: Region,
  { buffer, size, unit }: CarriedBuffer,
  point: ProgramPoint,
): Handover[] {
  const [pointer, otherPointer] = storedIn(m, struct.parts?.get(buffer));
  // With two buffers it is not known which size goes with which.
  if (pointer?.value.kind !== "pointer" || otherPointer) return [];
  // A counted string of constant text is passed to be read, whatever room it still states for an earlier buffer.
  if (unit === "bytes" && pointer.value.buffer.root.constant) return [];
  // An array that does not suit the struct's form is that of a project with the other character set.
  const { type } = pointer.value.buffer;
  const held = elementOf(type);
  const text = held?.kind === "integer" && held.name !== "unsigned char" ? { ...pointer, type } : pointer;
  const row: LibraryFunction = {
    name: size,
    library: "win32",
    operation: "fill",
    width: "any",
    destination: 0,
    size: { index: 1, unit },
    terminates: "unknown",
    result: "other",
  };
  const [amount, otherAmount] = storedIn(m, struct.parts?.get(size));
  if (!amount || otherAmount) return [];
  // A counted string may describe only a part of its buffer.
  const isUnitOpen = unit === "bytes";
  return [{ ...new Invocation(m, call, row, [text, amount], point).asHandover(), sizeSetAt: amount.expr, isUnitOpen }];
}

const isFollowed = (value: Value): value is Integer | Pointer =>
  value.kind === "integer" || (value.kind === "pointer" && value.buffer instanceof Region);

/** What the function last stored in a member. The calls since then are taken to have left it alone. */
function storedIn(m: Machine, member: Region | undefined): Result[] {
  const contents = member && m.state.readValue(member);
  if (!member || !contents || (contents.fill === "zero" && !contents.content)) return [];
  return writesBehind(m.state.historyOf(member)).writes.map(({ node, value }) => ({
    expr: node.kind === "assign" ? node.value : node,
    type: member.type,
    value: isFollowed(value) ? value : { kind: "unknown" },
  }));
}
