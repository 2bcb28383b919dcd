import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import svelte from "eslint-plugin-svelte";
import vue from "eslint-plugin-vue";
import globals from "globals";
import typescript from "typescript-eslint";
import { layersRule } from "./scripts/eslint-layers.js";
import { LAYERS, MAY_IMPORT } from "./scripts/layers.js";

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
const IMPORT_ON_DEMAND = {
  selector: "ImportExpression",
  message: "Load code on demand in a file named lazy.ts.",
};
const IN_NODE = ["library", "plugin", "replay", "cli"];
const TESTS = ["**/*.test.{ts,tsx}"];

const sourceOf = (name) => join(import.meta.dirname, "packages", name, "src");

/** What other packages may import of this one: its index, the files in its entries/, and the validators of `format`. */
function entriesOf(name) {
  const folder = join(sourceOf(name), "entries");
  const files = existsSync(folder) ? readdirSync(folder) : name === "format" ? ["schemas"] : [];
  return [name, ...files.map((file) => `${name}/${basename(file, ".ts")}`)];
}

function importRulesOf(name) {
  const entries = MAY_IMPORT[name].flatMap(entriesOf);
  const patterns = [
    {
      regex: `^@showtell/(?!(?:${entries.join("|")})$)`,
      message: `Of our packages, ${name} may import ${entries.join(", ") || "none"}.`,
    },
    { regex: "^(?:\\.\\./)+\\w+/src/", message: "Import another package by its @showtell name." },
    ...(IN_NODE.includes(name) ? [] : [{ regex: "^node:", message: `${name} also runs in browsers.` }]),
  ];
  return {
    files: [`packages/${name}/src/**`],
    ignores: TESTS,
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "showtell/layers": ["error", { root: sourceOf(name), layers: LAYERS[name] ?? [["."]] }],
    },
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
  vue.configs["flat/base"],
  svelte.configs.base,
  { files: ["**/*.{vue,svelte}"], languageOptions: { parserOptions: { parser: typescript.parser } } },
  { files: ["**/*.jsx"] },
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["packages/*/src/**/*.{ts,tsx}"],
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
    rules: { "no-restricted-syntax": ["error", ...GOLF, IMPORT_ON_DEMAND] },
  },
  {
    files: ["packages/{format,redact,analysis}/src/**"],
    ignores: TESTS,
    rules: {
      "no-restricted-globals": ["error", "window", "document", "navigator", "location", "process", "Buffer"],
    },
  },
  {
    files: ["test/browser/**"],
    rules: {
      "no-restricted-properties": [
        "error",
        { property: "waitForTimeout", message: "Wait for what must happen, or see `letTimePass`." },
      ],
    },
  },
  // Nuxt adds the imports by itself.
  { files: ["test/real/nuxt/app/**/*.vue"], rules: { "no-undef": "off" } },
  { plugins: { showtell: { rules: { layers: layersRule } } } },
  Object.keys(MAY_IMPORT).map(importRulesOf),
);
