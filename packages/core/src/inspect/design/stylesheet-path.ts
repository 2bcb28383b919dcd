import { attribute, isElement } from "../../platform/dom";
import { orUndefined } from "../../platform/guard";
import { loadedScripts, viteBase } from "../source/dev-server";
import { fromAnyPath, fromServedPath } from "../source/project-path";

/** The project's file behind a stylesheet, when the dev server tells. */
export async function stylesheetPath({ ownerNode, href }: CSSStyleSheet): Promise<string | undefined> {
  const viteId = isElement(ownerNode) ? attribute(ownerNode, "data-vite-dev-id") : null;
  if (viteId) return fromViteId(viteId.split("?")[0]!);
  const isOwnFile = href?.startsWith(`${location.origin}/`) && !href.includes("/_next/");
  return href && isOwnFile ? fromServedPath(servedPathOf(href, viteBase())) : undefined;
}

/** The id is a path on the developer's disk, and the module's address shows how much of it is in the project. */
function fromViteId(file: string): Promise<string> {
  const base = viteBase();
  const [served] = loadedScripts()
    .map((url) => servedPathOf(url, base))
    .filter((path) => file.endsWith(path))
    .sort((one, other) => other.length - one.length);
  return served && served !== file ? fromServedPath(served) : fromAnyPath(file);
}

function servedPathOf(url: string, base = "/"): string {
  const { pathname } = new URL(url);
  const path = pathname.startsWith(base) ? pathname.slice(base.length - 1) : pathname;
  return orUndefined(() => decodeURIComponent(path)) ?? path;
}
