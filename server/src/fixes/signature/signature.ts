// The edits that put one more item into parameter lists and argument lists.
import type { Span } from "../../source/span";
import type { TranslationUnit } from "../../syntax/types";
import { codeIn } from "../../syntax/comments";
import type { FileEdit } from "../fix";
import type { Refusal } from "../capacity/destination";
import { insertion } from "../edit/declarations";
import { headerText, placeOf } from "./family";
import type { DeclarationMention } from "../../model/mentions";
import { isConstantTextType, soundsLikePointerType } from "../../catalog/conventions";
import { isUnprototyped } from "./overloads";

/** Attributes that refer to parameters by position, such as `format(printf, 2, 3)`, and macros that stand for them. */
const POSITIONAL_ATTRIBUTE =
  /\w*(?:printf|scanf|format|nonnull|alloc_?size|access|attr)\w*\s*\((?:\s*[a-z_]+\s*,)?[\s\d,]*\d\s*\)/gi;
/** Macros after a parameter's name, such as UNUSED. */
const TRAILING_WORDS = /^(?:[ \t]*[A-Za-z_]\w*(?:\s*\((?:[^()]|\([^()]*\))*\))?)*/;
const COMMA_TO_LINE_END = /^[ \t]*,[ \t]*(?:\/\/[^\r\n]*|\/\*(?:(?!\*\/)[^\r\n])*\*\/[ \t]*)?(\r\n?|\n)/;

/** Declares a size after the parameter at `index`. */
export function declarationEdits(
  mention: DeclarationMention,
  index: number,
  type: string,
  name: string,
): FileEdit[] | Refusal {
  if (isUnprototyped(mention)) return [];
  const { unit } = mention.model;
  const { parameters, parameterList, variadic } = mention.declaration.type;
  const parameter = parameters[index];
  const refuse = (why: string): Refusal => ({ reason: `the declaration at ${placeOf(mention)} ${why}` });
  if (!parameter || !parameterList || parameter.origin === "inside-macro") return refuse("is made by a macro");
  if (variadic && index === parameters.length - 1) return refuse("has its variable arguments right after the buffer");

  if (mention.definition?.oldStyle) {
    const listed = unit
      .occurrences(parameter.name)
      .find(({ start }) => parameterList.start < start && start < parameterList.end);
    const afterList = unit.text.slice(parameterList.end, mention.definition.body.start);
    const declared = /(\s+)[^;]*;(?=[^;]*$)/.exec(afterList);
    if (!listed || !declared || afterList.includes("#"))
      return refuse("has an old-style parameter list that cannot be extended");
    const at = parameterList.end + declared.index + declared[0].length;
    return [itemAfter(unit, listed, name), insertion(unit, at, `${declared[1]}${type} ${name};`)];
  }

  const renumbered = renumberAttributes(mention, index);
  // Two added sizes would each move a position by one, and those edits would merge.
  if (renumbered.length > 0 && parameters.filter((other) => mayBeBuffer(unit, other)).length > 1) {
    return refuse("has attributes that count its parameters");
  }
  const end = parameter.end + (TRAILING_WORDS.exec(unit.text.slice(parameter.end, parameterList.end))?.[0].length ?? 0);
  const added = `${type} ${name}`.trim() + (parameter.initializer ? " = 0" : "");
  return [itemAfter(unit, { start: parameter.start, end }, added), ...renumbered];
}

/** Adds an item to a comma-separated list: on a line of its own if `previous` has one, else with the list's spacing. */
export function itemAfter(unit: TranslationUnit, previous: Span, item: string): FileEdit {
  const { text } = unit;
  const before = text.slice(Math.max(0, previous.start - 200), previous.start);
  const after = text.slice(previous.end, previous.end + 200);
  const restOfLine = COMMA_TO_LINE_END.exec(after);
  const followsBracket = /\(\s*$/.test(before) && restOfLine;
  const indent =
    /[\r\n]([ \t]*)$/.exec(before)?.[1] ??
    (followsBracket ? /^[ \t]*/.exec(after.slice(restOfLine[0].length))?.[0] : undefined);
  if (indent !== undefined && restOfLine?.[1]) {
    return insertion(
      unit,
      previous.end + restOfLine[0].length - restOfLine[1].length,
      `${restOfLine[1]}${indent}${item},`,
    );
  }
  const isTight = /^,\S/.test(after) || (!after.startsWith(",") && before.endsWith(","));
  return insertion(unit, previous.end, `,${isTight ? "" : " "}${item}`);
}

function renumberAttributes(mention: DeclarationMention, index: number): FileEdit[] {
  const { declaration, model } = mention;
  const edits: FileEdit[] = [];
  for (const attribute of headerText(mention).matchAll(POSITIONAL_ATTRIBUTE)) {
    for (const position of attribute[0].matchAll(/\b\d+\b/g)) {
      const start = declaration.start + attribute.index + position.index;
      // Positions count from one, and in a method `this` is the first.
      if (Number(position[0]) <= index + (declaration.scope.length > 0 && declaration.storage !== "static" ? 2 : 1))
        continue;
      edits.push({
        path: model.unit.path,
        start,
        end: start + position[0].length,
        text: String(Number(position[0]) + 1),
      });
    }
  }
  return edits;
}

function mayBeBuffer(unit: TranslationUnit, parameter: Span): boolean {
  const words = codeIn(unit, parameter).match(/\w+|[*[]/g) ?? [];
  return (
    words.some((word) => word === "*" || word === "[" || soundsLikePointerType(word)) &&
    !words.some((word) => word === "const" || isConstantTextType(word))
  );
}
