// The report's sentences are English and leave things out. The review is translated, and must show all that is stored.
import type { ElementInfo, SessionEvent } from "@showtell/core/review";
import { inWords } from "./in-words";
import type { Say } from "./labels";

const MAX_LENGTH = 300;

export function nameOf({ name, text, selector }: ElementInfo): string {
  return (name || text || selector).slice(0, 60);
}

/** Such as `CouponForm · src/cart/CouponForm.tsx:27`. */
export function placeOf({ components, source }: ElementInfo): string {
  const file = source && (source.line ? `${source.file}:${source.line}` : source.file);
  return [components?.at(-1), file].filter(Boolean).join(" · ");
}

/** What kind of event it is, in the person's language, and what it recorded. */
export function describeEvent(event: SessionEvent, say: Say): [kind: string, text: string] {
  const [kind, ...parts] = partsOf(event);
  return [kind ? say(kind) : event.type, parts.filter(Boolean).join(" · ").slice(0, MAX_LENGTH)];
}

function partsOf(
  event: SessionEvent,
): [kind?: Parameters<Say>[0], ...parts: (string | false | null | undefined)[]] {
  switch (event.type) {
    case "click":
      return ["eventClick", nameOf(event.element), event.control && nameOf(event.control)];
    case "check":
      return ["eventClick", nameOf(event.element)];
    case "hover":
      return ["eventHover", nameOf(event.element)];
    case "input": {
      // All that is stored is shown, so that the person can take it out.
      const texts = (event.edits ?? []).flatMap((edit) => ("text" in edit ? edit.text : []));
      const others = [event.pasted, ...texts].filter((text) => text && !event.value?.includes(text));
      return ["eventInput", nameOf(event.element), ...others, event.value ?? event.shape];
    }
    case "select":
      return ["eventChoose", nameOf(event.element), event.options?.map(({ label }) => label).join(", ")];
    case "file":
      return ["eventChoose", nameOf(event.element), event.files.flatMap(({ name }) => name ?? []).join(", ")];
    case "submit":
      return ["eventSubmit", nameOf(event.element)];
    case "key":
      return ["eventKey", event.key, nameOf(event.element)];
    case "drag":
      return ["eventDrag", nameOf(event.element), event.target && nameOf(event.target)];
    case "wheel":
      return ["eventScroll", nameOf(event.element)];
    case "scroll":
      return ["eventScroll", event.element?.selector, `${event.x}, ${event.y}`];
    case "resize":
      return ["eventResize", `${event.width} × ${event.height}`];
    case "network_request":
      return [
        "eventRequest",
        `${event.method} ${shorten(event.url)}`,
        event.status > 0 && String(event.status),
      ];
    case "console":
    case "server_log":
      return ["eventLog", event.message];
    case "console_error":
      return ["eventError", event.message];
    case "csp_violation":
      return ["eventError", event.directive, event.blocked];
    case "navigation":
      return ["eventNavigation", shorten(event.to)];
    case "page_message":
      return ["eventMessage", event.text, event.answer?.text];
    case "track":
      return ["eventTrack", event.name, inWords(event.data)];
    case "connectivity":
      return [event.online ? "eventOnline" : "eventOffline"];
    case "long_task":
      return ["eventFreeze", `${Math.round(event.duration_ms)} ms`];
    case "storage":
      return ["eventStorage", Object.keys({ ...event.local, ...event.session }).join(", ")];
    case "database":
      return ["eventStorage", event.name, inWords(event.records)];
    case "socket":
      return [
        "eventSocket",
        shorten(event.url),
        event.kind,
        inWords(event.request_body ?? event.response_body),
      ];
    case "earlier_response":
      return ["eventEarlierResponse", shorten(event.url)];
    case "chance":
      return ["eventChance", inWords([...event.uuids, ...event.numbers])];
    case "environment":
      return ["eventEnvironment", fieldsOf(event)];
    case "element_values":
      return [
        "eventValues",
        event.selector,
        ...event.values.map(({ owner, path, value }) => inWords({ [path || owner]: value })),
      ];
    case "attention":
      return ["eventAttention", ...event.elements.map(nameOf), event.selection];
    case "reply":
      return ["eventReply", event.text];
    case "gap":
      return ["eventGap", `${Math.round(event.duration_ms / 1000)} s`];
    default:
      // A type with no wording yet, or one from a later version in a reopened session.
      return [undefined, fieldsOf(event)];
  }
}

function fieldsOf(event: SessionEvent): string {
  return inWords({ ...event, type: undefined, id: undefined, t: undefined });
}

function shorten(url: string): string {
  return url.startsWith(`${location.origin}/`) ? url.slice(location.origin.length) : url;
}
