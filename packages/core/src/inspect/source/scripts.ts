import { AnyMap, type TraceMap } from "@jridgewell/trace-mapping";
import { orUndefined } from "../../tools/guard";
import { fetchOwnText } from "../../tools/own-fetch";

export interface Script {
  text: string;
  map?: TraceMap;
}

const MAX_SCRIPTS = 300;
const MAP_COMMENT = "//# sourceMappingURL=";
const scripts = new Map<string, Promise<Script | undefined>>();

/** A script of this origin, with its source map. A page is never fetched: its address may do something. */
export function loadScript(url: string): Promise<Script | undefined> {
  if (!scripts.has(url)) {
    if (scripts.size >= MAX_SCRIPTS) scripts.delete(scripts.keys().next().value!);
    scripts.set(url, fetchScript(url));
  }
  return scripts.get(url)!;
}

/** After a hot update the same address can stand for new code. */
export function forgetScript(url: string): void {
  scripts.delete(url);
}

async function fetchScript(url: string): Promise<Script | undefined> {
  const address = orUndefined(() => new URL(url));
  if (address?.origin !== location.origin || !/\.(?:[cm]?[jt]sx?|vue|svelte)$/.test(address.pathname))
    return undefined;
  const text = await fetchOwnText(url);
  if (text === undefined) return undefined;
  const comment = text.lastIndexOf(MAP_COMMENT);
  const reference = comment < 0 ? "" : text.slice(comment + MAP_COMMENT.length).split(/\s/, 1)[0]!;
  const json = reference && (await readMap(reference, url));
  return { text, map: json ? orUndefined(() => new AnyMap(json)) : undefined };
}

async function readMap(reference: string, scriptUrl: string): Promise<string | undefined> {
  if (!reference.startsWith("data:")) {
    const address = orUndefined(() => new URL(reference, scriptUrl));
    return address?.origin === location.origin ? fetchOwnText(address.href) : undefined;
  }
  // Decoded here, since a strict CSP forbids fetching a data: address.
  const binary = orUndefined(() => atob(reference.slice(reference.indexOf(",") + 1))) ?? "";
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return new TextDecoder().decode(bytes);
}
