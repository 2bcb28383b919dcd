import { serverCallsIn } from "@showtell/analysis";
import { codeKeyOf, fingerprintOf, type KeptCode } from "@showtell/library";
import { isInChunk, type CodeFile } from "@showtell/replay";
import type { Prepared } from "../runner/prepare";

const NOT_FOR_A_SERVER =
  /\.(?:test|spec|stories)\.|(?:^|\/)(?:tests?|e2e|__tests__)\/|\.(?:s?css|sass|less|vue|svelte)$|(?:^|\/)(?:index\.html|package(?:-lock)?\.json)$/;

/** The changed files that may run on the server: the browser did not load them, or a handler was seen to reach them. */
export function serverFilesAmong(
  changed: string[],
  loaded: string[],
  served: Map<string, CodeFile>,
  { keptCode, saved }: Prepared,
): string[] {
  const paths = loaded.map((url) => decodeURI(url.split("?")[0]!));
  const isChunk = (url: string): boolean => url.includes("/_next/");
  const chunks = [
    ...loaded.filter(isChunk).map((url) => keptCode?.get(url)),
    ...[...served].flatMap(([url, file]) => (isChunk(url) ? file : [])),
  ].map((file) => String(file?.body));
  const isLoaded = (file: string): boolean =>
    // Nuxt serves its `app` folder at a path of its own.
    paths.some((path) =>
      [file.replace(/^(?:\.\.\/)+/, ""), file.replace(/^app\//, "_nuxt/")].some((end) =>
        path.endsWith(`/${end}`),
      ),
    ) || chunks.some((chunk) => isInChunk(file, chunk));
  const calls = serverCallsIn(saved.session.events);
  // What the server runs merely to draw the first page, the browser runs again in a sealed replay.
  const hasRun = (file: string): boolean =>
    calls.some(
      (call) =>
        [call, ...call.reached].some(({ source }) => source.file === file) &&
        (call.role ?? !isLoaded(call.source.file)),
    );
  return changed.filter((file) => {
    if (NOT_FOR_A_SERVER.test(file)) return false;
    const mayBeUnusedComponent = /\.[jt]sx$/.test(file) && !chunks.length && !calls.length;
    return hasRun(file) || (!isLoaded(file) && !mayBeUnusedComponent);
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
