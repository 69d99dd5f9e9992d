// Every question that an analysis can ask of the project. Asking through here writes the answer into a record, and the
// store asks the same questions again to learn whether the record still holds.
import type { SourceInput } from "../engine/analysis";
import type { CompilerOptions, FileBuild } from "../program/build";
import type { SymbolIndex } from "../program/linked-files";
import type { Definer } from "../program/source-group";
import { type Answer, type Dependencies, type Question, type QuestionKind, questionOf, Store } from "../program/store";
import type { StringTable } from "../program/string-tables";
import { cached } from "../syntax/collections";
import type { UnseenFile } from "../program/view";
import type { HeaderSource, Language } from "../syntax/types";
import type { FileBuilds } from "./build/file-builds";
import { digestOfData, digestOfText } from "./digest";
import type { FileStore } from "./file-store";
import type { HeaderResolver } from "./headers";
import type { LinkedSources } from "./linked-sources";
import { memo } from "./memo";
import { isInside } from "./paths";
import type { Configuration, FileConfiguration } from "./settings/configuration";
import type { UnseenFiles } from "./unseen-files";
import type { WordIndex } from "./word-index";
import type { Workspaces } from "./workspaces";
import { MOST_CALLING_FILES } from "../program/linked-files";

/** Where the answers come from. */
export interface Sources {
  readonly workspaces: Workspaces;
  readonly configuration: Configuration;
  readonly files: FileStore;
  readonly headers: HeaderResolver;
  readonly words: WordIndex;
  readonly unseen: UnseenFiles;
  readonly builds: FileBuilds;
  readonly linked: LinkedSources;
  /** The open documents, each with the language that the editor gave it. */
  readonly documents: ReadonlyMap<string, { readonly language: Language | undefined }>;
}

/** How a file is set up: its settings, its build's options, and where its headers are sought. */
interface Setup {
  readonly digest: string;
  readonly search: string;
}

type Kind = keyof ReturnType<Questions["kinds"]>;

const listed = (files: readonly string[]): Answer => (files.length === 0 ? "" : digestOfText(files.join("\n")));
const reasonsOf = (files: readonly UnseenFile[]): Answer => listed(files.map(({ why }) => why));
const named = (definer: Definer): Answer => ("path" in definer ? definer.path : `?${definer.reason}`);
const asWritten = (header: string, angled: boolean): string => (angled ? "<" : '"') + header;
const ask = (kind: Kind, ...args: readonly string[]): Question => questionOf(kind, ...args);

export const textQuestion = (path: string): Question => ask("text", path);

export class Questions {
  readonly store = new Store(this.kinds());
  private readonly setups = new Map<string, Map<FileConfiguration, Setup>>();
  private readonly searches = new Map<string, HeaderSource>();
  private readonly headerDigests = new Map<string, { readonly text: string | undefined; readonly digest: Answer }>();

  constructor(private readonly sources: Sources) {}

  // eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the keys of the result name the kinds
  kinds() {
    const build = (path: string): FileBuild => this.sources.builds.of(path);
    const kind = (restsOn: QuestionKind["restsOn"], answer: QuestionKind["answer"]): QuestionKind => ({
      restsOn,
      answer,
    });
    return {
      setup: kind("nothing else", (path) => this.setupAnswer(path)),
      build: kind("nothing else", (path) => build(path).digest()),
      // A record asks for a file's setup before its includes, which makes the search known.
      include: kind("nothing else", (search, from, written) => {
        const source = this.searches.get(search);
        return source ? (source.resolve(written.slice(1), written.startsWith("<"), from) ?? "") : "?";
      }),
      guessed: kind("nothing else", (search, from, written) =>
        String(this.searches.get(search)?.isGuess?.(written.slice(1), written.startsWith("<"), from) === true),
      ),
      sdk: kind("nothing else", (search, path) => String(this.searches.get(search)?.isSdk?.(path) === true)),
      installed: kind("nothing else", (search, path) =>
        String(this.searches.get(search)?.isInstalled?.(path) === true),
      ),
      text: kind("one text", (path) => digestOf(this.sources.files.tryRead(path))),
      definer: kind("any text", (symbol, path, entry) =>
        named(this.sources.linked.definerOf(symbol, { path, hasEntryPoint: entry === "true" })),
      ),
      withoutCLibrary: kind("any text", (path) => build(path).whyWithoutCLibrary() ?? ""),
      strings: kind("any text", (path) => digestOfTables(build(path).stringTables())),
      users: kind("texts with a word", (name, path) => listed(this.findUsers(name, path))),
      mentions: kind("texts with a word", (name, path, most) => listed(this.findMentions(name, path, Number(most)))),
      listed: kind("texts with a word", (name, path) => String(this.findInExportLists(name, path))),
      unseen: kind("texts with a word", (name, path) => reasonsOf(this.findUnseen(name, path))),
      exported: kind("texts with a word", (name, path) => build(path).whyExported(name) ?? ""),
    };
  }

  /** All that a file's unit is made from, but for its text. */
  setupOf(path: string, record: Dependencies): Omit<SourceInput, "text"> {
    const { configuration, documents } = this.sources;
    const { settings, language } = configuration.of(path);
    record.note(ask("setup", path), this.setupAnswer(path));
    return {
      path,
      settings,
      language: documents.get(path)?.language ?? language,
      build: this.buildOf(path, record),
      headers: this.headersOf(path, record),
    };
  }

  noteText(path: string, text: string | undefined, record: Dependencies): void {
    record.note(textQuestion(path), digestOf(text));
  }

  buildOf(path: string, record: Dependencies): FileBuild {
    const build = this.sources.builds.of(path);
    const withBuild = <T>(answer: T): T => {
      const question = ask("build", path);
      if (!record.answers.has(question)) record.note(question, build.digest());
      return answer;
    };
    const noted = (question: Question, reason: string | undefined): string | undefined => {
      record.note(question, reason ?? "");
      return reason;
    };
    // The type lists every method, so that a new one cannot go unrecorded.
    const methods: Omit<FileBuild, keyof CompilerOptions> = {
      programs: () => withBuild(build.programs()),
      whyForOtherSystems: () => withBuild(build.whyForOtherSystems()),
      digest: () => withBuild(build.digest()),
      stringTables: () => {
        const tables = build.stringTables();
        record.note(ask("strings", path), digestOfTables(tables));
        return tables;
      },
      whyExported: (name) => noted(ask("exported", name, path), build.whyExported(name)),
      whyWithoutCLibrary: () => noted(ask("withoutCLibrary", path), build.whyWithoutCLibrary()),
    };
    return { ...build, ...methods };
  }

  symbolsAround(home: string, record: Dependencies): SymbolIndex {
    return {
      definerOf: (symbol, asker) => {
        const definer = this.sources.linked.definerOf(symbol, asker);
        record.note(ask("definer", symbol, asker.path, String(asker.hasEntryPoint)), named(definer));
        return definer;
      },
      usersOf: (name, path) => {
        const users = this.findUsers(name, path);
        record.note(ask("users", name, path), listed(users));
        return users;
      },
      filesMentioning: (name) => this.filesMentioning(name, home, record),
    };
  }

  filesMentioning(name: string, home: string, record: Dependencies, most = Infinity): readonly string[] {
    const files = this.findMentions(name, home, most);
    record.note(ask("mentions", name, home, String(most)), listed(files));
    return files;
  }

  isInExportList(name: string, home: string, record: Dependencies): boolean {
    const isListed = this.findInExportLists(name, home);
    record.note(ask("listed", name, home), String(isListed));
    return isListed;
  }

  unseenFilesNaming(name: string, home: string, record: Dependencies): readonly UnseenFile[] {
    const files = this.findUnseen(name, home);
    record.note(ask("unseen", name, home), reasonsOf(files));
    return files;
  }

  /** Files came or went, or settings changed. */
  layoutChanged(): void {
    for (const cache of [this.setups, this.searches, this.headerDigests]) cache.clear();
    this.store.layoutChanged();
  }

  /** The type requires the optional methods too, so that a new one cannot be left out. */
  private headersOf(path: string, record: Dependencies): Required<HeaderSource> {
    const { search } = this.setupFor(path);
    const source = this.searches.get(search);
    const noted = (question: Question, answer = false): boolean => {
      record.note(question, String(answer));
      return answer;
    };
    return {
      isGuess: (header, angled, from) =>
        noted(ask("guessed", search, from, asWritten(header, angled)), source?.isGuess?.(header, angled, from)),
      isSdk: (file) => noted(ask("sdk", search, file), source?.isSdk?.(file)),
      isInstalled: (file) => noted(ask("installed", search, file), source?.isInstalled?.(file)),
      resolve: (header, angled, from) => {
        const found = source?.resolve(header, angled, from);
        record.note(ask("include", search, from, asWritten(header, angled)), found ?? "");
        return found;
      },
      read: (file) => {
        const text = source?.read(file);
        let known = this.headerDigests.get(file);
        if (!known || known.text !== text) this.headerDigests.set(file, (known = { text, digest: digestOf(text) }));
        record.note(textQuestion(file), known.digest);
        return text;
      },
    };
  }

  private setupAnswer(path: string): Answer {
    const { documents, configuration } = this.sources;
    const excluded = configuration.isExcluded(path) ? " excluded" : "";
    return `${this.setupFor(path).digest}${documents.get(path)?.language ?? ""}${excluded}`;
  }

  private setupFor(path: string): Setup {
    const { workspaces, configuration, headers } = this.sources;
    const { root } = workspaces.of(path);
    const configured = configuration.of(path);
    const setups = memo(this.setups, root, () => new Map<FileConfiguration, Setup>());
    return memo(setups, configured, () => {
      const search = digestOfData([root, configured.includePaths]);
      this.searches.set(search, headers.sourceFor(path, configured.includePaths));
      return { digest: digestOfData([root, configured]), search };
    });
  }

  private findUsers(name: string, path: string): string[] {
    return this.sources.words.filter(this.sources.linked.around(path), name, MOST_CALLING_FILES + 1);
  }

  private findMentions(name: string, home: string, most: number): string[] {
    const { workspaces, documents, words } = this.sources;
    const workspace = workspaces.of(home);
    const unsaved = [...documents.keys()].filter((open) => isInside(workspace.root, open));
    const found = words.filter(workspace.contents().sources, name, most);
    return [...new Set([...found, ...words.filter([...unsaved, home], name)])];
  }

  private findUnseen(name: string, home: string): UnseenFile[] {
    return this.sources.unseen.naming(name, this.sources.workspaces.of(home));
  }

  /** In a workspace that is too large to list, any name may be used elsewhere. */
  private findInExportLists(name: string, home: string): boolean {
    const { complete, exportLists } = this.sources.workspaces.of(home).contents();
    return !complete || this.sources.words.filter(exportLists, name).length > 0;
  }
}

const tableDigests = new WeakMap<StringTable, string>();

const digestOfTables = (tables: readonly StringTable[]): Answer =>
  digestOfText(tables.map((table) => cached(tableDigests, table, () => digestOfData(table))).join());

const digestOf = (text: string | undefined): Answer => (text === undefined ? "" : digestOfText(text));
