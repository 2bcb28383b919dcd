import { NEXT_CHUNK, NEXT_DATA, readFlight, writeFlight } from "@showtell/format";
import { inlineJson, withoutMarkup } from "./pages";

export function withFlight(html: string, flight: string): string {
  const scripts = html
    .replace(NEXT_DATA, "")
    // Under the page's own id, the dev server would send the debug information of the data that was taken out.
    .replace(/(?<=self\.__next_r=")[^"]*/, "replayed")
    // Next draws a page with this id in the browser, as it does after an error on the server.
    .replace(/<html\b[^>]*>/, '<html id="__next_error__">');
  return withoutMarkup(scripts, `self.__next_f.push(${inlineJson([1, flight])})`);
}

/** The page that a request's answer draws, which is where an action redirected to. */
export function pageDrawnBy(url: string, headers: Record<string, string>): string {
  const page = new URL(headers["x-action-redirect"]?.replace(/;\w+$/, "") ?? url, url);
  page.searchParams.delete("_rsc");
  return page.href;
}

export function chunksOfPage(html: string): string[] {
  return chunksIn(html.match(NEXT_DATA)?.join("") ?? "");
}

function chunksIn(text: string): string[] {
  return [...new Set(text.match(NEXT_CHUNK))];
}

/** Turbopack renames a chunk when its set of modules changes, and the old file stays as it was. */
export function withChunks(todays: string[], flight: string): string {
  const recorded = chunksIn(flight);
  const scripts = todays.filter((chunk) => chunk.endsWith(".js"));
  if (!scripts.length || recorded.every((chunk) => todays.includes(chunk))) return flight;
  const newStyles = todays.filter((chunk) => !scripts.includes(chunk) && !recorded.includes(chunk));
  const renamed = new Map(
    recorded
      .filter((chunk) => !todays.includes(chunk))
      .map((chunk) => [chunk, chunk.endsWith(".js") ? scripts[0] : newStyles.shift()]),
  );
  const rows = readFlight(flight.replace(NEXT_CHUNK, (chunk) => renamed.get(chunk) ?? chunk));
  // A client module is `[module, chunks, name]`.
  return writeFlight(
    rows.map((row) =>
      row.tag === "I" ? { ...row, json: JSON.stringify(JSON.parse(row.json).with(1, scripts)) } : row,
    ),
  );
}

/** Whether this file of the project is in one of the browser's chunks, by Turbopack's or webpack's name for it. */
export function isInChunk(file: string, chunk: string): boolean {
  return chunk.includes(`/${file} [app-client]`) || chunk.includes(`(app-pages-browser)/./${file}"`);
}
