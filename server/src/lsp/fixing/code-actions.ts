import {
  type CancellationToken,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
  LSPErrorCodes,
  MessageType,
  ResponseError,
} from "vscode-languageserver";
import type { Steps } from "../../source/steps";
import type { Backlog } from "../backlog";
import { FIX_ALL_KIND } from "../protocol";
import type { OpenFile, Session } from "../session";
import { pathOf } from "../uris";
import { tell } from "./commands";
import { Menu, type MenuKind, type Offer } from "./menu";
import { workspaceEdit } from "./routes";

export const CODE_ACTION_KINDS = [CodeActionKind.QuickFix, FIX_ALL_KIND];

/** What finds an action again when it is resolved. */
interface Ticket {
  readonly request: CodeActionParams;
  readonly version: number | undefined;
  readonly identity: string | undefined;
}

const NOT_AS_OFFERED =
  "nothing was changed, because the fix did not turn out as its title said. Open the quick fixes again to see what is offered now.";

/** Editors ask at every move of the cursor, so the work gives way to each message, and ends with an edit or a cancellation. */
export class CodeActions {
  constructor(
    private readonly session: Session,
    private readonly backlog: Backlog,
  ) {}

  async list(
    { textDocument, range, context }: CodeActionParams,
    token: CancellationToken,
  ): Promise<CodeAction[] | null> {
    const { session } = this;
    const request = { textDocument, range, context: { only: context.only, diagnostics: [] } };
    const version = this.versionOf(request);
    const resolved = session.capabilities.textDocument?.codeAction?.resolveSupport?.properties ?? [];
    const isCursorMove = context.triggerKind === CodeActionTriggerKind.Automatic;
    const menu = isCursorMove && resolved.includes("edit") && resolved.includes("command") ? "foreseen" : "checked";
    const present = (offer: Offer): CodeAction[] => {
      const { action, edits, identity, isForeseen } = offer;
      if (!resolved.includes("edit")) return [this.completed(offer) ?? []].flat();
      const ticket: Ticket = { request, version, identity };
      return [edits || isForeseen ? { ...action, data: ticket } : action];
    };
    try {
      return await this.withOffers(request, version, menu, token, (offers) => offers.flatMap(present));
    } catch (error) {
      if (error instanceof ResponseError) throw error;
      session.logFault("Code actions", error);
      return null;
    }
  }

  async resolve(action: CodeAction, token: CancellationToken): Promise<CodeAction> {
    const ticket = action.data as Ticket | undefined;
    if (!ticket) return action;
    const pick = (offers: Offer[]): CodeAction[] =>
      offers
        .filter(({ identity, isForeseen }) => identity === ticket.identity && !isForeseen)
        .map((offer) => ({ ...this.completed(offer), ...action }));
    // A suppression need not wait for the check of the fixes beside it.
    for (const menu of ["foreseen", "checked"] as const) {
      const [resolved] = await this.withOffers(ticket.request, ticket.version, menu, token, pick);
      if (resolved) return resolved;
    }
    tell(this.session, MessageType.Warning, NOT_AS_OFFERED);
    return action;
  }

  /** `use` runs before any further message is heard, so the offers are for the text as it is then. */
  private async withOffers<Answer extends object>(
    request: CodeActionParams,
    version: number | undefined,
    menu: MenuKind,
    token: CancellationToken,
    use: (offers: Offer[]) => Answer,
  ): Promise<Answer> {
    const { session } = this;
    const { uri } = request.textDocument;
    // A change in another file outdates the analysis but not the request, which then starts again.
    for (;;) {
      if (token.isCancellationRequested)
        throw new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
      if (this.versionOf(request) !== version)
        throw new ResponseError(LSPErrorCodes.ContentModified, "The code changed after its fixes were asked for.");
      const file = session.openFile(uri);
      if (!file) return use([]);
      const isWanted = (): boolean =>
        !token.isCancellationRequested &&
        this.versionOf(request) === version &&
        session.openFile(uri)?.analysis === file.analysis;
      const answer = await this.backlog.answer(this.answering(file, menu, request, use), isWanted);
      if (answer) return answer;
    }
  }

  /** Undefined when a file that the offers may rest on has changed. */
  private *answering<Answer>(
    file: OpenFile,
    menu: MenuKind,
    request: CodeActionParams,
    use: (offers: Offer[]) => Answer,
  ): Steps<Answer | undefined> {
    const { session } = this;
    const offers = yield* new Menu(session, file, menu).offers(request);
    // A fix may rest on any file. One that read others is worth a look at the disk even when the client watches it.
    const mustCheck = offers.length > 0 && (!session.clientWatchesFiles || file.analysis.readsOtherFiles);
    return mustCheck && session.catchUp() ? undefined : use(offers);
  }

  /** Undefined when it turns out to change nothing. */
  private completed({ action, edits }: Offer): CodeAction | undefined {
    const made = edits?.();
    if (!made) return action;
    return made.length > 0 ? { ...action, edit: workspaceEdit(this.session, made) } : undefined;
  }

  private versionOf({ textDocument }: CodeActionParams): number | undefined {
    return this.session.documents.get(pathOf(textDocument.uri))?.version;
  }
}
