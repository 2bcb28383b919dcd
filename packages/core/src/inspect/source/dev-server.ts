import { orUndefined } from "../../tools/guard";
import { fetchOwnText } from "../../tools/own-fetch";

let root: Promise<string | undefined> | undefined;

/** The addresses of the scripts that the page has loaded, as far as the browser remembers them, oldest first. */
export function loadedScripts(): string[] {
  const tags = [...document.querySelectorAll<HTMLScriptElement>("script[src]")].map(({ src }) => src);
  const fetched = performance.getEntriesByType("resource") as PerformanceResourceTiming[];
  const imported = fetched.flatMap(({ name, initiatorType }) => (initiatorType === "fetch" ? [] : name));
  return [...new Set([...tags, ...imported])].filter((url) => url.startsWith(`${location.origin}/`));
}

/** The path under which Vite's dev server serves modules; undefined on any other server. */
export function viteBase(): string | undefined {
  const client = loadedScripts().find((url) => url.endsWith("/@vite/client"));
  return client && new URL("..", client).pathname;
}

export function isNextDev(): boolean {
  return "next" in window && document.querySelector("nextjs-portal,script[data-nextjs-dev-overlay]") !== null;
}

export function isNuxtDev(): boolean {
  return "useNuxtApp" in window && viteBase() !== undefined;
}

/** The project's absolute path, which the dev servers of Next and Nuxt publish for Chrome's DevTools. */
export async function projectRoot(): Promise<string | undefined> {
  if (!root && !isNextDev() && !isNuxtDev()) return undefined;
  return (root ??= fetchOwnText(
    `${location.origin}/.well-known/appspecific/com.chrome.devtools.json`,
    "no-cache",
  ).then((json) =>
    orUndefined(() =>
      (JSON.parse(json!) as { workspace: { root: string } }).workspace.root.replaceAll("\\", "/"),
    ),
  ));
}
