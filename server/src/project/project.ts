import type { Analysis } from "../engine/analysis";
import type { FileAnalysis } from "../engine/file-analysis";
import type { Settings } from "../engine/settings";
import type { FileBuild } from "../program/build";
import type { Dependencies, Store } from "../program/store";
import { symbolsOf } from "../program/symbols";
import { timed } from "../source/timing";
import type { Language } from "../syntax/types";
import { FileBuilds } from "./build/file-builds";
import { bulkFix, type BulkFixOptions, type BulkFixResult, type DraftHost } from "./bulk-fix";
import { DiskCache } from "./cache/disk-cache";
import { discover, type Discovery } from "./discovery";
import { type DiskFile, FileStore } from "./file-store";
import { Folders } from "./folders";
import { HeaderResolver } from "./headers";
import { affectsSettings } from "./file-kinds";
import { LinkedSources } from "./linked-sources";
import { Questions, type Sources, textQuestion } from "./questions";
import { Configuration } from "./settings/configuration";
import type { SettingsProblem } from "./settings/problem";
import { UnseenFiles } from "./unseen-files";
import { WordIndex } from "./word-index";
import { Workspaces } from "./workspaces";
import { Analyses, type Recorded } from "./analyses";

export interface ProjectOptions {
  /** Absolute folders. A file outside them belongs to its repository, or else to its own folder. */
  readonly roots: readonly string[];
  /** A file whose settings hold everywhere, in place of those of .strsafe-lens.json. */
  readonly settingsFile?: string;
  /** Where results are kept between runs. Absent: nowhere. */
  readonly cacheFolder?: string;
  /**
   * When given, a workspace that is slow to list is listed in the background instead of delaying an analysis.
   * It is then called with the open documents to analyse again.
   */
  readonly onIndexed?: (affected: readonly string[]) => void;
}

interface Drawn<Report> {
  readonly report: Report;
  readonly record: Dependencies;
  /** False after an internal error, which may not happen again, so that the report is not worth keeping. */
  readonly isSound: boolean;
}

interface OpenDocument {
  readonly language: Language | undefined;
  /** Dropped once its findings' record no longer holds. */
  latest?: Recorded;
}

/**
 * The files, settings and unsaved texts that analyses draw on. Paths are absolute, except that an untitled document may
 * have any other name. Methods that change something return the open documents whose findings may have changed with it.
 */
export class Project {
  readonly cache: DiskCache | undefined;
  private readonly folders = new Folders();
  private readonly workspaces: Workspaces;
  private readonly configuration: Configuration;
  private readonly files: FileStore;
  private readonly builds: FileBuilds;
  private readonly documents = new Map<string, OpenDocument>();
  private readonly sources: Sources;
  private readonly questions: Questions;
  private readonly analyses: Analyses;

  constructor({ roots, settingsFile, cacheFolder, onIndexed }: ProjectOptions) {
    const { folders, documents } = this;
    const workspaces = new Workspaces(folders, roots, onIndexed && ((): void => onIndexed(this.forgetLayout())));
    const configuration = new Configuration(folders, workspaces, settingsFile);
    const files = new FileStore((path) => configuration.encodingOf(path));
    const headers = new HeaderResolver(folders, workspaces, files);
    const words = new WordIndex(files);
    const builds = new FileBuilds(configuration, folders, workspaces, files, words);
    const linked = new LinkedSources(workspaces, {
      buildOf: (path) => builds.of(path),
      symbolsOf: (path) => timed("symbol index", () => this.symbolsOf(path)),
      onIndexed: onIndexed && ((): void => onIndexed(this.symbolsIndexed())),
    });
    [this.workspaces, this.configuration, this.files, this.builds] = [workspaces, configuration, files, builds];
    const unseen = new UnseenFiles(folders, configuration, words);
    this.sources = { workspaces, configuration, files, headers, words, unseen, builds, linked, documents };
    this.questions = new Questions(this.sources);
    this.cache = cacheFolder === undefined ? undefined : new DiskCache(cacheFolder, this.store);
    this.analyses = new Analyses(this.questions, this.sources);
  }

  /** Tells whether the record of a result still holds. */
  get store(): Store {
    return this.questions.store;
  }

  setRoots(roots: readonly string[]): readonly string[] {
    this.workspaces.setRoots(roots);
    return this.forgetLayout();
  }

  /**
   * The editor's `strsafeLens` section for a folder, or with no folder for every other file. It has the keys of
   * .strsafe-lens.json, which wins where it sets one. Other keys and invalid values are ignored.
   */
  setEditorSettings(folder: string | undefined, values: unknown): readonly string[] {
    return this.configuration.setEditorSettings(folder, values) ? this.forgetLayout() : [];
  }

  /** Opens a document or replaces its text, which hides the file on disk. The result leaves out the document itself. */
  setDocument(path: string, text: string, language?: Language): readonly string[] {
    const before = this.textOf(path);
    if (!this.documents.has(path)) this.documents.set(path, { language });
    this.files.setOverlay(path, text);
    return before === text ? [] : this.textChanged(path, [before ?? "", text]);
  }

  closeDocument(path: string): readonly string[] {
    const text = this.textOf(path);
    this.documents.delete(path);
    this.files.setOverlay(path, undefined);
    return this.textOf(path) === text ? [] : this.textChanged(path);
  }

  /** A file or folder on disk was created, changed or deleted. */
  diskChanged(path: string, change: "created" | "changed" | "deleted"): readonly string[] {
    if (affectsSettings(path) || (change !== "changed" && this.folders.isOutOfDate(path))) {
      this.folders.clear();
      this.workspaces.clear();
      return this.forgetLayout();
    }
    this.files.forget(path);
    return this.documents.has(path) ? [] : this.textChanged(path);
  }

  /** The current text, unsaved changes included. */
  textOf(path: string): string | undefined {
    return this.files.tryRead(path);
  }

  /**
   * The file as it is on disk now.
   * @throws UnreadableError
   */
  load(path: string): DiskFile {
    return this.files.load(path);
  }

  settingsOf(path: string): Settings {
    return this.configuration.of(path).settings;
  }

  buildOf(path: string): FileBuild {
    return this.builds.of(path);
  }

  /** Whether `exclude` in the settings covers a file. */
  isExcluded(path: string): boolean {
    return this.configuration.isExcluded(path);
  }

  /** Mistakes in the settings and build files read so far. Analysing or discovering a file reads the ones for it. */
  get problems(): readonly SettingsProblem[] {
    return this.configuration.problems;
  }

  /**
   * The C and C++ files at or under these paths, by default the roots, in a stable order.
   * @throws UnreadableError when a path does not exist
   */
  discover(paths: readonly string[] = this.workspaces.roots): Discovery {
    return discover(paths, this.folders, this.configuration);
  }

  /**
   * An open document's analysis is kept, and reused in part after an edit. Any other file's is not kept.
   * @throws UnreadableError when the file is missing, binary or too large
   */
  analyze(path: string): FileAnalysis {
    return this.analyzeRecorded(path).analysis;
  }

  /**
   * Draws a report from a file's analysis, and gives with it the record of all that the report depends on.
   * @throws UnreadableError
   */
  report<Report>(path: string, draw: (analysis: Analysis) => Report): Drawn<Report> {
    const { analysis, findings, fixes } = this.analyzeRecorded(path);
    const report = draw(analysis);
    const record = fixes.flattened(findings.flattened(this.recordOfText(path, analysis.input.text)));
    return { report, record, isSound: !analysis.skipped.some(({ internal }) => internal) };
  }

  /** Works out every bulk fix of these files. Nothing is written, and open documents keep their text. */
  fixAll(paths: readonly string[], options: BulkFixOptions): BulkFixResult {
    const host: DraftHost = {
      analyze: (path, previous) =>
        this.analyses.analyze(path, this.store.newRecord(), { previous, onFailure: options.onFailure }).analysis,
      setDraft: (path, text) => {
        this.files.setDraft(path, text);
        this.forgetDerived(path);
      },
    };
    return bulkFix(host, paths, options);
  }

  private analyzeRecorded(path: string): Recorded {
    const document = this.documents.get(path);
    const latest = document?.latest;
    if (latest && this.files.read(path) === latest.analysis.input.text && this.store.holds(latest.fixes)) return latest;
    const recorded = this.analyses.analyze(path, latest?.findings ?? this.store.newRecord(), {
      previous: latest?.analysis,
    });
    if (document) document.latest = recorded;
    return recorded;
  }

  private symbolsOf(path: string): readonly string[] {
    const kept = this.cache?.of<readonly string[]>("symbols");
    const known = kept?.get(path);
    if (known) return known.result;
    const text = this.files.tryRead(path);
    // A name that is a piece of the source would keep all of it alive.
    const symbols = structuredClone(symbolsOf(path, text ?? ""));
    kept?.set(path, symbols, this.recordOfText(path, text));
    return symbols;
  }

  /** The record of a result that depends on one text alone. */
  recordOfText(path: string, text: string | undefined): Dependencies {
    const record = this.store.newRecord();
    this.questions.noteText(path, text, record);
    return record;
  }

  private forgetDerived(path: string, versions?: readonly [string, string]): void {
    const { words, unseen, builds, linked } = this.sources;
    for (const index of [words, unseen, builds, linked]) index.forget(path);
    this.store.textChanged(path, versions);
  }

  private textChanged(path: string, versions?: readonly [string, string]): readonly string[] {
    this.forgetDerived(path, versions);
    // A document's own edits leave its record alone, unless a file that it follows a call into includes it.
    const own = this.documents.get(path);
    if (own?.latest?.findings.includes(textQuestion(path))) own.latest = undefined;
    return this.dropOutdated(path);
  }

  /** Look-ups that were put off have their answers now. */
  private symbolsIndexed(): readonly string[] {
    this.store.textChanged("", ["", ""]);
    return this.dropOutdated();
  }

  /** Returns the open documents whose findings no longer hold. */
  private dropOutdated(except?: string): string[] {
    const outdated = [...this.documents].filter(
      ([path, { latest }]) => path !== except && latest && !this.store.holds(latest.findings),
    );
    for (const [, document] of outdated) document.latest = undefined;
    return outdated.map(([path]) => path);
  }

  /** Files came or went, or settings changed: any include may now name another file. */
  private forgetLayout(): readonly string[] {
    const { configuration, files, headers, words, unseen, builds, linked } = this.sources;
    for (const cache of [configuration, files, headers, words, unseen, builds, linked]) cache.clear();
    this.questions.layoutChanged();
    for (const document of this.documents.values()) document.latest = undefined;
    return [...this.documents.keys()];
  }
}
