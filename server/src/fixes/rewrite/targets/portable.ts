// The rewrite of one call to the ISO C function that takes a size, in a form that always terminates.
import { smaller, unsigned } from "../amounts";
import { ISO_NAMES } from "../../../catalog/replacements";
import { conversionsIn } from "../../../model/format-string";
import { roomBehind } from "../../../model/value-queries";
import type { FileEdit } from "../../fix";
import { includeHeader } from "../../edit/include/include-edit";
import { type Refusal, isRefusal } from "../../capacity/destination";
import type { Room } from "../../capacity/room";
import { BINDS, type Code, atom, bracketed, cast, choice, lessThan, minus, shifted } from "../../edit/code";
import { bodyBreakAt, ifOpening, statementBreakAt } from "../../edit/layout";
import { type Argument, type Wrapping, callEdits } from "../call-edits";
import { gradedFix } from "../graded";
import { whyNoCLibrary } from "../availability";
import type { RewriteTarget } from "./target";
import type { LegacyCall } from "../legacy-call";
import { NULL_NOT_TOLERATED, nullPositions } from "../null-source";
import { hasRoom, type Plan, planOf } from "../plan";
import { namedDestination, resultUseOf, underTest, yielding, yieldingDestination } from "../result-use";

interface Replacement {
  readonly name: string;
  readonly args: readonly Argument[];
  readonly headers: readonly string[];
  readonly wrapping?: Wrapping;
  readonly caveat?: string;
  readonly edits?: readonly FileEdit[];
}

type Names = (typeof ISO_NAMES)[keyof typeof ISO_NAMES];

const NOT_REPEATABLE: Refusal = { reason: "The bounded form would evaluate the destination twice." };

class IsoCall {
  private readonly names: Names;
  private readonly isUsed: boolean;
  /** Absent when it would not be the same after the buffer is written. */
  private readonly destination: Code | undefined;

  constructor(
    private readonly legacy: LegacyCall,
    private readonly plan: Plan,
  ) {
    this.names = legacy.form === "wide" ? ISO_NAMES.wide : ISO_NAMES.narrow;
    this.isUsed = resultUseOf(legacy).kind !== "unused";
    const named = namedDestination(legacy);
    this.destination = isRefusal(named) || named.isSetByCall ? undefined : named;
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

  /** GCC warns of a plain `%s` then, though it did not of strcpy. */
  private get copiesLongerArray(): boolean {
    return this.legacy.sites.some(({ call: { args }, library: { room, write, function: called } }) => {
      const longest = roomBehind(args[called.source ?? -1]?.value)?.value ?? 0;
      return write?.verdict !== "fits" && longest > (room?.value ?? Infinity);
    });
  }

  private copy(): Replacement | Refusal {
    const { legacy, plan } = this;
    const result = this.isUsed ? yieldingDestination(legacy) : undefined;
    if (result && isRefusal(result)) return result;
    const [target, source] = this.strings;
    const count = plan.count ?? (this.copiesLongerArray ? shifted(plan.size, -1) : undefined);
    const format = count ? ['"%.*s"', cast("int", count).text] : ['"%s"'];
    // A class such as CString converts itself for strcpy, but not for `...`.
    const code = legacy.code(legacy.function.source ?? -1);
    const needsCast = typeof source === "number" && legacy.unit.language === "cpp" && !legacy.hasCharacterType(source);
    const text = needsCast && code ? cast("const char *", code).text : source;
    return {
      name: this.names.format,
      args: [target, plan.size.text, ...format, text],
      headers: ["stdio.h"],
      ...result,
    };
  }

  /** swprintf need not terminate a text that it cuts, so a wide copy is an append to an empty string. */
  private wideCopy(): Replacement | Refusal {
    const { legacy, plan, destination } = this;
    if (!destination) return NOT_REPEATABLE;
    const limit = shifted(plan.size.clamp?.room ?? plan.size, -1);
    const count = plan.count && plan.count.text !== limit.text ? this.smaller(plan.count, limit) : limit;
    if (!count) return { reason: "The count has side effects, so it cannot be compared with the room left." };
    const clear = `${bracketed(destination, BINDS.postfix)}[0] = L'\\0'`;
    const { node } = legacy.written;
    const cleared = this.legacy.isOwnStatement
      ? { outer: node, prefix: `${clear};${statementBreakAt(legacy.unit.text, node.start)}`, suffix: "" }
      : { outer: node, prefix: `(${clear}, `, suffix: ")" };
    const wrapping = plan.size.mayBeEmpty ? this.ifAnyRoom(destination, clear) : cleared;
    return { name: this.names.append, args: [...this.strings, count.text], headers: ["wchar.h"], wrapping };
  }

  /** strncat reads its destination and writes a NUL whatever its count, so with no room it must not run. */
  private ifAnyRoom(destination: Code, setUp?: string): Wrapping {
    const {
      unit,
      written: { node },
      first: { call },
    } = this.legacy;
    const test = hasRoom(this.plan.size).text;
    const guarded = setUp ? undefined : underTest(this.legacy, test);
    if (guarded) return guarded;
    const use = resultUseOf(this.legacy);
    // A compiler warns of a test of `p + 1`, which is never NULL.
    if (use.kind === "tested")
      return {
        outer: use.test,
        prefix: `((${test} ? ${setUp ? `(${setUp}, ` : ""}`,
        suffix: `${setUp ? ")" : ""} : NULL), ${use.means === "success" ? 1 : 0})`,
      };
    if (!this.legacy.isOwnStatement)
      return {
        outer: node,
        prefix: `(${test} ? ${setUp ? `(${setUp}, ` : ""}`,
        suffix: `${setUp ? ")" : ""} : ${destination.text})`,
      };
    return { outer: call.statement, prefix: `${ifOpening(unit)}${test}) { ${setUp}; `, suffix: "; }" };
  }

  private smaller(count: Code, room: Code): Code | undefined {
    const { count: parameter, size } = this.legacy.function;
    return this.legacy.repeatable((parameter ?? size)?.index ?? -1) && smaller(this.legacy, count, room);
  }

  private append(): Replacement | Refusal {
    const { plan, legacy } = this;
    const destination = this.destination ?? legacy.repeatable(legacy.bufferIndex);
    if (!destination) return NOT_REPEATABLE;
    const length = this.lengthOf(destination);
    const size = plan.size.clamp?.room ?? plan.size;
    const left = shifted(minus(size, length), -1);
    // The model cannot follow every count that this very rewrite writes, and must not wrap it again.
    const mentions = (part: string): boolean =>
      plan.count?.text.replace(/\s/g, "").includes(part.replace(/\s/g, "")) === true;
    const isBounded = legacy.sites.every(
      ({ library: { write } }) =>
        write?.verdict === "fits" ||
        mentions((write?.verdict ?? "unknown") === "unknown" ? `-${length.text}-1` : left.text),
    );
    if (plan.count && isBounded) return { reason: "The count already allows for the text in the buffer." };
    const room =
      legacy.function.size || plan.size.caveat ? choice(lessThan(length, unsigned(legacy, size)), left, atom(0)) : left;
    const isAtStart = legacy.sites.every(({ library }) => library.destination?.offset.value === 0);
    const wrapping = plan.size.mayBeEmpty && !isAtStart ? this.ifAnyRoom(destination) : undefined;
    const count = plan.count ? this.smaller(plan.count, room) : room;
    if (!count) return { reason: "The count has side effects, so it cannot be compared with the room left." };
    return {
      name: this.names.append,
      args: [...this.strings, count.text],
      headers: [this.header("string.h")],
      wrapping,
    };
  }

  private lengthOf(text: Code): Code {
    const isTyped = this.legacy.hasCharacterType(this.legacy.bufferIndex) || !this.legacy.function.multibyte;
    return atom(`${this.names.length}(${isTyped ? text.text : cast("char *", text).text})`);
  }

  private format(): Replacement | Refusal {
    const { legacy, plan, names } = this;
    const name = plan.family === "VPrintf" ? names.formatList : names.format;
    const args = [legacy.destinationArgument(), plan.size.text, ...legacy.formatArguments()];
    const wideCaveat =
      legacy.form === "wide" ? "outside Windows, %s means a narrow string and a cut text may lack its NUL" : undefined;
    const replacement = { name, args, headers: [this.header("stdio.h")], caveat: wideCaveat };
    const use = resultUseOf(legacy);
    if (use.kind === "unused") return replacement;
    if (legacy.function.size) return { ...replacement, caveat: "a cut text now gives its full length instead of -1" };
    if (use.kind === "tested" || (legacy.alwaysFits && !legacy.selfAppend)) return replacement;
    // snprintf returns the length that the text would have had, which would carry a cursor past the end.
    const destination = namedDestination(legacy);
    if (isRefusal(destination)) return destination;
    const mayHoldNul = legacy.sites.some((site) => conversionsIn(site.library.format).some(({ type }) => type === "c"));
    return {
      ...replacement,
      edits: destination.edits,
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
    const wrapping = this.legacy.isOwnStatement
      ? { outer: written.node, prefix: ifOpening(unit), suffix: `)${bodyBreakAt(unit, written.node.start)}${strip}` }
      : { outer: written.node, prefix: "(", suffix: ` ? (${strip}, ${destination.text}) : NULL)` };
    const size = first.library.room?.value === undefined ? cast("int", plan.size) : plan.size;
    return {
      name: names.line,
      args: [legacy.bufferIndex, size.text, "stdin"],
      headers: ["stdio.h", this.header("string.h")],
      wrapping,
    };
  }
}

const lengthIfAnyRoom = (size: Room, length: Code): Code =>
  size.mayBeEmpty ? choice(hasRoom(size), length, atom(0)) : length;

export const toPortable: RewriteTarget = (legacy, hazards) => {
  const { model, project, unit, written, form, family } = legacy;
  if (form === "generic") return { reason: "ISO C has no functions for TCHAR." };
  if (family === "Length") return { reason: "ISO C has no bounded strlen." };
  const plan = planOf(legacy, { unit: "characters", eitherUnit: false });
  if (isRefusal(plan)) return plan;
  const replacement = new IsoCall(legacy, plan).replacement();
  if (isRefusal(replacement)) return replacement;
  const { name, args, headers, wrapping, caveat } = replacement;
  const { start } = written.node;
  if (/^\s*\(?_/.test(unit.macroAt(name, start)?.body ?? ""))
    return { reason: `The project defines ${name} as a function that may leave out the NUL.` };
  const edits = [
    ...[...new Set(headers)].flatMap((header) => includeHeader(model, project, header, start)),
    ...plan.size.edits,
    ...(plan.pads ? [] : (plan.edits ?? [])),
    ...(replacement.edits ?? []),
    ...callEdits(unit, written, name, args, wrapping),
  ];
  const lostPadding = plan.pads ? "drops the zero padding" : undefined;
  const lostTolerance = nullPositions(legacy).length > 0 ? NULL_NOT_TOLERATED : undefined;
  return [
    gradedFix(`Replace with ${name}`, edits, [
      plan.size.caveat,
      plan.caveat,
      caveat,
      lostPadding,
      lostTolerance,
      whyNoCLibrary(model),
      ...hazards,
    ]),
  ];
};
