/** Keeps the most recently used values, up to a total weight. The newest is kept however heavy it is. */
export class LruCache<Key, Value> {
  private readonly entries = new Map<Key, Value>();
  private weight = 0;

  constructor(
    private readonly capacity: number,
    private readonly weigh: (value: Value) => number = (): number => 1,
  ) {}

  get(key: Key): Value | undefined {
    const value = this.entries.get(key);
    if (value !== undefined && this.entries.delete(key)) this.entries.set(key, value);
    return value;
  }

  set(key: Key, value: Value): void {
    this.delete(key);
    this.weight += this.weigh(value);
    for (const oldest of this.entries.keys()) {
      if (this.weight <= this.capacity) break;
      this.delete(oldest);
    }
    this.entries.set(key, value);
  }

  deleteWhere(test: (value: Value, key: Key) => boolean): void {
    for (const [key, value] of this.entries) if (test(value, key)) this.delete(key);
  }

  clear(): void {
    this.entries.clear();
    this.weight = 0;
  }

  private delete(key: Key): void {
    const value = this.entries.get(key);
    if (this.entries.delete(key)) this.weight -= this.weigh(value as Value);
  }
}
