import { sveltekit } from "@sveltejs/kit/vite";
import showtell from "showtell/vite";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [sveltekit(), showtell(process.env.APP_DATA ? { data: JSON.parse(process.env.APP_DATA) } : {})],
  optimizeDeps: { include: ["@internationalized/date", "bits-ui", "showtell/svelte", "svelte-sonner"] },
});
