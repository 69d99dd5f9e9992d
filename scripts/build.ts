// Bundles the extension, the server and the command line into dist/. `--debug` adds source maps and skips minifying.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";
import { build, type Metafile, type Plugin } from "esbuild";
import { Bundle } from "../server/src/launch/bundles";
import { thirdPartyNotices } from "./lib/notices";
import { DIST, ROOT } from "./lib/paths";

const ENTRY_POINTS = {
  extension: "client/src/extension.ts",
  server: "server/src/launch/server.ts",
  "server.bundle": "server/src/lsp/main.ts",
  cli: "server/src/launch/cli.ts",
  "cli.bundle": "server/src/cli/main.ts",
  worker: "server/src/cli/worker.ts",
};

/** The script and style that the HTML report embeds. */
const REPORT_PAGE = {
  "report-page": "server/src/cli/html/page/main.ts",
  "report-style": "server/src/cli/html/page/style.css",
};

const WASM_FILES = [
  "web-tree-sitter/web-tree-sitter.wasm",
  "tree-sitter-c/tree-sitter-c.wasm",
  "tree-sitter-cpp/tree-sitter-cpp.wasm",
];

/** Leaves the language server in its own bundle, so that `check` does not pay for parsing it. */
const serverStaysSeparate: Plugin = {
  name: "server-stays-separate",
  setup(bundler) {
    bundler.onResolve({ filter: /\/lsp\/server$/ }, () => ({ path: "./server.js", external: true }));
  },
};

/** Of all that the server is made from. The cache keeps the results of different builds apart by it. */
function digestOfSources(): string {
  const sources = readdirSync(path.join(ROOT, "server/src"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => `server/src/${name}`);
  const hash = createHash("sha1");
  for (const file of ["package.json", "package-lock.json", ...sources.sort()])
    hash.update(readFileSync(path.join(ROOT, file)));
  return hash.digest("base64url");
}

const BUILD_DIGEST = JSON.stringify(digestOfSources());

/** A running server or test may be reading dist/, so a file is replaced whole or not at all. */
function publish(name: string, contents: Uint8Array | string): void {
  const target = path.join(DIST, name);
  const temporary = `${target}.${process.pid}.tmp`;
  writeFileSync(temporary, contents, { mode: name === "cli.js" ? 0o755 : 0o644 });
  renameSync(temporary, target);
}

/**
 * Node 20 gives each `{ ...a, b }` a hidden class of its own, which slows all code that reads it. Those of `Object.assign`
 * are shared, so it replaces the helpers that esbuild writes for a spread. The padding keeps source maps true.
 */
const withAssignForSpread = (code: string): string =>
  code.replace(/\b__spread(?:Values|Props)(?=\()/g, (helper) => "Object.assign".padEnd(helper.length));

async function bundle(name: string, entryPoint: string, debug: boolean): Promise<Metafile> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: { [name]: entryPoint },
    outdir: DIST,
    write: false,
    metafile: true,
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    // The UMD builds that `main` names cannot be bundled.
    mainFields: ["module", "main"],
    // Its ES module reads import.meta.url, which a CommonJS bundle lacks.
    alias: { "web-tree-sitter": require.resolve("web-tree-sitter") },
    external: ["vscode"],
    define: { BUILD_DIGEST },
    supported: { "dynamic-import": false, "object-rest-spread": false },
    plugins: [serverStaysSeparate],
    // Identifiers stay, so that a stack trace in a bug report can be read.
    minifyWhitespace: !debug,
    minifySyntax: !debug,
    sourcemap: debug,
    legalComments: "none",
    logLevel: "warning",
  });
  for (const file of outputFiles) {
    const needsShebang = file.path.endsWith("cli.js") && !file.text.startsWith("#!");
    const text = file.path.endsWith(".js") ? withAssignForSpread(file.text) : file.text;
    publish(path.basename(file.path), needsShebang ? `#!/usr/bin/env node\n${text}` : text);
  }
  return metafile;
}

async function bundleReportPage(): Promise<void> {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: REPORT_PAGE,
    outdir: DIST,
    write: false,
    bundle: true,
    minify: true,
    target: "es2022",
    logLevel: "warning",
  });
  for (const file of outputFiles) publish(path.basename(file.path), file.contents);
}

async function main(): Promise<void> {
  mkdirSync(DIST, { recursive: true });
  for (const file of WASM_FILES) publish(path.basename(file), readFileSync(path.join(ROOT, "node_modules", file)));
  await bundleReportPage();
  const debug = process.argv.includes("--debug");
  const written = Object.entries(ENTRY_POINTS).filter(([, entryPoint]) => existsSync(path.join(ROOT, entryPoint)));
  const results = await Promise.allSettled(written.map(([name, entryPoint]) => bundle(name, entryPoint, debug)));
  const inputs = results.flatMap((result) => (result.status === "fulfilled" ? Object.keys(result.value.inputs) : []));
  publish(
    "THIRD-PARTY-NOTICES.txt",
    thirdPartyNotices([...inputs, ...WASM_FILES.map((file) => `node_modules/${file}`)]),
  );
  if (results.some(({ status }) => status === "rejected")) process.exitCode = 1;
  else for (const name of ["server", "cli"]) new Bundle(DIST, name).compileAndSave();
}

void main();
