import {
  type Findable,
  type Place,
  type Strictness,
  type Target,
  type Written,
} from "@showtell/analysis/replay";
import type { ElementHandle, Page } from "playwright-core";
import { PAGE_GLOBAL, type InPage } from "../protocol";
import type { Tab } from "../tab/tab";
import type { Time } from "../tab/time";
import { findWritten } from "./find-written";

export type Handle = ElementHandle<HTMLElement>;

/** Everything that an action needs in order to be performed. */
export interface Actor {
  tab: Tab;
  time: Time;
  /** The origin that the action's addresses were written for, which is moved to the app's. */
  origin: string;
  /** How many milliseconds an element is waited for. */
  patience: number;
  /** Called when the action's element has been found, just before it is acted on. */
  onFound?(place: Place | undefined, element: Handle): Promise<void>;
  /** Finds the element in place of the action's own description of it. A string says why there is none. */
  find?(): Promise<Handle | string>;
}

interface Found {
  element: Handle;
  place?: Place;
}

/** For this long the page may still be loading, so only an element with the recorded name is accepted. */
const STRICT_MS = 600;

/** Waits for the element. Throws, with the reason, if it does not come or more than one fits. */
export async function locate({ tab, time, patience, find }: Actor, target: Findable): Promise<Found> {
  async function lookFor(waited: number): Promise<Found | string> {
    if (!find && !("selectors" in target))
      return findRecorded(tab.page, target, waited >= Math.min(STRICT_MS, patience) ? "act" : "named");
    const element = await (find?.() ?? findWritten(tab.page, target as Written));
    return typeof element === "string" ? element : { element };
  }

  for (let waited = 0; ; waited += await time.wait()) {
    const found = await lookFor(waited).catch((error: Error) => error.message.split("\n")[0]!);
    if (typeof found !== "string") return found;
    if (waited >= patience) throw new Error(`the element was not found: ${found}`);
  }
}

/** The element, or why there is none. Playwright acts on an element only through its own frame. */
export async function findRecorded(
  page: Page,
  target: Target,
  strictness: Strictness,
): Promise<Found | string> {
  const finding = await page.evaluateHandle(
    (asked) => (Reflect.get(globalThis, asked.global) as InPage).find(asked.target, asked.strictness),
    { global: PAGE_GLOBAL, target, strictness },
  );
  const [handle, { why, place }] = await Promise.all([
    finding.getProperty("element"),
    finding.evaluate(({ element, ...rest }) => rest),
  ]);
  const element = handle.asElement() as Handle | null;
  if (!element) return String(why);
  const frame = target.within.length ? await element.ownerFrame() : undefined;
  if (!frame || frame === page.mainFrame()) return { element, place };
  await element.evaluate((found) => Reflect.set(found.ownerDocument, Symbol.for("showtell.found"), found));
  const inFrame = await frame.evaluateHandle(() => Reflect.get(document, Symbol.for("showtell.found")));
  return { element: inFrame.asElement() as Handle, place };
}
