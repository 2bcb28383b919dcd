import type { Compiler } from "webpack";
import { checkOptions, type PluginOptions } from "./config/options";
import { LOADER_PATH } from "./config/programs";
import { keepWebpackMaps } from "./maps/webpack";
import { STAMPED_MODULES, TYPESCRIPT_MODULES } from "./stamp/modules";

/** Stamps elements with their source lines, and keeps what resolves a production session out of the public build. */
function showtell(options: PluginOptions = {}): { apply(compiler: object): void } {
  const settings = checkOptions(options);
  return {
    apply(compiler: Compiler) {
      // By then webpack has filled in its defaults, and has not yet acted on them.
      compiler.hooks.afterEnvironment.tap("showtell", () => {
        const { mode, module, target } = compiler.options;
        const dev = mode === "development";
        const isServer = /node/.test(String(target));
        // Loaders run last to first, so the last `pre` loader sees the file as it was written.
        module.rules.push({
          test: dev ? [STAMPED_MODULES, TYPESCRIPT_MODULES] : STAMPED_MODULES,
          exclude: /[\\/]node_modules[\\/]/,
          enforce: "pre",
          use: [{ loader: LOADER_PATH, options: { ...settings, dev, isServer } }],
        });
        if (!dev && settings.sourceMaps !== false && !isServer) {
          keepWebpackMaps(compiler, { ...settings, dev, root: compiler.context });
        }
      });
    },
  };
}

// The second name is what `require()` gives.
export { showtell as default, showtell as "module.exports" };
