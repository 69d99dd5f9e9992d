// The size that belongs in the argument being typed, written as a fix would write it.
import type { LibraryFunction, SizeParameter, Width } from "../catalog/types";
import type { FixOptions } from "../fixes/fix";
import { isRefusal } from "../fixes/capacity/destination";
import { roomOf, type Site } from "../fixes/capacity/room";
import { shifted } from "../fixes/edit/code";
import type { FileModel } from "../model/facts";
import type { Span } from "../source/span";
import type { CallExpr, Expr } from "../syntax/ast";
import { withinLimits } from "../syntax/limits";
import { cursorAt, type OpenCall } from "./cursor";
import { charsetsOf, factsAt, rowsNamed } from "./sites";

export interface Completion {
  /** C text, which replaces `span`. */
  readonly label: string;
  /** Plain text. */
  readonly detail: string;
  readonly span: Span;
}

const CHARACTER_TYPES: Readonly<Partial<Record<Width, string>>> = {
  narrow: "char",
  wide: "wchar_t",
  generic: "TCHAR",
  "generic-crt": "TCHAR",
};

/** The argument that says how much room there is: a size, or the count of strncpy or memset. */
function roomParameter({ size, count, pads, operation }: LibraryFunction): SizeParameter | undefined {
  const parameter = size ?? (pads || operation === "set-memory" ? count : undefined);
  return parameter?.byPointer || parameter?.times !== undefined ? undefined : parameter;
}

const bufferIndex = (row: LibraryFunction): number | undefined =>
  row.operation === "length" ? row.source : row.destination;

/** The call is not whole yet, so the model has no fact for it. This makes one, for each character set, with the buffer as its only argument. */
function sitesFor(model: FileModel, { callee }: OpenCall, buffer: Expr): Site[] {
  const all = factsAt(model, callee.start);
  const place = { start: callee.start, end: buffer.end, origin: "source" } as const;
  const node: CallExpr = {
    ...place,
    kind: "call",
    callee: { ...place, end: callee.end, kind: "name", name: callee.text, qualifier: [] },
    args: [buffer],
  };
  return charsetsOf(model).flatMap((charset) => {
    const facts = all.find((each) => each.charset === charset) ?? all[0];
    if (!facts) return [];
    const point = model.pointAt(callee.start, charset);
    const statement = { ...place, kind: "expression", expression: node } as const;
    // The point comes from a run of its own, which has its own variables.
    const parameters = point
      .variables()
      .filter(({ kind }) => kind === "parameter")
      .sort((a, b) => (a.parameterIndex ?? 0) - (b.parameterIndex ?? 0));
    return [
      {
        facts: { ...facts, parameters },
        call: { node, name: callee.text, args: [point.evaluate(buffer)], point, reachable: true, statement },
      },
    ];
  });
}

function sizeFor(model: FileModel, call: OpenCall, options: FixOptions): Omit<Completion, "span"> | undefined {
  const position = call.args.length - 1;
  const row = rowsNamed(model, call.callee).find((candidate) => roomParameter(candidate)?.index === position);
  const parameter = row && roomParameter(row);
  const written = row && call.args[bufferIndex(row) ?? position];
  if (!parameter || !written || written === call.args[position]) return undefined;
  const text = model.unit.text.slice(written.start, written.end);
  // The padding gives the parsed expression its offsets in the file.
  const buffer = model.unit.parseExpression(" ".repeat(written.start) + text, written.start);
  if (!buffer) return undefined;

  const character = CHARACTER_TYPES[row.width];
  const widthAt = ({ call: { point } }: Site): number => {
    const size = point.evaluateText(`sizeof(${character ?? `*(${text})`})`)?.value;
    return (size?.kind === "integer" ? size.amount.value : undefined) ?? 1;
  };
  const room = roomOf({
    model,
    options,
    sites: sitesFor(model, call, buffer),
    argument: 0,
    unit: parameter.unit,
    widthAt,
  });
  if (isRefusal(room) || room.edits.length > 0) return undefined;
  const sparesNul = row.terminates === "if-room";
  if (sparesNul && room.mayBeEmpty) return undefined;
  const notes = [`Room in ${parameter.unit}`, sparesNul && "less one for a NUL that you must write", room.caveat];
  return { label: (sparesNul ? shifted(room, -1) : room).text, detail: notes.filter(Boolean).join(", ") };
}

/** Offers nothing unless the argument is still empty or one word, and its size is known. */
export function completionsAt(model: FileModel, offset: number, options: FixOptions): Completion[] {
  const {
    place,
    word,
    calls: [call],
  } = cursorAt(model.unit, offset);
  const argument = call?.args.at(-1);
  const span = word ?? { start: offset, end: offset };
  if (place !== "code" || !call || !argument || model.unit.text.slice(argument.start, span.start).trim() !== "")
    return [];
  const size = withinLimits(() => sizeFor(model, call, options));
  return size ? [{ ...size, span: { start: span.start, end: span.end } }] : [];
}
