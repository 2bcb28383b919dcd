import type { EarlySignals } from "../platform/early-errors";
import { STORE_KEY } from "../platform/store-key";
import type { RecorderApi, RecorderSnapshot, User } from "./api";
import type { RecorderOptions } from "./options";

/** One use of the recorder on the page. */
export interface Mount {
  options: RecorderOptions;
  /** Wants the launcher shown. */
  widget?: boolean;
  framework?: [name: string, version: string];
}

/** The page's one store, as everything below `boot` knows it. */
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
  widget?: Promise<unknown>;
  /** Present while Look back is keeping inputs. The status is `idle` meanwhile. */
  lookBack?: { track(name: unknown, data: unknown): void; turnOff(): void };
  set(changes: Partial<RecorderSnapshot>): void;
  fault(error: unknown): void;
}

/** Undefined only where a part of the core runs by itself, since `boot` makes the store before it loads the rest. */
export function currentStore(): Store | undefined {
  return (globalThis as { [STORE_KEY]?: Store })[STORE_KEY];
}

/** The status of a recorder that has nothing to do. */
export function restingStatus({ enabled }: Store): "idle" | "disabled" {
  return enabled ? "idle" : "disabled";
}
