import { text } from "node:stream/consumers";
import { PAGES_NOT_TO_REPEAT, WORKER_HEADER } from "@showtell/format";
import { fetchOwn } from "./fetch-own";
import { limited } from "./refusal";

/** The build fills this in, with JSON. */
declare const WORKER_SCRIPTS: string;

const MAX_ADDRESS_BYTES = 100_000;
const MAX_REDIRECTS = 3;

/** Gives a page the script of a worker, unless its CSP might refuse it, and report that to the app. */
export async function giveWorker(request: Request, origin: string | undefined): Promise<{ script?: string }> {
  const page = await text(limited(request.body ?? [], MAX_ADDRESS_BYTES));
  const policies = origin ? await policiesOf(page, origin).catch(() => undefined) : undefined;
  if (!policies?.every(allowsWorkers)) return {};
  const scripts = new Map(Object.entries<string>(JSON.parse(WORKER_SCRIPTS)));
  return { script: scripts.get(request.headers.get(WORKER_HEADER)!) };
}

/** A page cannot read its own headers. It is asked for with no cookie, so a login page may have to speak for it. */
async function policiesOf(page: string, origin: string, redirects = 0): Promise<string[] | undefined> {
  const url = new URL(page, origin);
  if (url.origin !== origin || PAGES_NOT_TO_REPEAT.test(url.href) || redirects > MAX_REDIRECTS)
    return undefined;
  const { status, headers, body } = await fetchOwn(url, { accept: "text/html" });
  const sent = [headers["content-security-policy"], headers["content-security-policy-report-only"]];
  const written = String(body).match(/<meta[^>]+content-security-policy[^>]*>/gi) ?? [];
  const policies = [...sent.flatMap((list) => String(list ?? "").split(",")), ...written];
  if (status === 200) return policies;
  const further =
    headers.location && (await policiesOf(new URL(headers.location, url).href, origin, redirects + 1));
  return further ? [...policies, ...further] : undefined;
}

/** The worker is made from a Blob. https://developer.mozilla.org/docs/Web/HTTP/Headers/Content-Security-Policy/worker-src */
function allowsWorkers(policy: string): boolean {
  const sources = ["worker-src", "child-src", "script-src", "default-src"]
    .map((directive) => new RegExp(`${directive}(?![\\w-])[^;]*`, "i").exec(policy)?.[0])
    .find(Boolean);
  const allowsBlobs = !sources || (sources.includes("blob:") && !sources.includes("strict-dynamic"));
  return allowsBlobs && !/trusted-types|sandbox/i.test(policy);
}
