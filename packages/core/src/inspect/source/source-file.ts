import { loadedScripts, viteBase } from "./dev-server";
import { fromAnyPath, fromServedPath, hotPathOf, viteUrlOf } from "./project-path";
import { loadCurrentScript, type Script } from "./scripts";

interface SourceFile {
  /** Within the project. */
  file: string;
  /** As its author wrote it, and as it is now. Only Vite lets us see it. */
  text?: string;
  served?: Script;
}

const loadedAs = new Map<string, string>();

/** The file that a framework's development build names, by an absolute or relative path. */
export async function loadSourceFile(path: string): Promise<SourceFile> {
  const served = viteBase() ? await loadCurrentScript(urlOf(path)) : undefined;
  const hotPath = served && hotPathOf(served.text);
  const name = path.split(/[\\/]/).at(-1)!;
  const index = served?.map?.sources.findIndex((source) => source?.split(/[\\/]/).at(-1) === name) ?? -1;
  return {
    file: await (hotPath ? fromServedPath(hotPath) : fromAnyPath(path)),
    text: served?.map?.sourcesContent?.[index] ?? undefined,
    served,
  };
}

/** A relative path starts where the dev server was started, which may be above the folder that it serves. */
function urlOf(path: string): string {
  if (/^(?:\/|[A-Z]:)/i.test(path)) return viteUrlOf(path);
  if (loadedAs.has(path)) return loadedAs.get(path)!;
  const base = viteBase()!;
  const loaded = loadedScripts()
    .map((url) => new URL(url).pathname.slice(base.length))
    .filter((served) => `/${path}`.endsWith(`/${served}`))
    .sort((a, b) => b.length - a.length);
  const { href } = new URL(base + (loaded[0] ?? path), location.origin);
  if (loaded[0]) loadedAs.set(path, href);
  return href;
}
