import type { RecorderOptions } from "../../config/options";
import { isStored, OUTBOX_KEY, REPLAY_CONSENT_KEY } from "../../platform/storage-keys";

/** Whether an earlier visit left an upload or a remembered consent that these options have a use for. */
export function hasPending({ upload, replayBuffer }: RecorderOptions): boolean {
  return Boolean((upload && isStored(OUTBOX_KEY)) || (replayBuffer && isStored(REPLAY_CONSENT_KEY)));
}
