// The editor's rows: a language server is started on one large file, and then typed at.
import { readFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import {
  type CodeAction,
  CodeActionTriggerKind,
  createMessageConnection,
  type Diagnostic,
  type MessageConnection,
  type PublishDiagnosticsParams,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { type FileStatus, STATUS_METHOD } from "../../server/src/lsp/protocol";
import { findExecutable, requireExecutable } from "../lib/executables";
import { type Command, measure, medians, percentile, strsafeLens } from "./measure";
import { megabytes, milliseconds, type Row } from "./table";

export const EDITED_FILE = "programs/cmd/builtins.c";
const KEYSTROKES = 40;
/** Those of the slower requests. */
const MENUS = 20;
const INTERRUPTION_MS = 10;
const ROUNDS = 3;

/** In milliseconds; all but the first two are 95th percentiles. */
interface Timings {
  readonly start: number;
  /** A long file gets its findings in stages. */
  readonly complete: number;
  readonly keystroke: number;
  readonly hover: number;
  /** Code actions as VS Code asks at a move of the cursor. */
  readonly lightBulb: number;
  /** Code actions that a person asks for, which are checked on their result first. */
  readonly menu: number;
  /** A keystroke that follows the light bulb. */
  readonly next: number;
  /** A keystroke that is sent while the menu is being worked out. */
  readonly during: number;
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

async function converse(connection: MessageConnection, file: string, isOurs: boolean): Promise<Timings> {
  const started = performance.now();
  const uri = pathToFileURL(file).href;
  const text = readFileSync(file, "utf8");
  let diagnostics: readonly Diagnostic[] = [];
  const send = (method: string, version: number, params: object): Promise<void> =>
    new Promise((resolve) => {
      connection.onNotification("textDocument/publishDiagnostics", (published: PublishDiagnosticsParams) => {
        if (published.uri !== uri || published.version !== version) return;
        diagnostics = published.diagnostics;
        resolve();
      });
      void connection.sendNotification(method, params);
    });

  const whole = new Promise<void>((resolve) =>
    connection.onNotification(STATUS_METHOD, ({ isPartial }: FileStatus) => (isPartial ? undefined : resolve())),
  );

  const capabilities = {
    textDocument: {
      hover: { contentFormat: ["markdown"] },
      publishDiagnostics: { versionSupport: true },
      codeAction: { resolveSupport: { properties: ["edit", "command"] } },
    },
  };
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: pathToFileURL(path.dirname(file)).href,
    capabilities,
  });
  await connection.sendNotification("initialized", {});
  await send("textDocument/didOpen", 1, { textDocument: { uri, languageId: "c", version: 1, text } });
  const start = performance.now() - started;
  if (isOurs) await whole;
  const complete = performance.now() - started;

  const lines = text.split(/\r?\n/);
  const line = lines.findIndex((content, index) => index > lines.length / 2 && /^\s+\w+ = .*;$/.test(content));
  const end = { line, character: lines[line]?.length ?? 0 };
  const buffers = lines.flatMap((content, at) => {
    const call = /\blstrc(?:py|at)W\(\s*(?=\w)/.exec(content);
    return call ? { line: at, character: call.index + call[0].length } : [];
  });
  const times: Record<Exclude<keyof Timings, "start" | "complete">, number[]> = {
    keystroke: [],
    hover: [],
    lightBulb: [],
    menu: [],
    next: [],
    during: [],
  };
  const textDocument = { uri };
  let version = 1;
  const type = (): Promise<number> => {
    const contentChanges = [{ range: { start: end, end }, text: ` (void)${++version};` }];
    return timed(() => send("textDocument/didChange", version, { textDocument: { uri, version }, contentChanges }));
  };
  // Each question is about another place and follows an edit, so no earlier answer serves.
  for (let round = 0; round < KEYSTROKES; round++) {
    times.keystroke.push(await type());
    const position = buffers[round % buffers.length];
    times.hover.push(await timed(() => connection.sendRequest("textDocument/hover", { textDocument, position })));
  }
  const actions = (round: number, triggerKind: CodeActionTriggerKind): Promise<CodeAction[]> => {
    const finding = diagnostics[round % diagnostics.length];
    if (!finding) throw new Error(`${file} has no finding to ask about`);
    const params = { textDocument, range: finding.range, context: { diagnostics: [finding], triggerKind } };
    return connection.sendRequest("textDocument/codeAction", params);
  };
  for (let round = 0; isOurs && round < KEYSTROKES; round++) {
    times.lightBulb.push(await timed(() => actions(round, CodeActionTriggerKind.Automatic)));
    times.next.push(await type());
  }
  for (let round = 0; isOurs && round < MENUS; round++) {
    times.menu.push(await timed(() => actions(2 * round, CodeActionTriggerKind.Invoked)));
    await type();
    // The edit ends the request with an error.
    const interrupted = actions(2 * round, CodeActionTriggerKind.Invoked).catch(() => undefined);
    await delay(INTERRUPTION_MS);
    times.during.push(await type());
    await interrupted;
  }
  await connection.sendRequest("shutdown");
  await connection.sendNotification("exit");
  return {
    start,
    complete,
    keystroke: percentile(times.keystroke, 0.95),
    hover: percentile(times.hover, 0.95),
    lightBulb: percentile(times.lightBulb, 0.95),
    menu: percentile(times.menu, 0.95),
    next: percentile(times.next, 0.95),
    during: percentile(times.during, 0.95),
  };
}

async function session(command: Command, file: string, isOurs: boolean): Promise<Timings & { memory: number }> {
  const { result, megabytes: memory } = await measure(command, path.dirname(file), ({ stdin, stdout }) => {
    const connection = createMessageConnection(new StreamMessageReader(stdout), new StreamMessageWriter(stdin));
    connection.onRequest(() => null);
    connection.listen();
    return converse(connection, file, isOurs).finally(() => stdin.end());
  });
  return { ...result, memory };
}

export async function* editorRows(wine: string): AsyncGenerator<Row> {
  const file = path.join(wine, EDITED_FILE);
  const clangd = findExecutable("clangd-19") ?? requireExecutable("clangd");
  const [ours, peer] = await medians(ROUNDS, [
    () => session(strsafeLens("lsp", "--stdio"), file, true),
    () => session([clangd], file, false),
  ]);
  const row = (work: string, time: number, peerTime: number, target?: number, label = "clangd"): Row => ({
    work,
    ours: milliseconds(time),
    against: `${label} ${milliseconds(peerTime)}`,
    ratio: time / peerTime,
    target,
  });
  yield row("Keystroke to diagnostics, p95", ours.keystroke, peer.keystroke, 0.08);
  yield row("Server start to first diagnostics", ours.start, peer.start, 1);
  yield row("Server start to all findings", ours.complete, peer.start);
  yield row("Hover after an edit, p95", ours.hover, peer.hover, 1);
  for (const [work, time] of [
    ["Light bulb after an edit, p95", ours.lightBulb],
    ["The keystroke after it, p95", ours.next],
    ["Checked quick fixes after an edit, p95", ours.menu],
    ["A keystroke during them, p95", ours.during],
  ] as const)
    yield row(work, time, peer.keystroke, undefined, "clangd's keystroke");
  yield {
    work: "Server, peak memory",
    ours: megabytes(ours.memory),
    against: `clangd ${megabytes(peer.memory)}`,
    ratio: ours.memory / peer.memory,
  };
}
