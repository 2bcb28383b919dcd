import { orUndefined } from "./guard";

type Values = Record<string, string>;

const OWN_KEY = /^showtell:/;

/** The app's local and session storage, unredacted, in about `maxSize` characters. The largest values are left out. */
export function readAppStorage(maxSize: number): { local: Values; session: Values; leftOut: number } {
  const entries = (["local", "session"] as const)
    .flatMap((area) =>
      (orUndefined(() => Object.entries<string>(window[`${area}Storage`])) ?? []).map(([key, value]) => ({
        area,
        key,
        value,
        size: key.length + value.length,
      })),
    )
    .filter(({ key }) => !OWN_KEY.test(key))
    .sort((a, b) => a.size - b.size);
  const stored = { local: {} as Values, session: {} as Values, leftOut: 0 };
  let total = 0;
  for (const { area, key, value, size } of entries) {
    total += size;
    if (total > maxSize) stored.leftOut++;
    else stored[area][key] = value;
  }
  return stored;
}

/** Those that scripts can read. */
export function readCookies(): [name: string, value: string][] {
  const pairs = (orUndefined(() => document.cookie) ?? "").matchAll(/([^=;\s]+)=([^;]*)/g);
  return [...pairs].map(([, name, value]) => [name!, value!]);
}
