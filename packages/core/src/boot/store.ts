import { DISABLED, type RecorderApi } from "../config/api";
import type { Store } from "../config/store";
import type { Engine } from "../engine/engine";
import { listenEarly } from "../platform/early-errors";
import { STORE_KEY } from "../platform/store-key";
import { beginLookingBack, makeRoomForRequests } from "./gate";
import { loadEnabled } from "./lazy";
import { applyMounts } from "./mounts";

/** The store is part of every production bundle, so the real work is in the engine, which it loads on demand. */
export interface PageStore extends Store {
  engine?: Engine;
  /** Lets the widget follow changes to `mounts` and `options`, which are not part of the snapshot. */
  onMounts?: () => void;
  load: typeof loadEnabled;
}

const CONTROLS = ["start", "pause", "resume", "stop", "discard", "note", "saveReplay", "verify"] as const;

export function getStore(): PageStore {
  return ((globalThis as { [STORE_KEY]?: PageStore })[STORE_KEY] ??= createStore());
}

function createStore(): PageStore {
  makeRoomForRequests();
  beginLookingBack();
  const listeners = new Set<() => void>();

  async function command(name: keyof Engine, ...args: unknown[]): Promise<unknown> {
    try {
      if (store.state.status === "disabled") return null;
      // An engine that is there is called at once, while the person's click still counts.
      const engine = store.engine ?? (await (await store.load()).loadEngine(store));
      return await engine[name](...(args as [never]));
    } catch (error) {
      store.fault(error);
    }
    return null;
  }

  const store: PageStore = {
    state: DISABLED,
    mounts: new Set(),
    options: {},
    api: {
      subscribe(listener): () => void {
        listeners.add(listener);
        return () => listeners.delete(listener);
      },
      getSnapshot: () => store.state,
      // These two load nothing, so that an app can call them everywhere.
      track(name, data) {
        if (store.early && store.early.tracked.length < 100) store.early.tracked.push([name, data]);
        store.engine?.track(name, data);
      },
      identify(user) {
        store.user = user;
        applyMounts(store);
      },
    } as RecorderApi,
    early: listenEarly(),
    load: loadEnabled,

    set(changes) {
      store.state = { ...store.state, ...changes };
      for (const listener of listeners) {
        try {
          listener();
        } catch (error) {
          store.fault(error);
        }
      }
    },
    fault(error) {
      try {
        store.options.onError?.(error instanceof Error ? error : Error(error as string));
      } catch {
        // A failing error handler has nobody left to tell.
      }
    },
  };

  for (const name of CONTROLS) store.api[name] = command.bind(null, name) as never;
  return store;
}
