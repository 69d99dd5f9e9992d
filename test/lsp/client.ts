import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { PassThrough } from "node:stream";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionTriggerKind,
  type ConfigurationParams,
  createMessageConnection,
  type Diagnostic,
  type FileChangeType,
  type InitializeResult,
  type MessageConnection,
  type Position,
  type PublishDiagnosticsParams,
  type ShowMessageParams,
  StreamMessageReader,
  StreamMessageWriter,
  TextDocumentEdit,
  type TextEdit,
} from "vscode-languageserver/node";
import { DIST } from "../../scripts/lib/paths";

export const PUBLISH = "textDocument/publishDiagnostics";

export const FULL_CAPABILITIES: ClientCapabilities = {
  textDocument: { codeAction: { disabledSupport: true } },
  workspace: {
    configuration: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true },
    didChangeConfiguration: { dynamicRegistration: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
    inlayHint: { refreshSupport: true },
  },
};

interface Options {
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  readonly folders?: readonly string[];
  readonly capabilities?: ClientCapabilities;
  readonly initializationOptions?: unknown;
  /** The bundle in dist/ and its arguments. */
  readonly command?: readonly [string, ...string[]];
  readonly nodeOptions?: readonly string[];
  readonly env?: NodeJS.ProcessEnv;
  /** The workspace of another client, in place of a new one. */
  readonly root?: string;
}

/** A client of the bundled server, over a temporary workspace. Both go away with the test. */
export class TestClient {
  readonly root: string;
  /** Every notification and request from the server, in order. */
  readonly received: { readonly method: string; readonly params: unknown }[] = [];
  /** The `strsafeLens` section by folder name. Other requests, and other folders, are answered with null. */
  settings: Record<string, unknown> = {};
  readonly connection: MessageConnection;
  readonly exited: Promise<unknown[]>;
  initializeResult?: InitializeResult;
  private readonly server: ChildProcessWithoutNullStreams;
  private readonly outgoing = new PassThrough({ highWaterMark: 1 << 20 });
  private readonly documents = new Map<string, TextDocument>();
  private readonly listeners = new Set<() => void>();

  private constructor({ command: [bundle, ...args] = ["server.js"], nodeOptions = [], env, root }: Options) {
    this.root = root ?? realpathSync(mkdtempSync(path.join(tmpdir(), "strsafe lens é-")));
    const server = (this.server = spawn(process.execPath, [...nodeOptions, path.join(DIST, bundle), ...args], {
      env: { ...process.env, ...env },
    }));
    server.stderr.pipe(process.stderr, { end: false });
    this.outgoing.pipe(server.stdin);
    this.exited = once(server, "exit");
    this.connection = createMessageConnection(
      new StreamMessageReader(server.stdout),
      new StreamMessageWriter(this.outgoing),
    );
    this.connection.onNotification((method, params) => this.record(method, params));
    this.connection.onUnhandledProgress((params) => this.record("$/progress", params));
    this.connection.onRequest((method, params) => {
      this.record(method, params);
      if (method !== "workspace/configuration") return null;
      const folders = Object.keys(this.settings);
      return (params as ConfigurationParams).items.map(
        ({ scopeUri }) => this.settings[folders.find((name) => this.uri(name) === scopeUri) ?? ""] ?? null,
      );
    });
    // So that what is waiting fails at once when the server dies.
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
    onTestFinished(async () => {
      this.connection.dispose();
      server.kill();
      await this.exited;
      rmSync(this.root, { recursive: true, force: true });
    });
  }

  static async start(options: Options = {}): Promise<TestClient> {
    const { files = {}, folders = ["."], capabilities = FULL_CAPABILITIES, initializationOptions } = options;
    const client = new TestClient(options);
    for (const [name, contents] of Object.entries(files)) client.write(name, contents);
    const workspaceFolders = folders.map((name) => ({ name, uri: client.uri(name) }));
    client.initializeResult = await client.request("initialize", {
      processId: null,
      workspaceFolders,
      capabilities,
      initializationOptions,
    });
    await client.notify("initialized", {});
    return client;
  }

  /** A name that is already a URI stays as it is. */
  uri(name: string): string {
    return /^\w+:/.test(name) ? name : pathToFileURL(path.join(this.root, name)).href;
  }

  write(name: string, contents: string | Uint8Array): void {
    mkdirSync(path.dirname(path.join(this.root, name)), { recursive: true });
    writeFileSync(path.join(this.root, name), contents);
  }

  read(name: string): string {
    return readFileSync(path.join(this.root, name), "utf8");
  }

  bytes(name: string): Buffer {
    return readFileSync(path.join(this.root, name));
  }

  request<T>(method: string, params: object): Promise<T> {
    return this.connection.sendRequest(method, params);
  }

  notify(method: string, params: object): Promise<void> {
    return this.connection.sendNotification(method, params);
  }

  /** Delivers what an action sends in one piece, as a server that was busy meanwhile would find it. */
  async atOnce(action: () => void): Promise<void> {
    this.outgoing.unpipe();
    action();
    // Messages are written in order, so the others are out once this one is.
    await this.notify("$/setTrace", { value: "off" });
    this.server.stdin.write(this.outgoing.read());
    this.outgoing.pipe(this.server.stdin);
  }

  all<T>(method: string): T[] {
    return this.received.filter((message) => message.method === method).map(({ params }) => params as T);
  }

  /** Runs an action, and waits for the first matching message from then on. */
  async after<T>(action: () => unknown, method: string, matches: (params: T) => boolean = () => true): Promise<T> {
    const seen = this.all(method).length;
    await action();
    return new Promise((resolve, reject) => {
      const disposal = this.connection.onDispose(() => reject(new Error(`The server ended before it sent ${method}`)));
      const check = (): void => {
        const match = this.all<T>(method).slice(seen).findIndex(matches);
        if (match < 0) return;
        this.listeners.delete(check);
        disposal.dispose();
        resolve(this.all<T>(method)[seen + match] as T);
      };
      this.listeners.add(check);
      check();
    });
  }

  async diagnosticsAfter(
    name: string,
    action: () => unknown,
    matches: (published: PublishDiagnosticsParams) => boolean = () => true,
  ): Promise<Diagnostic[]> {
    const isWanted = (published: PublishDiagnosticsParams): boolean =>
      sameUri(published.uri, this.uri(name)) && matches(published);
    return (await this.after(action, PUBLISH, isWanted)).diagnostics;
  }

  open(name: string, text = this.read(name), languageId = "c"): Promise<Diagnostic[]> {
    const uri = this.uri(name);
    this.documents.set(name, TextDocument.create(uri, languageId, 1, text));
    return this.diagnosticsAfter(name, () =>
      this.notify("textDocument/didOpen", { textDocument: { uri, languageId, version: 1, text } }),
    );
  }

  /** Replaces the first `before` in an open document, without waiting for the server. */
  type(name: string, before: string, after: string): Promise<void> {
    const document = this.document(name);
    const start = document.getText().indexOf(before);
    const contentChanges = [
      { range: { start: document.positionAt(start), end: document.positionAt(start + before.length) }, text: after },
    ];
    TextDocument.update(document, contentChanges, document.version + 1);
    return this.notify("textDocument/didChange", {
      textDocument: { uri: document.uri, version: document.version },
      contentChanges,
    });
  }

  edit(name: string, before: string, after: string): Promise<Diagnostic[]> {
    return this.diagnosticsAfter(
      name,
      () => this.type(name, before, after),
      ({ version }) => version === this.document(name).version,
    );
  }

  close(name: string): Promise<void> {
    return this.notify("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  reportOnDisk(name: string, type: FileChangeType): Promise<void> {
    return this.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: this.uri(name), type }] });
  }

  /** The place of the `|` in a piece of an open document's text, or else its start. */
  at(name: string, piece: string): { textDocument: { uri: string }; position: Position } {
    const document = this.document(name);
    const offset = document.getText().indexOf(piece.replace("|", "")) + Math.max(0, piece.indexOf("|"));
    return { textDocument: { uri: document.uri }, position: document.positionAt(offset) };
  }

  codeActions(name: string, piece: string, only?: readonly string[]): Promise<CodeAction[]> {
    const { textDocument, position } = this.at(name, piece);
    return this.request("textDocument/codeAction", {
      textDocument,
      range: { start: position, end: position },
      context: { diagnostics: [], only },
    });
  }

  /** As an editor asks at a move of the cursor. */
  lightBulb(name: string, piece: string): Promise<CodeAction[]> {
    const { textDocument, position } = this.at(name, piece);
    const context = { diagnostics: [], triggerKind: CodeActionTriggerKind.Automatic };
    return this.request("textDocument/codeAction", {
      textDocument,
      range: { start: position, end: position },
      context,
    });
  }

  /** Runs an action's command, and gives the message that it ends with. */
  async execute({ command }: CodeAction = { title: "" }): Promise<string> {
    const run = (): unknown => this.request("workspace/executeCommand", { ...command });
    return (await this.after<ShowMessageParams>(run, "window/showMessage")).message;
  }

  /** A file's text with an action's edits made. */
  applied(name: string, action: CodeAction | undefined): string {
    const changes = (action?.edit?.documentChanges ?? []).filter((change) => TextDocumentEdit.is(change));
    const edits = changes
      .filter(({ textDocument }) => sameUri(textDocument.uri, this.uri(name)))
      .flatMap((change) => change.edits as TextEdit[]);
    return withEdits(this.documents.get(name)?.getText() ?? this.read(name), edits);
  }

  private document(name: string): TextDocument {
    const document = this.documents.get(name);
    if (!document) throw new Error(`${name} is not open`);
    return document;
  }

  private record(method: string, params: unknown): void {
    this.received.push({ method, params });
    for (const listener of this.listeners) listener();
  }
}

/** Encoders differ in what they escape, and in the case of a drive letter. */
const sameUri = (a: string, b: string): boolean =>
  decodeURIComponent(a).toLowerCase() === decodeURIComponent(b).toLowerCase();

export const withEdits = (text: string, edits: readonly TextEdit[]): string =>
  TextDocument.applyEdits(TextDocument.create("", "c", 0, text), [...edits]);

export const codes = (diagnostics: readonly Diagnostic[]): unknown[] => diagnostics.map(({ code }) => code);

export const UNSAFE =
  "#include <windows.h>\nvoid greet(const char *who) {\n  char name[16];\n  strcpy(name, who);\n  puts(name);\n}\n";
export const OVERFLOW = UNSAFE.replace("name, who", 'name, "far too long for the array"');

/** The fix of put.c adds a size parameter, which changes all three files. */
export const CALLED = {
  "put.h": "#include <windows.h>\nvoid put(char *out, const char *s);\n",
  "put.c": '#include "put.h"\n\nvoid put(char *out, const char *s) { strcpy(out, s); }\n',
  "main.c":
    '#include "put.h"\nint main(int n, char **v) { char a[32], b[64]; put(a, v[1]); put(b, v[1]); return n; }\n',
};
