import { listenEarly, type EarlySignals } from "../platform/early-errors";
import type { Engine } from "../engine/engine";
import { makeRoomForRequests } from "./gate";
import { applyMounts } from "./mounts";
import type { RecorderOptions } from "../config/options";
import { DISABLED, type RecorderApi, type RecorderSnapshot, type User } from "../config/api";

/** One use of the recorder on the page. */
export interface Mount {
  options: RecorderOptions;
  /** Wants the launcher shown. */
  widget?: boolean;
  framework?: [name: string, version: string];
}

/** The page's one store. It is part of every production bundle, so the real work is in the lazy engine. */
export interface Store {
  state: RecorderSnapshot;
  mounts: Set<Mount>;
  /** The options of all mounts, later ones winning. */
  options: RecorderOptions;
  dev?: boolean;
  enabled?: boolean;
  user?: User | null;
  /** Unknown until the code that draws the sample has loaded. */
  isSampled?: boolean;
  api: RecorderApi;
  /** Present when this page load continues a recording. */
  early?: EarlySignals;
  engine?: Engine;
  widget?: Promise<unknown>;
  /** Lets the widget follow changes to `mounts` and `options`, which are not part of the snapshot. */
  onMounts?: () => void;
  load(): Promise<typeof import("./enabled/enabled")>;
  set(changes: Partial<RecorderSnapshot>): void;
  fault(error: unknown): void;
}

const CONTROLS = ["start", "pause", "resume", "stop", "discard", "note", "saveReplay", "verify"] as const;
const STORE_KEY = Symbol.for("showtell.store");

/** Kept on the global object, so that hot reloads and second copies of the SDK share it. */
export function getStore(): Store {
  return ((globalThis as { [STORE_KEY]?: Store })[STORE_KEY] ??= createStore());
}

function createStore(): Store {
  makeRoomForRequests();
  const listeners = new Set<() => void>();

  async function command(name: keyof Engine, ...args: unknown[]): Promise<unknown> {
    try {
      if (store.state.status !== "disabled")
        return await (await (await store.load()).loadEngine(store))[name](...(args as [never]));
    } catch (error) {
      store.fault(error);
    }
    return null;
  }

  const store: Store = {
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
      track: (name, data) => store.engine?.track(name, data),
      identify(user) {
        store.user = user;
        applyMounts(store);
      },
    } as RecorderApi,
    early: listenEarly(),
    load: () => import("./enabled/enabled"),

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
