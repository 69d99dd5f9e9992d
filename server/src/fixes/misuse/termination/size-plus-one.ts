// Converts a local text array and all its uses: it is declared N + 1, functions get the plain N, and b[N] is the NUL.
import type { FileModel, FunctionFacts, ProgramPoint, Store } from "../../../model/facts";
import { isKnown, type KnownCall } from "../../../rules/rule";
import { handlesMemory, limitOf } from "../../../rules/shared/arguments";
import { contains, type Span } from "../../../source/span";
import type { Declaration } from "../../../syntax/ast";
import { countWhile } from "../../../syntax/collections";
import type { TranslationUnit } from "../../../syntax/types";
import { unparen } from "../../../syntax/walk";
import type { FileEdit, Fix } from "../../fix";
import { replacement } from "../misused-call";
import { gradedFix } from "../../rewrite/graded";
import { consumerOf } from "../../rewrite/result-use";
import { callFactOf, factsAbout, firstNulStoreAfter } from "../../capacity/fact-index";
import { isRefusal, isRepeatable, type Refusal } from "../../capacity/destination";
import { atom, BINDS, bracketed, codeOf, minus, plus, textAt, times, bindingOf } from "../../edit/code";
import { characterSizeOf } from "../../edit/declarations";
import { remembered } from "../../edit/remembered";
import { type Measure, measuresOf } from "./measures";
import { nulStore, storeAfter, storeBefore } from "./nul-store";
import { type TextArray, textArrayAt } from "./text-array";

const ONE_MORE = "the text can now be one character longer";

const mayOmitNul = ({
  library: {
    function: { terminates },
  },
}: KnownCall): boolean => terminates === "if-room" || terminates === "never";

/** The conversion in one character set. */
class Conversion {
  readonly edits: FileEdit[] = [];
  readonly caveats: (string | undefined)[] = [];
  refusal: Refusal | undefined;

  constructor(
    private readonly unit: TranslationUnit,
    private readonly facts: FunctionFacts,
    private readonly array: TextArray,
  ) {
    const { buffer, growing, plain } = array;
    if (growing) this.edits.push(replacement(unit, growing, plus(plain, atom(1)).text));
    const writers = factsAbout(facts, buffer)
      .writes.filter(isKnown)
      .filter((call) => limitOf(call) && !handlesMemory(call));
    for (const call of writers) this.convertWriter(call);
    if (growing) this.keepOtherMeasures();
  }

  private refuse(why: string): void {
    this.refusal ??= { reason: why };
  }

  /** Whether N, written at a point, still gives the size that the array was declared with. */
  private plainHoldsAt(point: ProgramPoint): boolean {
    const { plain, plainBytes, width, buffer } = this.array;
    const value = point.evaluateText(plain.text)?.value;
    const holds = value?.kind === "integer" && value.amount.times(width).equals(plainBytes);
    if (!holds) this.refuse(`${plain.text} does not give the size of '${buffer.name}' at every use.`);
    return holds;
  }

  private convertWriter(call: KnownCall): void {
    const { buffer, width, plainBytes, growing } = this.array;
    const end = limitOf(call)?.bytes.plus(call.library.destination?.offset ?? 0);
    const beyondPlain = end?.minus(plainBytes).dividedBy(width)?.value;
    const terminator = firstNulStoreAfter(factsAbout(this.facts, buffer), call.node.end);
    const isCutByHand =
      growing !== undefined && mayOmitNul(call) && terminator?.target.offset.equals(plainBytes.minus(width)) === true;
    if (beyondPlain !== undefined && (beyondPlain >= 0 || (beyondPlain === -1 && isCutByHand)))
      this.passPlain(call, beyondPlain);
    if (isCutByHand && terminator && (beyondPlain === 0 || beyondPlain === -1)) this.moveTerminator(terminator);
    else if (mayOmitNul(call) && !terminator) this.addTerminator(call, beyondPlain);
  }

  private passPlain(call: KnownCall, beyondPlain: number): void {
    const {
      unit,
      array: { plain, kind, buffer, growing },
    } = this;
    const { size, count } = call.library.function;
    const limit = size ?? count;
    const factors = [limit?.index, limit?.times]
      .flatMap((index) => call.node.args[index ?? -1] ?? [])
      .filter((factor) => textAt(unit, factor) !== "1");
    const [argument, ...others] = factors;
    const isOwnArgument =
      argument && others.length === 0 && !limit?.byPointer && call.library.destination?.offset.value === 0;
    // Any other limit keeps its value, which is right unless it takes in the spare character.
    if (!isOwnArgument || argument.origin === "inside-macro" || !isRepeatable(argument, call.point)) {
      if (beyondPlain > 0)
        this.refuse(`The size that ${call.name} is given cannot be replaced by the plain ${plain.text}.`);
      return;
    }
    if (!this.plainHoldsAt(call.point)) return;
    const inBytes = limit?.unit === "bytes" && kind !== "narrow";
    this.edits.push(replacement(unit, argument, (inBytes ? times(plain, characterSizeOf(buffer.type)) : plain).text));
    if (beyondPlain > 0 && !growing) this.caveats.push(`${call.name} is now given one character less`);
  }

  private moveTerminator({ node, point }: Store): void {
    const element = node.kind === "assign" ? unparen(node.target) : undefined;
    if (
      element?.kind !== "index" ||
      element.origin !== "source" ||
      textAt(this.unit, element.object) !== this.array.declaration.name
    ) {
      this.refuse(`The NUL of '${this.array.buffer.name}' is stored through a pointer or a macro.`);
    } else if (this.plainHoldsAt(point)) {
      this.edits.push(replacement(this.unit, element.index, this.array.plain.text));
      this.caveats.push(ONE_MORE);
    }
  }

  private addTerminator(call: KnownCall, beyondPlain: number | undefined): void {
    const {
      unit,
      facts,
      array: { declaration, plain, kind },
    } = this;
    const store = nulStore(atom(declaration.name), plain, kind);
    const edits =
      storeAfter(unit, { facts, call }, store) ??
      (beyondPlain === undefined ? undefined : storeBefore(unit, { facts, call }, store));
    if (!edits) this.refuse(`There is no place for a NUL between ${call.name} and the first use of its text.`);
    else if (this.plainHoldsAt(call.point)) this.edits.push(...edits);
  }

  /** Every other `sizeof` keeps its old value, except where it clears the whole array. */
  private keepOtherMeasures(): void {
    const { unit, facts, array } = this;
    const { declaration, buffer } = array;
    const measures = measuresOf(unit, facts, array);
    if (isRefusal(measures)) return this.refuse(measures.reason);
    const clears = factsAbout(facts, buffer).writes.filter(
      ({ library }) => library?.function.operation === "set-memory",
    );
    const replaced = this.edits.filter(({ start, end }) => start < end).sort((a, b) => a.start - b.start);
    const isReplaced = ({ expr }: Measure): boolean =>
      (replaced[countWhile(replaced, ({ start }) => start <= expr.start) - 1]?.end ?? 0) >= expr.end;
    for (const measure of measures) {
      if (!isReplaced(measure) && !clears.some(({ node }) => contains(node, measure.expr))) this.keepValue(measure);
    }
    if (passesWholeArray(facts, declaration))
      this.caveats.push(`the type of '${declaration.name}' changes where its address is taken`);
  }

  private keepValue({ expr, unit: measured }: Measure): void {
    const {
      unit,
      facts,
      array: { kind, buffer },
    } = this;
    const own = codeOf(unit, expr) ?? atom(textAt(unit, expr));
    const old = minus(own, measured === "bytes" && kind !== "narrow" ? characterSizeOf(buffer.type) : atom(1));
    const { parent, child } = consumerOf(facts, expr);
    const bindsTighter =
      parent?.kind === "cast" ||
      parent?.kind === "unary" ||
      (parent?.kind === "binary" && bindingOf(parent) >= BINDS.additive);
    this.edits.push(replacement(unit, expr, bindsTighter && child === expr ? bracketed(old, BINDS.postfix) : old.text));
  }
}

/** `&b` is a pointer to an array of one length. As an argument of a library function it is only an address. */
function passesWholeArray(facts: FunctionFacts, declaration: Declaration): boolean {
  const uses = facts.body.variables.find((variable) => variable.declaration === declaration)?.uses ?? [];
  return uses.some(({ node }) => {
    const address = facts.body.parentOf(node);
    if (address?.kind !== "unary" || address.operator !== "&") return false;
    const { parent } = consumerOf(facts, address);
    return parent?.kind !== "cast" && !(parent?.kind === "call" && callFactOf(facts, parent)?.library);
  });
}

const conversionsIn = remembered<FileModel, Map<number, Fix | Refusal | undefined>>(() => new Map());

/** `name` is the span of the array's name in its declaration. */
export function convertToSizePlusOne(model: FileModel, name: Span): Fix | Refusal | undefined {
  const known = conversionsIn(model);
  if (!known.has(name.start)) known.set(name.start, convert(model, name));
  return known.get(name.start);
}

/** Every character set and `#if` variant must come to the same edits. */
function convert(model: FileModel, name: Span): Fix | Refusal | undefined {
  const { unit } = model;
  const handle = model.functionAt(name.start);
  const conversions: Conversion[] = [];
  for (const facts of handle ? model.analyze(handle) : []) {
    const array = textArrayAt(unit, facts, name);
    if (array && isRefusal(array)) return array;
    if (array) conversions.push(new Conversion(unit, facts, array));
  }
  const refusal = conversions.find((conversion) => conversion.refusal)?.refusal;
  const [first] = conversions;
  if (refusal ?? !first) return refusal;
  if (conversions.some(({ edits }) => JSON.stringify(edits) !== JSON.stringify(first.edits)))
    return { reason: "The buffer's uses differ between builds." };
  const edits = [...new Map(first.edits.map((edit) => [JSON.stringify(edit), edit])).values()].filter(
    (edit) => edit.text !== textAt(unit, edit),
  );
  return gradedFix(
    `Convert '${textAt(unit, name)}' to size plus one`,
    edits,
    conversions.flatMap(({ caveats }) => caveats),
  );
}
