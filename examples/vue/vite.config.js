import vue from "@vitejs/plugin-vue";
import showtell from "showtell/vite";
import { defineConfig } from "vite";

export default defineConfig({ plugins: [vue(), showtell()] });
