/** The part of the extension API that is used here. */
declare namespace chrome {
  interface Event<Args extends unknown[]> {
    addListener(listener: (...args: Args) => void): void;
  }

  /** `url` is there only while the extension has access to the tab. */
  interface Tab {
    id: number;
    url?: string;
  }

  interface Injection {
    target: { tabId: number };
    world: "MAIN" | "ISOLATED";
    injectImmediately: boolean;
  }

  interface ContentScript {
    id: string;
    matches: string[];
    js: string[];
    world: "MAIN";
    runAt: "document_start";
    persistAcrossSessions: boolean;
  }

  const action: {
    onClicked: Event<[tab: Tab]>;
    setBadgeText(details: { tabId: number; text: string }): Promise<void>;
    setBadgeBackgroundColor(details: { tabId: number; color: string }): Promise<void>;
    setTitle(details: { tabId: number; title: string }): Promise<void>;
  };

  const runtime: {
    onMessage: Event<[message: unknown, sender: { tab?: Tab }]>;
    sendMessage(message: unknown): Promise<void>;
  };

  const scripting: {
    executeScript(injection: Injection & { files: string[] }): Promise<unknown>;
    executeScript<Args extends unknown[], Result>(
      injection: Injection & { func: (...args: Args) => Result; args: Args },
    ): Promise<{ result?: Result | null }[]>;
    registerContentScripts(scripts: ContentScript[]): Promise<void>;
    unregisterContentScripts(filter: { ids: string[] }): Promise<void>;
  };

  const storage: {
    session: {
      get(key: string): Promise<Record<string, unknown>>;
      set(items: Record<string, unknown>): Promise<void>;
      remove(key: string): Promise<void>;
    };
  };

  const tabs: {
    get(tabId: number): Promise<Tab>;
    onUpdated: Event<[tabId: number, changes: { status?: string; url?: string }]>;
    onRemoved: Event<[tabId: number]>;
    onReplaced: Event<[addedTabId: number, removedTabId: number]>;
  };
}
