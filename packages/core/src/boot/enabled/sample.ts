import type { Store } from "../../config/store";
import { wrongOption } from "../../config/wrong-option";
import { hasHandover } from "../../platform/early-errors";

const LOT_KEY = "showtell:lot";
/** Few enough that a lot says nothing of who drew it. */
const LOTS = 1000;
let pageLot: number | undefined;

/** Whether this person is among those who are offered the recorder. Raising the rate only ever adds people. */
export function isSampled({ options: { sampleRate = 1 }, user }: Store): boolean {
  // A page of a recording under way, on which the app may not yet have said who this is.
  if (hasHandover()) return true;
  if (typeof sampleRate !== "number" || !(sampleRate >= 0 && sampleRate <= 1)) {
    wrongOption(`sampleRate must be a number from 0 to 1, not ${JSON.stringify(sampleRate)}`);
    return false;
  }
  if (sampleRate === 0 || sampleRate === 1) return sampleRate === 1;
  const id = typeof user === "object" ? (user?.id ?? user?.email) : user;
  return (id === undefined ? browserLot() : placeOf(String(id))) < sampleRate;
}

/** FNV-1a, then mixed so that ids which count up are spread evenly from 0 to 1. It must never change. */
function placeOf(id: string): number {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(id)) hash = Math.imul(hash ^ byte, 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return ((hash ^ (hash >>> 16)) >>> 0) / 2 ** 32;
}

function browserLot(): number {
  pageLot ??= Math.floor(Math.random() * LOTS);
  try {
    return Number((localStorage[LOT_KEY] ??= pageLot)) / LOTS;
  } catch {
    return pageLot / LOTS;
  }
}
