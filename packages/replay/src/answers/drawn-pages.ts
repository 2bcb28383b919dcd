import type { RecordedResponse } from "@showtell/analysis/replay";
import { FLIGHT_TYPE, PAGES_NOT_TO_REPEAT, withoutDebugInfo } from "@showtell/format";
import { chunksOfPage, pageDrawnBy, withChunks } from "../frameworks/next";
import { compiledChunks } from "../frameworks/next-manifest";
import {
  isAboutMissingMarkup,
  isServerRendered,
  servesAnyAddress,
  withPageData,
} from "../frameworks/server-rendered";
import type { Tab } from "../tab/tab";

/** Draws from the session's data the pages that a server would draw. Of the server's own, it takes only the code. */
export interface DrawnPages {
  /** The HTML for an address, from the kept page if there is one. Undefined if the framework is not known. */
  draw(url: string, data: RecordedResponse, kept?: string): Promise<string | undefined>;
  /** A recorded answer of Next's names the code to draw it with, which may have other names today. */
  update(url: string, response: RecordedResponse): Promise<RecordedResponse>;
  /** Whether an error in the page comes only from its being drawn in this way. */
  explains(message: string): boolean;
}

const MAX_REDIRECTS = 3;

/**
 * `signedOutIn` is the project's folder, for a replay that has no real sign-in. Whatever page the server gives in place
 * of the one that was asked for then has to supply the scripts.
 */
export function createDrawnPages({ page, base }: Tab, isCodeKept: boolean, signedOutIn?: string): DrawnPages {
  const pages = new Map<string, Promise<string>>();
  let hasDrawn = false;
  let anyKept: string | undefined;

  /** Empty if the server sends the browser elsewhere. Asking for a page is also what makes Next compile it again. */
  async function fetchPage(url: string, redirects = 0): Promise<string> {
    if (!url.startsWith(`${base.origin}/`) || PAGES_NOT_TO_REPEAT.test(url)) return "";
    const response = await page.request.get(url, {
      maxRedirects: 0,
      headers: { accept: "text/html" },
      timeout: 60_000,
    });
    const { location } = response.headers();
    if (!location) return response.text();
    if (!signedOutIn || redirects === MAX_REDIRECTS) return "";
    // Next sends the page's scripts even with a redirect, unless that comes from its middleware.
    const html = await response.text();
    return isServerRendered(html) ? html : fetchPage(new URL(location, url).href, redirects + 1);
  }

  function todaysPage(url: string): Promise<string> {
    if (!pages.has(url))
      pages.set(
        url,
        fetchPage(url).catch(() => ""),
      );
    return pages.get(url)!;
  }

  async function update(url: string, response: RecordedResponse): Promise<RecordedResponse> {
    const { headers, text } = response;
    if (!text || !headers["content-type"]?.startsWith(FLIGHT_TYPE)) return response;
    const flight = withoutDebugInfo(text);
    if (isCodeKept || !flight.includes(":I[")) return { ...response, text: flight };
    const html = await todaysPage(pageDrawnBy(url, headers));
    const compiled = signedOutIn ? compiledChunks(signedOutIn, flight) : [];
    return { ...response, text: withChunks(compiled.length ? compiled : chunksOfPage(html), flight) };
  }

  return {
    update,
    async draw(url, data, kept) {
      // Today's page would load today's code into a baseline, so any kept page is better, if it serves every address.
      anyKept ??= kept && servesAnyAddress(kept) ? kept : undefined;
      const html = withPageData(kept ?? anyKept ?? (await todaysPage(url)), (await update(url, data)).text!);
      hasDrawn ||= html !== undefined;
      return html;
    },
    explains: (message) => hasDrawn && isAboutMissingMarkup(message),
  };
}
