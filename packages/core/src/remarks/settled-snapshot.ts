import type { Snapshot } from "@showtell/format";
import type { BaseContext } from "../context/context";
import type { Inspection } from "../inspect/inspector";
import { loadSnapshot } from "../inspect/lazy";
import { observeMutations, sleep } from "../platform/native";

/** How long after an action the page may still be on its way to what the person is remarking on. */
const SETTLE_SECONDS = 1;
const POLL_MS = 100;

/** The page at a remark. One made straight after an action follows the page until it settles, as a replay will. */
export async function settledSnapshot(
  targets: Inspection[],
  context: BaseContext,
): Promise<Snapshot | undefined> {
  const { clock, attention } = context;
  const { takeSnapshot } = await loadSnapshot();
  // Nothing may be read while the recording is paused, or on a denied route.
  if (!clock.isRunning()) return undefined;
  const subjects = targets.map(({ element, info }): [Element, string] => [element, info.selector]);
  const latestAction = (): (typeof attention.history)[number] | undefined =>
    attention.history.findLast(({ kind }) => kind === "action");
  const action = latestAction();
  let snapshot = takeSnapshot(subjects, clock.now(), context);

  let hasChanged = false;
  const observer = observeMutations(() => (hasChanged = true));
  observer.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
  while (action && clock.now() - action.until < SETTLE_SECONDS) {
    await sleep(POLL_MS);
    if (!clock.isRunning() || latestAction() !== action) break;
    if (hasChanged) snapshot = takeSnapshot(subjects, snapshot.t, context);
    hasChanged = false;
  }
  observer.disconnect();
  return snapshot;
}
