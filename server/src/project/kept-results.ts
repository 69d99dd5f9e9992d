import type { Dependencies, Store } from "../program/store";
import type { TranslationUnit } from "../syntax/types";
import { LruCache } from "./lru-cache";

interface Entry<Result> {
  readonly result: Result | undefined;
  readonly record: Dependencies;
}

/** However short a file is, what it took from its headers weighs about as much as this many characters. */
const LEAST_WEIGHT = 20_000;

/** The most recent results of one kind for whole files, each for as long as its record holds. */
export class KeptResults<Result extends { readonly unit: TranslationUnit }> {
  private readonly entries: LruCache<string, Entry<Result>>;

  /** @param capacity in characters of the files' texts */
  constructor(
    private readonly store: Store,
    capacity: number,
    private readonly compute: (path: string, record: Dependencies) => Result | undefined,
  ) {
    this.entries = new LruCache(capacity, ({ result }) => Math.max(LEAST_WEIGHT, result?.unit.text.length ?? 0));
  }

  /** Whatever the result depends on, `asker` then depends on too. */
  get(path: string, asker: Dependencies): Result | undefined {
    let entry = this.entries.get(path);
    if (!entry || !this.store.holds(entry.record)) {
      const record = this.store.newRecord();
      this.entries.set(path, (entry = { result: this.compute(path, record), record }));
    }
    asker.parts.add(entry.record);
    return entry.result;
  }
}
