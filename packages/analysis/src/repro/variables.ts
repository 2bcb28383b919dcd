import type { ElementInfo } from "@showtell/format";

/** What was recorded, or the environment variable that must stand in for what was not. */
export type Value = { text: string } | { variable: string };

export interface Variables {
  /** The same for one field each time, and different for two fields of one name. */
  of(element: ElementInfo): Value;
  named(key: string, label: string): Value;
}

export const BASE_URL_VARIABLE = "SHOWTELL_BASE_URL";

/** Whether redaction took part of this text. */
export function isWithheld(text: string): boolean {
  return /(?:\[|%5B)(?:redacted|private)(?:\]|%5D)/i.test(text);
}

export function createVariables(): Variables {
  const names = new Map<string, string>();
  const counts = new Map<string, number>();
  const taken = new Set([BASE_URL_VARIABLE]);

  function named(key: string, label: string): Value {
    if (!names.has(key)) {
      const words = label
        .normalize("NFKD")
        .replace(/\p{M}/gu, "")
        .toUpperCase()
        .match(/[A-Z\d]+/g);
      const base = `SHOWTELL_${words?.slice(0, 4).join("_") ?? "VALUE"}`;
      let [name, count] = [base, counts.get(base) ?? 1];
      while (taken.has(name)) name = `${base}_${++count}`;
      counts.set(base, count);
      taken.add(name);
      names.set(key, name);
    }
    return { variable: names.get(key)! };
  }

  return {
    named,
    of: ({ within, selector, name, id }) => named(JSON.stringify([within, selector, name]), name ?? id ?? ""),
  };
}
