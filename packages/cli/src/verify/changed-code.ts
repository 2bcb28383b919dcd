import { codeKeyOf, fingerprintOf, type KeptCode } from "@showtell/library";
import type { CodeFile } from "@showtell/replay";

const NOT_FOR_A_SERVER =
  /\.(?:test|spec|stories)\.|(?:^|\/)(?:tests?|e2e|__tests__)\/|\.(?:s?css|sass|less|vue|svelte)$|(?:^|\/)(?:index\.html|package(?:-lock)?\.json)$/;

/** The changed files that may run on the server: the browser did not load them, or the server draws the page. */
export function serverFilesAmong(changed: string[], loaded: string[]): string[] {
  const paths = loaded.map((url) => decodeURI(url.split("?")[0]!));
  const isNext = paths.some((path) => path.includes("/_next/"));
  const drawsOnServer = isNext || paths.some((path) => path.includes("/_nuxt/"));
  return changed.filter((file) => {
    if (NOT_FOR_A_SERVER.test(file)) return false;
    if (/\.[jt]sx$/.test(file)) return isNext;
    return drawsOnServer || !paths.some((path) => path.endsWith(`/${file.replace(/^(?:\.\.\/)+/, "")}`));
  });
}

/** Whether the code that the server now serves differs from the kept code. */
export function differsFromKept({ fingerprints }: KeptCode, served: Map<string, CodeFile>): boolean {
  const pairs = [...served].map(([url, file]) => [fingerprints[codeKeyOf(url)], fingerprintOf(url, file)]);
  // A bundler renames changed code, so having no address in common also counts as a difference.
  return (
    pairs.some(([then, now]) => then !== undefined && then !== now) ||
    pairs.every(([then]) => then === undefined)
  );
}
