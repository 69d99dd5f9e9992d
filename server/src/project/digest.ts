import { createHash } from "node:crypto";

/** UTF-8 would turn every such half of a pair into the same character. */
const LONE_SURROGATE = /\p{Surrogate}/u;

/** 96 bits, which tell apart any two texts that were not made to collide. */
export const digestOfText = (text: string): string =>
  createHash("sha1")
    .update(text, LONE_SURROGATE.test(text) ? "utf16le" : "utf8")
    .digest("base64url")
    .slice(0, 16);

/** The digest of plain data, which may hold sets and maps. */
export const digestOfData = (value: unknown): string =>
  digestOfText(
    JSON.stringify(value, (_, part: unknown) => (part instanceof Set || part instanceof Map ? [...part] : part)),
  );
