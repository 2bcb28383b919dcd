import {
  OWNER_ATTRIBUTE,
  parseOpaqueStamp,
  parseReadableStamp,
  STAMP_ATTRIBUTE,
  type Stamps,
} from "@showtell/format";
import { attribute } from "../../platform/dom";
import { orUndefined } from "../../platform/guard";
import { ownerInReact, ownerInVue } from "./stamped-owners";

const MAX_STAMPS = 24;

/** What the build plugin left on an element and its ancestors, which `lineage` lists from the element outwards. */
export function stampsOf(lineage: Element[]): Stamps | undefined {
  const written = lineage.map((element) => attribute(element, STAMP_ATTRIBUTE));
  const firstStamped = written.findIndex(isStamp);
  const unstamped = firstStamped < 0 ? lineage : lineage.slice(0, firstStamped);
  const own = firstStamped === 0 ? written.shift()! : undefined;
  const around = [...new Set([...ownersOf(unstamped), ...written])].filter(isStamp).slice(0, MAX_STAMPS);
  return own || around.length ? { own, around } : undefined;
}

/** Where the app used the component that rendered these elements, by each way of telling. */
function ownersOf(unstamped: Element[]): unknown[] {
  if (!unstamped.length) return [];
  return [
    orUndefined(() => ownerInReact(unstamped) ?? ownerInVue(unstamped)),
    ...unstamped.map((element) => attribute(element, OWNER_ATTRIBUTE)),
  ];
}

/** Stamps pass the redactor untouched, so nothing else may pass for one. */
function isStamp(value: unknown): value is string {
  return typeof value === "string" && Boolean(parseOpaqueStamp(value) ?? parseReadableStamp(value));
}
