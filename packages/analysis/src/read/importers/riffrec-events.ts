import { formatStack, orderFrames, parseStack, type SessionEvent } from "@showtell/format";
import { boxSchema } from "@showtell/format/schemas";
import * as z from "zod/mini";
import {
  clickOn,
  elementOf,
  lenient,
  maybeStyles,
  maybeText,
  maybeTexts,
  roundTime,
  type Draft,
} from "./peer";

const t = z.number();

export const riffrecEventSchema = z.discriminatedUnion("type", [
  z.object({
    type: z.literal("click"),
    t,
    component: maybeText,
    componentPath: maybeTexts,
    element: z.object({
      tag: z.string(),
      selector: z.string(),
      id: maybeText,
      text: maybeText,
      role: maybeText,
      ariaLabel: maybeText,
      classes: maybeTexts,
      boundingBox: lenient(boxSchema),
      computedStyles: maybeStyles,
    }),
  }),
  z.object({
    type: z.literal("network_request"),
    t,
    url: z.string(),
    method: z.string(),
    status: z.int(),
    duration_ms: z.number(),
  }),
  z.object({ type: z.literal("console_error"), t, message: z.string(), stack: maybeText }),
  z.object({ type: z.literal("navigation"), t, from: z.string(), to: z.string() }),
]);

export type RiffrecEvent = z.infer<typeof riffrecEventSchema>;

/** `offset` is how long riffrec's clock had run when its media began; `page` is the address at the time. */
export function convertEvent(event: RiffrecEvent, offset: number, page: string): Draft<SessionEvent> {
  const t = roundTime(event.t - offset);
  switch (event.type) {
    case "click": {
      const { tag, selector, id, text, role, ariaLabel, classes, boundingBox, computedStyles } =
        event.element;
      const components = event.componentPath ?? (event.component ? [event.component] : undefined);
      const details = { classes: classes ?? [], box: boundingBox ?? undefined, styles: computedStyles ?? {} };
      return clickOn(
        elementOf({ tag, selector, id, text, role, name: ariaLabel, components, ...details }),
        t,
      );
    }
    case "network_request":
      return {
        ...event,
        // riffrec times a request by its end.
        t: roundTime(event.t - offset - event.duration_ms / 1000),
        initiator: "fetch",
        url: URL.canParse(event.url, page) ? new URL(event.url, page).href : event.url,
        ...(event.status === -1 && { failure: "network" }),
      };
    case "console_error": {
      const frames = orderFrames(
        parseStack(event.stack ?? undefined).map(({ url, ...frame }) => ({
          ...frame,
          file: url,
          library: url.includes("/node_modules/"),
        })),
      );
      const isUncaught = event.message.startsWith("Uncaught ");
      return {
        type: event.type,
        t,
        origin: isUncaught ? "uncaught" : "console",
        message: isUncaught ? event.message.replace(/^Uncaught | at \S+:\d+:\d+$/g, "") : event.message,
        stack: formatStack(frames),
        frames,
      };
    }
    case "navigation":
      return { ...event, t, kind: "push" };
  }
}
