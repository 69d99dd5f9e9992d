// What the name of a parameter beside a buffer suggests. Whatever rests on it is a guess.
import type { Unit } from "./types";

export interface SizeName {
  /** `room`: all that the buffer holds. `length`: an amount of text or data, which may leave out the NUL. */
  readonly measures: "room" | "length";
  /** Absent where the name does not tell, as with `size`. */
  readonly unit?: Unit;
}

const BYTES = /\b(?:cb|cj|bytes?|octets)\b/;
const CHARACTERS = /\b(?:cch|cwch|cwc|ccb?h|w?t?chars?|characters|elements|count|cnt)\b/;
const LENGTH = /\b(?:len|length|max|maximum|limit)\b|len$/;
const SIZE = /\b(?:siz|sz|size|sizeof|capacity|cap|room)\b|size$/;
/** `srcLen` and `fontSize` beside a buffer measure something else. */
const OTHER_THING =
  /\b(?:src|source|in|input|from|font|point|file(?! name)|item|block|page|field|prefix|min|old|width|offset|pos|index|idx|key)\b/;
const OF_THE_BUFFER = /buf|\b(?:dest|dst|out|output)/;

/** `cchMaxText` and `buf_len` become "cch max text" and "buf len". */
const wordsOf = (name: string): string =>
  name
    .replace(/([a-z\d])([A-Z])/g, "$1 $2")
    .replaceAll("_", " ")
    .trim()
    .toLowerCase();

export function sizeNameOf(name: string): SizeName | undefined {
  const words = wordsOf(name);
  if (OTHER_THING.test(words)) return undefined;
  const unit = BYTES.test(words) ? "bytes" : CHARACTERS.test(words) ? "characters" : undefined;
  if (SIZE.test(words) || /^c(?:ch|b)\b/.test(words))
    return { measures: /\blen/.test(words) ? "length" : "room", unit };
  if (!unit && !LENGTH.test(words)) return undefined;
  return { measures: OF_THE_BUFFER.test(words) ? "room" : "length", unit };
}

/** A length of text counts its characters, except in the style of the NT kernel, which its types give away. */
export const isLengthInCharacters = (name: string, typeName: string): boolean =>
  LENGTH.test(wordsOf(name)) && !SIZE.test(wordsOf(name)) && !/^(?:ULONG|USHORT|SIZE_T|ULONG_PTR)$/.test(typeName);

/** A variable that holds how much was written or is there. */
export const namesAmount = (name: string): boolean =>
  sizeNameOf(name) !== undefined || /^n$|\b(?:written|used)$/.test(wordsOf(name));

/** A number beside a text that is no count of it, such as `mode`, `dwFlags` or `bShow`. */
export const namesChoice = (name: string): boolean =>
  /^(?:b|f|is) |\b(?:mode|flags?|type|kind|id|style|options?|level|code|port|line|color)$/.test(wordsOf(name)) &&
  !namesAmount(name);

/** A macro that states a size, such as MAX_NAME or TITLE_LEN. */
export const isSizeConstant = (name: string): boolean => /(?:^|_)(?:MAX|CCH|CB)|(?:LEN|LENGTH|SIZE|MAX)$/.test(name);

/** Hungarian prefixes and small words, which say nothing of what is measured. */
const FILLER = /^(?:l?p|l?pdw|dw|[icmgu]|u[il]|l?psz|pws?z|wsz|str|in|of)$/;
const DESTINATION = /^(?:buf|buff|buffer|out|output|dst|dest|ret|result)$/;

/** The words of a name. `buflen` has two, and the pointer's prefix comes off `pcch`. */
const wordListOf = (name: string): string[] =>
  wordsOf(name)
    .replace(/\B(len|size|sz)\b(?<!\b(?:l?pw?|w)sz)/g, " $1")
    .replace(/\bl?p(?=c(?:b|ch)\b)/, "")
    .split(/ +/);

const isSizeWord = (word: string): boolean =>
  word === "n" || [BYTES, CHARACTERS, LENGTH, SIZE].some((words) => words.test(word));

/** `named`: it names the pointer, as `cchName` does `pszName`. `plain`: it names nothing, as `size` and `cchBuf`. */
export type Relation = "named" | "plain";

/** How well a name reads as the size of one pointer. Undefined when it is no size, or that of something else. */
export function relationOf(name: string, pointer: string): Relation | undefined {
  const startsWithPointer = name.toLowerCase().startsWith(pointer.toLowerCase());
  const words = wordListOf(startsWithPointer ? `${pointer}_${name.slice(pointer.length)}` : name);
  if (!words.some(isSizeWord)) return undefined;
  const subject = words.filter((word) => !isSizeWord(word) && !FILLER.test(word));
  const own = wordListOf(pointer);
  if (subject.length > 0 && subject.every((word) => own.includes(word))) return "named";
  return subject.every((word) => DESTINATION.test(word)) ? "plain" : undefined;
}

/** `itemsCount` and `countNeeded` beside `path` count other things than its characters. */
export const countsSomethingElse = (name: string, pointer: string): boolean =>
  /\b(?:count|cnt)\b/.test(wordsOf(name)) && relationOf(name, pointer) === undefined;

/** A type such as HWND, whose values point to nothing that the program reads. */
export const namesHandle = (typeName: string): boolean => /^H[A-Z]+$/.test(typeName);

/** Text that is only read ends at its NUL, whatever count follows it. */
export const namesSource = (pointer: string): boolean => /\b(?:src|source|from)\b/.test(wordsOf(pointer));

/** `size` before `name` may be that of anything. Before `buffer`, or as `nameSize`, it belongs to the pointer. */
export const isSizeOfOutput = (name: string, pointer: string): boolean =>
  relationOf(name, pointer) === "named" ||
  [name, pointer].some((each) => OF_THE_BUFFER.test(wordsOf(each))) ||
  /^c(?:ch|b)\b/.test(wordsOf(name));

/** The unit that a name states. `len` and `max` only suggest characters, so arithmetic may overrule them. */
export function unitInName(name: string): Unit | undefined {
  const words = wordListOf(name).join(" ");
  if (BYTES.test(words)) return "bytes";
  return CHARACTERS.test(words) || LENGTH.test(words) || /\bn\b/.test(words) ? "characters" : undefined;
}

/** It speaks of all the room, and not of how much is in use. */
export const statesCapacity = (name: string): boolean =>
  wordListOf(name).some((word) => word === "max" || (SIZE.test(word) && word !== "sz"));
/** A constant such as `ANYSIZE_ARRAY`, as the length of a struct's last member. */
export const soundsLikeAnyLength = (name: string): boolean => /ANYSIZE|VARIABLE/i.test(name);

/** `fieldCount`, `nFields` and `num_fields` each count `fields`. */
export function countsElementsOf(count: string, array: string): boolean {
  const stems = wordsOf(array).split(" ").map(singular);
  const words = wordsOf(count).split(" ");
  const isCount = (word: string): boolean => /^(?:count|cnt|num|number|n|c|nb)$/.test(word);
  return words.some(isCount) && words.some((word) => !isCount(word) && stems.includes(singular(word)));
}

const singular = (word: string): string => word.replace(/(?:ies|y|e?s|e)$/, "");
