// What the command line's runner puts into every page that it opens, ahead of the page's own scripts.
import { INJECTED_GLOBAL, type Injected } from "@showtell/analysis/verify/injected";
import type { RecorderOptions } from "../options";
import { wake } from "../enabled";
import { getStore } from "../store";
import { observeMutations } from "../tools/native";
import { findElement } from "./find";
import { measure } from "./measure";
import { standaloneInspector } from "./standalone-inspector";

const OPTIONS: RecorderOptions = { forceEnable: true, saveTo: "none", privacy: { bodies: "failed" } };
const store = getStore();
const inspector = standaloneInspector(OPTIONS);
let changedAt = 0;

// The app's own recorder shares this store. It must show no widget, and its callbacks must not send the replay anywhere.
Object.defineProperty(store, "options", { get: () => ({ ...OPTIONS }), set() {} });
store.widget = Promise.resolve();
if (window === top) {
  store.mounts.add({ options: {} });
  store.enabled = true;
  store.set({ status: "idle" });
  addEventListener("pageshow", wake);
  // A recording needs the root element, which the parser has yet to make.
  const waiting = observeMutations(() => (waiting.disconnect(), wake()));
  waiting.observe(document, { childList: true });
}
observeMutations(() => (changedAt = performance.now())).observe(document, {
  subtree: true,
  childList: true,
  attributes: true,
  characterData: true,
});

function toBase64(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), {
      onload: () => resolve(String(reader.result).split(";base64,")[1] ?? ""),
      onerror: reject,
    });
    reader.readAsDataURL(file);
  });
}

const injected: Injected = {
  start: (choices) => store.api.start({ ...choices, screen: false, microphone: false }),
  now: () => store.engine?.recording()?.context.clock.now(),
  quietFor: () => performance.now() - changedAt,
  find: (target, lenient) => findElement(target, inspector, lenient),
  describe: (element) => measure(element as Element, inspector),
  async stop() {
    const files = Object.entries((await store.api.stop())?.files ?? {});
    return Object.fromEntries(
      await Promise.all(files.map(async ([name, file]) => [name, await toBase64(file)])),
    );
  },
};
Object.defineProperty(window, INJECTED_GLOBAL, { value: injected });
