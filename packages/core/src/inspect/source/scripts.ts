import { AnyMap, type TraceMap } from "@jridgewell/trace-mapping";
import { orUndefined } from "../../platform/guard";
import { fetchOwnText } from "./fetch-text";

export interface Script {
  text: string;
  map?: TraceMap;
}

const MAX_SCRIPTS = 300;
const MAX_MAPS = 12;
/** How long an answer counts as current, which is about as long as one step's look-ups take. */
const CURRENT_MS = 1000;
const MAP_COMMENT = "//# sourceMappingURL=";
const maps = new Map<string, TraceMap | undefined>();
const scripts = new Map<string, { script: Promise<Script | undefined>; until: number }>();

/** A script of this origin as the page loaded it, with its source map. */
export function loadScript(url: string): Promise<Script | undefined> {
  return remember(url, Infinity, () => fetchScript(url, "force-cache"));
}

/** A script as the dev server has it now, after any edits. */
export function loadCurrentScript(url: string): Promise<Script | undefined> {
  return rememberBriefly(url, () => fetchScript(url, "no-store"));
}

export function rememberBriefly(
  key: string,
  load: () => Promise<Script | undefined>,
): Promise<Script | undefined> {
  return remember(`current ${key}`, CURRENT_MS, load);
}

function remember(
  key: string,
  ms: number,
  load: () => Promise<Script | undefined>,
): Promise<Script | undefined> {
  const known = scripts.get(key);
  if (known && performance.now() < known.until) return known.script;
  if (scripts.size >= MAX_SCRIPTS) scripts.delete(scripts.keys().next().value!);
  const entry = { script: load().finally(() => (entry.until = performance.now() + ms)), until: Infinity };
  scripts.set(key, entry);
  return entry.script;
}

/** A page is never fetched: its address may do something. */
async function fetchScript(url: string, cache: RequestCache): Promise<Script | undefined> {
  const address = orUndefined(() => new URL(url));
  if (address?.origin !== location.origin || !/\.(?:[cm]?[jt]sx?|vue|svelte)$/.test(address.pathname))
    return undefined;
  const text = await fetchOwnText(url, cache);
  if (text === undefined) return undefined;
  const comment = text.lastIndexOf(`\n${MAP_COMMENT}`);
  const reference = comment < 0 ? "" : text.slice(comment + 1 + MAP_COMMENT.length).split(/\s/, 1)[0]!;
  return { text, map: reference ? parseMap(await readMap(reference, url, cache)) : undefined };
}

export async function readMap(
  reference: string,
  scriptUrl: string,
  cache: RequestCache,
): Promise<string | undefined> {
  if (reference.startsWith("data:")) return decodeDataUrl(reference);
  const address = orUndefined(() => new URL(reference, scriptUrl));
  return address?.origin === location.origin ? fetchOwnText(address.href, cache) : undefined;
}

/** A map that is fetched again is mostly the same, and parsing is what costs. */
export function parseMap(json: string | undefined): TraceMap | undefined {
  if (!json) return undefined;
  if (!maps.has(json)) {
    if (maps.size >= MAX_MAPS) maps.delete(maps.keys().next().value!);
    maps.set(
      json,
      orUndefined(() => new AnyMap(json)),
    );
  }
  return maps.get(json);
}

/** Decoded here, since a strict CSP forbids fetching a data: address. */
export function decodeDataUrl(url: string): string {
  const binary = orUndefined(() => atob(url.slice(url.indexOf(",") + 1))) ?? "";
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return new TextDecoder().decode(bytes);
}
