// Writes the statement that stores a NUL, and finds a place for it beside a call.
import type { CharacterKind } from "../../model/types";
import { contains } from "../../source/span";
import type { Statement } from "../../syntax/ast";
import type { TranslationUnit } from "../../syntax/unit";
import type { FileEdit } from "../fix";
import type { Site } from "../room/room";
import { parentOf, positionInBlock } from "../style/ancestry";
import { BINDS, bracketed, type Code } from "../style/code";
import { insertion } from "../style/declarations";
import { bareLineStopAt, startsLine, statementBreakAt } from "../style/layout";
import { standsInBlock } from "../style/sequence";

const NULS: Readonly<Record<CharacterKind, string>> = { narrow: "'\\0'", wide: "L'\\0'", generic: "0" };

export const nulStore = (text: Code, index: Code, kind: CharacterKind): string => `${bracketed(text, BINDS.postfix)}[${index.text}] = ${NULS[kind]};`;

function lineAfter(unit: TranslationUnit, statement: Statement, store: string): FileEdit {
  const stop = startsLine(unit.text, statement.start) ? bareLineStopAt(unit, statement.end) : undefined;
  return stop === undefined ? insertion(unit, statement.end, ` ${store}`) : insertion(unit, stop, statementBreakAt(unit.text, statement.start) + store);
}

/** Puts the store after the call's statement. Undefined when the buffer may be read before that. */
export function storeAfter(unit: TranslationUnit, site: Site, store: string): FileEdit[] | undefined {
  const { facts, call: { statement, node, library } } = site;
  if ((statement.kind !== "expression" && statement.kind !== "declaration") || statement.origin !== "source" || statement.inMacroArgument) return undefined;
  const position = positionInBlock(facts, statement);
  const later = position?.block.body.slice(position.index + 1) ?? [];
  // C89 allows no statement before a declaration.
  const firstOther = later.findIndex(({ kind }) => kind !== "declaration");
  const declarations = statement.kind === "declaration" && unit.language === "c" ? later.slice(0, firstOther < 0 ? undefined : firstOther) : [];
  const last = declarations.at(-1) ?? statement;
  const passed = { start: statement.start, end: last.end };
  if (facts.uses.some(({ buffer, expr }) => buffer === library?.destination?.buffer && contains(passed, expr) && !contains(node, expr))) return undefined;
  if (standsInBlock(facts, statement)) return [lineAfter(unit, last, store)];
  const holder = parentOf(facts, statement);
  const isInHeader = holder !== undefined && "init" in holder && holder.init === statement;
  const isBody = statement.kind === "expression" && unit.text[statement.end - 1] === ";" && !isInHeader;
  return isBody ? [insertion(unit, statement.start, "{ "), insertion(unit, statement.end, ` ${store} }`)] : undefined;
}

/** For a call in a condition. It serves only when the call cannot reach the character, so that it is still NUL afterwards. */
export function storeBefore(unit: TranslationUnit, { facts, call: { statement } }: Site, store: string): FileEdit[] | undefined {
  if (statement.kind === "declaration" || !standsInBlock(facts, statement)) return undefined;
  return [insertion(unit, statement.start, store + statementBreakAt(unit.text, statement.start))];
}
