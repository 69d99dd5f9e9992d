// Reading scalars from memory, and letting addresses escape.
import { LinearExpr, type SymbolicInt } from "../../semantics/linear";
import type { CType } from "../../semantics/types";
import { type AbstractValue, integer, NOTHING_KNOWN, NULL, Region, pointerTo } from "./region";
import type { Contents, State } from "./state";
import { rangeOfType, someAmount, tick } from "../../semantics/symbolic";

/** Some value of a type. One of unknown type is taken as a number until it is used as a pointer. */
export function unknownValue(
  type: CType,
  label: string | (() => string),
  reason: string,
  traits?: Pick<SymbolicInt, "origin" | "derivedFrom" | "expected">,
): AbstractValue {
  if (type.kind === "integer" || type.kind === "unknown") {
    return integer(someAmount(rangeOfType(type), { label: typeof label === "string" ? label : label(), ...traits }));
  }
  if (type.kind !== "pointer" && type.kind !== "reference") return NOTHING_KNOWN;
  const target = Region.symbol(label, reason);
  target.constant = pointsToConstant(type);
  return pointerTo(target, true);
}

/** What a call returns when nothing more is known. */
export function unknownResultOf(
  name: string,
  hasArguments: boolean,
  type: CType,
  numbers?: readonly LinearExpr[],
): AbstractValue {
  const value = unknownValue(
    type,
    name && `${name}(${hasArguments ? "…" : ""})`,
    `it comes from ${name || "a call"}, which does not state a size`,
    { origin: "result", derivedFrom: numbers },
  );
  if (value.kind === "pointer") value.buffer.anonymous = true;
  return value;
}

export const pointsToConstant = (type: CType): boolean =>
  type.kind === "pointer" && type.target.const === true && type.target.kind === "integer";

export function valueOf(state: State, region: Region): AbstractValue {
  const contents = state.readValue(region);
  const known = knownValue(contents, region);
  if (known) return known;
  const value = unknownValue(
    region.type,
    () => region.name,
    reasonUnknown(region, contents),
    traitsOf(state, region, contents),
  );
  if (value.kind === "pointer" && region.parent && isInitialisedTable(region.root)) value.buffer.isFromTable = true;
  (region.unknownValues ??= new Map()).set(contents.version, value);
  return value;
}

const isInitialisedTable = ({ origin, fresh }: Region): boolean =>
  !fresh && origin.kind === "declared" && origin.declaration?.initializer?.kind === "list";

function traitsOf(
  state: State,
  region: Region,
  { version }: Contents<AbstractValue>,
): Pick<SymbolicInt, "origin" | "expected" | "entryAt"> | undefined {
  const entry = region.roams ? region : region.parent?.roams ? region.parent : undefined;
  if (entry) return { origin: "lost", entryAt: entry.offsetInParent };
  // A loop or a join dropped what the function stored there.
  if (region.root.everAssigned && typeof state.definitionOf(region) === "object") return { origin: "lost" };
  const amount = version > 0 && version === state.invalidatedAt ? boundedBeforeCalls(state, region) : undefined;
  return amount && { expected: { amount, since: tick() } };
}

/** A member, a global or a local whose address is out, that was tested before some calls, which may well have left it alone. */
function boundedBeforeCalls(state: State, region: Region): LinearExpr | undefined {
  if (
    (region.type.kind !== "integer" && !(region.type.kind === "unknown" && region.isMember)) ||
    !(region.unknownValues || region.root.everAssigned)
  )
    return undefined;
  const calm = state.copy();
  calm.invalidatedAt = 0;
  const { content, version } = calm.readValue(region);
  const old = content ?? [...(region.unknownValues ?? [])].findLast(([readAt]) => readAt >= version)?.[1];
  if (old?.kind !== "integer") return undefined;
  const { min, max, minKnown, maxKnown } = state.constraints.range(old.amount);
  return min < max && (minKnown || maxKnown) ? old.amount : undefined;
}

/** The value, unless reading it would only make up a new unknown. */
export function knownValue(contents: Contents<AbstractValue>, region: Region): AbstractValue | undefined {
  if (contents.content) return contents.content;
  if (contents.fill === "zero" && !region.partWritten && !region.mayBeAliased) {
    if (region.type.kind === "integer") return integer(LinearExpr.ZERO);
    if (region.type.kind === "pointer") return NULL;
  }
  return region.unknownValues?.get(contents.version);
}

/** From now on, code that we cannot see may write to the region. */
export function markEscaped(state: State, region: Region): void {
  const { root } = region;
  if (root.escapedAt !== Infinity) return;
  root.escapedAt = tick();
  const held = state.readValue(root).content;
  if (held?.kind === "pointer") markEscaped(state, held.buffer);
}

function reasonUnknown(region: Region, contents: Contents<AbstractValue>): string {
  if (region.parent)
    return "the pointer is stored in a struct or array, and this function does not show what it points to";
  if (!region.fresh) return "the pointer is a global or static, and this function does not show what it points to";
  return contents.fill === "unset"
    ? "the pointer is never set before this point"
    : "the pointer was set by a call or a loop that cannot be followed";
}
