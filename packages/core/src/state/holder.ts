import type { HeldValue, Source } from "@showtell/format";
import { isObject } from "./own";

/** One place where the app keeps a value. It lasts for one reading, and only the copy of its value is kept. */
export interface Holder {
  /** The same from one reading to the next. */
  id: string;
  kind: HeldValue["kind"];
  owner: string;
  /** The first part of each path within it, if it is one of several in its owner. */
  name?: string;
  value: unknown;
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
