import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { HAND_OFF_GLOBAL, SIGN_IN_HEADER, VITE_ENDPOINT } from "@showtell/library";
import type { Plugin, ResolvedConfig, ViteDevServer } from "vite";
import { checkOptions, type Build, type PluginOptions } from "./config/options";
import { projectPath } from "./config/paths";
import { deniedFiles, refuseSessions } from "./dev-server/deny-sessions";
import { handOffMiddleware, noteListening, noteServed, originOf } from "./dev-server/hand-off";
import { watchNuxt } from "./dev-server/nuxt";
import { startServerParts } from "./dev-server/server-parts";
import { cssMapsConfig } from "./maps/css";
import { keepViteMaps, removeViteMaps } from "./maps/vite";
import { watchThisThread } from "./server-watch/watch";
import { STAMPED_MODULES, TYPESCRIPT_MODULES } from "./stamp/modules";
import { stamp } from "./stamp/stamp";

/** The build fills this in. It lets Look back begin before the app's first request, if the person has agreed to that. */
declare const EARLY_SCRIPT: string;

/** Vite has each page run this before the app's modules, whichever framework writes the HTML. */
const FIRST_MODULE = /vite[^/]*\/dist\/client\/env\.mjs$/;
/** A file imported as data, or one block of a component that was stamped as a whole. */
const NOT_THE_FILE = /[?&](?:raw|url|type=)/;

/** Stamps elements with their source lines, and keeps what resolves a production session out of the public build. */
function showtell(options: PluginOptions = {}): Plugin {
  const settings = checkOptions(options);
  let build: Build;
  let config: ResolvedConfig;
  let mapsArePrivate = false;
  const servedSites = new Map<string, unknown>();
  const warn = (message: string): void => config.logger.warnOnce(message);

  return {
    name: "showtell",
    enforce: "pre",
    // Stamps would get into test snapshots, and into the apps that use a library.
    apply: (user, { mode }) => mode !== "test" && !user.build?.lib,

    config: {
      order: "post",
      async handler(user, { command, isPreview }) {
        if (command === "serve" && !isPreview) {
          const handOff = { [HAND_OFF_GLOBAL]: JSON.stringify(handOffPath(user.base)) };
          return {
            server: { fs: { deny: await deniedFiles(user) } },
            // Vite's client makes a global of each name in `define`.
            define: settings.handOff === false ? {} : handOff,
            // Before Vite 7 this hook has no context.
            ...(settings.sourceMaps !== false && cssMapsConfig(user, this?.meta?.viteVersion)),
          };
        }
        const asked = user.environments?.client?.build?.sourcemap ?? user.build?.sourcemap;
        if (command !== "build" || settings.sourceMaps === false || asked || user.build?.ssr)
          return undefined;
        // Nuxt's own transforms make maps only if Nuxt's config asks, and one missing step would give wrong lines.
        if (nuxtRoot(resolve(user.root ?? "."))) return undefined;
        mapsArePrivate = true;
        return { build: { sourcemap: "hidden" } };
      },
    },

    configResolved(resolved) {
      config = resolved;
      build = { ...settings, root: projectRoot(resolved), dev: resolved.command === "serve" };
    },

    async configureServer(server) {
      const { middlewares, httpServer } = server;
      const log = (line: string): void => config.logger.info(line);
      const { loadEnv } = await import("vite");
      const environment = (): NodeJS.ProcessEnv => ({
        ...loadEnv(config.mode, build.root, ""),
        ...process.env,
      });
      const isNuxt = Boolean(nuxtRoot(build.root));
      // Nuxt has a second Vite server, which only compiles for the first.
      if (isNuxt && config.build.ssr) return;
      const nuxt = isNuxt && settings.handOff !== false ? await watchNuxt(build) : undefined;
      const reload = nuxt?.reload ?? ((): void => invalidateServerModules(server));
      const parts = startServerParts({
        ...build,
        log,
        environment,
        reload,
        watch: nuxt?.watch ?? watchThisThread(),
      });
      noteListening(build.root, nuxt?.origin, parts);
      httpServer?.once("listening", () =>
        noteListening(build.root, originOf(httpServer.address(), Boolean(config.server.https)), parts),
      );
      middlewares.use(refuseSessions);
      if (settings.handOff === false) return;
      const path = JSON.parse(config.define![HAND_OFF_GLOBAL] as string) as string;
      const served = new Set<string>();
      const handOff = handOffMiddleware(build, log, parts, served);
      middlewares.use((request, response, next) => {
        const asked = request.originalUrl ?? request.url ?? "";
        noteServed(served, request, asked);
        const bringsCookies = SIGN_IN_HEADER in request.headers && asked.endsWith(VITE_ENDPOINT);
        if (asked.split("?")[0] === path || bringsCookies) handOff(request, response).catch(next);
        else next();
      });
    },

    transform: {
      // Ahead of the framework's own plugin, wherever the two are in the list.
      order: "pre",
      handler(code, id, options) {
        const path = id.split("?")[0]!;
        if (build.dev && !options?.ssr && FIRST_MODULE.test(path))
          return { code: `${code}\n;${EARLY_SCRIPT}`, map: null };
        const isStamped = STAMPED_MODULES.test(path) || (build.dev && TYPESCRIPT_MODULES.test(path));
        if (!isStamped || NOT_THE_FILE.test(id) || id.startsWith("\0")) return undefined;
        const stamped = stamp(path, code, { ...build, isServer: options?.ssr }, warn);
        if (build.dev && path.endsWith(".vue")) servedSites.set(path, stamped?.sites);
        return stamped && { code: stamped.code, map: stamped.map.toString() };
      },
    },

    // Vue updates only the blocks whose text changed, but a template that merely moved needs new stamps too.
    handleHotUpdate: {
      order: "post",
      async handler({ file, read, modules, server }) {
        if (!servedSites.has(file)) return undefined;
        const sites = stamp(file, await read(), build, warn)?.sites;
        if (isDeepStrictEqual(sites, servedSites.get(file))) return undefined;
        const all = [...(server.moduleGraph.getModulesByFile(file) ?? [])];
        return [...new Set([...modules, ...all.filter(({ url }) => !NOT_THE_FILE.test(url))])];
      },
    },

    transformIndexHtml: {
      order: "pre",
      handler: (html, { filename }) =>
        filename.endsWith(".html") ? stamp(filename, html, build, warn)?.code : undefined,
    },

    generateBundle: {
      order: "post",
      handler({ dir = "", sourcemap }, bundle) {
        if (settings.sourceMaps === false) return;
        const isServer = this.environment ? this.environment.config.consumer === "server" : config.build.ssr;
        const isOurs = mapsArePrivate && sourcemap === "hidden";
        if (!isServer) keepViteMaps(bundle, dir, build);
        if (isOurs || (settings.sourceMaps === "move" && !isServer)) removeViteMaps(bundle);
      },
    },
  };
}

function invalidateServerModules({ environments, moduleGraph }: ViteDevServer): void {
  // Before Vite 6 there is one graph, for the page and the server.
  (environments?.ssr ?? { moduleGraph }).moduleGraph.invalidateAll();
}

/** Under the base, which is all that a proxy or a framework is sure to pass on to Vite. */
function handOffPath(base = "/"): string {
  return new URL(`.${VITE_ENDPOINT}`, new URL(base.replace(/\/?$/, "/"), "http://localhost")).pathname;
}

/** Vite's root may be a folder within the project, as Nuxt's `app` is. */
function projectRoot({ root, configFile }: ResolvedConfig): string {
  if (configFile) return projectPath(dirname(configFile), root).startsWith("..") ? root : dirname(configFile);
  return nuxtRoot(root) ?? root;
}

function nuxtRoot(root: string): string | undefined {
  return [root, dirname(root)].find((folder) =>
    ["ts", "js", "mjs", "mts"].some((extension) => existsSync(join(folder, `nuxt.config.${extension}`))),
  );
}

// The second name is what `require()` gives.
export { showtell as default, showtell as "module.exports" };
