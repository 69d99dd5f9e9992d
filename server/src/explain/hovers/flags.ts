import { STRSAFE_FLAGS } from "../../catalog/strsafe";
import type { FileModel, FunctionFacts, Inspection } from "../../model/facts";
import type { Span } from "../../source/span";
import { codeIn } from "../../syntax/comments";
import type { Word } from "../cursor";
import { asSentence, bold, code, facts as inline, hex, paragraphs } from "../markdown";
import { argumentTouches, sitesOf } from "../sites";
import { decodeFlags, FLAG_NAMES, flagMeaning, type FlagName } from "../strsafe/flags";
import { integerOf } from "../strsafe/arguments";

const FILL_MACROS = new Map<string, FlagName>([
  ["STRSAFE_FILL_BYTE", "STRSAFE_FILL_BEHIND_NULL"],
  ["STRSAFE_FAILURE_BYTE", "STRSAFE_FILL_ON_FAILURE"],
]);

const flagNamed = (name: string): FlagName | undefined =>
  FILL_MACROS.get(name) ?? FLAG_NAMES.find((flag) => flag === name);

/** The whole flags argument of an Ex call, however it is spelled, or else the one flag under the cursor. */
export function flagsHover(
  facts: readonly FunctionFacts[],
  offset: number,
  word: Word | undefined,
): { span: Span; markdown: string } | undefined {
  const [site] = sitesOf(facts, (call, library) => argumentTouches(call, library.function.strsafe?.ex?.flags, offset));
  const strsafe = site?.library.function.strsafe;
  const argument = strsafe?.ex && site?.call.args[strsafe.ex.flags];
  const value = site && integerOf(argument, site.call.point);
  if (site && argument && value !== undefined) {
    const heading = `${bold(`Flags ${hex(value)}`)} for ${code(site.library.function.name)}`;
    return { span: argument.expr, markdown: paragraphs(heading, decodeFlags(value, strsafe?.family)) };
  }

  if (!word) return undefined;
  const flag = flagNamed(word.text);
  if (!flag) return undefined;
  const what = flag === word.text ? hex(STRSAFE_FLAGS[flag]) : `${code(flag)}, with its argument as the low byte`;
  return {
    span: word,
    markdown: paragraphs(inline(bold(code(word.text)), what), asSentence(flagMeaning(flag, strsafe?.family))),
  };
}

/** A variable that starts out as strsafe flags. */
export function flagsVariableHover(
  { unit }: FileModel,
  [inspection]: readonly Inspection[],
  word: Word,
): string | undefined {
  const initializer = inspection?.declaration?.path === unit.path ? inspection.declaration.initializer : undefined;
  const names = initializer && codeIn(unit, initializer).match(/\w+/g);
  const value =
    inspection && names?.some((name) => flagNamed(name)) ? integerOf(inspection, inspection.point) : undefined;
  return value === undefined
    ? undefined
    : paragraphs(inline(bold(code(word.text)), `flags ${hex(value)}`), decodeFlags(value));
}
