import { createConnection, type InitializeParams, type ServerCapabilities, TextDocumentSyncKind, type Connection } from "vscode-languageserver/node";
import { version } from "../../../package.json";
import { initSyntax } from "../syntax/grammars";
import { Background } from "./background/background";
import { CODE_ACTION_KINDS, codeActions } from "./code-actions";
import { EditorSettings } from "./editor-settings";
import { completions, hints, hover, signatureHelp } from "./explanations";
import { Publisher } from "./publisher";
import { Session } from "./session";
import { synchronize, watchFiles } from "./synchronization";
import { pathOf } from "./uris";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  hoverProvider: true,
  inlayHintProvider: true,
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
  completionProvider: { triggerCharacters: [",", " "] },
  codeActionProvider: { codeActionKinds: CODE_ACTION_KINDS },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Serves LSP on standard input and output. */
export function startServer(wasmFolder: string): void {
  const syntaxReady = initSyntax(wasmFolder);
  const connection = createConnection(process.stdin, process.stdout);
  connection.onInitialize(async (params) => {
    await syntaxReady;
    serve(connection, params, wasmFolder);
    return { capabilities: CAPABILITIES, serverInfo: { name: "Strsafe Lens", version } };
  });
  connection.listen();
}

function serve(connection: Connection, params: InitializeParams, wasmFolder: string): void {
  const session = new Session(connection, params.capabilities);
  const publisher = new Publisher(session);
  new Background(session, wasmFolder);
  const settings = new EditorSettings(session, params);
  // Such as a registration that the client refuses. Node would otherwise end the process.
  process.on("unhandledRejection", (error) => session.logFault("A background task", error));

  synchronize(session);
  connection.onInitialized(() => {
    void watchFiles(session);
    void settings.follow().finally(() => publisher.start());
  });

  connection.onHover((request) => session.guard("Hover", () => hover(session, request)));
  connection.onSignatureHelp((request) => session.guard("Signature help", () => signatureHelp(session, request)));
  connection.onCompletion((request) => session.guard("Completion", () => completions(session, request)));
  connection.onCodeAction((request) => session.guard("Code actions", () => codeActions(session, request)));
  connection.languages.inlayHint.on((request) =>
    session.guard("Inlay hints", () => (settings.showsInlayHints(pathOf(request.textDocument.uri)) ? hints(session, request) : [])),
  );
  if (params.capabilities.workspace?.inlayHint?.refreshSupport) {
    const refreshHints = (): void => void connection.languages.inlayHint.refresh();
    session.onAffected(refreshHints);
    session.onChange(({ kind }) => kind === "settings" && refreshHints());
  }
}
