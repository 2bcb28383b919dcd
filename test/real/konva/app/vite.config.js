import react from "@vitejs/plugin-react";
import showtell from "showtell/vite";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [react(), showtell()],
  define: { "import.meta.env.VITE_API_URL": JSON.stringify(`http://127.0.0.1:${process.env.API_PORT}/api`) },
  optimizeDeps: {
    include: [
      "dexie",
      "dexie-react-hooks",
      "konva",
      "react",
      "react-dom",
      "react-dom/client",
      "react-konva",
      "showtell/react",
      "zustand",
    ],
  },
});
