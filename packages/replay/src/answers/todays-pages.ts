import type { RecordedResponse } from "@showtell/analysis/replay";
import { FLIGHT_TYPE, PAGES_NOT_TO_REPEAT, withoutDebugInfo } from "@showtell/format";
import { pageDrawnBy, withChunksOf } from "../frameworks/next";
import type { Tab } from "../tab/tab";

/** The server's own pages, from which a sealed replay takes the names of today's code, and none of the data. */
export interface TodaysPages {
  /** Empty if the server sends the browser elsewhere. */
  read(url: string): Promise<string>;
  /** A recorded answer of Next's names the code to draw it with. */
  update(url: string, response: RecordedResponse): Promise<RecordedResponse>;
}

export function createTodaysPages({ page, base }: Tab, isCodeKept: boolean): TodaysPages {
  const pages = new Map<string, Promise<string>>();

  // Asking for a page is also what makes Next compile its code again.
  async function fetchPage(url: string): Promise<string> {
    if (!url.startsWith(`${base.origin}/`) || PAGES_NOT_TO_REPEAT.test(url)) return "";
    const response = await page.request.get(url, {
      maxRedirects: 0,
      headers: { accept: "text/html" },
      timeout: 60_000,
    });
    return response.headers().location ? "" : response.text();
  }

  function read(url: string): Promise<string> {
    if (!pages.has(url))
      pages.set(
        url,
        fetchPage(url).catch(() => ""),
      );
    return pages.get(url)!;
  }

  return {
    read,
    async update(url, response) {
      const { headers, text } = response;
      if (!text || !headers["content-type"]?.startsWith(FLIGHT_TYPE)) return response;
      const flight = withoutDebugInfo(text);
      const isAsRecorded = isCodeKept || !flight.includes(":I[");
      return {
        ...response,
        text: isAsRecorded ? flight : withChunksOf(await read(pageDrawnBy(url, headers)), flight),
      };
    },
  };
}
