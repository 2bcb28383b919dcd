import type { RecordedAnswers } from "@showtell/analysis/verify/recorded-answers";
import { pageDataUrl } from "@showtell/format/sveltekit";
import type { Page } from "playwright-core";

/**
 * The server drew the first page from the data that it has now. This has SvelteKit load the page's data again, and gives
 * it what the recording began with.
 */
export async function restorePageData(
  page: Page,
  answers: RecordedAnswers,
  scripts: string[],
): Promise<void> {
  const client = scripts.find((url) => url.includes("/@sveltejs/kit/src/runtime/client/client.js"));
  const answer = client && answers.answer({ method: "GET", url: pageDataUrl(page.url()) });
  if (!answer) return;
  const { status, headers, body } = answer;
  await page.route("**/__data.json*", (route) => route.fulfill({ status, headers, body }), { times: 1 });
  await page.evaluate(async (url) => (await import(url)).invalidateAll(), client);
}
