import { CHANNEL, type Controls, type PageState } from "../protocol";

export const PAGE_SCRIPT = "page.js";
const RETRY_DELAYS_MS = [50, 150, 400];

/** Is sent to the page as text, and so can use nothing from outside itself. */
function callControl(channel: string, name: keyof Controls): PageState | undefined {
  return (globalThis as Record<symbol, Controls>)[Symbol.for(channel)]?.[name]();
}

/** Loads the recorder into the tab's page first, if need be. */
async function askOnce(tabId: number, name: keyof Controls): Promise<PageState | undefined> {
  const now = { target: { tabId }, injectImmediately: true };

  async function call(): Promise<PageState | undefined> {
    const args: Parameters<typeof callControl> = [CHANNEL, name];
    const [frame] = await chrome.scripting.executeScript({ ...now, world: "MAIN", func: callControl, args });
    return frame?.result ?? undefined;
  }

  async function loadAndCall(): Promise<PageState | undefined> {
    if (name === "hide") return "off";
    await chrome.scripting.executeScript({ ...now, world: "MAIN", files: [PAGE_SCRIPT] });
    return call();
  }

  // First, so that no change after the answer goes unheard.
  await chrome.scripting.executeScript({ ...now, world: "ISOLATED", files: ["relay.js"] });
  return (await call()) ?? loadAndCall();
}

/** An injection also fails when a page is being replaced, so one failure does not mean that the page is closed to us. */
export async function askPage(tabId: number, name: keyof Controls): Promise<PageState> {
  for (const delay of RETRY_DELAYS_MS) {
    const state = await askOnce(tabId, name).catch(() => undefined);
    if (state) return state;
    await new Promise((resolve) => setTimeout(resolve, delay));
  }
  return (await askOnce(tabId, name).catch(() => undefined)) ?? "unavailable";
}
