// One record of what each result depends on. Whatever an analysis learns of the project is the answer to a question, a
// failed look-up too. A result holds for as long as each of its questions, asked again, gets the same answer.

/** A kind and its arguments, joined, so that it can be a key and be written to disk. */
export type Question = string;

/** A short string: a path, a list of paths or a digest. */
export type Answer = string;

const SEPARATOR = "\0";
/** Stands for a question that got two answers, as when a file is saved during an analysis. Nothing equals it. */
const TORN = SEPARATOR;

/** What can change an answer besides files coming and going and the settings, which can change any. */
export type Grounds =
  | "nothing else"
  /** The text of the file that is the first argument. */
  | "one text"
  /** Any text that holds or held the word that is the first argument. */
  | "texts with a word"
  | "any text";

export interface QuestionKind {
  readonly restsOn: Grounds;
  answer(...args: string[]): Answer;
}

export const questionOf = (...parts: readonly string[]): Question => parts.join(SEPARATOR);

/** The questions behind one result. It grows for as long as parts of the result are worked out on demand. */
export class Dependencies {
  readonly answers = new Map<Question, Answer>();
  /** Those of the results that this one was built from. */
  readonly parts = new Set<Dependencies>();

  /** @param checkedAt the store's revision at which all the answers were right */
  constructor(public checkedAt: number) {}

  note(question: Question, answer: Answer): void {
    const earlier = this.answers.get(question);
    if (earlier !== answer) this.answers.set(question, earlier === undefined ? answer : TORN);
  }

  includes(question: Question): boolean {
    return this.answers.has(question) || [...this.parts].some((part) => part.includes(question));
  }

  /** One record that holds the answers so far, and those of the parts. */
  flattened(into = new Dependencies(this.checkedAt)): Dependencies {
    into.checkedAt = Math.min(into.checkedAt, this.checkedAt);
    for (const [question, answer] of this.answers) into.note(question, answer);
    for (const part of this.parts) part.flattened(into);
    return into;
  }
}

export class Store {
  /** Counts changes. */
  revision = 0;
  private layoutChangedAt = 0;
  /** The answers that take reading to work out, until a change may have touched them. */
  private readonly ofOneText = new Map<string, Map<Question, Answer>>();
  private readonly ofWord = new Map<string, Map<Question, Answer>>();
  private readonly ofAnyText = new Map<Question, Answer>();

  constructor(private readonly kinds: Readonly<Record<string, QuestionKind>>) {}

  newRecord(): Dependencies {
    return new Dependencies(this.revision);
  }

  /** Asks in the order of the record, so a question may count on what those before it have set up. */
  holds(record: Dependencies): boolean {
    if (record.checkedAt !== this.revision) {
      const sameLayout = record.checkedAt >= this.layoutChangedAt;
      for (const [question, answer] of record.answers) {
        if (sameLayout && this.kindOf(question)?.restsOn === "nothing else") continue;
        if (this.answerTo(question) !== answer) return false;
      }
      record.checkedAt = this.revision;
    }
    return [...record.parts].every((part) => this.holds(part));
  }

  /** A record of answers that were just found to be right. */
  recordOf(answers: Iterable<readonly [Question, Answer]>): Dependencies {
    const record = this.newRecord();
    for (const [question, answer] of answers) record.note(question, answer);
    return record;
  }

  /** Undefined for a question of no known kind. */
  answerTo(question: Question): Answer | undefined {
    const kind = this.kindOf(question);
    if (!kind) return undefined;
    const args = question.split(SEPARATOR).slice(1);
    const known = this.answersKeptFor(kind, args[0] ?? "");
    const answer = known?.get(question) ?? kind.answer(...args);
    known?.set(question, answer);
    return answer;
  }

  /** @param versions the text before and after, when both are known */
  textChanged(path: string, versions?: readonly [string, string]): void {
    this.revision++;
    this.ofOneText.delete(path);
    this.ofAnyText.clear();
    for (const word of this.ofWord.keys())
      if (versions?.some((text) => text.includes(word)) ?? true) this.ofWord.delete(word);
  }

  /** Files came or went, or settings changed. */
  layoutChanged(): void {
    this.layoutChangedAt = ++this.revision;
    for (const answers of [this.ofOneText, this.ofWord, this.ofAnyText]) answers.clear();
  }

  private kindOf(question: Question): QuestionKind | undefined {
    const name = question.slice(0, question.indexOf(SEPARATOR));
    return Object.hasOwn(this.kinds, name) ? this.kinds[name] : undefined;
  }

  private answersKeptFor({ restsOn }: QuestionKind, subject: string): Map<Question, Answer> | undefined {
    if (restsOn === "nothing else") return undefined;
    if (restsOn === "any text") return this.ofAnyText;
    const bySubject = restsOn === "one text" ? this.ofOneText : this.ofWord;
    const answers = bySubject.get(subject) ?? new Map<Question, Answer>();
    bySubject.set(subject, answers);
    return answers;
  }
}
