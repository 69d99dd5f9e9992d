// The rewrite of one call to the ISO C function that takes a size, in a form that always terminates.
import type { Fix } from "../fix";
import { includeStandardHeader } from "../include/include-edit";
import { type Refusal, isRefusal } from "../room/place";
import type { Room } from "../room/room";
import { BINDS, type Code, atom, bracketed, cast, choice, lessThan, minus, shifted, smallerOf } from "../style/code";
import { ifOpening, indentStep, startsLine, statementBreakAt } from "../style/layout";
import { standsInBlock } from "../style/sequence";
import { type Argument, type Wrapping, callEdits } from "./call-edits";
import { gradedFix } from "./graded";
import { conversionsOf, toleratesNullSource } from "./hazards";
import type { LegacyCall } from "./legacy-call";
import { type Plan, planOf } from "./plan";
import { resultUseOf, yielding } from "./result-use";
import { repeatableDestination } from "./strsafe-result";

interface Replacement {
  readonly name: string;
  readonly args: readonly Argument[];
  readonly headers: readonly string[];
  readonly wrapping?: Wrapping;
  readonly caveat?: string;
}

const NAMES = {
  narrow: { format: "snprintf", formatList: "vsnprintf", append: "strncat", length: "strlen", line: "fgets", span: "strcspn", prefix: "" },
  wide: { format: "swprintf", formatList: "vswprintf", append: "wcsncat", length: "wcslen", line: "fgetws", span: "wcscspn", prefix: "L" },
} as const;
type Names = (typeof NAMES)[keyof typeof NAMES];

const NOT_REPEATABLE: Refusal = { reason: "The bounded form would evaluate the destination twice." };

class NVersion {
  private readonly names: Names;
  private readonly isUsed: boolean;
  private readonly destination: Code | undefined;

  constructor(
    private readonly legacy: LegacyCall,
    private readonly plan: Plan,
  ) {
    this.names = legacy.form === "wide" ? NAMES.wide : NAMES.narrow;
    this.isUsed = resultUseOf(legacy).kind !== "unused";
    this.destination = repeatableDestination(legacy);
  }

  replacement(): Replacement | Refusal {
    switch (this.legacy.function.operation) {
      case "copy":
        return this.legacy.form === "wide" ? this.wideCopy() : this.copy();
      case "append":
        return this.append();
      case "format":
        return this.format();
      default:
        return this.line();
    }
  }

  private header(narrow: string): string {
    return this.legacy.form === "wide" ? "wchar.h" : narrow;
  }

  private get strings(): [Argument, Argument] {
    const { legacy } = this;
    return [legacy.stringArgument(legacy.bufferIndex), legacy.stringArgument(legacy.function.source ?? -1)];
  }

  private copy(): Replacement | Refusal {
    const { legacy, plan, destination } = this;
    if (this.isUsed && !destination) return NOT_REPEATABLE;
    const [target, source] = this.strings;
    const format = plan.count ? ['"%.*s"', cast("int", plan.count).text] : ['"%s"'];
    const wrapping = this.isUsed && destination ? yielding(legacy, destination) : undefined;
    // A class such as CString converts itself for strcpy, but not for `...`.
    const code = legacy.code(legacy.function.source ?? -1);
    const needsCast = typeof source === "number" && legacy.unit.language === "cpp" && !legacy.hasCharacterType(source);
    const text = needsCast && code ? cast("const char *", code).text : source;
    return { name: this.names.format, args: [target, plan.size.text, ...format, text], headers: ["stdio.h"], wrapping };
  }

  /** swprintf need not terminate a text that it cuts, so a wide copy is an append to an empty string. */
  private wideCopy(): Replacement | Refusal {
    const { legacy, plan, destination } = this;
    if (!destination) return NOT_REPEATABLE;
    if (plan.size.mayBeEmpty) return { reason: "There may be no room left, and no standard wide function accepts that." };
    const limit = shifted(plan.size, -1);
    const count = plan.count && plan.count.text !== limit.text ? this.smaller(plan.count, limit) : limit;
    if (!count) return { reason: "The count has side effects, so it cannot be compared with the room left." };
    const clear = `${bracketed(destination, BINDS.postfix)}[0] = L'\\0'`;
    const { node } = legacy.written;
    const wrapping = this.isOwnStatement
      ? { outer: node, prefix: `${clear};${statementBreakAt(legacy.unit.text, node.start)}`, suffix: "" }
      : { outer: node, prefix: `(${clear}, `, suffix: ")" };
    return { name: this.names.append, args: [...this.strings, count.text], headers: ["wchar.h"], wrapping };
  }

  private smaller(count: Code, room: Code): Code | undefined {
    const { count: parameter, size } = this.legacy.function;
    return this.legacy.repeatable((parameter ?? size)?.index ?? -1) && smallerOf(cast("size_t", count), room);
  }

  private append(): Replacement | Refusal {
    const { plan, destination, legacy } = this;
    if (!destination) return NOT_REPEATABLE;
    if (plan.count && legacy.sites.every(({ library }) => library.write?.verdict === "fits")) return { reason: "The count already keeps it inside the buffer." };
    const length = this.lengthOf(destination);
    const left = shifted(minus(plan.size, length), -1);
    const isOwnRoom = !legacy.function.size && !plan.size.mayBeEmpty;
    const room = isOwnRoom ? left : choice(lessThan(length, plan.size), left, atom(0));
    const count = plan.count ? this.smaller(plan.count, room) : room;
    if (!count) return { reason: "The count has side effects, so it cannot be compared with the room left." };
    return { name: this.names.append, args: [...this.strings, count.text], headers: [this.header("string.h")] };
  }

  private lengthOf(text: Code): Code {
    const isTyped = this.legacy.hasCharacterType(this.legacy.bufferIndex) || !this.legacy.function.multibyte;
    return atom(`${this.names.length}(${isTyped ? text.text : cast("char *", text).text})`);
  }

  private format(): Replacement | Refusal {
    const { legacy, plan, destination, names } = this;
    const name = plan.family === "VPrintf" ? names.formatList : names.format;
    const args = [legacy.bufferIndex, plan.size.text, ...legacy.formatArguments()];
    const wideCaveat = legacy.form === "wide" ? "outside Windows, %s means a narrow string and a cut text may lack its NUL" : undefined;
    const replacement = { name, args, headers: [this.header("stdio.h")], caveat: wideCaveat };
    const use = resultUseOf(legacy);
    if (use.kind === "unused") return replacement;
    if (legacy.function.size) return { ...replacement, caveat: "a cut text now gives its full length instead of -1" };
    if (use.kind === "tested" || legacy.sites.every(({ library }) => library.write?.verdict === "fits")) return replacement;
    // snprintf returns the length that the text would have had, which would carry a cursor past the end.
    if (!destination) return NOT_REPEATABLE;
    const mayHoldNul = legacy.sites.some((site) => conversionsOf(site)?.some(({ type }) => type === "c"));
    return {
      ...replacement,
      headers: [...replacement.headers, this.header("string.h")],
      wrapping: yielding(legacy, lengthIfAnyRoom(plan.size, cast("int", this.lengthOf(destination)))),
      caveat: wideCaveat ?? (mayHoldNul ? "the result now stops at a NUL written by %c" : undefined),
    };
  }

  /** fgets keeps the newline that gets dropped. */
  private line(): Replacement | Refusal {
    const { legacy, plan, destination, names } = this;
    if (!destination) return NOT_REPEATABLE;
    const { unit, written, first } = legacy;
    const strip = `${bracketed(destination, BINDS.postfix)}[${names.span}(${destination.text}, ${names.prefix}"\\n")] = ${names.prefix}'\\0'`;
    const gap = startsLine(unit.text, written.node.start) ? statementBreakAt(unit.text, written.node.start) + indentStep(unit) : " ";
    const wrapping = this.isOwnStatement
      ? { outer: written.node, prefix: ifOpening(unit), suffix: `)${gap}${strip}` }
      : { outer: written.node, prefix: "(", suffix: ` ? (${strip}, ${destination.text}) : NULL)` };
    const size = first.library.room?.value === undefined ? cast("int", plan.size) : plan.size;
    return { name: names.line, args: [legacy.bufferIndex, size.text, "stdin"], headers: ["stdio.h", this.header("string.h")], wrapping };
  }

  private get isOwnStatement(): boolean {
    const { facts, call } = this.legacy.first;
    return call.statement.kind === "expression" && call.statement.expression === call.node && standsInBlock(facts, call.statement);
  }
}

function lengthIfAnyRoom(size: Room, length: Code): Code {
  return size.mayBeEmpty ? choice(size.guard ?? lessThan(atom(0), size), length, atom(0)) : length;
}

export function toNVersion(legacy: LegacyCall, hazards: readonly string[]): Fix | Refusal {
  const { unit, written, form, family } = legacy;
  if (form === "generic") return { reason: "ISO C has no functions for TCHAR." };
  if (family === "Length") return { reason: "ISO C has no bounded strlen." };
  const plan = planOf(legacy, { unit: "characters", eitherUnit: false });
  if (isRefusal(plan)) return plan;
  const replacement = new NVersion(legacy, plan).replacement();
  if (isRefusal(replacement)) return replacement;
  const { name, args, headers, wrapping, caveat } = replacement;
  const { start } = written.node;
  if (/^\s*\(?_/.test(unit.macroAt(name, start)?.body ?? "")) return { reason: `The project defines ${name} as a function that may leave out the NUL.` };
  const edits = [
    ...[...new Set(headers)].flatMap((header) => includeStandardHeader(unit, header, start)),
    ...plan.size.edits,
    ...callEdits(unit, written, name, args, wrapping),
  ];
  const lostPadding = plan.pads ? "drops the zero padding" : undefined;
  const lostTolerance = toleratesNullSource(legacy) ? "a NULL source is no longer tolerated" : undefined;
  return gradedFix(`Replace with ${name}`, edits, [plan.size.caveat, plan.caveat, caveat, lostPadding, lostTolerance, ...hazards]);
}
