import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: { include: ["packages/**/*.test.{ts,tsx}"], testTimeout: 60_000 },
});
