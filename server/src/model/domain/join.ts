// Where paths meet.
import { LinearExpr } from "../../semantics/linear";
import { UNKNOWN_TYPE } from "../../semantics/types";
import { larger } from "./amounts";
import { forEachDifference } from "./int-map";
import { Junction } from "./junction";
import { type AbstractValue, movedTo, NOTHING_KNOWN, Region, type Pointer, pointerTo } from "./region";
import { Reach, type State, UNKNOWN_WRITE_KINDS } from "./state";
import { stringAt, type Text, textOf } from "./text";
import { someAmount } from "../../semantics/symbolic";
import { eitherTrail } from "./trail";
import { markEscaped, knownValue } from "./values";
import { merged } from "./definitions";

/** Two paths, and the state in which they go on as one. */
interface Meeting {
  readonly a: State;
  readonly b: State;
  readonly joined: State;
  junction: Junction | undefined;
}

/** A pointer that may lead to more buffers than this is taken to lead to any whose address is out. */
const MOST_LISTED_ROOTS = 8;

const either = (meeting: Meeting, first: LinearExpr, second: LinearExpr): LinearExpr =>
  first.equals(second)
    ? first
    : (meeting.junction ??= new Junction(meeting.a, meeting.b, meeting.joined.constraints)).either(first, second);

/** What is known on both paths. May return one of them. */
export function join(a: State, b: State): State {
  if (a.reach !== b.reach) return a.reach < b.reach ? a : b;
  return a.reach === Reach.Jumped ? a : meet(a, b).joined;
}

export interface Outcome {
  readonly state: State;
  readonly value: AbstractValue;
}

/** The same for paths that each bring a value, as the arms of `?:` do. */
export function joinOutcomes(first: Outcome, second: Outcome, name: () => string): Outcome {
  if (first.state.reach !== second.state.reach) return first.state.reach < second.state.reach ? first : second;
  const meeting = meet(first.state, second.state);
  return { state: meeting.joined, value: joinValues(meeting, first.value, second.value, name) };
}

function meet(a: State, b: State): Meeting {
  const joined = a.copy();
  const meeting: Meeting = { a, b, joined, junction: undefined };
  joined.guards = Math.max(a.guards, b.guards);
  joined.tests = eitherTrail(a.tests, b.tests);
  joined.doubts = eitherTrail(a.doubts, b.doubts);
  joined.unchecked = sharedAccesses(a.unchecked, b.unchecked);
  joined.constraints = a.constraints.join(b.constraints);
  if (a.invalidatedAt !== b.invalidatedAt) joined.invalidateEscaped();
  if (a.unknownWrites !== b.unknownWrites)
    for (const kind of UNKNOWN_WRITE_KINDS)
      if (a.unknownWrites[kind] !== b.unknownWrites[kind]) joined.noteUnknownWrite(kind);
  forEachDifference(a.invalidations, b.invalidations, ({ region }) => {
    const fill = a.fillOf(region);
    joined.invalidate(region, fill === b.fillOf(region) ? fill : "unknown");
  });
  forEachDifference(a.values, b.values, ({ region }) => joinRegion(meeting, region));
  forEachDifference(a.texts, b.texts, ({ region }) => {
    const width = (a.readText(region).content ?? b.readText(region).content)?.width;
    joined.setText(
      region,
      width === undefined ? undefined : joinTexts(meeting, textOf(a, region, width), textOf(b, region, width), region),
    );
  });
  return meeting;
}

function sharedAccesses(a: State["unchecked"], b: State["unchecked"]): State["unchecked"] {
  while (a && b && a !== b) [a, b] = a.count > b.count ? [a.earlier, b] : [a, b.earlier];
  return a && b;
}

/** Joins in pairs, so that a switch of many cases is not quadratic. */
export function joinAll(first: State, others: readonly State[]): State {
  if (others.length === 0) return first;
  let states = [first, ...others];
  while (states.length > 1) {
    const round = states;
    states = round
      .filter((_, at) => at % 2 === 0)
      .map((state, pair) => {
        const partner = round[2 * pair + 1];
        return partner ? join(state, partner) : state;
      });
  }
  return states[0] ?? first;
}

function joinRegion(meeting: Meeting, region: Region): void {
  const { a, b, joined } = meeting;
  const first = a.readValue(region);
  const second = b.readValue(region);
  const valueA = knownValue(first, region);
  const valueB = knownValue(second, region);
  const kept = a.definitionOf(region);
  const definition = kept === b.definitionOf(region) ? kept : merged(a.historyOf(region), b.historyOf(region));
  // A path that never set the region cannot go on to read it.
  if (second.fill === "unset" && !second.content) {
    if (region.parent || region.escapedAt !== Infinity) joined.setValue(region, valueA, definition);
  } else if (first.fill === "unset" && !first.content) joined.setValue(region, valueB, definition);
  else {
    const value = valueA && valueB && joinValues(meeting, valueA, valueB, () => region.name);
    joined.setValue(region, value?.kind === "unknown" ? undefined : value, definition);
    if (value && value.kind !== "unknown") return;
    for (const lost of [valueA, valueB]) if (lost?.kind === "pointer") markEscaped(joined, lost.buffer);
  }
}

function joinValues(meeting: Meeting, first: AbstractValue, second: AbstractValue, name: () => string): AbstractValue {
  if (first === second) return first;
  if (first.kind === "integer" && second.kind === "integer") {
    const amount = either(meeting, first.amount, second.amount);
    return { kind: "integer", amount, unit: first.unit === second.unit ? first.unit : undefined };
  }
  if (isMessageOrNull(first) && isMessageOrNull(second) && (first.kind === "pointer" || second.kind === "pointer")) {
    const value = joinPointers(meeting, first, second, name);
    return value.kind === "pointer"
      ? { ...value, presence: either(meeting, presenceOf(first), presenceOf(second)) }
      : value;
  }
  const value = joinPointers(meeting, first, second, name);
  const isBlockOrNull =
    value.kind === "pointer" && value.buffer.origin.kind === "allocated" && first.kind !== second.kind;
  return isBlockOrNull ? { ...value, blockPresence: either(meeting, presenceOf(first), presenceOf(second)) } : value;
}

/** `error = "too long"` records a test as a status code does. */
const isMessageOrNull = (value: AbstractValue): boolean =>
  value.kind === "null" ||
  (value.kind === "pointer" &&
    (value.presence !== undefined ||
      (value.buffer.root.constant && !value.maybeNull && value.buffer.fixedText !== undefined)));

const presenceOf = (value: AbstractValue): LinearExpr =>
  value.kind === "pointer" ? (value.presence ?? LinearExpr.ONE) : LinearExpr.ZERO;

function joinPointers(
  meeting: Meeting,
  first: AbstractValue,
  second: AbstractValue,
  name: () => string,
): AbstractValue {
  const { a, b, joined } = meeting;
  if (first.kind === "pointer" && second.kind === "pointer") {
    if (first.buffer !== second.buffer) return eitherBuffer(meeting, first, second, name);
    const offset = either(meeting, first.offset, second.offset);
    return {
      ...movedTo(first, offset),
      base: first.base ?? second.base,
      maybeNull: first.maybeNull || second.maybeNull,
    };
  }
  if (first.kind === "pointer" && second.kind === "null") return orNull(first, a, joined);
  if (first.kind === "null" && second.kind === "pointer") return orNull(second, b, joined);
  return first.kind === "null" && second.kind === "null" ? first : NOTHING_KNOWN;
}

/** A search that gives an element or NULL: the offset keeps the range of the path that found one. */
function orNull({ buffer, offset, base }: Pointer, own: State, joined: State): Pointer {
  const unit =
    offset.value === undefined && own.constraints !== joined.constraints ? offset.commonFactor(offset.constant) : 0;
  const index = unit > 0 ? offset.dividedBy(unit) : undefined;
  if (!index) return { kind: "pointer", buffer, offset, base, maybeNull: true };
  const range = own.constraints.range(index);
  const { min, max } = joined.constraints.range(index);
  const kept =
    min < range.min || range.max < max
      ? someAmount(range, { atMost: [index], atLeast: [index], loose: true }).times(unit)
      : offset;
  return { kind: "pointer", buffer, offset: kept, base, maybeNull: true };
}

/** A stand-in for either of two buffers. Of its size and of a literal's length, a range is left. */
function eitherBuffer(meeting: Meeting, first: Pointer, second: Pointer, name: () => string): Pointer {
  const { a, b, joined } = meeting;
  const [sizeA, sizeB] = [first, second].map(({ buffer, offset }) =>
    offset.value === 0 && !buffer.isRow && !buffer.root.constant ? buffer.size : undefined,
  );
  const size = sizeA && sizeB && either(meeting, sizeA, sizeB);
  const region = new Region(
    name,
    { kind: "unknown", reason: "the pointer can point to more than one buffer here" },
    UNKNOWN_TYPE,
    size,
    undefined,
  );
  region.constant = first.buffer.root.constant && second.buffer.root.constant;
  region.standsFor = rootsBehind(first.buffer.root, second.buffer.root);
  markEscaped(joined, first.buffer);
  markEscaped(joined, second.buffer);
  const width = first.buffer.fixedText?.width ?? second.buffer.fixedText?.width;
  if (width !== undefined && region.constant) {
    const length = either(meeting, stringAt(a, first, width).length, stringAt(b, second, width).length);
    region.fixedText = { width, length, terminated: "yes" };
  }
  return pointerTo(region, first.maybeNull || second.maybeNull);
}

/** A long list of pointers from outside the function is dropped, as those are taken not to lead to the same memory. */
function rootsBehind(first: Region, second: Region): Region["standsFor"] {
  const [a, b] = [first.standsFor, second.standsFor];
  if (a === "any" || b === "any") return "any";
  const roots = [...new Set([first, second, ...(a ?? []), ...(b ?? [])])].filter(({ constant }) => !constant);
  if (roots.length <= MOST_LISTED_ROOTS) return roots.length > 0 ? roots : undefined;
  return roots.some(({ fresh }) => fresh) ? "any" : undefined;
}

function joinTexts(meeting: Meeting, first: Text, second: Text, region: Region): Text {
  const { a, b } = meeting;
  if (first === second) return first;
  const untouchedA = isUntouched(first, a, region);
  if (untouchedA || isUntouched(second, b, region)) {
    const written = untouchedA ? second : first;
    // A block may have been made on one path only, but a variable's zeros must be there on both.
    return region.root.origin.kind === "allocated" ? written : { ...written, zeros: undefined, content: undefined };
  }
  const culprits = [...new Set([...(first.culprits ?? []), ...(second.culprits ?? [])])];
  return {
    width: first.width,
    length: either(meeting, first.length, second.length),
    terminated: joinTermination(first.terminated, second.terminated),
    content: first.content === second.content ? first.content : undefined,
    zeros: sharedZeros(first, second, a),
    culprits: culprits.length > 0 ? culprits : undefined,
    unless: culprits.length > 0 ? terminatedUnless(meeting, first, second) : undefined,
  };
}

/** A callee that leaves no NUL only where it fails has terminated its text once its result says that it did not. */
function terminatedUnless(meeting: Meeting, first: Text, second: Text): Text["unless"] {
  const flagOf = ({ culprits, unless }: Text): LinearExpr | undefined => {
    if (!culprits || !unless) return LinearExpr.of(culprits ? -1 : 0);
    return unless.length === 1 && unless[0]?.terms[0]?.symbol.choice ? unless[0] : undefined;
  };
  const [a, b] = [flagOf(first), flagOf(second)];
  if (a && b) return a.value === -1 && b.value === -1 ? undefined : [either(meeting, a, b)];
  return first.culprits && second.culprits ? undefined : (first.unless ?? second.unless);
}

const isUntouched = (text: Text, state: State, region: Region): boolean =>
  text.terminated === "unset" && !state.readText(region).content;

export function joinTermination(a: Text["terminated"], b: Text["terminated"]): Text["terminated"] {
  if (a === b || b === "unset") return a;
  if (a === "unset") return b;
  return a === "maybe-not" || b === "maybe-not" ? "maybe-not" : "assumed";
}

function sharedZeros({ zeros: first }: Text, { zeros: second }: Text, state: State): Text["zeros"] {
  if (!first || !second || first === second) return first && second;
  const to = first.to ?? second.to;
  if (to && second.to && !to.equals(second.to)) return undefined;
  if (first.from.equals(second.from)) return { from: first.from, to };
  const constant = first.from.value !== undefined && second.from.value !== undefined;
  return constant ? { from: larger(state.constraints, first.from, second.from), to } : undefined;
}
