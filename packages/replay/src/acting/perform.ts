import { isShortcut, type Findable, type RunnerAction } from "@showtell/analysis/replay";
import { isWithheld } from "@showtell/redact";
import { PAGE_GLOBAL, type InPage } from "../protocol";
import { visit } from "../tab/tab";
import { moveKey, pressChord } from "./keys";
import { locate, type Actor, type Handle } from "./locate";
import { click, drag, hover, turnWheel } from "./pointer";
import { paste, typeIn } from "./typing";
import { filesOf, optionsOf, textOf } from "./values";
import { waitForElement } from "./wait-for";

const ATTEMPTS = 3;
/** A shortcut works wherever the focus is, so what had the focus is not waited for long. */
const SHORTCUT_PATIENCE_MS = 1000;
/** How long a control that is covered or disabled is given, before Playwright is left to say what is wrong. */
const READY_PATIENCE_MS = 2000;

/** Does one action, as real input where that is possible. */
export async function perform(actor: Actor, action: RunnerAction): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    actor.tab.signal?.throwIfAborted();
    try {
      return await act(actor, action);
    } catch (error) {
      // The app rendered again between finding and acting.
      if (attempt === ATTEMPTS || !/not attached|not connected/i.test(String(error))) throw error;
    }
  }
}

/** The first line of Playwright's error, with the last line of its log that says what it was waiting for. */
export function reasonOf(error: unknown): string {
  const [first = "", ...log] = String((error as Error).message)
    .replace(/\p{Cc}\[\d+m/gu, "")
    .split("\n");
  const cause = log.findLast((line) => /intercepts|is not|outside/.test(line));
  return [first.replace(/^\w+\.\w+: /, ""), cause?.replace(/^[\s-]+/, "")].filter(Boolean).join(" ");
}

async function find(actor: Actor, target: Findable, mustBeReady = false): Promise<Handle> {
  const { element, place } = await locate(actor, target);
  const isReady = (): Promise<boolean> =>
    element.evaluate((found, global) => {
      found.scrollIntoView({ block: "nearest", inline: "nearest", behavior: "instant" });
      return (Reflect.get(globalThis, global) as InPage).isReady(found);
    }, PAGE_GLOBAL);
  for (let waited = 0; mustBeReady && waited < READY_PATIENCE_MS && !(await isReady());)
    waited += await actor.time.wait();
  await actor.onFound?.(place, element);
  return element;
}

async function act(actor: Actor, action: RunnerAction): Promise<void> {
  const { tab, origin } = actor;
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
      return actor.time.pass(action.ms);
    case "key":
      return pressChord(page, action.key);
    case "keyDown":
    case "keyUp":
      return moveKey(page, action.kind, action.key);
    case "press": {
      if (isWithheld(action.key))
        throw new Error("the key was not recorded, since it may be part of a secret");
      const briefly = { ...actor, patience: Math.min(actor.patience, SHORTCUT_PATIENCE_MS) };
      const focused = isShortcut(action.key)
        ? await find(briefly, action.target).catch(() => undefined)
        : await find(actor, action.target);
      await focused?.focus();
      return pressChord(page, action.key, action.code);
    }
    case "waitFor":
      return waitForElement(page, action);
    case "scroll": {
      const scroller = action.target
        ? await find(actor, action.target)
        : await page.evaluateHandle(() => document.scrollingElement as HTMLElement);
      return scroller.evaluate(
        (element, { x, y }) => {
          // Without a wheel event first, the recorder would take this scroll for the app's own.
          element.dispatchEvent(new WheelEvent("wheel", { composed: true }));
          element.scrollTo({ left: x, top: y, behavior: "instant" });
        },
        { x: action.x, y: action.y },
      );
    }
    default: {
      const { target } = action;
      const isPressed =
        action.kind === "click" && "tag" in target && !target.disabled && target.box.height < 200;
      return actOn(await find(actor, target, isPressed), action, actor);
    }
  }
}

async function actOn(element: Handle, action: RunnerAction, actor: Actor): Promise<void> {
  const { page } = actor.tab;
  switch (action.kind) {
    case "click":
      return click(element, action);
    case "hover":
      return hover(page, element, action.toward);
    case "drag":
      return drag(actor, element, action);
    case "wheel":
      return turnWheel(actor, element, action);
    case "fill":
      return typeIn(actor, element, textOf(action.value), action);
    case "paste":
      return paste(page, element, textOf(action.value));
    case "select":
      return void (await element.selectOption(await optionsOf(element, action.values)));
    case "check":
      if ((await element.isChecked()) !== action.checked) await element.dispatchEvent("click");
      return;
    case "upload":
      return element.setInputFiles(filesOf(action));
    case "submit":
      return element.evaluate((form) => HTMLFormElement.prototype.requestSubmit.call(form));
  }
}
