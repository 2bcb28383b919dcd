import { svelte, vitePreprocess } from "@sveltejs/vite-plugin-svelte";
import showtell from "showtell/vite";

const preprocess = process.env.PREPROCESS && vitePreprocess({ script: true });

export default { plugins: [svelte({ preprocess }), process.env.STAMPS && showtell()] };
