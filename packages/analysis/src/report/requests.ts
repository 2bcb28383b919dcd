import { SERVER_ROLES, type EventOf, type ServerSide, type Source } from "@showtell/format";
import { handlerOf, type ServerCall } from "../requests/server-calls";
import { code, place } from "../text/markdown";
import { readAnswer } from "../values/bodies";
import { sketch } from "../values/sketch";

type Called = { source?: Source; callers?: Source[] };

/** The names that apps give the one file that all their requests go through. */
const WRAPPER =
  /(?:^|\/)(?:https?|client|api-?client|request|fetch(?:er)?|axios|ajax|(?:src|lib|utils?|server|services?)\/api)(?:\/index)?\.\w+$/i;
const MAX_SERVER_REQUESTS = 3;

/** The app's lines behind a call, nearest first, with the HTTP wrapper last. */
export function callersOf({ source, callers = [] }: Called): Source[] {
  if (!source) return [];
  const past = callers.filter(({ file }) => file !== source.file);
  return WRAPPER.test(source.file) && past.length ? [...past, source] : [source, ...callers];
}

/** Such as `src/orders/api.ts:21 ← src/orders/Row.tsx:14, through src/http.ts:8`. */
export function describeCallers(call: Called): string {
  const lines = callersOf(call);
  const wrapper = lines[0] !== call.source ? lines.pop() : undefined;
  return lines.slice(0, 3).map(place).join(" ← ") + (wrapper ? `, through ${place(wrapper)}` : "");
}

export function quoteBody(body: string, max: number): string {
  const data = readAnswer(body);
  return code(typeof data === "string" ? data : sketch(data, max), max + 1);
}

/** The server's own requests that are worth listing: failures first, then the ones made by the route's file. */
function tellingRequests({ requests = [] }: ServerSide, route?: Source): NonNullable<ServerSide["requests"]> {
  const failed = requests.filter(({ status }) => status >= 400 || status < 0);
  const own = requests.filter((request) => callersOf(request).some(({ file }) => file === route?.file));
  return [...new Set([...failed, ...(own.length ? own : requests)])].slice(0, MAX_SERVER_REQUESTS);
}

export function handlerName({ role, name: called }: ServerCall): string {
  return `the ${SERVER_ROLES.find((known) => known === role) ?? "function"}${called && !/^(?:default|load|loader|action)$/.test(called) ? ` ${code(called, 60)}` : ""}`;
}

export function describeHandler(request: EventOf<"network_request">): string | undefined {
  const handler = handlerOf(request);
  if (handler) return `${handlerName(handler)} (${place(handler.source)})`;
  return request.server?.route && place(request.server.route);
}

export function describeServerSide(
  request: EventOf<"network_request">,
  { quote }: { quote: number },
): string[] {
  const { server } = request;
  if (!server) return [];
  let lastPlace = "";
  const requests = tellingRequests(server, handlerOf(request)?.source ?? server.route).map((request) => {
    const { method, url, status, source } = request;
    const outcome = status > 0 ? `gave ${status}` : status ? "failed" : "had no answer yet";
    const called = code(`${method} ${url.replace(/^http:\/\/(?:localhost|127\.0\.0\.1)(:\d+)?/, "$1")}`, 140);
    const at = source ? place(callersOf(request)[0]!) : "";
    const from = at && `, from ${at === lastPlace ? "there too" : at}`;
    lastPlace = at;
    return `the server sent ${called}, which ${outcome}${from}`;
  });
  const errors = (server.errors ?? [])
    .slice(0, MAX_SERVER_REQUESTS)
    .map(
      (error) =>
        `the server threw ${code(error.message, quote)}${error.source ? ` at ${describeCallers(error)}` : ""}`,
    );
  const handler = describeHandler(request);
  return [...(handler ? [`answered by ${handler}`] : []), ...errors, ...requests];
}
