import { attempt } from "./guard";
import type { Stop } from "./stop";

/** As `patch`, for the reading of a property. */
export function patchGetter<Owner extends object>(
  owner: Owner,
  name: keyof Owner,
  observer: (self: Owner) => void,
): Stop {
  const original = Object.getOwnPropertyDescriptor(owner, name);
  if (!original?.get) return () => {};
  let active = true;
  const get = new Proxy(original.get, {
    apply(target, self: Owner) {
      if (active) attempt(() => observer(self));
      return Reflect.apply(target, self, []);
    },
  });
  Reflect.defineProperty(owner, name, { ...original, get });
  return () => {
    active = false;
    if (Object.getOwnPropertyDescriptor(owner, name)?.get === get)
      Reflect.defineProperty(owner, name, original);
  };
}
