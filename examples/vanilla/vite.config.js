import showtell from "showtell/vite";
import { defineConfig } from "vite";

// Not a single-page app, so a missing file is a 404.
export default defineConfig({ appType: "mpa", plugins: [showtell()] });
