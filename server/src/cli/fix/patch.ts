import { structuredPatch } from "diff";
import type { Paint, Style } from "../terminal";
import { plain } from "../terminal";

const CONTEXT_LINES = 3;
const COLOURS: Readonly<Record<string, Style>> = { "+": "green", "-": "red", "@": "cyan" };

/** A patch of the file's bytes, which `git apply` takes whatever the encoding. */
export function bytePatch(name: string, before: Buffer, after: Buffer): Buffer {
  const header = Buffer.from(`${headerLines(name).join("\n")}\n`);
  return Buffer.concat([
    header,
    Buffer.from(`${hunkLines(before.toString("latin1"), after.toString("latin1")).join("\n")}\n`, "latin1"),
  ]);
}

/** A patch for a person to read at a terminal. */
export function readablePatch(name: string, before: string, after: string, paint: Paint): string {
  const coloured = hunkLines(before, after).map((line) => {
    const text = plain(line.replace(/\r$/, ""));
    const colour = COLOURS[line.charAt(0)];
    return colour ? paint(colour, text) : text;
  });
  return `${[...headerLines(name).map((line) => paint("bold", plain(line))), ...coloured].join("\n")}\n`;
}

const headerLines = (name: string): string[] => [`--- ${quoted(`a/${name}`)}`, `+++ ${quoted(`b/${name}`)}`];

/** As Git writes names: in C's notation when they need it, and closed by a tab when they hold a space. */
function quoted(name: string): string {
  const octal = (character: string): string => `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`;
  const escaped = name.replace(/["\\]|[^ -\uffff]/g, octal);
  return escaped !== name ? `"${escaped}"` : name.includes(" ") ? `${name}\t` : name;
}

function hunkLines(before: string, after: string): string[] {
  const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
  return structuredPatch("", "", before, after, undefined, undefined, { context: CONTEXT_LINES }).hunks.flatMap(
    (hunk) => [`@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`, ...hunk.lines],
  );
}
