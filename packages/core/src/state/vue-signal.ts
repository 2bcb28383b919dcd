import type { Instance } from "../inspect/source/vue";
import { orUndefined } from "../platform/guard";
import type { Holder } from "./holder";
import { own } from "./own";

/** Vue's `ReactiveEffect`, which tells of a change through `trigger` since 3.4, and through `scheduler` before. */
type Effect = new (read: () => void) => { run(): void; stop(): void };

const MAX_VALUES = 8000;

/** Depends on a reactive value as a component does, so that Vue tells when it changes. */
export function watcherOf(instance: Instance | null | undefined, read: () => unknown): Holder["watch"] {
  const Effect = instance?.effect?.constructor as Effect | undefined;
  if (!Effect) return undefined;
  return (onChange) => {
    const effect = new Effect(() => orUndefined(() => dependOn(read())));
    Object.assign(effect, { trigger: onChange, scheduler: onChange }).run();
    return () => effect.stop();
  };
}

/** Reads each part through its proxy, level by level. It runs no getter, and computes no computed value. */
function dependOn(root: unknown): void {
  const found = new Set([root]);
  let left = MAX_VALUES;
  for (const value of found) {
    if (typeof value !== "object" || value === null) continue;
    for (const part of partsOf(value)) {
      if (--left < 0) return;
      found.add(part);
    }
  }
}

function* partsOf(value: object): Iterable<unknown> {
  const isRef = own(value, "__v_isRef");
  if (isRef && Object.hasOwn(value, "_rawValue")) yield (value as { value: unknown }).value;
  if (isRef || (value as { __v_isReactive?: boolean }).__v_isReactive !== true) return;
  if (value instanceof Map || value instanceof Set) return yield* value.values();
  for (const key of Object.keys(value)) {
    const stored = Object.getOwnPropertyDescriptor(value, key);
    if (stored && !stored.get) yield own(stored.value, "__v_isRef") ? stored.value : Reflect.get(value, key);
  }
}
