// What a code action does when it is no edit of a document, and the requests with which a client carries out a plan.
import { basename } from "node:path";
import { MessageType, ShowMessageNotification } from "vscode-languageserver";
import { reasonOf } from "../../project/disk";
import { SETTINGS_FILE } from "../../project/file-kinds";
import { ruleById } from "../../rules/index";
import { type FixPlan, TEXT_METHOD, WRITE_METHOD, type WriteParams } from "../protocol";
import type { Session } from "../session";
import { pathOf } from "../uris";
import { settingsFileFor, turnRuleOff } from "./rule-switch";
import { writeGroups } from "./writing";

export const COMMANDS = {
  /** Takes a `FixPlan`. */
  writePlan: "strsafeLens.server.writePlan",
  /** Takes the text to show. */
  showReason: "strsafeLens.server.showReason",
  /** Takes a document's URI and a rule. */
  turnRuleOff: "strsafeLens.server.turnRuleOff",
} as const;

/** Some editors turn [text](target) in a message into a link, and a user's text must stay text. */
export function tell({ connection }: Session, type: MessageType, text: string): void {
  const message = `Strsafe Lens: ${text.replaceAll("](", "] (")}`;
  void connection.sendNotification(ShowMessageNotification.type, { type, message });
}

const nameOf = (uri: string): string => basename(pathOf(uri));

export function serveCommands(session: Session): void {
  const { connection, project } = session;
  connection.onRequest(WRITE_METHOD, (params: WriteParams) => writeGroups(session, params));
  connection.onRequest(TEXT_METHOD, ({ uri }: { uri: string }) => project.textOf(pathOf(uri)) ?? null);
  connection.onExecuteCommand(async ({ command, arguments: [first, second] = [] }) => {
    if (command === COMMANDS.writePlan) await writePlan(session, first as FixPlan);
    else if (command === COMMANDS.showReason) tell(session, MessageType.Info, String(first));
    else if (command === COMMANDS.turnRuleOff) switchOff(session, String(first), String(second));
    return null;
  });
}

async function writePlan(session: Session, plan: FixPlan): Promise<void> {
  const uris = plan.groups.flat().map(({ uri }) => uri);
  const typedIn = uris.find((uri) => !session.standingOf(pathOf(uri)).isSaved);
  const refusal = typedIn
    ? { culprit: typedIn, reason: "it has unsaved changes" }
    : (await writeGroups(session, plan)).refusals[0];
  if (refusal)
    tell(
      session,
      MessageType.Warning,
      `nothing was changed, because of ${nameOf(refusal.culprit)}: ${refusal.reason}.`,
    );
  else tell(session, MessageType.Info, `changed and saved ${uris.map(nameOf).join(", ")}. Reload what you have open.`);
}

function switchOff(session: Session, uri: string, id: string): void {
  const rule = ruleById(id);
  const file = settingsFileFor(pathOf(uri), session.roots);
  if (!rule || !file) return;
  try {
    turnRuleOff(file, rule.id);
  } catch (error) {
    return tell(session, MessageType.Warning, `${SETTINGS_FILE} was left as it was: ${reasonOf(error)}.`);
  }
  session.apply({ kind: "disk", path: file, event: "changed" });
  tell(session, MessageType.Info, `${rule.id} is now off, in ${file}.`);
}
