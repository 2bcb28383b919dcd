// A function's arguments may be secrets in a form that no rule knows: cut up, renamed or converted. So a lead quotes
// only what the session already holds, which has passed the app's rules and the person's review.
import type { LeadCall, Session } from "@showtell/format";
import { readAnswer } from "../values/bodies";
import { CUT, isContainer } from "../values/json";
import { likenessTo, NEARLY } from "../values/shown";
import type { Call } from "./run";

/** Where events and remarks hold the app's own data. */
const APP_DATA = new Set(["before", "after", "value", "text", "name", "lines", "url", "to"]);
const BODIES = new Set(["request_body", "response_body"]);
const MAX_TEXT = 200;

/**
 * Gives a call with `CUT` in place of each value that may not be quoted. An object never is: it was copied after the
 * call, which may have changed it.
 */
export function createQuoter({
  events,
  remarks,
}: Session): (call: Call, shownText?: string | null) => LeadCall {
  const known = new Set<string>();

  function collect(data: unknown, isApps: boolean): void {
    if (isContainer(data))
      for (const [key, item] of Object.entries(data))
        if (BODIES.has(key) && typeof item === "string") collect(readAnswer(item), true);
        else collect(item, isApps || APP_DATA.has(key));
    else if (isApps) known.add(String(data));
  }
  collect([events.filter(({ type }) => type !== "leads"), remarks], false);

  return ({ args, value }, shownText) => {
    const isShown = (one: unknown): boolean =>
      Boolean(shownText) &&
      (typeof one === "string" ? shownText!.includes(one) : likenessTo(shownText!)(one) > NEARLY);
    const isKnown = (one: unknown): boolean =>
      one === null ||
      typeof one === "boolean" ||
      (!isContainer(one) && String(one).length <= MAX_TEXT && (known.has(String(one)) || isShown(one)));
    return {
      args: Object.fromEntries(Object.entries(args).map(([name, one]) => [name, isKnown(one) ? one : CUT])),
      value: value !== undefined && isKnown(value) ? value : undefined,
    };
  };
}
