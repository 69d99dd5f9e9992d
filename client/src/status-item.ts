import { commands, Disposable, StatusBarAlignment, ThemeColor, window, workspace } from "vscode";
import type { FileStatus } from "../../server/src/lsp/protocol";
import { reopen } from "./fixing/documents";
import type { Server } from "./server";

const TARGETS = {
  "secure-crt": "Secure CRT",
  windows: "Windows",
  "windows-ce": "Windows CE",
  kernel: "Kernel",
  portable: "Portable",
};
const CHARACTER_SETS = { ansi: "ANSI", unicode: "Unicode" };

/** Shows the active file's target and character set, and whether any of it was skipped. */
export class StatusItem implements Disposable {
  private readonly item = window.createStatusBarItem("strsafeLens.status", StatusBarAlignment.Right, 100);
  private readonly statuses = new Map<string, FileStatus>();
  private readonly subscriptions: Disposable;
  private serverStopped = false;

  constructor(server: Server) {
    this.item.name = "Strsafe Lens";
    this.subscriptions = Disposable.from(
      this.item,
      server.onStatus((status) => {
        this.statuses.set(status.uri, status);
        this.render();
      }),
      server.onRunning((running) => {
        this.serverStopped = !running;
        if (!running) this.statuses.clear();
        this.render();
      }),
      window.onDidChangeActiveTextEditor(() => this.render()),
      workspace.onDidCloseTextDocument(({ uri }) => {
        this.statuses.delete(uri.toString());
        this.render();
      }),
    );
  }

  get text(): string {
    return this.item.text;
  }

  /** Reopens the active file in the encoding that it seems to have, or else lets the user pick one. */
  async reopenInEncoding(): Promise<void> {
    const document = window.activeTextEditor?.document;
    const encoding = document && this.statuses.get(document.uri.toString())?.misread;
    if (!encoding || !(await reopen(document, encoding)))
      await commands.executeCommand("workbench.action.editor.changeEncoding");
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private render(): void {
    const status = this.statuses.get(window.activeTextEditor?.document.uri.toString() ?? "");
    if (this.serverStopped) this.show("Strsafe Lens stopped", "Click to restart it.", "restartServer", true);
    else if (status?.misread) this.show("Wrong encoding", describeMisreading(status.misread), "reopenInEncoding", true);
    else if (status) this.show(...describe(status), "openSettings", status.skipped.length > 0, status.isPartial);
    else this.item.hide();
  }

  private show(text: string, tooltip: string, command: string, warning: boolean, isBusy = false): void {
    this.item.text = `$(${isBusy ? "loading~spin" : warning ? "warning" : "shield"}) ${text}`;
    this.item.tooltip = isBusy ? `Some functions are still being checked.\n${tooltip}` : tooltip;
    this.item.command = `strsafeLens.${command}`;
    this.item.backgroundColor = warning ? new ThemeColor("statusBarItem.warningBackground") : undefined;
    this.item.show();
  }
}

const describeMisreading = (encoding: string): string =>
  `Strsafe Lens: this file looks like ${encoding}, and saving it as it is read now destroys characters.\nClick to reopen it.`;

function describe({ target, targetReason, characterSet, skipped }: FileStatus): [text: string, tooltip: string] {
  const skips = skipped.map((reason) => `Not fully analysed: ${reason}`);
  if (!target)
    return ["Not analysed", skips[0] ?? "Strsafe Lens: this file is excluded by the settings, or was deleted."];
  const builds = characterSet ? CHARACTER_SETS[characterSet] : "ANSI + Unicode";
  const tooltip = [
    `Strsafe Lens target: ${TARGETS[target]}${targetReason ? `, because ${targetReason}` : ""}`,
    characterSet ? `Character set: ${builds}` : "Character set: not settled, so TCHAR code is checked in both builds",
    ...skips,
    "Click for the settings, where Target and Character Set change these.",
  ];
  return [`${TARGETS[target]} · ${builds}`, tooltip.join("\n")];
}
