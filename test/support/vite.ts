import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { build, createServer, loadConfigFromFile, preview } from "vite";
import { ROOT, scratchFolder } from "./saved";

export const example = (name) => join(ROOT, "examples", name);

/** For a test that edits an example, or saves into it. */
export function copyOfExample(name) {
  const root = scratchFolder(name);
  cpSync(example(name), root, {
    recursive: true,
    filter: (path) => !/^(?:\.showtell|node_modules)$/.test(basename(path)),
  });
  return root;
}

/** The examples themselves run without our plugin, which would save into the checkout. Their copies keep it. */
async function configOf(root, command, config) {
  const loaded =
    root.startsWith(example("")) &&
    (await loadConfigFromFile({ command, mode: process.env.NODE_ENV }, undefined, root, "silent"));
  if (!loaded) return { root, ...config };
  const plugins = loaded.config.plugins.filter(({ name }) => name !== "showtell");
  return {
    ...loaded.config,
    root,
    configFile: false,
    ...config,
    plugins: [...plugins, ...(config.plugins ?? [])],
  };
}

/** Vite takes the kind of build from this variable, and leaves its own choice in it. */
function as(mode, work) {
  process.env.NODE_ENV = mode;
  return work();
}

export async function serveDev(root, config = {}) {
  const cacheDir = join(scratchFolder("vite"), "node_modules/.vite");
  const server = await as("development", async () =>
    createServer({
      cacheDir,
      logLevel: "silent",
      server: { host: "127.0.0.1", port: 0 },
      ...(await configOf(root, "serve", config)),
    }),
  );
  await server.listen();
  return { url: server.resolvedUrls.local[0].replace(/\/$/, ""), close: () => server.close() };
}

export async function serveBuild(root, config = {}) {
  const settings = {
    logLevel: "silent",
    ...(await as("production", () => configOf(root, "build", config))),
    build: { outDir: scratchFolder("build"), ...config.build },
  };
  const { output } = await as("production", () => build(settings));
  const server = await preview({ ...settings, preview: { host: "127.0.0.1", port: 0 } });
  return { output, url: server.resolvedUrls.local[0].replace(/\/$/, ""), close: () => server.close() };
}
