export const NONE: readonly never[] = [];

export function appendTo<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** Copies nothing when either list is empty. */
export function joined<T>(first: readonly T[], second: readonly T[]): readonly T[] {
  if (first.length === 0) return second.length === 0 ? NONE : second;
  return second.length === 0 ? first : first.concat(second);
}

interface Store<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

export function cached<K, V>(store: Store<K, V>, key: K, compute: () => V): V {
  let value = store.get(key);
  if (value === undefined) store.set(key, (value = compute()));
  return value;
}

/** The last of the leading items that pass a test, as for `countWhile`. */
export function lastWhile<T>(items: readonly T[], test: (item: T) => boolean): T | undefined {
  const count = countWhile(items, test);
  return count > 0 ? items[count - 1] : undefined;
}

/** How many leading items pass a test that, once failed, fails for all the rest. */
export function countWhile<T>(items: readonly T[], test: (item: T) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (test(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A list is slow to read at -1 or `undefined`, which JavaScript takes for the name of a property. */
export const itemAt = <T>(items: readonly T[], index: number | undefined): T | undefined =>
  index === undefined ? undefined : items[index];
