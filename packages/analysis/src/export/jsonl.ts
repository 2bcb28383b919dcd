import type { Session } from "@showtell/format";
import { captionOf, plain } from "../report/captions";
import { describeEffect, describeEvidence, wordingOf } from "../report/describe";
import { toEpisodes } from "../timeline/episodes";

/** One captioned step to a line. `paths` says where each screenshot is; a screenshot with no path is left out. */
export function toJsonl(session: Session, paths: ReadonlyMap<string, string>): string {
  const wording = wordingOf(session.info, 300);
  const lines: string[] = [];
  const episodes = toEpisodes(session.events).filter(({ step }) => step);
  const navigations = session.events.filter((event) => event.type === "navigation");

  for (const [index, { step, t, effects }] of episodes.entries()) {
    const { id, type, t: _t, screenshots = {}, ...fields } = step!.action;
    const { element, target, control, ...details } = {
      element: undefined,
      target: undefined,
      control: undefined,
      ...fields,
    };
    const [from, until] = [index ? t : 0, episodes[index + 1]?.t ?? Infinity];
    const record = {
      step: step!.number,
      t,
      url: navigations.findLast((navigation) => navigation.t < t)?.to ?? session.info.url,
      caption: captionOf(step!.action),
      action: { type, ...details },
      element: element && {
        selector: element.selector,
        within: element.within,
        role: element.role,
        name: element.name,
        box: element.box,
        source: element.source,
      },
      effects: effects
        .map((event) => (event.type === "console_error" ? describeEvidence : describeEffect)(event, wording))
        .flatMap((text) => (text ? plain(text) : [])),
      remarks: session.remarks
        .filter((remark) => remark.t >= from && remark.t < until)
        .map(({ text }) => text),
      frames: Object.fromEntries(Object.entries(screenshots).map(([kind, file]) => [kind, paths.get(file)])),
    };
    lines.push(`${JSON.stringify(record)}\n`);
  }
  return lines.join("");
}
