import { chromium } from "@playwright/test";
import { quickLaunchOptions } from "../support/browsers";
import { startLab } from "../support/lab";
import { EVENTS_ONLY, widgetOn } from "../support/widget";
import { rounds, row, spread } from "./figures";
import { ourShareOf, traceTasks } from "./trace";

const ENTRIES =
  "Array.from({ length: 100_000 }, (_, id) => [`key-${id}`, { id, name: `Item ${id}`, tags: [id] }])";
const STORES = {
  "an object of 100,000 entries": `window.store = Object.fromEntries(${ENTRIES});`,
  "a list of 100,000 entries": `window.store = ${ENTRIES}.map(([, item]) => item);`,
  "a Map of 100,000 entries": `window.store = new Map(${ENTRIES});`,
  "a cyclic store": `window.store = Array.from({ length: 300 }, (_, id) => ({ id })); for (const node of store) node.others = store.slice();`,
  "a store that changes every frame": `window.store = Array.from({ length: 1000 }, (_, id) => ({ id, x: 0 })); (function frame() { for (const item of store) item.x++; requestAnimationFrame(frame); })();`,
};
const CLICKS = 4;
/** Long enough for every reading that follows a click. */
const PAUSE_MS = 1000;

/** The longest task while a difficult store is read after each click, and for a remark. */
export async function state() {
  const [browser, lab] = [await chromium.launch(quickLaunchOptions()), await startLab()];
  for (const [name, script] of Object.entries(STORES)) {
    const longest = [];
    let omissions;
    for (const round of rounds(3)) {
      const page = await browser.newPage();
      const widget = widgetOn(page);
      const html = '<button onclick="this.textContent++">1000</button>';
      await page.goto(lab.page("/", html, { script, options: "{ appState: { store: () => store } }" }));
      await widget.start(EVENTS_ONLY);
      const tasks = await traceTasks(page, async () => {
        for (let click = 0; click < CLICKS; click++) {
          await page.locator("body > button").click();
          if (click === CLICKS - 1) await page.evaluate(() => window.recorder.note("this is wrong"));
          await page.waitForTimeout(PAUSE_MS);
        }
      });
      longest[round] = Math.max(...tasks.map(ourShareOf));
      omissions = (await widget.save()).omitted("state").map(({ why }) => why);
      await page.close();
    }
    row(`longest task with ${name}`, `${spread(longest, " ms", 0)}; not captured: ${omissions.join("; ")}`);
  }
  lab.close();
  await browser.close();
}
