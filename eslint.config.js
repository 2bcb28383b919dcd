import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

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
  cli: ["library", "analysis", "format"],
  viewer: ["format", "analysis"],
  extension: ["vanilla"],
};
const IN_NODE = ["library", "plugin", "cli"];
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
    },
  },
  {
    files: ["packages/{format,analysis}/src/**"],
    ignores: TESTS,
    rules: {
      "no-restricted-globals": ["error", "window", "document", "navigator", "location", "process", "Buffer"],
    },
  },
  Object.keys(ARROWS).map(arrowsOf),
);
