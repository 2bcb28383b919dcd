import react from "@vitejs/plugin-react";
import showtell from "showtell/vite";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [react(), showtell(process.env.APP_DATA ? { data: JSON.parse(process.env.APP_DATA) } : {})],
  define: { "import.meta.env.VITE_API_URL": JSON.stringify(`http://127.0.0.1:${process.env.API_PORT}/api`) },
  optimizeDeps: {
    include: [
      "@radix-ui/react-alert-dialog",
      "@radix-ui/react-checkbox",
      "@radix-ui/react-dialog",
      "@radix-ui/react-dropdown-menu",
      "@radix-ui/react-navigation-menu",
      "@radix-ui/react-popover",
      "@radix-ui/react-select",
      "@radix-ui/react-slot",
      "@radix-ui/react-switch",
      "@radix-ui/react-tabs",
      "@radix-ui/react-tooltip",
      "@tanstack/react-query",
      "axios",
      "cmdk",
      "react",
      "react-day-picker",
      "react-dom",
      "react-dom/client",
      "react-router",
      "showtell/react",
      "sonner",
      "zustand",
      "zustand/middleware",
    ],
  },
});
