import { join } from "node:path";
import { build, createServer, preview } from "vite";
import { ROOT, scratchFolder } from "./saved";

export const example = (name) => join(ROOT, "examples", name);

/** Vite takes the kind of build from this variable, and leaves its own choice in it. */
function as(mode, work) {
  process.env.NODE_ENV = mode;
  return work();
}

export async function serveDev(root, config = {}) {
  const cacheDir = join(scratchFolder("vite"), "node_modules/.vite");
  const server = await as("development", () =>
    createServer({ root, cacheDir, logLevel: "silent", server: { host: "127.0.0.1", port: 0 }, ...config }),
  );
  await server.listen();
  return { url: server.resolvedUrls.local[0].replace(/\/$/, ""), close: () => server.close() };
}

export async function serveBuild(root, config = {}) {
  const settings = {
    root,
    logLevel: "silent",
    ...config,
    build: { outDir: scratchFolder("build"), ...config.build },
  };
  const { output } = await as("production", () => build(settings));
  const server = await preview({ ...settings, preview: { host: "127.0.0.1", port: 0 } });
  return { output, url: server.resolvedUrls.local[0].replace(/\/$/, ""), close: () => server.close() };
}
