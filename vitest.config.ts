import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: {
    include: ["packages/**/*.test.{ts,tsx}", "test/promises/*.test.ts"],
    testTimeout: 60_000,
    maxWorkers: "100%",
  },
});
