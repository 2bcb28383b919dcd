import { join } from "node:path";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { floorsRule } from "./scripts/eslint-floors.js";

/** Which of our packages each may import. */
const ARROWS = {
  format: [],
  analysis: ["format"],
  core: ["format", "analysis"],
  ui: ["core"],
  react: ["core", "ui"],
  vue: ["core", "ui"],
  svelte: ["core", "ui"],
  vanilla: ["core", "ui"],
  library: ["format", "analysis"],
  plugin: ["library"],
  replay: ["format", "analysis", "core"],
  cli: ["library", "replay", "analysis", "format"],
  viewer: ["format", "analysis"],
  extension: ["vanilla"],
};
/** From the bottom up. Folders on one floor do not know each other. docs/contributing/architecture.md draws them. */
const FLOORS = {
  core: [
    ["platform"],
    ["config"],
    ["journal", "privacy", "dev-server"],
    ["inspect"],
    ["context", "locate"],
    ["state"],
    ["remarks", "media"],
    ["screenshots"],
    ["capture", "delivery"],
    ["recording"],
    ["live", "replay-buffer", "review", "walkthrough"],
    ["engine"],
    ["boot"],
    [".", "entries"],
  ],
  ui: [
    ["dom"],
    ["shell"],
    ["components"],
    ["live", "media", "point", "review"],
    ["panels"],
    ["widget"],
    ["."],
  ],
};
/** A minifier does all of this by itself. */
const GOLF = [
  {
    selector: "AssignmentExpression > UnaryExpression.right[operator='void']",
    message: "Make the call, and then assign undefined.",
  },
  { selector: "BinaryExpression > AssignmentExpression", message: "Assign in a statement of its own." },
  {
    selector: ":not(ForStatement) > SequenceExpression",
    message: "Write statements, and no comma operator.",
  },
];
const STRAY_IMPORT = {
  selector: "ImportExpression",
  message: "Load code on demand in a file named lazy.ts.",
};
const IN_NODE = ["library", "plugin", "replay", "cli"];
const TESTS = ["**/*.test.{ts,tsx}"];

function arrowsOf(name) {
  const patterns = [
    {
      regex: `^@showtell/(?!(?:${ARROWS[name].join("|")})(?:/|$))`,
      message: `Of our packages, ${name} may import ${ARROWS[name].join(" and ") || "none"}.`,
    },
    { regex: "^(?:\\.\\./)+\\w+/src/", message: "Import another package by its @showtell name." },
    ...(IN_NODE.includes(name) ? [] : [{ regex: "^node:", message: `${name} also runs in browsers.` }]),
  ];
  return {
    files: [`packages/${name}/src/**`],
    ignores: TESTS,
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
}

function floorsOf(name) {
  const root = join(import.meta.dirname, "packages", name, "src");
  return {
    files: [`packages/${name}/src/**`],
    ignores: TESTS,
    rules: { "showtell/floors": ["error", { root, floors: FLOORS[name] }] },
  };
}

export default defineConfig(
  globalIgnores([
    "dist",
    "**/.tmp",
    "**/.next",
    "**/.nuxt",
    "**/.output",
    "**/.svelte-kit",
    "**/next-env.d.ts",
  ]),
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["packages/*/src/**/*.ts"],
    ignores: TESTS,
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "max-lines": ["error", 300],
      "no-restricted-syntax": ["error", ...GOLF],
    },
  },
  {
    files: ["packages/{core,ui}/src/**/*.ts"],
    ignores: [...TESTS, "**/lazy.ts"],
    rules: { "no-restricted-syntax": ["error", ...GOLF, STRAY_IMPORT] },
  },
  {
    files: ["packages/{format,analysis}/src/**"],
    ignores: TESTS,
    rules: {
      "no-restricted-globals": ["error", "window", "document", "navigator", "location", "process", "Buffer"],
    },
  },
  { files: ["**/*.svelte.js"], languageOptions: { globals: { $state: "readonly", $derived: "readonly" } } },
  Object.keys(ARROWS).map(arrowsOf),
  { plugins: { showtell: { rules: { floors: floorsRule } } } },
  Object.keys(FLOORS).map(floorsOf),
);
