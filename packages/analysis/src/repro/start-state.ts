import type { Session } from "@showtell/format";
import { isWithheld } from "./variables";

export type Storage = Record<"local" | "session", Record<string, string>>;

/** The storage that the person began with. A value that is not whole is left out, unless `complete` gives the rest. */
export function recordedStorage(
  { events }: Session,
  complete?: (value: string, key: string, area: keyof Storage) => string | undefined,
): Storage {
  const recorded = events.find((event) => event.type === "storage");
  const itemsOf = (area: keyof Storage): Record<string, string> => {
    const entries = Object.entries(recorded?.[area] ?? {}).flatMap(([key, value]) => {
      const whole = isWithheld(value) || value.endsWith("…") ? complete?.(value, key, area) : value;
      return whole === undefined || isWithheld(key) ? [] : [[key, whole]];
    });
    return Object.fromEntries(entries);
  };
  return { local: itemsOf("local"), session: itemsOf("session") };
}
