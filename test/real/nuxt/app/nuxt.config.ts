import showtell from "showtell/vite";

export default defineNuxtConfig({
  compatibilityDate: "2026-01-01",
  devtools: { enabled: false },
  telemetry: false,
  css: ["~/assets/main.css"],
  app: { head: { title: "Stockroom", link: [{ rel: "icon", href: "data:," }] } },
  vite: {
    plugins: [showtell(process.env.APP_DATA ? { data: JSON.parse(process.env.APP_DATA) } : {})],
    optimizeDeps: { include: ["showtell/vue"] },
  },
});
