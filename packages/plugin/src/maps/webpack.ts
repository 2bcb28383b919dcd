import type { Compiler } from "webpack";
import type { Build } from "../config/options";
import { keepSourceMap, SCRIPT } from "./keep";

const NAME = "showtell";
const STYLES = /\.(?:css|s[ac]ss|less|styl|pcss)(?:\?|$)|[?&]type=style/;

/** Keeps each script's map. If the build makes no maps, they are generated for showtell and never emitted. */
export function keepWebpackMaps(compiler: Compiler, build: Build): void {
  const { Compilation, NormalModule, SourceMapDevToolPlugin } = compiler.webpack;
  const isPrivate =
    !compiler.options.devtool &&
    !compiler.options.plugins.some((plugin) => plugin instanceof SourceMapDevToolPlugin);

  if (isPrivate) {
    new SourceMapDevToolPlugin({
      test: /\.[cm]?js(?:\?|$)/,
      filename: "[file].map",
      append: false,
      noSources: true,
    }).apply(compiler);
    compiler.hooks.compilation.tap(NAME, (compilation) => {
      // A style loader that is asked for a map puts it, source and all, into the script.
      NormalModule.getCompilationHooks(compilation).loader.tap(NAME, (context, { resource }) => {
        if (STYLES.test(resource)) Object.assign(context, { sourceMap: false });
      });
    });
  }

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    // By now the names have their final hashes, and nothing has yet listed the assets.
    const stage = Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_HASH + 1;
    compilation.hooks.processAssets.tap({ name: NAME, stage }, () => {
      for (const { name, info } of compilation.getAssets()) {
        const script = name.split("?")[0]!;
        const map = SCRIPT.test(script) && compilation.getAsset(String(info.related?.sourceMap));
        if (!map) continue;
        keepSourceMap(build, script, map.source.source().toString(), pathOf);
        if (isPrivate || build.sourceMaps === "move") compilation.deleteAsset(map.name);
      }
    });
  });
}

/** `webpack://shop/./src/cart.ts` is relative to the project. */
function pathOf(source: string): string {
  return source.replace(/^webpack:\/\/(?:@[^/]+\/)?[^/]*\//, "");
}
