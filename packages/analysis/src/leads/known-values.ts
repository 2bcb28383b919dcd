// A function's arguments may be secrets in a form that no rule knows: cut up, renamed or converted. So a lead quotes
// only what the session already holds, which has passed the app's rules and the person's review.
import type { LeadCall, Session } from "@showtell/format";
import { readAnswer } from "../values/bodies";
import { CUT, isContainer } from "../values/json";
import { likenessTo, NEARLY } from "../values/shown";
import type { Invocation } from "./evaluations";
import type { Token } from "./run";
import { valueOf } from "./tokens";

/** Where events and remarks hold the app's own data. */
const APP_DATA = new Set(["before", "after", "value", "text", "name", "lines", "url", "to"]);
const BODIES = new Set(["request_body", "response_body"]);
/** A probe cuts a text at this length. */
const MAX_TEXT = 200;

/** Gives what these calls have in common, with `CUT` in place of each object and each value that may not be quoted. */
export type Quoter = (calls: Invocation[], shownText: string) => LeadCall;

export function createQuoter({ events, remarks }: Session): Quoter {
  const known = new Set<string>();

  function collect(data: unknown, isApps: boolean): void {
    if (isContainer(data))
      for (const [key, item] of Object.entries(data))
        if (BODIES.has(key) && typeof item === "string") collect(readAnswer(item), true);
        else collect(item, isApps || APP_DATA.has(key));
    else if (isApps) known.add(String(data));
  }
  collect([events.filter(({ type }) => type !== "leads"), remarks], false);

  return (calls, shownText) => {
    const isShown = (one: unknown): boolean =>
      Boolean(shownText) &&
      (typeof one === "string" ? hasWords(shownText, one) : likenessTo(shownText)(one) > NEARLY);

    function quoted(tokenIn: (call: Invocation) => Token | undefined): unknown {
      const [token = "undefined", ...others] = new Set(calls.map(tokenIn));
      const one = others.length ? undefined : valueOf(token);
      if (one === undefined || one === null || typeof one === "boolean") return one;
      return String(one).length < MAX_TEXT && (known.has(String(one)) || isShown(one)) ? one : undefined;
    }

    const args = calls[0]!.parameters.map(({ expression }, index) => {
      const value = quoted(({ parameters }) => parameters[index]?.value);
      return [expression.name, value === undefined ? CUT : value];
    });
    return { args: Object.fromEntries(args), value: quoted(({ result }) => result?.value) };
  };
}

/** A few letters of a secret may well be within some word by chance. */
function hasWords(text: string, words: string): boolean {
  const spaced = (one: string): string =>
    ` ${one
      .split(/[^\p{L}\d]+/u)
      .filter(Boolean)
      .join(" ")} `;
  return text.includes(words) && spaced(text).includes(spaced(words));
}
