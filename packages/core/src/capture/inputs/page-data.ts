// The data that the server drew the page from is asked for again, since the page may have changed it since it loaded.
import { PAGES_NOT_TO_REPEAT, pageDataIn, pageDataUrl } from "@showtell/format";
import { fetchOwn } from "../../platform/own-fetch";
import { bodyLimit, keepBody } from "../network/bodies";
import { hasWritten } from "../network/request";
import type { CaptureContext } from "../source";
import { askAbout, isServerWatched } from "./server-side";

interface PageData {
  url: string;
  type: string;
  text: string;
  isInDocument?: boolean;
  askedAt: number;
}

let readAhead: PageData | undefined;

function mayAsk({ settings }: Pick<CaptureContext, "settings">): boolean {
  // Asking uses the person's sign-in, which they lend only to their own dev server.
  const isAllowed = settings.consent.sign_in && !settings.options.privacy?.denyRoutes?.length;
  return Boolean(isAllowed && bodyLimit(settings)) && !PAGES_NOT_TO_REPEAT.test(location.href);
}

function readPageData(): Promise<PageData | undefined> {
  // SvelteKit has an address for the same data.
  const isInDocument = !("__sveltekit_dev" in window) || undefined;
  const url = isInDocument ? location.href.split("#")[0]! : pageDataUrl(location.href);
  const askedAt = performance.now();
  const headers = { accept: isInDocument ? "text/html" : "*/*" };
  return fetchOwn(url, { redirect: "error", headers }, async (response) => {
    const text = response.ok ? await response.text() : "";
    const data = isInDocument
      ? pageDataIn(text)
      : text && { type: response.headers.get("content-type")!, text };
    return data ? { ...data, url, isInDocument, askedAt } : undefined;
  }).catch(() => undefined);
}

/** Before a recording begins, so that the person's first step cannot change the data first. */
export async function readPageDataAhead(context: Pick<CaptureContext, "settings">): Promise<void> {
  readAhead = mayAsk(context) ? await readPageData() : undefined;
}

export async function keepPageData(context: CaptureContext, t: number, stopped: AbortSignal): Promise<void> {
  const ahead = readAhead;
  readAhead = undefined;
  const data = mayAsk(context) && (ahead ?? (await readPageData()));
  if (!data || stopped.aborted || (!ahead && hasWritten(context))) return;
  const { url, type, text, isInDocument, askedAt } = data;
  const event = context.emit({
    type: "earlier_response",
    t,
    url,
    status: 200,
    in_document: isInDocument,
    response_headers: { "content-type": type },
    response_body: await keepBody(context, text, bodyLimit(context.settings)),
  });
  if (isServerWatched(context.settings))
    event?.update(
      askAbout("GET", url, askedAt).then((server) => server?.calls && { server: { calls: server.calls } }),
    );
}
