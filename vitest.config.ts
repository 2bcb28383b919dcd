import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: {
    tsconfigPaths: true,
    // The tests' helpers read sessions with it, and most tests need no build.
    alias: { "showtell/session": resolve(import.meta.dirname, "packages/analysis/src/session.ts") },
  },
  test: {
    include: ["packages/**/*.test.{ts,tsx}", "test/{docs,lint,promises}/*.test.ts"],
    // Sign-ins and notes of dev servers stay out of the real state folder.
    env: { XDG_STATE_HOME: resolve(import.meta.dirname, ".tmp/unit-state") },
    testTimeout: 60_000,
    maxWorkers: "100%",
  },
});
