import type { Store } from "../../config/store";
import { isLookBackAgreed, isStored, OUTBOX_KEY, REPLAY_CONSENT_KEY } from "../../platform/storage-keys";

/** Whether an earlier visit left an upload or a remembered consent that this page has a use for. */
export function hasPending({ options: { upload, replayBuffer }, dev }: Store): boolean {
  const hasConsent = replayBuffer ? isStored(REPLAY_CONSENT_KEY) : dev && isLookBackAgreed();
  return Boolean(hasConsent || (upload && isStored(OUTBOX_KEY)));
}
