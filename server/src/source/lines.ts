/** Zero-based, in UTF-16 units, as LSP counts. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

const LINE_END = /\r\n?|\n/g;

/** The one-based line of an offset. For a single offset this is much quicker than a `LineIndex`. */
export function lineNumberAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  for (let at = text.indexOf("\r"); at >= 0 && at < offset; at = text.indexOf("\r", at + 1))
    if (text[at + 1] !== "\n") line++;
  return line;
}

/** Converts between offsets and positions. */
export class LineIndex {
  private readonly starts: number[] = [0];

  constructor(private readonly text: string) {
    for (LINE_END.lastIndex = 0; LINE_END.test(text);) this.starts.push(LINE_END.lastIndex);
  }

  get lineCount(): number {
    return this.starts.length;
  }

  positionAt(offset: number): Position {
    let low = 0;
    for (let high = this.starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.lineStart(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low, character: offset - this.lineStart(low) };
  }

  lineStart(line: number): number {
    return this.starts[line] ?? this.text.length;
  }

  /** The line without its line end. */
  lineText(line: number): string {
    return this.text.slice(this.lineStart(line), this.lineStart(line + 1)).replace(/\r?\n?$/, "");
  }
}
