// Where wsprintf and wnsprintf read a format otherwise than the C library does.
import type { Evaluated } from "../../model/facts";
import { type Conversion, conversionsIn, textWidthOf } from "../../model/format-string";
import { formatsAt } from "./formats";
import { hasHexPrefix } from "./hex-prefix";
import type { LegacyCall, LibrarySite } from "./legacy-call";

const printsText = ({ type }: Conversion): boolean => /^[cCsS]$/.test(type);

/** To wsprintf a precision of 0 is none, and only numbers are padded with zeros. */
const isReadAlike = (conversion: Conversion): boolean => {
  const { type, flags, width, precision, size } = conversion;
  return (
    /^[cCdiuxXsSp]$/.test(type) &&
    (printsText(conversion) || precision !== undefined ? /^-*$/ : /^(?:-*|0*)$/).test(flags) &&
    width !== "*" &&
    precision !== "*" &&
    precision !== 0 &&
    /^(|h|l|w|I|I32|I64)$/.test(size)
  );
};

function isAscii({ call: { point } }: LibrarySite, argument: Evaluated | undefined, width: number): boolean {
  const value = argument?.value;
  if (value?.kind === "integer") return point.proves(value.amount) && point.proves(value.amount.times(-1).plus(0x7f));
  const text = value?.kind === "pointer" ? point.stringAt(value, width).text : undefined;
  return text !== undefined && !/[\u0080-\uffff]/.test(text);
}

function mayBeNul({ call: { point } }: LibrarySite, argument: Evaluated | undefined): boolean {
  const range = argument?.value.kind === "integer" ? point.range(argument.value.amount) : undefined;
  return range !== undefined && range.min === 0 && range.minKnown && range.maxKnown;
}

function differenceIn(legacy: LegacyCall, site: LibrarySite, format: string): string | undefined {
  const { name, firstValue = Infinity } = legacy.function;
  const isWide = site.library.width > 1;
  for (const [at, conversion] of conversionsIn(format).entries()) {
    const spelt = format.slice(conversion.start, conversion.end);
    const argument = site.call.args[firstValue + at];
    if (!isReadAlike(conversion) && !(hasHexPrefix(conversion) && legacy.respellsFormat))
      return `${name} and the C library read ${spelt} differently`;
    const converts = printsText(conversion) && (textWidthOf(conversion, isWide, false) === "wide") !== isWide;
    if (converts && !isAscii(site, argument, isWide ? 1 : 2))
      return `${name} converts ${spelt} by the ANSI code page, and the C library by its locale`;
    if (/^[cC]$/.test(conversion.type) && mayBeNul(site, argument))
      return `${name} leaves out a NUL given to %c, and the C library writes it`;
  }
  return undefined;
}

/** How the text may change once the C library formats it. */
export function dialectCaveat(legacy: LegacyCall): string | undefined {
  const { model, unit, written, function: called } = legacy;
  const isDefined = (macro: string): boolean => (unit.macroAt(macro, written.node.start)?.body.trim() ?? "0") !== "0";
  if (called.operation !== "format") return undefined;
  if (!called.formatDialect)
    return isDefined("__USE_MINGW_ANSI_STDIO") ? "strsafe may not use MinGW's ISO formatting" : undefined;
  if (legacy.form !== "narrow" && isDefined("_CRT_STDIO_ISO_WIDE_SPECIFIERS")) return "%s now means a narrow string";
  for (const site of legacy.sites) {
    const { facts, call, library } = site;
    const expr = call.node.args[called.format ?? -1];
    const formats =
      library.format === undefined
        ? expr && formatsAt(legacy.project, { model, facts, point: call.point, expr })
        : [library.format];
    if (!formats) return `its format cannot be seen, and ${called.name} reads some differently from the C library`;
    for (const format of formats) {
      const difference = differenceIn(legacy, site, format);
      if (difference !== undefined) return difference;
    }
  }
  return undefined;
}
