import { TOKEN_HEADER, VISIBLE_COOKIES_HEADER } from "@showtell/format";
import { handOffUrl } from "../config/hand-off";
import { readCookies } from "../platform/app-storage";
import { fetchOwn } from "../platform/own-fetch";

/** The token is asked for each time, since the server may have been restarted. Rejects with the server's reason. */
export async function askDevServer<Answer>(
  init: RequestInit,
  query = "",
  endpoint = handOffUrl()!,
): Promise<Answer> {
  const { token } = await ask<{ token: string }>(handOffUrl()!, { method: "POST" });
  const visible = readCookies().map(([name]) => encodeURIComponent(name));
  const headers = { ...init.headers, [TOKEN_HEADER]: token, [VISIBLE_COOKIES_HEADER]: visible.join(";") };
  return ask<Answer>(endpoint + query, { ...init, headers });
}

function ask<Answer>(url: string, init: RequestInit): Promise<Answer> {
  return fetchOwn(url, init, async (response) => {
    const answer = await response.json().catch(() => undefined);
    if (response.ok && answer) return answer as Answer;
    const cause: unknown = answer?.error;
    throw new Error(`The dev server did not take the session: ${cause ?? `status ${response.status}`}`, {
      cause,
    });
  });
}
