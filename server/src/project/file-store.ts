import type { CodePage } from "../source/code-pages";
import { decode, type DecodedText, isBinary } from "../source/encoding";
import { LIMITS } from "../syntax/limits";
import { ifReadable, readBytes, UnreadableError } from "./disk";
import { memo } from "./memo";

export { UnreadableError };

export interface DiskFile extends DecodedText {
  readonly bytes: Buffer;
}

/** The current text of every file: a draft of fix-all, else the editor's unsaved text, else what is on disk. */
export class FileStore {
  private readonly drafts = new Map<string, string>();
  private readonly overlays = new Map<string, string>();
  private readonly headers = new Map<string, string | undefined>();

  constructor(private readonly codePageOf: (path: string) => CodePage | undefined) {}

  setOverlay(path: string, text: string | undefined): void {
    setOrDelete(this.overlays, path, text);
  }

  setDraft(path: string, text: string | undefined): void {
    setOrDelete(this.drafts, path, text);
  }

  /** @throws UnreadableError */
  read(path: string): string {
    return this.unsaved(path) ?? this.headers.get(path) ?? this.load(path).text;
  }

  tryRead(path: string): string | undefined {
    return ifReadable(() => this.read(path));
  }

  /** Keeps the text, since a header is read for every file that includes it. */
  readHeader(path: string): string | undefined {
    return this.unsaved(path) ?? memo(this.headers, path, () => this.tryRead(path));
  }

  /** @throws UnreadableError */
  load(path: string): DiskFile {
    // The limit counts characters, which take two bytes in UTF-16.
    const bytes = readBytes(path, 2 * LIMITS.fileSize);
    const decoded = decode(bytes, this.codePageOf(path));
    if (isBinary(decoded.text)) throw new UnreadableError(path, "binary file");
    return { ...decoded, bytes };
  }

  forget(path: string): void {
    this.headers.delete(path);
  }

  clear(): void {
    this.headers.clear();
  }

  private unsaved(path: string): string | undefined {
    return this.drafts.get(path) ?? this.overlays.get(path);
  }
}

function setOrDelete(texts: Map<string, string>, path: string, text: string | undefined): void {
  if (text === undefined) texts.delete(path);
  else texts.set(path, text);
}
