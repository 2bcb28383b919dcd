import type { Intent, Remark } from "@showtell/format";
import { parseRemark } from "./parse";

/** Stored intents come first, since the person may have corrected them in review. */
export function intentsOf({ intents, text }: Remark): Intent[] {
  return intents?.length ? intents : parseRemark(text);
}

/** A complaint is work to do even when it names no ask. */
export function isAsk({ action, sentiment }: Intent): boolean {
  return action === "note" ? sentiment === "issue" : action !== "keep" && action !== "question";
}

export function isPraise({ action, sentiment }: Intent): boolean {
  return action === "keep" || (action === "note" && sentiment === "positive");
}
