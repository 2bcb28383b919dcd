// Nuxt builds its server with Rollup, apart from Vite, and runs it in a worker thread.
import { EventEmitter, once } from "node:events";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Build } from "../config/options";
import { WORKER_WATCH_PATH } from "../config/programs";
import type { ServerWatch } from "../server-watch/watch";
import { callsBetweenThreads } from "../server-watch/worker-channel";
import { stamp } from "../stamp/stamp";

/** The little that is used of `@nuxt/kit`. https://nuxt.com/docs/api/kit/nitro#usenitro */
interface Kit {
  useNuxt(): { options: { devServer: { url: string } } };
  useNitro(): {
    hooks: {
      hook(name: "rollup:before", listener: (nitro: unknown, config: RollupConfig) => void): void;
      callHook(name: "dev:reload"): Promise<void>;
    };
  };
}

interface WatchedNuxt {
  watch: ServerWatch;
  origin: string;
  /** Resolves once a new worker runs the server. */
  reload(): Promise<void>;
}

const RELOAD_MS = 20_000;

interface RollupConfig {
  plugins: object[];
}

/** Has the server's build add probes and the watcher. Undefined if this Nuxt does not allow it. */
export async function watchNuxt(build: Build): Promise<WatchedNuxt | undefined> {
  const probes = {
    name: "showtell",
    // Loaded as it is, past Rollup. It has to be there before the first request.
    intro: `await import(${JSON.stringify(pathToFileURL(WORKER_WATCH_PATH).href)}).catch(() => {});`,
    transform(code: string, path: string): object | undefined {
      const stamped = /\.m?[jt]s$/.test(path)
        ? stamp(path, code, { ...build, isServer: true }, () => {})
        : undefined;
      return stamped && { code: stamped.code, map: stamped.map.toString() };
    },
  };
  try {
    const nuxt = createRequire(join(build.root, "package.json")).resolve("nuxt/package.json");
    const kit = (await import(pathToFileURL(createRequire(nuxt).resolve("@nuxt/kit")).href)) as Kit;
    const { hooks } = kit.useNitro();
    const worker = new EventEmitter();
    hooks.hook("rollup:before", (_nitro, config) => void config.plugins.unshift(probes));
    return {
      watch: callsBetweenThreads<ServerWatch>({ started: () => void worker.emit("started") }),
      origin: new URL(kit.useNuxt().options.devServer.url).origin,
      async reload() {
        const started = once(worker, "started", { signal: AbortSignal.timeout(RELOAD_MS) });
        await Promise.allSettled([started, hooks.callHook("dev:reload")]);
      },
    };
  } catch {
    return undefined;
  }
}
