// Writes that run from a member into the next ones on purpose, and so stay inside their struct.
import type { LegacyCall, LibrarySite } from "./legacy-call";
import { originsOf } from "./origins";

/** In characters. Following a text to its callers costs their runs, and a longer member is no tag. */
const LONGEST_TAG = 16;

/** `strncpy(header.magic, data, sizeof header)`. */
function writesLaterMembers({
  call: { point },
  library: { destination, room, size, count, width, function: called },
}: LibrarySite): boolean {
  const limit = called.operation === "append" ? undefined : (size ?? count)?.amount.times(width).value;
  const parent = destination?.buffer.parent;
  const whole = parent?.type.kind === "record" ? point.sizeOf(parent.type)?.value : undefined;
  if (limit === undefined || whole === undefined || limit <= (room?.value ?? Infinity)) return false;
  return called.pads ? limit <= whole : limit === whole;
}

/** The "RIFF" that a caller or a table gives to `strcpy(chunk->id, tag)`, whose NUL lands in the next member. */
function overlongTag(
  { model }: LegacyCall,
  { facts, call: { node, point }, library }: LibrarySite,
): string | undefined {
  const { destination, room, width, write, function: called } = library;
  const length = room?.dividedBy(width)?.value ?? Infinity;
  const isUnbounded = !called.size && !called.count && called.operation !== "append";
  if (
    !isUnbounded ||
    length > LONGEST_TAG ||
    !destination?.buffer.parent ||
    write?.verdict === "fits" ||
    write?.verdict === "certain"
  )
    return undefined;
  const expr = node.args[(library.format === "%s" ? called.firstValue : called.source) ?? -1];
  const found = expr ? originsOf({ model, facts, point, expr }, { isFinal: () => false }).found : [];
  return found
    .flatMap(({ expr: text }) => (text.kind === "string" && text.minLength >= length ? text.value : []))
    .at(0);
}

export function spilling(legacy: LegacyCall): string | undefined {
  for (const site of legacy.sites) {
    if (writesLaterMembers(site)) return "the members after it are no longer written";
    const tag = overlongTag(legacy, site);
    if (tag !== undefined) return `${JSON.stringify(tag)} is certain to be cut`;
  }
  return undefined;
}
