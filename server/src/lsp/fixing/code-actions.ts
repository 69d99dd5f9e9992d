import {
  type CancellationToken,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  LSPErrorCodes,
  ResponseError,
} from "vscode-languageserver";
import type { Steps } from "../../source/steps";
import type { Backlog } from "../backlog";
import { FIX_ALL_KIND } from "../protocol";
import type { OpenFile, Session } from "../session";
import { pathOf } from "../uris";
import { Menu, type Offer } from "./menu";
import { workspaceEdit } from "./routes";

export const CODE_ACTION_KINDS = [CodeActionKind.QuickFix, FIX_ALL_KIND];

/** What finds an action again when it is resolved. */
interface Ticket {
  readonly request: CodeActionParams;
  readonly version: number | undefined;
  readonly index: number;
}

const textChanged = (message: string): Error => new ResponseError(LSPErrorCodes.ContentModified, message);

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
    const resolves = session.capabilities.textDocument?.codeAction?.resolveSupport?.properties.includes("edit");
    try {
      return await this.withOffers(request, token, (offers) =>
        offers.flatMap((offer, index) => {
          if (!resolves) return this.withEdit(offer) ?? [];
          return offer.edits ? { ...offer.action, data: { request, version, index } satisfies Ticket } : offer.action;
        }),
      );
    } catch (error) {
      if (error instanceof ResponseError) throw error;
      session.logFault("Code actions", error);
      return null;
    }
  }

  async resolve(action: CodeAction, token: CancellationToken): Promise<CodeAction> {
    const ticket = action.data as Ticket | undefined;
    if (!ticket) return action;
    const outdated = textChanged("The code changed after this fix was offered.");
    if (this.versionOf(ticket.request) !== ticket.version) throw outdated;
    return this.withOffers(ticket.request, token, (offers) => {
      const offer = offers[ticket.index];
      if (offer?.action.title !== action.title) throw outdated;
      return this.withEdit(offer) ?? action;
    });
  }

  /** `use` runs before any further message is heard, so the offers are for the text as it is then. */
  private async withOffers<Answer extends object>(
    request: CodeActionParams,
    token: CancellationToken,
    use: (offers: Offer[]) => Answer,
  ): Promise<Answer> {
    const { session } = this;
    const { uri } = request.textDocument;
    const version = this.versionOf(request);
    // A change in another file outdates the analysis but not the request, which then starts again.
    for (;;) {
      if (token.isCancellationRequested)
        throw new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
      if (this.versionOf(request) !== version) throw textChanged("The code changed while its fixes were worked out.");
      const file = session.openFile(uri);
      if (!file) return use([]);
      const isWanted = (): boolean =>
        !token.isCancellationRequested &&
        this.versionOf(request) === version &&
        session.openFile(uri)?.analysis === file.analysis;
      const answer = await this.backlog.answer(this.answering(file, request, use), isWanted);
      if (answer) return answer;
    }
  }

  /** Undefined when a file that the offers may rest on has changed. */
  private *answering<Answer>(
    file: OpenFile,
    request: CodeActionParams,
    use: (offers: Offer[]) => Answer,
  ): Steps<Answer | undefined> {
    const { session } = this;
    const offers = yield* new Menu(session, file).offers(request);
    // A fix may rest on any file. One that read others is worth a look at the disk even when the client watches it.
    const mustCheck = offers.length > 0 && (!session.clientWatchesFiles || file.analysis.readsOtherFiles);
    return mustCheck && session.catchUp() ? undefined : use(offers);
  }

  /** Undefined when it turns out to change nothing. */
  private withEdit({ action, edits }: Offer): CodeAction | undefined {
    const made = edits?.();
    if (!made) return action;
    return made.length > 0 ? { ...action, edit: workspaceEdit(this.session, made) } : undefined;
  }

  private versionOf({ textDocument }: CodeActionParams): number | undefined {
    return this.session.documents.get(pathOf(textDocument.uri))?.version;
  }
}
