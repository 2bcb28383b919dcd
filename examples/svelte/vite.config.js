import { svelte } from "@sveltejs/vite-plugin-svelte";
import showtell from "showtell/vite";
import { defineConfig } from "vite";

export default defineConfig({ plugins: [svelte({ configFile: false }), showtell()] });
