import type { Remark, SessionEvent } from "@showtell/format";
import { knownEventSchema, remarkSchema } from "@showtell/format/schemas";
import type * as z from "zod/mini";
import { isFields, type Json } from "./json";
import { validatorOf, type Validator } from "./validators";

const MAX_ITEMS = 1_000_000;

const isRemark = validatorOf(remarkSchema);
/** A validator for each event type, so that only the types that a session has many of are compiled. */
const EVENT_VALIDATORS = new Map<string, Validator>(
  knownEventSchema.def.options.map((schema) => [schema.shape.type.def.values[0]!, validatorOf(schema)]),
);

interface Items {
  events: SessionEvent[];
  remarks: Remark[];
  /** What was wrong, for each list that had invalid items. */
  faults: string[];
}

export function listIn(file: Json | undefined, key: string): unknown[] {
  if (!file?.data) return [];
  const list = file.data[key];
  if (!Array.isArray(list)) throw new Error(`${key}.json has no list of ${key}`);
  if (list.length > MAX_ITEMS)
    throw new Error(`${key}.json holds more than ${MAX_ITEMS.toLocaleString("en")} ${key}`);
  return list;
}

/**
 * Returns the items themselves and not a validator's copies, which lack the fields of a later version. An invalid
 * one is wrapped in an event of the type `unreadable`, which readers pass over like any type they do not know.
 */
export function checkItems(allEvents: unknown[], allRemarks: unknown[]): Items {
  const faults: string[] = [];
  const unreadable: object[] = [];

  function sift<Item>(key: string, items: unknown[], isValid: Validator, schema: z.ZodMiniType): Item[] {
    const valid: Item[] = [];
    let first = -1;
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (isValid(item)) valid.push(item as Item);
      else {
        if (first < 0) first = index;
        unreadable.push({ type: "unreadable", t: timeOf(item) ?? timeOf(valid.at(-1)) ?? 0, original: item });
      }
    }
    if (first < 0) return valid;
    const place = [key, first, ...(schema.safeParse(items[first]).error?.issues[0]?.path ?? [])].join(".");
    faults.push(
      `${key}.json is not valid at ${place}; ${items.length - valid.length} of its ${items.length} ${key} had to be set aside`,
    );
    return valid;
  }

  const known = sift<SessionEvent>("events", allEvents, isEvent, knownEventSchema);
  const remarks = sift<Remark>("remarks", allRemarks, isRemark, remarkSchema);
  const events = known.concat(unreadable as SessionEvent[]).sort((a, b) => a.t - b.t);
  numberUniquely(events, remarks);
  return { events, remarks, faults };
}

function isEvent(item: unknown): boolean {
  if (!isFields(item) || typeof item.type !== "string") return false;
  return EVENT_VALIDATORS.get(item.type)?.(item) ?? timeOf(item) !== undefined;
}

function timeOf(item: unknown): number | undefined {
  return isFields(item) && typeof item.t === "number" && item.t >= 0 && item.t < Infinity
    ? item.t
    : undefined;
}

function numberUniquely(...lists: { id: number }[][]): void {
  const taken = new Set<number>();
  const pending = lists.flatMap((list) =>
    list.filter(({ id }) => !Number.isSafeInteger(id) || taken.size === taken.add(id).size),
  );
  let next = 1;
  for (const item of pending) {
    while (taken.has(next)) next++;
    item.id = next++;
  }
}
