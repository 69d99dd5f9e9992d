import { readsUnicode } from "../catalog/headers";
import type { LibraryFunction } from "../catalog/types";
import type { Evaluated, FileModel } from "../model/facts";
import { textWidthOf } from "../model/format-string";
import { characterKindOf, type CType, elementOf } from "../semantics/types";
import { stripCasts } from "../syntax/walk";
import type { KnownCall, Rule } from "./rule";
import { argumentAt, printedStrings, scannedStrings } from "./shared/arguments";
import { atCall, declarationOf } from "./shared/locations";
import { quote } from "./shared/wording";

type TextWidth = "narrow" | "wide";

/** An argument, and the text that the function takes it for. */
interface Expectation {
  readonly argument: Evaluated;
  readonly width: TextWidth;
  /** The function, or one of its conversions. */
  readonly taker: string;
  readonly written: boolean;
}

export const charsetMismatch: Rule = {
  id: "charset-mismatch",
  cwe: 704,
  inOneCharset: "info",
  text: {
    summary: "char, WCHAR and TCHAR mixed, in arguments or format specifiers.",
    severity: "Warning; info if it only breaks a build that the project may not have.",
    fault: `A function is given narrow text where it takes wide text, or the reverse. C compilers may only warn about it, a cast hides
it, and nothing checks the arguments of a format. Narrow text read as wide is garbage and can run past its NUL; wide text read
as narrow ends after one character.

In Microsoft's wide functions \`%s\` is wide and \`%S\` or \`%hs\` narrow. On the \`portable\` target \`%s\` is always narrow. Until the
project settles its character set, code that uses TCHAR is checked as both ANSI and UNICODE.`,
    bad: `HRESULT describe(WCHAR *out, size_t size, const char *host)
{
    return StringCchPrintfW(out, size, L"Host %s", host);
}`,
    good: `HRESULT describe(WCHAR *out, size_t size, const char *host)
{
    return StringCchPrintfW(out, size, L"Host %hs", host);
}`,
    fixes:
      "Use the `A` or `W` form that matches the arguments, write the literal with `TEXT` or `L`, or correct the specifier.",
    suppress:
      "If the project has one build only, set `characterSet` instead of suppressing the findings about the other.",
  },
  checkCall(call, { model, report }) {
    const { unit } = model;
    // The source defines one of UNICODE and _UNICODE, and a build that was not read may define the other.
    if (model.crtCharacterSet && !model.options.build.showsCharacterSet && isGeneric(call)) return;
    for (const { argument, width, taker, written } of expectationsOf(call, model)) {
      const actual = widthOfText(call, argument, written);
      if (actual === undefined || actual === width) continue;
      // Some `#if` arm of the project makes the name stand for another function.
      if (unit.macroAt(call.name, call.node.start)?.conditional) return;
      if (isGeneric(call) && switchesCharacterSet(unit)) return;
      const { value } = argument;
      report({
        ...atCall(unit, call.node, argument.expr),
        severity: "warning",
        message: `${quote(unit.text, argument.expr)} is ${actual} text, but ${taker} takes ${width} text, so ${consequenceOf(actual, written)}.`,
        related: declarationOf(unit, value.kind === "pointer" ? value.buffer : undefined),
        explainsSizes: written,
      });
      return;
    }
  },
};

/** Each header of the SDK chooses its names for itself, so a file may define UNICODE for one of them alone. */
function switchesCharacterSet({ preprocessing }: FileModel["unit"]): boolean {
  const headers = preprocessing.systemHeaders.filter(readsUnicode);
  return new Set(headers.map((header) => preprocessing.macroBefore("UNICODE", header)?.defined === true)).size > 1;
}

function consequenceOf(actual: TextWidth, written: boolean): string {
  if (written) return actual === "narrow" ? "the buffer is garbled and can overflow" : "the buffer is garbled";
  return actual === "narrow" ? "it reads garbage and can run past the NUL" : "it stops after the first character";
}

function expectationsOf(call: KnownCall, model: FileModel): Expectation[] {
  const called = call.library.function;
  const width = call.library.width === 1 ? "narrow" : "wide";
  const expectations = textArguments(called).flatMap((index): Expectation[] => {
    const argument = argumentAt(call, index);
    return argument ? [{ argument, width, taker: call.name, written: index === called.destination }] : [];
  });
  // In an ANSI project that does not say so, every MessageBox would be a finding, and the compiler sees those anyway.
  if ((called.operation === "read" || called.operation === "search") && (model.characterSet || !isGeneric(call))) {
    for (const index of [called.source, ...(called.readsStrings ?? [])]) {
      const argument = argumentAt(call, index);
      if (argument) expectations.push({ argument, width, taker: call.name, written: false });
    }
  }
  const conversions = [...printedStrings(call), ...scannedStrings(call)];
  const iso = width === "wide" && conversions.length > 0 && followsIso(call, model);
  for (const { argument, conversion, written } of conversions) {
    const taker = `'${written}' in ${call.name}`;
    expectations.push({
      argument,
      width: textWidthOf(conversion, width === "wide", iso),
      taker,
      written: called.operation === "scan",
    });
  }
  return expectations;
}

const isGeneric = ({ library, args }: KnownCall): boolean =>
  library.function.width.startsWith("generic") || args.some(({ type }) => characterKindOf(type) === "generic");

/** The arguments that have the function's own character type. */
function textArguments({
  operation,
  destination,
  source,
  sourceWidth,
  format,
  size,
  strsafe,
  terminates,
  terminatesWhenMinusOne,
}: LibraryFunction): (number | undefined)[] {
  switch (operation) {
    case "copy":
    case "append":
    case "format":
    case "scan":
    case "length":
    case "duplicate":
      return [destination, sourceWidth ? undefined : source, format];
    case "fill":
      // Functions of plain data, such as ReadFile and ReadConsole, take a void pointer.
      return !strsafe && (size?.unit === "bytes" || (terminates === "never" && terminatesWhenMinusOne === undefined))
        ? []
        : [destination];
    default:
      return [];
  }
}

function followsIso({ library, node }: KnownCall, { target, unit }: FileModel): boolean {
  if (library.function.formatDialect) return false;
  return target === "portable" || unit.macroAt("_CRT_STDIO_ISO_WIDE_SPECIFIERS", node.start) !== undefined;
}

/** A cast changes nothing about a literal. On anything else it is believed: bytes often carry wide text. */
function widthOfText({ point }: KnownCall, { expr, type, value }: Evaluated, written: boolean): TextWidth | undefined {
  const uncast = stripCasts(expr);
  if (written || uncast === expr || value.kind !== "pointer" || value.buffer.origin.kind !== "literal")
    return widthOfType(type);
  const spellsOutUtf16 = uncast.kind === "string" && uncast.value.includes("\0");
  return widthOfType(spellsOutUtf16 ? type : point.evaluate(uncast).type);
}

function widthOfType(type: CType): TextWidth | undefined {
  const element = elementOf(type);
  if (element?.kind !== "integer" || !element.character) return undefined;
  // BYTE buffers hold text of either width.
  if (element.name === "unsigned char" && element.character === "narrow") return undefined;
  return element.size === 1 ? "narrow" : "wide";
}
