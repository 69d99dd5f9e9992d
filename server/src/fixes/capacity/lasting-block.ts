// A global, static or member pointer whose size follows from all the places that set it: it is always the same, or a
// variable beside the pointer is always set to it.
import type { Unit } from "../../catalog/types";
import type { ProgramPoint } from "../../model/facts";
import { roomBehind } from "../../model/value-queries";
import type { LinearExpr } from "../../semantics/linear";
import { UNKNOWN_TYPE, isCount } from "../../semantics/types";
import { contains } from "../../source/span";
import type { Expr } from "../../syntax/ast";
import { walk } from "../../syntax/walk";
import { BINDS, type Code, atom, bracketed, codeOf, shifted } from "../edit/code";
import { LARGEST_GAP } from "./allocations";
import type { Anchor } from "./anchors";
import {
  type Capacity,
  type Destination,
  type RoomContext,
  bytesPer,
  declarationOf,
  evaluateAsArgument,
} from "./destination";
import { type GivenBuffer, contextBuffers } from "./callback-context";
import { charsetAt, fixedCapacity, placeOf } from "./fixed-size";
import { type Lasting, type Setting, settingsOf } from "./settings";
import { membersBeside } from "./sibling-size";
import { tracedBlock } from "./traced-block";

/** What one setting points the pointer to. */
type Block = Setting & GivenBuffer;

/** Each candidate costs a search of the files that name it. */
const MOST_CANDIDATES = 4;

function lastingAt(point: ProgramPoint, expr: Expr): Lasting | undefined {
  const declaration = declarationOf(point, expr);
  const kind = expr.kind === "name" ? point.lookup(expr.name)?.kind : "member";
  return declaration && declaration.path !== "" && (kind === "global" || kind === "static" || kind === "member")
    ? { declaration, kind }
    : undefined;
}

function blockOf(setting: Setting, width: number): Block | undefined {
  const { value, isPlain } = setting;
  const point = setting.point();
  const traced = isPlain ? tracedBlock(point, value, width)?.block : undefined;
  if (traced) return traced.size && { ...setting, buffer: traced, size: traced.size };
  const pointer = point.evaluate(value).value;
  const size = isPlain ? roomBehind(pointer) : undefined;
  return size && pointer.kind === "pointer" && pointer.buffer.origin.kind !== "literal"
    ? { ...setting, buffer: pointer.buffer, size }
    : undefined;
}

function blocksOf(context: RoomContext, destination: Destination, pointer: Lasting): Block[] {
  const settings = settingsOf(context, pointer, charsetAt(context, destination)) ?? [];
  const blocks = settings.flatMap((setting) => blockOf(setting, destination.width) ?? []);
  return blocks.length === settings.length ? blocks : [];
}

/** The same, with the buffers of a setting such as `text = (char *)lParam`. */
function buffersOf(context: RoomContext, destination: Destination, pointer: Lasting): GivenBuffer[] {
  const charset = charsetAt(context, destination);
  const given = (settingsOf(context, pointer, charset) ?? []).map((setting) => {
    const { model, handle, value } = setting;
    const around = { model, project: context.project };
    return blockOf(setting, destination.width) ?? (handle && contextBuffers(around, handle, value, charset));
  });
  return given.every((each) => each !== undefined) ? given.flat() : [];
}

/** For a global pointer, the globals that its allocation or the assignments beside that name. */
function globalsNear({ call }: Destination, { handle, value }: Block): Map<Lasting, Code> {
  const names = new Set<string>();
  for (const root of [value, ...(handle?.parse().map(({ body }) => body) ?? [])])
    walk(root, (node) => void (node.kind === "name" && names.add(node.name)));
  const visible = [...names].flatMap((name) => call.point.lookup(name) ?? []);
  return new Map(
    visible.flatMap(({ name, kind, type, declaration }) =>
      (kind === "global" || kind === "static") && isCount(type) && !type.const
        ? [[{ declaration, kind }, atom(name)]]
        : [],
    ),
  );
}

/** The values that a variable has just before a block is stored, or is given in the same function. */
function amountsBeside(block: Block, { declaration }: Lasting, settings: readonly Setting[]): LinearExpr[] {
  const { target, model, handle } = block;
  const point = block.point();
  const object = target?.kind === "member" ? codeOf(model.unit, target.object) : undefined;
  const prefix =
    target?.kind === "member" && object ? bracketed(object, BINDS.postfix) + (target.arrow ? "->" : ".") : "";
  const later = settings.filter((each) => each.handle === handle && each.value.start > block.value.start);
  const values = [point.evaluateText(prefix + declaration.name), ...later.map(({ value }) => point.evaluate(value))];
  return values.flatMap((each) => (each?.value.kind === "integer" ? each.value.amount : []));
}

/** By how many units a variable falls short of the size of every block. */
function gapOf(context: RoomContext, pointer: Lasting, size: Lasting, unit: Unit): number | undefined {
  const gaps = context.destinations.flatMap((destination) => {
    const blocks = blocksOf(context, destination, pointer);
    const settings = settingsOf(context, size, charsetAt(context, destination));
    // A variable that also changes on its own counts something else, such as the length of the text.
    const keepsPace = settings?.every(({ handle }) => !handle || blocks.some((block) => block.handle === handle));
    if (!settings?.length || !keepsPace || blocks.length === 0) return [undefined];
    return blocks.map((block) =>
      amountsBeside(block, size, settings)
        .map((amount) => block.size.dividedBy(bytesPer(unit, destination))?.minus(amount).value)
        .find((gap) => gap !== undefined && gap >= 0 && gap <= LARGEST_GAP),
    );
  });
  return gaps.every((gap) => gap === gaps[0]) ? gaps[0] : undefined;
}

function pairedCapacity(context: RoomContext, anchor: Anchor, pointer: Lasting): Capacity | undefined {
  const [destination] = context.destinations;
  const { unit: file, call } = destination;
  const [block] = blocksOf(context, destination, pointer);
  if (!block) return undefined;
  const members = [...membersBeside(destination, anchor)];
  const beside =
    pointer.kind === "member"
      ? members.map(([declaration, code]) => [{ declaration, kind: "member" }, code] as const)
      : [...globalsNear(destination, block)];
  const candidates = beside.filter(([{ declaration, kind }, code]) => {
    const isDeclared = kind === "member" || declaration.path !== file.path || declaration.start < call.node.start;
    const isSetThere = block.model.unit
      .occurrences(declaration.name)
      .some((at) => block.handle && contains(block.handle, at));
    return isDeclared && isSetThere && isCount(evaluateAsArgument(destination, code.text)?.type ?? UNKNOWN_TYPE);
  });
  for (const [size, code] of candidates.slice(0, MOST_CANDIDATES)) {
    for (const unit of ["characters", "bytes"] as const) {
      const gap = gapOf(context, pointer, size, unit);
      const names = `'${size.declaration.name}' holds the size of '${pointer.declaration.name}'`;
      if (gap !== undefined)
        return { ...shifted(code, gap), unit, caveat: `assumes that ${names}, as it does${placeOf(block)}` };
    }
  }
  return undefined;
}

export function lastingCapacity(context: RoomContext, anchor: Anchor): Capacity | undefined {
  const pointer = lastingAt(context.destinations[0].call.point, anchor.expr);
  if (!pointer) return undefined;
  const buffersAt = (destination: Destination): GivenBuffer[] => buffersOf(context, destination, pointer);
  return pairedCapacity(context, anchor, pointer) ?? fixedCapacity(context, pointer.declaration.name, buffersAt);
}
