import { pathTail } from "@showtell/redact";
import { orUndefined } from "../../platform/guard";
import { isNuxtDev, projectRoot, viteBase } from "./dev-server";
import { loadScript } from "./scripts";

const ABSOLUTE = /^(?:\/|file:|[A-Z]:)/i;

let nuxtFolder: string | undefined;

/** Turns a name from a source map into a path within the project. */
export async function projectPath(source: string, scriptUrl: string): Promise<string> {
  const bundled =
    /^(?:webpack(?:-internal)?:\/\/[^/]*\/(?:\([\w-]+\)\/)?(?:\.\/)?|turbopack:\/\/\/\[project\]\/)([^?]*)/.exec(
      source,
    );
  if (bundled) return fromAnyPath(bundled[1]!);
  const base = /^https?:/.test(scriptUrl) ? scriptUrl : location.href;
  const address = orUndefined(
    () => new URL(source.startsWith("file:") ? source : source.replaceAll("%", "%25"), base),
  );
  const path = orUndefined(() => decodeURIComponent(address!.pathname)) ?? source;
  if (ABSOLUTE.test(source)) return fromAnyPath(address?.protocol === "file:" ? path : source);
  return fromServedPath(path.slice((viteBase() ?? "/").length - 1));
}

/** For a path on the developer's disk, or one that is relative already. */
export async function fromAnyPath(written: string): Promise<string> {
  const path = written.replaceAll("\\", "/").replace(/^\/(?=[A-Z]:)/i, "");
  if (!ABSOLUTE.test(path)) return path;
  const root = await projectRoot();
  return root && path.startsWith(`${root}/`) ? path.slice(root.length + 1) : pathTail(path);
}

/** For a path below the dev server's base, with its leading slash. */
export async function fromServedPath(path: string): Promise<string> {
  if (path.startsWith("/@fs/")) return fromAnyPath(path.slice("/@fs".length));
  return (isNuxtDev() ? ((nuxtFolder ??= await findNuxtFolder()) ?? "") : "") + path.slice(1);
}

/** Where Vite serves a file on the developer's disk. */
export function viteUrlOf(absolutePath: string): string {
  const path = absolutePath.replaceAll("\\", "/").replace(/^\//, "");
  return new URL(`${viteBase()}@fs/${path}`, location.origin).href;
}

/** The path by which Vite knows a module, which it writes into the module for hot updates. */
export function hotPathOf(servedText: string): string | undefined {
  return /createHotContext\("([^"?]+)/.exec(servedText)?.[1];
}

/** Nuxt serves a folder of the project, such as `app/`. Any component has both paths, and so tells which. */
async function findNuxtFolder(): Promise<string | undefined> {
  for (const element of document.querySelectorAll("body *")) {
    const file = (element as { __vueParentComponent?: { type: { __file?: string } } }).__vueParentComponent
      ?.type.__file;
    if (!file || file.includes("node_modules")) continue;
    const served = hotPathOf((await loadScript(viteUrlOf(file)))?.text ?? "");
    const path = `/${await fromAnyPath(file)}`;
    if (served && path.endsWith(served)) return path.slice(1, path.length - served.length + 1);
    return undefined;
  }
  return undefined;
}
