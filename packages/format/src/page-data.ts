// A server that draws a page also writes the page's data into its HTML, for the browser to take over with.
import { withoutDebugInfo } from "./flight";
import { FLIGHT_TYPE } from "./server-side";

export const NEXT_DATA = /<script[^>]*>self\.__next_f\.push\((\[[13],".*?"\])\)<\/script>/g;
export const NUXT_DATA = /(<script[^>]* id="__NUXT_DATA__"[^>]*>)(.*?)<\/script>/s;
export const REACT_ROUTER_DATA =
  /<script[^>]*>window\.__reactRouterContext\.streamController\.enqueue\((".*?")\);?<\/script>/g;

/** The data in a page of Next's App Router, Nuxt or React Router, with the type that it has when it is fetched alone. */
export function pageDataIn(html: string): { type: string; text: string } | undefined {
  const found = <Part>(pattern: RegExp): Part[] =>
    [...html.matchAll(pattern)].map(([, json]) => JSON.parse(json!));
  const flight = found<[kind: number, text: string]>(NEXT_DATA);
  // The other kind is binary.
  if (flight.length && flight.every(([kind]) => kind === 1))
    return { type: FLIGHT_TYPE, text: withoutDebugInfo(flight.map(([, text]) => text).join("")) };
  const stream = found<string>(REACT_ROUTER_DATA).join("");
  if (stream) return { type: "text/x-script", text: stream };
  const payload = NUXT_DATA.exec(html)?.[2];
  return payload ? { type: "application/json", text: payload } : undefined;
}

/** Where SvelteKit serves all that the server loads for a page. */
export function pageDataUrl(pageUrl: string): string {
  return pageUrl.replace(/\/?(\?[^#]*)?(?:#.*)?$/, "/__data.json$1");
}

/** Pages that are never fetched again, since the request could sign the person out or use up a one-time link. */
export const PAGES_NOT_TO_REPEAT = /(?:log|sign)[-_]?(?:out|off)|callback|token|redacted/i;
