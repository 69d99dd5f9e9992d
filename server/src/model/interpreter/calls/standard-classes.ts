// The methods of std::array and of the string classes that give a buffer or its size.
import {
  COUNTED_TEXT_METHODS,
  isStandardString,
  LENGTH_METHODS,
  STRING_CLASSES,
  TEXT_METHODS,
} from "../../../catalog/classes";
import type { CallExpr, Expr } from "../../../syntax/ast";
import { acrossRows, checkAccess, readString } from "../evaluation/accesses";
import { steppedBy } from "../evaluation/arithmetic";
import { asPointer, type Result } from "../evaluation/conversions";
import { evaluate, unknownResult } from "../evaluation/expressions";
import { isLocation, locate, type Location, regionOf } from "../evaluation/locations";
import { load } from "../evaluation/storage";
import { LinearExpr } from "../../../semantics/linear";
import type { Machine } from "../machine";
import { Region, pointerTo } from "../../domain/region";
import { textOf } from "../../domain/text";
import { type ArrayType, type CType, elementOf, type IntegerType, UNKNOWN_TYPE } from "../../../semantics/types";
import type { Callee } from "./callee";
import type { Argument } from "./calls";
import { callContainerMethod, makeUnique } from "./containers";
import { decayed } from "../../../semantics/arithmetic";

export function callStandardMethod(
  m: Machine,
  expr: CallExpr,
  { object, name }: Callee,
  args: readonly Argument[],
): Result | undefined {
  if (object ? COUNTED_TEXT_METHODS.has(name) && characterOfClass(m, object.type) : STRING_CLASSES.has(name))
    readCountedText(m, expr, args);
  if (!object) return makeUnique(m, expr, args);
  if (object.type.kind === "record") return callContainerMethod(m, expr, object, name, args);
  if (object.type.kind === "array") return arrayMethod(m, expr, object, object.type, name, args);
  const givesText = TEXT_METHODS.has(name) || (name === "data" && object.type.const === true);
  const character =
    args.length === 0 && (givesText || LENGTH_METHODS.has(name)) ? characterOfClass(m, object.type) : undefined;
  if (!character) return undefined;
  const text = textIn(m, object);
  if (givesText) return constantText(expr, text, character);
  return {
    expr,
    type: m.env.sizeType,
    value: { kind: "integer", amount: textOf(m.state, text, character.size).length, unit: "characters" },
  };
}

/** `CString(text, count)` and `s.append(text, count)` take all of the count, whether or not a NUL comes first. */
function readCountedText(m: Machine, call: CallExpr, [text, count, other]: readonly Argument[]): void {
  const character = text && elementOf(text.type);
  if (other || text?.value.kind !== "pointer" || count?.value.kind !== "integer") return;
  if (character?.kind !== "integer" || !character.character || count.type.kind !== "integer") return;
  const [length, elementSize] = [count.value.amount.times(character.size), LinearExpr.of(character.size)];
  const pointer = acrossRows(text.value);
  checkAccess(m, { direction: "read", pointer, length, elementSize, expr: text.expr, call, text: true });
}

/** Evaluates an expression where a pointer is due, which a CString converts itself to. */
export function evaluateAsText(m: Machine, expr: Expr): Result {
  if (expr.kind !== "name" && expr.kind !== "member") return evaluate(m, expr);
  const found = locate(m, expr, "read");
  if (!isLocation(found)) return found;
  const character = characterOfClass(m, found.type);
  if (character) return constantText(expr, textIn(m, found), character);
  // Any other object compiles there only if it has an operator that gives its text.
  return found.type.kind === "record" && !found.type.owns
    ? { expr, type: { kind: "pointer", target: UNKNOWN_TYPE }, value: pointerTo(textIn(m, found)) }
    : load(m, found);
}

function textIn(m: Machine, object: Location): Region {
  const string = regionOf(m, object);
  const isStandard = isStandardString(object.type.aliases?.at(-1));
  const label = (): string => (isStandard ? `${string.name}.c_str()` : string.name);
  const origin = { kind: "unknown", reason: "a string class manages it" } as const;
  const text =
    string.parts?.get("c_str") ?? string.addPart("c_str", new Region(label, origin, UNKNOWN_TYPE, undefined, string));
  if (m.state.fillOf(text) === "unset") m.state.invalidate(text);
  return text;
}

function constantText(expr: Expr, text: Region, character: IntegerType): Result {
  return { expr, type: { kind: "pointer", target: { ...character, const: true } }, value: pointerTo(text) };
}

/** Whether a call makes a string class from its one argument, or adds that to one. */
export function takesWholeText(m: Machine, { name, object }: Callee): boolean {
  return object ? characterOfClass(m, object.type) !== undefined : STRING_CLASSES.has(name);
}

/** The character type of std::string, CString and their kin. */
export function characterOfClass(m: Machine, type: CType): IntegerType | undefined {
  const name = type.kind === "unknown" ? STRING_CLASSES.get(type.aliases?.at(-1)) : undefined;
  const character = name === undefined ? undefined : m.env.builtin(name);
  return character?.kind === "integer" ? character : undefined;
}

/** A string class that is made from a pointer reads it up to its NUL. False for any other conversion. */
export function readIntoClass(m: Machine, { value, expr }: Result, type: CType): boolean {
  const character = characterOfClass(m, type);
  if (character && value.kind === "pointer") readString(m, value, character.size, expr);
  return character !== undefined;
}

function arrayMethod(
  m: Machine,
  expr: CallExpr,
  object: Location,
  type: ArrayType,
  name: string,
  args: readonly Argument[],
): Result | undefined {
  const { length } = type;
  const start = asPointer(m, load(m, object));
  switch (name) {
    case "size":
    case "max_size":
      return length && { expr, type: m.env.sizeType, value: { kind: "integer", amount: length, unit: "characters" } };
    case "data":
    case "begin":
    case "end":
      return (
        length && {
          expr,
          type: decayed(type),
          value: steppedBy(m, start, type, name === "end" ? length : LinearExpr.ZERO),
        }
      );
    case "fill": {
      const value = args[0]?.value;
      m.state.overwrite(start.buffer, value?.kind === "integer" && value.amount.value === 0 ? "zero" : "unknown");
      return unknownResult(expr);
    }
    default:
      return undefined;
  }
}
