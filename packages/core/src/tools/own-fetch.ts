const ownUrls = new Set<string>();

/**
 * Fetches a script or source map, unseen by the network sources, and resolves to undefined when that fails.
 * The cached copy is the one that the page is running, even if the file has changed since.
 */
export async function fetchOwnText(
  url: string,
  cache: RequestCache = "force-cache",
): Promise<string | undefined> {
  ownUrls.add(url);
  try {
    const response = await fetch(url, { cache });
    return response.ok ? await response.text() : undefined;
  } catch {
    return undefined;
  }
}

/** By address, since that is all that resource timing, or a wrapper that rebuilds requests, leaves to go by. */
export function isOwnUrl(url: string): boolean {
  return ownUrls.has(url);
}
