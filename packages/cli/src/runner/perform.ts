import { setTimeout as sleep } from "node:timers/promises";
import type { Point } from "@showtell/analysis/repro/steps";
import type { Value } from "@showtell/analysis/repro/variables";
import type { RunnerAction } from "@showtell/analysis/verify/recorder-steps";
import type { Page } from "playwright-core";
import { visit, type Tab } from "./browser";
import { locate, type Handle } from "./locate";
import { locatorsOf } from "./written";

const DRAG_STEPS = 8;
const ATTEMPTS = 3;

/** Does one action, as real input where that is possible. Addresses on `origin` are moved to the app's. */
export async function perform(tab: Tab, action: RunnerAction, origin: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await act(tab, action, origin);
    } catch (error) {
      // The app rendered again between finding and acting.
      if (attempt === ATTEMPTS || !/not attached|not connected/i.test(String(error))) throw error;
    }
  }
}

function textOf(value: Value): string {
  return "text" in value ? value.text : (process.env[value.variable] ?? "");
}

async function act(tab: Tab, action: RunnerAction, origin: string): Promise<void> {
  const { page, base } = tab;
  switch (action.kind) {
    case "open": {
      const url = new URL(textOf(action.url), base);
      return visit(tab, url.origin === origin ? base.origin + url.href.slice(origin.length) : url.href);
    }
    case "reload":
      return void (await page.reload());
    case "back":
      return void (await page.goBack());
    case "forward":
      return void (await page.goForward());
    case "resize":
      return page.setViewportSize({ width: action.width, height: action.height });
    case "wait":
      return sleep(action.ms);
    case "key":
      return page.keyboard.press(action.key);
    case "keyDown":
      return page.keyboard.down(action.key);
    case "keyUp":
      return page.keyboard.up(action.key);
    case "appear":
    case "vanish": {
      if (!("selectors" in action.target)) return;
      const any = locatorsOf(page, action.target).reduce((either, other) => either.or(other));
      return any.first().waitFor({ state: action.kind === "appear" ? "visible" : "hidden" });
    }
    case "scroll": {
      const scroller = action.target
        ? await locate(page, action.target)
        : await page.evaluateHandle(() => document.scrollingElement as HTMLElement);
      return scroller.evaluate(
        (element, { x, y }) => {
          // The recorder takes a scroll with no wheel before it for the app's own.
          element.dispatchEvent(new WheelEvent("wheel", { composed: true }));
          element.scrollTo({ left: x, top: y, behavior: "instant" });
        },
        { x: action.x, y: action.y },
      );
    }
    default:
      return actOn(await locate(page, action.target), action, page);
  }
}

async function actOn(element: Handle, action: RunnerAction, page: Page): Promise<void> {
  switch (action.kind) {
    case "click": {
      const { target, button, count, modifiers, at } = action;
      // The middle serves wherever a fix has resized it, but on a canvas the place is the meaning.
      const position = "selectors" in target || target.tag === "canvas" ? at : undefined;
      // A person does not wait for a disabled control.
      const force = "disabled" in target && target.disabled;
      return element.click({ button, clickCount: count, modifiers: modifiers as "Alt"[], position, force });
    }
    case "hover":
      return element.hover();
    case "fill":
      if (await element.evaluate(({ localName }) => localName === "select"))
        return void (await element.selectOption(textOf(action.value)));
      return element.fill(textOf(action.value));
    case "select":
      return void (await element.selectOption(action.values.map(textOf)));
    case "check":
      if ((await element.isChecked()) !== action.checked) await element.dispatchEvent("click");
      return;
    case "upload":
      return element.setInputFiles("text" in action.value ? [] : textOf(action.value));
    case "press":
      return element.press(action.key);
    case "submit":
      return element.evaluate((form) => HTMLFormElement.prototype.requestSubmit.call(form));
    case "drag": {
      const onto = await locate(page, action.onto);
      await element.scrollIntoViewIfNeeded();
      const [from, to] = [await pointIn(element, action.from), await pointIn(onto, action.to)];
      await page.mouse.move(from.x, from.y);
      await page.mouse.down();
      await page.mouse.move(to.x, to.y, { steps: DRAG_STEPS });
      return page.mouse.up();
    }
  }
}

async function pointIn(element: Handle, offset?: Point): Promise<Point> {
  const box = await element.boundingBox();
  if (!box) throw new Error("the element is not visible");
  return { x: box.x + (offset?.x ?? box.width / 2), y: box.y + (offset?.y ?? box.height / 2) };
}
