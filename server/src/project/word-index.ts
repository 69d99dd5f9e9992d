import type { FileStore } from "./file-store";
import { memo } from "./memo";

/** Which files hold a word. It keeps sorted hashes rather than words or texts, so a large tree costs a few megabytes. */
export class WordIndex {
  private readonly hashes = new Map<string, Int32Array>();

  constructor(private readonly files: FileStore) {}

  filter(paths: readonly string[], word: string): string[] {
    const wanted = [...hashWords(word)];
    return paths.filter((path) => {
      const hashes = memo(this.hashes, path, () => hashWords(this.textOf(path)));
      return wanted.every((hash) => includes(hashes, hash)) && holdsWord(this.textOf(path), word);
    });
  }

  forget(path: string): void {
    this.hashes.delete(path);
  }

  clear(): void {
    this.hashes.clear();
  }

  private textOf(path: string): string {
    return this.files.tryRead(path) ?? "";
  }
}

const WORD_CHARACTERS = Uint8Array.from({ length: 128 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));
const isWordCharacter = (code: number): boolean => code < 128 && WORD_CHARACTERS[code] === 1;
/** Small enough for V8 to keep a hash in a set without allocating. */
const HASH_MASK = 0x3fffffff;

function hashWords(text: string): Int32Array {
  const found = new Set<number>();
  let hash = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (isWordCharacter(code)) {
      hash = (Math.imul(hash, 131) + code) | 0;
    } else if (hash !== 0) {
      found.add(hash & HASH_MASK);
      hash = 0;
    }
  }
  if (hash !== 0) found.add(hash & HASH_MASK);
  return Int32Array.from(found).sort();
}

function includes(sorted: Int32Array, value: number): boolean {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] ?? 0) < value) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === value;
}

function holdsWord(text: string, word: string): boolean {
  for (let at = word ? text.indexOf(word) : -1; at >= 0; at = text.indexOf(word, at + 1)) {
    if (!isWordCharacter(text.charCodeAt(at - 1)) && !isWordCharacter(text.charCodeAt(at + word.length))) return true;
  }
  return false;
}
