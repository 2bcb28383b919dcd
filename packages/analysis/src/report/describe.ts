import {
  fieldsOf,
  hasTrait,
  type ActionEvent,
  type ElementInfo,
  type EventOf,
  type SessionEvent,
  type SessionInfo,
  type Source,
  type StackFrame,
} from "@showtell/format";
import { code, duration, name, place, plural } from "../text/markdown";
import { describeCallers, describeServerSide, quoteBody } from "./requests";

export interface Wording {
  /** Left off addresses, to keep them short. */
  origin: string;
  /** The most characters that are quoted from one message or body. */
  quote: number;
  /** The most elements, and the most intents, that are listed for one remark. */
  details: number;
  duration: number;
  /** Whether steps are meant to have their changes. */
  hasAppData?: boolean;
  /** An answer that came sooner than this is told without its time. */
  quickMs?: number;
}

/** The defaults suit a text with no budget. */
export function wordingOf(info: SessionInfo, quote = 2000, details = 20): Wording {
  const origin = /^https?:\/\/[^/]+/.exec(info.url)?.[0] ?? "";
  return { origin, quote, details, duration: info.duration_seconds, hasAppData: info.consent.app_data };
}

export function address(url: string, { origin }: Wording): string {
  // Another port of the page's host is written as `:3000/api`.
  const shared = [`${origin}/`, origin.replace(/(?::\d+)?$/, ":")].find((start) => url.startsWith(start));
  // Next and SvelteKit add these for their own caches.
  return url
    .slice(origin && shared ? shared.length - 1 : 0)
    .replace(/[?&](?:_rsc|x-sveltekit-invalidated)=[\w-]*$/, "");
}

export function label(element: ElementInfo): string {
  const text = element.name ?? element.text;
  return code(text && text.length <= 60 ? text : element.selector, 80);
}

/** The line to open for an element: the feature's own, where a shared component draws it. */
export function leadingSource({ used_at, source }: ElementInfo): Source | undefined {
  return used_at?.source ?? source;
}

/** Such as ` (CouponForm, src/cart/CouponForm.tsx:27; handler at :14)`. */
export function whereabouts(element: ElementInfo, withHandler = false): string {
  const source = leadingSource(element);
  const component = element.used_at?.component ?? element.components?.at(-1);
  const parts = [component && name(component), source && place(source)].filter(Boolean);
  const handler = withHandler ? handlerApartFrom(source, element) : undefined;
  const at =
    handler &&
    (handler.file === source?.file ? place(handler).replace(/^`?[^:]*(:\d+)`?/, "$1") : place(handler));
  return parts.length ? ` (${parts.join(", ")}${at ? `; handler at ${at}` : ""})` : "";
}

function handlerApartFrom(source: Source | undefined, { handler }: ElementInfo): Source | undefined {
  return handler?.file === source?.file && handler?.line === source?.line ? undefined : handler;
}

export function describeAction(action: ActionEvent): string {
  if (action.type === "resize") return `Resize to ${action.width}×${action.height}`;
  if (action.type === "scroll")
    return `Scroll ${action.element ? `${code(action.element.selector, 60)} ` : ""}to ${action.x}, ${action.y}`;
  const state = action.element.disabled ? ", disabled" : "";
  const submitted = action.submitted ? ", submitting its form" : "";
  return `${verbOf(action)} ${label(action.element)}${controlAround(action)}${whereabouts(action.element, action.type !== "hover" && action.type !== "key")}${state}${submitted}${droppedOn(action)}`;
}

function verbOf(action: Exclude<ActionEvent, { type: "scroll" | "resize" }>): string {
  switch (action.type) {
    case "click": {
      const verb =
        action.count > 1
          ? "Double-click"
          : { left: "Click", middle: "Middle-click", right: "Right-click" }[action.button];
      return action.modifiers ? `With ${code(action.modifiers.join("+"))}, ${verb.toLowerCase()}` : verb;
    }
    case "hover":
      return "Hover over";
    case "input":
      return typingVerb(action);
    case "select":
      return `Choose ${action.options ? code(action.options.map((option) => option.label).join(", "), 80) : "(masked)"} in`;
    case "check":
      return action.checked === null ? "Toggle" : action.checked ? "Check" : "Uncheck";
    case "file": {
      const names = action.files.flatMap((file) => file.name ?? []).join(", ");
      return `Pick ${names ? code(names, 80) : plural(action.files.length, "file")} in`;
    }
    case "key":
      return `Press ${code(action.key)} on`;
    case "drag":
      return "Drag";
    case "wheel":
      return "Turn the wheel on";
    case "submit":
      return "Submit";
  }
}

function typingVerb({ value, edits, pasted, shape }: EventOf<"input">): string {
  const masked = shape ? `(masked, shaped like ${code(shape, 80)})` : "(masked)";
  const quoted = (text: string | null): string => (text === null ? masked : code(text, 80));
  if (pasted !== undefined) return `Paste ${quoted(pasted)} in`;
  if (!edits?.length) return (value ?? shape) === "" ? "Clear" : `Type ${quoted(value)} in`;
  const [only] = edits;
  if (edits.length === 1 && "text" in only!) return `Type ${quoted(only.text)} in`;
  return `Type ${quoted(edits.map((edit) => ("text" in edit ? edit.text : `{${edit.key}}`)).join(""))} in`;
}

function controlAround(action: ActionEvent): string {
  return action.type === "click" && action.control ? ` in ${label(action.control)}` : "";
}

function droppedOn(action: ActionEvent): string {
  return action.type === "drag" && action.target ? ` onto ${label(action.target)}` : "";
}

export function requestName(request: EventOf<"network_request">, wording: Wording): string {
  const method = request.method === "UNKNOWN" ? "" : `${request.method} `;
  const operations = request.graphql ? ` ${request.graphql.operations.join(", ")}` : "";
  return code(`${method}${address(request.url, wording)}${operations}`, 140);
}

export function requestOutcome(request: EventOf<"network_request">, wording: Wording): string {
  const took = duration(request.duration_ms);
  if (request.pending) return `had no answer after ${duration((wording.duration - request.t) * 1000)}`;
  if (request.failure === "aborted") return `was aborted after ${took}`;
  if (request.failure === "timeout") return `timed out after ${took}`;
  if (request.failure)
    return request.initiator === "resource" ? "failed to load" : `failed with no response after ${took}`;
  const errors = request.graphql?.error_count;
  if (!request.status)
    return request.initiator === "beacon" ? "was queued" : `ended after ${took}, status unseen`;
  const threw = request.status < 400 && request.server?.errors?.length ? " with an error" : "";
  return `gave ${request.status}${errors ? ` with ${plural(errors, "GraphQL error")}` : threw}${request.duration_ms < (wording.quickMs ?? 0) ? "" : ` in ${took}`}`;
}

/** A piece of evidence in full, on one line or a few. */
export function describeEvidence(event: SessionEvent, wording: Wording): string {
  switch (event.type) {
    case "network_request": {
      // What the server threw says more than the page that it drew for the error.
      const body =
        event.graphql?.errors?.join("; ") ?? (!event.server?.errors?.length && event.response_body);
      const from = event.callers ? describeCallers(event) : callSite(event);
      const sent = event.request_body ? ` ${quoteBody(event.request_body, wording.quote)}` : "";
      return [
        `${requestName(event, wording)}${sent} ${requestOutcome(event, wording)}${from && `, from ${from}`}${body ? `: ${code(body, wording.quote)}` : ""}`,
        ...describeServerSide(event, wording),
      ].join("\n  ");
    }
    case "console_error":
      return describeError(event, wording);
    case "csp_violation":
      return `the CSP's ${code(event.directive)} ${event.enforced ? "blocked" : "reported"} ${code(event.blocked)}${event.source ? ` at ${place(event.source)}` : ""}`;
    case "long_task":
      return `the page froze for ${duration(event.duration_ms)}`;
    default:
      return describeEffect(event, wording) ?? "";
  }
}

function describeError(error: EventOf<"console_error">, wording: Wording): string {
  const how = { uncaught: "uncaught", rejection: "unhandled rejection", console: "logged" }[error.origin];
  const at = callSite(error);
  const places = (error.frames ?? []).filter((frame) => !frame.library).map(framePlace);
  const callers = [...new Set(places)].slice(1, 4);
  const causes = (error.causes ?? []).slice(0, 2);
  return [
    `${how} ${code(error.message, wording.quote)}${at && ` at ${at}`}`,
    ...(callers.length ? [`called from ${callers.join(", ")}`] : []),
    ...causes.map(
      ({ message, source }) =>
        `caused by ${code(message, wording.quote)}${source ? ` at ${place(source)}` : ""}`,
    ),
  ].join("\n  ");
}

function callSite({ source, frames }: EventOf<"network_request" | "console_error">): string {
  if (source) return place(source);
  const frame = frames?.find((candidate) => !candidate.library);
  return frame ? framePlace(frame) : "";
}

function framePlace({ file, line, column, confidence }: StackFrame): string {
  return confidence
    ? place({ file, line, column, confidence })
    : `${code(`${file}:${line}:${column}`)} (built code)`;
}

export function describeAnswer({ accepted, text }: NonNullable<EventOf<"page_message">["answer"]>): string {
  if (!accepted) return "pressed Cancel";
  return text === undefined ? "pressed OK" : `entered ${text === null ? "(masked)" : code(text, 80)}`;
}

export function isServerError(event: SessionEvent): boolean {
  return event.type === "server_log" && event.level === "error";
}

/** What followed a step, in a few words. Undefined for what the list of steps leaves to `events.json`. */
export function describeEffect(event: SessionEvent, wording: Wording): string | undefined {
  switch (event.type) {
    case "network_request":
      return `${requestName(event, wording)} ${requestOutcome(event, wording)}`;
    case "navigation":
      return `${event.kind === "reload" ? "reloaded" : event.kind === "load" ? "loaded" : "went to"} ${code(address(event.to, wording))}${event.source ? `, from ${describeCallers(event)}` : ""}`;
    case "page_message":
      return `${event.kind === "dialog" ? "a dialog" : "the page"} showed ${code(event.text, wording.quote / (event.kind === "dialog" && !event.answer ? 4 : 2))}${event.answer ? `, and the person ${describeAnswer(event.answer)}` : ""}`;
    case "server_log":
      return isServerError(event) ? `the server logged ${code(event.message, wording.quote)}` : undefined;
    case "track":
      return `the app tracked ${code(event.name, 60)}${event.data === undefined ? "" : ` ${code(JSON.stringify(event.data), wording.quote / 2)}`}`;
    case "environment":
      if (event.color_scheme) return `the system turned ${event.color_scheme}`;
      return event.locale
        ? `the language became ${code(event.locale)}`
        : `the environment changed: ${code(fieldsOf(event))}`;
    case "connectivity":
      return event.online ? "back online" : "went offline";
    case "gap":
      return `${{ pause: "paused", sleep: "asleep", denied_route: "on an unrecorded route", page_load: "loading" }[event.reason]} for ${duration(event.duration_ms)}`;
    default:
      return hasTrait(event, "landmark")
        ? `${event.type} ${code(fieldsOf(event), wording.quote / 2)}`
        : undefined;
  }
}
