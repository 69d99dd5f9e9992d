import {
  type CancellationToken,
  type Connection,
  createConnection,
  type InitializeParams,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver/node";
import { version } from "../../../package.json";
import { tuneCompiler } from "../engine/tuning";
import { initSyntax } from "../syntax/parse/grammars";
import { Background } from "./background/background";
import { Backlog } from "./backlog";
import { EditorSettings } from "./editor-settings";
import { completions, explanation, hints, hover, signatureHelp } from "./explanations";
import { CODE_ACTION_KINDS, CodeActions } from "./fixing/code-actions";
import { COMMANDS, serveCommands } from "./fixing/commands";
import { EXPLAIN_METHOD } from "./protocol";
import { Publisher } from "./publisher";
import { Session } from "./session";
import { synchronize, watchFiles } from "./synchronization";
import { pathOf } from "./uris";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, save: true, change: TextDocumentSyncKind.Incremental },
  hoverProvider: true,
  inlayHintProvider: true,
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
  completionProvider: { triggerCharacters: [",", " "] },
  codeActionProvider: { codeActionKinds: CODE_ACTION_KINDS, resolveProvider: true },
  executeCommandProvider: { commands: Object.values(COMMANDS) },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Serves LSP on standard input and output. */
export function startServer(wasmFolder: string): void {
  const backlog = new Backlog();
  const connection = createConnection(process.stdin, process.stdout, backlog.connectionOptions);
  // Once a flag has changed, Node compiles its own modules from source, so the streams are opened first.
  tuneCompiler();
  const syntaxReady = initSyntax(wasmFolder);
  connection.onInitialize(async (params) => {
    await syntaxReady;
    serve(connection, backlog, params, wasmFolder);
    return { capabilities: CAPABILITIES, serverInfo: { name: "Strsafe Lens", version } };
  });
  connection.listen();
}

function serve(connection: Connection, backlog: Backlog, params: InitializeParams, wasmFolder: string): void {
  const session = new Session(connection, params.capabilities);
  const publisher = new Publisher(session, backlog);
  const background = new Background(session, wasmFolder);
  const settings = new EditorSettings(session, params);
  // Such as a registration that the client refuses. Node would otherwise end the process.
  process.on("unhandledRejection", (error) => session.logFault("A background task", error));

  synchronize(session);
  serveCommands(session);
  connection.onInitialized(() => {
    void watchFiles(session);
    background.waitFor(settings.follow().finally(() => publisher.start()));
  });

  const answering =
    <Request, Answer>(activity: string, answer: (session: Session, request: Request) => Answer) =>
    (request: Request, token: CancellationToken): Answer | null => {
      if (token.isCancellationRequested)
        throw new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
      return session.guard(activity, () => answer(session, request));
    };
  connection.onHover(answering("Hover", hover));
  connection.onRequest(EXPLAIN_METHOD, answering("Explaining", explanation));
  connection.onSignatureHelp(answering("Signature help", signatureHelp));
  connection.onCompletion(answering("Completion", completions));
  const codeActions = new CodeActions(session, backlog);
  connection.onCodeAction((request, token) => codeActions.list(request, token));
  connection.onCodeActionResolve((action, token) => codeActions.resolve(action, token));
  connection.languages.inlayHint.on(
    answering("Inlay hints", (_, request) =>
      settings.showsInlayHints(pathOf(request.textDocument.uri)) ? hints(session, request) : [],
    ),
  );
  if (params.capabilities.workspace?.inlayHint?.refreshSupport) {
    const refreshHints = (): void => void connection.languages.inlayHint.refresh();
    session.onAffected(refreshHints);
    session.onChange(({ kind }) => kind === "settings" && refreshHints());
  }
}
