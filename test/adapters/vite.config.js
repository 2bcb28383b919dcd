import { svelte } from "@sveltejs/vite-plugin-svelte";
import react from "@vitejs/plugin-react";
import vue from "@vitejs/plugin-vue";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { defineConfig } from "vite";

const pages = ["react", "vue", "svelte", "vanilla", "script"].map((name) =>
  join(import.meta.dirname, name, "index.html"),
);

const serverRendering = {
  name: "server-rendering",
  apply: "serve",
  async transformIndexHtml(html, { filename, server }) {
    const entry = join(filename, "../render.js");
    if (!existsSync(entry)) return html;
    const markup = await (await server.ssrLoadModule(entry)).default();
    return html.replace('<div id="app">', (tag) => tag + markup);
  },
};

export default defineConfig({
  plugins: [react({ include: /\.jsx$/ }), vue(), svelte({ configFile: false }), serverRendering],
  build: { rolldownOptions: { input: pages } },
});
