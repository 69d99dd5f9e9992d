import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { unzipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import manifest from "../../package.json";
import { requireExecutable } from "../../scripts/lib/executables";
import { DIST, ROOT } from "../../scripts/lib/paths";
import { run } from "../../scripts/lib/run";
import { packageExtension } from "../../scripts/lib/vsix";
import schema from "../../server/schema/strsafe-lens.schema.json";
import { helpUri } from "../../server/src/rules/index";
import { RULE_IDS } from "../../server/src/rules/rule";

const MAX_VSIX_BYTES = 2_000_000;

const scratch = mkdtempSync(path.join(tmpdir(), "strsafe-lens-packages-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

describe("the .vsix", () => {
  let vsix: Buffer;
  beforeAll(async () => {
    vsix = readFileSync(await packageExtension(scratch));
  });

  it("stays under 2 MB", () => expect(vsix.length).toBeLessThan(MAX_VSIX_BYTES));

  it("holds every file that the manifest and the findings name", () => {
    const { main, icon, contributes } = manifest;
    const named =
      JSON.stringify([main, icon, contributes]).match(/(?:dist|client|server|docs|syntaxes)\/[\w./-]+/g) ?? [];
    const files = unzipSync(vsix);
    expect([...named, ...RULE_IDS.map(helpUri)].filter((name) => !(`extension/${name}` in files))).toEqual([]);
  });

  it("passes on the licences of what is bundled", () => {
    const notices = new TextDecoder().decode(unzipSync(vsix)["extension/dist/THIRD-PARTY-NOTICES.txt"]);
    for (const name of ["web-tree-sitter", "tree-sitter-cpp", "vscode-languageclient", "vscode-jsonrpc"])
      expect(notices).toContain(`\n${name} `);
  });
});

describe("the npm package", () => {
  it("installs outside the checkout with no other package, and fixes a file there", () => {
    const npm = (cwd: string, ...args: string[]): string =>
      run(requireExecutable("npm"), [...args, "--silent", "--ignore-scripts"], { cwd });
    const tarball = npm(ROOT, "pack", "--pack-destination", scratch).trim();
    npm(scratch, "install", "--offline", "--prefix", scratch, `./${tarball}`);
    writeFileSync(path.join(scratch, "a.c"), "void f(const char *s) { char b[8]; strcpy(b, s); }\n");
    npm(scratch, "exec", "--offline", "--call", "strsafe-lens fix a.c");
    expect(readFileSync(path.join(scratch, "a.c"), "utf8")).toContain("StringCchCopyA(b, ");
  });

  it("keeps the language server and the command line in separate bundles", () => {
    expect(readFileSync(path.join(DIST, "cli.bundle.js"), "utf8").includes("textDocument/didOpen")).toBe(false);
    expect(readFileSync(path.join(DIST, "server.bundle.js"), "utf8").includes("--write-baseline")).toBe(false);
  });

  it("has a lock file that names no registry", () => {
    expect(readFileSync(path.join(ROOT, "package-lock.json"), "utf8").includes('"resolved"')).toBe(false);
  });
});

describe("the editor's settings", () => {
  const settings = manifest.contributes.configuration.properties;

  it("are keys of .strsafe-lens.json, with the same choices", () => {
    const keys = Object.keys(settings).map((key) => key.replace("strsafeLens.", ""));
    expect(keys.filter((key) => !(key in schema.properties))).toEqual(["inlayHints"]);
    for (const key of ["target", "characterSet", "sizeUnit"] as const)
      expect(settings[`strsafeLens.${key}`].enum).toEqual(schema.properties[key].enum);
  });

  it("name every rule, in the list to pick from and in the text", () => {
    const { properties, markdownDescription } = settings["strsafeLens.rules"];
    expect(Object.keys(properties)).toEqual(RULE_IDS);
    expect(RULE_IDS.filter((id) => !markdownDescription.includes(`\`${id}\``))).toEqual([]);
  });
});
