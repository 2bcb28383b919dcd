// Each stage as an app's production build by Vite loads it, beyond the stages before.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";

const root = import.meta.dirname;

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
    sources: [
      "source/resolve-jsx.ts",
      "remarks/details.ts",
      "core/src/review/review.ts",
      "design/design.ts",
      "delivery/save.ts",
      "delivery/write-up.ts",
    ],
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

/** What a dev page has before anybody records. */
const IDLE = [...STAGES[0].sources, "enabled/advise.ts"];

/** All that it loads from when Record is pressed until a recording with everything on is saved by the hand-off. */
const WITH_HAND_OFF = `enabled/pending.ts
  panels/panels.ts engine/engine.ts dev-server/speech.ts dev-server/workers.ts inputs/inputs.ts change-watcher.ts
  voice/attention-log.ts voice/transcribe.ts dodge/dodge.ts source/resolve-jsx.ts source/feature.ts remarks/details.ts
  delivery/save.ts dev-server/deliver.ts review/saved.ts`.split(/\s+/);

const sourcesOf = (id) =>
  id.startsWith(join(root, "dist")) ? JSON.parse(readFileSync(`${id}.map`, "utf8")).sources : [];

/** Returns a function that gives the files which some sources add to all that came before. */
async function bundle(mode) {
  const outDir = join(root, ".tmp/size", mode);
  const { output } = await build({
    configFile: false,
    logLevel: "error",
    define: { "process.env.NODE_ENV": JSON.stringify(mode) },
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
  return (sources) => sources.map(chunkWith).flatMap(load);
}

const [inProduction, inDev] = [await bundle("production"), await bundle("development")];
inDev(IDLE);
export default [
  ...STAGES.map(({ name, limit, sources }) => ({ name, limit, path: inProduction(sources) })),
  {
    name: "from Record until a hand-off has saved it",
    limit: "140 kB",
    path: inDev(WITH_HAND_OFF),
  },
  { name: "script tag", limit: "348 kB", path: "dist/showtell.js" },
].map((check) => ({ ...check, gzip: true }));
