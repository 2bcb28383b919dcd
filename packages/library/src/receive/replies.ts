import { setTimeout as sleep } from "node:timers/promises";
import { withProofs } from "../proof/proofs";
import type { Library } from "../saved/saved-session";

const POLL_MS = 500;
const LONG_POLL_MS = 25_000;
/** Checking a proof reads the whole project, so the wait after it is this many times as long as it took. */
const REST_AFTER_CHECK = 20;

/**
 * Long-polls for new resolutions. Each parameter is `ID=TIME` for the resolution that the page has seen, or `ID=TIME
 * OUTCOME` while it shows a proof, so that a changed outcome is sent too.
 */
export async function awaitResolutions(library: Library, { url, signal }: Request): Promise<unknown[]> {
  const seen = new Map([...new URL(url).searchParams].map(([id, value]) => [id, value.split(" ")]));
  let nextCheck = 0;
  for (
    const end = Date.now() + LONG_POLL_MS;
    Date.now() < end && !signal.aborted;
    await sleep(POLL_MS, null, { ref: false })
  ) {
    const { sessions } = await library.list();
    const start = Date.now();
    const due = sessions.filter(({ id, resolution }) => {
      const [at, outcome] = seen.get(id) ?? [];
      return seen.has(id) && resolution && (resolution.at !== at || (outcome && start >= nextCheck));
    });
    if (!due.length) continue;
    const news = (await withProofs(library.dir, due)).filter(({ id, resolution }) => {
      const [at, outcome] = seen.get(id)!;
      return resolution!.at !== at || resolution!.proof?.outcome !== outcome;
    });
    if (news.length) return news.map(({ id, title, resolution }) => ({ id, title, ...resolution }));
    nextCheck = Date.now() + REST_AFTER_CHECK * (Date.now() - start);
  }
  return [];
}
