import { buffer, json } from "node:stream/consumers";
import { FOR_REPLAYS_HEADER, PAGES_NOT_TO_REPEAT, PART_BYTES } from "@showtell/format";
import * as z from "zod/mini";
import { codeKeyOf, keepCode } from "../state/kept-code";
import { keepPickedFile } from "../state/picked-files";
import { limited, Refusal } from "./refusal";
import { fetchOwn } from "./fetch-own";

const MAX_FILES = 10_000;
const FILES_AT_ONCE = 8;

const index = z.int().check(z.nonnegative());
const aboutSchema = z.object({
  session: z.string(),
  file: z.optional(z.object({ event: index, index, name: z.string() })),
});

/**
 * Keeps a picked file, or fetches from this dev server the code that the page has loaded. `served` lists the addresses
 * that the server is known to have served.
 */
export async function receiveForReplays(
  request: Request,
  origin: string,
  served: Iterable<string> = [],
): Promise<void> {
  const body = limited(request.body ?? [], PART_BYTES);
  const about = aboutSchema.safeParse(
    JSON.parse(decodeURIComponent(request.headers.get(FOR_REPLAYS_HEADER)!)),
  ).data;
  if (!about) throw new Refusal(400, "the request does not say which session it is for");
  if (about.file) return keepPickedFile(about.session, about.file, await buffer(body));

  const [page, ...listed] = z.array(z.string()).safeParse(await json(body)).data ?? [];
  if (!page || PAGES_NOT_TO_REPEAT.test(page)) return;
  const own = [page, ...listed, ...served].flatMap((url) =>
    URL.canParse(url, origin) ? new URL(url, origin) : [],
  );
  const urls = new Map(own.filter((url) => url.origin === origin).map((url) => [codeKeyOf(url.href), url]));
  const queue = [...urls.values()].slice(0, MAX_FILES).values();
  const files = new Map<string, { type: string; body: Buffer }>();

  const cookie = request.headers.get("cookie") ?? "";

  async function work(): Promise<void> {
    for (const url of queue) {
      const isPage = url.href === own[0]!.href;
      const accept = isPage ? "text/html" : listedAsStyle(url) ? "text/css" : "*/*";
      const answer = await fetchOwn(url, { accept, cookie }).catch(() => undefined);
      const type = answer?.headers["content-type"] ?? "";
      if (answer?.status === 200 && (isPage || /javascript|css/.test(type)))
        files.set(url.href, { type, body: answer.body });
    }
  }
  await Promise.all(Array.from({ length: FILES_AT_ONCE }, work));
  if (files.has(own[0]!.href))
    keepCode(about.session, { by: "kept-code", origin, isSignedIn: cookie !== "" }, files);
}

/** Vite serves a stylesheet as a script or as CSS, by the Accept header. The plugin adds `#style` for CSS. */
function listedAsStyle({ hash }: URL): boolean {
  return hash === "#style";
}
