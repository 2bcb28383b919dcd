import { TOKEN_HEADER, VISIBLE_COOKIES_HEADER } from "@showtell/format";
import { handOffUrl } from "../config/hand-off";
import { readCookies } from "../platform/app-storage";
import { fetchOwn } from "../platform/own-fetch";

let token: string | undefined;

/** Resolves to the answer's JSON, or else to its bytes. Rejects with the server's reason. */
export async function askDevServer<Answer>(
  init: RequestInit,
  query = "",
  endpoint = handOffUrl()!,
): Promise<Answer> {
  const wasKnown = token !== undefined;
  token ??= (await ask<{ token: string }>(handOffUrl()!, { method: "POST" })).token;
  const visible = readCookies().map(([name]) => encodeURIComponent(name));
  const headers = { ...init.headers, [TOKEN_HEADER]: token, [VISIBLE_COOKIES_HEADER]: visible.join(";") };
  return ask<Answer>(endpoint + query, { ...init, headers }).catch((error: unknown) => {
    if (wasKnown && token !== headers[TOKEN_HEADER]) return askDevServer(init, query, endpoint);
    throw error;
  });
}

function ask<Answer>(url: string, init: RequestInit): Promise<Answer> {
  return fetchOwn(url, init, async (response) => {
    // The server may have been restarted, and have another token.
    if (response.status === 403) token = undefined;
    const isFile = response.headers.get("content-type") === "application/octet-stream";
    // Built anew, since the frame that fetched it is soon gone.
    const answer = isFile ? new Blob([await response.blob()]) : await response.json().catch(() => undefined);
    if (response.ok && answer) return answer as Answer;
    const cause: unknown = answer?.error;
    throw new Error(`The dev server did not take the session: ${cause ?? `status ${response.status}`}`, {
      cause,
    });
  });
}
