import { sveltekit } from "@sveltejs/kit/vite";
import showtell from "showtell/vite";

export default { plugins: [sveltekit(), process.env.STAMPS && showtell()] };
