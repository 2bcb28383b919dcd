import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { freePort } from "./ports";
import { scratchFolder } from "./saved";

// Playwright drives only its own builds of these two, so each has a driver of the same small shape.

/** Screen capture needs a real display. */
async function startDisplay() {
  const server = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1280x900x24", "-nolisten", "tcp"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [number] = await once(server.stdout, "data");
  return {
    env: { ...process.env, DISPLAY: `:${String(number).trim()}`, HOME: scratchFolder("home") },
    close: () => server.kill(),
  };
}

/** With `microphone`, which is the variables that name a sound server, it has that in place of its own beep. */
export async function startFirefox({ microphone } = {}) {
  const display = await startDisplay();
  const downloads = scratchFolder("downloads");
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX_PATH ?? "/usr/bin/firefox-esr",
    headless: false,
    defaultViewport: null,
    args: ["--width=1280", "--height=900"],
    env: { ...display.env, ...microphone },
    extraPrefsFirefox: {
      "media.navigator.streams.fake": !microphone,
      "media.navigator.permission.disabled": true,
      "browser.download.folderList": 2,
      "browser.download.dir": downloads,
    },
  });
  const [page] = await browser.pages();
  return {
    goto: (url) => page.goto(url),
    evaluate: (work, argument) => page.evaluate(work, argument),
    click: (x, y) => page.mouse.click(x, y),
    move: (x, y) => page.mouse.move(x, y, { steps: 3 }),
    type: (text) => page.keyboard.type(text),
    async download() {
      await expect.poll(() => String(readdirSync(downloads))).toMatch(/^[\w-]+\.zip$/);
      return join(downloads, readdirSync(downloads)[0]);
    },
    close: () => browser.close().finally(display.close),
  };
}

export async function startWebKit() {
  const display = await startDisplay();
  const port = await freePort();
  const env = {
    ...display.env,
    WEBKIT_DISABLE_SANDBOX_THIS_IS_DANGEROUS: "1",
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
  };
  const driver = spawn("WebKitWebDriver", [`--port=${port}`], { env, stdio: "ignore", detached: true });
  let base = `http://127.0.0.1:${port}`;

  async function send(path, body) {
    const { value } = await (await fetch(base + path, { method: "POST", body: JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }
  const evaluate = (work, argument = null) =>
    send("/execute/sync", { script: `return (${work})(arguments[0])`, args: [argument] });
  const act = (type, actions) => send("/actions", { actions: [{ type, id: type, actions }] });

  await expect
    .poll(() =>
      fetch(`${base}/status`).then(
        ({ ok }) => ok,
        () => false,
      ),
    )
    .toBe(true);
  const options = { args: ["--automation", "--enable-mock-capture-devices=true", "--geometry=1280x900"] };
  base += `/session/${(await send("/session", { capabilities: { alwaysMatch: { "webkitgtk:browserOptions": options } } })).sessionId}`;
  return {
    evaluate,
    async goto(url) {
      await send("/url", { url });
      // This browser asks where to save in a dialog that no driver can reach, so the zip is taken from the link.
      await evaluate(
        () =>
          void (HTMLAnchorElement.prototype.click = function () {
            window.downloaded = this.href;
          }),
      );
    },
    click: (x, y) =>
      act("pointer", [
        { type: "pointerMove", x: Math.round(x), y: Math.round(y) },
        { type: "pointerDown", button: 0 },
        { type: "pointerUp", button: 0 },
      ]),
    type: (text) =>
      act(
        "key",
        [...text].flatMap((value) => [
          { type: "keyDown", value },
          { type: "keyUp", value },
        ]),
      ),
    async download() {
      await expect.poll(() => evaluate(() => window.downloaded)).toBeTruthy();
      const path = join(scratchFolder("downloads"), "session.zip");
      writeFileSync(
        path,
        await evaluate(async () =>
          new Uint8Array(await (await fetch(window.downloaded)).arrayBuffer()).toBase64(),
        ),
        "base64",
      );
      return path;
    },
    close() {
      process.kill(-driver.pid);
      display.close();
    },
  };
}

/** The middle of a control, in the page or the widget, by the start of its name. */
export function find(name) {
  const roots = [
    document,
    ...[...document.querySelectorAll("showtell-widget")].flatMap((host) => host.shadowRoot ?? []),
  ];
  const controls = roots.flatMap((root) => [...root.querySelectorAll("button,input,.agree")]);
  const boxes = controls
    .filter((one) => (one.ariaLabel ?? one.textContent).startsWith(name))
    .map((one) => one.getBoundingClientRect());
  const box = boxes.find(({ width }) => width);
  return box ? [box.x + box.width / 2, box.y + box.height / 2] : null;
}
