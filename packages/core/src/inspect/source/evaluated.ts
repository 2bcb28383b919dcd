import type { RawFrame } from "@showtell/format";
import { isNextDev, loadedScripts } from "./dev-server";
import { fetchOwnText } from "./fetch-text";
import { decodeDataUrl, loadScript, parseMap, rememberBriefly, type Script } from "./scripts";

/** Code with no address of its own: webpack's modules in dev, and Next's server components. */
export const EVALUATED = /^(?:webpack-internal|about|rsc):/;

const INLINE_MAP = "sourceMappingURL=data:";

export function loadEvaluated(url: string): Promise<Script | undefined> {
  return rememberBriefly(url, async () => {
    const map = parseMap(await (isNextDev() ? askNext(url) : findInBundles(url)));
    return map && { text: "", map };
  });
}

function askNext(url: string): Promise<string | undefined> {
  const onServer = /^(?:about|rsc):\/\/React\/[^/]+\/(.*?)(?:\?\d+)?$/.exec(url)?.[1];
  // React turns a plain path into a file address, and Node keeps the map of the code that it runs under the path.
  const filename = onServer ? decodeURI(onServer).replace(/^file:\/\/(?![^]*\?id=)/, "") : url;
  return fetchOwnText(
    `${location.origin}/__nextjs_source-map?${new URLSearchParams({ filename })}`,
    "no-store",
  );
}

/** Each module is a string in a bundle, and ends with its map and its name. The latest hot update counts. */
async function findInBundles(url: string): Promise<string | undefined> {
  for (const address of loadedScripts().reverse()) {
    const text = (await loadScript(address))?.text ?? "";
    const end = text.indexOf(`\\n//# sourceURL=${url}\\n`);
    const start = end < 0 ? -1 : text.lastIndexOf(INLINE_MAP, end);
    if (start >= 0) return decodeDataUrl(text.slice(start, end));
  }
  return undefined;
}

/** Where a function's code starts, if it is in one of the modules that this bundle holds as strings. */
export function positionInModules(bundle: string, code: string): Omit<RawFrame, "function"> | undefined {
  const offset = bundle.indexOf(JSON.stringify(code).slice(1, -1));
  const url =
    offset < 0 ? undefined : /\/\/# sourceURL=(webpack-internal:[^\\]+)/.exec(bundle.slice(offset))?.[1];
  const lines = bundle.slice(bundle.lastIndexOf("\neval(", offset), offset).split(/(?<!\\)\\n/);
  return url ? { url, line: lines.length, column: lines.at(-1)!.length + 1 } : undefined;
}
