// Runs suite/ in a real VS Code on the unzipped .vsix: in code-server, or with `npm run test:desktop` in a downloaded desktop build.
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { format } from "node:util";
import { runTests } from "@vscode/test-electron";
import { build } from "esbuild";
import { unzipSync } from "fflate";
import { expect, it, onTestFinished } from "vitest";
import { isCodeServerInstalled, withWorkbench } from "../../scripts/lib/code-server";
import { ROOT } from "../../scripts/lib/paths";
import { packageExtension } from "../../scripts/lib/vsix";
import { reportSkip, requireTools } from "../support/tools";
import { WORKSPACE_FILE, WORKSPACE_FILES } from "./suite/workspace";

/** Inside the checkout, so that the suite finds its packages. */
const SUITE_FOLDER = path.join(ROOT, ".vscode-test", "suite");
const SUITE = path.join(SUITE_FOLDER, "index.js");
const TIMEOUT_MS = 600_000;
const onDesktop = process.env.MODE === "desktop";

function canRun(): boolean {
  if (onDesktop) return true;
  if (isCodeServerInstalled()) return requireTools("chromium");
  reportSkip("the editor suite needs a VS Code. Run `npm run test:desktop`, or first `npm run install-code-server`.");
  return false;
}

function writeFiles(folder: string, files: Readonly<Record<string, string | Uint8Array>>): void {
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), contents);
  }
}

function runInCodeServer(extensionDevelopmentPath: string, workspace: string, output: string[]): Promise<number> {
  return withWorkbench({}, async ({ page, open }) => {
    let finish: (code: number) => void;
    const exitCode = new Promise<number>((resolve) => (finish = resolve));
    // The workbench calls these two when it runs extension tests.
    await page.exposeFunction("codeAutomationLog", (_type: string, args: unknown[]) => output.push(format(...args)));
    await page.exposeFunction("codeAutomationExit", (code: number) => finish(code));
    await open(workspace, { extensionDevelopmentPath, extensionTestsPath: SUITE });
    return exitCode;
  });
}

it.runIf(canRun())("every feature works in VS Code", { timeout: TIMEOUT_MS }, async () => {
  const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), "strsafe-lens-editor-")));
  onTestFinished(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
  writeFiles(scratch, unzipSync(readFileSync(await packageExtension(scratch))));
  writeFiles(path.join(scratch, "workspace"), WORKSPACE_FILES);
  const entryPoints = ["index.ts", "*.suite.ts"].map((name) => path.join(__dirname, "suite", name));
  rmSync(SUITE_FOLDER, { recursive: true, force: true });
  await build({ entryPoints, outdir: SUITE_FOLDER, bundle: true, platform: "node", packages: "external" });

  const extension = path.join(scratch, "extension");
  const workspace = path.join(scratch, "workspace", WORKSPACE_FILE);
  const launchArgs = [workspace, "--disable-extensions", "--user-data-dir", path.join(scratch, "profile")];
  const output: string[] = [];
  const exitCode = onDesktop
    ? await runTests({ extensionDevelopmentPath: extension, extensionTestsPath: SUITE, launchArgs })
    : await runInCodeServer(extension, workspace, output);
  console.log(output.filter((line) => line.startsWith(" ")).join("\n"));
  expect(exitCode, output.join("\n")).toBe(0);
});
