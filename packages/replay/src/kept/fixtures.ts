import { existsSync } from "node:fs";
import { relative } from "node:path";
import { test as base } from "@playwright/test";
import { inputsPathOf, withTokens, type Inputs } from "@showtell/analysis/kept";
import { BASE_URL_VARIABLE } from "@showtell/analysis/replay";
import { requestName } from "@showtell/analysis/verdict";
import type { PlayerSettings } from "../player/player";
import { findBrowser } from "../tab/find-browser";
import { inject } from "../tab/injected";
import { openTab } from "../tab/tab";
import { openApp, type App } from "./app";
import { readInputs } from "./inputs-file";
import { createRefresh } from "./refresh";
import { prepareServer, REFRESH_VARIABLE, type Server } from "./server";

/** A dev server on a clean checkout compiles the app while the first test waits. */
const [START_MS, STEP_MS] = [60_000, 5000];

const withInputs = base.extend<{ inputs: Inputs }>({
  // Playwright needs the first parameter to be a pattern.
  // eslint-disable-next-line no-empty-pattern
  inputs: ({}, use, { file }) => use(readInputs(inputsPathOf(file))),
  viewport: ({ inputs }, use) => use(inputs.browser.viewport),
  locale: ({ inputs }, use) => use(inputs.browser.locale),
  timezoneId: ({ inputs }, use) => use(inputs.browser.timezoneId),
  colorScheme: ({ inputs }, use) => use(inputs.browser.colorScheme ?? "light"),
  // Unless the config has its own, and where Playwright's Chromium is not installed, use the browser that `verify` does.
  launchOptions: [
    async ({ playwright, browserName }, use, { project }) => {
      const isChosen = browserName !== "chromium" || project.use.channel;
      const isLacking = process.env.CHROMIUM_PATH || !existsSync(playwright.chromium.executablePath());
      await use(!isChosen && isLacking ? { executablePath: findBrowser() } : {});
    },
    // Playwright's types allow `option` only on a new fixture, and without it the config could not set this one.
    { scope: "worker", option: true } as { scope: "worker" },
  ],
});

/** Playwright's `test`, with an `app` that is fed the inputs beside the spec. */
export const test: ReturnType<typeof base.extend<{ app: App; server: Server }>> = withInputs.extend<{
  app: App;
  server: Server;
}>({
  server: [{}, { option: true }],

  async app({ page, baseURL, inputs, server }, use, info) {
    const { needsServer, script, signIn } = inputs;
    if (info.timeout) info.setTimeout(Math.max(info.timeout, START_MS + STEP_MS * script.steps.length));
    const tab = openTab(page, new URL(process.env[BASE_URL_VARIABLE] ?? baseURL ?? script.origin));
    const mode = process.env[REFRESH_VARIABLE];
    info.skip(Boolean(mode) && needsServer, "It asks the real server, and has no answers to refresh.");
    const standIn = signIn && withTokens(signIn);
    const kept = needsServer || mode ? await prepareServer(tab, server) : standIn;
    const refresh = mode ? createRefresh(tab, kept ?? standIn, mode === "all") : undefined;
    const lacking = new Set<string>();
    const settings: PlayerSettings = needsServer
      ? { kept, liveFrom: -Infinity }
      : { kept, sealed: { onUnanswered: (call) => lacking.add(requestName(call)) } };

    await inject(page.context());
    const { app, observations, finish } = await openApp(tab, inputs, refresh?.settings ?? settings);
    await use(inSteps(app));

    const hasPassed = info.status === "passed";
    if (hasPassed) await finish();
    const spec = relative(".", info.file);
    if (refresh && hasPassed) console.log(refresh.save(inputsPathOf(spec), inputs, observations).join("\n"));
    if (inputs.needsSignIn && !hasPassed && !kept)
      throw new Error("This test needs the real server, and had no sign-in. Give it one in `server.signIn`.");
    const unknown = [...lacking].filter((name) => !inputs.unanswered.includes(name));
    if (unknown.length)
      throw new Error(
        `The app asked for something that the inputs lack: ${unknown.join(", ")}.\nIf it is meant to, start the back end and run: npx showtell keep --refresh ${spec}`,
      );
  },
});

/** Makes each call a step in Playwright's reports, whose failure points at the spec's line. */
function inSteps(app: App): App {
  const methods = Object.entries(app).map(
    ([name, method]: [string, (...args: unknown[]) => Promise<void>]) => [
      name,
      (...args: unknown[]) => {
        const shown = args.map((one) =>
          Object.getPrototypeOf(Object(one)) === Object.prototype ? JSON.stringify(one) : String(one),
        );
        return base.step([name, ...shown].join(" "), () => method(...args), { box: true });
      },
    ],
  );
  return Object.fromEntries(methods) as App;
}
