import { relative } from "node:path";
import showtell from "showtell/vite";
import { compile } from "svelte/compiler";

// Svelte 4's own Vite plugin needs Vite 5, and this is the part of it that matters here.
const svelte = {
  name: "svelte-4",
  transform(code, id) {
    if (!id.split("?")[0].endsWith(".svelte")) return null;
    const filename = relative(process.cwd(), id);
    return compile(
      code.replaceAll(/ lang="ts"|^ {2}type [^]*?};$/gm, (types) => types.replace(/./g, "")),
      { filename, dev: process.env.NODE_ENV === "development" },
    ).js;
  },
};

export default {
  plugins: [svelte, process.env.STAMPS && showtell()],
  resolve: { conditions: ["svelte", "browser"] },
  optimizeDeps: {
    exclude: ["kit", "showtell"],
    include: ["@jridgewell/trace-mapping", "dom-accessibility-api", "fflate", "mediabunny"],
  },
};
