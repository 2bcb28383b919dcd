// The service worker. It only tells pages to show the recorder: no recorded data passes through it.
import { askPage } from "./ask-page";
import { showLeft, showState } from "./badge";
import { forget, recall, remember } from "./tabs";
import { inTurn } from "./turns";

async function toggle(tabId: number): Promise<void> {
  const { url = "" } = await chrome.tabs.get(tabId);
  if (!/^https?:/.test(url)) return showState(tabId, "unavailable");
  const tab = await recall(tabId);
  const before = tab && !tab.hasLeft ? await askPage(tabId, "follow") : "off";
  const isOn = !["off", "waiting", "unavailable"].includes(before);
  const state = await askPage(tabId, isOn ? "hide" : "show");
  if (state === "off") await forget(tabId);
  else if (!isOn && state !== "unavailable") await remember(tabId, { origin: new URL(url).origin });
  await showState(tabId, state);
}

/** Brings the page and the badge up to date. The browser resets the badge at each page load. */
async function follow(tabId: number): Promise<void> {
  const tab = await recall(tabId);
  if (!tab) return;
  const hasAccess = async (): Promise<boolean> => !tab.hasLeft && Boolean((await chrome.tabs.get(tabId)).url);
  const state = (await hasAccess()) && (await askPage(tabId, "follow"));
  // The tab may have left while its page was being asked.
  if (state && (await hasAccess())) return showState(tabId, state);
  if (!tab.hasLeft) await remember(tabId, { ...tab, hasLeft: true });
  await showLeft(tabId, tab.origin);
}

async function onPageChange(tabId: number): Promise<void> {
  if (await recall(tabId)) await follow(tabId);
  else await askPage(tabId, "hide");
}

chrome.action.onClicked.addListener(({ id }) => inTurn(id, toggle));
chrome.runtime.onMessage.addListener((_message, { tab }) => void (tab && inTurn(tab.id, onPageChange)));
chrome.tabs.onUpdated.addListener((tabId, { status, url }) => (status ?? url) && inTurn(tabId, follow));
chrome.tabs.onRemoved.addListener((tabId) => inTurn(tabId, forget));
chrome.tabs.onReplaced.addListener((_added, removed) => inTurn(removed, forget));
