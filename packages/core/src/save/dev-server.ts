import { HAND_OFF_GLOBAL, TOKEN_HEADER } from "@showtell/format/hand-off";
import { orUndefined } from "../tools/guard";
import { fetchOwn } from "../tools/own-fetch";

/** Where our plugin takes sessions, if it is running. */
export function handOffUrl(): string | undefined {
  // Vite turns the name into a global, and Next fills in the bare expression.
  const path: unknown =
    Reflect.get(globalThis, HAND_OFF_GLOBAL) ?? orUndefined(() => process.env.SHOWTELL_HAND_OFF);
  return typeof path === "string" && path ? location.origin + path : undefined;
}

/** The token is asked for each time, since the server may have been restarted. Rejects with the server's reason. */
export async function askDevServer<Answer>(init: RequestInit, query = ""): Promise<Answer> {
  const { token } = await ask<{ token: string }>("", { method: "POST" });
  return ask<Answer>(query, { ...init, headers: { [TOKEN_HEADER]: token } });
}

function ask<Answer>(query: string, init: RequestInit): Promise<Answer> {
  return fetchOwn(handOffUrl() + query, init, async (response) => {
    const answer = await response.json().catch(() => undefined);
    if (response.ok && answer) return answer as Answer;
    throw new Error(
      `The dev server did not take the session: ${answer?.error ?? `status ${response.status}`}`,
    );
  });
}
