import { readFileSync, writeFileSync } from "node:fs";
import { defineConfig } from "tsup";
import { engineTexts, devServerTexts } from "./scripts/engine-texts.js";
import { narrowEntries } from "./scripts/narrow-entries.js";
import { nodeBuilds } from "./tsup.node";

/** The widget's styles are strings, which no app's minifier would touch. */
const minifyStyles = {
  name: "minify-styles",
  setup({ onLoad }) {
    onLoad({ filter: /ui[\\/]src[\\/]\w+[\\/]styles\.ts$/ }, ({ path }) => ({
      loader: "ts",
      contents: readFileSync(path, "utf8").replace(/(?<== `)[^`]+(?=`;)/g, (css) =>
        css.replace(/\s*([{};,])\s*/g, "$1").replace(/: /g, ":"),
      ),
    }));
  },
};

const define = engineTexts();
const nodeDefine = { ...define, ...devServerTexts() };
const engineText = JSON.parse(define.ENGINE_TEXT) as string;

export default defineConfig([
  {
    // One build with splitting, so that every entry point shares one core.
    entry: {
      index: "packages/core/src/index.ts",
      react: "packages/react/src/index.ts",
      vue: "packages/vue/src/index.ts",
      "svelte/index": "packages/svelte/src/index.ts",
      "svelte/widget": "packages/svelte/src/widget.ts",
      "svelte/node": "packages/svelte/src/node.ts",
      vanilla: "packages/vanilla/src/index.ts",
      session: "packages/analysis/src/session.ts",
    },
    format: "esm",
    // Neutral leaves `process.env.NODE_ENV` for the app's bundler to fill in.
    platform: "neutral",
    target: "es2022",
    splitting: true,
    define,
    esbuildPlugins: [minifyStyles, narrowEntries],
    external: [/\.svelte$/],
    sourcemap: true,
    // `npm run typecheck` does the checking.
    dts: !process.env.SHOWTELL_SKIP_TYPES && { compilerOptions: { noCheck: true } },
    esbuildOptions(options) {
      options.chunkNames = "chunks/[hash]";
    },
  },
  {
    // `scripts/build-script-tag.js` joins these chunks into one file.
    entry: { showtell: "packages/vanilla/src/script.ts" },
    outDir: ".tmp/script-tag",
    clean: true,
    format: "esm",
    splitting: true,
    platform: "browser",
    // A script tag cannot know the build, whatever `process` a page may have made up.
    define: { "process.env.NODE_ENV": "undefined" },
    onSuccess: async () => writeFileSync(".tmp/script-tag/showtell-test.txt", engineText),
    target: "es2022",
    noExternal: [/./],
    esbuildPlugins: [minifyStyles, narrowEntries],
    esbuildOptions: (options) => void (options.legalComments = "inline"),
    sourcemap: true,
  },
  {
    entry: { injected: "packages/core/src/entries/injected.ts" },
    format: "iife",
    outExtension: () => ({ js: ".js" }),
    platform: "browser",
    define: { "process.env.NODE_ENV": '"development"' },
    target: "es2022",
    // It records no media, and so never reaches the code that joins it.
    noExternal: [/^(?!mediabunny)/],
    minify: true,
  },
  ...nodeBuilds.map((build) => ({ ...build, define: nodeDefine })),
]);
