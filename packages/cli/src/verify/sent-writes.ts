// A fix may send a write that the server takes only once, such as a delete. Its answer is kept for the next `verify`.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Observations } from "@showtell/analysis/replay";
import { callOf, isWrite, withoutOrigin, type RequestEvent } from "@showtell/analysis/values";
import { requestsIn, USED_UP } from "@showtell/analysis/verdict";
import { isFailedRequest } from "@showtell/format";
import { writeWhole } from "@showtell/library";
import type { PlayerSettings } from "@showtell/replay";
import type { Prepared } from "../runner/prepare";
import { folderOf } from "./stored-baseline";

const MAX_KEPT = 100;

const pathOf = (prepared: Prepared): string => join(folderOf(prepared), "sent-writes.json");

function liveWritesIn(seen: Observations): RequestEvent[] {
  return requestsIn(seen).filter((request) => request.by === "server" && isWrite(callOf(request)));
}

function readSent(prepared: Prepared): RequestEvent[] {
  try {
    return [...JSON.parse(readFileSync(pathOf(prepared), "utf8"))];
  } catch {
    return [];
  }
}

/** Notes the writes that the server took. They have been redacted, like all that a replay observes. */
export function keepSentWrites(prepared: Prepared, seen: Observations): void {
  const taken = liveWritesIn(seen).filter((write) => write.status > 0 && !isFailedRequest(write));
  if (taken.length)
    writeWhole(pathOf(prepared), JSON.stringify([...readSent(prepared), ...taken].slice(-MAX_KEPT)));
}

/** The writes that the server has just refused, each with the answer that the same write got in an earlier replay. */
export function findUsedUp(prepared: Prepared, seen: Observations): NonNullable<PlayerSettings["usedUp"]> {
  const keyOf = ({ method, url, request_body }: RequestEvent): string =>
    `${method} ${withoutOrigin(url)} ${request_body}`;
  const refused = liveWritesIn(seen).filter(({ status }) => USED_UP.includes(status));
  return readSent(prepared)
    .filter((earlier) => refused.some((write) => keyOf(write) === keyOf(earlier)))
    .map(({ method, url, status, response_body: text }) => ({
      method,
      url,
      response: {
        status,
        text,
        headers: { "content-type": /^[[{]/.test(text ?? "") ? "application/json" : "text/plain" },
      },
    }));
}
