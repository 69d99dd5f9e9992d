// Scans each header once, on its own, and remembers which headers mention each name.
import { appendTo, NONE } from "../collections";
import { Directives } from "../preprocess/directives";
import { checkFileSize } from "../limits";
import { MacroTable, type Inclusion, type MacroState } from "../preprocess/macro-table";
import type { Outline } from "../outline/items";
import { scanFile } from "../outline/outline";
import { LimitError, type Language } from "../types";

export interface ScannedFile {
  readonly directives: Directives;
  readonly outline: Outline;
}

/** What a scan depends on, besides the text. */
export interface Configuration {
  readonly language: Language;
  readonly predefined: ReadonlyMap<string, MacroState>;
}

/** Scans a file without following its includes. @throws LimitError */
export function scanAlone(path: string, text: string, { language, predefined }: Configuration): ScannedFile {
  checkFileSize(text);
  const directives = new Directives(path, text);
  const self: Inclusion = { directives, trail: NONE, isSystem: false, conditional: false };
  const macros = new MacroTable({
    predefined,
    filesWith: () => [self],
    builtIn: () => undefined,
    isReserved: () => false,
  });
  const outline = scanFile(directives, language, {
    evaluate: (arm) => macros.conditionOf(arm, self),
    include: () => undefined,
  });
  return { directives, outline };
}

export class HeaderCache {
  /** The characters scanned so far, which bounds the memory held. */
  scanned = 0;
  private readonly headers = new Map<string, { readonly text: string; readonly result: ScannedFile | LimitError }>();
  /** Only grows, so that it also serves units that hold an older version of a header. */
  private readonly pathsByName = new Map<string, string[]>();

  constructor(private readonly configuration: Configuration) {}

  get(path: string, text: string): ScannedFile | LimitError {
    const known = this.headers.get(path);
    if (known?.text === text) return known.result;
    const result = this.scan(path, text, known !== undefined);
    this.headers.set(path, { text, result });
    return result;
  }

  /** The headers that may define, undefine or declare a name. */
  pathsWith(name: string): readonly string[] {
    return this.pathsByName.get(name) ?? NONE;
  }

  private scan(path: string, text: string, isRescan: boolean): ScannedFile | LimitError {
    try {
      const header = scanAlone(path, text, this.configuration);
      this.scanned += text.length;
      header.directives.comments.length = 0;
      for (const name of [...header.directives.macros.keys(), ...header.outline.itemsByName.keys()]) {
        const paths = this.pathsWith(name);
        if (isRescan ? !paths.includes(path) : paths.at(-1) !== path) appendTo(this.pathsByName, name, path);
      }
      return header;
    } catch (error) {
      if (error instanceof LimitError) return error;
      throw error;
    }
  }
}
