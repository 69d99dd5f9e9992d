import { describe, expect, it } from "vitest";
import { CancellationTokenSource, type CodeAction, LSPErrorCodes, type ShowMessageParams } from "vscode-languageserver";
import { APPLY_PLAN_COMMAND } from "../../server/src/lsp/protocol";
import { CALLED, FULL_CAPABILITIES, TestClient, UNSAFE } from "./client";

const AS_VS_CODE = {
  ...FULL_CAPABILITIES,
  textDocument: { codeAction: { disabledSupport: true, resolveSupport: { properties: ["edit", "command"] } } },
  experimental: { commands: [APPLY_PLAN_COMMAND] },
};
const UNCHECKED = "checked when you pick it";

const resolve = (client: TestClient, action: CodeAction | undefined) =>
  client.request<CodeAction>("codeAction/resolve", { ...action });

describe("the light bulb", () => {
  it("calls no fix safe before it is checked, and gives the edits for the text as it is now", async () => {
    const client = await TestClient.start({ capabilities: AS_VS_CODE });
    await client.open("a.c", UNSAFE.replace("void greet", "int one(void) { return 1; }\nvoid greet"));
    await client.edit("a.c", "return 1;", "\n\n  return 100;");
    const offered = await client.lightBulb("a.c", "strcpy");
    expect(offered[0]?.title).toBe(`Replace with StringCchCopyA (${UNCHECKED})`);
    expect(offered.filter(({ isPreferred, edit }) => isPreferred ?? edit)).toEqual([]);
    const picked = client.applied("a.c", await resolve(client, offered[0]));
    const [checked] = await client.codeActions("a.c", "strcpy");
    expect(checked).toMatchObject({ title: "Replace with StringCchCopyA", isPreferred: true });
    expect(picked).toBe(client.applied("a.c", await resolve(client, checked)));
    expect(picked).toContain("  StringCchCopyA(name, ");
  });

  it("changes nothing when the check takes the grade away, and then offers the fix for review", async () => {
    const client = await TestClient.start({ capabilities: AS_VS_CODE });
    const body = 'char dir[24]; strcpy(dir, s); memcpy(dir + strlen(dir), "/", 2); puts(dir);';
    await client.open("a.c", `#include <windows.h>\nvoid f(const char *s) { ${body} }\n`);
    const [offered] = await client.lightBulb("a.c", "strcpy");
    expect(offered?.title).toContain(UNCHECKED);
    const { edit, command } = await resolve(client, offered);
    expect([edit, command]).toEqual([undefined, undefined]);
    expect(client.all<ShowMessageParams>("window/showMessage")[0]?.message).toContain("nothing was changed");
    const titles = (await client.lightBulb("a.c", "strcpy")).map(({ title }) => title);
    expect(titles).toContainEqual(expect.stringMatching(/^Review: Replace with StringCchCopyA \(it brings/));
  });

  it("resolves a fix of several files to its plan, and a suppression to its edit", async () => {
    const client = await TestClient.start({ capabilities: AS_VS_CODE, files: CALLED });
    await client.open("put.c");
    const offered = await client.lightBulb("put.c", "strcpy");
    expect(offered[0]?.title).toMatch(/\(also changes .*; checked when you pick it\)$/);
    expect(offered[0]?.command).toBeUndefined();
    const suppression = offered.find(({ title }) => title.endsWith("this line"));
    expect(client.applied("put.c", await resolve(client, suppression))).toContain("strsafe-lens-disable");
    expect((await resolve(client, offered[0])).command?.command).toBe(APPLY_PLAN_COMMAND);
  });

  it.each([
    [
      "a caller",
      "static void put(char *out, const char *s) { if (s) while (go()) strcpy(out, s); }",
      "char *b = elsewhere(); put(b, s);",
      "char b[8]; put(b, s);",
    ],
    [
      "the code that sets a global",
      "static char *text;\nvoid put(const char *s) { strcpy(text, s); }",
      "text = elsewhere();",
      "text = malloc(80);",
    ],
  ])("follows an edit of %s", async (_, callee, before, after) => {
    const client = await TestClient.start({ capabilities: AS_VS_CODE });
    await client.open("a.c", `#include <windows.h>\n${callee}\nvoid use(const char *s) { ${before} }\n`);
    const title = async () => (await client.lightBulb("a.c", "strcpy"))[0]?.title;
    const old = await title();
    await client.edit("a.c", before, after);
    const now = await title();
    expect(now).not.toBe(old);
    expect(now?.replace(` (${UNCHECKED})`, "")).toBe((await client.codeActions("a.c", "strcpy"))[0]?.title);
  });

  it("has checked fixes with their edits for a client that cannot resolve them", async () => {
    const client = await TestClient.start();
    await client.open("a.c", UNSAFE);
    expect(await client.lightBulb("a.c", "strcpy")).toEqual(await client.codeActions("a.c", "strcpy"));
  });
});

describe("a request for fixes that take long", () => {
  const CALLS = Array.from({ length: 150 }, (_, at) => `strcpy(b${at % 9}, s[${at}]); puts(b${at % 9});`).join("\n");
  const LONG = `#include <windows.h>
void f(char **s) { char ${Array.from({ length: 9 }, (_, at) => `b${at}[8]`).join()};\n${CALLS}\n}\n`;

  /** The answer to the hover shows that the server has begun the request before it. */
  async function begin(token?: CancellationTokenSource["token"]) {
    const client = await TestClient.start();
    await client.open("a.c", LONG);
    const { textDocument } = client.at("a.c", "f");
    const range = { start: { line: 0, character: 0 }, end: { line: 200, character: 0 } };
    const params = { textDocument, range, context: { diagnostics: [] } };
    const request = token
      ? client.connection.sendRequest("textDocument/codeAction", params, token)
      : client.request("textDocument/codeAction", params);
    const failure = request.catch((error: unknown) => error);
    expect(await client.request("textDocument/hover", client.at("a.c", "b0"))).not.toBeNull();
    return { client, failure };
  }

  it("gives way to a hover, and ends when it is cancelled", async () => {
    const cancellation = new CancellationTokenSource();
    const { failure } = await begin(cancellation.token);
    cancellation.cancel();
    expect(await failure).toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  });

  it("ends with an edit, which gets its diagnostics", async () => {
    const { client, failure } = await begin();
    expect(await client.edit("a.c", "b0[8]", "b0[9]")).toHaveLength(150);
    expect(await failure).toMatchObject({ code: LSPErrorCodes.ContentModified });
  });
});
