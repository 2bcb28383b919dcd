import type { UploadInfo, UploadOptions, UploadState } from "../../config/upload";
import type { Journal } from "../../journal/journal";
import { messageOf } from "../../platform/guard";
import { after, listen, within } from "../../platform/native";
import { stopAll, type Stop } from "../../platform/stop";
import { put, type Answer } from "./put";

interface Setup {
  journal: Journal;
  /** Read afresh for each attempt, since a token in the headers may have been renewed. */
  options(): UploadOptions;
  signal: AbortSignal;
  report(state: UploadState["state"], progress?: number, error?: Error): void;
}

const RETRY_DELAYS_MS = [1000, 2000, 5000, 15_000, 30_000, 60_000];
const MAX_RETRY_AFTER_MS = 60 * 60 * 1000;
const URL_WAIT_MS = 30_000;
/** Keeps the clients that one outage turned away from all coming back at once. */
const JITTER = 0.2;
const PASSING_STATUS = /^(?:408|425|429|5\d\d)$/;
/**
 * S3 gives these a status of 400, and they too can pass.
 * https://docs.aws.amazon.com/AmazonS3/latest/API/ErrorResponses.html
 */
const PASSING_CODE = /<Code>(?:RequestTimeout|IncompleteBody)<\/Code>/;

/** Tries until the zip has arrived. Rejects once that is hopeless, or the signal is aborted. */
export async function send(zip: Blob, info: UploadInfo, setup: Setup): Promise<Answer> {
  const { journal, options, signal, report } = setup;
  const { meta } = journal;
  let error: Error | undefined;

  for (let failures = 0; ;) {
    // In the journal, so that a reload does not cut short the wait that the server asked for.
    const wait = (meta.sendAfter ?? 0) - Date.now();
    if (wait > 0) {
      report("waiting", 0, error);
      await until((done) => after(wait, done), signal);
    }
    if (!navigator.onLine) {
      report("offline", 0, error);
      await until((done) => listen(window, "online", done), signal);
    }
    signal.throwIfAborted();
    report("sending");
    const answer = await attempt(zip, info, setup).catch(
      (cause: unknown) => new Error(messageOf(cause), { cause }),
    );
    signal.throwIfAborted();
    const isAnswer = !(answer instanceof Error);
    if (isAnswer && answer.status < 300 && !answer.isRedirectedToPage) return answer;

    error = isAnswer ? new Error(refusalOf(answer)) : answer;
    // Being offline uses up no attempt.
    if (!isAnswer && !navigator.onLine) continue;
    const { url, retryDelays = RETRY_DELAYS_MS } = options();
    const delay = retryDelays[failures++];
    if (delay === undefined || (isAnswer && !isWorthRetrying(answer, url))) throw error;
    const asked = isAnswer ? Math.min(answer.retryAfter, MAX_RETRY_AFTER_MS) : 0;
    journal.edit.delayUploadUntil(Date.now() + Math.max(asked, delay * (1 + Math.random() * JITTER)));
    await journal.commit();
  }
}

async function attempt(zip: Blob, info: UploadInfo, { options, signal, report }: Setup): Promise<Answer> {
  const { url, headers = {} } = options();
  const address =
    typeof url === "function" ? await within(URL_WAIT_MS, Promise.resolve(url({ ...info }))) : url;
  if (!address || typeof address !== "string") throw new Error("upload.url gave no address");
  signal.throwIfAborted();
  const onProgress = (fraction: number): void => report("sending", fraction);
  return put(new URL(address, document.baseURI).href, zip, { headers, signal, onProgress });
}

function isWorthRetrying({ status, body }: Answer, url: UploadOptions["url"]): boolean {
  const mayHaveExpired = status === 403 || body.includes("<Code>ExpiredToken</Code>");
  return (
    PASSING_STATUS.test(String(status)) ||
    PASSING_CODE.test(body) ||
    (mayHaveExpired && typeof url === "function")
  );
}

function refusalOf({ status, isRedirectedToPage }: Answer): string {
  return isRedirectedToPage ? "the server redirected to a web page" : `the server answered ${status}`;
}

function until(subscribe: (done: () => void) => Stop, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => resolve(stop());
    const stop = stopAll([subscribe(done), listen(signal, "abort", done)]);
    if (signal.aborted) done();
  });
}
