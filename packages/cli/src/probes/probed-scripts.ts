import { sourceContentFor, type TraceMap } from "@jridgewell/trace-mapping";
import type { Run } from "@showtell/analysis/leads";
import type { CodeFile, Tab } from "@showtell/replay";
import type { Route } from "playwright-core";
import { addProbes } from "./add-probes";
import { isAsWritten, mappedBy, NOT_THE_APP, projectPath, readMap, type Mapping } from "./source-maps";

export interface ProbedScripts {
  /** Undefined for a request that is not for one of the app's own scripts. */
  serve(route: Route, kept?: CodeFile): Promise<void> | undefined;
  hasServed(url: string): boolean;
}

/** A service worker fetches scripts too. */
const MAY_BE_SCRIPT = /^(?:script|fetch)$/;
const MAP_COMMENT = /(?<=^\/\/# sourceMappingURL=)\S+/gm;
/** In development, webpack gives each module as a text to evaluate. */
const EVALUATED = /(?<=\beval\((?:__webpack_require__\.ts\()?)"[^"\\]*(?:\\.[^"\\]*)*"/g;
const EVALUATED_URL = /\/\/# sourceURL=(webpack[^\s\\]+)/;

/** Gives the app's scripts their probes as they are served, and notes in the run what each probe stands for. */
export function probeScripts(tab: Tab, root: string, { sites, sources }: Run): ProbedScripts {
  const done = new Map<string, { code: string; probed: Promise<string> }>();

  function mappingOf(url: string, code: string, map?: TraceMap): Mapping["originalOf"] {
    const pathOf = (source: string): string => projectPath(source, url, root);
    if (map) {
      for (const source of map.resolvedSources.filter((one) => !NOT_THE_APP.test(one)))
        sources.set(pathOf(source), sourceContentFor(map, source) ?? "");
      return mappedBy(map, pathOf).originalOf;
    }
    const [file, lines] = [pathOf(new URL(url).pathname), code.split("\n")];
    sources.set(file, code);
    return ({ lineNumber }) => ({ file, line: lineNumber + 1, text: lines[lineNumber]! });
  }

  async function probe(url: string, code: string): Promise<string> {
    const mapUrl = code.match(MAP_COMMENT)?.at(-1);
    const map = await readMap(tab, url, mapUrl);
    const isReadable = map ?? (url.startsWith("http") && isAsWritten(code));
    const probed = isReadable && addProbes(code, mappingOf(url, code, map));
    if (!probed) return code;
    for (const [id, site] of probed.sites) sites.set(id, site);
    const text = String(probed.insertions);
    if (!map) return text;
    const moved = Buffer.from(JSON.stringify(probed.insertions.moveMap(map))).toString("base64");
    return text.replace(MAP_COMMENT, `data:application/json;base64,${moved}`);
  }

  async function probeModules(url: string, code: string): Promise<string> {
    if (!EVALUATED_URL.test(code)) return probe(url, code);
    const modules = await Promise.all(
      [...code.matchAll(EVALUATED)].map(async ([literal]) => {
        const [, own] = EVALUATED_URL.exec(literal) ?? [];
        return own && !NOT_THE_APP.test(own)
          ? JSON.stringify(await probe(own, JSON.parse(literal)))
          : literal;
      }),
    );
    return code.replace(EVALUATED, () => modules.shift()!);
  }

  function withProbes(url: string, code: string): Promise<string> {
    if (done.get(url)?.code !== code)
      done.set(url, { code, probed: probeModules(url, code).catch(() => code) });
    return done.get(url)!.probed;
  }

  async function serve(route: Route, kept?: CodeFile): Promise<void> {
    const response = kept ? undefined : await route.fetch({ maxRedirects: 0 });
    const { type, body } = kept ?? {
      type: response!.headers()["content-type"],
      body: await response!.body(),
    };
    const probed = type?.includes("javascript") && (await withProbes(route.request().url(), String(body)));
    await route.fulfill({ response, contentType: type, body: probed || body });
  }

  return {
    serve(route, kept) {
      const request = route.request();
      const isApps = MAY_BE_SCRIPT.test(request.resourceType()) && !NOT_THE_APP.test(request.url());
      return isApps ? serve(route, kept) : undefined;
    },
    hasServed: (url) => done.has(url),
  };
}
