import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import react from "@vitejs/plugin-react";
import showtellPlugin from "showtell/vite";
import { QUICK_BROWSER } from "./browsers";
import { showtell } from "./cli";
import { scratchFolder } from "./saved";
import { test as base } from "./test";
import { serveDev } from "./vite";
import { EVENTS_ONLY } from "./widget";

const MAIN = `import { createRoot } from "react-dom/client";
import { mountRecorder } from "showtell/vanilla";
import App from "./App.jsx";
mountRecorder();
createRoot(document.querySelector("#root")).render(<App />);`;
/** Vite's watcher needs a moment to hear of an edit. */
const WATCHER_MS = 150;

/** `app` is a React project of one component, on a dev server with our plugin. The lab is its API, under /api. */
export const test = base.extend({
  async app({ page, lab, widget }, use) {
    const root = scratchFolder("app");
    /** Writing empties a file for a moment, and after a hand-off the dev server may still be reading it. */
    const write = (name, text) => {
      const path = join(root, name);
      if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
    };
    const writeApp = (body) =>
      write(
        "App.jsx",
        `import { useActionState, useEffect, useRef, useState } from "react";\nexport default function App() {\n${body}\n}`,
      );
    write(
      "index.html",
      '<title>Till</title><div id="root"></div><script type="module" src="/main.jsx"></script>',
    );
    write("main.jsx", MAIN);
    let server;

    await use({
      /** Serves a component with this body, and records while `act` runs. `before` runs first. */
      async record(body, act, before) {
        writeApp(body);
        server = await serveDev(root, {
          plugins: [react(), showtellPlugin({ replay: false })],
          server: { host: "127.0.0.1", port: 0, proxy: { "/api": { target: lab.url, ws: true } } },
        });
        await page.goto(server.url, { waitUntil: "networkidle" });
        await before?.();
        await widget.start(EVENTS_ONLY);
        await act();
        const session = await widget.saveTo(root);
        await page.goto("about:blank");
        lab.received.length = 0;
        return session;
      },
      /** What `showtell verify --json` says once the component has this body, with its exit code and its reasons. */
      async verify(body, ...flags) {
        writeApp(body);
        await sleep(WATCHER_MS);
        const env = { ...(QUICK_BROWSER && { CHROMIUM_PATH: QUICK_BROWSER }), ...process.env };
        const { code, stdout, stderr } = await showtell(["verify", "--json", ...flags], { cwd: root, env });
        if (!stdout) throw new Error(stderr);
        const result = JSON.parse(stdout);
        return { code, ...result, reasons: result.rules.at(-1).reasons?.join("\n") };
      },
    });
    await server?.close();
  },
});
