import type { Dependencies, Store } from "../program/store";
import { LruCache } from "./lru-cache";

interface Entry<Result> {
  readonly result: Result;
  readonly record: Dependencies;
}

/** The most recent results of one kind, each for as long as its record holds. */
export class KeptResults<Result> {
  private readonly entries: LruCache<string, Entry<Result>>;

  constructor(
    private readonly store: Store,
    capacity: number,
    private readonly compute: (path: string, record: Dependencies) => Result,
  ) {
    this.entries = new LruCache(capacity);
  }

  /** Whatever the result depends on, `asker` then depends on too. */
  get(path: string, asker: Dependencies): Result {
    let entry = this.current(path);
    if (!entry) {
      const record = this.store.newRecord();
      this.entries.set(path, (entry = { result: this.compute(path, record), record }));
    }
    asker.parts.add(entry.record);
    return entry.result;
  }

  /** A file's result, but only if it need not be worked out. */
  ifKept(path: string, asker: Dependencies): Result | undefined {
    return this.current(path) && this.get(path, asker);
  }

  private current(path: string): Entry<Result> | undefined {
    const entry = this.entries.get(path);
    return entry && this.store.holds(entry.record) ? entry : undefined;
  }
}
