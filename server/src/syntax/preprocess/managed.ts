// The words of C++/CLI and C++/CX, as the standard C++ that uses native buffers in the same way.
import { ACCESS_KEYWORDS } from "../words";
import { copyToken, type Token } from "./lexer";

const textAt = (tokens: readonly Token[], at: number): string | undefined => tokens[at]?.text;

/** `ref class`, `value struct` or `ref new`. */
function isManagedPrefix(tokens: readonly Token[], at: number): boolean {
  const word = textAt(tokens, at);
  return (word === "ref" || word === "value") && /^(?:class|struct|new)$/.test(textAt(tokens, at + 1) ?? "");
}

const opensForEach = (tokens: readonly Token[], at: number): boolean =>
  textAt(tokens, at) === "each" && textAt(tokens, at - 1) === "for";

/** The `^` of `array<String^>` and of `String^% out`, which stands before no operand. */
const isSpareHandle = (tokens: readonly Token[], at: number): boolean =>
  textAt(tokens, at) === "^" && /^(?:>>?|%|,)$/.test(textAt(tokens, at + 1) ?? "");

/** `!Class()` and `Class::!Class()` */
const isFinalizer = (tokens: readonly Token[], at: number): boolean =>
  textAt(tokens, at) === "!" && (at === 0 ? textAt(tokens, 4) === "{" : textAt(tokens, at - 1) === "::");

/** A token of the `[Out]` before a parameter. */
const isInAttribute = (tokens: readonly Token[], at: number): boolean =>
  [at, at - 1, at - 2].some(
    (open) =>
      textAt(tokens, open) === "[" &&
      textAt(tokens, open + 2) === "]" &&
      /^[(,]$/.test(textAt(tokens, open - 1) ?? "") &&
      tokens[open + 3]?.kind === "name",
  );

const isManaged = ({ text }: Token, at: number, tokens: readonly Token[]): boolean =>
  text === "gcnew" ||
  isManagedPrefix(tokens, at) ||
  opensForEach(tokens, at) ||
  (text === "^" && isSpareHandle(tokens, at)) ||
  (text === "!" && isFinalizer(tokens, at));

export function asStandardCpp(tokens: readonly Token[]): readonly Token[] {
  if (!tokens.some(isManaged)) return tokens;
  let awaitsIn = false;
  return tokens.flatMap((token, at) => {
    if (isManagedPrefix(tokens, at) || (ACCESS_KEYWORDS.has(token.text) && isManagedPrefix(tokens, at + 1))) return [];
    if (isSpareHandle(tokens, at) || isInAttribute(tokens, at)) return [];
    if (isFinalizer(tokens, at)) return Object.assign(copyToken(token), { text: "~" });
    if (opensForEach(tokens, at)) {
      awaitsIn = true;
      return [];
    }
    if (token.text === "gcnew") return Object.assign(copyToken(token), { text: "new" });
    if (!awaitsIn || token.text !== "in") return token;
    awaitsIn = false;
    return Object.assign(copyToken(token), { kind: "punctuator", text: ":" });
  });
}
