import { setTimeout as sleep } from "node:timers/promises";
import type { Target } from "@showtell/analysis/repro/steps";
import type { Findable, Written } from "@showtell/analysis/verify/recorder-steps";
import type { ElementHandle, Frame, Locator, Page } from "playwright-core";
import { injectedIn } from "./browser";

export type Handle = ElementHandle<HTMLElement>;

const PATIENCE_MS = 10_000;
/** Until then the page may still be loading, and only an element with the recorded name will do. */
const STRICT_MS = 2500;
const POLL_MS = 100;

/** Waits for the element. Throws, with the reason, if it does not come or more than one fits. */
export async function locate(page: Page, target: Findable, patience = PATIENCE_MS): Promise<Handle> {
  const start = Date.now();
  for (;;) {
    const waited = Date.now() - start;
    const found = await (
      "selectors" in target
        ? findWritten(page, target)
        : findRecorded(page, target, waited >= Math.min(STRICT_MS, patience))
    ).catch((error: Error) => error.message.split("\n")[0]!);
    if (typeof found !== "string") return found;
    if (waited >= patience) throw new Error(`the element was not found: ${found}`);
    await sleep(POLL_MS);
  }
}

/** The element, or why there is none. Playwright acts on an element only through its own frame. */
async function findRecorded(page: Page, target: Target, lenient: boolean): Promise<Handle | string> {
  const finding = await (
    await injectedIn(page)
  ).evaluateHandle((injected, asked) => injected.find(asked.target, asked.lenient), { target, lenient });
  const element = (await finding.getProperty("element")).asElement() as Handle | null;
  if (!element) return finding.evaluate(({ why }) => String(why));
  const frame = await element.ownerFrame();
  if (!frame || frame === page.mainFrame()) return element;
  await element.evaluate((found) => Reflect.set(found.ownerDocument, Symbol.for("showtell.found"), found));
  return (
    await frame.evaluateHandle(() => Reflect.get(document, Symbol.for("showtell.found")))
  ).asElement() as Handle;
}

async function findWritten(page: Page, written: Written): Promise<Handle | string> {
  let most = 0;
  for (const locator of locatorsOf(page, written)) {
    const count = await locator.count();
    if (count === 1) return (await locator.elementHandle()) as Handle;
    most = Math.max(most, count);
  }
  return most ? `${most} elements match` : "no selector matches anything visible";
}

export function locatorsOf(page: Page, { selectors, frame: path }: Written): Locator[] {
  const frame = path.reduce<Frame | undefined>(
    (outer, index) => outer?.childFrames()[index],
    page.mainFrame(),
  );
  if (!frame) return [];
  return selectors.map((parts) => parts.reduce(narrow, frame.locator(":root")).filter({ visible: true }));
}

function narrow(scope: Locator, selector: string): Locator {
  const [, engine, rest = selector] = /^(aria|text|xpath|pierce)\/(.*)$/s.exec(selector) ?? [];
  if (engine === "text") return scope.getByText(rest);
  if (engine !== "aria") return scope.locator(engine === "xpath" ? `xpath=${rest}` : `css=${rest}`);
  const [, name, role] = /^(.*?)(?:\[role="(\w+)"\])?$/s.exec(rest)!;
  const byRole = (one: string): Locator =>
    scope.getByRole(one as "button", name ? { name, exact: true } : {});
  if (role) return byRole(role);
  return [
    "button",
    "link",
    "textbox",
    "combobox",
    "checkbox",
    "radio",
    "tab",
    "menuitem",
    "option",
    "heading",
    "img",
  ].reduce((any, one) => any.or(byRole(one)), scope.getByLabel(name!, { exact: true }));
}
