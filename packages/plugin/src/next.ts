import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { HAND_OFF_GLOBAL } from "@showtell/library";
import { checkOptions, type PluginOptions } from "./config/options";
import { LOADER_PATH, REPLAYER_PATH, TRANSCRIBER_PATH } from "./config/programs";
import { startInNext } from "./dev-server/next";
import type { LoaderOptions } from "./loader";
import { keepTurbopackMaps, removeTurbopackMaps } from "./maps/turbopack";
import webpackPlugin from "./webpack";

interface WebpackConfig {
  plugins?: unknown[];
}

/** The parts of Next's config that we read or set. */
interface NextConfig {
  webpack?: ((config: WebpackConfig, context: { isServer: boolean }) => WebpackConfig) | null;
  turbopack?: { rules?: Record<string, unknown> };
  basePath?: string;
  env?: Record<string, string | undefined>;
  productionBrowserSourceMaps?: boolean;
  compiler?: { runAfterProductionCompile?(folders: { projectDir: string; distDir: string }): Promise<void> };
  experimental?: { sri?: unknown };
}

const ROUTE = "/api/showtell";
const STAMPED = "*.{js,jsx,mjs,tsx}";

/** Wraps a Next config, or a function that returns one, for both Turbopack and webpack. */
function withShowtell<Config extends object>(
  config: Config = {} as Config,
  options: PluginOptions = {},
): Config {
  const settings = checkOptions(options);
  const later = async (pending: unknown): Promise<NextConfig> => extend((await pending) ?? {}, settings);
  // Returns a function, a promise or an object as it was given, since the next wrapper may take only that kind.
  if (typeof config === "function")
    return ((...args: unknown[]) => later(Reflect.apply(config, undefined, args))) as Config;
  return (config instanceof Promise ? later(config) : extend(config, settings)) as Config;
}

function extend(config: NextConfig, settings: PluginOptions): NextConfig {
  const dev = process.env.NODE_ENV !== "production";
  const turbopack = {
    ...config.turbopack,
    rules: { ...turbopackRules({ ...settings, dev }), ...config.turbopack?.rules },
  };
  // Without Next's hook for the end of the build, maps that we asked for would be published.
  const keepsMaps = !dev && settings.sourceMaps !== false && process.env.TURBOPACK && isNextAtLeast(15, 5);

  return {
    ...config,
    ...(isNextAtLeast(15, 3) && { turbopack }),
    ...(dev && withHandOff(config, settings)),
    ...(keepsMaps && withTurbopackMaps(config, settings)),
    webpack(base, context) {
      const result = config.webpack?.(base, context) ?? base;
      (result.plugins ??= []).push(
        webpackPlugin(context.isServer ? { ...settings, sourceMaps: false } : settings),
      );
      return result;
    },
  };
}

function turbopackRules(options: LoaderOptions): Record<string, unknown> {
  const loadersFor = (more?: object): object[] => [{ loader: LOADER_PATH, options: { ...options, ...more } }];
  // Foreign code is that of node_modules, on which the loader would triple the time of a first compile.
  if (!isNextAtLeast(16, 0)) return { [STAMPED]: { foreign: false, default: { loaders: loadersFor() } } };
  const ruleFor = (where: unknown, more?: object): object => ({
    loaders: loadersFor(more),
    condition: { all: [{ not: "foreign" }, where] },
  });
  const rules = [ruleFor("browser"), ruleFor({ not: "browser" }, { isServer: true })];
  return { [STAMPED]: rules, ...(options.dev && { "*.{ts,mts}": rules }) };
}

/** Tells the recorder of the route only if the app has it, so that no session is sent to one of the app's own. */
function withHandOff(
  { basePath = "", env }: NextConfig,
  { handOff, data, replay }: PluginOptions,
): NextConfig {
  if (handOff === false || !hasRoute()) return {};
  // Unlike `env` in the config, these reach only the server.
  Object.assign(process.env, {
    SHOWTELL_ROOT: process.cwd(),
    SHOWTELL_HAND_OFF_HOSTS: handOff ?? true,
    SHOWTELL_TRANSCRIBER: TRANSCRIBER_PATH,
    SHOWTELL_REPLAYER: replay === false ? "" : REPLAYER_PATH,
  });
  startInNext(data);
  return { env: { ...env, [HAND_OFF_GLOBAL]: basePath + ROUTE } };
}

function hasRoute(): boolean {
  return ["app", "src/app", "pages", "src/pages"].some((router) => {
    const folder = join(router, ROUTE);
    return existsSync(folder) && readdirSync(folder).some((name) => name.startsWith("[[...path]]"));
  });
}

function withTurbopackMaps(config: NextConfig, settings: PluginOptions): NextConfig {
  return {
    productionBrowserSourceMaps: true,
    compiler: {
      ...config.compiler,
      async runAfterProductionCompile(folders) {
        const distDir = resolve(folders.projectDir, folders.distDir);
        try {
          keepTurbopackMaps(distDir, { ...settings, dev: false, root: folders.projectDir });
          await config.compiler?.runAfterProductionCompile?.(folders);
        } finally {
          const isPublic = config.productionBrowserSourceMaps && settings.sourceMaps !== "move";
          // A file whose integrity hash has been taken must stay as it is.
          if (!isPublic) removeTurbopackMaps(distDir, !config.experimental?.sri);
        }
      },
    },
  };
}

function isNextAtLeast(major: number, minor: number): boolean {
  const [actualMajor = 0, actualMinor = 0] = nextVersion().split(".").map(Number);
  return actualMajor > major || (actualMajor === major && actualMinor >= minor);
}

/** The running script is one of Next's own, unless the app has a custom server. */
function nextVersion(): string {
  const require = createRequire(import.meta.url);
  const paths = [process.argv[1] ?? ".", process.cwd(), join(LOADER_PATH, "..")];
  return (require(require.resolve("next/package.json", { paths })) as { version: string }).version;
}

// The second name is what `require()` gives.
export { withShowtell as default, withShowtell as "module.exports" };
