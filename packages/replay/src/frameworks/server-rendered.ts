// The server draws a page from the data that it has now. A sealed replay takes only the scripts of that page, puts the
// recorded data in, and lets the browser draw it. Recorded HTML would not do: it would hide what today's code draws.
import { NUXT_DATA, REACT_ROUTER_DATA } from "@showtell/format";
import { withFlight } from "./next";
import { inlineJson, withoutMarkup } from "./pages";

/** Whether the server of Next, Nuxt, React Router or SvelteKit drew this page, from the data that it has now. */
export function isServerRendered(html: string): boolean {
  return /\/_next\/static\/|__NUXT__|__reactRouterContext|__remixContext|kit\.start\(app, element,/.test(
    html,
  );
}

/** The page with other data in it, and nothing drawn. Undefined if it is not one of Next's App Router, Nuxt or React Router. */
export function withPageData(html: string, data: string): string | undefined {
  if (html.includes("self.__next_f")) return withFlight(html, data);
  if (NUXT_DATA.test(html))
    return html.replace(
      NUXT_DATA,
      // Told that the server drew nothing, Nuxt clears the page and mounts the app anew.
      (_, tag: string) =>
        `${tag.replace('data-ssr="true"', 'data-ssr="false"')}${data.replaceAll("<", "\\u003c")}</script>`,
    );
  if (!html.includes("__reactRouterContext.streamController")) return undefined;
  const controller = "window.__reactRouterContext.streamController";
  const scripts = html.replace(REACT_ROUTER_DATA, "").replace(`${controller}.close();`, "");
  return withoutMarkup(scripts, `${controller}.enqueue(${inlineJson(data)});${controller}.close()`);
}

/** React Router's page imports the modules of its own route, and the others' find theirs from the data. */
export function servesAnyAddress(html: string): boolean {
  return !html.includes("__reactRouterContext");
}

/** React Router cannot be told that nothing was drawn. React finds that out, says so, and draws the page anew. */
export function isAboutMissingMarkup(message: string): boolean {
  return /Hydration failed|error (?:occurred during|while) hydrat|Expected server HTML/.test(message);
}
