import type { EventOf, Session } from "@showtell/format";
import type { Page } from "playwright-core";

type Recorded = EventOf<"network_request">;

/** Answers each request that has a whole recorded body, in the recorded order. Returns the addresses answered so far. */
export async function mockFrom({ events }: Session, page: Page): Promise<Set<string>> {
  const answers = new Map<string, Recorded[]>();
  for (const event of events) {
    if (
      event.type !== "network_request" ||
      event.response_body === undefined ||
      event.response_body.endsWith("…") ||
      event.status < 200
    )
      continue;
    const key = keyOf(event.method, event.url, event.graphql?.operations);
    answers.set(key, [...(answers.get(key) ?? []), event]);
  }
  if (!answers.size)
    throw new Error(
      'The session has no response bodies to answer from. Record with privacy: { bodies: "all" }.',
    );

  const mocked = new Set<string>();
  await page.route("**", (route) => {
    const request = route.request();
    const operation = /"operationName":"(\w+)"|\b(?:query|mutation) (\w+)/
      .exec(request.postData() ?? "")
      ?.slice(1)
      .find(Boolean);
    const queue =
      answers.get(keyOf(request.method(), request.url(), [operation ?? "anonymous"])) ??
      answers.get(keyOf(request.method(), request.url()));
    const answer =
      /^(?:fetch|xhr)$/.test(request.resourceType()) &&
      (queue && queue.length > 1 ? queue.shift() : queue?.[0]);
    if (!answer) return route.fallback();
    mocked.add(request.url());
    return route.fulfill({
      status: answer.status,
      body: answer.response_body,
      contentType: answer.response_headers?.["content-type"],
    });
  });
  return mocked;
}

function keyOf(method: string, url: string, operations: string[] = []): string {
  const { pathname, search } = new URL(url, "http://localhost");
  return [method, pathname + search, ...operations].join(" ");
}
