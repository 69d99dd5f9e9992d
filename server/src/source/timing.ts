// Where the time goes, for `--timings`. While it is off, a phase costs one test.

export const PHASES = [
  "finding files",
  "cache",
  "loading grammars",
  "symbol index",
  "outline and headers",
  "parsing",
  "prefilter",
  "interpreter",
  "rules",
  "fixes",
  "reading and reporting",
] as const;

export type Phase = (typeof PHASES)[number];

/** In milliseconds. A phase that runs inside another is not counted in the outer one. */
export type Timings = Partial<Record<Phase, number>>;

let spent: Timings | undefined;
let current: Phase | undefined;
let since = 0;

/** Starts to time this thread. The result grows as time is spent. */
export const startTiming = (): Timings => (spent ??= {});

export const isTiming = (): boolean => spent !== undefined;

export function timed<T>(phase: Phase, run: () => T): T {
  if (!spent) return run();
  const outer = switchTo(phase, spent);
  try {
    return run();
  } finally {
    switchTo(outer, spent);
  }
}

/** Times a phase that waits. Nothing else may run beside it. */
export async function timedAsync(phase: Phase, run: () => Promise<void>): Promise<void> {
  const started = performance.now();
  await run();
  addTimings({ [phase]: performance.now() - started });
}

/** Takes in the time of another thread. */
export function addTimings(more: Timings): void {
  if (spent) for (const phase of PHASES) spent[phase] = (spent[phase] ?? 0) + (more[phase] ?? 0);
}

function switchTo(phase: Phase | undefined, timings: Timings): Phase | undefined {
  const [ended, now] = [current, performance.now()];
  if (ended) timings[ended] = (timings[ended] ?? 0) + now - since;
  [current, since] = [phase, now];
  return ended;
}
