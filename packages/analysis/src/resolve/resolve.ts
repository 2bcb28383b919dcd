import {
  formatStack,
  orderFrames,
  sourceOfFrames,
  type EventOf,
  type Session,
  type SessionEvent,
  type StackFrame,
} from "@showtell/format";
import { createFrameResolver } from "./frames";
import type { ReadSource } from "./sources";
import { createStampResolver } from "./stamps";

type CallSite = Pick<EventOf<"console">, "source" | "frames">;

/** Events resolved at once: enough for slow reads to overlap, and few enough to keep garbage collection cheap. */
const BATCH = 500;

/**
 * A copy of a production session, with source lines in place of its stamps and minified frames. `read` gives the files
 * that the build plugin kept. Whatever they do not cover stays as it is, and can be resolved later.
 */
export async function resolveSession(session: Session, read: ReadSource): Promise<Session> {
  const resolveStamps = createStampResolver(read);
  const resolveFrame = createFrameResolver(read, session.info.started_at);

  /** A long session has the same few stacks over and over. */
  const stacks = new Map<string, Promise<CallSite>>();

  async function resolveFrames(built: StackFrame[]): Promise<CallSite> {
    const frames = orderFrames(await Promise.all(built.map(resolveFrame)));
    const source = sourceOfFrames(frames);
    return { frames, ...(source && { source }) };
  }

  async function resolveStack<Site extends CallSite>(site: Site): Promise<Site> {
    if (!site.frames) return site;
    const key = JSON.stringify(site.frames);
    if (!stacks.has(key)) stacks.set(key, resolveFrames(site.frames));
    return { ...site, ...(await stacks.get(key)) };
  }

  async function resolveEvent(event: SessionEvent): Promise<SessionEvent> {
    switch (event.type) {
      case "console_error": {
        const error = await resolveStack(event);
        const causes = event.causes && (await Promise.all(event.causes.map(resolveStack)));
        return { ...error, stack: formatStack(error.frames ?? []) ?? error.stack, ...(causes && { causes }) };
      }
      case "console":
      case "network_request":
      case "csp_violation":
        return resolveStack(event);
      case "page_message":
        return resolveStamps(event);
      case "drag": {
        const target = event.target && (await resolveStamps(event.target));
        return { ...event, element: await resolveStamps(event.element), ...(target && { target }) };
      }
      default:
        return "element" in event && event.element
          ? { ...event, element: await resolveStamps(event.element) }
          : event;
    }
  }

  const events: SessionEvent[] = [];
  for (let at = 0; at < session.events.length; at += BATCH)
    events.push(...(await Promise.all(session.events.slice(at, at + BATCH).map(resolveEvent))));
  const remarks = session.remarks.map(async (remark) => ({
    ...remark,
    elements: await Promise.all(remark.elements.map(resolveStamps)),
  }));
  return { info: session.info, events, remarks: await Promise.all(remarks) };
}
