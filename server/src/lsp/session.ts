import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { ClientCapabilities, Connection } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Analysis } from "../engine/analysis";
import type { FileAnalysis } from "../engine/file-analysis";
import { KeptFacts } from "../engine/kept-facts";
import { defaultCacheFolder } from "../project/cache/location";
import { ifReadable } from "../project/disk";
import { affectsSettings, SETTINGS_FILE } from "../project/file-kinds";
import type { DiskFile } from "../project/file-store";
import { memo } from "../project/memo";
import { ancestors, isInside } from "../project/paths";
import { Project } from "../project/project";
import { LineIndex } from "../source/lines";
import { applyChange, type Change, type DiskChange } from "./changes";
import { DiskWatch } from "./disk-watch";
import type { Encoding } from "./protocol";
import type { Positions } from "./ranges";
import { isFragile, isMisread, type Standing, standingOf } from "./standing";
import { pathOf, uriOf } from "./uris";

export interface OpenFile {
  /** It has the text that was analysed. */
  readonly document: TextDocument;
  readonly analysis: FileAnalysis;
  readonly kept: KeptFacts;
}

const settingsFilesOf = (path: string): string[] =>
  isAbsolute(path) ? [...ancestors(dirname(path))].map((folder) => join(folder, SETTINGS_FILE)) : [];

/** The state that the features share: the project, and the documents that the client has open in it. */
export class Session {
  readonly project = new Project({
    roots: [],
    cacheFolder: defaultCacheFolder(),
    onIndexed: (affected) => this.announce(affected),
  });
  /** By path, since clients spell the URI of one file in many ways. */
  readonly documents = new Map<string, TextDocument>();
  roots: readonly string[] = [];
  /** Until it does, the disk is checked before each answer. */
  clientWatchesFiles = false;
  private readonly loggedStacks = new Set<string>();
  private readonly disk = new DiskWatch();
  /** The files of the open documents that an editor might fail to save as they are. */
  private readonly fragileFiles = new Map<string, DiskFile>();
  /** For a document that shows its file wrongly, the file's true text. It is analysed, so that fixes are for it. */
  private readonly trueTexts = new Map<string, TextDocument>();
  /** Open documents whose file is gone. They count as closed until they are edited or the file is back. */
  private readonly deleted = new Set<string>();
  private readonly headers = new Map<string, readonly string[]>();
  private readonly keptFacts = new Map<string, KeptFacts>();
  private readonly closedLines = new Map<string, LineIndex>();
  private readonly changeListeners: ((change: Change) => void)[] = [];
  private readonly affectedListeners: ((paths: readonly string[]) => void)[] = [];

  constructor(
    readonly connection: Connection,
    readonly capabilities: ClientCapabilities,
  ) {}

  onChange(listener: (change: Change) => void): void {
    this.changeListeners.push(listener);
  }

  /** For open documents that must be analysed again although their own text is the same. */
  onAffected(listener: (paths: readonly string[]) => void): void {
    this.affectedListeners.push(listener);
  }

  apply(change: Change): void {
    const affected = applyChange(this.project, change);
    if (change.kind === "roots") this.roots = change.roots;
    if (change.kind === "edit") this.closedLines.delete(change.path);
    else this.closedLines.clear();
    if (change.kind === "close") this.keptFacts.delete(change.path);
    for (const [path, kept] of this.keptFacts)
      if (change.kind === "roots" || change.path !== path) kept.noteChangeElsewhere();
    for (const listener of this.changeListeners) listener(change);
    this.announce(affected);
    if (change.kind === "disk") this.followDisk(change);
  }

  setDocument(document: TextDocument): void {
    const path = pathOf(document.uri);
    if (!this.documents.has(path)) {
      for (const file of settingsFilesOf(path)) this.disk.expect(file);
      this.noteFragility(path);
    }
    this.documents.set(path, document);
    this.handOver(path, document);
  }

  closeDocument(uri: string): void {
    const path = pathOf(uri);
    if (!this.documents.has(path)) return;
    this.catchUp([path]);
    for (const known of [this.documents, this.fragileFiles, this.trueTexts, this.deleted, this.headers])
      known.delete(path);
    this.apply({ kind: "close", path });
  }

  /** Undefined for a document that is not open, or that the settings exclude. */
  openFile(uri: string): OpenFile | undefined {
    const path = pathOf(uri);
    this.catchUpAround(path);
    const document = this.analysedDocument(path);
    return document && !this.project.isExcluded(path)
      ? { document, analysis: this.analyze(path), kept: this.keptFactsOf(path) }
      : undefined;
  }

  /** Undefined for a document whose file is gone. */
  analysedDocument(path: string): TextDocument | undefined {
    return this.deleted.has(path) ? undefined : (this.trueTexts.get(path) ?? this.documents.get(path));
  }

  analyze(path: string): FileAnalysis {
    const analysis = this.project.analyze(path);
    analysis.deferRisks();
    this.headers.set(path, analysis.model.unit.headers);
    return analysis;
  }

  keptFactsOf(path: string): KeptFacts {
    return memo(this.keptFacts, path, () => new KeptFacts());
  }

  /** Hears what changed on disk among these paths, by default among all that was read. Returns whether anything did. */
  catchUp(paths?: Iterable<string>): boolean {
    const changes = this.disk.changes(paths);
    for (const change of changes) this.apply(change);
    return changes.length > 0;
  }

  /** The same for what one document rests on most, which is quick enough for every key. */
  catchUpAround(path: string): void {
    if (this.clientWatchesFiles) return;
    const files = [path, ...(this.headers.get(path) ?? [])];
    this.catchUp(new Set([...settingsFilesOf(path), ...files.map(dirname), ...files]));
  }

  /** The file as it is on disk now, if there is one. */
  fileOnDisk(path: string): DiskFile | undefined {
    return isAbsolute(path) ? ifReadable(() => this.project.load(path)) : undefined;
  }

  standingOf(path: string, disk = this.fileOnDisk(path)): Standing {
    return standingOf(disk, this.documents.get(path)?.getText());
  }

  /** The encoding of an open document's file, when the editor reads it in another and loses characters. */
  misreadEncoding(path: string): Encoding | undefined {
    const disk = this.fragileFiles.get(path);
    return disk && isMisread(disk, this.documents.get(path)?.getText() ?? "") ? disk.encoding : undefined;
  }

  /** A path's URI. An open document keeps the client's own spelling. */
  uriOf(path: string): string {
    return this.documents.get(path)?.uri ?? uriOf(path);
  }

  positionsIn(path: string): Positions {
    return (
      this.analysedDocument(path) ?? memo(this.closedLines, path, () => new LineIndex(this.project.textOf(path) ?? ""))
    );
  }

  /** Runs a handler. A fault in it goes to the log and costs only its own answer. */
  guard<T>(activity: string, work: () => T): T | null {
    try {
      return work();
    } catch (error) {
      this.logFault(activity, error);
      return null;
    }
  }

  /** Logs the stack of each internal error that an analysis has met, once. */
  logFaultsOf({ input, skipped }: Analysis): void {
    for (const { stack } of skipped) {
      if (stack === undefined || this.loggedStacks.has(stack)) continue;
      this.loggedStacks.add(stack);
      this.connection.console.error(`Analysing ${input.path} failed in part: ${stack}`);
    }
  }

  logFault(activity: string, error: unknown): void {
    this.connection.console.error(`${activity} failed: ${error instanceof Error ? error.stack : String(error)}`);
  }

  /** Gives the project the text to analyse for a document. */
  private handOver(path: string, document: TextDocument): void {
    const { uri, languageId, version } = document;
    this.deleted.delete(path);
    const disk = this.fragileFiles.get(path);
    const standing = disk && standingOf(disk, document.getText());
    if (disk && standing?.isSaved && standing.hazard)
      this.trueTexts.set(path, TextDocument.create(uri, languageId, version, disk.text));
    else this.trueTexts.delete(path);
    // Editors call every .h file C++, so their word counts only where there is no file name to go by.
    const language = isAbsolute(path) ? undefined : languageId === "c" ? "c" : "cpp";
    this.apply({ kind: "edit", path, text: (this.trueTexts.get(path) ?? document).getText(), language });
  }

  private noteFragility(path: string): void {
    const disk = this.fileOnDisk(path);
    if (disk && isFragile(disk)) this.fragileFiles.set(path, disk);
    else this.fragileFiles.delete(path);
  }

  private followDisk({ path: place, event }: DiskChange): void {
    for (const [path, document] of this.documents) {
      const wasFragile = this.fragileFiles.has(path);
      const isTouched = isInside(place, path);
      // The settings name the code page.
      if (!isTouched && !(wasFragile && affectsSettings(place))) continue;
      if (existsSync(path)) {
        this.noteFragility(path);
        if (wasFragile || this.fragileFiles.has(path) || this.deleted.has(path)) this.handOver(path, document);
      } else if (isTouched && event === "deleted" && !this.deleted.has(path)) {
        this.deleted.add(path);
        this.apply({ kind: "close", path });
      }
    }
  }

  private announce(affected: readonly string[]): void {
    if (affected.length > 0) for (const listener of this.affectedListeners) listener(affected);
  }
}
