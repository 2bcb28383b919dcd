import type { HeldValue, Source } from "@showtell/format";
import { isObject } from "./own";
import type { Stop } from "../platform/stop";

/** One place where the app keeps a value. */
export interface Holder {
  /** The same from one reading to the next. */
  id: string;
  kind: HeldValue["kind"];
  owner: string;
  /** The variable of a store that has no name at run time. */
  declaredAs?: string;
  /** The first part of each path within it, if it is one of several in its owner. */
  name?: string;
  /** As it is now, each time that it is read. */
  readonly value: unknown;
  /** The app replaces this value and never changes it, so a part that is the same object has not changed. */
  isImmutable?: boolean;
  /** Has the framework tell of the next change within the value. */
  watch?(onChange: () => void): Stop;
  /** Whether its component has been unmounted. */
  isGone?(): boolean;
  /** Where it is declared, which may take a search of the app's scripts. */
  locate?: () => Source | undefined | Promise<Source | undefined>;
}

/** The names of a store's actions that ran, by its holder's id. */
export type OnAction = (id: string, action: string) => void;

const ids = new WeakMap<object, number>();
let count = 0;

export function idFor(anchor: unknown, name = ""): string {
  if (!isObject(anchor)) return name;
  if (!ids.has(anchor)) ids.set(anchor, ++count);
  return `${ids.get(anchor)} ${name}`;
}

/** A holder whose value is read anew at each use. */
export function liveHolder(holder: Omit<Holder, "value">, get: () => unknown): Holder {
  return Object.defineProperty(holder as Holder, "value", { get, enumerable: true });
}
