import { copyFileSync } from "node:fs";
import type { Options } from "tsup";
import { narrowEntries } from "./scripts/narrow-entries.js";

/** The entry points that run in Node. */
export const nodeBuilds: Options[] = [
  {
    entry: {
      cli: "packages/cli/src/cli.ts",
      transcriber: "packages/cli/src/transcriber.ts",
      replayer: "packages/cli/src/replayer.ts",
    },
    format: "esm",
    platform: "node",
    target: "node20.19",
    splitting: true,
    esbuildPlugins: [narrowEntries],
    // Most of it is unused, and loading its many files would take a third of a short command's time.
    noExternal: ["zod/mini"],
    onSuccess: async () => copyFileSync("node_modules/zod/LICENSE", "dist/cli/zod.LICENSE"),
    esbuildOptions: (options) => void (options.chunkNames = "cli/[name]-[hash]"),
  },
  {
    entry: {
      vite: "packages/plugin/src/vite.ts",
      webpack: "packages/plugin/src/webpack.ts",
      next: "packages/plugin/src/next.ts",
      "next-route": "packages/plugin/src/next-route.ts",
      playwright: "packages/replay/src/playwright.ts",
      loader: "packages/plugin/src/loader.ts",
      "data-keeper": "packages/plugin/src/data-keeper.ts",
      "worker-watch": "packages/plugin/src/worker-watch.ts",
    },
    format: "esm",
    platform: "node",
    target: "node20.19",
    // The plugins find the loader beside themselves, so none of their code may move into a chunk.
    splitting: false,
    external: ["vite", "webpack"],
    dts: !process.env.SHOWTELL_SKIP_TYPES && {
      compilerOptions: { noCheck: true },
      entry: {
        ...Object.fromEntries(
          ["vite", "webpack", "next", "next-route"].map((name) => [name, `packages/plugin/src/${name}.ts`]),
        ),
        playwright: "packages/replay/src/playwright.ts",
      },
    },
  },
];
