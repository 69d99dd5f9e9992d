import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import type { Diagnostic, PublishDiagnosticsParams } from "vscode-languageserver";
import { type FileStatus, STATUS_METHOD } from "../../server/src/lsp/protocol";
import { Tree } from "../project/tree";
import { PUBLISH, TestClient } from "./client";

const PADDING = `/*${" ".repeat(30_000)}*/\n`;
const LONG = `#include "size.h"
static void put(const char *s) { char b[SIZE]; strcpy(b, s); }
void run(void) { char line[99]; fgets(line, 99, stdin); put(line); }
${PADDING}`;
const FILES = { "a.c": LONG, "size.h": "#define SIZE 8\n" };

const risks = (diagnostics: readonly Diagnostic[]) =>
  diagnostics.filter(({ code }) => code === "unsafe-call").map(({ data }) => (data as { risk: string }).risk);
const next = (client: TestClient) => client.diagnosticsAfter("a.c", () => undefined);

describe("a long file", () => {
  it("gets its findings first and their risks after, also when an edit changes only a risk", async () => {
    const client = await TestClient.start({ files: FILES });
    expect(risks(await client.open("a.c"))).toEqual(["medium"]);
    expect(risks(await next(client))).toEqual(["high"]);
    expect(await client.edit("a.c", "put(line)", "put(somewhere())")).toHaveLength(1);
    expect(risks(await next(client))).toEqual(["medium"]);
  });

  it("gets the findings of an edited function first, and those of its long caller after a pause", async () => {
    const client = await TestClient.start();
    const text = `static int last(void) { char own[2]; own[1] = 0; return 9; }
void caller(void) { char b[8]; b[last()] = 0; ${PADDING} }`;
    const underlined = (diagnostics: Diagnostic[]) => diagnostics.map(({ range: { start } }) => start.line);
    expect(underlined(await client.open("a.c", text))).toEqual([1]);
    expect(underlined(await client.edit("a.c", "own[1] = 0; return 9", "own[2] = 0;\nreturn 7"))).toEqual([0, 2]);
    expect(underlined(await next(client))).toEqual([0]);
    await expect
      .poll(() => client.all<FileStatus>(STATUS_METHOD).map(({ isPartial }) => isPartial))
      .toEqual([undefined, true, undefined]);
  });

  it("is answered from the cache when it is opened again, unless something that it rests on has changed", async () => {
    const cache = new Tree();
    const env = { STRSAFE_LENS_CACHE: cache.root };
    const first = await TestClient.start({ files: FILES, env });
    await first.open("a.c");
    const complete = await next(first);
    expect(readdirSync(cache.root)).not.toEqual([]);

    const second = await TestClient.start({ root: first.root, env });
    expect(await second.open("a.c")).toEqual(complete);
    expect((await second.codeActions("a.c", "strcpy"))[0]?.edit).toBeDefined();

    first.write("size.h", "#define SIZE 12\n");
    const third = await TestClient.start({ root: first.root, env });
    expect((await third.open("a.c"))[0]?.message).toContain("12");
  });
});

describe("a file with many functions", () => {
  const COUNT = 60;
  const FILLER = `/*${" ".repeat(1000)}*/`;
  const MANY = Array.from(
    { length: COUNT },
    (_, at) => `void f${at}(const char *s) { char b${at}[8]; strcpy(b${at}, s); ${FILLER} }\n`,
  ).join("");
  const isWhole = ({ diagnostics }: PublishDiagnosticsParams) => diagnostics.length >= COUNT;

  it("shows real findings in stages that only add, and says that they are not all", async () => {
    const client = await TestClient.start();
    const text = `${MANY}/* strsafe-lens-disable-file overflow */\n`;
    const whole = await client.diagnosticsAfter("a.c", () => client.open("a.c", text), isWhole);
    const stages = client.all<PublishDiagnosticsParams>(PUBLISH).map(({ diagnostics }) => diagnostics);
    expect(stages.map(({ length }) => length).slice(0, 3)).toEqual([4, 23, COUNT + 1]);
    expect(stages[1]).toEqual(expect.arrayContaining(stages[0] ?? []));
    expect(whole).toEqual(expect.arrayContaining(stages[1] ?? []));
    await expect
      .poll(() => client.all<FileStatus>(STATUS_METHOD).map(({ isPartial }) => isPartial))
      .toEqual([true, undefined]);
  });

  it("shows no stage without a finding", async () => {
    const client = await TestClient.start();
    const text = `/* strsafe-lens-disable-file unsafe-call */\n${MANY}void g(void) { char b[2]; b[2] = 0; }`;
    expect(await client.open("a.c", text)).toMatchObject([{ code: "overflow" }]);
  });

  it("gets the whole list for an edit, even one that comes between two stages", async () => {
    const client = await TestClient.start();
    await client.open("a.c", MANY);
    expect(await client.edit("a.c", "b59[8]", "b59[9]")).toHaveLength(COUNT);
    expect(await client.edit("a.c", "void f0", "int unused;\nvoid f0")).toHaveLength(COUNT);
  });
});
