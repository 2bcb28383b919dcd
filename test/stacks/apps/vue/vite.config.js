import vue from "@vitejs/plugin-vue";
import showtell from "showtell/vite";

export default { plugins: [vue(), process.env.STAMPS && showtell()] };
