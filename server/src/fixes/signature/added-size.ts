// Adds a size parameter to a function, and to every function above it that only passes the buffer on.
// Each function's edits depend on that function alone, so fixes that start from different calls agree and merge.
import { NO_LIMIT } from "../../catalog/conventions";
import type { Unit } from "../../catalog/types";
import { characterKindOf } from "../../semantics/types";
import type { FileEdit, FixOptions } from "../fix";
import { type Capacity, isRefusal, type Refusal } from "../capacity/destination";
import type { Room } from "../capacity/room";
import { atom, BINDS, bracketed, cast, choice, type Code } from "../edit/code";
import { includeHeader } from "../edit/include/include-edit";
import {
  type BufferParameter,
  bufferParameterAt,
  keyOf,
  MAX_FUNCTIONS,
  passesNoBuffer,
  type ProjectContext,
  roomPassed,
} from "./buffer-parameter";
import { commonSize } from "./common-size";
import { entrySize } from "./entry-size";
import { existingSize } from "./existing-size";
import { type Family, familyOf, firstOf, placeOf } from "./family";
import type { CallMention } from "../../model/mentions";
import { refutedSize } from "./named-size";
import { needsCast, parameterNameFor, parameterTypeFor } from "./naming";
import { PerAnalysis } from "./per-analysis";
import { declarationEdits, itemAfter } from "./signature";

export interface AddedSize extends Capacity {
  readonly edits: readonly FileEdit[];
  /** The functions whose signatures change. */
  readonly functionCount: number;
  /** A use of a changed function that must then be corrected by hand, as a clause. */
  readonly leftOver: string | undefined;
  /** Some call passes no limit, and is reported from then on. */
  readonly isPartial: boolean;
}

interface Change {
  readonly edits: readonly FileEdit[];
  readonly caveat?: string;
  /** Why the function may have callers that are not changed. */
  readonly doubt?: () => string | undefined;
  readonly leftOver?: string;
  /** The calls whose buffers have no known size, and so get no limit. */
  readonly unbounded?: readonly string[];
  /** Some call passes a buffer of its own, with its size. */
  readonly bounds?: boolean;
  /** The parameters of callers that need a size in their turn. */
  readonly needs: readonly BufferParameter[];
}

/** A bulk fix that leaves more would trade one warning for many. */
const MOST_PLACEHOLDERS = 4;

const plans = new PerAnalysis<AddedSize | Refusal>();

export function addedSize(context: ProjectContext, buffer: BufferParameter): AddedSize | Refusal {
  return plans.get(context.project, buffer.model, keyOf(buffer), () => plan(context, buffer));
}

function plan(context: ProjectContext, first: BufferParameter): AddedSize | Refusal {
  const pending = new Map([[keyOf(first), first]]);
  const changes: Change[] = [];
  for (const buffer of pending.values()) {
    if (pending.size > MAX_FUNCTIONS) return { reason: `more than ${MAX_FUNCTIONS} functions pass the buffer on` };
    const change = changeFunction(context, buffer);
    if (isRefusal(change)) {
      return buffer === first
        ? change
        : { reason: `the buffer comes from '${buffer.facts.handle.name}', and ${change.reason}` };
    }
    changes.push(change);
    for (const needed of change.needs) if (!pending.has(keyOf(needed))) pending.set(keyOf(needed), needed);
  }
  const [unbounded, ...others] = changes.flatMap((change) => change.unbounded ?? []);
  // A size that no caller can give would only hide the call from the next check.
  if (unbounded !== undefined && !changes.some(({ bounds }) => bounds))
    return { reason: `${unbounded} passes a buffer of unknown size` };
  const leftOver = changes.find((change) => change.leftOver)?.leftOver;
  const edits = changes.flatMap((change) => change.edits);
  return {
    ...newParameter(context.options, first),
    caveat: leftOver ? `${leftOver}, which must be changed by hand` : caveatOf(changes),
    leftOver:
      leftOver ??
      (others.length >= MOST_PLACEHOLDERS ? `${others.length + 1} calls pass a buffer of unknown size` : undefined),
    isPartial: unbounded !== undefined,
    edits: [...new Map(edits.map((edit) => [`${edit.path} ${edit.start} ${edit.text}`, edit])).values()],
    functionCount: new Set([...pending.values()].map(({ facts }) => facts.handle.name)).size,
  };
}

function caveatOf(changes: readonly Change[]): string | undefined {
  const [first, ...others] = changes.flatMap(({ unbounded = [] }) => unbounded);
  const stay = others.length > 0 ? `and ${others.length} more stay` : "stays";
  const doubt = firstOf(changes.flatMap((change) => change.doubt ?? []));
  const caveats = [
    doubt === undefined ? changes.find(({ caveat }) => caveat)?.caveat : `changes a signature, and ${doubt}`,
    first && `${first} ${stay} without a limit until you replace ${NO_LIMIT.value} with the size`,
  ];
  return caveats.filter((caveat) => caveat !== undefined).join("; ") || undefined;
}

function unitFor(options: FixOptions, { variable }: BufferParameter): Unit {
  return options.sizeUnit === "cb" || characterKindOf(variable.type) === undefined ? "bytes" : "characters";
}

function newParameter(options: FixOptions, buffer: BufferParameter): Capacity {
  const unit = unitFor(options, buffer);
  return { ...atom(parameterNameFor(buffer.model, buffer.facts.definition.declaration, buffer, unit)), unit };
}

function changeFunction(context: ProjectContext, buffer: BufferParameter): Change | Refusal {
  const family = familyOf(context.project, buffer.model, buffer.facts.definition.declaration);
  if (isRefusal(family)) return family;
  if (family.obstacle) return family.obstacle;
  const { type, edits: includes } = parameterTypeFor(family);
  const changes: Change[] = [{ edits: includes, needs: [] }];
  for (const mention of family.declarations) {
    const name = parameterNameFor(mention.model, mention.declaration, buffer, unitFor(context.options, buffer));
    const edits = declarationEdits(mention, buffer.index, type, name);
    if (isRefusal(edits)) return edits;
    changes.push({ edits, needs: [] });
  }
  const castTo = needsCast(family) ? type : undefined;
  for (const call of family.calls) {
    const change = changeCall(context, buffer, family, call, castTo);
    if (isRefusal(change)) return change;
    changes.push(change);
  }
  return {
    edits: changes.flatMap(({ edits }) => edits),
    caveat: changes.find(({ caveat }) => caveat)?.caveat,
    doubt: () => family.doubt(),
    leftOver: family.addressTaken,
    unbounded: changes.flatMap(({ unbounded = [] }) => unbounded),
    bounds: changes.some(({ bounds }) => bounds),
    needs: changes.flatMap(({ needs }) => needs),
  };
}

function changeCall(
  context: ProjectContext,
  buffer: BufferParameter,
  family: Family,
  call: CallMention,
  castTo?: string,
): Change | Refusal {
  const caller = (): string => `the call in '${call.caller.name}' at ${placeOf(call)}`;
  const args = call.sites[0]?.call.node.args ?? [];
  const { parameters, variadic } = buffer.facts.definition.declaration.type;
  const defaultAt = (index: number): string | undefined =>
    family.declarations.map(({ declaration }) => declaration.type.parameters[index]?.initializer?.kind).find(Boolean);
  if (args.length < parameters.length ? !defaultAt(args.length) : args.length > parameters.length && !variadic) {
    return { reason: `${caller()} does not match the parameters of '${family.name}'` };
  }
  const argument = args[buffer.index];
  if (!argument)
    return defaultAt(buffer.index) === "null"
      ? { edits: [], needs: [] }
      : { reason: `${caller()} relies on a default buffer` };
  const isOneArgument = call.sites.every((site) => site.call.node.args[buffer.index]?.end === argument.end);
  if (argument.origin === "inside-macro" || !isOneArgument)
    return { reason: `a macro or an #if makes the arguments of ${caller()}` };

  const { room, needs } = roomInCaller(context, buffer, call);
  const { unit } = call.model;
  if (isRefusal(room)) {
    const include = includeHeader(call.model, context.project, "limits.h", argument.start);
    const edits = [itemAfter(unit, argument, `${NO_LIMIT.value} ${NO_LIMIT.note}`), ...include];
    return { edits, unbounded: [caller()], needs: [] };
  }
  const guarded = guardedAgainstNull(call, room);
  const size = castTo ? cast(castTo, guarded).text : bracketed(guarded, BINDS.conditional);
  return {
    edits: [itemAfter(unit, argument, size), ...room.edits],
    bounds: needs.length === 0 && !passesNoBuffer(call, buffer.index),
    caveat: room.caveat && `in '${call.caller.name}', ${room.caveat}`,
    needs,
  };
}

/** The size in `*pcch` is now read at every call, also where the caller has neither a buffer nor a size. */
function guardedAgainstNull({ sites }: CallMention, room: Code): Code {
  const pointer = /(?:^|[(\s])\*(\w+)/.exec(room.text)?.[1];
  return pointer !== undefined && sites[0]?.call.point.lookup(pointer)?.kind === "parameter"
    ? choice(atom(pointer), room, atom(0))
    : room;
}

const FIXED: Refusal = { reason: "the caller is given no size, and its signature cannot change" };

function hasFixedSignature({ project }: ProjectContext, { model, facts }: BufferParameter): boolean {
  const family = familyOf(project, model, facts.definition.declaration);
  return isRefusal(family) || family.obstacle !== undefined || family.addressTaken !== undefined;
}

function roomInCaller(
  context: ProjectContext,
  buffer: BufferParameter,
  call: CallMention,
): { room: Room | Refusal; needs: BufferParameter[] } {
  const { options } = context;
  const unit = unitFor(options, buffer);
  if (passesNoBuffer(call, buffer.index)) return { room: { ...atom(0), unit, edits: [], mayBeEmpty: true }, needs: [] };
  const own = roomPassed(context, buffer, call, unit);
  const source = bufferParameterAt(call.model, call.sites, buffer.index);
  if (!source || (!isRefusal(own) && !own.caveat)) return { room: own, needs: [] };
  const existing = existingSize(context, source, call.sites);
  if (existing) return { room: roomPassed(context, buffer, call, unit, existing), needs: [] };
  // A caller that already seems to have a size is not given a second one, unless it is the function itself.
  if (!isRefusal(own) && keyOf(source) !== keyOf(buffer) && !refutedSize(context.project, source))
    return { room: own, needs: [] };
  if (hasFixedSignature(context, source)) {
    const capacity = entrySize(context.project, source, call.sites) ?? commonSize(context, source, call.sites);
    return { room: capacity ? roomPassed(context, buffer, call, unit, capacity) : FIXED, needs: [] };
  }
  const room = roomPassed(context, buffer, call, unit, newParameter(options, source));
  return { room, needs: isRefusal(room) ? [] : [source] };
}
