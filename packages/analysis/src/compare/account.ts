import { pathOf } from "../requests/addresses";
import { callOf, type RequestEvent } from "../requests/requests";
import { isWrite } from "../requests/writes";
import type { Answerer, Observations, ObservedEvent } from "../script/observations";

/** Who answered a replay's requests. */
export interface Account {
  counts: Record<Answerer, number>;
  /** Each request that the session did not answer, once, such as `GET /api/orders`. */
  server: string[];
  nothing: string[];
  /** The writes that reached the server, as often as they did. */
  writes: string[];
}

export function requestsIn({ steps }: Observations): (RequestEvent & ObservedEvent)[] {
  return steps.flatMap(({ events }) => events).filter((event) => event.type === "network_request");
}

export function requestName({ method, url }: Pick<RequestEvent, "method" | "url">): string {
  return `${method} ${pathOf(url)}`;
}

export function accountOf(observations: Observations): Account {
  const requests = requestsIn(observations).filter(({ url }) => !observations.blocked.includes(url));
  const by = (answerer: Answerer): RequestEvent[] => requests.filter((request) => request.by === answerer);
  const namesOf = (answerer: Answerer): string[] => [...new Set(by(answerer).map(requestName))];
  return {
    counts: { session: by("session").length, server: by("server").length, nothing: by("nothing").length },
    server: namesOf("server"),
    nothing: namesOf("nothing"),
    writes: by("server")
      .filter((request) => isWrite(callOf(request)))
      .map(requestName),
  };
}

export function isSealed({ counts }: Account): boolean {
  return !counts.server && !counts.nothing;
}
