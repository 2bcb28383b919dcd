import type { Intent, Remark } from "@showtell/format";
import { parseRemark } from "./parse";

/** Stored intents come first, since the person may have corrected them in review. */
export function intentsOf({ intents, text }: Remark): Intent[] {
  return intents?.length ? intents : parseRemark(text);
}

/** Whether an intent calls for a change. A complaint does, even if it asks for nothing in particular. */
export function isAsk({ action, sentiment }: Intent): boolean {
  return action === "note" ? sentiment === "issue" : action !== "keep" && action !== "question";
}

export function isPraise({ action, sentiment }: Intent): boolean {
  return action === "keep" || (action === "note" && sentiment === "positive");
}
