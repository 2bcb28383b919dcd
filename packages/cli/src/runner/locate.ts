import { setTimeout as sleep } from "node:timers/promises";
import type { Target } from "@showtell/analysis/repro/target";
import type { Strictness } from "@showtell/analysis/verify/injected";
import type { Findable } from "@showtell/analysis/verify/recorder-steps";
import type { ElementHandle, Page } from "playwright-core";
import { injectedIn } from "./browser";
import { findWritten } from "./written";

export type Handle = ElementHandle<HTMLElement>;

const PATIENCE_MS = 10_000;
/** Until then the page may still be loading, and only an element with the recorded name will do. */
const STRICT_MS = 1200;
const POLL_MS = 100;

/** Waits for the element. Throws, with the reason, if it does not come or more than one fits. */
export async function locate(page: Page, target: Findable, patience = PATIENCE_MS): Promise<Handle> {
  const start = Date.now();
  for (;;) {
    const waited = Date.now() - start;
    const found = await (
      "selectors" in target
        ? findWritten(page, target)
        : findRecorded(page, target, waited >= Math.min(STRICT_MS, patience) ? "act" : "named")
    ).catch((error: Error) => error.message.split("\n")[0]!);
    if (typeof found !== "string") return found;
    if (waited >= patience) throw new Error(`the element was not found: ${found}`);
    await sleep(POLL_MS);
  }
}

/** The element, or why there is none. Playwright acts on an element only through its own frame. */
export async function findRecorded(
  page: Page,
  target: Target,
  strictness: Strictness,
): Promise<Handle | string> {
  const finding = await (
    await injectedIn(page)
  ).evaluateHandle((injected, asked) => injected.find(asked.target, asked.strictness), {
    target,
    strictness,
  });
  const element = (await finding.getProperty("element")).asElement() as Handle | null;
  if (!element) return finding.evaluate(({ why }) => String(why));
  const frame = await element.ownerFrame();
  if (!frame || frame === page.mainFrame()) return element;
  await element.evaluate((found) => Reflect.set(found.ownerDocument, Symbol.for("showtell.found"), found));
  return (
    await frame.evaluateHandle(() => Reflect.get(document, Symbol.for("showtell.found")))
  ).asElement() as Handle;
}
