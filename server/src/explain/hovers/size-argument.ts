// A size or count argument: what it is, against what the function expects.
import type { SizeParameter } from "../../catalog/types";
import type { FunctionFacts, Inspection, IntegerValue } from "../../model/facts";
import type { Span } from "../../source/span";
import { describeAmount, exactly, inElements, linePerBuild, phrasePerBuild } from "../amounts";
import type { Word } from "../cursor";
import { countMeaning, sizeMeaning } from "../functions/parameters";
import { bold, code, facts as inline, lines, plural } from "../markdown";
import { argumentTouches, sitesOf, type Site } from "../sites";

const nounOf = (unit: SizeParameter["unit"]): string => (unit === "bytes" ? "byte" : "character");

function comparison({ call: { point }, library }: Site, given: IntegerValue, parameter: SizeParameter, limitsWrite: boolean): string | undefined {
  if (given.pointerSize) return "⚠ This measures a pointer, not the buffer that it points to.";
  const { room, destination, width } = library;
  const available = room && inElements(room, parameter.unit === "bytes" ? 1 : width);
  const described = available && describeAmount(available, point, nounOf(parameter.unit));
  const confused = given.unit !== undefined && given.unit !== parameter.unit && width > 1;
  const confusion = confused ? ` The value counts ${given.unit}, but ${parameter.unit} are due.` : "";
  if (!available || !described || !destination) return confused ? `⚠${confusion}` : undefined;

  const subject = `${code(destination.buffer.name)} has room for ${described}${destination.offset.value === 0 ? "" : " from there"}`;
  const spare = available.minus(given.amount);
  const exact = exactly(spare, point);
  if (!limitsWrite) return `${subject}.`;
  if (point.proves(spare.times(-1).minus(1))) return `⚠ ${subject}: this is ${exact === undefined ? "more" : `${-exact} too many`}.${confusion}`;
  if (confused) return `⚠ ${subject}.${confusion}`;
  if (exact === 0) return `✓ ${subject}: an exact match.`;
  return point.proves(spare) ? `✓ ${subject}${exact === undefined ? "" : `, ${plural(exact, nounOf(parameter.unit))} more than this`}.` : `${subject}.`;
}

export function sizeArgumentHover(facts: readonly FunctionFacts[], offset: number): { span: Span; markdown: string } | undefined {
  const sites = sitesOf(facts, (call, { function: row }) => [row.size, row.count].some((parameter) => argumentTouches(call, parameter?.index, offset)));
  const [first] = sites;
  if (!first) return undefined;
  const row = first.library.function;
  const role = argumentTouches(first.call, row.size?.index, offset) ? "size" : "count";
  const parameter = row[role];
  const span = parameter && first.call.node.args[parameter.index];
  if (!parameter || !span) return undefined;

  const unitsDiffer = sites.some(({ library }) => library.width > 1);
  const value = phrasePerBuild(sites, ({ call, library }) => {
    const given = library[role];
    return given && describeAmount(given.amount, call.point, nounOf((unitsDiffer && given.unit) || parameter.unit));
  });
  // Beside a size, and in an append, a count limits the source and says little about the room.
  const limitsWrite = role === "size" || (!row.size && row.operation !== "append");
  const markdown = lines(
    `${bold(role === "size" ? "Size argument" : "Count argument")}: ${value || "its value is not known here"}`,
    `${code(row.name)} expects ${role === "size" ? sizeMeaning(row, parameter) : countMeaning(row, parameter)}.`,
    linePerBuild(sites, (site) => {
      const given = site.library[role];
      return given && comparison(site, given, parameter, limitsWrite);
    }),
  );
  return { span, markdown };
}

/** A variable that holds the result of `sizeof`, a count macro or strlen. */
export function sizeVariableHover(inspections: readonly Inspection[], word: Word): string | undefined {
  const amount = phrasePerBuild(inspections, ({ value, point }) =>
    value.kind === "integer" && value.unit && value.amount.describe() !== word.text ? describeAmount(value.amount, point, nounOf(value.unit)) : undefined,
  );
  return amount === "" ? undefined : inline(bold(code(word.text)), amount);
}
