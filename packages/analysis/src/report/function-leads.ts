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

/** Such as `` `formatDay("2025-03-20")` returned `"Mar 19"`, which matches the element ``. A guess is worded as one. */
export function describeLead(lead: Lead, episodes: Episode[]): string {
  const { name, how, through, route, oddity, action_id, only_then, call } = lead;
  const args = Object.values(call?.args ?? {}).map((value) =>
    value === CUT ? CUT : sketch(value, MAX_VALUE),
  );
  const subject = name
    ? code(args.some((value) => value !== CUT) ? `${name}(${args.join(", ")})` : name)
    : "this function";
  const returned = call?.value === undefined ? "" : `returned ${code(sketch(call.value, MAX_VALUE))}`;
  const step = episodes.find((episode) => episode.step?.action.id === action_id)?.step;
  const ran = `ran ${only_then ? "only " : ""}${step ? `in step ${step.number}` : "as the page opened"}`;
  const sets = through ? `, and sets ${code(through, 40)}` : "";
  const seems = "the element seems to depend on";
  const odd = code(oddity?.name ?? "NaN", 60);
  const said = {
    returned: `${returned || "returned a value"}, which matches the element`,
    fed: `${returned || ran}, and ${seems} it`,
    wrote: ran + sets,
    ran: returned ? `${ran}, and ${returned}` : ran,
    constant: `is a constant that ${seems}`,
    serves: `is in the server's code for ${code(route ?? "", 60)}${sets}`,
  }[how];
  const oddities = {
    missing: `read ${odd}, which was undefined`,
    nan: `made ${odd}`,
    dropped: `drops the result of ${odd}`,
    unused: `never uses ${odd}`,
  };
  return `${subject} ${said}${oddity ? `. It ${oddities[oddity.kind]}` : ""}`;
}
