import showtell from "showtell/vite";

const { default: react } = await import(process.env.REACT_PLUGIN ?? "@vitejs/plugin-react");

export default { plugins: [react(), process.env.STAMPS && showtell()] };
