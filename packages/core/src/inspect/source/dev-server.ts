import { orUndefined } from "../../platform/guard";
import { fetchOwnText } from "./fetch-text";

const ASK_AGAIN_MS = 2000;
let root: Promise<string | undefined> | undefined;
let vite: { base?: string; at: number } | undefined;

/** The addresses of the scripts that the page has loaded, as far as the browser remembers them, oldest first. */
export function loadedScripts(): string[] {
  const tags = [...document.querySelectorAll<HTMLScriptElement>("script[src]")].map(({ src }) => src);
  const fetched = performance.getEntriesByType("resource") as PerformanceResourceTiming[];
  const imported = fetched.flatMap(({ name, initiatorType }) => (initiatorType === "fetch" ? [] : name));
  return [...new Set([...tags, ...imported])].filter((url) => url.startsWith(`${location.origin}/`));
}

/** The path under which Vite's dev server serves modules; undefined on any other server. */
export function viteBase(): string | undefined {
  if (vite && (vite.base || performance.now() - vite.at < ASK_AGAIN_MS)) return vite.base;
  const client = loadedScripts().find((url) => url.endsWith("/@vite/client"));
  vite = { base: client && new URL("..", client).pathname, at: performance.now() };
  return vite.base;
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
