import { CHANNEL, type Controls, type PageState } from "../protocol";

export const PAGE_SCRIPT = "page.js";

/** Is sent to the page as text, and so can use nothing from outside itself. */
function callControl(channel: string, name: keyof Controls): PageState | undefined {
  return (globalThis as Record<symbol, Controls>)[Symbol.for(channel)]?.[name]();
}

/** Loads the recorder into the tab's page first, if need be. */
export async function askPage(tabId: number, name: keyof Controls): Promise<PageState> {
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

  try {
    // First, so that no change after the answer goes unheard.
    await chrome.scripting.executeScript({ ...now, world: "ISOLATED", files: ["relay.js"] });
    return (await call()) ?? (await loadAndCall()) ?? "unavailable";
  } catch {
    // The browser keeps extensions out of this page, or the page has just gone.
    return "unavailable";
  }
}
