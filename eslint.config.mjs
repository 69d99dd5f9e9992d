import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import tseslint from "typescript-eslint";

/** A layer may import only from those before it. The adapters may not import each other's insides. */
const CORE = [
  "source",
  "syntax",
  "catalog",
  "semantics",
  "program",
  "model",
  "rules",
  "fixes",
  "explain",
  "engine",
  "project",
];
const ADAPTERS = ["lsp", "cli"];
const LAYERS = [...CORE, ...ADAPTERS];

/** C nests, so its parser and its interpreter (with the library functions that it runs) call themselves in circles. */
const RECURSIVE = ["syntax/parse", "model/interpreter", "model/library"];

/** Packages that only some layers may use. */
const CONFINED = [
  { regex: "tree-sitter", layers: ["syntax"], message: "Tree-sitter stays in syntax/." },
  { regex: "^vscode-(languageserver|jsonrpc|uri)", layers: ["lsp"], message: "LSP types stay in lsp/." },
  { regex: "^vscode(-languageclient.*)?$|/client/", layers: [], message: "The server runs without VS Code." },
  {
    regex: "^(node:)?(fs|child_process|worker_threads)(/|$)",
    layers: ["project", ...ADAPTERS],
    alsoIn: "server/src/syntax/parse/grammars.ts",
    message: "Only project/, the adapters and the grammar loader touch the system.",
  },
  { regex: "^(node:)?(https?|http2|net|tls|dgram|dns)(/|$)", layers: [], message: "The product uses no network." },
];

const restrictImports = (files, patterns) => ({
  files: [files],
  rules: { "no-restricted-imports": ["error", { patterns }] },
});

function layerConfig(layer, files = `server/src/${layer}/**`) {
  const later = ADAPTERS.includes(layer)
    ? ADAPTERS.filter((other) => other !== layer)
    : LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const confined = CONFINED.filter(({ layers, alsoIn }) => !layers.includes(layer) && alsoIn !== files);
  return restrictImports(files, [
    {
      regex: `^(\\.\\./)+(${later.join("|")})(/|$)`,
      message: `Imports point left: ${CORE.join(" < ")} < ${ADAPTERS.join(", ")}.`,
    },
    ...confined.map(({ regex, message }) => ({ regex, message })),
  ]);
}

const ACCESSOR_BESIDE_SPREAD = {
  selector: "ObjectExpression:has(> SpreadElement) > Property[kind!='init']",
  message: "The build turns a spread into Object.assign, which would call this accessor once and keep its value.",
};

export default defineConfig(
  globalIgnores(["dist/", ".vscode-test/"]),
  js.configs.recommended,
  {
    files: ["**/*.ts", "**/*.mts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: {
        project: ["tsconfig.json", "test/tsconfig.json", "server/src/cli/html/page/tsconfig.json"],
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/consistent-type-imports": ["error", { fixStyle: "inline-type-imports" }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-non-null-assertion": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  { files: ["test/**"], rules: { "@typescript-eslint/explicit-function-return-type": "off" } },
  // Character codes are compared with a const enum, which the bundler inlines.
  { files: ["server/src/syntax/**"], rules: { "@typescript-eslint/no-unsafe-enum-comparison": "off" } },
  {
    files: ["client/src/**", "server/src/**", "scripts/**"],
    ignores: RECURSIVE.map((folder) => `server/src/${folder}/**`),
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createNodeResolver({ extensions: [".ts"] })],
    },
    rules: { "import-x/no-cycle": ["error", { ignoreExternal: true }] },
  },
  LAYERS.map((layer) => layerConfig(layer)),
  layerConfig("syntax", "server/src/syntax/parse/grammars.ts"),
  { files: ["client/src/**", "server/src/**"], rules: { "no-restricted-syntax": ["error", ACCESSOR_BESIDE_SPREAD] } },
  {
    files: CORE.map((layer) => `server/src/${layer}/**`),
    rules: {
      "no-restricted-syntax": [
        "error",
        { selector: "ImportExpression", message: "Imports are static here, so that their direction is checked." },
        ACCESSOR_BESIDE_SPREAD,
      ],
    },
  },
  restrictImports("client/src/**", [
    { regex: "/server/src/(?!lsp/protocol$)", message: "The client knows only the server's protocol." },
  ]),
);
