import { reactRouter } from "@react-router/dev/vite";
import showtell from "showtell/vite";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [reactRouter(), showtell(process.env.APP_DATA ? { data: JSON.parse(process.env.APP_DATA) } : {})],
  optimizeDeps: { include: ["showtell/react"] },
});
