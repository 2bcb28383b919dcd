import { PAGE_SCRIPT } from "./ask-page";

/** A tab that has the recorder. It is kept in storage, since the worker is stopped whenever it is idle. */
interface FollowedTab {
  origin: string;
  /** The tab has been to another origin, which ends the access that a click gave. */
  hasLeft?: boolean;
}

const keyOf = (tabId: number): string => `tab-${tabId}`;

export async function recall(tabId: number): Promise<FollowedTab | undefined> {
  const key = keyOf(tabId);
  return (await chrome.storage.session.get(key))[key] as FollowedTab | undefined;
}

export async function remember(tabId: number, tab: FollowedTab): Promise<void> {
  await chrome.storage.session.set({ [keyOf(tabId)]: tab });
  await unregister(tabId);
  if (tab.hasLeft) return;
  // This runs ahead of the page's own scripts. It grants nothing: the browser runs it only in tabs that were clicked.
  await chrome.scripting.registerContentScripts([
    {
      id: keyOf(tabId),
      matches: [`${tab.origin}/*`],
      js: [PAGE_SCRIPT],
      world: "MAIN",
      runAt: "document_start",
      persistAcrossSessions: false,
    },
  ]);
}

export async function forget(tabId: number): Promise<void> {
  await unregister(tabId);
  await chrome.storage.session.remove(keyOf(tabId));
}

async function unregister(tabId: number): Promise<void> {
  // It rejects when there is none.
  await chrome.scripting.unregisterContentScripts({ ids: [keyOf(tabId)] }).catch(() => {});
}
