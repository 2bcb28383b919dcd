import react from "@vitejs/plugin-react";
import showtell from "showtell/vite";
import { defineConfig } from "vite";
import { shopApi } from "./server/api.ts";

export default defineConfig({ plugins: [react(), shopApi(), showtell()] });
