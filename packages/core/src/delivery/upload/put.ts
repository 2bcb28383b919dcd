import { after, listen } from "../../platform/native";
import { withOwnWindow } from "../../platform/own-fetch";

export interface Answer {
  status: number;
  body: string;
  /** How many milliseconds the server asked us to wait. */
  retryAfter: number;
  /** A login page, say, which answers 200 and has stored nothing. */
  isRedirectedToPage: boolean;
}

interface Setup {
  headers: Record<string, string>;
  signal: AbortSignal;
  onProgress(fraction: number): void;
}

/** There is no limit on the whole, since a large zip on a slow line may take any time. */
const STALL_MS = 60_000;

/** One attempt. Rejects if there was no answer. By XHR, because `fetch` reports no progress in sending. */
export function put(url: string, body: Blob, { headers, signal, onProgress }: Setup): Promise<Answer> {
  return withOwnWindow(url, (view) => {
    const request = new view.XMLHttpRequest();
    request.open("PUT", url);
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);

    return new Promise((resolve, reject) => {
      const watch = (): (() => void) =>
        after(STALL_MS, () => {
          reject(new Error("the connection stalled"));
          request.abort();
        });
      let unwatch = watch();
      const unlisten = listen(signal, "abort", () => request.abort());
      listen(request.upload, "progress", ({ loaded }) => {
        unwatch();
        unwatch = watch();
        onProgress(loaded / body.size);
      });
      listen(request, "loadend", () => {
        unwatch();
        unlisten();
        if (request.status) resolve(answerOf(request, url));
        else reject(new Error("the connection failed, or CORS or the page's CSP does not allow it"));
      });
      request.send(body);
    });
  });
}

function answerOf(request: XMLHttpRequest, url: string): Answer {
  // Asking by name for a header that CORS hides would log an error in the app's console.
  const header = (name: string): string =>
    new RegExp(`^${name}: *(.*)`, "im").exec(request.getAllResponseHeaders())?.[1] ?? "";
  const asked = header("retry-after");
  return {
    status: request.status,
    body: request.responseText,
    retryAfter: (/^\d+$/.test(asked) ? Number(asked) * 1000 : Date.parse(asked) - Date.now()) || 0,
    isRedirectedToPage: request.responseURL !== url.split("#")[0] && header("content-type").includes("html"),
  };
}
