import showtell from "showtell/vite";

export default { plugins: [showtell()] };
