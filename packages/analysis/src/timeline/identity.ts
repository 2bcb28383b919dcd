import { isFailedRequest, type SessionEvent } from "@showtell/format";
import { pathPattern } from "../requests/addresses";

/** Equal for two events that are the same problem: across ids and counts, a fix that moved the line, and two servers. */
export function identityOf(event: SessionEvent): string {
  switch (event.type) {
    case "network_request": {
      const method = event.method === "UNKNOWN" ? "GET" : event.method;
      const outcome = isFailedRequest(event) ? event.status : "slow";
      return [method, pathPattern(event.url), outcome, event.graphql?.operations].join(" ");
    }
    case "console_error":
      return withoutIds(
        event.message
          .trim()
          .split("\n")[0]!
          .replace(/^Uncaught (?:\(in promise\) )?/, ""),
      );
    case "csp_violation":
      return `${event.directive} ${pathPattern(event.blocked)}`;
    default:
      return event.type;
  }
}

function withoutIds(text: string): string {
  return text.slice(0, 200).replace(/[\da-f-]{8,}|\d+/gi, "0");
}
