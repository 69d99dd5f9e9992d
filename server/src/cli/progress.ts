/** Short runs show nothing. A terminal gets one line that is redrawn, and a log a new line now and then. */
const TERMINAL = { delay: 1000, interval: 100 };
const LOG = { delay: 10_000, interval: 10_000 };
const ERASE_LINE = "\r\x1b[K";

export class Progress {
  private readonly pace: typeof TERMINAL;
  private due: number;
  private drawn = false;

  constructor(
    private readonly verb: string,
    private readonly stream: Pick<NodeJS.WriteStream, "isTTY" | "write"> = process.stderr,
    private readonly now: () => number = Date.now,
  ) {
    this.pace = stream.isTTY ? TERMINAL : LOG;
    this.due = now() + this.pace.delay;
  }

  update(done: number, total: number): void {
    if (this.now() < this.due) return;
    this.due = this.now() + this.pace.interval;
    const line = `${this.verb}: ${done} of ${total} files`;
    this.drawn = this.stream.isTTY;
    this.stream.write(this.drawn ? ERASE_LINE + line : `${line}\n`);
  }

  finish(): void {
    if (this.drawn) this.stream.write(ERASE_LINE);
  }
}
