import { fileURLToPath } from "node:url";
import vue from "@vitejs/plugin-vue";
import showtell from "showtell/vite";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [vue(), showtell(process.env.APP_DATA ? { data: JSON.parse(process.env.APP_DATA) } : {})],
  resolve: { alias: { "@": fileURLToPath(new URL("./src", import.meta.url)) } },
  server: { proxy: { "/api": `http://127.0.0.1:${process.env.API_PORT}` } },
  optimizeDeps: {
    include: [
      "axios",
      "element-plus",
      "element-plus/es/locale/lang/zh-cn",
      "pinia",
      "showtell/vue",
      "vue",
      "vue-router",
    ],
  },
});
