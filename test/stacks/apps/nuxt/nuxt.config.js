import showtell from "showtell/vite";

export default {
  compatibilityDate: "2026-01-01",
  devtools: { enabled: false },
  telemetry: false,
  app: { head: { link: [{ rel: "icon", href: "data:," }] } },
  sourcemap: { client: "hidden" },
  vite: { plugins: [process.env.STAMPS && showtell({ sourceMaps: "move" })] },
};
