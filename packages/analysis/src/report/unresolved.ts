import type { Session, SessionEvent } from "@showtell/format";

/** Says how to get source lines, when a production session lacks some. */
export function describeUnresolved({ info, events, remarks }: Session): string[] {
  const isStamped =
    events.some(hasStamps) || remarks.some(({ elements }) => elements.some(({ stamps }) => stamps));
  if (isStamped) {
    return [
      "Source lines are not resolved yet. In the project that made this build, with its `.showtell/sources/`, run `npx showtell show` with the path of this session.",
    ];
  }
  const hasLines = events.some((event) => "element" in event && event.element?.source);
  if (info.build !== "production" || hasLines || !events.some((event) => "element" in event)) return [];
  return [
    "This production build gave no source lines. One made with showtell/vite, showtell/webpack or showtell/next does.",
  ];
}

function hasStamps(event: SessionEvent): boolean {
  return Boolean("element" in event ? event.element?.stamps : "stamps" in event && event.stamps);
}
