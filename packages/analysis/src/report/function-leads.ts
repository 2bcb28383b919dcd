import type { Lead, SessionEvent } from "@showtell/format";
import { code, place } from "../text/markdown";
import type { Episode } from "../timeline/episodes";
import { CUT } from "../values/json";
import { sketch } from "../values/sketch";

const MAX_VALUE = 60;

/** The places that a replay ranked for the remark or action with this id, each with its reason. */
export function functionLeads(
  id: number | undefined,
  events: SessionEvent[],
  episodes: Episode[],
  ending = "",
): [string, string][] {
  return events.flatMap((event) =>
    event.type === "leads" && event.remark_id === id
      ? event.functions.map((lead): [string, string] => [
          place(lead.source),
          describeLead(lead, episodes) + ending,
        ])
      : [],
  );
}

/** Such as `` `formatDay("2025-03-20")` returned `"Mar 19"`, which matches the element ``. It says only what was seen. */
export function describeLead(lead: Lead, episodes: Episode[]): string {
  const { name, inner, how, through, action_id, only_then, call } = lead;
  const args = Object.values(call?.args ?? {}).map((value) =>
    value === CUT ? CUT : sketch(value, MAX_VALUE),
  );
  // The arguments of a callback are not those of the function around it.
  const named = code(!inner && args.some((value) => value !== CUT) ? `${name}(${args.join(", ")})` : name);
  const subject = name ? `${inner ? "a callback in " : ""}${named}` : "a callback";
  const returned = call?.value === undefined ? "" : `returned ${code(sketch(call.value, MAX_VALUE))}`;
  const step = episodes.find((episode) => episode.step?.action.id === action_id)?.step;
  const ran = `ran ${only_then ? "only " : ""}${step ? `in step ${step.number}` : "as the page opened"}`;
  const other = through ? code(through, 40) : "a callback";
  return `${subject} ${
    {
      returned: `${returned || "returned a value"}, which matches the element`,
      within: `${returned || "ran"} within ${other}`,
      fed: `${returned || "returned a value"}, which matches what ${other} was given`,
      wrote: `${ran}, and its code sets ${other}`,
      constant: through ? `is a constant that ${other} reads` : "is a constant that holds the element's text",
      ran: returned ? `${ran}, and ${returned}` : ran,
    }[how]
  }`;
}
