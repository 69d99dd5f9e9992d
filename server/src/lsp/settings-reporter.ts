import { basename } from "node:path";
import { MessageType, ShowMessageNotification } from "vscode-languageserver";
import type { SettingsProblem } from "../project/settings/problem";
import { settingsDiagnostic } from "./diagnostics";
import type { Session } from "./session";

/** Shows mistakes in settings and build files as diagnostics on those files. */
export class SettingsReporter {
  private reported: readonly SettingsProblem[] = [];

  constructor(private readonly session: Session) {}

  report(): void {
    const { connection, project } = this.session;
    const problems = [...project.problems];
    if (JSON.stringify(problems) === JSON.stringify(this.reported)) return;
    for (const path of new Set([...this.reported, ...problems].map((problem) => problem.path))) {
      const diagnostics = problems.filter((problem) => problem.path === path).map(settingsDiagnostic);
      void connection.sendDiagnostics({ uri: this.session.uriOf(path), diagnostics });
    }
    // The settings file is seldom open, so its first error is also shown as a message.
    const error = problems.find(
      ({ path, severity }) => severity === "error" && !this.reported.some((known) => known.path === path),
    );
    if (error) {
      const message = `Strsafe Lens: ${basename(error.path)} has a mistake on line ${error.line}. It is listed among the problems.`;
      void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    }
    this.reported = problems;
  }
}
