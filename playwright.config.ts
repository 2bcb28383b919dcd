import { resolve } from "node:path";
import { defineConfig } from "@playwright/test";
import { chromiumLaunchOptions } from "./test/support/browsers";

const BUILDS =
  /(?:adapters|baseline|changes|dev-server-work|effects|examples|fixes|hand-off|inputs|keep|leads|live|look-back|masked|package|planted|plugin|proved|real|replay-faults|rewind|runner|server|source-lines|speech|tour|verdicts)\.spec/;

// Sign-ins and notes of dev servers stay out of the real state folder.
process.env.XDG_STATE_HOME = resolve(import.meta.dirname, ".tmp/state");
// A recogniser that is installed on this machine would change what consent offers.
process.env.SHOWTELL_SPEECH_MODEL = resolve(import.meta.dirname, ".tmp/no-speech");

export default defineConfig({
  testDir: "test/browser",
  outputDir: ".tmp/results",
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: true,
  workers: 2,
  // In this order, so that no compiler starves a test that is recording video.
  projects: [
    { name: "recorder", testIgnore: BUILDS },
    { name: "builds", testMatch: BUILDS },
  ],
  reporter: "list",
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 20_000,
    permissions: ["microphone", "clipboard-read", "clipboard-write"],
    launchOptions: chromiumLaunchOptions(),
  },
});
