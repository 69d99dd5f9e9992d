// Gives the engine a file together with its view of the project, and keeps what the analyses of neighbouring files share.
import type { Analysis, AnalysisInput, OpenedSource } from "../engine/analysis";
import { Engine } from "../engine/engine";
import type { FileAnalysis } from "../engine/file-analysis";
import type { FailureMode } from "../fixes/fix";
import type { Model } from "../model/file-model";
import type { Dependencies } from "../program/store";
import { ifReadable } from "./disk";
import { KeptResults } from "./kept-results";
import type { Questions, Sources } from "./questions";

/** An analysis with the records of what its findings and its fixes have asked so far. */
export interface Recorded {
  readonly analysis: FileAnalysis;
  /** Leaves out the file's own text, as the findings that an edit does not touch are carried over. */
  readonly findings: Dependencies;
  readonly fixes: Dependencies;
}

interface AnalysisOptions {
  /** An earlier analysis of the same file, when nothing but its text has changed since. */
  readonly previous?: Analysis;
  readonly onFailure?: FailureMode;
  /** Other analyses will depend on it. It then depends on none of theirs, so records form no chains or circles. */
  readonly isShared?: boolean;
}

/** In characters of source, as the memory that a file's trees and facts take grows with its text. */
const KEPT_UNITS = 1_800_000;
const KEPT_MODELS = 1_200_000;

export class Analyses {
  private readonly engine = new Engine();
  /** Other files scanned, to follow a call into them, and with their facts, for the callers in them. */
  private readonly units: KeptResults<OpenedSource>;
  private readonly models: KeptResults<Model>;

  constructor(
    private readonly questions: Questions,
    private readonly sources: Pick<Sources, "files" | "documents">,
  ) {
    this.units = new KeptResults(this.questions.store, KEPT_UNITS, (path, record) => this.openSource(path, record));
    this.models = new KeptResults(this.questions.store, KEPT_MODELS, (path, record) => this.openModel(path, record));
  }

  /** @throws UnreadableError */
  analyze(path: string, findings: Dependencies, { previous, onFailure, isShared }: AnalysisOptions = {}): Recorded {
    const { questions } = this;
    const fixes = this.questions.store.newRecord();
    const setup = questions.setupOf(path, findings);
    // An open document's record must leave out its own text, and each keystroke would outdate what it shared.
    const isClosed = !this.sources.documents.has(path);
    const sharesModels = isClosed && !isShared;
    const twin = sharesModels ? this.models.get(path, findings) : undefined;
    const input: AnalysisInput = {
      ...setup,
      settings: onFailure ? { ...setup.settings, onFailure } : setup.settings,
      text: this.sources.files.read(path),
      scanned: twin?.unit ?? (isClosed ? this.units.get(path, findings)?.unit : undefined),
      twin,
      linked: {
        ...questions.symbolsAround(path, findings),
        open: (other) => {
          const source = this.units.get(other, findings);
          return source && { ...source, build: questions.buildOf(other, findings) };
        },
        share: sharesModels ? (other) => this.models.get(other, findings) : undefined,
      },
      project: {
        filesMentioning: (name, most) => questions.filesMentioning(name, path, fixes, most),
        isExported: (name) => questions.isInExportList(name, path, fixes),
        unseenFilesNaming: (name) => questions.unseenFilesNaming(name, path, fixes),
        modelOf: (other) => this.models.get(other, fixes),
      },
    };
    return { analysis: this.engine.analyze(input, previous), findings, fixes };
  }

  private openSource(path: string, record: Dependencies): OpenedSource | undefined {
    const setup = this.questions.setupOf(path, record);
    const text = this.sources.files.tryRead(path);
    this.questions.noteText(path, text, record);
    return text === undefined ? undefined : this.engine.open({ ...setup, text });
  }

  private openModel(path: string, record: Dependencies): Model | undefined {
    const model = ifReadable(() => this.analyze(path, record, { isShared: true }))?.analysis.model;
    this.questions.noteText(path, model?.unit.text, record);
    return model;
  }
}
