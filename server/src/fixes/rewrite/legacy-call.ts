// A call that strsafe replaces, with everything that both of its rewrites need to know.
import { lengthFunctionFor } from "../../catalog/replacements";
import type { LibraryFunction, StrsafeFamily, Unit } from "../../catalog/types";
import type { CallFact, FileModel, FunctionFacts, LibraryCall } from "../../model/facts";
import { type CharacterKind, characterKindOf, elementOf } from "../../semantics/types";
import { sameSpan } from "../../source/span";
import type { Expr } from "../../syntax/ast";
import { cached } from "../../syntax/collections";
import type { TranslationUnit } from "../../syntax/types";
import { unparen } from "../../syntax/walk";
import type { FixOptions, FixRequest, ProjectView } from "../fix";
import {
  type Capacity,
  type NonEmpty,
  type Refusal,
  elementSizeAt,
  isNonEmpty,
  isRefusal,
  isRepeatable,
  readsWhatArgumentsChange,
} from "../capacity/destination";
import { type Room, type Site, roomOf } from "../capacity/room";
import { type Code, atom, cast, codeOf, plus, textAt, times } from "../edit/code";
import { characterTypeName } from "../edit/declarations";
import { isSpeltOut } from "../edit/literals";
import { standsInBlock } from "../edit/sequence";
import { type Argument, type WrittenCall, writtenCall } from "./call-edits";
import { inCrtDialect } from "./hex-prefix";
import { withClampMacro } from "./readable-size";
import { type SelfAppend, selfAppendOf } from "./self-append";

export type RewriteRequest = Pick<FixRequest, "model" | "options" | "project" | "sites">;

export interface LibrarySite {
  readonly facts: FunctionFacts;
  readonly call: CallFact;
  readonly library: LibraryCall;
}

/** A macro that repeats its argument makes several calls of one piece of text. */
function withRepeats(sites: readonly Site[]): readonly Site[] {
  const repeats = sites.flatMap(({ facts, call }) =>
    call.node.inMacroArgument
      ? facts.calls
          .filter((other) => sameSpan(other.node, call.node) && other.name === call.name)
          .map((other) => ({ facts, call: other }))
      : [],
  );
  return [...sites, ...repeats.filter(({ call }) => !sites.some((site) => site.call === call))];
}

const bufferIndex = ({ destination, source }: LibraryFunction): number => destination ?? source ?? 0;

/** A build in which the buffer has another width than the function does not compile, so it has no say. */
function hasMatchingWidth({ call, library }: LibrarySite): boolean {
  const type = call.args[bufferIndex(library.function)]?.type;
  return !type || !characterKindOf(type) || elementSizeAt(call.point, type) === library.width;
}

function formOf({ unit, target, characterSet }: FileModel, { call, library }: LibrarySite): CharacterKind {
  const { function: called, width } = library;
  if (called.width === "narrow" || called.width === "wide") return called.width;
  const type = call.args[bufferIndex(called)]?.type;
  const declared = type && characterKindOf(type);
  if (declared && declared !== "generic") return declared;
  if (target === "windows-ce") return "wide";
  if (called.width !== "generic-crt") return "generic";
  // The _t names follow _UNICODE but strsafe follows UNICODE, and a file may define just one.
  if (characterSet && (characterSet === "unicode") !== width > 1) return width > 1 ? "wide" : "narrow";
  const isDefined = (name: string): boolean => unit.macroAt(name, call.node.start) !== undefined;
  return isDefined("_UNICODE") && !isDefined("UNICODE") && width > 1 && characterSet ? "wide" : "generic";
}

const DEFAULT_TYPE_NAMES: Readonly<Record<CharacterKind, string>> = {
  narrow: "char",
  wide: "wchar_t",
  generic: "TCHAR",
};

export class LegacyCall {
  readonly model: FileModel;
  readonly unit: TranslationUnit;
  readonly options: FixOptions;
  readonly project: ProjectView;
  readonly first: LibrarySite;
  readonly function: LibraryFunction;
  /** Which of the A, W and generic forms keeps the call's meaning. */
  readonly form: CharacterKind;
  /** The position of the buffer: the destination, or the string that is measured. */
  readonly bufferIndex: number;
  /** Present when the call formats its own destination's text back into it, with more behind. */
  readonly selfAppend: SelfAppend | undefined;
  /** The format, when it is a literal in the call, as the C library has to be given it. */
  private readonly formatText: string | undefined;
  private readonly rooms = new Map<string, Room | Refusal>();

  private constructor(
    request: RewriteRequest,
    readonly sites: NonEmpty<LibrarySite>,
    readonly family: StrsafeFamily,
    readonly written: WrittenCall,
    readonly capacity: Capacity | undefined,
  ) {
    this.model = request.model;
    this.unit = request.model.unit;
    this.options = request.options;
    this.project = request.project;
    this.first = sites[0];
    this.function = this.first.library.function;
    this.form = formOf(request.model, this.first);
    this.bufferIndex = bufferIndex(this.function);
    const format = written.args[this.function.format ?? -1];
    const spelt = format && isSpeltOut(textAt(this.unit, format)) ? textAt(this.unit, format) : undefined;
    this.formatText = spelt !== undefined && this.function.formatDialect === "wsprintf" ? inCrtDialect(spelt) : spelt;
    this.selfAppend = selfAppendOf(this, this.formatText);
  }

  /** Undefined when the call is not one that strsafe replaces. */
  static of(request: RewriteRequest, capacity?: Capacity): LegacyCall | Refusal | undefined {
    const all = withRepeats(request.sites).flatMap(({ facts, call }) =>
      call.library ? [{ facts, call, library: call.library }] : [],
    );
    const called = all[0]?.library.function;
    if (!called?.replacedBy) return undefined;
    const sites = all.filter(hasMatchingWidth);
    if (!isNonEmpty(sites))
      return { reason: `The buffer does not hold the kind of character that ${called.name} writes.` };
    const { node } = sites[0].call;
    const written = writtenCall(request.model.unit, node, called.firstValue ?? node.args.length);
    if (isRefusal(written)) return written;
    const isOneCall = all.every(
      ({ call, library }) => library.function.replacedBy === called.replacedBy && sameSpan(call.node, node),
    );
    if (!isOneCall || all.length < request.sites.length) return { reason: "The call differs between configurations." };
    const needed = Math.max(
      ...[called.destination, called.source, called.format, called.vaList, called.size?.index, called.count?.index].map(
        (at) => at ?? 0,
      ),
    );
    if (
      node.args.length <= needed ||
      (called.firstValue === undefined && node.args.length > needed + 1 && called.operation !== "fill")
    ) {
      return { reason: `The call does not have the arguments that ${called.name} takes.` };
    }
    return new LegacyCall(request, sites, called.replacedBy, written, capacity);
  }

  get characterType(): string {
    const type = this.first.call.args[this.bufferIndex]?.type;
    const isOwnKind = type && this.form !== "narrow" && characterKindOf(type) === this.form;
    return (isOwnKind ? characterTypeName(type) : undefined) ?? DEFAULT_TYPE_NAMES[this.form];
  }

  /** Whether the format is given a spelling that means the same to the C library. */
  get respellsFormat(): boolean {
    const format = this.written.args[this.function.format ?? -1];
    return format !== undefined && this.formatText !== undefined && this.formatText !== textAt(this.unit, format);
  }

  /** Whether the new call cannot fail. */
  get alwaysFits(): boolean {
    return this.sites.every(({ call, library: { write, wantedLength, size, count }, library }) => {
      const limit = size ?? (library.function.operation === "copy" ? count : undefined);
      const isBelowLimit = !limit || (wantedLength && call.point.proves(limit.amount.minus(wantedLength).minus(1)));
      return write?.verdict === "fits" && isBelowLimit;
    });
  }

  /** Whether the call is all of a statement that stands in a block. */
  get isOwnStatement(): boolean {
    const { facts, call } = this.first;
    const { statement, node } = call;
    return statement.kind === "expression" && statement.expression === node && standsInBlock(facts, statement);
  }

  room(unit: Unit, eitherUnit = false): Room | Refusal {
    const key = `${unit} ${eitherUnit}`;
    const { model, project, options, sites, capacity } = this;
    return cached(this.rooms, key, () => {
      const room = roomOf({ model, project, options, sites, capacity, argument: this.bufferIndex, unit, eitherUnit });
      return isRefusal(room) ? room : withClampMacro(this, room);
    });
  }

  /** A number of characters, in a unit. */
  inUnit(characters: Code, unit: Unit): Code {
    return unit === "bytes" && this.form !== "narrow"
      ? times(characters, atom(`sizeof(${this.characterType})`))
      : characters;
  }

  code(index: number): Code | undefined {
    const arg = this.written.args[index];
    return arg && codeOf(this.unit, arg);
  }

  /** An argument's text, if writing it once more changes nothing. */
  repeatable(index: number): Code | undefined {
    const arg = this.written.args[index];
    const { point } = this.first.call;
    return arg && isRepeatable(arg, point) && !readsWhatArgumentsChange(arg, this.first) ? this.code(index) : undefined;
  }

  /** Whether an argument points to exactly the character type of the new function. */
  hasCharacterType(index: number): boolean {
    const type = this.first.call.args[index]?.type;
    const element = type && elementOf(type);
    return (
      element?.kind === "integer" &&
      element.character !== undefined &&
      (this.form !== "narrow" || element.name === "char")
    );
  }

  /** A string argument for the new call. The _mbs functions take `unsigned char *`, so a cast is dropped or added. */
  stringArgument(index: number): Argument {
    const arg = this.written.args[index];
    if (!this.function.multibyte || !arg || this.hasCharacterType(index)) return index;
    const inner: Expr = unparen(arg);
    const operand = inner.kind === "cast" ? inner.operand : arg;
    const code = codeOf(this.unit, operand) ?? atom(textAt(this.unit, arg));
    const element = elementOf(this.first.call.point.evaluate(operand).type);
    if (element?.kind === "integer" && element.name === "char") return code.text;
    return cast(index === this.function.destination ? "char *" : "const char *", code).text;
  }

  /** The length of the text that a self-append keeps. */
  get keptLength(): Code | undefined {
    return this.selfAppend && atom(`${lengthFunctionFor(this.function)}(${this.selfAppend.destination.text})`);
  }

  /** Where the new call writes. */
  destinationArgument(): Argument {
    const { selfAppend, keptLength } = this;
    return selfAppend && keptLength
      ? plus(selfAppend.destination, keptLength).text
      : this.stringArgument(this.bufferIndex);
  }

  /** The format and what follows it. */
  formatArguments(): Argument[] {
    const [format = 0, ...values] = this.written.args.map((_, index) => index).slice(this.function.format);
    if (this.selfAppend) return [this.selfAppend.format, ...values.slice(1)];
    return [this.respellsFormat ? (this.formatText ?? format) : format, ...values];
  }
}
