// Each stage as an app's production build by Vite loads it, beyond the stages before.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";

const root = import.meta.dirname;
const outDir = join(root, ".tmp/size");

/** The source files with which each stage begins. */
const STAGES = [
  {
    name: "idle launcher",
    limit: "8 kB",
    sources: ["core/src/boot/enabled/enabled.ts", "ui/src/widget/loader/lazy.ts", "ui/src/widget/widget.ts"],
  },
  {
    name: "from there until recording runs",
    limit: "90 kB",
    sources: ["ui/src/panels/panels.ts", "core/src/engine/engine.ts"],
  },
  {
    name: "fetched ahead, for source lines, review and saving",
    limit: "96 kB",
    sources: ["source/resolve-jsx.ts", "core/src/review/review.ts", "design/design.ts", "delivery/save.ts"],
  },
  {
    name: "fetched ahead with screen or voice, to index the media",
    limit: "93 kB",
    sources: ["delivery/remux.ts"],
  },
  {
    name: "fetched with no screen share, to draw screenshots",
    limit: "8 kB",
    sources: ["draw/viewport.ts"],
  },
  {
    name: "fetched ahead with no dev server, to write the test",
    limit: "54 kB",
    sources: ["export/engine-text.ts"],
  },
];

const { output } = await build({
  configFile: false,
  logLevel: "error",
  build: {
    outDir,
    emptyOutDir: true,
    copyPublicDir: false,
    rollupOptions: {
      input: join(root, "dist/react.js"),
      external: ["react"],
      preserveEntrySignatures: "allow-extension",
    },
  },
});
const sourcesOf = (id) =>
  id.startsWith(join(root, "dist")) ? JSON.parse(readFileSync(`${id}.map`, "utf8")).sources : [];
const chunkWith = (source) =>
  output.find(({ moduleIds }) => moduleIds?.flatMap(sourcesOf).some((path) => path.endsWith(source)));
const loaded = new Set();

function load(chunk) {
  if (loaded.has(chunk)) return [];
  loaded.add(chunk);
  return [
    join(outDir, chunk.fileName),
    ...output.filter(({ fileName }) => chunk.imports.includes(fileName)).flatMap(load),
  ];
}

load(output.find(({ isEntry }) => isEntry));
export default [
  ...STAGES.map(({ name, limit, sources }) => ({ name, limit, path: sources.map(chunkWith).flatMap(load) })),
  { name: "script tag", limit: "348 kB", path: "dist/showtell.js" },
].map((check) => ({ ...check, gzip: true }));
