import { isDeepStrictEqual } from "node:util";
import type { Backlog } from "./backlog";
import type { Change } from "./changes";
import { type Outcome, Outcomes } from "./outcomes";
import { STATUS_METHOD } from "./protocol";
import type { Session } from "./session";
import { SettingsReporter } from "./settings-reporter";

/** A draft is completed after a pause in typing. */
const SETTLING_DELAY_MS = 300;

/** Pushes diagnostics and status. A finding waits on no timer: only edits that have already arrived are taken together. */
export class Publisher {
  /** The latest is published first, so that typing does not wait for the many files that a bulk fix has changed. */
  private readonly edited = new Set<string>();
  /** Published after the edited ones, one at a time, so that typing in a header stays quick. */
  private readonly affected = new Set<string>();
  private readonly published = new Map<string, Outcome>();
  /** The documents whose last outcome was a draft. */
  private readonly unsettled = new Set<string>();
  private readonly settling = setTimeout(() => void this.settle(), SETTLING_DELAY_MS).unref();
  /** Counts what can outdate an outcome. */
  private changes = 0;
  private readonly outcomes: Outcomes;
  private readonly settingsReporter: SettingsReporter;
  private state: "held" | "idle" | "running" = "held";

  constructor(
    private readonly session: Session,
    private readonly backlog: Backlog,
  ) {
    this.outcomes = new Outcomes(session);
    this.settingsReporter = new SettingsReporter(session);
    session.onChange((change) => this.note(change));
    session.onAffected((paths) => {
      for (const path of paths) this.affected.add(path);
      void this.run();
    });
  }

  /** Nothing is published before this, so that no finding shows that the settings would have removed. */
  start(): void {
    this.state = "idle";
    void this.run();
  }

  private note(change: Change): void {
    if (change.kind === "edit") {
      this.edited.delete(change.path);
      this.edited.add(change.path);
    } else if (change.kind === "close") {
      // A document whose file is gone is still open.
      if (this.session.documents.has(change.path)) this.affected.add(change.path);
      else this.clear(change.path);
    }
    void this.run();
  }

  private clear(path: string): void {
    const uri = this.published.get(path)?.status.uri;
    for (const known of [this.edited, this.affected, this.published, this.unsettled]) known.delete(path);
    this.outcomes.forget(path);
    if (uri !== undefined) void this.session.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  private async run(): Promise<void> {
    this.changes++;
    if (this.state !== "idle") return;
    this.state = "running";
    for (let path = await this.next(); path !== undefined; path = await this.next()) await this.publish(path);
    this.state = "idle";
    if (this.unsettled.size > 0) this.settling.refresh();
    this.session.guard("Reporting settings mistakes", () => this.settingsReporter.report());
  }

  private async next(): Promise<string | undefined> {
    await this.backlog.cleared();
    return [...this.edited].at(-1) ?? [...this.affected][0];
  }

  /** A change cuts it short, so that the newest text goes first. The functions checked so far are not lost. */
  private async publish(path: string): Promise<void> {
    const { session } = this;
    session.catchUpAround(path);
    this.edited.delete(path);
    this.affected.delete(path);
    if (!session.documents.has(path)) return;
    const { changes } = this;
    const steps = this.outcomes.first(path, !this.published.has(path));
    const draft = await this.backlog.perform(steps, () => changes === this.changes);
    if (draft) this.send(path, draft);
    if (!draft || draft.next === "stage") this.affected.add(path);
    else if (draft.next) this.unsettled.add(path);
    else this.unsettled.delete(path);
  }

  /** Completes the drafts. A change ends it, and publishes anew. */
  private async settle(): Promise<void> {
    const { changes } = this;
    const isWanted = (): boolean => changes === this.changes && this.state === "idle";
    // A path that is added again comes round again.
    for (const path of this.unsettled) {
      await this.backlog.cleared();
      const steps = this.outcomes.complete(path, this.published.get(path)?.status.isPartial === true);
      const draft = isWanted() && (await this.backlog.performWhenIdle(steps, isWanted));
      if (!draft || !isWanted()) return;
      this.send(path, draft, "if it differs");
      this.unsettled.delete(path);
      if (draft.next) this.unsettled.add(path);
    }
  }

  private send(path: string, { diagnostics, status }: Outcome, when?: "if it differs"): void {
    const { connection, documents } = this.session;
    const document = documents.get(path);
    if (!document) return;
    const last = this.published.get(path);
    if (!when || !isDeepStrictEqual(diagnostics, last?.diagnostics))
      void connection.sendDiagnostics({ uri: document.uri, version: document.version, diagnostics });
    if (!isDeepStrictEqual(status, last?.status)) void connection.sendNotification(STATUS_METHOD, status);
    this.published.set(path, { diagnostics, status });
  }
}
