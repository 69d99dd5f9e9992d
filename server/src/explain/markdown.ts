// Markdown building blocks. Whatever comes from the user's source goes through `code` or `plain`.

export const LINE_BREAK = "  \n";

const LONGEST_CODE = 80;
const LONGEST_QUOTE = 60;
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
const C_ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", '"': '\\"', "\\": "\\\\" };

const escapeInvisible = (text: string): string =>
  text.replace(INVISIBLE, (character) => `\\x${(character.codePointAt(0) ?? 0).toString(16).padStart(2, "0")}`);

/** On one line, and with both ends kept when it is too long: the end is where a text gets cut. */
function shortened(text: string, limit: number): string {
  const characters = [...text];
  return characters.length <= limit
    ? text
    : `${characters.slice(0, limit / 2).join("")}…${characters.slice(1 - limit / 2).join("")}`;
}

function codeSpan(text: string): string {
  const longestRun = Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longestRun + 1);
  return longestRun === 0 ? fence + text + fence : `${fence} ${text} ${fence}`;
}

export const code = (text: string): string =>
  codeSpan(escapeInvisible(shortened(text.replace(/\s+/g, " ").trim(), LONGEST_CODE)));

/** Writes text as a C string literal. */
export function quoted(text: string): string {
  const escaped = shortened(text, LONGEST_QUOTE).replace(
    /[\n\r\t"\\]/g,
    (character) => C_ESCAPES[character] ?? character,
  );
  return codeSpan(`"${escapeInvisible(escaped)}"`);
}

export const plain = (text: string): string =>
  escapeInvisible(text.replace(/\s+/g, " ")).replace(/[\\`*_[\]<>&|~#!$:@]/g, "\\$&");

export const bold = (markdown: string): string => `**${markdown}**`;

export const link = (markdown: string, url: string): string =>
  `[${markdown}](${url.replaceAll("(", "%28").replaceAll(")", "%29")})`;

export const hex = (value: number): string => `0x${(value >>> 0).toString(16).toUpperCase()}`;

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export const asSentence = (text: string): string => `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;

type Part = string | undefined | false;

const joinedBy =
  (separator: string) =>
  (...parts: Part[]): string =>
    parts.filter(Boolean).join(separator);

/** The joiners below leave out the parts that are absent or empty. */
export const sentences = joinedBy(" ");
export const facts = joinedBy(" · ");
export const lines = joinedBy(LINE_BREAK);
export const paragraphs = joinedBy("\n\n");
export const sections = joinedBy("\n\n---\n\n");

export const bullets = (...items: Part[]): string =>
  items
    .filter((item) => typeof item === "string" && item !== "")
    .map((item) => `- ${item}`)
    .join("\n");

const MARKUP = /^```\w*\n([^]*?)\n```$|\\(.)|(`+)(?!`)(.*?[^`])\3(?!`)|\[((?:\\.|[^\]\\])*)\]\(([^)\s]*)\)|\*| {2}$/gm;

/** What these building blocks made, as it reads where Markdown is not shown. A link to the web keeps its address. */
export function withoutMarkup(markdown: string): string {
  return markdown.replace(MARKUP, (_, ...groups: (string | undefined)[]) => {
    const [block, escaped, fence, span, text, url] = groups;
    if (text !== undefined) return withoutMarkup(text) + (url?.startsWith("http") ? ` (${url})` : "");
    return block ?? escaped ?? (fence === "`" ? span : span?.slice(1, -1)) ?? "";
  });
}

export function listed(items: readonly string[], conjunction: "and" | "or"): string {
  return items.length <= 1
    ? items.join("")
    : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.slice(-1).join("")}`;
}
