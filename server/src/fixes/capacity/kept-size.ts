// A variable that follows a pointer from buffer to buffer and holds the size of the current one.
import type { Unit } from "../../catalog/types";
import type { ProgramPoint } from "../../model/facts";
import type { LocalVariable } from "../../semantics/body/events";
import { contains } from "../../source/span";
import type { Expr, Statement } from "../../syntax/ast";
import { stripCasts } from "../../syntax/walk";
import type { FileEdit } from "../fix";
import { type Code, atom, codeOf } from "../edit/code";
import { declareAtTop, freshName, insertion, suffixed, usesHungarianNames } from "../edit/declarations";
import { bareLineStopAt, statementBreakAt } from "../edit/layout";
import { runBefore, standsInBlock, statementStartingWith } from "../edit/sequence";
import { type BlockOf, wholeSizeOperands } from "./allocations";
import { arrayCapacity } from "./arrays";
import { whyMayBeLonger } from "./last-member";
import { type Capacity, type Destination, type RoomContext, countsBytes } from "./destination";
import { sizeNameFor, storingEdits } from "./size-variable";

/** One place in the code, as the point that it has in each character set's run. */
export type Points = (destination: Destination) => ProgramPoint | undefined;

/** A value that is assigned to the pointer. */
export type Source = { readonly value: Expr } & (
  | { readonly kind: "block"; readonly blockOf: BlockOf }
  | { readonly kind: "array"; readonly array: RoomContext }
  | {
      readonly kind: "stated";
      readonly size: Capacity;
      /** What the size reads and where, if it could also be written later. */
      readonly reads?: { readonly operand: Expr; readonly points: Points };
    }
  | { readonly kind: "copy"; readonly from: TracedPointer }
);

export interface TracedPointer {
  readonly path: string;
  /** The word to name its size after. */
  readonly name: string;
  readonly sources: Source[];
  /** Absent for a member or a global. */
  readonly local: LocalVariable | undefined;
  /** For a parameter that may still have its first value, the size that comes with that. */
  onEntry?: Capacity;
}

/** The statement that declares a pointer, and what it points it to, if the size of that can be written just after it. */
function firstSourceOf({ local, sources }: TracedPointer): { statement: Statement; source: Source } | undefined {
  const { node, value } =
    (local?.declaration.storage ? undefined : local?.writes.find(({ how }) => how === "initialize")) ?? {};
  const source = value && sources.find((each) => each.value === stripCasts(value));
  if (!source || node?.kind !== "declaration") return undefined;
  const isLast = node.declarations.at(-1) === local?.declaration;
  return source.kind === "array" || (source.kind === "stated" && isLast) ? { statement: node, source } : undefined;
}

function isInFirstDeclaration(pointer: TracedPointer, value: Expr): boolean {
  const first = firstSourceOf(pointer);
  return first !== undefined && contains(first.statement, value);
}

const topOf = ({ model, destinations: [{ facts }] }: RoomContext): number | undefined =>
  declareAtTop(model.unit, facts.definition.body, "")?.start;

class Keeper {
  constructor(
    private readonly context: RoomContext,
    private readonly unit: Unit,
  ) {}

  /** Names differ by path and unit, as fixes that keep different sizes may be applied together. */
  nameOf({ path, name }: TracedPointer): string {
    const {
      model,
      destinations: [{ facts }],
    } = this.context;
    const words = path === name ? name : (path.match(/\w+/g) ?? []).join("_");
    if (usesHungarianNames(facts)) return freshName(model.unit, facts, `${sizeNameFor(words, this.unit, true)}Room`);
    const noun = this.unit === "bytes" ? "bytes" : "room";
    return freshName(model.unit, facts, suffixed(words, noun));
  }

  editsFor(pointer: TracedPointer): FileEdit[] | undefined {
    const {
      model,
      destinations: [{ facts }],
    } = this.context;
    const name = this.nameOf(pointer);
    const beside = this.declareBeside(pointer, name);
    const { onEntry } = pointer;
    if (onEntry && !this.isOwnUnit(onEntry.unit)) return undefined;
    const sizes = [onEntry, ...pointer.sources.map((source) => (source.kind === "stated" ? source.size : undefined))];
    const needed = sizes.flatMap((size) => size?.edits ?? []);
    // New declarations come in no set order, so the variable cannot start with a size that is in another one.
    if (needed.some(({ path, start }) => path === model.unit.path && start === topOf(this.context))) return undefined;
    const declaration =
      beside ?? declareAtTop(model.unit, facts.definition.body, `size_t ${name} = ${onEntry?.text ?? 0};`);
    const updates = pointer.sources
      .filter((source) => !(beside && isInFirstDeclaration(pointer, source.value)))
      .map((source) => this.update(source, name));
    return declaration && updates.every((edits) => edits !== undefined)
      ? [declaration, ...updates.flat(), ...needed]
      : undefined;
  }

  private isOwnUnit(unit: Unit): boolean {
    return unit === this.unit || countsBytes(this.context);
  }

  private sizeOf(array: RoomContext): Code | undefined {
    const isFixed = array.destinations.every(
      ({ pointer, width }) => pointer.buffer.size && !whyMayBeLonger(array, pointer.buffer, width),
    );
    const capacity = isFixed ? arrayCapacity({ ...array, unit: this.unit }) : undefined;
    return capacity && this.isOwnUnit(capacity.unit) ? capacity : undefined;
  }

  private sizeAt(source: Source): Code | undefined {
    if (source.kind === "stated") return this.isOwnUnit(source.size.unit) ? source.size : undefined;
    if (source.kind === "copy") return atom(this.nameOf(source.from));
    return source.kind === "array" ? this.sizeOf(source.array) : undefined;
  }

  /** After `char *p = buffer;`, a declaration that starts with that buffer's size. */
  private declareBeside(pointer: TracedPointer, name: string): FileEdit | undefined {
    const {
      model: { unit },
      destinations: [{ facts }],
    } = this.context;
    const { statement: declaredIn, source } = firstSourceOf(pointer) ?? {};
    const size = source && this.sizeAt(source);
    if (!size || !declaredIn || !standsInBlock(facts, declaredIn)) return undefined;
    const { start, end } = declaredIn;
    const stop = bareLineStopAt(unit, end);
    const gap = stop === undefined ? " " : statementBreakAt(unit.text, start);
    return insertion(unit, gap === " " ? end : (stop ?? end), `${gap}size_t ${name} = ${size.text};`);
  }

  private update(source: Source, name: string): FileEdit[] | undefined {
    const {
      model: { unit },
      destinations: [{ facts }],
    } = this.context;
    const { value } = source;
    if (source.kind === "block") {
      const operand = wholeSizeOperands(this.context, source.blockOf).find((each) => this.isOwnUnit(each.unit));
      return operand && storingEdits(unit, facts, operand.expr, name);
    }
    const size = this.sizeAt(source);
    const isTooEarly = source.kind === "copy" && isInFirstDeclaration(source.from, value);
    if (!size || !codeOf(unit, value) || value.inMacroArgument || isTooEarly) return undefined;
    const assignment = `${name} = ${size.text}`;
    const statement = statementStartingWith(facts, value);
    return (
      (statement && runBefore(unit, facts, statement, assignment)) ?? [
        insertion(unit, value.start, `(${assignment}, `),
        insertion(unit, value.end, ")"),
      ]
    );
  }
}

/** `pointers` is the pointer itself and all that it may be copied from. */
export function keptSize(
  context: RoomContext,
  pointer: TracedPointer,
  pointers: readonly TracedPointer[],
): Capacity | undefined {
  for (const unit of ["characters", "bytes"] as const) {
    const keeper = new Keeper(context, unit);
    const edits = pointers.map((each) => keeper.editsFor(each));
    if (edits.every((each) => each !== undefined))
      return { ...atom(keeper.nameOf(pointer)), unit, edits: [...new Set(edits.flat())] };
  }
  return undefined;
}
