// A global, static or member pointer that the file only ever sets to a block of one fixed size.
import type { Buffer, FileModel } from "../../model/facts";
import type { Build } from "../../model/options";
import type { Span } from "../../source/span";
import { stripCasts } from "../../syntax/walk";
import { atom, textAt } from "../style/code";
import { remembered } from "../style/remembered";
import { type Capacity, type Place, type RoomContext, evaluateAsArgument, measures, pointsToStart } from "./place";

/** Each costs a run of its function. */
const MOST_ASSIGNMENTS = 6;
const LOOK_AHEAD = 300;

const MOVES_BEFORE = /(?<!&)&\s*$|(\+\+|--)\s*$/;
const MOVES_AFTER = /^\s*(\+\+|--|[-+]=)/;

/** From an offset to the end of the expression that starts there. */
function expressionFrom(text: string, start: number): Span {
  let [end, depth] = [start, 0];
  for (; end < start + LOOK_AHEAD && text[end] !== ";" && (depth > 0 || !/[,)]/.test(text[end] ?? ")")); end++) {
    depth += Number(/[([]/.test(text[end] ?? "")) - Number(/[)\]]/.test(text[end] ?? ""));
  }
  return { start, end };
}

/** The values other than NULL that `=` or a constructor's list gives to a name. Undefined if the pointer may be moved. */
function valuesOf({ unit }: FileModel, name: string): Span[] | undefined {
  const values: Span[] = [];
  for (const { start, end } of unit.occurrences(name)) {
    const [before, after] = [unit.text.slice(Math.max(0, start - 20), start), unit.text.slice(end, end + 20)];
    if ((MOVES_BEFORE.test(before) && !/^\s*\[/.test(after)) || MOVES_AFTER.test(after)) return undefined;
    const sets = /^\s*(=(?!=)|\()\s*/.exec(after);
    const value = sets && !/[(,;{}]\s*\*\s*$/.test(before) ? expressionFrom(unit.text, end + sets[0].length) : undefined;
    if (value && !/^(NULL|nullptr|0)?\s*$/.test(textAt(unit, value))) values.push(value);
  }
  return values;
}

const blocksIn = remembered(() => new Map<string, readonly (Buffer | undefined)[]>());

function blocksOf(model: FileModel, name: string, build: Build): readonly (Buffer | undefined)[] {
  const [known, key] = [blocksIn(model), `${name} ${build}`];
  const evaluate = (span: Span): Buffer | undefined => {
    const value = model.pointAt(span.start, build).evaluateText(textAt(model.unit, span))?.value;
    return value?.kind === "pointer" && value.offset.value === 0 && value.buffer.origin.kind === "allocated" ? value.buffer : undefined;
  };
  const values = known.has(key) ? undefined : (valuesOf(model, name) ?? []);
  if (values) known.set(key, values.length > MOST_ASSIGNMENTS ? [] : values.map(evaluate));
  return known.get(key) ?? [];
}

export function lastingCapacity({ model, places }: RoomContext): Capacity | undefined {
  const [place] = places;
  const { name } = place.pointer.buffer;
  const start = /^\w+$/.test(name) ? evaluateAsArgument(place, name) : undefined;
  if (!pointsToStart(start, place.pointer.buffer) || !["global", "static", "member"].includes(place.call.point.lookup(name)?.kind ?? "")) return undefined;
  const blocksAt = ({ facts }: Place): ReturnType<typeof blocksOf> => blocksOf(model, name, facts.build ?? model.characterSet ?? "ansi");
  const commonSize = (each: Place): Buffer["size"] => {
    const [size, ...others] = blocksAt(each).map((block) => block?.size);
    return size?.value !== undefined && others.every((other) => other?.value === size.value) ? size : undefined;
  };
  const [block] = blocksAt(place);
  const [value] = valuesOf(model, name) ?? [];
  if (block?.origin.kind !== "allocated" || !value) return undefined;
  const factors = block.origin.factors.map(stripCasts).flatMap((factor) => (factor.kind === "binary" && factor.operator === "*" ? [factor.left, factor.right, factor] : [factor]));
  for (const factor of factors) {
    const written = textAt(model.unit, value).slice(factor.start, factor.end);
    const code = atom(/^\w+$|^sizeof\(\w+\)$/.test(written) && factor.kind !== "binary" ? written : `(${written})`);
    const unit = (["characters", "bytes"] as const).find((each) => measures(places, code.text, each, commonSize));
    if (unit) return { ...code, unit, caveat: `assumes that '${name}' always has the size that this file allocates it with` };
  }
  return undefined;
}
