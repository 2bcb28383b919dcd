import { setTimeout as sleep } from "node:timers/promises";
import { isShortcut } from "@showtell/analysis/repro/keys";
import type { Point } from "@showtell/analysis/repro/steps";
import type { Value } from "@showtell/analysis/repro/variables";
import type { RunnerAction } from "@showtell/analysis/verify/recorder-steps";
import type { Page } from "playwright-core";
import { visit, type Tab } from "./browser";
import { moveKey, pressChord } from "./keys";
import { locate, type Handle } from "./locate";
import { paste, typeIn } from "./typing";
import { waitForElement } from "./wait-for";

const DRAG_STEPS = 8;
const ATTEMPTS = 3;
/** A shortcut works wherever the focus is, so what had the focus is not waited for long. */
const SHORTCUT_PATIENCE_MS = 1000;
const NUDGE = 2;

/** Does one action, as real input where that is possible. Addresses on `origin` are moved to the app's. */
export async function perform(
  tab: Tab,
  action: RunnerAction,
  origin: string,
  patience?: number,
): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    tab.signal?.throwIfAborted();
    try {
      return await act(tab, action, origin, patience);
    } catch (error) {
      // The app rendered again between finding and acting.
      if (attempt === ATTEMPTS || !/not attached|not connected/i.test(String(error))) throw error;
    }
  }
}

function textOf(value: Value): string {
  return "text" in value ? value.text : (process.env[value.variable] ?? "");
}

async function act(tab: Tab, action: RunnerAction, origin: string, patience?: number): Promise<void> {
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
      return sleep(action.ms, undefined, { signal: tab.signal });
    case "key":
      return pressChord(page, action.key);
    case "keyDown":
    case "keyUp":
      return moveKey(page, action.kind, action.key);
    case "press": {
      const focused = isShortcut(action.key)
        ? await locate(page, action.target, Math.min(patience ?? Infinity, SHORTCUT_PATIENCE_MS)).catch(
            () => undefined,
          )
        : await locate(page, action.target, patience);
      await focused?.focus();
      return pressChord(page, action.key, action.code);
    }
    case "waitFor":
      return waitForElement(page, action, patience);
    case "scroll": {
      const scroller = action.target
        ? await locate(page, action.target, patience)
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
      return actOn(await locate(page, action.target, patience), action, page, patience);
  }
}

async function actOn(element: Handle, action: RunnerAction, page: Page, patience?: number): Promise<void> {
  switch (action.kind) {
    case "click": {
      const { target, button, count, modifiers, at, part, caret } = action;
      // The middle serves wherever a fix has resized it, but on a canvas or in an editor the place is the meaning.
      const position = "selectors" in target || target.tag === "canvas" || caret ? at : undefined;
      // A person does not wait for a disabled control.
      const force = "disabled" in target && target.disabled;
      const pressed = part ? await partOf(element, part.selector, part.required) : element;
      return pressed.click({ button, clickCount: count, modifiers: modifiers as "Alt"[], position, force });
    }
    case "hover":
      return hover(page, element, action.toward);
    case "fill":
      return typeIn(page, element, textOf(action.value), action);
    case "paste":
      return paste(page, element, textOf(action.value));
    case "select":
      return void (await element.selectOption(action.values.map(textOf)));
    case "check":
      if ((await element.isChecked()) !== action.checked) await element.dispatchEvent("click");
      return;
    case "upload":
      return element.setInputFiles(textOf(action.value) || []);
    case "submit":
      return element.evaluate((form) => HTMLFormElement.prototype.requestSubmit.call(form));
    case "drag": {
      const onto = await locate(page, action.onto, patience);
      await element.scrollIntoViewIfNeeded();
      const [from, to] = [await pointIn(element, action.from), await pointIn(onto, action.to)];
      await page.mouse.move(from.x, from.y);
      await page.mouse.down();
      await page.mouse.move(to.x, to.y, { steps: DRAG_STEPS });
      return page.mouse.up();
    }
  }
}

/** Pressing the control in place of a part that has its own handler would do something else, and could look like a fix. */
async function partOf(control: Handle, selector: string, required: boolean): Promise<Handle> {
  // Close icons often show only under the pointer.
  await control.hover({ force: true });
  const part = (await control.$(`css=${selector}`)) as Handle | null;
  if (part && (required || (await part.isVisible()))) return part;
  if (required) throw new Error(`the element was not found: its control has no ${selector} in it`);
  return control;
}

/** Ends by heading for the next target, since some menus close when the pointer moves any other way. */
async function hover(page: Page, element: Handle, toward?: Point): Promise<void> {
  await element.hover();
  if (!toward) return;
  const { x, y } = await pointIn(element);
  await page.mouse.move(x + NUDGE * toward.x, y + NUDGE * toward.y, { steps: NUDGE });
}

async function pointIn(element: Handle, offset?: Point): Promise<Point> {
  const box = await element.boundingBox();
  if (!box) throw new Error("the element is not visible");
  return { x: box.x + (offset?.x ?? box.width / 2), y: box.y + (offset?.y ?? box.height / 2) };
}
