import { escapeRegExp } from "@showtell/format";
import { orUndefined } from "../platform/guard";

/** Tests the path, and the route of a hash router such as `#/billing`. */
export function isDeniedRoute(routes: (string | RegExp)[], address: string): boolean {
  if (!routes.length) return false;
  const url = new URL(address);
  const paths = [url.pathname, /^#!?(\/[^?]*)/.exec(url.hash)?.[1]]
    .filter((path) => path !== undefined)
    .map((path) => orUndefined(() => decodeURI(path)) ?? path);
  return routes.map(toPattern).some((pattern) => paths.some((path) => path.search(pattern) >= 0));
}

function toPattern(route: string | RegExp): RegExp {
  if (typeof route !== "string") return route;
  const base = route.replace(/(?:\/\*{0,2})+$/, "").replace(/^(?!\/|$)/, "/");
  return new RegExp(`^${base.split("*").map(escapeRegExp).join("[^/]*")}(?:[/.]|$)`, "i");
}
