import { currentStore } from "../../config/store";
import { fetchOwn, hasBeenForbidden } from "../../platform/own-fetch";

/** Fetches a script or source map, and resolves to undefined when that fails. */
export async function fetchOwnText(url: string, cache: RequestCache): Promise<string | undefined> {
  if (hasBeenForbidden() || currentStore()?.options.sourceLink === false) return undefined;
  const read = async (response: Response): Promise<string | undefined> =>
    response.ok ? response.text() : undefined;
  return fetchOwn(url, { cache }, read).catch(() => undefined);
}
