import { attempt } from "./guard";
import type { Stop } from "./stop";

/** The member as it was before zone.js wrapped it, so that our work starts no Angular change detection. */
export function unzoned<Owner extends object, Name extends keyof Owner & string>(
  owner: Owner,
  name: Name,
): Owner[Name] {
  return (owner as Record<string, Owner[Name]>)[`__zone_symbol__${name}`] ?? owner[name];
}

type KnownEvents = WindowEventMap & DocumentEventMap;

/** Listens ahead of the app (in the capture phase) and passively, unless `options` says otherwise. */
export function listen<Type extends string>(
  target: EventTarget,
  type: Type,
  listener: (event: Type extends keyof KnownEvents ? KnownEvents[Type] : Event) => void,
  options?: AddEventListenerOptions,
): Stop {
  const guarded = (event: Event): void => attempt(() => listener(event as never));
  const settings = { capture: true, passive: true, ...options };
  unzoned(target, "addEventListener").call(target, type, guarded, settings);
  return () => attempt(() => unzoned(target, "removeEventListener").call(target, type, guarded, settings));
}

export function after(ms: number, work: () => void): Stop {
  const timer = unzoned(window, "setTimeout").call(window, () => attempt(work), ms);
  return () => unzoned(window, "clearTimeout").call(window, timer);
}

export function every(ms: number, work: () => void): Stop {
  const timer = unzoned(window, "setInterval").call(window, () => attempt(work), ms);
  return () => unzoned(window, "clearInterval").call(window, timer);
}

export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => after(ms, resolve));
}

/** Resolves to the promise's value, or to undefined once the time is up. */
export function within<Value>(ms: number, promise: Promise<Value>): Promise<Value | undefined> {
  return new Promise((resolve, reject) => {
    const cancel = after(ms, () => resolve(undefined));
    promise.then(resolve, reject).finally(cancel);
  });
}

export function observeMutations(callback: (records: MutationRecord[]) => void): MutationObserver {
  const Observer = unzoned(window, "MutationObserver");
  return new Observer((records) => attempt(() => callback(records)));
}

export function observePerformance(
  options: PerformanceObserverInit & { type: string },
  onEntry: (entry: PerformanceEntry) => void,
): Stop {
  if (!PerformanceObserver.supportedEntryTypes.includes(options.type)) return () => {};
  const deliver = (entries: PerformanceEntry[]): void => attempt(() => entries.forEach(onEntry));
  const observer = new PerformanceObserver((list) => deliver(list.getEntries()));
  observer.observe(options);
  return () => {
    deliver(observer.takeRecords());
    observer.disconnect();
  };
}
