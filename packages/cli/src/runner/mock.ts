import { setTimeout as sleep } from "node:timers/promises";
import type { RecordedAnswers } from "@showtell/analysis/verify/recorded-answers";
import type { Page } from "playwright-core";

const MAX_DELAY_MS = 30_000;
/** The recorded body is decoded, and redaction may have changed its length. */
const ABOUT_THE_BYTES = /^content-(?:length|encoding)$|^transfer-encoding$|^set-cookie$|^location$/;

/** What has been asked so far. */
interface Account {
  /** The addresses that the recording answered. */
  mocked: Set<string>;
  /** The addresses of requests for data that went on to the server. */
  passed: Set<string>;
}

/** Answers the app's requests from the recording, where it can. */
export async function mockFrom(answers: RecordedAnswers, page: Page): Promise<Account> {
  const [mocked, passed] = [new Set<string>(), new Set<string>()];
  // The context also sees what a service worker asks.
  await page.context().route("**", async (route) => {
    const request = route.request();
    const isData = /^(?:fetch|xhr)$/.test(request.resourceType());
    const answer =
      isData && answers.answer({ method: request.method(), url: request.url(), body: await bodyOf() });
    if (!answer) {
      if (isData) passed.add(request.url());
      return route.fallback();
    }
    mocked.add(request.url());
    await sleep(Math.min(answer.delayMs, MAX_DELAY_MS), null, { ref: false });
    const headers = Object.entries(answer.headers).filter(([name]) => !ABOUT_THE_BYTES.test(name));
    const exposed = { "access-control-expose-headers": headers.map(([name]) => name).join() };
    // The page may have given up on it, or gone, meanwhile.
    return route
      .fulfill({
        status: answer.status,
        body: answer.body,
        headers: { ...Object.fromEntries(headers), ...exposed },
      })
      .catch(() => {});

    /** A form's fields as the recorder keeps them, since the boundary between them is new each time. */
    async function bodyOf(): Promise<string | undefined> {
      const headers = { "content-type": request.headers()["content-type"] ?? "" };
      if (!headers["content-type"].startsWith("multipart/")) return request.postData() ?? undefined;
      const form = await new Response(request.postData(), { headers }).formData().catch(() => []);
      const fields = [...form].map(([name, value]) => [
        name,
        typeof value === "string" ? value : `[${value.size} bytes]`,
      ]);
      return JSON.stringify(Object.fromEntries(fields));
    }
  });
  return { mocked, passed };
}
