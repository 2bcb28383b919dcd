import type { Source } from "@showtell/format";
import { loadedScripts, viteBase } from "./dev-server";
import { fetchOwnText } from "./fetch-text";
import { LIBRARY, originalOf } from "./original";
import { positionAt } from "./snippets";

const MAX_SCRIPTS = 40;
/** Shorter code may well stand in two places. */
const MIN_CODE = 20;
const MAX_REMEMBERED = 200;
const found = new Map<string, Promise<Source | undefined>>();

/** Where a function or class with this text was written, under Vite. Scripts whose path has `name` are searched first. */
export function findCode(code: string, name: string): Promise<Source | undefined> {
  if (found.size > MAX_REMEMBERED) found.clear();
  if (!found.has(code)) found.set(code, search(code, name));
  return found.get(code)!;
}

async function search(code: string, name: string): Promise<Source | undefined> {
  if (code.length < MIN_CODE || !viteBase()) return undefined;
  const bare = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, "");
  const rank = (url: string): number =>
    2 * Number(bare(url).includes(bare(name))) + Number(/store|state/i.test(url));
  const scripts = loadedScripts()
    .filter((url) => !LIBRARY.test(url) && /\.m?[jt]sx?(?:\?|$)/.test(url))
    .sort((a, b) => rank(b) - rank(a));
  for (const url of scripts.slice(0, MAX_SCRIPTS)) {
    const text = (await fetchOwnText(url, "force-cache")) ?? "";
    if (!text.includes(code)) continue;
    const original = await originalOf({ function: null, url, ...positionAt(text, text.indexOf(code)) });
    if (!original || original.library) return undefined;
    return { file: original.file, line: original.line, column: original.column, confidence: "exact" };
  }
  return undefined;
}
